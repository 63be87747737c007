"""The Bulgarian courts and their ECLI codes."""

import re
from collections import defaultdict
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from ecli_ld.bulgaria.tables import fold, read_table, split_names
from ecli_ld.errors import InputError, quoted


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


def all_courts() -> tuple[Court, ...]:
    return tuple(courts_by_code().values())


def court_by_number(number: str) -> Court | None:
    """The court of a three-digit number, as it stands in a 14-digit case number."""
    # The courts' case system numbers the Supreme Court of Cassation 800, not 001.
    found = _by_name().get("001" if number == "800" else number, [])
    return found[0] if found else None


def find_court(name: str) -> Court:
    """The court of a code, number, name or usual abbreviation. A near miss is only suggested."""
    # "гр." is "town of".
    key = fold(re.sub(r"(?i)\bгр\.|(?<=\s)(?:гр|град|в)\s+(?=\w)", "", name))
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


@cache
def _by_name() -> dict[str, list[Court]]:
    index = defaultdict(list)
    for court in all_courts():
        names = [court.code, court.number, court.name_bg, court.name_en]
        names += [*court.abbreviations, *court.other_names]
        # "ОС София" is also used for the Sofia City Court, so it is not taken for either.
        if court.seat and court.code not in ("DC110", "DC180"):
            names += [f"{short} {court.seat}" for short in court.type.abbreviations]
        for key in set(map(fold, names)):
            index[key].append(court)
    return dict(index)
