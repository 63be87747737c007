import shutil
import sqlite3
from contextlib import closing

import pytest
from pyoxigraph import Literal, NamedNode, Quad, Store

from tests.kit import BASE, ECLI, Office, act, serving

TEXT = "Съдът намери следното.\nСпоред чл. 45 ЗЗД."
COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"


def change(office, sql):
    with closing(sqlite3.connect(office.data / "records.sqlite")) as connection:
        connection.executescript(sql)


def change_graph(office, edit):
    [generation] = office.data.glob("graph/*/generations/*")
    store = Store(generation)
    edit(store)
    store.flush()


def test_backup_while_serving_and_restore(office):
    office.file("data/config.toml", 'site_title = "Съд"')
    with serving(office.folder, "--data", office.data):
        office.add(act(text=TEXT), act(act_number="9999"))
        office.run("withdraw", ECLI[:-1] + "2")
        assert office.run("backup", office.folder / "backup").exit_code == 0
    before = office.run("export").stdout, office.run("log").stdout, office.record()
    assert "not empty" in office.run("backup", office.folder / "backup").stderr
    assert "not empty" in office.run("restore", "--backup", office.folder / "backup").stderr

    restored = Office(office.folder / "elsewhere")
    assert restored.run("restore", "--backup", office.folder / "backup").exit_code == 0
    assert (restored.run("export").stdout, restored.run("log").stdout, restored.record()) == before
    assert (restored.data / "config.toml").exists()
    assert restored.run("check").exit_code == 0
    restored.add(act(act_number="9999"), act(act_number="5"))
    assert restored.numbers() == {"001": "2563", "003": "5"}


WORK = NamedNode(f"{BASE}/{ECLI}")
TITLE = NamedNode("http://purl.org/dc/terms/title")
FAULTS = {
    "no index": lambda office: shutil.rmtree(office.data / "graph"),
    "lost tables": lambda office: [p.unlink() for p in office.data.glob("graph/*/*/*/*.sst")],
    "wrong count": lambda office: change(office, "UPDATE tallies SET count = 5"),
    "stray triple": lambda office: change_graph(
        office, lambda store: store.add(Quad(NamedNode("urn:x"), TITLE, Literal("x")))
    ),
    "lost triple": lambda office: change_graph(
        office, lambda store: store.remove(next(store.quads_for_pattern(WORK, TITLE, None)))
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_check_finds_what_reindex_mends(office, fault):
    office.add(act(text=TEXT))
    assert office.run("check").stdout.startswith("clean: 1 decisions")
    FAULTS[fault](office)
    result = office.run("check")
    assert (result.exit_code, "run `ecli-ld reindex`" in result.stderr) == (1, True)
    assert office.run("reindex").exit_code == 0
    assert office.run("check").exit_code == 0


def test_check_finds_a_damaged_file(office):
    office.add(act(text=TEXT))
    change(office, "UPDATE files SET content = x'00' WHERE path = 'bul/txt'")
    assert f"{ECLI}/bul/txt is missing or damaged; restore a backup" in office.run("check").stderr


def test_reindex_while_serving(office):
    office.add(act())
    with serving(office.folder, "--data", office.data) as server:
        assert server.select(COUNT) == [("1",)]
        before = set(office.data.glob("graph/*/generations/*"))
        assert office.run("reindex").exit_code == 0
        assert not before & set(office.data.glob("graph/*/generations/*"))
        assert server.select(COUNT) == [("1",)]
