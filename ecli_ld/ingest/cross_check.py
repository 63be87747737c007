"""Comparing a table's row with the heading of its file, and taking from it what the row lacks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ecli_ld.bulgaria.headings import Heading, read_heading
from ecli_ld.bulgaria.headings.instance import kind_at
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.bulgaria.minting import parse_case_number
from ecli_ld.bulgaria.variants import numbers_look_alike, of_one_family
from ecli_ld.errors import InputError, quoted
from ecli_ld.model.submission import Submission
from ecli_ld.readers.tables.typed_values import act_number

_CRIMINAL = ("02", "06")  # case types
_APPEALS = {"05": "01", "06": "02", "10": "09"}  # each with the type of its first instance


def heading_of(text: str) -> Heading | None:
    """A row needs no heading in its file, and its word then stands."""
    try:
        return read_heading(text)
    except InputError:
        return None


def cross_checked(row: Submission, heading: Heading, *, trust_table: bool) -> Submission:
    """The row with the heading's judges and number where it has none. A contradiction is raised."""
    stated = _stated(heading)
    if found := list(_contradictions(row, stated)):
        source = (
            f"the heading of {quoted(row.file.name, 200)}" if row.file else "the text's heading"
        )
        said = "; ".join(f"{field} {its}, and the row {own}" for field, its, own in found)
        if not trust_table:
            raise InputError(
                f"{source} has {said}. Correct the row, or point it at the right file; if the row "
                "is right and the heading is not, ingest it with --trust-table",
                ", ".join(field for field, _, _ in found),
            )
        row = replace(row, warnings=(*row.warnings, f"{source} has {said}; the row is kept"))
    # With its ECLI, a row that has no number may mean to take a wrong one away.
    if stated.act_number and not (row.act_number or row.ecli or found):
        row = replace(row, act_number=stated.act_number)
    return replace(row, bench=heading.judges)


def _stated(heading: Heading) -> Heading:
    """Only what the heading says in so many words, and beyond doubt."""
    unsure = heading.doubts.keys() | heading.inferred
    fields = ("court", "act_number", "date", "case_kind", "case_number", "case_year")
    stated = replace(heading, **{name: None for name in fields if name in unsure})  # type: ignore[arg-type]
    try:
        if stated.act_number:
            stated.act_number = act_number(stated.act_number, heading.date or date.max)
    except InputError:
        stated.act_number = None
    return stated


def _contradictions(row: Submission, heading: Heading) -> Iterator[tuple[str, object, object]]:
    """Each field, with the heading's value and the row's."""
    if heading.court and heading.court.code != row.case.court:
        yield "court", heading.court.code, row.case.court
    # A text may start with such a word and have no heading.
    is_title = heading.court or heading.date or heading.case_number
    kind_is_sure = is_title and "act_kind" not in heading.doubts.keys() | heading.inferred
    if kind_is_sure and row.act_kind and not of_one_family(row.act_kind, heading.act_kind.key):
        yield "act_kind", heading.act_kind.name_bg, act_kinds()[row.act_kind].name_bg
    its, own = heading.act_number, row.act_number
    if its and own and not numbers_look_alike(its, own):
        yield "act_number", its, own
    if heading.date and heading.date != row.date:
        yield "date", heading.date, row.date
    try:
        case = parse_case_number(heading.case_number) if heading.case_number else None
    except InputError:
        case = None
    if case and case.number != row.case.number:
        yield "case_number", case.number, row.case.number
    if heading.case_year and heading.case_year != row.case.year:
        yield "case_year", heading.case_year, row.case.year
    # Official systems disagree on type codes, so one that the row gives outright is its own affair.
    kind = case_kinds()[row.case_kind] if row.case_kind else None
    if kind is None or row.ecli or kind.case_type != row.case.type:
        return
    meant = case_kinds()[kind_at(row.case.court, kind.key)].case_type
    if case and case.type:
        if case.type not in (meant, row.case.type) and not row.type_is_given:
            yield "case_type", f"{case.type} in its 14-digit number", row.case.type
    elif heading.case_kind and _types_clash(row.case.court, heading.case_kind.case_type, meant):
        yield "case_kind", heading.case_kind.name_bg, kind.name_bg


def _types_clash(court: str, its: str | None, own: str | None) -> bool:
    """Headings leave out "on appeal" and call commercial cases civil, but add no such word."""
    # Administrative courts give their penal cases in cassation under either name.
    if not (its and own) or court.startswith(("AD", "SA")):
        return False
    return (its in _CRIMINAL) != (own in _CRIMINAL) or _APPEALS.get(its) == own
