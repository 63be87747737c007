"""Dates as Bulgarians write them."""

import re
from datetime import date

from ecli_ld.errors import InputError, quoted

_NAMES = (
    "януари февруари март април май юни юли август септември октомври ноември декември",
    "january february march april may june july august september october november december",
)
MONTHS = {name: month for names in _NAMES for month, name in enumerate(names.split(), 1)}
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")

# "г." and "год." stand for "година", year.
_END = (
    r"\s*(?:г|год|година)?\.?,?"
    r"(?:(?:t|\s+)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]m|ч\.?)?)?\s*(?:z|utc|[+-]\d\d:?\d\d)?"
)
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_END}", re.A)
_YEAR_LAST = re.compile(rf"(\d\d?)\s*([-/.])\s*(\d\d?)\s*\2\s*(\d{{4}}){_END}", re.A)
# "1-ви", "2-ри", "7-ми" and "5-ти" are ordinals.
_DAY = r"(?P<day>\d\d?)(?:-?(?:ви|ри|ти|ми|st|nd|rd|th))?"
_MONTH = r"(?P<month>[a-zа-я]+)"
_IN_WORDS = (
    re.compile(rf"{_DAY}[\s.-]*{_MONTH}[\s.,-]*(?P<year>\d{{4}}){_END}", re.A),
    re.compile(rf"{_MONTH}\.?\s+{_DAY},?\s+(?P<year>\d{{4}}){_END}", re.A),
)
_REMEDY = "write it as 2014-10-23 or 23.10.2014"


def parse_date(text: str) -> date:
    """The day that `text` names. Where it could name two, it is refused."""
    try:
        return date(*_numbers(" ".join(text.casefold().split())))
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}; {_REMEDY}", "date") from None
    except ValueError:
        raise InputError(
            f"{quoted(text)} is not a day of the calendar; {_REMEDY}", "date"
        ) from None


def _numbers(text: str) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        return int(match[1]), int(match[3]), int(match[4])
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        # With dots the day comes first everywhere. With slashes it depends on the computer.
        if match[2] == "." or first > 12 or first == second:
            return year, second, first
        if second > 12:
            return year, first, second
        raise InputError("has a day and a month that could be swapped")
    for pattern in _IN_WORDS:
        if (match := pattern.fullmatch(text)) and (month := _month(match["month"])):
            return int(match["year"]), month, int(match["day"])
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        raise InputError("looks like a spreadsheet's count of days, saved without its date format")
    if re.fullmatch(rf"\d\d?[-/.]\w+[-/.]\d\d{_END}", text):
        raise InputError("has a year of only two digits")
    raise InputError("is not a date")


def _month(word: str) -> int | None:
    if word in _ROMAN:
        return _ROMAN.index(word) + 1
    return next((n for name, n in MONTHS.items() if len(word) > 2 and name.startswith(word)), None)
