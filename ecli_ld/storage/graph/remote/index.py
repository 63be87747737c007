"""The graph index, as one named graph of another store.

That store has a note of the change that it has reached, and the records have a copy, by which any
node finds the graph. A query is answered only if the two agree and the graph has not been emptied.
A rebuild fills a second graph and then switches. Every step can be repeated, so a failure only
leaves work for the next update.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial
from itertools import islice

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.errors import StoreError
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import RDF
from ecli_ld.rdf.vocabulary import standing_triples
from ecli_ld.settings import Settings
from ecli_ld.storage.generations import UnreadableIndexError
from ecli_ld.storage.graph.descriptions import (
    DESCENT,
    OWNED_BY_OBJECT,
    all_triples,
    descriptions_since,
    mapping,
)
from ecli_ld.storage.graph.queries import Endpoint
from ecli_ld.storage.graph.remote.client import Client, GraphStoreError, credentials_in
from ecli_ld.storage.records.store import Records

_BATCH = 200  # descriptions; what they reach stays far below Virtuoso's 10,000 rows
_AT_ONCE = 100  # IRIs in one VALUES
_LOOK = 5  # seconds for the store to say what it has


@dataclass(frozen=True, slots=True)
class _State:
    store: str
    mapping: str
    sequence: int
    graph: str


class RemoteGraph:
    def __init__(self, settings: Settings, site: Site, records: Records) -> None:
        self.site = site
        self._settings = settings
        self._records = records
        self._note = site.iri("/graph/state")
        self._fact = f"graph {hashlib.sha256(repr(site).encode()).hexdigest()[:12]}"
        self._graphs = [site.iri(f"/graph/{name}").value for name in "ab"]

    def __str__(self) -> str:
        return f"the graph at {self._settings.graph_query_url}"

    def update(self, records: Records, *, rebuild: bool = False, wait: bool = True) -> bool:
        """Bring the graph up to the records. Without `wait`, gives False if another is at it."""
        if not rebuild and self.reached(records) == records.revisions.latest():
            return True
        with (
            records.database.alone("graph", wait=wait) as free,
            closing(Client(self._settings)) as client,
        ):
            if not free:
                return False
            with records.transaction():
                state = self._advance(client, records, rebuild)
            # The old note goes last, so that a query always finds the one that the records name.
            note = Literal(json.dumps(asdict(state)))
            client.add(self._note.value, [Triple(self._note, RDF.value, note)])
            with records.transaction(write=True):
                records.database.set_fact(self._fact, note.value)
            _delete(client, self._note.value, f"?s ?p ?o FILTER(STR(?o) != {note})")
            _drop(client, self._other(state))
        return True

    def reached(self, records: Records) -> int | None:
        """The last change that the graph has, as the store confirms; None if it has lost it."""
        while known := self._usable(self._known(records), records):
            if self._holds(known):
                return known.sequence
            if self._known(records) == known:  # or else a rebuild has switched meanwhile
                break
        return None

    def verify(self) -> None:
        pass  # `reached` has done what can be done from outside

    def lag(self, records: Records) -> int | None:
        state = self._usable(self._known(records), records)
        return max(0, records.revisions.latest() - state.sequence) if state else None

    def size(self, records: Records) -> int | None:
        """The count of triples, unless it may include some that have been taken down."""
        state = self._usable(self._known(records), records)
        if state is None or state.sequence < records.revisions.takedown():
            return None
        try:
            return self._count(state.graph) if self._holds(state) else None
        except GraphStoreError:
            return None

    def faults(self, records: Records) -> Iterator[str]:
        """By count only, since stores rewrite literals each in its own way."""
        with records.database.alone("graph"), records.transaction():
            state = self._usable(self._known(records), records)
            if state is None:
                yield "it is missing, or was built for other records or by another version"
            elif state.sequence == records.revisions.latest():
                held, expected = (
                    self._count(state.graph),
                    sum(1 for _ in all_triples(records, self.site)),
                )
                if held != expected:
                    yield f"it has {held} triples, and the records give {expected}"

    @contextmanager
    def snapshot(self) -> Iterator[Endpoint]:
        """Where to send a query. An emptied graph answers as if nothing matched, so the block
        fails unless the graph is still there at its end."""
        state = self._usable(self._known(self._records), self._records)
        if state is None:
            raise UnreadableIndexError(f"{self} is missing; build it with `ecli-ld reindex`")
        url = self._settings.graph_query_url or ""
        yield Endpoint(url, state.graph, credentials_in(self._settings))
        try:
            is_there = self._holds(state)
        except GraphStoreError as error:
            raise UnreadableIndexError(str(error)) from error
        if not is_there:
            raise UnreadableIndexError(f"{self} was emptied or replaced during a query")

    def _advance(self, client: Client, records: Records, rebuild: bool) -> _State:
        known = self._known(records)
        notes, is_filled = self._look(client, known.graph if known else self._graphs[0])
        if not rebuild and any(note.store != records.identity for note in notes):
            raise StoreError(
                f"{self} belongs to another repository with this base URL; if this one takes its "
                "place, run `ecli-ld reindex`"
            )
        of_graph = [note for note in notes if is_filled and known and note.graph == known.graph]
        held = self._usable(max(of_graph, key=lambda note: note.sequence, default=None), records)
        state = None if rebuild else held
        if state:
            graph = state.graph
        else:
            graph = self._other(known)
            if held is None:
                _drop(client, self._note.value)
            _drop(client, graph)
            client.add(graph, standing_triples(self.site))
        changes = descriptions_since(records, self.site, state.sequence if state else 0)
        while batch := list(islice(changes, _BATCH)):
            if state:
                _remove(client, graph, [description.root for description in batch])
            client.add(graph, (triple for description in batch for triple in description.triples))
        return _State(records.identity, mapping(), records.revisions.latest(), graph)

    def _holds(self, state: _State) -> bool:
        """False also for a store that has gone back to an earlier state, as from a backup."""
        with closing(Client(self._settings, _LOOK)) as client:
            notes, is_filled = self._look(client, state.graph)
        return is_filled and any(
            note.sequence >= state.sequence and replace(note, sequence=state.sequence) == state
            for note in notes
        )

    def _look(self, client: Client, graph: str) -> tuple[list[_State], bool]:
        """The store's notes, and whether the graph still has what was put into it first."""
        rows = client.select(
            f"SELECT ?note ?kind {{ {{ GRAPH {self._note} {{ ?s ?p ?note }} }} UNION "
            f"{{ GRAPH <{graph}> {{ {self._witness} {RDF.type} ?kind }} }} }}"
        )
        notes = [note for row in rows if (note := _parsed(row.get("note")))]
        return notes, any("kind" in row for row in rows)

    @cached_property
    def _witness(self) -> str:
        """Something that every graph describes, and that no update writes again."""
        typed = (t.subject for t in standing_triples(self.site) if t.predicate == RDF.type)
        return min(str(subject) for subject in typed if isinstance(subject, NamedNode))

    def _other(self, state: _State | None) -> str:
        first, second = self._graphs
        return second if state and state.graph == first else first

    def _count(self, graph: str) -> int:
        with closing(Client(self._settings)) as client:
            query = f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
            return int(client.select(query)[0]["n"])

    def _known(self, records: Records) -> _State | None:
        return _parsed(records.database.fact(self._fact))

    def _usable(self, state: _State | None, records: Records) -> _State | None:
        is_ours = state and (state.store, state.mapping) == (records.identity, mapping())
        return state if state and is_ours and state.sequence <= records.revisions.latest() else None


