"""Scratch space on disk for one ingest, so that a table of any size can be put in order."""

import pickle
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import gettempdir
from typing import Generic, TypeVar

from ecli_ld.errors import StoreError
from ecli_ld.storage.records.sqlite_faults import sqlite_remedy

_T = TypeVar("_T")


class Spool(Generic[_T]):
    """Items that come back sorted by a key, and notes by name. Only this process sees the file."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        connection.execute("CREATE TABLE items (key TEXT, item BLOB)")
        connection.execute("CREATE TABLE notes (name TEXT PRIMARY KEY, value TEXT)")
        self.count = 0

    def add(self, key: str, item: _T) -> None:
        self._connection.execute("INSERT INTO items VALUES (?, ?)", (key, pickle.dumps(item)))
        self.count += 1

    def __iter__(self) -> Iterator[_T]:
        self._connection.execute("CREATE INDEX IF NOT EXISTS in_order ON items (key)")
        for (item,) in self._connection.execute("SELECT item FROM items ORDER BY key, rowid"):
            yield pickle.loads(item)

    def note(self, name: str, value: str) -> None:
        self._connection.execute("INSERT OR IGNORE INTO notes VALUES (?, ?)", (name, value))

    def noted(self, name: str) -> str | None:
        row = self._connection.execute("SELECT value FROM notes WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else None


@contextmanager
def scratch_space() -> Iterator[sqlite3.Connection]:
    # SQLite deletes a database with no name when it closes, even if the process is killed.
    connection = sqlite3.connect("", isolation_level=None)
    try:
        connection.execute("PRAGMA journal_mode=OFF")
        yield connection
    except sqlite3.OperationalError as error:
        folder = Path(gettempdir())
        raise StoreError(
            f"the scratch file in {folder} cannot be written: {error}; "
            f"{sqlite_remedy(error, folder)}. TMPDIR can name another folder"
        ) from error
    finally:
        connection.close()
