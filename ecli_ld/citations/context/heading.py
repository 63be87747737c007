"""What a decision says about itself at its start."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from ecli_ld.citations.grammar.courts import CONSTITUTIONAL, SUPREME_ADMINISTRATIVE
from ecli_ld.citations.grammar.dates import read_date
from ecli_ld.citations.grammar.mentions import CourtName, Mention, Ruling
from ecli_ld.citations.grammar.tokens import Tokens

_KINDS = ("РЕШЕНИЕ", "ОПРЕДЕЛЕНИЕ", "ПРИСЪДА", "РАЗПОРЕЖДАНЕ", "ПОСТАНОВЛЕНИЕ", "МОТИВИ")
_SPACED = "|".join(r"\s{0,3}".join(kind) for kind in _KINDS)
_KIND = f"(?i:{'|'.join(_KINDS)})"
_TITLE = re.compile(
    rf"""
    {_SPACED}                                               # in capitals, perhaps spaced out
    | ^{_KIND}(?=[ \xa0]*(?:№[ \xa0]*\d+[ \xa0]*)?\r?\n)    # on a line with only its number
    | \A{_KIND}(?=\s№\s\d+\sот\s\d+\s[а-я][^\n]{{0,70}}\n)  # the Gazette's, on the first line
    | стр\.\d+\s+{_KIND}                                    # its web edition's, after the page
    | Вид\s+{_KIND}                                         # a field of a court's register
    | \A(?P<opinion>(?i:становище|особено\sмнение))         # a judge's separate opinion
    """,
    re.MULTILINE | re.VERBOSE,
)
_NUMBER = re.compile(r"\s{0,9}(?:№|Номер)\s{0,9}([0-9]{1,8})")
_REACH = 400  # characters before the title, and tokens after it
# The Gazette prints these two courts' decisions, and its titles name only the kind of case.
_GAZETTE_COURTS = {
    "конституционнодело": CONSTITUTIONAL,
    "кд": CONSTITUTIONAL,
    "административнодело": SUPREME_ADMINISTRATIVE,
}


class Heading(NamedTuple):
    number: str | None = None
    date: datetime.date | None = None
    court: str | None = None
    stop: int = 0  # the token after the title and number; 0 when there is no heading


def read_heading(tokens: Tokens, mentions: Sequence[Mention]) -> Heading:
    title = _TITLE.search(tokens.text, 0, _REACH)
    if title is None:
        return Heading()
    number = _NUMBER.match(tokens.text, title.end())
    end = (number or title).end()
    stop = next((i for i in range(tokens.count) if tokens.start(i) >= end), tokens.count)
    dates = (read_date(tokens, i) for i in range(stop, min(stop + 20, tokens.count)))
    return Heading(
        number[1].lstrip("0") if number else None,
        next((when.date for when in dates if when and when.date), None),
        _own_court(mentions, stop, bool(title["opinion"])),
        stop,
    )


def _own_court(mentions: Sequence[Mention], stop: int, opinion: bool) -> str | None:
    implied = None
    for mention in mentions[:12]:
        if mention.first > stop + _REACH:
            break
        if isinstance(mention, CourtName) and len(mention.codes) == 1:
            # A court named well into the text is only being talked about.
            return implied if implied and mention.first > stop + 40 else mention.codes[0]
        if isinstance(mention, Ruling) and (mention.first < stop or opinion):
            if len(mention.courts) == 1:
                return mention.courts[0]
            implied = implied or _GAZETTE_COURTS.get(mention.case_kind)
    return implied
