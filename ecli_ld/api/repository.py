"""The public Python API. Import its names from `ecli_ld`, not from here."""

import datetime
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, Self

from ecli_ld.api.analysis import frame_of, network_of, python_value
from ecli_ld.api.conversions import citations_in, decision_of, effect_of, report_of
from ecli_ld.api.values import (
    Citation,
    Decision,
    Effect,
    Hit,
    NotFoundError,
    Paragraph,
    Report,
    SearchResults,
)
from ecli_ld.bulgaria.kinds import parse_case_type
from ecli_ld.collection.data_folder import Collection
from ecli_ld.collection.view import View
from ecli_ld.errors import InputError, StoreError, quoted, suggestion
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eli import DEFAULT_TEMPLATE, EliTemplate
from ecli_ld.ingest import run
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.sample import SAMPLE, mark_as_sample
from ecli_ld.linking.history import rulings_on
from ecli_ld.linking.register import EliScheme, register_in
from ecli_ld.model.document import Document
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.readers.tables.decision_table import COLUMNS
from ecli_ld.search import results
from ecli_ld.search.request import read_request
from ecli_ld.settings import load_settings
from ecli_ld.storage.graph.queries import Form, Query, QueryError

if TYPE_CHECKING:
    import networkx
    import pandas
    import rdflib

_Path = str | os.PathLike[str]
_Filter = str | Iterable[str] | None

_JSON = "application/sparql-results+json"
_METHODS = {"select": "select() or frame()", "ask": "ask()", "graph": "construct()"}


