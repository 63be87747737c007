"""When an act that has no date of its own is dated by the sitting in which it was given."""

import re

from ecli_ld.bulgaria.headings.statement import Statement

# A sentence is pronounced in the sitting, and the rest are its minutes or are written into them.
_GIVEN_IN_COURT = ("prisada", "protokol", "protokolno-opredelenie", "protokol-osz", "sporazumenie")
# Not a judgment, which is written in the weeks after the hearing.
_GIVEN_IN_CHAMBERS = ("opredelenie", "razporezhdane", "zapoved")
# A closed or preparatory sitting, or the judge's "today".
_IN_CHAMBERS = re.compile(
    r"(?i)(?:закрито|разпоредително)(?:то)?[\s/(),]+(?:[а-я]+[\s/()]+){0,2}заседание|\bз\.\s?с?\.?\s?з\."
)
_IN_OPEN_COURT = re.compile(r"(?i)открито|публично")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def is_dated_by_sitting(statement: Statement) -> bool:
    """Whether it is, and nothing that is left of a date under the title says otherwise."""
    day, line, kind = statement.hearing, statement.dateline, statement.kind.key
    if day is None or line.day_and_month:
        return False
    if line.year not in (None, day.year) or line.month not in (None, day.month):
        return False
    # Figures above the court's name are a date that could not be read.
    above = statement.formula[: statement.courts[0].start] if statement.courts else ""
    if _YEAR.search(above) and not re.search(r"(?i)днес|\bна\s", above):
        return False
    if kind in _GIVEN_IN_COURT:
        return True
    # The supreme courts date a ruling weeks or months after its sitting.
    supreme = any(n.court and n.court.code[:2] in ("SC", "SA") for n in statement.courts)
    if kind not in _GIVEN_IN_CHAMBERS or supreme:
        return False
    formula = statement.formula
    today = re.search(r"(?i)\bднес\b", formula) and not _IN_OPEN_COURT.search(formula)
    return bool(today or _IN_CHAMBERS.search(formula))
