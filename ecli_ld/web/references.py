"""A decision's links on a page: anchors in its text, what it cites, and who cites it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from flask import request
from markupsafe import Markup
from werkzeug.exceptions import BadRequest

from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as, in_order
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry, Links, Mention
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
    found |= {f"/{entry.decision.ecli}": entry.decision.title for entry in decisions.values()}
    return {key: found.get(key) or key.removeprefix(RESOLVER) for key in keys}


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
        is_case = key.startswith(("/ECLI:", RESOLVER)) or "/resource/case/" in key
        own = [item for _, item in sorted(provisions.get(key, []), key=lambda pair: pair[0])]  # type: ignore[arg-type, return-value]
        groups["case law" if is_case else "legislation"].append(Cited(key, label, own))
    groups["legislation"].sort(key=lambda act: (-len(act.provisions), act.label))
    return groups


def paragraphs(text: str, mentions: Iterable[Mention]) -> Iterator[Markup]:
    """Each line of a text, with its citations as links. A link ends where its line does."""
    spans = sorted((m.citation.start, m.citation.end, m.target) for m in mentions if m.target)
    urls = {target: page_of(target) for target in {span[2] for span in spans}}
    index = start = 0
    for line in text.split("\n"):
        end, at, pieces = start + len(line), start, list[str]()
        while index < len(spans) and spans[index][0] <= end:
            first, last, target = spans[index]
            index += 1
            # The provisions inside a range share its span, and the first of them has the link.
            if at <= first < end:
                words = text[first : min(last, end)]
                pieces += text[at:first], Markup('<a href="{}">{}</a>').format(urls[target], words)
                at = min(last, end)
        if line.strip():
            yield Markup().join([*pieces, text[at:end]])
        start = end + 1
