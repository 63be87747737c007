"""One decision among the other items of the State Gazette (Държавен вестник).

An item ends with its signature and the printer's number. A file cut from the printed issue may
run on into the next items, and may have pieces of a neighbouring column in its midst.
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from ecli_ld.bulgaria.layout import GAZETTE_HEAD, Edit, gazette_heads
from ecli_ld.model.document import Defect
from ecli_ld.readers.structure.formulas import spaced

_KIND = r"(?:Тълкувателно решение|Решение|Определение|Разпореждане|Постановление)"
_CONTENTS_LINE = re.compile(rf"({_KIND} № ?\S+) от \d\d? \w+ \d{{4}} г\.[^\n]{{0,400}}\n")
# Where the law in question was promulgated. The editors copy it from the reasons.
_NOTE = re.compile(r"\((?:[Оо]бн|ДВ)[^\n]{0,3000}\n")
_BANNER = re.compile(
    r"(?m)^(?:Държавен вестник\n)?[^\n]{0,80}брой: \d+, от дата [^\n]{0,200}стр\. ?\d+\n"
)
_CASE = re.compile(r"по [^\n№]{3,40}№ ?\d+ от \d{4} г\.\s")
_BENCH = re.compile(r"в\s+състав")
_ENTITY = re.compile(r"&[a-z]{2,8};")

_NAME = (
    rf"(?:[А-Я][а-я]{{0,3}}\. ?|[А-Я](?:[а-я]|[-\xad] ?[А-Яа-я]){{1,40}},?(?:\s|\Z)"
    rf"|(?:и|{GAZETTE_HEAD})\s)"
)
# After "president", "judge" or "rapporteur". The bench in a heading is "в състав: председател:".
_SIGNED = re.compile(
    r":(?:(?<=Председател:)|(?<=П редседател:)|(?<=[.а] председател:)|(?<=[Сс]ъди[яи]:)"
    rf"|(?<=докладчик:))\s{_NAME}{{1,40}}"
)
_ITEM_NUMBER = re.compile(r"\d{1,6}(?=\s|\Z)")
_RULED = re.compile(rf"{spaced('РЕШИ', 'ОПРЕДЕЛИ', 'РАЗПОРЕДИ')} ?:")
_NEXT_DECISION = re.compile(r"(?:РЕШЕНИЕ|ОПРЕДЕЛЕНИЕ) № ?\d+\sот \d\d? \w+ \d{4} г\.\sпо ")

# The heads of the Gazette's sections, which name the body whose items follow.
_BODIES = (
    "ПРЕЗИДЕНТ НА РЕПУБЛИКАТА|НАРОДНО СЪБРАНИЕ|МИНИСТЕРСКИ СЪВЕТ|МИНИСТЕРСТВА И ДРУГИ ВЕДОМСТВА"
    "|ЦЕНТРАЛНА ИЗБИРАТЕЛНА КОМИСИЯ"
)
_SECTION = re.compile(rf"(?:ОФИЦИАЛЕН\sРАЗДЕЛ|{_BODIES})(?:\s|\Z)")
_NEXT_SECTION = re.compile(
    r"НЕОФИЦИАЛЕН\sРАЗДЕЛ|РАЗДЕЛ ДЪРЖАВНИ ВЕДОМСТВА"
    rf"|(?:{_BODIES}|МИНИСТЕРСТВО НА)[А-Я, ]{{0,120}} (?:УКАЗ|ЗАПОВЕД|ПОСТАНОВЛЕНИЕ|НАРЕДБА) №"
)
_LAST_HEAD = re.compile(r"\s(?:[А-Я]{4,},? )(?:[А-Я]+,? ){0,12}[А-Я]{3,}\s*\Z")
# The table of contents on the first page: a body, and its items, each ticked and with its page.
_TICK = "\uf0fc"
_ENTRY = re.compile(rf"{_TICK}[^{_TICK}]{{0,1200}}?[^\s№] \d{{1,3}}(?:\s(?=[{_TICK}А-Я])|\s?\Z)")
_BODY = re.compile(
    r"(?s).*\b(?=(?:Министерство|Министерски съвет|Народно събрание|Президент на|Конституционен"
    r"|Върховен|Висш|Комисия|Агенция|Централна|Българска народна|Национална|Държавна|Сметна) "
    r"[^.;:„“]*\Z)"
)
# How a decree of the President and an act of Parliament end, and how other officials sign.
_DECREED = re.compile(rf"{spaced('ПОСТАНОВЯВАМ')} ?:|Изпълнението на указа|Издаден в София на")
_ADOPTED = re.compile(r"(?:Законът е приет|Решението е прието) от [^„“]{10,120}подпе")
_OTHERS_SIGN = re.compile(
    r"(?:Министър|-председател|директор|Управител): [А-Я]|(?:[а-я]{2}\.|г\.|…) \d{4,5}\Z"
)
_CLOSE = 2500  # characters at the end in which those are looked for
# Before a running head: an item's number, or the words that lead up to another court's ruling.
_ITEM_ENDED = re.compile(r"(?:[а-я]{5}|\.{3}) (?!19\d\d|20\d\d)\d{3,5}\s\Z")
_LEADS_TO_RULING = re.compile(r"съображения[^„“]{0,150}\sсъд\s\Z")
# A word's first half, run into the capital with which the next column starts.
_SEAM = re.compile(r"(?s).* [а-я]+(?:\xad ?)?(?=[А-Я][а-я]+ )")
_COLUMN = 4000
# Few pages of a decision go without "court", "constitution", "appeal", "challenge" or "request".
_COURT_WORDS = re.compile(r"(?i)\b(?:съд(?!ърж|ов)|жалб|оспор|искан)|конституци")
_SOME_PAGE = 1000  # characters; fewer may lack those words by chance
_SENTENCE_ENDED = re.compile(r"[а-я]{5}\.\s\Z")
_PAGE = re.compile(r"СТР\.\s*(\d+)")


class Item(NamedTuple):
    edits: list[Edit]  # they leave only the decision
    defects: list[Defect]
    in_columns: bool  # from the printed issue, where words are broken at the ends of lines


def read_gazette(text: str) -> Item | None:
    """None for a text that is not from the Gazette."""
    heads = gazette_heads(text)
    front, defects = _front(text)
    if not heads and not front:
        return None
    start = front[1] if front else 0
    end, at_end = _end(text, start)
    if "cut-short" in at_end:
        end, at_end = _without_other_pages(text, [h for h in heads if start < h[0]], end, at_end)
    pieces = list(_other_columns(text, [head for head in heads if start < head[0] < end]))
    within = [
        *pieces,
        *_contents(text, start, end),
        *((first, last + text.startswith(" ", last), "") for first, last, _ in heads),
        *((*m.span(), html.unescape(m[0])) for m in _ENTITY.finditer(text, start, end)),
        *_item_numbers(text, start, end),
    ]
    edits = [
        *([front] if front else []),
        (end, len(text), ""),
        *((first, min(last, end), words) for first, last, words in within if first < end),
    ]
    if any(first == last for first, last, _ in pieces):
        defects.append("foreign")
    return Item(edits, [*defects, *at_end], not _BANNER.search(text, 0, 4000))


def _front(text: str) -> tuple[Edit | None, list[Defect]]:
    """The line of contents goes if the court's own title follows, and otherwise stands for it."""
    line = _CONTENTS_LINE.match(text)
    at = line.end() if line else 0
    if line and (note := _NOTE.match(text, at)):
        at = note.end()
    if banner := _BANNER.search(text, at, at + 1000):
        again = _CONTENTS_LINE.match(text, banner.end())
        titled = again and re.search(r"(?:ЕНИЕ|ЖДАНЕ)\s№", text[again.end() : again.end() + 150])
        return (0, again.end() if again and titled else banner.end(), ""), []
    if not line:
        return None, []
    if text[at : at + len(line[1]) + 1].upper().split() == line[1].upper().split():
        return (0, at, ""), []
    case = _CASE.match(text, at)
    if case and case[0].strip() in line[0]:
        return (line.end(), case.end(), ""), []
    if not any(_ITEM_NUMBER.match(text, signed.end()) for signed in _SIGNED.finditer(text)):
        return None, []
    return (line.end(), at, ""), [] if _BENCH.search(text, at, at + 600) else ["no-start"]


