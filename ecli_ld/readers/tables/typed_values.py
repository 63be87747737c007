"""Cells as people type them, and as spreadsheets change them."""

import re
from datetime import date
from decimal import Decimal

from ecli_ld.bulgaria import minting
from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.minting import CaseNumber
from ecli_ld.bulgaria.sofia_time import check_past
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.readers.tables.cells import is_blank, without_zero_fraction

_TO_LATIN = str.maketrans("АВСЕНІЈКМОРЅТХУасеіјкорѕху", "ABCEHIJKMOPSTXYaceijkopsxy")
_ACCESS = {"public": "public", "публичен": "public", "private": "private", "ограничен": "private"}
_SIGN = r"(?:№|#|N[oº°]?\.?(?![^\W\d])|номер)"
_YEAR_WORD = r"\s*(?:г|год|година)?\.?"  # "година" is "year"
# "48/2014", "48 от 2014" (of 2014), "48 по описа за 2014" (on the list for 2014).
_CASE = re.compile(
    rf"{_SIGN}?\s*(?P<number>[0-9][0-9.,'’+E\s]*?)"
    rf"(?:\s*(?:/|от|(?:по\s+описа\s+)?за)\s*(?P<year>[0-9]{{4}}|[0-9]{{2}}){_YEAR_WORD})?",
    re.I,
)
_LIKE_A_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}.*|[^\W\d]{3,9}[-. ]\d{2,4}")
_NO_NUMBER = ("б.н.", "б/н", "бн", "без номер", "няма")  # "without a number", "none"


def whole_number(text: str) -> str:
    """The digits of "48.0", "2 563" or "2.0222120200954E+13". Anything else is left as it is."""
    text = without_zero_fraction(text.strip())
    # "2.000" could be 2 or 2000.
    if re.fullmatch(r"[1-9][0-9]{0,2}(?:([.,'’\s])[0-9]{3})(?:\1[0-9]{3})*", text):
        return text if re.fullmatch(r"[0-9]+[.,]000", text) else re.sub(r"\D", "", text)
    if (match := re.fullmatch(r"[0-9](?:[.,]|(?=[eE]))([0-9]*)[eE]\+?([0-9]{1,2})", text)) and (
        len(match[1]) == int(match[2])  # no digit has been rounded away
    ):
        return str(int(Decimal(text.replace(",", "."))))
    return text


def given_ecli(text: str) -> Ecli:
    # An ECLI is all Latin, so a Cyrillic letter that looks like a Latin one can only be that one.
    ecli = minting.parse_ecli(re.sub(r"\s*([:.])\s*", r"\1", text).translate(_TO_LATIN))
    if not minting.is_bulgarian(ecli):
        raise InputError(f"{ecli} is not Bulgarian, and a table holds Bulgarian decisions only")
    return ecli


def past_date(text: str) -> date:
    return check_past(parse_date(text))


def year(text: str) -> int:
    match = re.fullmatch(rf"([0-9]{{4}}){_YEAR_WORD}", whole_number(text).casefold())
    if match is None:
        raise InputError(f"{quoted(text)} is not a year; give four digits")
    return int(match[1])


def case_number(text: str, day: date) -> CaseNumber:
    if _LIKE_A_DATE.fullmatch(text) and not re.match(_SIGN, text, re.I):
        raise InputError(
            f"{quoted(text)} is a date, which a spreadsheet makes of a number such as 5/2014; "
            "format the column as text and enter the number again"
        )
    match = _CASE.fullmatch(text) if len(text) < 100 else None
    if match is None:
        return minting.parse_case_number(text)
    number = whole_number(match["number"])
    if re.fullmatch(r"[0-9]{7}0{7}", number):
        raise InputError(
            f"{quoted(text)} is a long number that a spreadsheet has rounded, so its last digits "
            "are lost; format the column as text and enter it again"
        )
    if not match["year"]:
        return minting.parse_case_number(number)
    opened = int(match["year"])
    if opened < 100:
        # A case is never younger than its decision, so two digits can be only one year.
        opened = day.year - (day.year - opened) % 100
        if opened < day.year - 40:
            raise InputError(f"{quoted(text)} would be a case of {opened}; write the year in full")
    return minting.parse_case_number(f"{number}/{opened}")


def act_number(text: str, day: date) -> str | None:
    """One spelling of the number, since a decision that comes again is known by it."""
    if text.casefold() in _NO_NUMBER:
        return None
    bare = re.sub(rf"(?i)^{_SIGN}\s*", "", text)
    number, *rest = (part.strip() for part in re.split(r"/|\sот\s", bare, maxsplit=1))
    if rest and not _names_day(rest[0], day):
        raise InputError(f"{quoted(text)} has another date than the act's, {day}; correct one")
    if match := re.fullmatch(r"0*([0-9]{1,15})", whole_number(number)):
        return match[1]
    # Some courts put letters in a number: "12а", "Ф-34".
    if re.fullmatch(r"(?:[^\W\d_]{1,4}[- ]?)?[0-9]{1,15}(?:-?[^\W_]{1,4})?", number):
        return number
    raise InputError(f"{quoted(text)} is not an act's number; give the number alone, or nothing")


def _names_day(text: str, day: date) -> bool:
    return year(text) == day.year if re.fullmatch(r"\d{4}\D*", text) else parse_date(text) == day


def access_rights(text: str) -> str:
    if is_blank(text):
        raise InputError(
            f"{quoted(text)} is what a program writes when it finds no value, so the decision may "
            "be private; write public or private"
        )
    if text.casefold() not in _ACCESS:
        raise InputError(f"{quoted(text)} must be public or private")
    return _ACCESS[text.casefold()]


def items(text: str) -> tuple[str, ...]:
    parts = (" ".join(item.split()) for item in re.split("[;\n]", text))
    return tuple(dict.fromkeys(item for item in parts if item))


def _without_roles(text: str) -> str:
    """The e-case portal writes "Ана Примерова - Съдия докладчик" (reporting judge)."""
    judge = r"(?:(?:младши|резервен)\s)?(?:съдия|председател|член|докладчик)"
    role = rf"{judge}(?:[\s-]{{1,3}}(?:{judge}|на\sсъстава?))*"
    # A lay judge (съдебен заседател) or a clerk is listed with the bench, but is no judge.
    other = r"(?:резервен\s)?(?:съдебен\s)?(?:заседател|секретар)"
    text = re.sub(rf"(?i)\s[–—-]\s?{role}\b,?|\({role}\),?", ";", " ; ".join(items(text)))
    text = re.sub(rf"(?i)(?:^|(?<=[;,]))[^;,]*?\s[–—-]\s?{other}\b,?", ";", text)
    return re.sub(rf"(?i)(?:^|(?<=;))\s*{role}(?::|\s(?=\w+\.?\s\w))", "", text)


def people(text: str) -> tuple[str, ...]:
    """Commas part names too, unless one could be "Иванов, Иван" or a name and an office."""
    names: list[str] = []
    for item in items(_without_roles(text)):
        parts = [part.strip() for part in re.split(r",|\sи\s", item)]
        names += parts if all(" " in part and part[0].isupper() for part in parts) else [item]
    return tuple(dict.fromkeys(names))
