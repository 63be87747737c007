"""The graph index, as one named graph of another store.

That store has a note of the change that it has reached, so one that has lost data is noticed. The
records have a copy of the note, by which any node finds the graph. A rebuild fills a second graph
and then switches. Every step can be repeated, so a failure only leaves work for the next update.
"""

import hashlib
import json
import logging
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass
from itertools import islice

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.errors import StoreError
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import RDF
from ecli_ld.rdf.vocabulary import standing_triples
from ecli_ld.settings import Settings
from ecli_ld.storage.graph.descriptions import (
    DESCENT,
    OWNED_BY_OBJECT,
    all_triples,
    descriptions_since,
    mapping,
)
from ecli_ld.storage.graph.queries import Endpoint, QueryError
from ecli_ld.storage.graph.remote.client import Client, GraphStoreError
from ecli_ld.storage.records.store import Records

_BATCH = 200  # descriptions; what they reach stays far below Virtuoso's 10,000 rows
_AT_ONCE = 100  # IRIs in one VALUES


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
        self._catching_up = threading.Lock()

    def __str__(self) -> str:
        return f"the graph at {self._settings.graph_query_url}"

    def update(self, records: Records, *, rebuild: bool = False) -> None:
        with records.database.alone(), closing(Client(self._settings)) as client:
            try:
                with records.transaction():
                    state = self._advance(client, records, rebuild)
            except GraphStoreError:
                records.database.set_fact(f"{self._fact} missed", "yes")
                raise
            former = self._known(records)
            if former != state or self._has_missed():
                with records.transaction(write=True):
                    records.database.set_fact(self._fact, json.dumps(asdict(state)))
                    records.database.set_fact(f"{self._fact} missed", "")
            if former and former.graph != state.graph:
                _drop(client, former.graph)

    def lag(self, records: Records) -> int | None:
        state = self._usable(self._known(records), records)
        return max(0, records.revisions.latest() - state.sequence) if state else None

    def size(self, records: Records) -> int | None:
        state = self._usable(self._known(records), records)
        try:
            return self._count(state.graph) if state else None
        except GraphStoreError:
            return None

    def faults(self, records: Records) -> Iterator[str]:
        """By count only, since stores rewrite literals each in its own way."""
        with records.database.alone(), records.transaction():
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
        """Where to send a query. A graph that has missed changes may hold a withdrawn decision,
        so it answers nothing until it has caught up, which this sets going."""
        state = self._usable(self._known(self._records), self._records)
        if state is None or self._has_missed():
            if self._catching_up.acquire(blocking=False):
                threading.Thread(target=self._catch_up, daemon=True).start()
            raise QueryError("away", "The graph store is down or catching up. Try again shortly.")
        yield Endpoint(self._settings.graph_query_url or "", state.graph)

    def _catch_up(self) -> None:
        try:
            self.update(self._records)
        except StoreError as error:
            logging.getLogger("ecli_ld").warning("warning: %s", error)
        finally:
            self._catching_up.release()

    def _advance(self, client: Client, records: Records, rebuild: bool) -> _State:
        notes = client.select(f"SELECT ?note {{ GRAPH {self._note} {{ ?s ?p ?note }} }}")
        noted = _parsed(notes[0]["note"]) if len(notes) == 1 else None
        if noted and noted.store != records.identity and not rebuild:
            raise StoreError(
                f"{self} belongs to another repository with this base URL; if this one takes its "
                "place, run `ecli-ld reindex`"
            )
        state, latest = (
            None if rebuild else self._usable(noted, records),
            records.revisions.latest(),
        )
        if state and state.sequence == latest:
            return state
        if state:
            graph = state.graph
        else:
            known = self._known(records)
            first, second = (self.site.iri(f"/graph/{name}").value for name in "ab")
            graph = second if known and known.graph == first else first
            for name in (self._note.value, graph):
                _drop(client, name)
            client.add(graph, standing_triples(self.site))
        changes = descriptions_since(records, self.site, state.sequence if state else 0)
        while batch := list(islice(changes, _BATCH)):
            if state:
                _remove(client, graph, [description.root for description in batch])
            client.add(graph, (triple for description in batch for triple in description.triples))
        state = _State(records.identity, mapping(), latest, graph)
        note = Triple(self._note, RDF.value, Literal(json.dumps(asdict(state))))
        _drop(client, self._note.value)
        client.add(self._note.value, [note])
        return state

    def _count(self, graph: str) -> int:
        with closing(Client(self._settings)) as client:
            query = f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
            return int(client.select(query)[0]["n"])

    def _known(self, records: Records) -> _State | None:
        return _parsed(records.database.fact(self._fact))

    def _has_missed(self) -> bool:
        return bool(self._records.database.fact(f"{self._fact} missed"))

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

    def delete(pattern: str) -> None:
        client.update(
            f"DELETE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} "
            f"WHERE {{ GRAPH <{graph}> {{ {pattern} }} }}"
        )

    for level in reversed(levels):
        for values in _values(level):
            delete(f"VALUES ?s {{ {values} }} ?s ?p ?o FILTER(?p NOT IN ({by_object}))")
    for values in _values(roots):
        delete(f"VALUES ?o {{ {values} }} ?s ?p ?o FILTER(?p IN ({by_object}))")


def _values(nodes: Iterable[NamedNode]) -> Iterator[str]:
    remaining = iter(nodes)
    while some := list(islice(remaining, _AT_ONCE)):
        yield " ".join(map(str, some))
