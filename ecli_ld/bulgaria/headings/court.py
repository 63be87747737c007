"""The court that a heading names as its own."""

import re
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ecli_ld.bulgaria.courts import Court, all_courts, find_court
from ecli_ld.bulgaria.headings.dateline import SHORT_TOWN, Dateline, towns
from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK
from ecli_ld.errors import InputError

_THE = r"(?:ен|ният?)\s?"  # an adjective's ending, with or without the definite article
# District, provincial, appellate, administrative, military and city courts.
_LOCAL = rf"(?:(?:район|окръж|апелатив|административ|воен){_THE}|градски(?:ят?)?\s?)съд(?!и[яи])"
_SPECIALISED = rf"специализиран(?:ият?)?\s?наказател{_THE}съд"
_NATIONAL = (
    rf"конституцион{_THE}съд|върхов{_THE}(?:касацион|административ){_THE}съд"
    rf"|(?:апелатив{_THE})?{_SPECIALISED}|военно[\s–-]*апелатив{_THE}съд"
)
# A judge "in" or "at" a court, or a case "on the list of" one, is still the court's own word.
_OWN = re.compile(
    r"(?:съдия|докладчик|председател|състав|отделение|колеги[ия]|събрание|описа)\s(?:в|във|при|на)\s$"
)
_ABOUT = re.compile(r"\b(?:на|от|пред|до|в|във|към|при|с|със)\s$")  # of, from, before, to, …
_BENCH = re.compile(r"състав|заседание|съдия", re.I)
# The first half of a seat's adjective, where it is written apart: "Велико Търновски".
_HALF = r"(?:(?:велико|горно|старо|ново|бело|малко|червено|гоце|елин|генерал)[\s-]{1,3})?"
# What follows the type of a court that names no seat: its bench, its division or its sitting.
_NO_SEAT = re.compile(
    r"\s?[,\n]|\s[вна]|[\s–—-]*(?:(?:[\dIVXІХ]+[\s-]*\w{0,2}|\w+)\.?\s){1,3}"
    r"(?i:състав|с-?в\b|отделение|колегия)"
)
_SHORT_SEAT = re.compile(
    rf"(?:\s?[–—-]\s?|,?\s(?:в\s)?(?=[Гг][Рр]))(?i:гр\.\s?|град\s)?({SHORT_TOWN})"
)
# Sofia's courts are known by these, but Sliven's district court calls itself "СРС" too.
_SHARED_ACRONYMS = ("СРС", "САС", "ВАС")


class NamedCourt(NamedTuple):
    start: int
    end: int
    court: Court | None
    doubt: str | None = None
    inferred: bool = False  # whether its seat is not written out beside it


@cache
def _pattern() -> re.Pattern[str]:
    sofia = r"софия[\s–—-]*(?:град|област|окръг)"
    return re.compile(
        rf"""
        (?<!\w)(?:
            (?P<whole>{_NATIONAL} | (?-i:ВКС|ВАС|СГС|СРС|САС|АССГ|АССО)\b)
          | (?P<adjective>{_HALF}[а-я]{{2,20}}ки(?:ят?)?\s?(?:{_LOCAL}|(?-i:РС|ОС)\b))
          | (?P<type>{_LOCAL} | (?-i:РС|ОС|АС|АдмС)\b)
            (?:[\s,–—-]*(?:(?:в|във|на)\s)?(?:(?:гр\b\.?|град\b)[\s:]*){{0,2}}(?P<town>{sofia}|{towns()})(?![а-я]))?
        )""",
        re.I | re.X,
    )


def own_court(text: str, dateline: Dateline) -> NamedCourt | None:
    """The first court in the words that follow the dateline, if it is the one that speaks.

    The dateline says where a court that names no seat sits.
    """
    match = _pattern().search(text)
    if match is None:
        return None
    before = text[: match.start()].casefold()
    if before.strip() not in ("", "на") and not _OWN.search(before):
        around = text[max(0, match.start() - 200) : match.end() + 200]
        starts_line = before.endswith("\n") and len(before) < 200
        is_far = len(before) > 400 or PAGE_BREAK in before
        if is_far or _ABOUT.search(before) or not (starts_line or _BENCH.search(around)):
            return None
    return _named(match, dateline)


def listing_court(text: str, end: int, dateline: Dateline) -> NamedCourt | None:
    """The court that a case is said to be of. The case is the text up to `end`."""
    match = _pattern().search(text, 0, end + 100)
    if match and re.fullmatch(r"(?i)[\s,]*(?:(?:по\sописа\s)?на\s)?", text[end : match.start()]):
        return _named(match, dateline, seat_implied=False)
    return None


def letterhead_court(text: str, dateline: Dateline) -> NamedCourt | None:
    """A court that starts a line above the title."""
    for match in _pattern().finditer(text):
        if re.search(r"(?i)(?:^|\n|България[ ,]*)$", text[: match.start()]):
            return _named(match, dateline, seat_implied=False)
    return None


def sits_at(court: Court, dateline: Dateline) -> bool:
    """Whether the dateline names the court's town, in full or by its initials."""
    town = dateline.town or dateline.short_town
    return town is not None and _is_short_for(town, court.seat.partition("-")[0] or "София")


def _named(match: re.Match[str], dateline: Dateline, seat_implied: bool = True) -> NamedCourt:
    name, inferred = " ".join(match[0].split()), False
    if match["type"]:
        seat = match["town"] or (seat_implied and _implied_seat(match, dateline))
        if not seat:
            return NamedCourt(*match.span(), None, f'the heading does not say which "{name}" it is')
        name, inferred = f"{match['type']} {seat}", not match["town"]
    elif name in _SHARED_ACRONYMS and _could_be_local(name, dateline.town):
        return NamedCourt(*match.span(), None, f'"{name}" could be a court of {dateline.town}')
    try:
        return NamedCourt(*match.span(), _court_of(name), inferred=inferred)
    except InputError as error:
        return NamedCourt(*match.span(), None, str(error))


def _could_be_local(acronym: str, town: str | None) -> bool:
    return town is not None and town.title() != "София" and town[0].upper() == acronym[0]


def _court_of(name: str) -> Court:
    # Closing up spaced capitals may have run the words together.
    return find_court(re.sub(r"(?i)(ият?)(?=[а-я]{3})(?!т)", r"\1 ", name))


def _implied_seat(match: re.Match[str], dateline: Dateline) -> str | None:
    """The town of the dateline, unless initials or a word that is no seat speak against it."""
    after = match.string[match.end() : match.end() + 60] + "\n"
    short = _SHORT_SEAT.match(after)
    if not short and not _NO_SEAT.match(after):
        return None
    if not short and dateline.town:
        return dateline.town
    seats = set()
    for court in all_courts():
        if sits_at(court, dateline) and (not short or _is_short_for(short[1], court.seat)):
            with suppress(InputError):
                seats.add(_court_of(f"{match['type']} {court.seat}").seat)
    return seats.pop() if len(seats) == 1 else None


def _is_short_for(written: str, seat: str) -> bool:
    """ "В." could be Велико Търново as well as Варна, and "В. Т." only the first."""
    words = re.findall(r"(\w+)(\.?)", written.casefold())
    whole = re.findall(r"\w+", seat.casefold())
    return len(words) <= len(whole) and all(
        full.startswith(word) if cut else full == word
        for (word, cut), full in zip(words, whole, strict=False)
    )
