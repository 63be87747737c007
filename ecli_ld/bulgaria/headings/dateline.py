"""The decision's title, and what follows it: "РЕШЕНИЕ № 848, гр. Бургас, 10.08.2022 г."."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from ecli_ld.bulgaria.courts import seat_adjectives
from ecli_ld.bulgaria.dates import DATE_IN_WORDS, parse_date
from ecli_ld.bulgaria.headings.tidying import spaced
from ecli_ld.bulgaria.kinds import act_kinds
from ecli_ld.errors import InputError

# "г." and "год." stand for "година", year.
_YEAR_WORD = r"(?:\s?(?:година|год|г)\b\.?)?"
_IN_FIGURES = r"\d\d?\s?[./-]\s?(?:\d\d?|[ivxіх]{1,4})\s?[./,-]{1,2}\s?\d{4}|\d{4}-\d\d-\d\d"
DATE = re.compile(rf"(?<![\d.])(?P<date>{_IN_FIGURES}|{DATE_IN_WORDS})(?!\d){_YEAR_WORD}", re.I)
# A form with boxes: "Номер 12 Година 2019, 05.03. Град Пловдив".
_DAY_ALONE = re.compile(r"(\d\d?)\s?\.\s?(\d\d)(?![.,]?\d)")
_YEAR_ALONE = re.compile(rf"((?:19|20)\d\d)(?!\d){_YEAR_WORD}", re.I)
NUMBER_SIGN = r"(?:№|\bN[oоº°]?\.?(?![a-z])|\bномер|\bном\.)\s?:?"
# Some courts put the bench's numeral or a letter in it: "IV-45", "12а".
_NUMBER = re.compile(
    r"\s*(?P<number>(?:[IVXІХ]{1,4}\s?[-–]\s?|[А-ЯA-Z]{1,2}-)?\d{1,9}(?:-\d{1,4}|-?[а-вА-В]\b)?)"
    r"(?!\d)"
)
_OF_YEAR = re.compile(rf"/(?:19|20)\d\d{_YEAR_WORD}(?=\n(?:гр|София))")
_SIGN = re.compile(rf"(?:рег\.\s?)?{NUMBER_SIGN}", re.I)
_FILLER = re.compile(r"[\s,.;:/()–—-]+|(?:от|дата|година|год|г)\b", re.I)
_HEARING_FOLLOWS = re.compile(r",? в (?:\w+ ){1,2}заседание")


@dataclass(slots=True)
class Dateline:
    end: int
    number: str | None = None
    dates: list[datetime.date] = field(default_factory=list)
    town: str | None = None
    garbled: str | None = None  # figures that are neither the number nor a date


@cache
def title_pattern() -> re.Pattern[str]:
    """The name of a kind of act, where it is a title and not a word in a sentence."""
    names = sorted((kind.name_bg for kind in act_kinds().values()), key=len, reverse=True)
    kinds = "|".join(map(spaced, names))
    return re.compile(
        rf"""
        (?: ^(?:\d{{1,3}}\ |Вид\ )? | (?<!\w)(?=[А-Я]{{5}}) )   # starts a line, or is in capitals
        (?i:(?:неприсъствено|допълнително|частично)\s?)?        # in default, further, partial
        (?P<kind>(?i:{kinds}))(?![^\W\dN])
        (?i:\s(?:за\ (?:незабавно\ )?изпълнение[^\d№]{{0,90}}?)?  # an order for payment
            по\ чл\.\s?\d+\w?(?:,?\ ал\.\s?\d+)?\ (?:от\ )?\w?[ПЗ]К)?  # under an article of a code
        """,
        re.M | re.X,
    )


@cache
def towns() -> str:
    """A pattern for the seats of courts. "Бяла" is not the start of "Бяла Слатина"."""
    names = sorted(seat_adjectives(), key=len, reverse=True)
    return "|".join(
        name.replace(" ", r"\s?") + (r"(?!\s?Сл)" if name == "Бяла" else "") for name in names
    )


@cache
def _place() -> re.Pattern[str]:
    # "гр." is "town of". An anonymiser may have left only the town's initials.
    return re.compile(
        rf"(?i:(?:гр\b\.?|град\b)?[\s:]*(?P<town>{towns()})(?![а-я]))"
        r"|(?i:гр\b\.?|град\b)[ :]*(?:[А-Я][а-я]{0,3}\.(?: ?[А-Я][а-я]*\b\.?(?=[,\n]))?|\*+)?"
        r"|\[населено място\]|[А-Я]\.(?=,)"
    )


def read_dateline(text: str, start: int) -> Dateline:
    """Take numbers, dates and places, in any order, up to the first word that is none of them."""
    line = Dateline(start)
    day = year = None
    while line.end < len(text):
        at = line.end
        if match := DATE.match(text, at):
            if _HEARING_FOLLOWS.match(text, match.end()):
                break
            if when := day_of(match):
                line.dates.append(when)
            else:
                line.garbled = match[0]
        elif match := _SIGN.match(text, at):
            number = _number_at(text, match.end())
            if number and line.number:
                break
            if number:
                match, line.number = number, _spelling(number)
        elif not day and (match := _DAY_ALONE.match(text, at)):
            day = match[0]
        elif line.number and (match := _OF_YEAR.match(text, at)):
            pass  # an interpretative judgment takes its case's number and year: "№ 1/2013"
        elif not year and (line.number or day or _labelled(text, at)) and _is_year(text, at):
            match, year = _YEAR_ALONE.match(text, at), text[at : at + 4]
        elif not line.number and not text[start:at].strip() and (match := _number_at(text, at)):
            line.number = _spelling(match)
        elif match := _place().match(text, at):
            line.town = line.town or match["town"]
        else:
            match = _FILLER.match(text, at)
        if match is None:
            if text[at].isdigit():
                line.garbled = text[at : at + 20].partition("\n")[0]
            break
        line.end = match.end()
    _add_parts(line, day, year)
    return line


def day_of(match: re.Match[str]) -> datetime.date | None:
    # In a Bulgarian court's text the day comes first, whatever stands between the figures.
    text = match["date"]
    if not match["month"] and not re.match(r"\d{4}", text):
        text = re.sub(r"\s?[./,-]+\s?", ".", text)
    with suppress(InputError):
        return parse_date(text)
    return None


def _add_parts(line: Dateline, day: str | None, year: str | None) -> None:
    if day and year:
        try:
            line.dates.append(parse_date(f"{day}.{year}"))
        except InputError:
            line.garbled = f"{day}.{year}"
    elif line.dates and (day or (year and int(year) != line.dates[0].year)):
        line.garbled = day or year


def _number_at(text: str, at: int) -> re.Match[str] | None:
    """The decision's number, unless its place is blank and these figures start the date."""
    match = _NUMBER.match(text, at)
    start = match.start("number") if match else at
    return None if DATE.match(text, start) or _DAY_ALONE.match(text, start) else match


def _spelling(match: re.Match[str]) -> str:
    return re.sub(r"\s?[-–]\s?", "-", match["number"])


def _is_year(text: str, at: int) -> bool:
    return bool(_YEAR_ALONE.match(text, at))


def _labelled(text: str, at: int) -> bool:
    return text[max(0, at - 9) : at].rstrip(" :\n").casefold().endswith("година")
