"""A search as it is asked for, in the same words over HTTP, in a command and from Python."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from ecli_ld.bulgaria.courts import find_court
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds, find_act_kind, find_case_kind
from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import InputError, quoted
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.search import FACETS, ORDERS, Clause, Criteria, Order
from ecli_ld.search.clauses import LONGEST, ClauseReader

DEEPEST = 10_000  # results that paging reaches; ranking keeps all those before a page in memory
_MOST_VALUES = 200  # of one filter
_FOREIGN_COURT = re.compile("[A-Z]{2}-[A-Z][A-Z0-9]{0,6}")
_YEARS = re.compile(r"([12][0-9]{3})(?:\s*[-–]\s*([12][0-9]{3}))?")


@dataclass(frozen=True, slots=True)
class SearchRequest:
    typed: str
    criteria: Criteria
    sort: Order

    @property
    def is_ranked(self) -> bool:
        """Without words, every result is as relevant as the next."""
        return any(clause.stems and not clause.excluded for clause in self.criteria.clauses)

    @property
    def order(self) -> Order:
        return "newest" if self.sort == "relevance" and not self.is_ranked else self.sort


def read_request(
    collection: Collection,
    typed: str,
    filters: Mapping[str, Iterable[str]],
    sort: str | None = None,
) -> SearchRequest:
    """An `InputError` names the parameter at fault in its `field`."""

    def is_found(clause: Clause) -> bool:
        return collection.search.find(Criteria((clause,)), "newest", 0, 1).total > 0

    reader = ClauseReader(collection.scheme(), collection.records, is_found)
    clauses = reader.read(typed)
    readers: dict[str, Callable[[str], Iterable[str]]] = {
        "court": _court,
        "year": _years,
        "act_kind": lambda name: [name if name in act_kinds() else find_act_kind(name).key],
        "case_kind": lambda name: [name if name in case_kinds() else find_case_kind(name).key],
        "cites": lambda name: _targets(collection, reader, name),
    }
    chosen = {}
    for facet in FACETS:
        try:
            if values := _values(facet, filters.get(facet, ()), readers[facet]):
                chosen[facet] = values
        except InputError as error:
            raise InputError(str(error), facet) from None
    order = next((name for name in ORDERS if name == (sort or "relevance")), None)
    if order is None:
        raise InputError(f"{quoted(str(sort))} is not an order; use {', '.join(ORDERS)}", "sort")
    return SearchRequest(typed.strip(), Criteria(clauses, chosen), order)


def _values(
    facet: str, given: Iterable[str], read: Callable[[str], Iterable[str]]
) -> tuple[str, ...]:
    # A citation has commas of its own, so only a list of IRIs is split, and at the start of each.
    comma = r",(?=/eli/|/ECLI:|https?://)" if facet == "cites" else ","
    names = [name.strip() for value in given for name in re.split(comma, value) if name.strip()]
    if len(names) > _MOST_VALUES or any(len(n) > LONGEST or not n.isprintable() for n in names):
        raise InputError(
            f"give at most {_MOST_VALUES} values, each one line of up to {LONGEST} characters"
        )
    return tuple(dict.fromkeys(value for name in names for value in read(name)))


def _court(name: str) -> list[str]:
    try:
        return [find_court(name).code]
    except InputError:
        if _FOREIGN_COURT.fullmatch(name.upper()):
            return [name.upper()]
        raise


def _years(text: str) -> list[str]:
    match = _YEARS.fullmatch(text)
    if match is None or not 0 <= int(match[2] or match[1]) - int(match[1]) < _MOST_VALUES:
        raise InputError(f"{quoted(text)} is not a year; write 2020, or a span such as 2015-2020")
    return [str(year) for year in range(int(match[1]), int(match[2] or match[1]) + 1)]


def _targets(collection: Collection, reader: ClauseReader, name: str) -> list[str]:
    """An IRI, a path of this site, an ECLI, or a citation in words."""
    name = name.removeprefix(collection.site.base)
    with suppress(InputError):
        ecli = Ecli.parse(name.removeprefix("/").removeprefix(RESOLVER))
        entry = collection.records.decisions.current(ecli)
        return [f"/{entry.decision.ecli}" if entry else ecli.key]
    if name.startswith(("/eli/", "http://", "https://")):
        return [name]
    clauses, _ = reader.citations(name)
    targets = [target for clause in clauses for target in clause.targets]
    targets += [f"/{clause.label}" for clause in clauses if clause.kind == "ecli"]
    if not targets:
        raise InputError(
            f"{quoted(name)} is not an act, a provision or a decision that is known here; give its "
            "IRI or ECLI, or cite it as in чл. 45 ЗЗД"
        )
    return targets
