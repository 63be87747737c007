import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest

from ecli_ld.collection.data_folder import Collection
from ecli_ld.settings import load_settings
from ecli_ld.storage.graph import embedded
from ecli_ld.storage.records import database
from tests.kit import ECLI, act

COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"
EVERYTHING = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"


def change(office, sql):
    with closing(sqlite3.connect(office.data / "records.sqlite")) as connection:
        connection.executescript(sql)


def test_reading_makes_no_repository(office):
    result = office.run("list")
    assert (result.exit_code, office.data.exists()) == (1, False)
    assert "holds no repository" in result.stderr


def test_a_newer_format_is_refused(office):
    office.add(act())
    change(office, "PRAGMA user_version = 99")
    assert "format 99" in office.run("list").stderr


@pytest.mark.parametrize("content", [b"not a database" * 100, None])
def test_a_file_that_is_not_ours_is_left_alone(office, content):
    office.file("data/records.sqlite", content or b"")
    if content is None:
        change(office, "CREATE TABLE theirs (x)")
    before = (office.data / "records.sqlite").read_bytes()
    assert office.ingest(act()).exit_code == 1
    assert (office.data / "records.sqlite").read_bytes() == before


@pytest.mark.both_stores
def test_a_migration_runs_whole_or_not_at_all(office, monkeypatch):
    office.add(act())
    step = "CREATE TABLE added (x INTEGER)"
    monkeypatch.setattr(database, "MIGRATIONS", [*database.MIGRATIONS, f"{step};\nNONSENSE"])
    assert office.run("list").exit_code == 1
    database.MIGRATIONS[-1] = step
    assert office.eclis() == [ECLI]
    database.MIGRATIONS.pop()
    assert f"format {len(database.MIGRATIONS) + 1}" in office.run("list").stderr


def test_records_are_free_of_the_base_url(office):
    office.add(act(text="чл. 45 ЗЗД"), flags=["--base-url", "https://old.example"])
    assert b"old.example" not in (office.data / "records.sqlite").read_bytes()
    query = ("query", "SELECT ?d { ?d a eld:Decision }", "--base-url", "https://new.example")
    assert f"https://new.example/{ECLI}" in office.run(*query).stdout


@pytest.mark.both_stores
def test_an_index_that_is_behind_catches_up(office, monkeypatch):
    office.add(act())
    with monkeypatch.context() as crashed:
        crashed.setattr(Collection, "update_indexes", lambda _: None)
        office.add(act(act_number="1"))
    assert office.select(COUNT) == [("2",)]


@pytest.mark.both_stores
def test_an_updated_index_equals_a_new_one(office):
    office.add(act(text="чл. 45 ЗЗД", judges="А", motives_file=office.file("m.txt", "Мотиви")))
    office.add(act(ecli=ECLI, case_number="49", access_rights="private"), flags=["--correct"])
    updated = office.select(EVERYTHING)
    assert len(list(office.data.glob("graph/*/generations/*"))) == 1
    shutil.rmtree(office.data / "graph")
    assert office.select(EVERYTHING) == updated


def test_another_stores_index_is_not_trusted(office):
    office.add(act())
    (office.data / "records.sqlite").unlink()
    office.add(act(case_number="7"))
    assert office.select("SELECT ?n { ?c eld:caseNumber ?n }") == [("7",)]


def test_unused_indexes_do_not_pile_up(office):
    office.add(act())
    for port in range(4):
        office.run("query", "ASK {}", "--base-url", f"http://127.0.0.1:900{port}")
    assert len(list((office.data / "graph").iterdir())) == 2


def test_an_index_that_is_written_in_many_loads(office, monkeypatch):
    office.add(act(text="чл. 45 ЗЗД"))
    for name, value in (("_BATCH", 2), ("_LOAD", 100), ("_BULK", 50)):
        monkeypatch.setattr(embedded, name, value)
    more = (act(case_number=str(n), text=f"чл. {n} ЗЗД") for n in range(100, 130))
    office.add(act(text="чл. 49 ЗЗД"), *more)
    assert office.select(COUNT) == [("31",)]
    assert office.run("check").exit_code == 0


@pytest.mark.both_stores
@pytest.mark.parametrize("day", ["2014-10-23", "2014-12-01"])
def test_links_that_partly_stay(office, day):
    office.add(act(text="чл. 45 ЗЗД и чл. 78 ГПК, ECLI:NL:HR:2014:1"))
    text = "чл. 45 ЗЗД и чл. 49 ЗЗД, ECLI:NL:HR:2014:2"
    office.add(act(ecli=ECLI, date=day, text=text), flags=["--correct"])
    with Collection(office.data, load_settings(office.data, {})) as held:
        rows = held.records.database.rows
        law = "/eli/bg/zakon/1950/zzd"
        expected = [(law + part, day) for part in ("", "/art_45", "/art_49")]
        assert rows("SELECT target, date FROM links ORDER BY target") == expected
        assert rows("SELECT name FROM awaited") == [("ECLI:NL:HR:2014:2",)]
    assert office.run("check").exit_code == 0


def test_a_replaced_record_leaves_the_files_while_a_server_has_them_open(office):
    office.add(act(judges="Unmistakable"))
    with closing(sqlite3.connect(office.data / "records.sqlite")) as reader:
        reader.execute("SELECT count(*) FROM decisions").fetchall()
        office.add(act(judges="Another"))
        # In another process: closing a file here would drop this one's locks on it.
        files = list(office.data.glob("records.sqlite*"))
        assert b"Unmistakable" not in subprocess.check_output(["cat", *files])
