"""The log of changes: what, when and why."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from ecli_ld.storage.records.database import Database
from ecli_ld.system import clock


class Change(NamedTuple):
    at: str
    key: str
    action: str
    reason: str


class Log:
    def __init__(self, database: Database) -> None:
        self._db = database

    def add(self, key: str, action: str, reason: str) -> None:
        self._db.run(
            "INSERT INTO log (at, key, action, reason) VALUES (?, ?, ?, ?)",
            *(clock.now().isoformat(), key, action, reason),
        )

    def forget_sources(self, key: str) -> None:
        """A file's name may be a party's."""
        self._db.run(
            "UPDATE log SET reason = '' WHERE key = ? AND action IN ('added', 'updated')", key
        )

    def last_change(self) -> datetime | None:
        at = self._db.value("SELECT at FROM log ORDER BY id DESC LIMIT 1")
        return datetime.fromisoformat(at) if at else None

    def read(self, key: str | None = None) -> Iterator[Change]:
        only, values = ("AND key = ?", [key]) if key else ("", [])
        select = f"SELECT id, at, key, action, reason FROM log WHERE id > ? {only} ORDER BY id"
        return (Change(*row[1:]) for row in self._db.paged(select, 0, *values))
