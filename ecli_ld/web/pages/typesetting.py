"""A decision's text as paragraphs to read: its headings marked, and its citations linked."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from markupsafe import Markup, escape

from ecli_ld.model.entry import Span
from ecli_ld.web.pages.references import page_of

Kind = Literal["plain", "heading", "ruling", "continued"]


def _spaced(*words: str) -> str:
    """Courts often set these letter by letter: Р Е Ш И."""
    return "|".join(" *".join(word.replace(" ", "")) for word in words)


# "Decided", "ruled", "ordered", "sentenced", "decreed": the operative part follows.
_RULED = _spaced("РЕШИ", "ОПРЕДЕЛИ", "РАЗПОРЕДИ", "ПРИСЪДИ", "ПОСТАНОВИ")
# The kinds of act, "motives", "dissenting opinion", "in the name of the people" and "found".
_TITLES = _spaced(
    *("РЕШЕНИЕ", "ТЪЛКУВАТЕЛНО РЕШЕНИЕ", "ОПРЕДЕЛЕНИЕ", "РАЗПОРЕЖДАНЕ", "ПРИСЪДА", "ПРОТОКОЛ"),
    *("ПОСТАНОВЛЕНИЕ", "МОТИВИ", "ОСОБЕНО МНЕНИЕ", "СТАНОВИЩЕ", "В ИМЕТО НА НАРОДА", "УСТАНОВИ"),
)
_RULING = re.compile(rf"\s*(?:{_RULED}) *:?\s*")
_HEADING = re.compile(rf"\s*(?:{_TITLES}) *:?(?: *№.{{1,60}})?\s*|\s*№ *\d+\s*")
_RULING_WITHIN = re.compile(rf"(?:{_RULED}) *:")
# A full stop after a whole word or a bracket, and so not after "чл.", "г." or an initial.
_SENTENCE_END = re.compile(
    r"\.(?:(?<=[а-яa-z]{5}\.)|(?<=[А-Я]{3}\.)|(?<=[)“”]\.)) +(?=[А-ЯA-Z][а-яa-z ])"
)
_TOO_LONG = 2500  # characters; a longer line has lost its paragraphs on the way
_COMFORTABLE = 700


class Paragraph(NamedTuple):
    kind: Kind  # "continued" starts at a break that is ours, and not the court's
    content: Markup


def paragraphs(text: str, linked: Iterable[Span]) -> list[Paragraph]:
    spans = sorted(linked)
    urls = {target: escape(page_of(target)) for target in {span.target for span in spans}}
    return [
        Paragraph(kind, _linked(text, start, end, spans, urls))
        for kind, start, end in _pieces(text, spans)
        if text[start:end].strip()
    ]


def _pieces(text: str, spans: list[Span]) -> Iterator[tuple[Kind, int, int]]:
    for line in re.finditer(".+", text):
        start, end = line.span()
        if _RULING.fullmatch(line[0]):
            yield "ruling", start, end
        elif _HEADING.fullmatch(line[0]):
            yield "heading", start, end
        else:
            for ruling in _RULING_WITHIN.finditer(text, start, end):
                if text[ruling.start() - 1 : ruling.start()].strip():
                    continue  # the end of a longer word; a look-behind would slow the whole scan
                yield from _broken(text, start, ruling.start(), spans)
                yield "ruling", ruling.start(), ruling.end()
                start = ruling.end()
            yield from _broken(text, start, end, spans)


def _broken(text: str, start: int, end: int, spans: list[Span]) -> Iterator[tuple[Kind, int, int]]:
    kind: Kind = "plain"
    if end - start > _TOO_LONG:
        for stop in _SENTENCE_END.finditer(text, start, end):
            at = stop.end()
            before = bisect_left(spans, (at,))
            in_citation = before > 0 and spans[before - 1].end > at
            if at - start >= _COMFORTABLE and not in_citation:
                yield kind, start, at
                kind, start = "continued", at
    yield kind, start, end


def _linked(text: str, start: int, end: int, spans: list[Span], urls: dict[str, Markup]) -> Markup:
    """A link ends where its paragraph does."""
    pieces = list[str]()
    for first, last, target, _ in spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))]:
        # The provisions inside a range share its span, and the first of them has the link.
        if first >= start:
            words = escape(text[first : min(last, end)])
            pieces += escape(text[start:first]), f'<a href="{urls[target]!s}">{words!s}</a>'
            start = min(last, end)
    return Markup("".join([*pieces, escape(text[start:end])]))
