"""Which sitemap lists each decision's last change.

A change takes the next place in today's sitemaps, and leaves the one that it had. So a file never
outgrows its limits, each decision stands once, and the last file is as quick as the first.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ecli_ld.storage.records.database import Database
from ecli_ld.system import clock

MOST_ENTRIES = 10_000  # what the German provider keeps to
MOST_BYTES = 45_000_000  # sitemaps.org allows 50 MB


class FeedFile(NamedTuple):
    day: str
    number: int
    changed: str


class Feed:
    def __init__(self, database: Database) -> None:
        self._db = database

    def place(self, size: int) -> tuple[str, int]:
        """The day and file for an entry of at most `size` bytes."""
        moment = clock.now()
        rows = self._db.rows(
            "SELECT day, number, entries, size FROM feed_files "
            "ORDER BY day DESC, number DESC LIMIT 1"
        )
        day, number, entries, filled = rows[0] if rows else ("", 0, 0, 0)
        # A clock that is set back must not put a change into a day that crawlers have finished.
        if day < moment.date().isoformat():
            day, number, entries, filled = moment.date().isoformat(), 1, 0, 0
        elif entries >= MOST_ENTRIES or filled + size > MOST_BYTES:
            number, entries, filled = number + 1, 0, 0
        self._db.run(
            "INSERT INTO feed_files VALUES (?, ?, ?, ?, ?) ON CONFLICT (day, number) DO UPDATE "
            "SET entries = excluded.entries, size = excluded.size, changed = excluded.changed",
            *(day, number, entries + 1, filled + size, moment.isoformat()),
        )
        return day, number

    def files(self, kinds: Iterable[str], day: str | None = None) -> list[FeedFile]:
        """The files that list a decision of one of these kinds, of one day or of all."""
        rows = self._db.among(
            "SELECT day, number, changed FROM feed_files WHERE day BETWEEN ? AND ? AND EXISTS ("
            "SELECT 1 FROM decisions WHERE feed_day = day AND feed_file = number "
            "AND act_kind IN ({})) ORDER BY day, number",
            kinds,
            *(day or "0", day or "9"),
        )
        return [FeedFile(*row) for row in rows]
