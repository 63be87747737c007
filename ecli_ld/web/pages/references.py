"""A decision's links on a page: what it cites, who cites it, and how each is named."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import urlencode

from flask import g, request
from werkzeug.exceptions import BadRequest

from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry, Links
from ecli_ld.web.context import address, collection
from ecli_ld.web.pages.targets import targets

PAGE = 25
_CYRILLIC = re.compile("[а-яА-Я]")


class Cited(NamedTuple):
    key: str
    iri: str
    url: str
    label: str
    provisions: list["Cited"]


class Citers(NamedTuple):
    total: int
    by_year: dict[int, int]
    entries: list[Entry]
    more: bool
    in_opinion: set[int]  # the places in `entries` of those that cite it only in an opinion


class Ranked(NamedTuple):
    url: str
    label: str
    language: str
    decisions: int


def page_of(key: str) -> str:
    """Where this site shows a link's target. What is not ours is shown by its IRI."""
    return _page_of(collection().site.base, key)


@lru_cache(maxsize=20_000)
def _page_of(base: str, key: str) -> str:
    if key.startswith("/"):
        return address(base, key)
    return f"{address(base, '/resource')}?{urlencode({'uri': key})}"


def page_start() -> Decision | None:
    """The decision after which a list goes on."""
    if "after" not in request.args:
        return None
    try:
        entry = collection().records.decisions.get(Ecli.parse(request.args["after"]))
    except InputError:
        entry = None
    if entry is None:
        raise BadRequest("The parameter `after` must be the ECLI of a decision held here.")
    return entry.decision


def citers(key: str) -> Citers:
    records = collection().records
    by_year = records.tallies.by_year("target", key)
    entries = records.links.citing(key, page_start(), PAGE + 1) if by_year else []
    in_opinion = {n for n, entry in enumerate(entries) if entry.links.only_in_opinion(key)}
    return Citers(sum(by_year.values()), by_year, entries[:PAGE], len(entries) > PAGE, in_opinion)


def labels(keys: Iterable[str]) -> dict[str, str]:
    named = targets(keys)
    # A code that replaced another often has its name.
    uses = Counter(target.label for target in named.values())
    found = {
        key: f"{label} ({year} г.)" if year and uses[label] > 1 else label
        for key, (label, year, *_) in named.items()
    }
    return found | {key: decision.title for key, decision in decisions_among(named).items()}


def decisions_among(keys: Iterable[str]) -> dict[str, Decision]:
    """The targets that are decisions held here. Each is looked up once in a request."""
    seen: dict[str, Entry | None] = g.setdefault("cited_decisions", {})
    wanted = {key[1:].upper(): key for key in keys if key.startswith("/ECLI:")}
    if new := wanted.keys() - seen.keys():
        seen |= dict.fromkeys(new) | collection().records.decisions.several(new)
    return {key: entry.decision for ecli, key in wanted.items() if (entry := seen[ecli])}


def cited(links: Links) -> dict[str, list[Cited]]:
    """Legislation, each law with its provisions, and case law."""
    site, provisions, wholes = collection().site, defaultdict(list), []
    for key, target in targets(links.targets).items():
        if target.part:
            provisions[target.part.law].append((target.part.order, key, target.part.label))
        else:
            wholes.append(key)

    def item(key: str, label: str, parts: list[Cited]) -> Cited:
        return Cited(key, site.resolve(key).value, _page_of(site.base, key), label, parts)

    groups: dict[str, list[Cited]] = {"legislation": [], "case law": []}
    for key, label in labels(wholes).items():
        own = [item(part, name, []) for _, part, name in sorted(provisions[key])]
        groups["case law" if is_case_law(key) else "legislation"].append(item(key, label, own))
    groups["legislation"].sort(key=lambda law: (-len(law.provisions), law.label))
    return groups


def is_case_law(key: str) -> bool:
    return key.startswith(("/ECLI:", RESOLVER)) or "/resource/case/" in key


def most_cited_laws() -> list[tuple[str, int]]:
    """Our own laws that are cited, each with the number of decisions that cite it."""
    records = collection().records
    counts = records.tallies.of("target", (key for key, _ in records.laws.dated(0, 10**9)))
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))


def ranked(counts: Sequence[tuple[str, int]]) -> list[Ranked]:
    names = labels(key for key, _ in counts)
    return [Ranked(page_of(key), names[key], language_of(names[key]), n) for key, n in counts]


def title_language(decision: Decision) -> str:
    return next((LANGUAGES[code].tag for code in decision.titles), "")


def language_of(label: str) -> str:
    """Labels that we make are Bulgarian. Another publisher's is of an unknown language."""
    return "bg" if _CYRILLIC.search(label) else ""