def _end(text: str, start: int) -> tuple[int, list[Defect]]:
    """Where the decision's own text ends."""
    ruled = _RULED.search(text, start)
    defects: list[Defect] = []
    closed = None
    for signed in _SIGNED.finditer(text, start):
        numbered = _ITEM_NUMBER.match(text, signed.end())
        if ruled and signed.start() < ruled.start():
            if numbered and _NEXT_DECISION.search(text, signed.end(), signed.end() + 300):
                closed = signed.end()
                break
            if numbered:  # the end of the item before, from a neighbouring column
                defects = ["foreign"]
        elif numbered or signed.end() == len(text):
            closed = signed.end()
            break
    goes_on = closed is not None and _goes_on(text, closed)
    limit = len(text) if closed is None or goes_on else closed
    section = _NEXT_SECTION.search(text, start, limit)
    if limit == closed and not section:
        # With no ruling before it, the signature is likely to be another item's.
        return limit, defects if ruled and ruled.start() < limit else ["foreign"]
    end, lost = _unclosed_end(text, start, section.start() if section else limit, defects)
    return end, ["foreign"] if goes_on else lost


def _item_numbers(text: str, start: int, end: int) -> Iterator[Edit]:
    """Those that stay before the end, where columns are out of order."""
    for signed in _SIGNED.finditer(text, start, end):
        if number := _ITEM_NUMBER.match(text, signed.end(), end):
            yield *number.span(), "\n"


