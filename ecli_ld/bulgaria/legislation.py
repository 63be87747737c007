"""The types of Bulgarian legislation, and the ELI of a law in the register."""

from datetime import date
from functools import cache
from typing import NamedTuple

from ecli_ld.bulgaria.laws import Law
from ecli_ld.bulgaria.tables import fold, read_table
from ecli_ld.identifiers.eli import Eli

JURISDICTION = "bg"
# A template with {month} or {day} has published these laws under the Gazette date that the register
# first had, or under none. An ELI is permanent, so it does not follow the correction.
_FIRST_REGISTERED = {
    "zakon/2012/zbdoo-2013": date(2012, 12, 18),
    "zakon/2025/zbdoo-2025": None,
    "zakon/2025/zbnzok-2025": None,
    "zakon/2025/zlokkk": None,
}


class LegislationType(NamedTuple):
    key: str
    name_bg: str
    name_en: str


@cache
def legislation_types() -> dict[str, LegislationType]:
    return {row["key"]: LegislationType(**row) for row in read_table("legislation-types.csv")}


def find_legislation_type(name: str) -> str | None:
    wanted = "act" if name.casefold() == "law" else name
    return next((t.key for t in legislation_types().values() if fold(wanted) in map(fold, t)), None)


def eli_of(law: Law) -> Eli:
    day = _FIRST_REGISTERED.get(law.key, law.gazette_date)
    return Eli(
        jurisdiction=JURISDICTION,
        type=law.type,
        year=law.year,
        month=day.month if day else None,
        day=day.day if day else None,
        natural_identifier=law.natural_id,
    )
