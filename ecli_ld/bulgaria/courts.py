"""The Bulgarian courts and their ECLI codes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from ecli_ld.bulgaria.tables import fold, read_table, split_names
from ecli_ld.errors import InputError, quoted

# "гр." is "town of", "в" is "in", and "на Република България" is "of the Republic of Bulgaria".
_SAYS_NOTHING = re.compile(
    r"\bгр\.|\b(?:гр|град|в)\s(?=\w)|\sна\s(?:република\s|р\.?\s?)б(?:ългария)?$"
    r"|(?:\sof\s(?:the\srepublic\sof\s)?bulgaria)$|\b(?:the|of|in)\s"
)
# An adjective takes the definite article: "Бургаският районен съд", "Върховният".
_ARTICLES = ((r"(?<=ки)ят?\b", ""), (r"(?<=[внж])ният?\b", "ен"), (r"аният?\b", "ан"))


@dataclass(frozen=True, slots=True)
class CourtType:
    code: str
    name_bg: str
    name_en: str
    abbreviations: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Court:
    code: str
    name_bg: str
    name_en: str
    seat: str  # empty for a court of the whole country
    abbreviations: tuple[str, ...]
    other_names: tuple[str, ...]

    @property
    def type(self) -> CourtType:
        return court_types()[self.code[:2]]

    @property
    def number(self) -> str:
        return self.code[2:]

    def __str__(self) -> str:
        return f"{self.code}, {self.name_bg}"


@cache
def court_types() -> dict[str, CourtType]:
    return {
        row["code"]: CourtType(
            row["code"], row["name_bg"], row["name_en"], split_names(row["abbreviations"])
        )
        for row in read_table("court-types.csv")
    }


@cache
def courts_by_code() -> dict[str, Court]:
    return {
        row["code"]: Court(
            row["code"],
            row["name_bg"],
            row["name_en"],
            row["seat"],
            split_names(row["abbreviations"]),
            split_names(row["other_names"]),
        )
        for row in read_table("courts.csv")
    }


@cache
def seat_adjectives() -> dict[str, tuple[str, ...]]:
    """What a court of each town is called: "бургаски" is "of Burgas"."""
    return {row["seat"]: split_names(row["adjectives"]) for row in read_table("seats.csv")}


def all_courts() -> tuple[Court, ...]:
    return tuple(courts_by_code().values())


def court_by_number(number: str) -> Court | None:
    """The court of a three-digit number, as it stands in a 14-digit case number."""
    # The courts' case system numbers the Supreme Court of Cassation 800, not 001.
    found = _by_name().get("001" if number == "800" else number, [])
    return found[0] if found else None


def find_court(name: str) -> Court:
    """The court of a code, number, name or usual abbreviation. A near miss is only suggested."""
    key = _key(name)
    found = _by_name().get(key, [])
    if len(found) == 1:
        return found[0]
    if found:
        choices = " or ".join(map(str, found))
        raise InputError(f"{quoted(name)} could be {choices}; give the code", "court")
    near = get_close_matches(key, _by_name(), n=1, cutoff=0.75)
    remedy = (
        f"did you mean {_by_name()[near[0]][0]}?"
        if near
        else "give a code or a name from `ecli-ld courts`"
    )
    raise InputError(f"{quoted(name)} is not a court; {remedy}", "court")


def _key(name: str) -> str:
    # A spreadsheet makes 533 into 533.0, and 001 into 1.
    if number := re.fullmatch(r"([0-9]{1,3})(?:[.,]0{1,2})?", name.strip()):
        return number[1].zfill(3)
    name = _SAYS_NOTHING.sub("", " ".join(name.casefold().split()))
    for definite, plain in _ARTICLES:
        name = re.sub(definite, plain, name)
    return fold(name)


def _local_names(court: Court) -> Iterator[str]:
    """The names that a court has by its type and its town."""
    kind = court.type
    # "ОС София" is also used for the Sofia City Court, so it is not taken for either.
    if court.code not in ("DC110", "DC180"):
        for short in kind.abbreviations:
            yield from (f"{short} {court.seat}", f"{court.seat} {short}")
    if court.code != "DC110":
        for adjective in seat_adjectives().get(court.seat, ()):
            yield from (f"{adjective} {name}" for name in (kind.name_bg, *kind.abbreviations))
    english, dash, town = court.name_en.partition(" – ")
    if dash:
        yield f"{town} {english}"


@cache
def _by_name() -> dict[str, list[Court]]:
    index = defaultdict(list)
    for court in all_courts():
        names = [court.code, court.number, court.name_bg, court.name_en]
        names += [*court.abbreviations, *court.other_names]
        names += _local_names(court) if court.seat else ()
        for key in dict.fromkeys(map(_key, names)):
            index[key].append(court)
    return dict(index)
