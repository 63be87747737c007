"""Answering a search: the index says which decisions, and the records say what they are."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import InputError
from ecli_ld.formats.record import decision_record
from ecli_ld.formats.tables import DECISIONS, as_csv, decision_row
from ecli_ld.model.entry import Entry
from ecli_ld.model.search import FACETS
from ecli_ld.rdf.legislation import label_of
from ecli_ld.search.request import DEEPEST, SearchRequest
from ecli_ld.search.snippets import Snippet, snippet_of

_SHOWN = (
    *("ecli", "uri", "title", "court", "date", "act_kind", "act_number"),
    *("case_kind", "case_number", "case_year", "subject", "access_rights"),
)


class Found(NamedTuple):
    entry: Entry
    snippet: Snippet | None


class Choice(NamedTuple):
    """A value of a filter, and how many results have it."""

    value: str
    name_bg: str
    name_en: str
    decisions: int
    chosen: bool


@dataclass(frozen=True, slots=True)
class Results:
    total: int
    found: list[Found]


def search(
    collection: Collection,
    request: SearchRequest,
    offset: int,
    limit: int,
    *,
    snippets: bool = True,
) -> Results:
    """Call it, like all that reads the index, inside the work given to `search_guard`."""
    if offset < 0 or limit < 1:
        raise InputError("the offset must be 0 or more, and the limit 1 or more", "page")
    if offset + limit > DEEPEST:
        raise InputError(
            f"only results 1 to {DEEPEST:,} can be listed; narrow the search, as by year or court",
            "page",
        )
    criteria = request.criteria
    total, keys = collection.search.find(criteria, request.order, offset, limit)
    with collection.records.transaction():
        # The index may have decisions that came after this view of the records was taken.
        live = collection.records.decisions.several(keys)
        found = [
            Found(entry, snippet_of(collection, entry.decision, criteria) if snippets else None)
            for entry in filter(None, map(live.get, keys))
        ]
    return Results(total - len(keys) + len(found), found)


def choices(collection: Collection, request: SearchRequest) -> dict[str, list[Choice]]:
    """For each filter, its values: the latest year first, and otherwise the commonest."""
    counts, offered = collection.search.count(request.criteria), {}
    for facet in FACETS:
        counted, chosen = dict(counts[facet]), request.criteria.filters.get(facet, ())
        for value in chosen:
            if facet == "cites" and value not in counted:
                # A provision, or a law that is not among the commonest.
                alone = replace(
                    request.criteria, filters=request.criteria.filters | {facet: (value,)}
                )
                counted[value] = collection.search.find(alone, "newest", 0, 1).total
            elif facet != "year" or len(chosen) == 1:
                counted.setdefault(value, 0)
        names = _names(collection, facet, counted)
        values = sorted(counted, reverse=facet == "year")
        if facet != "year":
            values.sort(key=counted.__getitem__, reverse=True)
        offered[facet] = [
            Choice(value, *names.get(value, (value, value)), counted[value], value in chosen)
            for value in values
        ]
    return offered


def public_value(collection: Collection, value: str) -> str:
    """The index knows our own laws by their paths, and others know them by their IRIs."""
    return collection.site.base + value if value.startswith("/") else value


def results_record(
    collection: Collection, request: SearchRequest, results: Results
) -> dict[str, object]:
    """The results as plain data. `highlights` count characters (code points) of `text`."""

    def hit(entry: Entry, snippet: Snippet | None) -> dict[str, object]:
        record = decision_record(collection.site, entry)
        quoted = snippet and {"text": snippet.text, "highlights": snippet.marks}
        return {name: record[name] for name in _SHOWN} | {"snippet": quoted}

    return {
        "query": request.typed,
        "understood": [
            {
                "kind": clause.kind,
                "label": clause.label,
                "excluded": clause.excluded,
                "targets": [public_value(collection, target) for target in clause.targets],
            }
            for clause in request.criteria.clauses
        ],
        "sort": request.order,
        "total": results.total,
        "results": [hit(*found) for found in results.found],
        "facets": {
            facet: [
                {
                    "value": public_value(collection, choice.value),
                    "label": choice.name_bg,
                    "label_en": choice.name_en,
                    "count": choice.decisions,
                    "selected": choice.chosen,
                }
                for choice in offered
            ]
            for facet, offered in choices(collection, request).items()
        },
    }


def results_table(collection: Collection, results: Results) -> Iterator[bytes]:
    """As CSV, with the columns of `ecli-ld export`'s table of decisions."""
    return as_csv(DECISIONS, (decision_row(collection.site, entry) for entry, _ in results.found))


def _names(collection: Collection, facet: str, values: Iterable[str]) -> dict[str, tuple[str, str]]:
    if facet == "year":
        return {}
    if facet == "court":
        return {code: _court_names(collection, code) for code in values}
    if facet != "cites":
        kinds = act_kinds() if facet == "act_kind" else case_kinds()
        return {key: (kind.name_bg, kind.name_en) for key, kind in kinds.items()}
    named = collection.records.laws.named(values)
    labels = {key: label_of(known) or key for key, known in named.items()}
    namesakes = Counter(labels.values())
    for key, label in labels.items():
        # Successive laws have one title.
        if namesakes[label] > 1 and (year := re.search(r"/([12][0-9]{3})/", key)):
            labels[key] = f"{label} ({year[1]})"
    return {key: (label, label) for key, label in labels.items()}


def _court_names(collection: Collection, code: str) -> tuple[str, str]:
    if court := courts_by_code().get(code):
        return court.name_bg, court.name_en
    # Another country's court is known only from what its decisions call it.
    latest = collection.records.decisions.of_court(code, None, None, 1)
    said = latest[0].decision.imported if latest else None
    name = f"{said.court_names[0].text} ({code[:2]})" if said and said.court_names else code
    return name, name
