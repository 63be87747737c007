"""Take out what page layout put into a text, and remember where everything was."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

# The State Gazette's running head: "БРОЙ 51 Д Ъ Р Ж А В Е Н В Е С Т Н И К СТР. 127" (issue, page).
_GAZETTE = r"\s{0,3}".join("ДЪРЖАВЕНВЕСТНИК")
_HEAD_REST = rf"\s{{0,3}}\d[\d ]{{0,6}}\s{{0,3}}{_GAZETTE}\s{{0,3}}(?:БРОЙ|СТР\.)\s{{0,3}}\d{{1,4}}"
_HEAD = rf"(?:БРОЙ|СТР\.){_HEAD_REST}"
# A court's PDF puts the judge's signature line after the page number.
_SIGNATURE = r"(?:\r?\nСъдия при [^\n]{0,80}_{3}\r?(?=\n))?"
_PAGE_NUMBER = re.compile(rf"\n(\d{{1,3}})\r?(?=\n){_SIGNATURE}")
_AWAITS_NUMBER = re.compile(r"(?:№|§|\b(?:чл|ал|т)\.)\s*$")
_NUMBER_FOLLOWS = re.compile(r"\s*\d")
_WORD_GOES_ON = r"(?=[а-я]{2})(?!чл\.|ал\.)"
_SOFT = "\xad\ufffe\x02\u200b\ufeff"

# Each pattern starts with a literal or a small set, which the engine can search for quickly.
# Where it has a group, only the group is replaced.
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"БРОЙ{_HEAD_REST}", " "),
        (rf"СТР\.{_HEAD_REST}", " "),
        # PDFium puts this for any hyphen at the end of a line, as in "РС-Пловдив".
        ("\ufffe(?=[А-Я])", "-"),
        (rf"[{_SOFT}](?:(?<=[^\W\d].)\s{{0,4}}(?:{_HEAD}\s{{0,4}})?(?=[^\W\d]))", ""),
        # Between digits a soft hyphen stands for a real one: "C-618/10", "чл. 5-7".
        (rf"[{_SOFT}](?<=\w.)(?=\d)", "-"),
        (rf"[{_SOFT}]", ""),
        (rf"-(?<=[А-Яа-я][а-я]-)\s{{1,4}}(?:{_HEAD}\s{{0,4}})?{_WORD_GOES_ON}", ""),
        # A line-end hyphen that outlived its line. Real ones follow по-, най-, София- and the like.
        (rf"-(?<=[А-Яа-я][а-нп-ю]-)(?<!най-){_WORD_GOES_ON}", ""),
        (r"&(?:nbsp|quot|hellip|[lrb]dquo|ndash);", " "),
        (r"ч( )л(?=\. ?\d)", ""),
        (r"а( )л(?<!\w...)(?=\. ?\d)", ""),
        (r"чл(?<=[а-я]чл)(?=\. ?\d)", " чл"),
    )
]


@dataclass(frozen=True, slots=True)
class CleanText:
    text: str
    _starts: list[int]  # where each unbroken run begins in `text`
    _shifts: list[int]  # and how much further on it lies in the original

    def original_span(self, start: int, end: int) -> tuple[int, int]:
        return self._original(start), self._original(end - 1) + 1

    def _original(self, offset: int) -> int:
        return offset + self._shifts[bisect_right(self._starts, offset) - 1]


def clean(text: str) -> CleanText:
    edits = [
        (match.start(match.lastindex or 0), rank, match.end(match.lastindex or 0), replacement)
        for rank, (pattern, replacement) in enumerate(_REPAIRS)
        for match in pattern.finditer(text)
    ]
    edits += [(start, 0, end, "") for start, end in _page_numbers(text)]
    pieces, starts, shifts = [], [0], [0]
    read = written = 0
    for start, _, end, replacement in sorted(edits):
        if start >= read:
            pieces += [text[read:start], replacement]
            written += start - read + len(replacement)
            read = end
            # The last character of a replacement stands for the last one replaced.
            starts.append(written - min(len(replacement), end - start))
            shifts.append(read - written)
    pieces.append(text[read:])
    return CleanText("".join(pieces), starts, shifts)


def _page_numbers(text: str) -> Iterator[tuple[int, int]]:
    """Lines that hold only the next page's number, unless a citation needs that number."""
    page = 0
    for match in _PAGE_NUMBER.finditer(text):
        if not page < int(match[1]) <= page + 2:
            continue
        awaited = _AWAITS_NUMBER.search(text, max(0, match.start() - 8), match.start())
        if not awaited or _NUMBER_FOLLOWS.match(text, match.end()):
            page = int(match[1])
            yield match.span()
