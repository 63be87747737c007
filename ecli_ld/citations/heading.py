"""What a decision says about itself at its start."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from ecli_ld.citations.dates import read_date
from ecli_ld.citations.mentions import CourtName, Mention, Ruling
from ecli_ld.citations.tokens import Tokens

_KINDS = ("РЕШЕНИЕ", "ОПРЕДЕЛЕНИЕ", "ПРИСЪДА", "РАЗПОРЕЖДАНЕ", "ПОСТАНОВЛЕНИЕ", "МОТИВИ")
# In capitals, which may be spaced out; or on a line with nothing but the number.
_TITLE = re.compile(
    "|".join(r"\s{0,3}".join(kind) for kind in _KINDS)
    + rf"|^(?:{'|'.join(map(str.title, _KINDS))})(?=[ \xa0]*(?:№[ \xa0]*\d+[ \xa0]*)?\r?\n)"
    # The Gazette's web edition puts it after the page, and a court's register before "Номер".
    + r"|стр\.\d+\s+(?:Решение|Определение)|Вид\s+(?:Решение|Определение)",
    re.MULTILINE,
)
_NUMBER = re.compile(r"\s{0,9}(?:№|Номер)\s{0,9}([0-9]{1,8})")
_REACH = 400  # characters before the title, and tokens after it


class Heading(NamedTuple):
    number: str | None = None
    date: datetime.date | None = None
    court: str | None = None
    stop: int = 0  # the token after the title and number


def read_heading(tokens: Tokens, mentions: Sequence[Mention]) -> Heading:
    title = _TITLE.search(tokens.text, 0, _REACH)
    if title is None:
        return Heading()
    number = _NUMBER.match(tokens.text, title.end())
    end = (number or title).end()
    stop = next((i for i in range(tokens.count) if tokens.start(i) >= end), tokens.count)
    dates = (read_date(tokens, i) for i in range(stop, min(stop + 20, tokens.count)))
    named = (
        mention.codes if isinstance(mention, CourtName) else mention.courts
        for mention in mentions[:12]
        if isinstance(mention, CourtName | Ruling) and mention.first < stop + _REACH
    )
    return Heading(
        number[1].lstrip("0") if number else None,
        next((when.date for when in dates if when and when.date), None),
        next((codes[0] for codes in named if len(codes) == 1), None),
        stop,
    )