def _goes_on(text: str, closed: int) -> bool:
    """Whether a column of the decision follows its end. Another item would have a title."""
    after = re.sub(GAZETTE_HEAD, "", text[closed : closed + 400])
    prose = re.match(r"\d+\s+(?:[А-Я]?[а-я\xad]+[,.-]?\s){4}", after)
    return bool(prose and re.search("онституционният съд|настоящият съ", text[closed:][:_COLUMN]))


def _unclosed_end(
    text: str, start: int, end: int, defects: list[Defect]
) -> tuple[int, list[Defect]]:
    """Nothing marks where another item's last words begin, so some of them may stay."""
    if head := _LAST_HEAD.search(text, max(start, end - 250), end):
        end = head.start()
    close = max(start, end - _CLOSE)
    if adopted := _ADOPTED.search(text, close, end):
        # Parliament, too, writes "РЕШИ:", and that is not the court's ruling.
        other = _RULED.search(text, close, adopted.start()) or adopted
        return other.start(), ["cut-short", "foreign"]
    if decreed := _DECREED.search(text, close, end):
        return decreed.start(), ["cut-short", "foreign"]
    last = re.sub(GAZETTE_HEAD, "", text[max(start, end - 250) : end]).rstrip()
    if any(signed.end() == len(last) for signed in _SIGNED.finditer(last)):
        return end, defects
    return end, ["cut-short", "foreign"] if _OTHERS_SIGN.search(last) else ["cut-short", *defects]


def _without_other_pages(
    text: str, heads: list[Edit], end: int, defects: list[Defect]
) -> tuple[int, list[Defect]]:
    """A decision that breaks off may be followed by pages from the midst of another item.

    They have none of a court's words. They go only if they also fail to follow the page before.
    """
    last = max((word.start() for word in _COURT_WORDS.finditer(text, 0, end)), default=end)
    for before, (first, stop, _) in zip([None, *heads], heads, strict=False):
        if first < last or end - stop < _SOME_PAGE:
            continue
        ended = _SENTENCE_ENDED.search(text, first - 10, first) and text[stop + 1].islower()
        pages = (
            _PAGE.findall(text[before[0] : before[1]] + " " + text[first:stop]) if before else []
        )
        if ended or (len(pages) == 2 and int(pages[1]) - int(pages[0]) > 2):
            return first, [*defects, "foreign"]
        defects = [*defects, "foreign"]
    return end, defects


def _other_columns(text: str, heads: list[Edit]) -> Iterator[Edit]:
    """Pieces of other items that end with a page. An empty one is there, but its start unknown."""
    page = 0
    for start, end, _ in heads:
        near = max(page, start - 200)
        if _ITEM_ENDED.search(text, max(near, start - 15), start):
            seam = _SEAM.match(text, max(page, start - _COLUMN), start)
            yield (seam.end(), end + 1, "") if seam else (start, start, "")
        elif text[end + 1 : end + 2].islower() and _LEADS_TO_RULING.search(text, near, start):
            yield start, start, ""
        page = end


def _contents(text: str, start: int, end: int) -> Iterator[Edit]:
    """The first page's table of contents, and heads of sections, that fell into the decision."""
    for head in _SECTION.finditer(text, start, end):
        # In "МИНИСТЕРСКИ СЪВЕТ, чрез …" or "ОСЪЖДА МИНИСТЕРСКИ СЪВЕТ да …" it is a party.
        beside = text[max(0, head.start() - 50) : head.end() + 50]
        if "РАЗДЕЛ" in head[0] or re.search(GAZETTE_HEAD, beside):
            yield *head.span(), ""
    at = start
    for entry in _ENTRY.finditer(text, start, end):
        body = _BODY.match(text, max(at, entry.start() - 120), entry.start())
        if body or entry.start() == at:
            follows = at > start and entry.start() - at < 120
            yield at if follows or not body else body.end(), entry.end(), ""
            at = entry.end()
