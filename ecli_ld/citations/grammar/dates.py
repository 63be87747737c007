"""Dates and years as courts write them."""

import datetime
from typing import NamedTuple

from ecli_ld.citations.grammar.tokens import Tokens

_MONTH_NAMES = "януари февруари март април май юни юли август септември октомври ноември декември"
MONTHS = {name: number for number, name in enumerate(_MONTH_NAMES.split(), 1)}
_ROMAN_NAMES = "I II III IV V VI VII VIII IX X XI XII"
_ROMAN = {name: number for number, name in enumerate(_ROMAN_NAMES.split(), 1)}
_ROMAN_LOOK_ALIKES = str.maketrans("ІХ", "IX")


class When(NamedTuple):
    year: int
    date: datetime.date | None
    stop: int


def full_year(digits: str) -> int | None:
    """A year of two or four digits. Two are read as 1945 to 2044."""
    if not (digits.isascii() and digits.isdigit()):
        return None
    if len(digits) == 2:
        return int(digits) + (1900 if int(digits) >= 45 else 2000)
    return int(digits) if len(digits) == 4 and 1878 <= int(digits) < 2100 else None


def read_date(tokens: Tokens, i: int) -> When | None:
    """Read "18.06.2014 г.", "18 юни 2014 г.", "18.VI.2014", "2014 г." or "14 г."."""
    low = tokens.low
    if not tokens.is_number(i):
        return None
    month, at = None, i
    if low[i + 1] in MONTHS:
        month, at = MONTHS[low[i + 1]], i + 2
    elif (
        len(low[i]) <= 2 and low[i + 1] in (".", "/", "-") and low[i + 3] in (".", ",", low[i + 1])
    ):
        roman = _ROMAN.get(tokens.cased[i + 2].translate(_ROMAN_LOOK_ALIKES))
        month = int(low[i + 2]) if tokens.is_number(i + 2) else roman
        at = i + 4 if month else i
    year = full_year(low[at])
    if year is None:
        return None
    try:
        date = datetime.date(year, month, int(low[i])) if month else None
    except (ValueError, OverflowError):
        date = None
    return When(year, date, after_year_word(tokens, at + 1))


def after_year_word(tokens: Tokens, i: int) -> int:
    """Pass "г." or "година" (year)."""
    if tokens.low[i] in ("г", "год"):
        # "г. о." is a civil chamber.
        return i if tokens.low[i + 1 : i + 4] == [".", "о", "."] else tokens.skip(i + 1, ".")
    return tokens.skip(i, "година")
