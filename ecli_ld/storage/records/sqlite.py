"""The embedded record store: SQLite, in WAL mode, with every commit synced to disk."""

import os
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from ecli_ld.errors import NoRepositoryError, StoreError
from ecli_ld.storage.records.database import Database, Job, Row
from ecli_ld.storage.records.schema import APPLICATION_ID, MIGRATIONS
from ecli_ld.system.locks import locked

_WAIT_FOR_WRITER = 600  # seconds
_WAIT_TO_SETTLE = 1
_WRITER_CACHE = 64 * 1024  # KiB; a batch changes index pages all over the file
_WRITER_LOG = 25_000  # pages; the next batch changes many of the same, which are then copied once


class Sqlite(Database):
    """One store, with a connection for each thread that uses it."""

    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.path = path
        self._local = threading.local()
        if not (create or path.is_file()):
            raise NoRepositoryError(
                f"{path.parent} holds no repository; check --data, or run `ecli-ld ingest`"
            )
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with locked(path.parent):
                self._migrate()
        except OSError as error:
            raise StoreError(f"{path.parent} cannot hold a repository: {error.strerror}") from None

    def rows(self, sql: str, *values: object) -> list[Row]:
        try:
            return self._connection().execute(sql, values).fetchall()
        except sqlite3.Error as error:
            raise self._explained(error) from error

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        try:
            self._connection().executemany(sql, rows)
        except sqlite3.Error as error:
            raise self._explained(error) from error

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[None]:
        """One view of the store. A writer has it to itself, and stores all or nothing."""
        connection = self._connection()
        if connection.in_transaction:
            yield
            return
        if write:
            self.run(f"PRAGMA cache_size=-{_WRITER_CACHE}")
            self.run(f"PRAGMA wal_autocheckpoint={_WRITER_LOG}")
        self.run("BEGIN IMMEDIATE" if write else "BEGIN")
        try:
            yield
            self.run("COMMIT")
        finally:
            if connection.in_transaction:
                connection.rollback()

    def alone(self, job: Job, *, wait: bool = True) -> AbstractContextManager[bool]:
        (lock := self.path.with_name(f"{job}.lock")).touch()
        return locked(lock, wait=wait)

    def scan(self, table: str) -> Iterator[Row]:
        return self._connection().execute(f"SELECT * FROM {table}")

    def __str__(self) -> str:
        return str(self.path)

    def damage(self) -> list[str]:
        return [fault for (fault,) in self.rows("PRAGMA integrity_check") if fault != "ok"]

    def erase_leftovers(self) -> None:
        """Empty the write-ahead log, which still holds the pages of what has been deleted."""
        if self.value("PRAGMA wal_checkpoint(TRUNCATE)"):
            raise StoreError(
                "nothing of it is published now, but a long export or backup keeps its files from "
                "being erased; run this command again when that ends"
            )

    def settle(self) -> None:
        self.run(f"PRAGMA busy_timeout={_WAIT_TO_SETTLE * 1000}")
        try:
            self.run("PRAGMA wal_checkpoint(TRUNCATE)")
        finally:
            self.run(f"PRAGMA busy_timeout={_WAIT_FOR_WRITER * 1000}")

    def copy_to(self, path: Path) -> None:
        """One consistent state, in a new file. Writers are not held up."""
        self.run("VACUUM INTO ?", str(path))

    def close(self) -> None:
        """Close this thread's connection. It opens again if it is used again."""
        if connection := self._local.__dict__.pop(str(os.getpid()), None):
            connection.close()

    def _connection(self) -> sqlite3.Connection:
        # Kept by process too: a connection must not be used across a fork.
        connections: dict[str, sqlite3.Connection] = self._local.__dict__
        process = str(os.getpid())
        if process not in connections:
            try:
                connection = sqlite3.connect(self.path, _WAIT_FOR_WRITER, isolation_level=None)
                # secure_delete: a text that is replaced or withdrawn does not linger in free pages.
                for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
                    connection.execute(f"PRAGMA {pragma}")
            except sqlite3.Error as error:
                raise self._explained(error) from error
            connections[process] = connection
        return connections[process]

    def _migrate(self) -> None:
        ours = self.value("PRAGMA application_id") == APPLICATION_ID
        if not ours and self.value("SELECT count(*) FROM sqlite_master"):
            raise StoreError(f"{self.path} is not a store of ecli-ld; check --data")
        if not ours or self.value("PRAGMA user_version") <= len(MIGRATIONS):
            self.run("PRAGMA journal_mode=WAL")
        self._upgrade(self.value("PRAGMA user_version"))

    def _apply(self, script: str, version: int) -> None:
        for statement in script.split(";\n"):
            self.run(statement)
        self.run(f"PRAGMA application_id={APPLICATION_ID}")
        self.run(f"PRAGMA user_version={version}")

    def _explained(self, error: sqlite3.Error) -> StoreError:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
            remedy = "see that the disk has room, and run the command again. Nothing stored is lost"
        elif name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            remedy = "restore it from a backup"
        elif name.startswith("SQLITE_BUSY"):
            remedy = "another command is writing; try again when it ends"
        else:
            remedy = "check that the folder and its files can be read and written"
        return StoreError(f"{self.path}: {error}; {remedy}")
