"""The search index as a table beside the records in PostgreSQL, so that every node has it.

Matching is by a GIN index over an array of terms, and a phrase is then looked for in the stems.
A tsvector only ranks: it stops counting positions at 16,383, too soon for a long decision.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from ecli_ld.model.search import FACETS, Clause, Criteria, Matches, Order
from ecli_ld.storage.records.store import Records
from ecli_ld.storage.search import documents
from ecli_ld.storage.search.documents import MOST_VALUES, Document

_TABLE = (
    'CREATE TABLE IF NOT EXISTS search (key TEXT COLLATE "C" PRIMARY KEY, wording TEXT[] NOT NULL, '
    "revision TEXT NOT NULL, place BIGINT NOT NULL, terms TEXT[] NOT NULL, facets TEXT[] NOT NULL, "
    "stems TEXT NOT NULL, ranking TSVECTOR NOT NULL)",
    "CREATE INDEX IF NOT EXISTS search_by_term ON search USING gin (terms)",
    "CREATE INDEX IF NOT EXISTS search_by_date ON search (place)",
)
_BATCH = 200  # revisions in one transaction, which holds up writers
# Two facts: how far the batches have come, and where they last left nothing to do. Only the second
# vouches for every earlier change, since a decision that changes again moves to the end.
_PROGRESS, _WHOLE = "search", "search whole"
_RANKED_STEMS, _RANKED_PLACES = 5000, 16


class PostgresSearch:
    def __init__(self, records: Records) -> None:
        self._records = records
        self._db = records.database

    def __str__(self) -> str:
        return "the search index"

    def find(self, criteria: Criteria, order: Order, offset: int, limit: int) -> Matches:
        where, values = self._where(criteria)
        stems = [s for clause in criteria.clauses if not clause.excluded for s in clause.stems]
        by, ranked = "place ASC" if order == "oldest" else "place DESC", []
        if order == "relevance" and stems:
            by = f"ts_rank(ranking, ?::tsquery, 1) DESC, {by}"
            ranked = [" | ".join(map(_lexeme, stems))]
        rows = self._db.rows(
            f"SELECT key FROM search WHERE {where} ORDER BY {by}, key LIMIT ? OFFSET ?",
            *(*values, *ranked, limit, offset),
        )
        total = self._db.value(f"SELECT count(*) FROM search WHERE {where}", *values)
        return Matches(total, [key for (key,) in rows])

    def count(self, criteria: Criteria) -> dict[str, dict[str, int]]:
        """Each facet is counted without its own filter, so that its other values stay on offer."""
        counts: dict[str, dict[str, int]] = {facet: {} for facet in FACETS}
        for ignored, facets in criteria.facet_passes().items():
            where, values = self._where(criteria, ignored)
            for term, count in self._db.rows(
                f"SELECT term, count(*) FROM search, unnest(facets) AS term WHERE {where} "
                "GROUP BY term ORDER BY 2 DESC, 1",
                *values,
            ):
                facet, _, value = term.partition(" ")
                if facet in facets and len(counts[facet]) < MOST_VALUES[facet]:
                    counts[facet][value] = count
        return counts

    def lag(self) -> int | None:
        progress = self._noted(_PROGRESS)
        return None if progress is None else max(0, self._records.revisions.latest() - progress)

    def reached(self) -> int | None:
        """The last change up to which the index has all; None if it must be built anew."""
        return self._noted(_WHOLE)

    def has_leftovers(self) -> bool:
        return False

    def verify(self) -> None:
        pass  # the server's own checksums see to that

    def update(self, *, rebuild: bool = False, wait: bool = True) -> bool:
        """A rebuild writes each row again in place, so searches go on meanwhile.

        Without `wait`, gives False if another is at it.
        """
        if not rebuild and self.reached() == self._records.revisions.latest():
            return True
        with self._db.alone("search", wait=wait) as free:
            if not free:
                return False
            is_missing = self._noted(_PROGRESS) is None
            if rebuild or is_missing:
                with self._db.transaction():
                    for statement in _TABLE:
                        self._db.run(statement)
                    self._db.run(
                        "DELETE FROM search WHERE NOT EXISTS "
                        "(SELECT 1 FROM decisions WHERE decisions.key = search.key)"
                    )
                    self._note(_PROGRESS, 0)
                    if is_missing:
                        self._db.set_fact(_WHOLE, "")
            while self._take_batch():
                pass
        return True

    def faults(self) -> Iterator[str]:
        records = self._records
        with records.transaction():
            reached = self._noted(_PROGRESS)
            if reached is None:
                yield from ["it is missing"] if records.revisions.latest() else []
                return
            pending = {key for _, _, key in records.revisions.since(reached)}
            for entry in records.decisions.all():
                key = entry.decision.ecli.key
                held = self._db.value("SELECT revision FROM search WHERE key = ?", key)
                if key not in pending and held != documents.revision_of(entry):
                    yield f"what it has of {entry.decision.ecli} differs from the record"
            indexed, live = self._db.value("SELECT count(*) FROM search"), records.decisions.count()
            if not pending and indexed != live:
                yield f"it has {indexed} decisions, and the records have {live}"

    def close(self) -> None:
        pass  # the records own the connections

    def _take_batch(self) -> bool:
        """Gives whether there may be more."""
        records = self._records
        with records.transaction(write=True):
            progress = self._stated(_PROGRESS) or 0
            changes = list(islice(records.revisions.since(progress), _BATCH))
            keys = [key for _, kind, key in changes if kind == "decision"]
            rows = [_row(new) for _, new in documents.documents(records, keys) if new]
            self._db.run("DELETE FROM search WHERE key = ANY(?)", keys)
            self._db.run_many("INSERT INTO search VALUES (?, ?, ?, ?, ?, ?, ?, ?::tsvector)", rows)
            progress = changes[-1][0] if changes else progress
            self._note(_PROGRESS, progress)
            if len(changes) < _BATCH:
                self._note(_WHOLE, progress)
        return len(changes) == _BATCH

    def _noted(self, fact: str) -> int | None:
        """The fact's revision, unless the table has been dropped or emptied since."""
        with self._db.transaction():
            sequence = self._stated(fact)
            if sequence is None or not self._db.value("SELECT to_regclass('search')"):
                return None
            is_emptied = not self._db.rows("SELECT 1 FROM search LIMIT 1") and self._db.rows(
                "SELECT 1 FROM revisions JOIN decisions USING (key) "
                "WHERE kind = 'decision' AND sequence <= ? AND live = 1 LIMIT 1",
                sequence,
            )
            return None if is_emptied else sequence

    def _stated(self, fact: str) -> int | None:
        origin, _, sequence = (self._db.fact(fact) or "").rpartition(" ")
        return int(sequence) if origin == self._origin() else None

    def _note(self, fact: str, sequence: int) -> None:
        self._db.set_fact(fact, f"{self._origin()} {sequence}")

    def _origin(self) -> str:
        return f"{self._records.identity} {documents.mapping()}"

    def _where(self, criteria: Criteria, ignored: str | None = None) -> tuple[str, list[object]]:
        conditions, values = ["TRUE"], list[object]()
        for clause in criteria.clauses:
            condition = _condition(clause, values)
            conditions.append(f"NOT {condition}" if clause.excluded else condition)
        for facet, wanted in criteria.filters.items():
            if facet != ignored:
                conditions.append("terms && ?")
                values.append([_term("target" if facet == "cites" else facet, v) for v in wanted])
        return " AND ".join(conditions), values


