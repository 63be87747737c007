"""Dates as Bulgarians write them."""

import re
from datetime import date
from itertools import pairwise

from ecli_ld.bulgaria.sofia_time import day_in_sofia, split_zone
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
    r"(?:(?:t|\s+)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]m|ч\.?)?)?"
)
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_END}", re.A)
_YEAR_LAST = re.compile(rf"(\d\d?)\s*([-/.])\s*(\d\d?)\s*\2\s*(\d{{4}}){_END}", re.A)
# "1-ви", "2-ри", "7-ми" and "5-ти" are ordinals.
_DAY = r"(?P<day>\d\d?)(?:-?(?:ви|ри|ти|ми|st|nd|rd|th))?"
_MONTH = r"(?P<month>[a-zа-яі]+)"
_IN_WORDS = (
    re.compile(rf"{_DAY}[\s.-]*{_MONTH}[\s.,-]*(?P<year>\d{{4}}){_END}", re.A),
    re.compile(rf"{_MONTH}\.?\s+{_DAY},?\s+(?P<year>\d{{4}}){_END}", re.A),
)
_COMPACT = re.compile(r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:t\d{4,6})?", re.A)

# The stems of numerals, cardinal and ordinal: "двадесет и трети" is 23rd, "две хиляди" 2000.
_UNITS = ("първ", "втор", "трет", "четвърт", "пет", "шест", "седм", "осм", "девет", "десет")
_TEENS = ("еди", "два", "три", "четири", "пет", "шест", "седем", "осем", "девет")
_TENS = ("два", "три", "четири", "пет", "шест", "седем", "осем", "девет")
_NUMERALS = {
    **{stem: n for n, stem in enumerate(_UNITS, 1)},
    **{f"{stem}на{ten}": n for n, stem in enumerate(_TEENS, 11) for ten in ("десет", "йсет")},
    **{f"{stem}{ten}": n * 10 for n, stem in enumerate(_TENS, 2) for ten in ("десет", "йсет")},
    "хиляда": 1000,
    "деветстотин": 900,
    "двехиляди": 2000,
    "двехилядн": 2000,
}
_NUMERAL = "|".join(sorted(_NUMERALS, key=len, reverse=True)).replace("двехил", r"две\s*хил")
_SPELT = rf"(?:{_NUMERAL})[иа]?(?:\s+(?:и\s+)?(?:{_NUMERAL})[иа]?){{0,3}}\b"
YEAR_IN_WORDS = rf"(?=две\s*хил|хиляда){_SPELT}"
# "двадесет и трети октомври през две хиляди и четиринадесета"; either part may be in figures.
DATE_IN_WORDS = (
    rf"(?P<day>\d\d?|{_SPELT})(?:\s?-?\s?(?:ви|ри|ти|ми))?[\s.,]*(?:месец\s+|м\.\s*)?"
    rf"(?P<month>{_NAMES[0].replace(' ', '|')})[\s.,]*(?:през\s+|на\s+)?"
    rf"(?P<year>\d{{4}}|{YEAR_IN_WORDS})"
)
_SPELT_OUT = re.compile(DATE_IN_WORDS + _END)
_REMEDY = "write it as 2014-10-23 or 23.10.2014"


def parse_date(text: str) -> date:
    """The day that `text` names, in Sofia if it has a zone. If it could name two, it is refused."""
    try:
        written, at = split_zone(" ".join(text.casefold().split()))
        day = date(*_numbers(written))
        return day_in_sofia(day, at) if at else day
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}; {_REMEDY}", "date") from None
    except (ValueError, OverflowError):
        raise InputError(
            f"{quoted(text)} is not a day of the calendar; {_REMEDY}", "date"
        ) from None


def numeral(text: str) -> int:
    """A day or a year, in figures or in words."""
    if text.isdigit():
        return int(text)
    values = [_NUMERALS["".join(stem.split())] for stem in re.findall(_NUMERAL, text.casefold())]
    # Each word must fill a lower place than the last: "двадесет и трети", never "трети и пети".
    for higher, lower in pairwise(values):
        if higher % 10 ** len(str(lower)) or higher == 10:
            raise ValueError(text)
    return sum(values)


def _numbers(text: str) -> tuple[int, int, int]:
    if match := _COMPACT.fullmatch(text):
        return int(match[1]), int(match[2]), int(match[3])
    if match := _SPELT_OUT.fullmatch(text):
        return numeral(match["year"]), MONTHS[match["month"]], numeral(match["day"])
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
    # Typists make Roman numerals of Cyrillic letters too.
    if (roman := word.translate(str.maketrans("іх", "ix"))) in _ROMAN:
        return _ROMAN.index(roman) + 1
    return next((n for name, n in MONTHS.items() if len(word) > 2 and name.startswith(word)), None)
