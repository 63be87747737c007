"""Every command, flag, setting, column, route, Python name and JSON key of a release is there."""

import json

import pytest

from ecli_ld import InputError, Repository
from tests.kit import run
from tests.release.kit import assert_kept, commands, output, python_names, read_as, reply

UNUSABLE = "no\x01value"  # for any setting


def assert_callable_as_before(then, now):
    """What was required may have become optional, and nothing else may have become required."""
    assert_kept(
        {name: facts | {"requires": []} for name, facts in then.items()},
        {name: facts | {"requires": []} for name, facts in now.items()},
    )
    newly_required = {
        name: new
        for name, facts in then.items()
        if (new := set(now[name].get("requires", ())) - set(facts.get("requires", ())))
    }
    assert newly_required == {}


def test_commands_and_flags(release):
    assert_callable_as_before(release.surface["commands"], commands())


def test_python_names(release):
    assert_callable_as_before(release.surface["python"], python_names())
    assert InputError("message", "date").field == "date"


def cite(folder, *flags):
    """A command that reads the settings, and with no repository in `folder` connects nowhere."""
    return run("cite", "-", "--data", folder, *flags, stdin="чл. 45 ЗЗД")


def test_every_setting_is_read_from_its_variable_and_its_key(release, tmp_path):
    for key, setting in release.surface["settings"].items():
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv(setting["variable"], UNUSABLE)
            result = cite(tmp_path)
        assert result.exit_code == 2 and setting["variable"] in result.stderr, key
        (tmp_path / "config.toml").write_text(f"{key} = {json.dumps(UNUSABLE)}\n")
        result = cite(tmp_path)
        assert result.exit_code == 2 and key in result.stderr, key
        (tmp_path / "config.toml").unlink()


def test_a_config_file_with_every_setting_is_taken(release, embedded, tmp_path):
    """`database` is left to the tests of the moved store."""
    values = {key: setting["example"] for key, setting in release.surface["settings"].items()}
    lines = [f"{key} = {json.dumps(value)}\n" for key, value in values.items() if value is not None]
    (tmp_path / "config.toml").write_text("".join(lines).replace("{server}", embedded[1].url))
    result = cite(tmp_path)
    assert result.exit_code == 0, result.output
    assert f"{values['base_url']}/eli/" in result.stdout


def test_settings_are_keywords_in_python(release, tmp_path):
    settings = release.surface["settings"].items()
    values = {key: each["example"] for key, each in settings if not key.startswith("graph_")}
    with Repository.open(tmp_path, create=True, **values) as repository:
        assert repository.base_url == values["base_url"]


def test_the_default_base_url_and_eli_template(release, tmp_path):
    assert release.surface["default_iri"] in cite(tmp_path).stdout.split()


def test_table_columns_under_every_heading(release, tmp_path):
    office = release.unpack(tmp_path)
    for table in release.surface["tables"]:
        assert_kept(table["record"], read_as(office, table["row"]))


def test_routes_with_their_parameters_formats_and_keys(release, embedded):
    routes = release.surface["routes"]
    names = [json.dumps(route["ask"], ensure_ascii=False) for route in routes]
    assert_kept(
        {name: route["reply"] for name, route in zip(names, routes, strict=True)},
        {name: reply(embedded[1], route["ask"]) for name, route in zip(names, routes, strict=True)},
    )


def test_the_keys_and_columns_that_commands_write(release, embedded):
    for each in release.surface["outputs"]:
        name = " ".join(each["arguments"])
        assert_kept({name: each["has"]}, {name: output(embedded[0], each["arguments"])})