def _condition(clause: Clause, values: list[object]) -> str:
    exact = [_term("name", name) for name in clause.names]
    values.append(exact + [_term("target", target) for target in clause.targets])
    if not clause.stems:
        return "(terms && ?)"
    values.append([_term("", stem) for stem in clause.stems])
    if len(clause.stems) == 1:
        return "(terms && ? OR terms @> ?)"
    values.append(f" {' '.join(clause.stems)} ")
    return "(terms && ? OR (terms @> ? AND strpos(stems, ?) > 0))"


def _term(field: str, value: str) -> str:
    """An index entry has room for about 2,700 bytes."""
    if len(value) > 300:
        value = hashlib.sha256(value.encode(errors="replace")).hexdigest()
    return f"{field} {value}".replace("\0", "")


def _lexeme(stem: str) -> str:
    return "'" + stem[:100].replace("\\", "\\\\").replace("'", "''") + "'"


def _row(document: Document) -> tuple[object, ...]:
    places: dict[str, list[str]] = defaultdict(list)
    for weight, items in (("A", document.about), ("", document.texts)):
        for stem in " ".join(items).split():
            if len(places[stem]) < _RANKED_PLACES:
                places[stem].append(f"{len(places[stem]) + 1}{weight}")
    facets = [f"{facet} {value}" for facet, values in document.facets.items() for value in values]
    terms = [
        *(_term("", stem) for stem in places),
        *(_term("name", name) for name in document.names),
        *(_term("target", target) for target in document.targets),
        *(_term(facet, value) for facet, values in document.facets.items() for value in values),
    ]
    # A phrase does not run from one item into the next.
    stems = "".join(f" {item} |" for item in (*document.about, *document.texts))
    ranked = islice(places.items(), _RANKED_STEMS)
    ranking = " ".join(f"{_lexeme(stem)}:{','.join(at)}" for stem, at in ranked)
    wording = sorted(document.wording)
    return document.key, wording, document.revision, document.order, terms, facets, stems, ranking
