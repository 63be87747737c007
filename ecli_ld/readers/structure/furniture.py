"""What pages and word processors add to a decision: numbers, running heads, leaked settings."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ecli_ld.bulgaria.layout import Edit, page_numbers
from ecli_ld.readers.structure.formulas import ACT, GAP, OPINION

_PAGE = 700  # characters; marks that stand closer than this are not a page apart
_LINE_END = rf"{GAP}{{0,80}}(?=\n|\Z)"
_PAGE_WORD = r"(?:[Сс]траница|[Сс]тр\.|СТР\.|Page) ?\d{1,3}"
_PAGE_LINE = re.compile(
    rf"\n{GAP}{{0,80}}(?:[-–—] ?\d{{1,3}} ?[-–—]|{_PAGE_WORD} ?(?:от|of|/) ?\d{{1,3}}){_LINE_END}"
)
_PAGE_WITHIN = re.compile(r"Страница (\d{1,3}) от (\d{1,3})(?![\d./]) ?")
_NUMBER_LINE = re.compile(r"\n\d+(?:[.,]\d+)?\r?(?=\n)")
_NUMBER_FIRST = re.compile(rf"\s{{0,9}}\d\d?\s{{1,9}}(?={ACT})")
# The lines on which the courts' system (ЕИСС) has a judge, or a bench, sign.
_SIGNATURE = re.compile(
    r"(?:Съдия при [^\n:]{3,80}|Председател): ?_{3,}"
    r"(?:\s{1,9}(?:Членове:|(?:Съдебни з|З)аседатели:|\d\. ?_{3,}))*\s?"
)
_AFTER_SIGNATURE = re.compile(
    rf"\s*(?:\Z|{ACT}|{OPINION}|\[1\]|1 [А-Я]"
    r"|(?i:мотиви\b|особено мнение|секретар|съдебен секретар|вярно|членове|съдебни засед|[/(]))"
)
# "Решение по гр. д. № 11/2021 г. на Районен съд – Сандански, стр. 2": the act and its case.
_RUNNING_HEAD = re.compile(
    rf"\n{GAP}{{0,80}}((?i:(?:продължение (?:на|от) )?(?:решение|определение|присъда|мотиви"
    rf"|протокол)(?:то|та|те|а)? [^\n]{{0,40}}?по )[^\n]{{0,40}}№[^\n]{{3,90}}?)"
    rf"(?:[,\s–-]{{1,3}}{_PAGE_WORD}(?: от \d+)?)?(?<![,;:]){_LINE_END}"
)
# Word's settings and styles, which leak from the comments of a page that it saved as HTML.
_SETTINGS = re.compile(
    r"Normal\s+0\s+(?:\d+\s+)?(?:(?:false|true)\s+){2,4}"
    r"(?:(?:[A-Z]{2}(?:-[A-Z]{2})?|X-NONE|MicrosoftInternetExplorer\d)(?:\s+|\Z)){0,4}"
)
_STYLES = re.compile(r"/\* Style Definitions \*/(?:\s*table\.Mso\w+\s*\{[^{}]{0,2000}\})+")
_BEHAVIOURS = re.compile(r"(?:\b\w{1,3}\\:\*|\.shape) ?\{behavior:url\(#[\w#]{1,30}\);? ?\}")


def furniture(text: str) -> list[Edit]:
    patterns = [_PAGE_LINE, _SETTINGS, _STYLES, *([_BEHAVIOURS] if "{behavior:" in text else [])]
    spans = [
        *(match.span() for pattern in patterns for match in pattern.finditer(text)),
        *_page_numbers(text),
        *_pages_within(text),
        *_running_heads(text),
        *_signature_lines(text),
    ]
    if number := _NUMBER_FIRST.match(text):
        spans.append(number.span())
    return [(start, end, "") for start, end in spans]


def _page_numbers(text: str) -> list[tuple[int, int]]:
    """A number on a line of its own may also be the decision's, or a cell of a table."""
    spans = [
        (start, end)
        for start, end in page_numbers(text)
        if start > _PAGE / 2
        and len(_NUMBER_LINE.findall(text, max(0, start - 150), start + 150)) < 2
    ]
    if len(spans) == 1:
        start, end = spans[0]
        # Alone, it needs to close the text, or to have the page's signature line after it.
        if text[end:].strip() and "_" not in text[start:end]:
            return []
    # The signature line is judged by itself, since the last one is the court's.
    return [(start, text.find("\n", start + 1, end) % (end + 1)) for start, end in spans]


def _pages_within(text: str) -> list[tuple[int, int]]:
    """ "Page 2 of 5" in the midst of a line, if other pages of the five are marked too."""
    by_total = defaultdict(list)
    for match in _PAGE_WITHIN.finditer(text):
        if int(match[1]) <= int(match[2]):
            by_total[match[2]].append(match.span())
    return [span for spans in by_total.values() if len(spans) > 1 for span in spans]


def _running_heads(text: str) -> Iterator[tuple[int, int]]:
    by_words = defaultdict(list)
    for match in _RUNNING_HEAD.finditer(text):
        by_words[match[1]].append(match.span())
    for spans in by_words.values():
        if len(spans) > 1 and all(b[0] - a[1] > _PAGE for a, b in pairwise(spans)):
            yield from (span for span in spans if span[0] > _PAGE / 2)


def _signature_lines(text: str) -> Iterator[tuple[int, int]]:
    """In the text of an ЕИСС PDF they fall at the foot of the first page, or of every page."""
    for line in _SIGNATURE.finditer(text):
        if line.start() > _PAGE / 2 and not _AFTER_SIGNATURE.match(text, line.end()):
            yield line.span()
