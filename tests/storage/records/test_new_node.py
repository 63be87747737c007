"""With the records in PostgreSQL, a node needs no folder made by hand."""

from ecli_ld import Repository
from tests.kit import ECLI, Office, act, serving

COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"


def test_every_node_makes_its_own_folder(tmp_path, postgresql):
    url = postgresql.new_database()
    flags = ("--database", url)
    assert "holds no repository" in Office(tmp_path).run("list", *flags).stderr
    assert not (tmp_path / "data").exists()
    Office(tmp_path).add(act(), flags=flags)
    with serving(tmp_path, "--data", tmp_path / "a/b", *flags) as server:
        assert server.select(COUNT) == [("1",)]
    with Repository.open(tmp_path / "api", database=url) as repository:
        assert repository.ask("ASK { ?d a eld:Decision }")
    for call in (("query", COUNT), ("reindex",), ("withdraw", ECLI), ("restore", ECLI)):
        result = Office(tmp_path / call[0]).run(*call, *flags)
        assert result.exit_code == 0, result.output


def test_a_mistyped_folder_is_refused_and_not_made(office):
    for call in (("query", COUNT), ("withdraw", ECLI), ("backup", office.folder / "copy")):
        assert "holds no repository" in office.run(*call).stderr
    assert not list(office.folder.iterdir())
