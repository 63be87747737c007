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
from ecli_ld.readers.structure.formulas import OPINION, spaced

_KIND = r"(?:Тълкувателно решение|Решение|Определение|Разпореждане|Постановление)"
_CASE = r"по [^\n№]{3,40}№ ?\d+ от \d{4} г\."
_CONTENTS_LINE = re.compile(rf"({_KIND} № ?\S+ от \d\d? \w+ \d{{4}} г\.)[^\n]{{0,400}}\n")
# Where the law in question was promulgated. The editors copy it from the reasons.
_NOTE = re.compile(r"\((?:[Оо]бн|ДВ)[^\n]{0,3000}\n")
_BANNER = re.compile(
    r"(?m)^(?:Държавен вестник\n)?[^\n]{0,80}брой: \d+, от дата [^\n]{0,200}стр\. ?\d+\n"
)
_OWN_CASE = re.compile(rf"{_CASE}\s")
_COURT = re.compile(r"Конституционният|Върховният|ВЪРХОВ|Общото|[А-Я][а-я]+ият|Административ")
_ENTITY = re.compile(r"&(?:nbsp|quot|hellip|[lrb]dquo|[nm]dash|amp);")

_BREAK = r"(?:[-\xad] ?)?"
_NAME = rf"(?:[А-Я]\. ?|[А-Я](?:[а-я]|[-\xad] ?[А-Яа-я]){{1,40}},?\s|(?:и|{GAZETTE_HEAD})\s)"
_SIGNED = re.compile(
    rf":(?:(?<=Председател:)|(?<=[.а] председател:)|(?<=[Сс]ъди[яи]:)|(?<=докладчик:))"
    rf"\s(?:{_NAME}){{1,40}}"
)
_ITEM_NUMBER = re.compile(r"\d{1,6}(?=\s|\Z)")
_OPINION = re.compile(OPINION)
_RULED = re.compile(rf"(?:{spaced('РЕШИ', 'ОПРЕДЕЛИ')}) ?:")
_NEXT_DECISION = re.compile(r"(?:РЕШЕНИЕ|ОПРЕДЕЛЕНИЕ) № ?\d+\sот \d\d? \w+ \d{4} г\.\sпо ")

# The heads of the Gazette's sections: official and unofficial, and then by the issuing body.
_OFFICIAL = re.compile(r"ОФИЦИАЛЕН\sРАЗДЕЛ\s")
_UNOFFICIAL = re.compile(r"НЕОФИЦИАЛЕН\sРАЗДЕЛ|РАЗДЕЛ ДЪРЖАВНИ ВЕДОМСТВА")
_LAST_HEAD = re.compile(
    r"\s(?:ПРЕЗИДЕНТ НА|НАРОДНО СЪБРАНИЕ|МИНИСТЕР|ЦЕНТРАЛНА ИЗБ|КОНСТИТУЦИОНЕН СЪД|ВИСШ |ВЪРХОВЕН"
    r"|НАЦИОНАЛН|КОМИСИЯ|БЪЛГАРСКА|СМЕТНА)[А-Я,\s]{0,200}\Z"
)
# The table of contents on the first page: a body, and its items, each ticked and with its page.
_TICK = "\uf0fc"
_ENTRY = re.compile(rf"{_TICK}[^{_TICK}]{{0,1200}}?[^\s№] \d{{1,3}}\s(?=[{_TICK}А-Я]|\Z)")
_BODY = re.compile(
    r"(?:Министерс|Народно събрание|Президент на|Конституционен съд|Върховен|Висш|Комисия"
    r"|Централна|Българска народна|Национална|Държавна|Сметна)[^.;:„“]{0,160}\Z"
)
# How a decree of the President, an act of Parliament and a minister's order end.
_OTHERS_CLOSE = re.compile(
    rf"{spaced('ПОСТАНОВЯВАМ')} ?:|Изпълнението на указа|Издаден в София на"
    rf"|(?:Законът е приет|Решението е прието) от \d+-\w+ На{_BREAK}род{_BREAK}но"
    r"(?=[^„“]{0,80}подпе)|(?:Министър|Министър-председател|[Ии]зпълнителен директор): [А-Я]"
)
_CLOSE_LENGTH = 1500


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
    start = front[-1][1] if front else 0
    end, at_end = _end(text, start)
    edits = [
        *front,
        (end, len(text), ""),
        *_contents(text, start, end),
        *((first, last + text.startswith(" ", last), "") for first, last, _ in heads),
        *((*m.span(), html.unescape(m[0])) for m in _ENTITY.finditer(text, start, end)),
    ]
    return Item(edits, [*defects, *at_end], not _BANNER.search(text, 0, 4000))


