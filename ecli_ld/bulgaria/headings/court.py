"""The court that a heading names as its own."""

import re
from functools import cache
from typing import NamedTuple

from ecli_ld.bulgaria.courts import Court, find_court
from ecli_ld.bulgaria.headings.dateline import towns
from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK
from ecli_ld.errors import InputError

_THE = r"(?:ен|ният?)\s?"  # an adjective's ending, with or without the definite article
# District, provincial, appellate, administrative, military and city courts.
_LOCAL = rf"(?:(?:район|окръж|апелатив|административ|воен){_THE}|градски(?:ят?)?\s?)съд"
_SPECIALISED = rf"специализиран(?:ият?)?\s?наказател{_THE}съд"
_NATIONAL = (
    rf"конституцион{_THE}съд|върхов{_THE}(?:касацион|административ){_THE}съд"
    rf"|(?:апелатив{_THE})?{_SPECIALISED}|военно[\s–-]*апелатив{_THE}съд"
)
# A judge "in" or "at" a court, or a case "on the list of" one, is still the court's own word.
_OWN = re.compile(r"(?:съдия|председател|състав|колеги[ия]|събрание|описа)\s(?:в|във|при|на)\s$")
_ABOUT = re.compile(r"\b(?:на|от|пред|до|в|във|към|при|с|със)\s$")  # of, from, before, to, …
_BENCH = re.compile(r"състав|заседание|съдия", re.I)


class NamedCourt(NamedTuple):
    start: int
    end: int
    court: Court | None
    doubt: str | None = None


@cache
def _pattern() -> re.Pattern[str]:
    sofia = r"софия[\s–—-]*(?:град|област|окръг)"
    return re.compile(
        rf"""
        (?<!\w)(?:
            (?P<whole>{_NATIONAL} | (?-i:ВКС|ВАС|СГС|СРС|САС|АССГ|АССО)\b)
          | (?P<adjective>[а-я]{{2,20}}ки(?:ят?)?\s?(?:{_LOCAL}|(?-i:РС|ОС)\b))
          | (?P<type>{_LOCAL} | (?-i:РС|ОС|АС|АдмС)\b)
            (?:[\s,–—-]*(?:в\s)?(?:гр\b\.?|град\b)?\s*(?P<town>{sofia}|{towns()})(?![а-я]))?
        )""",
        re.I | re.X,
    )


def own_court(text: str, town: str | None) -> NamedCourt | None:
    """The first court in the words that follow the dateline, if it is the one that speaks.

    `town` is the dateline's, which says where a court that names no seat sits.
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
    return _named(match, town)


def listing_court(text: str, end: int) -> NamedCourt | None:
    """The court that a case is said to be of. The case is the text up to `end`."""
    match = _pattern().search(text, 0, end + 100)
    if match and re.fullmatch(r"(?i)[\s,]*(?:(?:по\sописа\s)?на\s)?", text[end : match.start()]):
        return _named(match, None)
    return None


def letterhead_court(text: str) -> NamedCourt | None:
    """A court that starts a line above the title."""
    for match in _pattern().finditer(text):
        if re.search(r"(?i)(?:^|\n|България[ ,]*)$", text[: match.start()]):
            return _named(match, None)
    return None


def _named(match: re.Match[str], town: str | None) -> NamedCourt:
    name = " ".join(match[0].split())
    if match["type"]:
        # Initials or a word that is no seat follow: the dateline's town might not be the court's.
        seatless = re.match(r"\s?[,\n]|\s[вна]", match.string[match.end() :] + "\n")
        if not (seat := match["town"] or (seatless and town)):
            return NamedCourt(*match.span(), None, f'the heading does not say which "{name}" it is')
        name = f"{match['type']} {seat}"
    try:
        # Closing up spaced capitals may have run the words together.
        apart = re.sub(r"(?i)(ият?)(?=[а-я]{3})(?!т)", r"\1 ", name)
        return NamedCourt(*match.span(), find_court(apart))
    except InputError as error:
        return NamedCourt(*match.span(), None, str(error))