class Repository:
    """A folder of decisions and legislation. Get one from `open` or `sample`.

    It is a collection of its published decisions: `len(repository)`, `for decision in
    repository`, `ecli in repository`, `repository[ecli]`. Commands and a server may work on the
    same folder meanwhile, and every call sees what they have stored.
    """

    _collection: Collection | None
    _closing: ExitStack

    def __init__(self) -> None:
        raise TypeError("use Repository.open(path) or Repository.sample()")

    @classmethod
    def open(cls, path: _Path, *, create: bool = False, **settings: object) -> Self:
        """Open the repository in a folder; with `create`, make it if it is not there.

        Further keywords are settings, such as `base_url` or `query_timeout`. They win over the
        `ECLI_LD_*` variables and the folder's config.toml, as a command's flags do.
        """
        folder, self = Path(path).expanduser(), cls.__new__(cls)
        self._closing = ExitStack()
        collection = Collection(folder, load_settings(folder, settings), create=create)
        self._collection = self._closing.enter_context(collection)
        return self

    @classmethod
    def sample(cls, **settings: object) -> Self:
        """The bundled sample, in a temporary folder that `close` removes.

        Its courts are real. Its decisions are invented, and so is the one law with a text.
        """
        with ExitStack() as stack:
            folder = stack.enter_context(TemporaryDirectory(prefix="ecli-ld-sample-"))
            self = cls.open(folder, create=True, **settings)
            stack.push(self._closing)
            mark_as_sample(self._held)
            self.ingest(*SAMPLE)
            self._closing = stack.pop_all()
        return self

    def close(self) -> None:
        """Let go of the files, and end the process that runs queries."""
        self._collection = None
        self._closing.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return (
            f"<Repository of {len(self)} decisions>" if self._collection else "<closed Repository>"
        )

    @property
    def path(self) -> Path:
        """The folder, as a command takes it in `--data`."""
        return self._held.folder

    @property
    def base_url(self) -> str:
        """The start of every IRI that this repository gives out."""
        return self._held.site.base

    def ingest(
        self,
        *paths: _Path,
        dry_run: bool = False,
        case_type: str | None = None,
        columns: Mapping[str, str] | None = None,
        personal_numbers: Literal["refuse", "mask", "allow"] = "refuse",
        correct: bool = False,
        trust_table: bool = False,
        allow_outside: bool = False,
        reason: str | None = None,
    ) -> Report:
        """Read tables, documents, folders and zips; mint, link, validate, store and index.

        The keywords are the flags of `ecli-ld ingest`; `columns` is its `--map`, from a table's
        heading to a column's name.
        """
        collection, files = self._held, [Path(path).expanduser() for path in paths]
        for file in files:
            if not file.exists():
                raise InputError(f"{file} does not exist; check the path", "paths")
        if personal_numbers not in ("refuse", "mask", "allow"):
            raise InputError("personal_numbers must be refuse, mask or allow", "personal_numbers")
        for name in (columns or {}).values():
            if name and name not in COLUMNS:
                hint = suggestion(name, COLUMNS) or f"; the columns are {', '.join(COLUMNS)}"
                raise InputError(f"{quoted(name)} is not a column{hint}", "columns")
        options = IngestOptions(
            case_type=None if case_type is None else parse_case_type(case_type),
            headings=tuple((columns or {}).items()),
            personal_numbers=personal_numbers,
            correct=correct,
            trust_table=trust_table,
            allow_outside=allow_outside,
            reason=reason,
        )
        if dry_run:
            events = run.dry_run(collection, collection.settings, files, options)
        else:
            events = run.ingest(collection, files, options)
        return report_of(events)

    def __len__(self) -> int:
        return self._held.records.decisions.count()

    def __iter__(self) -> Iterator[Decision]:
        """In the order of their ECLIs, read a few hundred at a time."""
        collection = self._held
        return (decision_of(collection.site, entry) for entry in collection.records.decisions.all())

    def __contains__(self, ecli: object) -> bool:
        try:
            return isinstance(ecli, str | Ecli | Decision) and self.get(ecli) is not None
        except InputError:
            return False

    def __getitem__(self, ecli: str | Ecli | Decision) -> Decision:
        """The decision that has or had this ECLI or IRI, or a `NotFoundError`."""
        return decision_of(self._held.site, self._entry(ecli))

    def get(self, ecli: str | Ecli | Decision) -> Decision | None:
        """The decision that has or had this ECLI or IRI, or None."""
        try:
            return self[ecli]
        except NotFoundError:
            return None

    def text(
        self, ecli: str | Ecli | Decision, *, language: str | None = None, motives: bool = False
    ) -> str | None:
        """A decision's plain text, or that of its motives (the reasons for a sentence).

        None if there is none in that language (`bul`, `eng`), or the decision is private.
        """
        with self._held.records.transaction():
            decision = self._entry(ecli).decision
            part = (language or decision.expressions[0].language) + "/motives" * motives
            return self._held.text(decision, part)

    def paragraphs(
        self, ecli: str | Ecli | Decision, *, language: str | None = None, motives: bool = False
    ) -> list[Paragraph]:
        """The same text as `text` gives, in paragraphs. Empty where that is None."""
        with self._held.records.transaction():
            decision = self._entry(ecli).decision
            part = (language or decision.expressions[0].language) + "/motives" * motives
            document = self._held.document(decision, part) or Document("")
        return [
            Paragraph(id=p.id, part=p.part, text=document.words(p)) for p in document.paragraphs
        ]

    def effects_on(self, target: str | Ecli | Decision) -> list[Effect]:
        """What the decisions held here did to a decision, or to the law or provision with this IRI.

        For legislation, that includes the effects on its parts, and on the whole of what it is in.
        """
        collection = self._held
        with collection.records.transaction():
            is_eli = isinstance(target, str) and "/eli/" in target
            key = str(target) if is_eli else f"/{self._entry(target).decision.ecli}"
            rulings = rulings_on(collection.records, key.removeprefix(self.base_url))
        return [effect_of(collection.site, entry, effect) for entry, effect, _ in rulings]

    def graph(self, ecli: str | Ecli | Decision) -> "rdflib.Graph":
        """The triples that the decision's IRI answers with."""
        return _graph_of(n_triples(View(self._held, self._entry(ecli)).graph()))

    def search(
        self,
        query: str = "",
        *,
        court: _Filter = None,
        year: int | str | Iterable[int | str] | None = None,
        act_kind: _Filter = None,
        case_kind: _Filter = None,
        cites: _Filter = None,
        sort: Literal["relevance", "newest", "oldest"] = "relevance",
        limit: int = 20,
        offset: int = 0,
    ) -> SearchResults:
        """Search as the site does: by words, "a phrase", a citation, a case number or an ECLI.

        A filter takes one value or several, of which any will do.
        """
        collection = self._held
        given = {"court": court, "year": year, "act_kind": act_kind, "case_kind": case_kind}
        filters = {name: _listed(value) for name, value in (given | {"cites": cites}).items()}

        def look_up() -> tuple[results.Results, dict[str, list[results.Choice]]]:
            request = read_request(collection, query, filters, sort)
            found = results.search(collection, request, offset, limit)
            return found, results.choices(collection, request)

        found, choices = collection.search_guard.ask(look_up)
        hits = (
            Hit(
                decision=decision_of(collection.site, entry),
                snippet=snippet.text if snippet else None,
                highlights=snippet.marks if snippet else (),
            )
            for entry, snippet in found.found
        )
        facets = {
            facet: {results.public_value(collection, c.value): c.decisions for c in offered}
            for facet, offered in choices.items()
        }
        return SearchResults(total=found.total, hits=tuple(hits), facets=facets)

    def select(self, query: str) -> list[dict[str, Any]]:
        """The rows of a SPARQL SELECT. Common prefixes are declared already.

        IRIs and text are `str`; numbers, booleans and dates have Python's types; and a variable
        that is not bound is None.
        """
        return self._table(query)[1]

    def frame(self, query: str) -> "pandas.DataFrame":
        """The rows of a SPARQL SELECT, with a column for each variable. Needs pandas."""
        return frame_of(*self._table(query))

    def ask(self, query: str) -> bool:
        """The answer to a SPARQL ASK."""
        return bool(json.loads(self._run(query, "ask"))["boolean"])

    def construct(self, query: str) -> "rdflib.Graph":
        """The result of a SPARQL CONSTRUCT or DESCRIBE."""
        return _graph_of(self._run(query, "graph"))

    def citation_network(self, *, legislation: bool = False) -> "networkx.DiGraph[str]":
        """A node for each decision, named by its ECLI, and an edge to each one that it cites.

        With `legislation`, cited acts and provisions are nodes too, named by their IRIs. Needs
        networkx.
        """
        return network_of(self._held, legislation=legislation)

    def find_citations(self, text: str, *, date: datetime.date | None = None) -> list[Citation]:
        """As `ecli_ld.find_citations`, with this repository's IRIs, own laws and decisions."""
        collection = self._held
        return citations_in(text, date, collection.scheme(), collection.site, collection.records)

    @property
    def _held(self) -> Collection:
        if self._collection is None:
            raise StoreError("this repository has been closed; open it again")
        return self._collection

    def _entry(self, name: str | Ecli | Decision) -> Entry:
        text = name.ecli if isinstance(name, Decision) else str(name)
        ecli = Ecli.parse(text.removeprefix(f"{self.base_url}/"))
        entry = self._held.records.decisions.current(ecli)
        if entry is None or entry.withdrawn:
            raise NotFoundError(f"{ecli} is {'withdrawn' if entry else 'not in this repository'}")
        return entry

    def _table(self, query: str) -> tuple[list[str], list[dict[str, Any]]]:
        answer = json.loads(self._run(query, "select"))
        names, rows = answer["head"]["vars"], answer["results"]["bindings"]
        return names, [{name: python_value(row.get(name)) for name in names} for row in rows]

    def _run(self, query: str, form: Form) -> bytes:
        collection = self._held
        media_type = "application/n-triples" if form == "graph" else _JSON
        asked = Query(query, {form: media_type})
        try:
            return collection.graph_guard.ask(lambda: collection.queries.run(asked)).body
        except QueryError as error:
            if error.cause == "format":
                remedy = f"run this form of query with {_METHODS[str(error)]}"
                raise InputError(remedy, "query") from None
            failure = StoreError if error.cause in ("away", "gateway") else InputError
            raise failure(str(error)) from None


def find_citations(
    text: str, *, date: datetime.date | None = None, base_url: str | None = None
) -> list[Citation]:
    """The legislation and case law that a Bulgarian text cites, in the order of the text.

    `date` is the text's own, and tells successive laws of one name apart; without it, the date in
    the text's heading is used. `base_url` starts the IRIs of Bulgarian laws.
    """
    settings = load_settings(None, {"base_url": base_url})
    scheme = EliScheme(EliTemplate(settings.eli_template or DEFAULT_TEMPLATE), register_in(None))
    return citations_in(text, date, scheme, Site.of(settings), None)


def _listed(value: int | str | Iterable[int | str] | None) -> list[str]:
    if value is None:
        return []
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    return [str(value)] if is_one else [str(item) for item in value]  # type: ignore[union-attr]


def _graph_of(content: bytes) -> "rdflib.Graph":
    from rdflib import Graph

    graph = Graph(bind_namespaces="none")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph.parse(data=content, format="nt")