def _front(text: str) -> tuple[list[Edit], list[Defect]]:
    """The line of contents goes if the court's own title follows, and otherwise stands for it."""
    line = _CONTENTS_LINE.match(text)
    at = line.end() if line else 0
    if line and (note := _NOTE.match(text, at)):
        at = note.end()
    if banner := _BANNER.search(text, at, at + 1000):
        again = _CONTENTS_LINE.match(text, banner.end())
        titled = again and re.search(r"(?:ЕНИЕ|ЖДАНЕ)\s№", text[again.end() : again.end() + 150])
        return [(0, again.end() if again and titled else banner.end(), "")], []
    if not line:
        return [], []
    title = r"\s+".join(map(re.escape, line[1].split()[:3]))
    if own := re.compile(rf"(?i:{title})\sот").match(text, at):
        return [(0, own.start(), "")], []
    if (case := _OWN_CASE.match(text, at)) and case[0].strip() in line[0]:
        return [(line.end(), case.end(), "")], []
    if case or _COURT.match(text, at) or not _is_closed(text):
        return [], []
    return [(line.end(), at, "")], ["no-start"]


def _is_closed(text: str) -> bool:
    return any(_ITEM_NUMBER.match(text, signed.end()) for signed in _SIGNED.finditer(text))


def _end(text: str, start: int) -> tuple[int, list[Defect]]:
    """Where the decision's own text ends."""
    section = _UNOFFICIAL.search(text, start)
    limit = section.start() if section else len(text)
    ruled = _RULED.search(text, start, limit)
    defects: list[Defect] = []
    for signed in _SIGNED.finditer(text, start, limit):
        numbered = _ITEM_NUMBER.match(text, signed.end())
        if ruled and signed.start() < ruled.start():
            if numbered and _NEXT_DECISION.search(text, signed.end(), signed.end() + 300):
                return signed.end(), defects
            if numbered:  # the end of the item before, from a neighbouring column
                defects = ["foreign"]
        elif numbered or signed.end() == limit:
            return signed.end(), defects
    if head := _LAST_HEAD.search(text, max(start, limit - 250), limit):
        limit = head.start()
    if other := _OTHERS_CLOSE.search(text, max(start, limit - _CLOSE_LENGTH), limit):
        # Nothing marks where the other item's words begin, so some of them may stay.
        return (limit if other[0][-2] == " " and ":" in other[0][:-1] else other.start()), [
            "cut-short",
            "foreign",
        ]
    return limit, defects if _is_signed(text, limit) else [*defects, "cut-short"]


def _is_signed(text: str, end: int) -> bool:
    return bool(_SIGNED.search(text[max(0, end - 200) : end] + "\n"))


def _contents(text: str, start: int, end: int) -> Iterator[Edit]:
    """The first page's table of contents, and its head, where they fell into the decision."""
    for head in _OFFICIAL.finditer(text, start, end):
        yield *head.span(), ""
    at = start
    for entry in _ENTRY.finditer(text, start, end):
        body = _BODY.search(text, max(at, entry.start() - 180), entry.start())
        if body or entry.start() == at:
            yield body.start() if body else at, entry.end(), ""
            at = entry.end()
