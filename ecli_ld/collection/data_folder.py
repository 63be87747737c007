"""One repository's records, indexes and settings together: what every operation works on."""

import logging
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Self

from ecli_ld.collection.catching_up import CatchUp
from ecli_ld.collection.guard import Guard, Index
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import StoreError
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.linking.register import (
    EliScheme,
    enter_register,
    register_in,
    secondary_resource,
    stored_template,
)
from ecli_ld.model.decision import TEXT, Decision
from ecli_ld.model.document import Document
from ecli_ld.rdf.site import Site
from ecli_ld.settings import Settings
from ecli_ld.storage.graph.embedded import GraphIndex
from ecli_ld.storage.graph.remote.client import GraphStoreError
from ecli_ld.storage.graph.remote.index import RemoteGraph
from ecli_ld.storage.graph.sandbox.engine import QueryEngine
from ecli_ld.storage.records.store import Records
from ecli_ld.storage.search.index import SearchIndex
from ecli_ld.storage.search.postgres import PostgresSearch
from ecli_ld.system import subprocesses

_WORTH_A_PROCESS = 200  # changes
_PASSES = 3  # over the indexes, while others go on taking things down
_GLANCE = 0.1  # seconds between looks at an index that another process is updating
_log = logging.getLogger("ecli_ld")


class Collection:
    def __init__(self, folder: Path, settings: Settings, *, create: bool = False) -> None:
        self.folder = folder.absolute()
        self.settings = settings
        self.site = Site.of(settings)
        self.records = Records.open(self.folder, settings.database, create=create)
        self.records.laws.unentered = partial(secondary_resource, self.records)
        self.graph: GraphIndex | RemoteGraph = GraphIndex(self.folder / "graph", self.site)
        if settings.graph_query_url:
            self.graph = RemoteGraph(settings, self.site, self.records)
        self.queries = QueryEngine(self.graph, settings)
        self.search: SearchIndex | PostgresSearch = (
            PostgresSearch(self.records)
            if settings.database
            else SearchIndex(self.folder / "search", self.records)
        )
        # Whatever reads `queries` or `search` does so through its guard.
        graph = Index(partial(self.graph.reached, self.records), self.open_graph, self.graph.verify)
        search = Index(self.search.reached, self.search.update, self.search.verify)
        self.graph_guard = Guard(self.records, graph, CatchUp("graph", self.folder, settings))
        self.search_guard = Guard(self.records, search, CatchUp("search", self.folder, settings))
        self._open = ExitStack()
        self._uses_graph = False

    def scheme(self) -> EliScheme:
        """The ELI template, and the register of laws as it stands on disk now."""
        template = self.settings.eli_template or stored_template(self.records)
        return EliScheme(EliTemplate(template), register_in(self.folder))

    def writer(self, scheme: EliScheme) -> Writer:
        """Make the store ready to be written under this naming."""
        if self.records.database.fact("moved"):
            raise StoreError(
                f"{self.folder} has been moved to PostgreSQL, and writing to both would mint one "
                "ECLI twice; add the database setting"
            )
        self.records.revisions.start_noting()
        enter_register(self.records, self.site, scheme)
        return Writer(self.records, self.site, scheme)

    def keep_graph(self) -> None:
        """Have a graph index for this site, until `close`."""
        if not self._uses_graph and isinstance(self.graph, GraphIndex):
            self._open.enter_context(self.graph.in_use())
            self._uses_graph = True

    def open_graph(self) -> None:
        """Make this site's graph index current."""
        self.keep_graph()
        self.graph.update(self.records)

    def indexes(self) -> Sequence[GraphIndex | RemoteGraph]:
        """All of them: a server may be running under a base URL that this command lacks."""
        if isinstance(self.graph, RemoteGraph):
            return [self.graph]
        return GraphIndex.existing(self.folder / "graph")

    def update_indexes(self, *, rebuild: bool = False, patience: float | None = None) -> bool:
        """The last step of every command that writes.

        With `patience`, an index that another process is still updating after so many seconds is
        left to it, and this gives False. That process then makes another pass, as this one does.
        """
        for number in range(_PASSES):
            takedown = self.records.revisions.takedown()
            self.records.database.settle()
            if not self._update_all(rebuild and number == 0, patience):
                return False
            if self.records.revisions.takedown() == takedown:
                break
        return True

    def _update_all(self, rebuild: bool, patience: float | None) -> bool:
        behind, held = self.search.lag(), self.records.decisions.count()
        many = min(held, held if behind is None else behind) > _WORTH_A_PROCESS
        child = None
        with ExitStack() as stack:
            if many and isinstance(self.search, SearchIndex) and not rebuild and patience is None:
                paths = map(str, (self.folder, self.search.folder))
                child = subprocesses.start("ecli_ld.storage.search.worker", *paths)
                stack.callback(subprocesses.end, child)
            failure = None
            try:
                done = self._update_graphs(rebuild, patience)
            except StoreError as error:
                failure = error  # which is no reason to leave words in the search index
            if child:
                child.wait()
        # If the child failed, this meets the same fault, and says what it is.
        searchable = _in_turn(partial(self.search.update, rebuild=rebuild), patience)
        if failure:
            raise failure
        return done and searchable

    def _update_graphs(self, rebuild: bool, patience: float | None) -> bool:
        if not self.indexes():
            self.keep_graph()
        done = True
        for index in self.indexes():
            try:
                done &= _in_turn(partial(index.update, self.records, rebuild=rebuild), patience)
            except GraphStoreError as error:
                if rebuild:
                    raise
                _log.warning("warning: %s. Nothing is lost: it catches up when it is back", error)
        return done

    def text(self, decision: Decision, part: str | None = None) -> str | None:
        """The text of an expression (`bul`) or of its motives (`bul/motives`), if it is public."""
        path = f"{part or decision.expressions[0].language}/{TEXT}"
        content = self.records.files.get(decision.ecli.key, path) if decision.is_public else None
        return None if content is None else content.decode()

    def document(self, decision: Decision, part: str) -> Document | None:
        """That text in paragraphs. A scan has a document with no text."""
        is_there = decision.is_public and part in decision.parts()
        return self.records.texts.document(decision, part) if is_there else None

    def close(self) -> None:
        self.graph_guard.close()
        self.search_guard.close()
        self.queries.close()
        self.search.close()
        self._open.close()
        self._uses_graph = False
        self.records.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _in_turn(update: Callable[..., bool], patience: float | None) -> bool:
    deadline = time.monotonic() + (patience or 0)
    while not update(wait=patience is None):
        if time.monotonic() >= deadline:
            return False
        time.sleep(_GLANCE)
    return True