def _parsed(note: str | None) -> _State | None:
    try:
        return _State(**json.loads(note or ""))
    except (ValueError, TypeError):
        return None


def _drop(client: Client, graph: str) -> None:
    client.update(f"CLEAR SILENT GRAPH <{graph}>")


def _delete(client: Client, graph: str, pattern: str) -> None:
    client.update(
        f"DELETE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} WHERE {{ GRAPH <{graph}> {{ {pattern} }} }}"
    )


def _remove(client: Client, graph: str, roots: Sequence[NamedNode]) -> None:
    """The triples that these descriptions own. The deepest go first, so that they can still be
    found from their roots if this is cut short."""
    descent, by_object = (", ".join(map(str, terms)) for terms in (DESCENT, OWNED_BY_OBJECT))
    levels, seen = [list(dict.fromkeys(roots))], set(roots)
    while levels[-1]:
        rows = [
            row
            for values in _values(levels[-1])
            for row in client.select(
                f"SELECT DISTINCT ?o {{ GRAPH <{graph}> {{ VALUES ?s {{ {values} }} ?s ?p ?o "
                f"FILTER(isIRI(?o) && (?p IN ({descent}) || "
                'STRSTARTS(STR(?o), CONCAT(STR(?s), "#")))) } }'
            )
        ]
        levels.append(list({NamedNode(row["o"]) for row in rows} - seen))
        seen.update(levels[-1])

    delete = partial(_delete, client, graph)
    for level in reversed(levels):
        for values in _values(level):
            delete(f"VALUES ?s {{ {values} }} ?s ?p ?o FILTER(?p NOT IN ({by_object}))")
    for values in _values(roots):
        delete(f"VALUES ?o {{ {values} }} ?s ?p ?o FILTER(?p IN ({by_object}))")


def _values(nodes: Iterable[NamedNode]) -> Iterator[str]:
    remaining = iter(nodes)
    while some := list(islice(remaining, _AT_ONCE)):
        yield " ".join(map(str, some))
