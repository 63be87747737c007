"""Add acts to the register of secondary legislation, from a table of facts about the Gazette.

    python scripts/build_secondary_register.py FACTS.csv

The table has the columns type, title, title_complete, gazette_issue and gazette_date. An act that
the register has keeps its identifier, and can only gain a fuller title.
"""

import csv
import html
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from ecli_ld.bulgaria.laws import Law, load_register
from ecli_ld.bulgaria.secondary import COLUMNS, TABLE, secondary_acts
from ecli_ld.bulgaria.tables import fold
from ecli_ld.citations.grammar.designations import CUT, designation_of
from ecli_ld.citations.grammar.titles import implementing_rules
from ecli_ld.linking.catalogue import as_registered
from ecli_ld.linking.namesakes import are_one, natural_id

TYPES = ("naredba", "pravilnik", "instruktsiya", "tarifa")
# A title that was cut at the end of the Gazette's column has at least so many characters.
COLUMN = 42
_ADJECTIVE = re.compile(r"(?:(?<![ае])ния|(?:[лтчвр]н|вен|ск)(?:ия|ата|ото|ите|а|о|и))$")


def tidy(title: str, complete: bool) -> str:
    title = " ".join(html.unescape(title).split())
    title = re.sub(r"\u00ad ?(?=\w)", "", title)
    title = "".join(c if c.isprintable() else "-" for c in title)  # hyphens in a PDF's own font
    title = re.sub(r"(?<=[а-я]{2}[^о\W])- ?(?=[а-я]{2})", "", title)  # a line ended here
    title = re.sub(r"\s*\((?:обн|ДВ).*|\*+$", "", title)
    own = designation_of(title)
    is_open = own is None or own.cut or title.count("„") > title.count("“")
    is_open = is_open or bool(_ADJECTIVE.search(title))  # even some that are called complete
    is_short = len(title) < COLUMN and not (own and own.number)
    return title if (complete or is_short) and not is_open else title.rstrip("-, ") + CUT


def read(row: dict[str, str]) -> Law | None:
    """Nothing, if the row is too doubtful."""
    day = date.fromisoformat(row["gazette_date"])
    title = tidy(row["title"], row["title_complete"] == "yes")
    own = designation_of(title)
    if own is None or own.type != row["type"] or own.amends or own.words[:1] == ("отмян",):
        return None
    # Long after its adoption, a title heads an amendment or a correction.
    if own.number and not (own.adopted and timedelta(0) <= day - own.adopted < timedelta(366)):
        return None
    law = Law(own.type, day.year, "x", title, (), (), int(row["gazette_issue"]), day)
    name = natural_id(as_registered(law).designation)
    return replace(law, natural_id=name) if name else None


def completed(law: Law, whole: dict[str, str]) -> Law:
    """A cut title, if what is left ends in the name of one body or law that a whole title has."""
    if not law.title.endswith(CUT) or "№" in law.title:
        return law
    start = fold(law.title)
    fitting = [title for key, title in whole.items() if key.startswith(start)]
    is_named = re.search(r"Народно\w*…|Закона за \w+", law.title)
    if len(fitting) == 1 and (is_named or fold(fitting[0]) == start):
        return replace(law, title=fitting[0])
    return law


def without_repeats(laws: Iterable[Law]) -> list[Law]:
    """A long act is printed over several issues, and is known by the first."""
    kept: dict[object, list[Law]] = defaultdict(list)
    for law in sorted(laws, key=lambda law: (law.gazette_date, law.title)):
        own = as_registered(law).designation
        earlier = kept[(own.type, own.number, own.adopted) if own.number else law.key]
        if not any(_is_reprint(law, other) for other in earlier):
            earlier.append(law)
    return [law for same in kept.values() for law in same]


def _is_reprint(law: Law, other: Law) -> bool:
    moved = replace(law, gazette_issue=other.gazette_issue, gazette_date=other.gazette_date)
    if "№" not in law.title:
        return law.title == other.title and not law.title.endswith(CUT)
    return are_one(as_registered(replace(moved, year=other.year)), as_registered(other))


def extended(register: Iterable[Law], rows: Iterable[dict[str, str]]) -> list[Law]:
    found = list(filter(None, (read(row) for row in rows if row["type"] in TYPES)))
    titles = [implementing_rules(law.title) for law in load_register()]
    titles += sorted(law.title for law in found if not law.title.endswith(CUT))
    whole = {fold(title): title for title in titles}
    found = without_repeats(completed(law, whole) for law in found)
    claims = Counter(law.key for law in found)
    acts = {law.key: law for law in register}
    for law in found:
        old = acts.get(law.key)
        if old is None and claims[law.key] == 1:
            acts[law.key] = law
        elif old and claims[law.key] == 1 and fold(law.title).startswith(fold(old.title)):
            acts[law.key] = law if old.title.endswith(CUT) else old
    return sorted(acts.values(), key=lambda law: (law.gazette_date, law.key))


def main(facts: Path) -> None:
    with facts.open(encoding="utf-8", newline="") as file:
        acts = extended(secondary_acts() if TABLE.exists() else (), csv.DictReader(file))
    with TABLE.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(COLUMNS)
        writer.writerows([getattr(act, column) for column in COLUMNS] for act in acts)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
