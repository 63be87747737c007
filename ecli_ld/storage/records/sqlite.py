"""The embedded record store: SQLite, in WAL mode, with every commit synced to disk.

Before 3.51.3, SQLite can corrupt a database if one connection commits just as another starts a
checkpoint: the "WAL-reset bug" of its documentation on WAL. So every write and every checkpoint
here takes a lock of our own. An automatic checkpoint is part of a commit, and the one on closing
runs only when no other connection is open.
"""

import os
import re
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from pathlib import Path

from ecli_ld.errors import NoRepositoryError, StoreError
from ecli_ld.storage.records.database import Database, Job, Row
from ecli_ld.storage.records.schema import APPLICATION_ID, MIGRATIONS
from ecli_ld.storage.records.sqlite_faults import ANOTHER_WRITER, sqlite_remedy
from ecli_ld.system.faults import remedy_for
from ecli_ld.system.locks import locked, locked_in_turn

_LEAST_VERSION = (3, 35)  # for RETURNING
_WAIT_FOR_WRITER = 600  # seconds
_WAIT_TO_SETTLE = 1
_TRIES_TO_ERASE = 5
_WRITER_CACHE = 64 * 1024  # KiB; a batch changes index pages all over the file
_WRITER_LOG = 25_000  # pages; the next batch changes many of the same, which are then copied once
_PRAGMAS = (
    "synchronous=FULL",
    "fullfsync=ON",  # these two act on macOS, where fsync leaves the data in the drive's cache
    "checkpoint_fullfsync=ON",
    "foreign_keys=ON",
    "secure_delete=ON",  # a text that is replaced or withdrawn does not linger in free pages
)
_WRITES = re.compile(r"\s*(?:INSERT|UPDATE|DELETE|REPLACE|CREATE|DROP|ALTER)\b", re.I)


class _Connection(sqlite3.Connection):
    turn: ExitStack | None = None  # the writers' lock, while this connection has it


class Sqlite(Database):
    """One store, with a connection for each thread that uses it."""

    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.path = path
        self._local = threading.local()
        if sqlite3.sqlite_version_info < _LEAST_VERSION:
            raise StoreError(
                f"ecli-ld needs SQLite {'.'.join(map(str, _LEAST_VERSION))} or later, and this "
                f"Python has {sqlite3.sqlite_version}; upgrade the system's SQLite, or use a "
                "Python that brings a newer one"
            )
        if not (create or path.is_file()):
            raise NoRepositoryError(
                f"{path.parent} holds no repository; check --data, or run `ecli-ld ingest`"
            )
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with locked(path.parent):
                self._migrate()
        except OSError as error:
            raise StoreError(
                f"{path.parent} cannot hold a repository: {error.strerror}; {remedy_for(error)}"
            ) from None

    def rows(self, sql: str, *values: object) -> list[Row]:
        connection = self._connection()
        if not connection.turn and _WRITES.match(sql):
            with self.transaction(write=True):
                return self.rows(sql, *values)
        try:
            return connection.execute(sql, values).fetchall()
        except sqlite3.Error as error:
            raise self._explained(error) from error

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        connection = self._connection()
        if not connection.turn:
            with self.transaction(write=True):
                return self.run_many(sql, rows)
        try:
            connection.executemany(sql, rows)
        except sqlite3.Error as error:
            raise self._explained(error) from error

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[None]:
        """One view of the store. A writer has it to itself, and stores all or nothing."""
        connection = self._connection()
        if write and not connection.turn:
            connection.turn = self._turn()  # kept until the outermost transaction ends
        if connection.in_transaction:
            yield
            return
        try:
            if write:
                self.run(f"PRAGMA cache_size=-{_WRITER_CACHE}")
                self.run(f"PRAGMA wal_autocheckpoint={_WRITER_LOG}")
            self.run("BEGIN IMMEDIATE" if write else "BEGIN")
            yield
            self.run("COMMIT")
        finally:
            turn, connection.turn = connection.turn, None
            with turn or nullcontext():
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
        if not any(self._checkpoint() for _ in range(_TRIES_TO_ERASE)):
            raise StoreError(
                "nothing of it is published now, but a long export or backup keeps its files from "
                "being erased; run this command again when that ends"
            )

    def settle(self) -> None:
        self._checkpoint()

    def copy_to(self, path: Path) -> None:
        """One consistent state, in a new file. Writers are not held up."""
        try:
            self._connection().execute("VACUUM INTO ?", (str(path),))
        except sqlite3.Error as error:
            raise StoreError(
                f"{self.path} cannot be copied to {path.parent}: {error}; "
                f"{sqlite_remedy(error, path)}"
            ) from error

    def close(self) -> None:
        """Close this thread's connection. It opens again if it is used again."""
        if connection := self._local.__dict__.pop(str(os.getpid()), None):
            connection.close()

    def _turn(self) -> ExitStack:
        """Take the writers' lock. Readers neither take it nor wait for it."""
        turn, lock = ExitStack(), self.path.with_name("write.lock")
        try:
            turn.enter_context(locked_in_turn(lock, _WAIT_FOR_WRITER))
        except TimeoutError:
            raise StoreError(f"{self.path}: {ANOTHER_WRITER}") from None
        except OSError as error:
            raise StoreError(
                f"{self.path} cannot be written: {error.strerror}; {remedy_for(error)}"
            ) from error
        return turn

    def _checkpoint(self) -> bool:
        """Gives whether the log was emptied. Writers wait meanwhile, so it waits only briefly."""
        self.run(f"PRAGMA busy_timeout={_WAIT_TO_SETTLE * 1000}")
        try:
            with self._turn():
                return not self.value("PRAGMA wal_checkpoint(TRUNCATE)")
        finally:
            self.run(f"PRAGMA busy_timeout={_WAIT_FOR_WRITER * 1000}")

    def _connection(self) -> _Connection:
        # Kept by process too: a connection must not be used across a fork.
        connections: dict[str, _Connection] = self._local.__dict__
        process = str(os.getpid())
        if process not in connections:
            try:
                connection = sqlite3.connect(
                    self.path, _WAIT_FOR_WRITER, isolation_level=None, factory=_Connection
                )
                for pragma in _PRAGMAS:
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
        return StoreError(f"{self.path}: {error}; {sqlite_remedy(error, self.path)}")
