"""The register of secondary legislation: ordinances, rules, instructions and tariffs."""

import hashlib
from collections import defaultdict
from datetime import date
from functools import cache
from pathlib import Path

from ecli_ld.bulgaria.laws import Law
from ecli_ld.bulgaria.tables import read_table

TABLE = Path(__file__).parent / "data" / "secondary.csv"
COLUMNS = ("type", "natural_id", "gazette_issue", "gazette_date", "title")


@cache
def secondary_acts() -> tuple[Law, ...]:
    """Read only when one is asked for, as there are thousands."""
    return tuple(map(_act, read_table(TABLE.name)))


def secondary_acts_with_id(natural_id: str) -> list[Law]:
    return _by_id().get(natural_id, [])


@cache
def secondary_fingerprint() -> str:
    return hashlib.sha256(TABLE.read_bytes()).hexdigest()


@cache
def _by_id() -> dict[str, list[Law]]:
    acts = defaultdict(list)
    for act in secondary_acts():
        acts[act.natural_id].append(act)
    return acts


def _act(row: dict[str, str]) -> Law:
    day = date.fromisoformat(row["gazette_date"])
    return Law(
        *(row["type"], day.year, row["natural_id"], row["title"]),
        gazette_issue=int(row["gazette_issue"]),
        gazette_date=day,
    )
