"""The decision's title, and what follows it: "РЕШЕНИЕ № 848, гр. Бургас, 10.08.2022 г."."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from ecli_ld.bulgaria.courts import seat_adjectives
from ecli_ld.bulgaria.dates import DATE_IN_WORDS, MONTHS, parse_date
from ecli_ld.bulgaria.headings.spelling import mended
from ecli_ld.bulgaria.headings.tidying import spaced
from ecli_ld.bulgaria.kinds import act_kinds
from ecli_ld.errors import InputError

# "г." and "год." stand for "година", year. An anonymiser takes "годИна" for a name: "годИ.".
YEAR_WORD = r"(?:\s?(?:година|годи|год|г)\b\.?)"
_IN_FIGURES = (
    r"\d\d?\s?[./,-]{1,2}\s?(?:\d\d?|[ivxіх]{1,4})(?:\s?[./,-]{1,2}\s?|(?<=\.\d\d) )\d{4}"
    r"|\d{4}-\d\d-\d\d"
)
DATE = re.compile(
    rf"(?<!\d)(?<!\d\.)(?P<date>{_IN_FIGURES}|{DATE_IN_WORDS})(?!\d){YEAR_WORD}?", re.I
)
_MISSPELT_DATE = re.compile(rf"\d\d? [а-я]{{5,10}} \d{{4}}{YEAR_WORD}?", re.I)
_SHORT_YEAR = re.compile(rf"(\d\d?\.\d\d\.)(\d\d){YEAR_WORD}", re.I)
# A form with boxes: "Номер 12 Година 2019, 05.03. Град Пловдив".
_MONTH_NAMES = "|".join(MONTHS)
_DAY_ALONE = re.compile(rf"\d\d?(?:\s?\.\s?\d\d(?![.,]?\d)|\s?(?:{_MONTH_NAMES}))", re.I)
# With the month, it is what is left of a date whose day was to be written in by hand.
_YEAR_ALONE = re.compile(
    rf"(?:(?P<month>\d\d)\s?\.\s?)?(?P<year>(?:19|20)\d\d)(?!\d)(?P<word>{YEAR_WORD})?", re.I
)
# The boxes of the courts' system in 2020, with nothing between them: "Номер 1205.03.2020 г.Град".
_RUN_TOGETHER = re.compile(r"Номер (\d{1,6})(\d\d\.\d\d\.\d{4}) ?г\.(?= ?Град)")
NUMBER_SIGN = r"(?:№|\bN[oоrº°]?\.?(?![a-z])|\bномер|\bном\.)\s?:?"
# Some courts put the bench's numeral or a letter in it: "IV-45", "12а".
_NUMBER = re.compile(
    r"[\s.–-]*(?P<number>[1-9]\d{1,2} \d{3}(?![\d.])"
    r"|(?:[IVXІХ]{1,4}\s?[-–]\s?|[А-ЯA-Z]{1,2}\s?-\s?)?\d{1,9}(?:-\d{1,4}(?!\.\d)|-?[а-вА-ВabAB]\b)?)"
    r"(?!\d)"
)
_OF_YEAR = re.compile(rf"/(?:19|20)\d\d{YEAR_WORD}?(?=\n(?:гр|София))")
_SIGN = re.compile(rf"(?:рег\.\s?)?{NUMBER_SIGN}", re.I)
# What an order is for (payment, protection), or under which article of a code an act is given.
_SUBTITLE = (
    r"(?:за\s(?:незабавно\s)?изпълнение[^\d№]{0,120}?)?"
    r"по\sчл\.\s?\d+\w?(?:,?\sал\.\s?\d+)?\s(?:от\s)?\w?[ПЗ]К"
    r"|за\s(?:незабавн[ао]\s)?(?:защита|изпълнение(?:\sна\sпарично\sзадължение)?)(?=\s?[\n№])"
)
_FILLER = re.compile(
    r"[\s,.;:/\\()*–—-]+|от\s(?:\w+\s){1,2}заседание(?=\s?[\n№])|(?:от|дата|година|год|г)\b"
    rf"|република\s?българия|\d\d?[:.,]\d\d\s?ч(?:аса)?\b|{_SUBTITLE}",
    re.I,
)
_HEARING_FOLLOWS = re.compile(r",? в (?:\w+ ){1,2}заседание")
# A seat that an anonymiser or a typist has cut short: "П.", "Б.С.", "Ст. Загора".
SHORT_TOWN = (
    r"(?:[А-Я][а-я]{0,3}\.|[А-Я][а-я]+(?= [А-Я][а-я]?\.))"
    r"(?: ?[А-Я][а-я]?\.| ?[А-Я][А-я]{3,}(?=\s?[,\n]| \d| в ))?"
)


@dataclass(slots=True)
class Dateline:
    end: int
    number: str | None = None
    dates: list[datetime.date] = field(default_factory=list)
    town: str | None = None
    short_town: str | None = None
    garbled: str | None = None  # figures that are neither the number nor a date
    # The parts of a date that stand apart.
    day_and_month: str | None = None
    month: int | None = None
    year: int | None = None
    inferred: set[str] = field(default_factory=set)  # by the names of the heading's fields


@cache
def title_pattern() -> re.Pattern[str]:
    """The name of a kind of act, where it is a title and not a word in a sentence.

    The words that may come before it mean in default, further, partial, judicial and protective.
    """
    names = sorted((kind.name_bg for kind in act_kinds().values()), key=len, reverse=True)
    kinds = "|".join(map(spaced, names))
    return re.compile(
        rf"""
        (?: ^(?:\d{{1,3}}\ |Вид\ )? | (?<!\w)(?=[А-Я]{{5}}) )   # starts a line, or is in capitals
        (?i:(?:неприсъствено|допълнително|частично|съдебн[ое]н?|обезпечителна)\s?)?
        (?P<kind>(?i:{kinds}))(?![^\W\dN])
        (?i:\s(?:{_SUBTITLE}))?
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
        rf"|(?i:гр\b\.?|град\b)[\s:]*(?P<short>{SHORT_TOWN})"
        r"|(?i:гр\b\.?|град\b)[ :]*(?:[А-Я][А-я]*(?: [А-Я][А-я]+)?(?=\s?,|\s\d))?"
        r"|\[населено\sмясто\]|(?:[А-Я]\. ?){1,2}(?=,|\d)"
    )


