"""What the record store asks of a database. Statements are in the SQL that both engines take."""

import uuid
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from ecli_ld.errors import StoreError
from ecli_ld.storage.records.schema import MIGRATIONS, TABLES

Row = tuple[Any, ...]
Job = Literal["graph", "search", "opening"]

_PAGE = 500


class Database(ABC):
    """Safe to share between threads. Close it before a fork; it opens again when it is used."""

    @abstractmethod
    def rows(self, sql: str, *values: object) -> list[Row]: ...

    @abstractmethod
    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None: ...

    @abstractmethod
    def transaction(self, *, write: bool = False) -> AbstractContextManager[None]:
        """One view of the store. A writer has it to itself, and stores all or nothing."""

    @abstractmethod
    def alone(self, job: Job, *, wait: bool = True) -> AbstractContextManager[bool]:
        """A lock among all that do this job on this store, which holds up nobody else.

        Without `wait`, gives whether it was free.
        """

    @abstractmethod
    def scan(self, table: str) -> Iterator[Row]:
        """Every row of a table, streamed. Call it in a transaction."""

    @abstractmethod
    def damage(self) -> list[str]:
        """What the engine finds wrong with its own files."""

    @abstractmethod
    def erase_leftovers(self) -> None:
        """Clear what has been deleted out of the engine's files, as far as it can."""

    @abstractmethod
    def settle(self) -> None:
        """What `erase_leftovers` does, unless that means waiting for others."""

    @abstractmethod
    def copy_to(self, path: Path) -> None:
        """One consistent state, in a new SQLite file. Writers are not held up."""

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _apply(self, script: str, version: int) -> None:
        """Run one step of `MIGRATIONS`, and note the format that it leads to."""

    def fill_from(self, source: "Database") -> None:
        """Take every row of another store in place of its own. Call it in a write transaction."""
        with source.transaction():
            for table in TABLES:
                self.run(f"DELETE FROM {table}")
                rows = source.scan(table)
                while some := list(islice(rows, 100)):
                    places = ", ".join("?" * len(some[0]))
                    self.run_many(f"INSERT INTO {table} VALUES ({places})", some)
        # From here the two stores go their own ways, and must not share an index.
        self.set_fact("store", uuid.uuid4().hex)

    def value(self, sql: str, *values: object) -> Any:
        """The first column of the first row, or None."""
        rows = self.rows(sql, *values)
        return rows[0][0] if rows else None

    def among(self, sql: str, keys: Iterable[object], *values: object) -> list[Row]:
        """The rows of a statement whose last values are `IN ({})`, for any number of keys."""
        rows: list[Row] = []
        remaining = iter(keys)
        while some := list(islice(remaining, _PAGE)):
            rows += self.rows(sql.format(", ".join("?" * len(some))), *values, *some)
        return rows

    def paged(self, sql: str, start: object, *values: object) -> Iterator[Row]:
        """The rows of a statement that is ordered by its first column, and starts after it."""
        while rows := self.rows(f"{sql} LIMIT {_PAGE}", start, *values):
            yield from rows
            start = rows[-1][0]

    def run(self, sql: str, *values: object) -> None:
        self.rows(sql, *values)

    def fact(self, name: str) -> str | None:
        value: str | None = self.value("SELECT value FROM facts WHERE name = ?", name)
        return value

    def set_fact(self, name: str, value: str) -> None:
        self.run(
            "INSERT INTO facts VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = ?",
            *(name, value, value),
        )

    def _upgrade(self, version: int) -> None:
        if version > len(MIGRATIONS):
            raise StoreError(
                f"{self} is in format {version}, and this ecli-ld reads formats up to "
                f"{len(MIGRATIONS)}; upgrade ecli-ld. The store is unchanged"
            )
        for step, script in enumerate(MIGRATIONS[version:], version + 1):
            with self.transaction(write=True):
                self._apply(script, step)
                if step == 1:
                    self.set_fact("store", uuid.uuid4().hex)
