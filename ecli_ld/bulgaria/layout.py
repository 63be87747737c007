"""Take out what page layout put into a text, and remember where everything was.

`clean` serves the search for citations in a raw text, and is too bold for words that are to be
published. For those, `readers.structure` takes the same furniture out and judges each hyphen.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

Edit = tuple[int, int, str]  # from, to, and what stands there instead

# The State Gazette's running head: "БРОЙ 51 Д Ъ Р Ж А В Е Н В Е С Т Н И К СТР. 127" (issue, page).
_GAZETTE = r"\s{0,3}".join("ДЪРЖАВЕНВЕСТНИК")
_HEAD_REST = rf"\s{{0,3}}\d[\d ]{{0,6}}\s{{0,3}}{_GAZETTE}\s{{0,3}}(?:БРОЙ|СТР\.)\s{{0,3}}\d{{1,4}}"
GAZETTE_HEAD = rf"(?:БРОЙ|СТР\.){_HEAD_REST}"
# A court's PDF puts the judge's signature line after the page number.
_SIGNATURE = r"\nСъдия при [^\n]{0,80}_{3}\r?(?=\n)"
_PAGE_NUMBER = re.compile(rf"\n(\d{{1,3}})\r?(?=\n|\Z)(?:{_SIGNATURE})?")
_AWAITS_NUMBER = re.compile(r"(?:№|§|\b(?:чл|ал|т)\.)\s*$")
_NUMBER_FOLLOWS = re.compile(r"\s*\d")
_WORD_GOES_ON = r"(?=[а-я]{2})(?!чл\.|ал\.)"
SOFT = "\xad\ufffe\x02\u200b\ufeff"  # soft hyphens, and marks with no width


def _compiled(*repairs: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in repairs]


# Each pattern starts with a literal or a small set, which the engine can search for quickly.
# Where it has a group, only the group is replaced.
_HEADS = _compiled((rf"БРОЙ{_HEAD_REST}", " "), (rf"СТР\.{_HEAD_REST}", " "))
_REPAIRS = _compiled(
    # PDFium puts this for any hyphen at the end of a line, as in "РС-Пловдив".
    ("\ufffe(?=[А-Я])", "-"),
    (rf"[{SOFT}](?:(?<=[^\W\d].)\s{{0,4}}(?:{GAZETTE_HEAD}\s{{0,4}})?(?=[^\W\d]))", ""),
    # Between digits a soft hyphen stands for a real one: "C-618/10", "чл. 5-7".
    (rf"[{SOFT}](?<=\w.)(?=\d)", "-"),
    (rf"[{SOFT}]", ""),
    (rf"-(?<=[А-Яа-я][а-я]-)\s{{1,4}}(?:{GAZETTE_HEAD}\s{{0,4}})?{_WORD_GOES_ON}", ""),
    # A line-end hyphen that outlived its line. Real ones follow по-, най-, София- and the like.
    (rf"-(?<=[А-Яа-я][а-нп-ю]-)(?<!най-){_WORD_GOES_ON}", ""),
    # A note's mark: "чл. 45[1] ЗЗД". After a letter, a raised figure is an index: "чл. 218б¹".
    (r"\[(?<=\S.)(?:\d{1,3}|[ivxl]{1,7}|\*{1,3})\]", " "),
    (r"[⁰¹²³⁴-⁹](?<=\d.)[⁰¹²³⁴-⁹]*", " "),
    (r"&(?:nbsp|quot|hellip|[lrb]dquo|ndash);", " "),
    (r"ч( )л(?=\. ?\d)", ""),
    (r"а( )л(?<!\w...)(?=\. ?\d)", ""),
    (r"чл(?<=[а-я]чл)(?=\. ?\d)", " чл"),
)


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
    numbers = [(start, end, "") for start, end in page_numbers(text)]
    return edited(text, [*gazette_heads(text), *numbers, *_found(_REPAIRS, text)])


def edited(text: str, edits: Iterable[Edit]) -> CleanText:
    """Of edits that overlap, the one that starts first is made, and then the one given first."""
    pieces, starts, shifts = [], [0], [0]
    read = written = 0
    for start, end, replacement in sorted(edits, key=lambda edit: edit[0]):
        if start >= read:
            pieces += [text[read:start], replacement]
            written += start - read + len(replacement)
            read = end
            # The last character of a replacement stands for the last one replaced.
            starts.append(written - min(len(replacement), end - start))
            shifts.append(read - written)
    pieces.append(text[read:])
    return CleanText("".join(pieces), starts, shifts)


def gazette_heads(text: str) -> list[Edit]:
    return sorted(_found(_HEADS, text))


def page_numbers(text: str) -> Iterator[tuple[int, int]]:
    """Lines that hold only the next page's number, unless a citation needs that number."""
    page = 0
    for match in _PAGE_NUMBER.finditer(text):
        if not page < int(match[1]) <= page + 2:
            continue
        awaited = _AWAITS_NUMBER.search(text, max(0, match.start() - 8), match.start())
        if not awaited or _NUMBER_FOLLOWS.match(text, match.end()):
            page = int(match[1])
            yield match.span()


def _found(repairs: list[tuple[re.Pattern[str], str]], text: str) -> list[Edit]:
    return [
        (*match.span(match.lastindex or 0), replacement)
        for pattern, replacement in repairs
        for match in pattern.finditer(text)
    ]
