"""On a provision's page: the links in its words, and the provisions that cite it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from markupsafe import Markup, escape

from ecli_ld.identifiers.levels import cited_as, in_order
from ecli_ld.linking.cross_references import LANGUAGE
from ecli_ld.model.eli_fields import INVERSES
from ecli_ld.model.legislation import Provision
from ecli_ld.storage.records.cross_references import LinkedWords
from ecli_ld.web.context import collection
from ecli_ld.web.pages.provision import ProvisionView
from ecli_ld.web.pages.references import labels, page_of


class Referrer(NamedTuple):
    key: str
    label: str
    part: str  # of the page's provision, if it is not cited as a whole


def with_links(view: ProvisionView, url_at: Callable[..., str]) -> Provision | None:
    """Its article with the lines as markup. `url_at` keeps a link to the act in its version."""
    records, article, act = collection().records, view.article, view.statute.law.key
    if not (article and article.level and view.language == LANGUAGE):
        return article
    spans = records.cross_references.words(act, view.held.key, article.level)
    targets = {span.target for span in spans}
    names, rows = labels(targets), records.provisions.several(targets)
    numbers = count()

    def link(target: str, words: str) -> Markup:
        row = rows.get(target)
        key = url_at(levels=tuple(row.levels.split("/"))) if row and row.law == act else target
        return Markup('<a href="{}" title="{}">{}</a>').format(page_of(key), names[target], words)

    def pieces(line: str, number: int) -> Iterator[str]:
        done = 0
        for span in _apart([span for span in spans if span.line == number]):
            yield from (line[done : span.start], link(span.target, line[span.start : span.end]))
            done = span.end
        yield line[done:]

    def marked(part: Provision) -> Provision:
        content = (
            escape("").join(pieces(item, next(numbers))) if isinstance(item, str) else marked(item)
            for item in part.content
        )
        return replace(part, content=tuple(content))

    return marked(article)


def _apart(spans: list[LinkedWords]) -> Iterator[LinkedWords]:
    """The inside of a range has no words of its own, so only its two ends are links."""
    done = 0
    for span in sorted(spans, key=lambda span: (span.start, span.end)):
        if span.start >= done:
            yield span
            done = span.end


def referrers(key: str) -> dict[str, list[Referrer]]:
    """By the inverse term, the legislation that refers to a provision or to its parts."""
    records = collection().records
    inside, level = {key}, [key]
    while level := [row.key for above in level for row in records.provisions.parts(above)]:
        inside.update(level)
    edges = [
        edge for edge in records.cross_references.leading_to(inside) if edge.source not in inside
    ]
    keys = {end for edge in edges for end in (edge.source, edge.target)}
    names, rows = labels(keys | {key}), records.provisions.several(keys | {key})

    def order(end: str) -> tuple[object, ...]:
        row = rows.get(end)
        if row is None:
            return True, end, []
        return row.law != rows[key].law, row.law, [*map(in_order, row.levels.split("/"))]

    parts: dict[tuple[str, str], list[str]] = {}
    for source, term, target in sorted(edges, key=lambda e: (order(e.source), order(e.target))):
        below = rows[target].levels.split("/")[rows[key].levels.count("/") + 1 :]
        parts.setdefault((INVERSES[term], source), []).append(cited_as(tuple(below)))
    found: dict[str, list[Referrer]] = {}
    for (term, source), cited in parts.items():
        part = "; ".join(cited) if all(cited) else ""
        found.setdefault(term, []).append(Referrer(source, names[source], part))
    return found
