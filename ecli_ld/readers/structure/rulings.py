"""The titles of rulings ("РЕШИ:"), told from those that a decision only quotes or retells."""

import re
from collections.abc import Iterator

from ecli_ld.readers.structure.formulas import GAP, ORDER, RULED, is_quoted, starts_line

Span = tuple[int, int]

_IN_CAPITALS = re.compile(rf"{RULED}(?![^\W\d])({GAP}{{0,9}}[:;]|\n:)?")
_IN_SMALL = re.compile(rf"(?i)(?<!\w){RULED}{GAP}{{0,9}}:\Z")
_COLON = re.compile(r":(?:(?<=и:)|(?<=и :))")
_ALONE_IN_SMALL = re.compile(rf"\n{GAP}{{0,120}}((?i:{RULED})){GAP}{{0,80}}(?=\n)")
_ORDER = re.compile(rf"\s{{0,99}}(?:[\dIVІ]{{1,3}}[.)]\s?)?{ORDER}")
_SPACED_ORDER = re.compile(r"\s{0,99}[А-Я](?: ?[А-Я]){4}")
_LINE_END = re.compile(rf"{GAP}{{0,200}}(?:\n|\Z)")
_QUOTE_OPENS = re.compile(r'\s{0,9}[„“"«]')
# "… the court", or its name, division or bench, is the subject of its own title.
_COURT_SPEAKS = re.compile(r"(?i)(?:съд|състав|отделение|колегия|\b[ВС][КАГР]С\b)[^:]{0,80}\Z")
# "Reverses it, and instead decides:" is one ruling.
_INSTEAD = re.compile(r"(?i)вместо\s(?:него|нея|това|тях|което)[^.]{0,20}\Z")
_NEAR = 2000


def ruling_titles(text: str) -> list[Span]:
    found = sorted({*_in_capitals(text), *_in_small_letters(text)})
    return [
        (start, end)
        for start, end in found
        if not _is_quotation(text, start, end)
        and not _INSTEAD.search(text, max(0, start - 40), start)
    ]


def own_titles(text: str, earlier: Span, later: Span) -> list[Span]:
    """Which of two titles with no signature between them are the court's own.

    Mostly the earlier is retold. But a court may rule on procedure, and then decide.
    """
    introduced = [bool(_COURT_SPEAKS.search(text, max(0, s - 100), s)) for s, _ in (earlier, later)]
    verbs = {"".join(text[start:end].split())[:4].upper() for start, end in (earlier, later)}
    near = later[0] - earlier[1] < _NEAR
    set_apart = starts_line(text, earlier[0]) and not _QUOTE_OPENS.match(text, earlier[1])
    if near and set_apart and len(verbs) == 2:
        return [earlier, later]
    return [earlier] if introduced == [True, False] and (near or len(verbs) == 2) else [later]


def _in_capitals(text: str) -> Iterator[Span]:
    first = True
    for match in _IN_CAPITALS.finditer(text):
        start, end = match.span()
        if text[start - 1 : start].isupper():
            continue
        ends_line = _LINE_END.match(text, end)
        if re.search(r"(?:Я|[ВД]\s*А)\W*\Z", match[0]):
            # In the present tense the same verbs start an item: "ОПРЕДЕЛЯ:" (fixes) a sum.
            is_title = first and bool(ends_line) and starts_line(text, start)
        else:
            orders = _ORDER.match(text, end) or _SPACED_ORDER.match(text, end)
            is_title = bool(match[1] or ends_line or orders)
        if is_title:
            first = False
            yield start, end


def _in_small_letters(text: str) -> Iterator[Span]:
    for colon in _COLON.finditer(text):
        end = colon.end()
        if small := _IN_SMALL.search(text, max(0, end - 40), end):
            alone = starts_line(text, small.start()) and _LINE_END.match(text, end)
            narrated = text.endswith((" е ", " да ", " се "), 0, small.start())
            if alone or (_ORDER.match(text, end) and not narrated):
                yield small.span()
    for line in _ALONE_IN_SMALL.finditer(text):
        if line[1][-1] == "и" and _ORDER.match(text, line.end()):
            yield line.span(1)


def _is_quotation(text: str, start: int, end: int) -> bool:
    if text[start - 1 : start] in ("„", '"', "“", "«") or text[end : end + 1] in ("“", "”", '"'):
        return True
    if starts_line(text, start) and _LINE_END.match(text, end):
        return False
    return is_quoted(text, start, 200) and "“" in text[end : end + 1500].partition("„")[0]
