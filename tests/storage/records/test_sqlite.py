import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from ecli_ld.errors import StoreError
from ecli_ld.storage.records import sqlite
from ecli_ld.storage.records.sqlite import Sqlite
from ecli_ld.system.locks import locked
from tests.kit import ECLI, act, eventually


def is_taken(lock):
    with locked(lock, wait=False) as free:
        return not free


@pytest.fixture
def store(tmp_path):
    with closing(Sqlite(tmp_path / "records.sqlite", create=True)) as store:
        yield store


def test_an_old_sqlite_is_named(office, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    assert "needs SQLite 3.35 or later, and this Python has 3.34.1" in office.ingest(act()).stderr
    assert not office.data.exists()


def test_commits_are_synced_in_full(store):
    pragmas = ("synchronous", "fullfsync", "checkpoint_fullfsync")
    assert [store.value(f"PRAGMA {name}") for name in pragmas] == [2, 1, 1]


def test_every_write_and_checkpoint_holds_the_writers_lock(office, monkeypatch):
    """What keeps SQLite's WAL-reset bug from us. An automatic checkpoint is part of a COMMIT."""
    connect, seen, lock = sqlite3.connect, set(), office.data / "write.lock"

    def watched(path, *arguments, **keywords):
        connection, changes = connect(path, *arguments, **keywords), [0]

        def note(sql):
            if sql.startswith("BEGIN"):
                changes[0] = connection.total_changes
            commits = sql == "COMMIT" and connection.total_changes > changes[0]
            if commits or sql.startswith(("INSERT", "UPDATE", "DELETE", "PRAGMA wal_checkpoint")):
                seen.add((sql.split()[0], lock.exists() and is_taken(lock)))

        if path == office.data / "records.sqlite":
            connection.set_trace_callback(note)
        return connection

    monkeypatch.setattr(sqlite3, "connect", watched)
    office.add(act(text="чл. 45 ЗЗД"))
    for call in (("relink",), ("reindex",), ("withdraw", ECLI), ("restore", ECLI)):
        assert office.run(*call).exit_code == 0
    assert {verb for verb, _ in seen} >= {"INSERT", "DELETE", "COMMIT", "PRAGMA"}
    assert all(held for _, held in seen), seen


def test_a_write_in_a_read_transaction_keeps_the_lock_to_the_end(store, tmp_path):
    with pytest.raises(KeyError), store.transaction():
        assert not is_taken(tmp_path / "write.lock")
        store.set_fact("a", "b")
        assert is_taken(tmp_path / "write.lock")
        raise KeyError
    assert (store.fact("a"), is_taken(tmp_path / "write.lock")) == (None, False)


def test_a_waiting_writer_goes_before_the_next_batch(store, tmp_path):
    with ThreadPoolExecutor(1) as other:
        for batch in map(str, range(5)):
            with store.transaction(write=True):
                other.submit(store.set_fact, "withdrawn", batch)
                eventually(lambda: is_taken(tmp_path / "write.queue"), patience=10)
            with store.transaction(write=True):
                assert store.fact("withdrawn") == batch


def test_a_reader_holds_up_no_withdrawal(office, monkeypatch):
    monkeypatch.setattr(sqlite, "_WAIT_TO_SETTLE", 0)
    office.add(act())
    with closing(Sqlite(office.data / "records.sqlite")) as export, export.transaction():
        export.fact("store")
        assert "run this command again when that ends" in office.run("withdraw", ECLI).stderr
        assert office.eclis() == []
    assert office.run("withdraw", ECLI).exit_code == 0


def test_a_writer_that_never_ends_is_reported_and_holds_up_no_reader(store, monkeypatch):
    monkeypatch.setattr(sqlite, "_WAIT_FOR_WRITER", 0)
    with store.transaction(write=True), closing(Sqlite(store.path)) as other:
        assert other.fact("store")
        with pytest.raises(StoreError, match="another command is writing"):
            other.set_fact("a", "b")
