"""The links that were found in the texts of legislation."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.provisions import ProvisionRow, Provisions
from ecli_ld.storage.records.revisions import Revisions


class Edge(NamedTuple):
    source: str
    term: str
    target: str


class LinkedWords(NamedTuple):
    line: int  # of the article
    start: int
    end: int
    target: str


@dataclass(slots=True)
class ActLinks:
    """All that the texts of one act link to."""

    edges: set[Edge] = field(default_factory=set)
    rows: set[ProvisionRow] = field(default_factory=set)  # that the edges lead to
    words: dict[tuple[str, str], list[LinkedWords]] = field(default_factory=dict)
    awaited: set[str] = field(default_factory=set)


class CrossReferences:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._revisions = Revisions(database)
        self._provisions = Provisions(database)

    def replace(self, act: str, links: ActLinks) -> None:
        db = self._db
        select = "SELECT source, term, target FROM cross_references WHERE act = ?"
        old = {Edge(*row) for row in db.rows(select, act)}
        gone, new = old - links.edges, links.edges - old
        db.run_many(
            "DELETE FROM cross_references WHERE source = ? AND term = ? AND target = ? AND act = ?",
            [(*edge, act) for edge in gone],
        )
        db.run_many("INSERT INTO cross_references VALUES (?, ?, ?, ?)", [(*e, act) for e in new])
        self._provisions.ensure(links.rows)
        self._provisions.drop_unused({edge.target for edge in gone})
        ends = {key for edge in gone | new for key in (edge.source, edge.target)}
        self._revisions.touch("legislation", sorted(ends))
        for table in ("linked_words", "awaited_by_acts"):
            db.run(f"DELETE FROM {table} WHERE act = ?", act)
        db.run_many(
            "INSERT INTO linked_words VALUES (?, ?, ?, ?)",
            [(act, *place, json.dumps(spans)) for place, spans in links.words.items()],
        )
        db.run_many("INSERT INTO awaited_by_acts VALUES (?, ?)", [(n, act) for n in links.awaited])

    def words(self, act: str, version: str, article: str) -> list[LinkedWords]:
        select = "SELECT spans FROM linked_words WHERE act = ? AND version = ? AND article = ?"
        spans = self._db.value(select, act, version, article)
        return [LinkedWords(*span) for span in json.loads(spans or "[]")]

    def leading_to(self, targets: Iterable[str]) -> list[Edge]:
        select = "SELECT source, term, target FROM cross_references WHERE target IN ({})"
        return [Edge(*row) for row in self._db.among(select, targets)]

    def leading_from(self, source: str) -> list[Edge]:
        select = "SELECT source, term, target FROM cross_references WHERE source = ?"
        return [Edge(*row) for row in self._db.rows(select, source)]

    def awaiting(self, names: Iterable[str]) -> set[str]:
        select = "SELECT act FROM awaited_by_acts WHERE name IN ({})"
        return {act for (act,) in self._db.among(select, names)}

    def acts_with_text(self) -> list[str]:
        rows = self._db.rows(
            "SELECT DISTINCT coalesce(version_of, key) FROM acts "
            "WHERE key IN (SELECT act FROM articles WHERE position = 0)"
        )
        return sorted(act for (act,) in rows)