def read_dateline(text: str, start: int) -> Dateline:
    """Take numbers, dates and places, in any order, up to the first word that is none of them."""
    line = Dateline(start)
    while line.end < len(text):
        at = line.end
        if (date := DATE.match(text, at)) and _HEARING_FOLLOWS.match(text, date.end()):
            break
        match = (
            _take_date(line, text)
            or _take_number(line, text, first=not text[start:at].strip(" \n.:-–"))
            or _take_part_of_date(line, text)
            or _take_place(line, text)
            or _FILLER.match(text, at)
        )
        if match is None:
            if text[at].isdigit():
                line.garbled = text[at : at + 20].partition("\n")[0]
            break
        line.end = match.end()
    _join_parts(line)
    return line


def day_of(match: re.Match[str]) -> datetime.date | None:
    # In a Bulgarian court's text the day comes first, whatever stands between the figures.
    text = match["date"]
    if not match["month"] and not re.match(r"\d{4}", text):
        text = re.sub(r"[\s./,-]+", ".", text)
    # A year in words that stops before a misspelt last word would be read as an earlier year.
    rest = match.string[match.end("date") : match.end("date") + 12]
    if not text[-1].isdigit() and re.match(r"(?i)\s(?!го?д?[.\s]|годи|в\s)[а-я]", rest):
        return None
    return _day(text)


def _day(text: str) -> datetime.date | None:
    with suppress(InputError):
        return parse_date(text)
    return None


def _take_date(line: Dateline, text: str) -> re.Match[str] | None:
    if match := DATE.match(text, line.end):
        day = day_of(match)
    elif match := _RUN_TOGETHER.match(text, line.end):
        line.number, day = match[1], _day(match[2])
        line.inferred |= {"act_number", "date"}
    elif match := _SHORT_YEAR.match(text, line.end):
        day = _day(f"{match[1]}20{match[2]}")
        line.inferred.add("date")
    elif (match := _MISSPELT_DATE.match(text, line.end)) and (day := _day(mended(match[0]))):
        line.inferred.add("date")
    else:
        return None
    if day:
        line.dates.append(day)
    else:
        line.garbled = match[0]
    return match


def _take_number(line: Dateline, text: str, first: bool) -> re.Match[str] | None:
    """The number after its sign, or without one if it comes `first`, right after the title."""
    sign = _SIGN.match(text, line.end)
    match = _number_at(text, sign.end() if sign else line.end) if sign or first else None
    if match is None:
        return sign
    number = re.sub(r"\s", "", match["number"]).replace("–", "-")
    if line.number not in (None, number):
        return None
    line.number = number
    return match


def _take_part_of_date(line: Dateline, text: str) -> re.Match[str] | None:
    # An interpretative judgment takes its case's number and year: "№ 1/2013".
    if line.number and (match := _OF_YEAR.match(text, line.end)):
        return match
    if _FILLER.match(text, line.end):  # the hour of a hearing looks like a day and a month
        return None
    if not line.day_and_month and (match := _DAY_ALONE.match(text, line.end)):
        line.day_and_month = match[0]
        return match
    match = _YEAR_ALONE.match(text, line.end)
    if match is None or line.year not in (None, int(match["year"])):
        return None
    if not (line.number or line.day_and_month or match["word"] or _labelled(text, line.end)):
        return None
    line.year, line.month = int(match["year"]), int(match["month"] or 0) or None
    return match


def _take_place(line: Dateline, text: str) -> re.Match[str] | None:
    if match := _place().match(text, line.end):
        line.town, line.short_town = line.town or match["town"], line.short_town or match["short"]
    return match


def _join_parts(line: Dateline) -> None:
    day, year = line.day_and_month, line.year
    if day and year:
        if joined := _day(f"{day}.{year}"):
            line.dates.append(joined)
        else:
            line.garbled = f"{day}.{year}"
    elif line.dates and (day or year not in (None, line.dates[0].year)):
        line.garbled = day or str(year)


def _number_at(text: str, at: int) -> re.Match[str] | None:
    """The decision's number, unless its place is blank and these figures start the date."""
    match = _NUMBER.match(text, at)
    start = match.start("number") if match else at
    year = _YEAR_ALONE.match(text, start)
    if year and (year["month"] or (year["word"] or "").strip(" .") in ("г", "год", "година")):
        return None
    dates = (DATE, _DAY_ALONE, _SHORT_YEAR)
    return None if any(pattern.match(text, start) for pattern in dates) else match


def _labelled(text: str, at: int) -> bool:
    return text[max(0, at - 9) : at].rstrip(" :\n").casefold().endswith("година")
