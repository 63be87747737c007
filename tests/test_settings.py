import pytest

from ecli_ld.settings import load_settings
from tests.kit import act


def test_flag_then_variable_then_file(tmp_path, monkeypatch):
    assert load_settings(tmp_path, {}).base == "http://127.0.0.1:8000"
    (tmp_path / "config.toml").write_text('base-url = "https://File.example/a/"\nworkers = 3')
    assert load_settings(tmp_path, {"base_url": None}).base == "https://file.example/a"
    monkeypatch.setenv("ECLI_LD_BASE_URL", "https://variable.example")
    assert load_settings(tmp_path, {}).base == "https://variable.example"
    settings = load_settings(tmp_path, {"base_url": "https://flag.example"})
    assert (settings.base, settings.workers) == ("https://flag.example", 3)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ('base_url = "example.org"', 'base_url: "example.org" must be a web address'),
        ('base_url = "https://a.example/x y"', "must be a web address"),
        ('base_url = "https://a.example:99999"', "valid host and port"),
        ("workers = 0", "from 1 to 256"),
        ("worker = 1", "did you mean workers?"),
        ("workers =", "config.toml: Invalid value"),
    ],
)
def test_a_bad_setting_is_a_wrong_call(office, line, says):
    office.file("data/config.toml", line)
    result = office.ingest(act())
    assert result.exit_code == 2
    assert says in result.stderr
