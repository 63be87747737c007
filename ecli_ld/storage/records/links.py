"""Who cites what: the citations of each decision, and the indexes over them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision
from ecli_ld.model.document import Span
from ecli_ld.model.entry import Entry, Links, Mention
from ecli_ld.storage.records.codec import (
    dump_linked,
    load_indexed,
    load_linked,
    load_links,
    load_spans,
)
from ecli_ld.storage.records.database import Database, Row
from ecli_ld.storage.records.decisions import COLUMNS, entry_of
from ecli_ld.storage.records.files import Files, pack
from ecli_ld.storage.records.provisions import ProvisionRow, Provisions
from ecli_ld.storage.records.tallies import Tallies

_FILE = "citations"
_END = ("9999", 0)  # a date and an id after those of every link


class Stored(NamedTuple):
    """A decision's mentions, and the rows that it has in the indexes."""

    mentions: list[Mention]
    reached: list[str]
    awaited: list[str]


class Stretch(NamedTuple):
    """The citations of a target in decisions from `start` on, and before `end`."""

    target: str
    start: date
    end: date


@dataclass(slots=True)
class Linked:
    """A decision's citations, resolved."""

    links: Links = field(default_factory=Links)
    mentions: list[Mention] = field(default_factory=list)
    # Every target, and all that it is part of, with a row for each that is not a record itself.
    reached: dict[str, ProvisionRow | None] = field(default_factory=dict)
    awaited: set[str] = field(default_factory=set)
    # The target of each effect (True), and all that it is part of (False).
    affected: dict[str, bool] = field(default_factory=dict)

    def stored(self) -> Stored:
        return Stored(self.mentions, sorted(self.reached), sorted(self.awaited))


class LinkIndex:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._files = Files(database)
        self._tallies = Tallies(database)
        self._provisions = Provisions(database)

    def stored(self, ecli: Ecli) -> Stored:
        content = self._files.get(ecli.key, _FILE)
        return Stored(*load_linked(content)) if content else Stored([], [], [])

    def indexed(self, ecli: Ecli) -> tuple[list[str], list[str]]:
        """What it reaches, and the names that it awaits."""
        content = self._files.get(ecli.key, _FILE)
        return load_indexed(content) if content else ([], [])

    def spans(self, ecli: Ecli) -> list[Span]:
        content = self._files.get(ecli.key, _FILE)
        return load_spans(content) if content else []

    def replace(
        self, identity: int, decision: Decision, was_dated: date | None, old: Stored, new: Linked
    ) -> None:
        """Call it with the decision's own change, whose id and former date it is given."""
        reached, awaited = set(old.reached), set(old.awaited)
        # The rows of a decision that keeps its date and its target stay as they are.
        staying = reached & new.reached.keys() if was_dated == decision.date else set()
        if was_dated:
            gone = reached - staying
            self._db.run_many(
                "DELETE FROM links WHERE target = ? AND date = ? AND decision = ?",
                [(target, was_dated.isoformat(), identity) for target in gone],
            )
            self._db.run_many(
                "DELETE FROM awaited WHERE name = ? AND decision = ?",
                [(name, identity) for name in awaited - new.awaited],
            )
            self._tallies.change("target", gone, was_dated.year, -1)
            self._db.run("DELETE FROM effects WHERE decision = ?", identity)
        self._db.run_many(
            "INSERT INTO effects VALUES (?, ?, ?)",
            [(key, identity, int(is_target)) for key, is_target in new.affected.items()],
        )
        day, added = decision.date.isoformat(), [t for t in new.reached if t not in staying]
        self._db.run_many("INSERT INTO links VALUES (?, ?, ?)", [(t, day, identity) for t in added])
        self._db.run_many(
            "INSERT INTO awaited VALUES (?, ?)", [(n, identity) for n in new.awaited - awaited]
        )
        self._tallies.change("target", added, decision.date.year, 1)
        self._provisions.ensure(filter(None, new.reached.values()))
        self._provisions.drop_unused(reached - new.reached.keys())
        if any(stored := new.stored()):
            self._files.put(decision.ecli.key, {_FILE: pack(dump_linked(*stored))})
        elif was_dated:
            self._files.remove(decision.ecli.key, [_FILE])

    def awaiting(self, names: Iterable[str]) -> list[Ecli]:
        """The live decisions that cite something by one of these names."""
        rows = self._db.among(
            "SELECT DISTINCT key FROM awaited JOIN decisions ON id = decision WHERE name IN ({})",
            names,
        )
        return [Ecli.parse(key) for (key,) in sorted(rows)]

    def citing(self, target: str, before: Decision | None, limit: int) -> list[Entry]:
        """A page of those that cite a target or a part of it, newest first."""
        return list(map(entry_of, self._citers(COLUMNS, target, self._place(before), limit)))

    def citing_in(
        self, stretches: Sequence[Stretch], before: Decision | None, limit: int
    ) -> list[Entry]:
        """As `citing`, for a provision that has had several numbers."""
        union, values = _union(stretches)
        rows = self._db.rows(
            f"SELECT {COLUMNS} FROM (SELECT day, decision FROM ({union}) AS every "
            "WHERE (day, decision) < (?, ?) ORDER BY day DESC, decision DESC LIMIT ?) AS page "
            "JOIN decisions ON id = decision ORDER BY day DESC, decision DESC",
            *(*values, *self._place(before), limit),
        )
        return list(map(entry_of, rows))

    def by_day(self, stretches: Sequence[Stretch]) -> dict[date, int]:
        union, values = _union(stretches)
        select = f"SELECT day, count(*) FROM ({union}) AS every GROUP BY day ORDER BY day"
        return {date.fromisoformat(day): count for day, count in self._db.rows(select, *values)}

    def affecting(self, target: str, wholes: Sequence[str]) -> list[Entry]:
        """Those with an effect on a target, on its parts, or on one of `wholes`. Oldest first."""
        rows = self._db.rows(
            f"SELECT {COLUMNS} FROM decisions WHERE id IN (SELECT decision FROM effects "
            f"WHERE target IN (?{', ?' * len(wholes)}) AND (target = ? OR is_target = 1)) "
            "ORDER BY date, key",
            *(target, *wholes, target),
        )
        return list(map(entry_of, rows))

    def of_latest_citers(self, target: str, limit: int) -> list[Links]:
        rows = self._citers("decisions.links", target, _END, limit)
        return [load_links(links) for (links,) in rows]

    def any(self) -> bool:
        return bool(self._db.rows("SELECT 1 FROM links LIMIT 1"))

    def _place(self, before: Decision | None) -> tuple[str, int]:
        if before is None:
            return _END
        identity = self._db.value("SELECT id FROM decisions WHERE key = ?", before.ecli.key)
        return before.date.isoformat(), identity

    def _citers(self, columns: str, target: str, before: tuple[str, int], limit: int) -> list[Row]:
        return self._db.rows(
            f"SELECT {columns} FROM links JOIN decisions ON id = decision "
            "WHERE target = ? AND (links.date, decision) < (?, ?) "
            "ORDER BY links.date DESC, decision DESC LIMIT ?",
            *(target, *before, limit),
        )


def _union(stretches: Sequence[Stretch]) -> tuple[str, list[str]]:
    one = "SELECT date AS day, decision FROM links WHERE target = ? AND date >= ? AND date < ?"
    values = [str(value) for stretch in stretches for value in stretch]
    return " UNION ".join([one] * len(stretches)), values
