"""Running counts, so that no page has to count millions of rows."""

from collections.abc import Iterable
from typing import Literal

from ecli_ld.storage.records.database import Database

Kind = Literal["court", "target"]

_YEAR = "CAST(substr(date, 1, 4) AS INTEGER)"
_TRUE_COUNTS = (
    f"SELECT 'court', court, {_YEAR}, count(*) FROM decisions WHERE live = 1 GROUP BY 2, 3 "
    f"UNION ALL SELECT 'target', target, {_YEAR}, count(*) FROM links GROUP BY 2, 3"
)


class Tallies:
    def __init__(self, database: Database) -> None:
        self._db = database

    def change(self, kind: Kind, keys: Iterable[str], year: int, by: int) -> None:
        self._db.run_many(
            "INSERT INTO tallies VALUES (?, ?, ?, ?) "
            "ON CONFLICT (kind, key, year) DO UPDATE SET count = tallies.count + excluded.count",
            [(kind, key, year, by) for key in keys],
        )

    def by_year(self, kind: Kind, key: str) -> dict[int, int]:
        return dict(
            self._db.rows(
                "SELECT year, count FROM tallies WHERE kind = ? AND key = ? AND count > 0 "
                "ORDER BY year",
                *(kind, key),
            )
        )

    def courts_by_year(self) -> dict[int, int]:
        """The decisions of all the courts together."""
        rows = self._db.rows(
            "SELECT year, sum(count) FROM tallies WHERE kind = 'court' "
            "GROUP BY year HAVING sum(count) > 0 ORDER BY year"
        )
        return {year: int(count) for year, count in rows}

    def by_key(self, kind: Kind, prefix: str = "") -> dict[str, int]:
        rows = self._db.rows(
            "SELECT key, sum(count) FROM tallies WHERE kind = ? AND key >= ? AND key < ? "
            "GROUP BY key HAVING sum(count) > 0 ORDER BY key",
            *(kind, prefix, prefix + "\U0010ffff"),
        )
        return {key: int(count) for key, count in rows}

    def of(self, kind: Kind, keys: Iterable[str]) -> dict[str, int]:
        rows = self._db.among(
            "SELECT key, sum(count) FROM tallies WHERE kind = ? AND key IN ({}) GROUP BY key",
            keys,
            kind,
        )
        return {key: int(count) for key, count in sorted(rows) if count}

    def faults(self) -> list[str]:
        true, kept = (
            f"SELECT * FROM ({_TRUE_COUNTS}) AS t",
            "SELECT * FROM tallies WHERE count <> 0",
        )
        rows = self._db.rows(f"{true} EXCEPT {kept}") + self._db.rows(f"{kept} EXCEPT {true}")
        return sorted({f"the count of {key} for {year} is wrong" for _, key, year, _ in rows})

    def recount(self) -> None:
        self._db.run("DELETE FROM tallies")
        self._db.run(f"INSERT INTO tallies {_TRUE_COUNTS}")
