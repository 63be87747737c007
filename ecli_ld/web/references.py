"""A decision's links on a page: what it cites, who cites it, and how each is named."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flask import request
from werkzeug.exceptions import BadRequest

from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.identifiers.levels import cited_as, in_order
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry, Links
from ecli_ld.rdf.legislation import label_of
from ecli_ld.web.context import holdings, href

PAGE = 25


@dataclass(slots=True)
class Cited:
    key: str
    label: str
    provisions: list["Cited"] = field(default_factory=list)


class Citers(NamedTuple):
    total: int
    by_year: dict[int, int]
    entries: list[Entry]
    more: bool


class Ranked(NamedTuple):
    url: str
    label: str
    language: str
    decisions: int


def page_of(key: str) -> str:
    """Where this site shows a link's target. What is not ours is shown by its IRI."""
    return href(key) if key.startswith("/") else href("/resource", uri=key)


def page_start() -> Decision | None:
    """The decision after which a list goes on."""
    if "after" not in request.args:
        return None
    try:
        entry = holdings().records.decisions.get(Ecli.parse(request.args["after"]))
    except InputError:
        entry = None
    if entry is None:
        raise BadRequest("The parameter `after` must be the ECLI of a decision held here.")
    return entry.decision


def citers(key: str) -> Citers:
    records = holdings().records
    by_year = records.tallies.by_year("target", key)
    entries = records.links.citing(key, page_start(), PAGE + 1) if by_year else []
    return Citers(sum(by_year.values()), by_year, entries[:PAGE], len(entries) > PAGE)


def labels(keys: Iterable[str]) -> dict[str, str]:
    records, keys = holdings().records, list(keys)
    decisions = records.decisions.several(
        key[1:].upper() for key in keys if key.startswith("/ECLI:")
    )
    named = records.acts.named(keys)
    found = {key: label_of(known) for key, known in named.items()}
    # A code that replaced another often has its name.
    uses = Counter(found.values())
    for key, known in named.items():
        act = known.whole or known.act
        if uses[found[key]] > 1 and act and (day := act.value("date_publication")):
            found[key] = f"{found[key]} ({day[:4]} г.)"
    found |= {f"/{entry.decision.ecli}": entry.decision.title for entry in decisions.values()}
    return {key: found.get(key) or _unheld(key) for key in keys}


def _unheld(key: str) -> str:
    source = eu_source(key)
    return source.label if source else key.removeprefix(RESOLVER)


def cited(links: Links) -> dict[str, list[Cited]]:
    """Legislation, each act with its provisions, and case law."""
    named = holdings().records.acts.named(links.targets)
    provisions: dict[str, list[tuple[object, Cited]]] = {}
    for key, known in named.items():
        if known.whole:
            order = [in_order(name) for name in known.levels]
            provisions.setdefault(known.whole.key, []).append(
                (order, Cited(key, cited_as(known.levels)))
            )
        elif (source := eu_source(key)) and source.ancestors:
            item = Cited(key, source.label.partition(" от ")[0])
            provisions.setdefault(source.ancestors[-1], []).append(((len(key), key), item))
    parts = {item.key for items in provisions.values() for _, item in items}
    groups: dict[str, list[Cited]] = {"legislation": [], "case law": []}
    for key, label in labels(key for key in links.targets if key not in parts).items():
        own = [item for _, item in sorted(provisions.get(key, []), key=lambda pair: pair[0])]  # type: ignore[arg-type, return-value]
        groups["case law" if is_case_law(key) else "legislation"].append(Cited(key, label, own))
    groups["legislation"].sort(key=lambda act: (-len(act.provisions), act.label))
    return groups


def is_case_law(key: str) -> bool:
    return key.startswith(("/ECLI:", RESOLVER)) or "/resource/case/" in key


def most_cited_acts() -> list[tuple[str, int]]:
    """Our own acts that are cited, each with the number of decisions that cite it."""
    records = holdings().records
    counts = records.tallies.of("target", (key for key, _ in records.acts.dated(0, 10**9)))
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))


def ranked(counts: Sequence[tuple[str, int]]) -> list[Ranked]:
    names = labels(key for key, _ in counts)
    return [Ranked(page_of(key), names[key], language_of(names[key]), n) for key, n in counts]


def title_language(decision: Decision) -> str:
    return next((LANGUAGES[code].tag for code in decision.titles), "")


def language_of(label: str) -> str:
    """Labels that we make are Bulgarian. Another publisher's is of an unknown language."""
    return "bg" if re.search("[а-яА-Я]", label) else ""
