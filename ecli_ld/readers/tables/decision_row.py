"""What the cells of one row say about a decision."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from typing import TypeVar

from ecli_ld.bulgaria import minting
from ecli_ld.bulgaria.courts import courts_by_code, find_court
from ecli_ld.bulgaria.kinds import CaseKind, find_act_kind, find_case_kind, parse_case_type
from ecli_ld.bulgaria.minting import Case, CaseNumber
from ecli_ld.errors import InputError, Place
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.languages import find_language
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.files.limits import CELL_LENGTH, FIELD_LENGTH
from ecli_ld.readers.tables import typed_values as typed

_T = TypeVar("_T")
_LONG = re.compile("[0-9]{13}")  # most of a 14-digit number, however a spreadsheet writes it


def submission_of(
    place: Place, cells: Mapping[str, str], files: Mapping[str, Source], case_type: str | None
) -> Submission:
    """`files` are by column. `case_type` is for a kind of case that has no code."""
    for column, value in cells.items():
        if len(value) > (limit := CELL_LENGTH if column == "text" else FIELD_LENGTH):
            raise InputError(f"the cell is over the limit of {limit:,} characters", column)
    ecli = _cell(cells, "ecli", typed.given_ecli)
    kind = _cell(cells, "case_kind", find_case_kind)
    day = _required(_cell(cells, "date", typed.past_date), "date")
    case, warnings = _case(cells, day, ecli, kind, case_type)
    minting.check_order(case, day)
    issued = _cell(cells, "issued", typed.past_date)
    check_issued(issued, day)
    if "file" in files and cells.get("text"):
        raise InputError("the row has both a file and a text; keep one", "text")
    act_kind = _cell(cells, "act_kind", find_act_kind)
    language = _cell(cells, "language", find_language)
    return Submission(
        place=place,
        date=day,
        case=case,
        ecli=ecli,
        case_kind=kind.key if kind else None,
        type_is_given=bool(cells.get("case_type") or _LONG.search(cells.get("case_number", ""))),
        act_kind=act_kind.key if act_kind else None,
        act_number=_cell(cells, "act_number", lambda text: typed.act_number(text, day)),
        language=language.code if language else "bul",
        access_rights=_cell(cells, "access_rights", typed.access_rights),
        file=files.get("file"),
        motives_file=files.get("motives_file"),
        text=cells.get("text") or None,
        judges=typed.people(cells.get("judges", "")),
        issued=issued,
        references=typed.items(cells.get("references", "")),
        reviews=_cell(cells, "reviews", _reviewed) or (),
        title=" ".join(cells.get("title", "").split()) or None,
        subject=typed.items(cells.get("subject", "")),
        abstract=cells.get("abstract") or None,
        description=cells.get("description") or None,
        columns=frozenset(cells),
        warnings=tuple(warnings),
    )


def check_issued(issued: date | None, day: date) -> None:
    if issued and issued < day:
        raise InputError(
            f"a decision of {day} cannot have been published on {issued}; correct one of the dates",
            "issued",
        )


def _case(
    cells: Mapping[str, str],
    day: date,
    ecli: Ecli | None,
    kind: CaseKind | None,
    fallback_type: str | None,
) -> tuple[Case, list[str]]:
    """The row's case, and what its cells say against it. A given ECLI fills in what is missing."""
    court = _cell(cells, "court", find_court)
    number = _cell(cells, "case_number", lambda text: typed.case_number(text, day))
    year = _cell(cells, "case_year", typed.year)
    case_type = _cell(cells, "case_type", parse_case_type)
    in_ecli = minting.split_ecli(ecli)[0] if ecli else None
    if in_ecli:
        court = court or courts_by_code()[in_ecli.court]
        number = number or CaseNumber(in_ecli.number)
        year = year or number.year or in_ecli.year
    number = _required(number, "case_number")
    case = minting.settle_case(
        _required(court, "court"),
        number,
        year=year,
        case_type=case_type,
        kind=kind,
        fallback_type=in_ecli.type if in_ecli else fallback_type,
    )
    warnings = []
    if in_ecli:
        if str(case) != str(in_ecli):
            warnings.append(f"the ECLI is of case {in_ecli} and the row of {case}; both are kept")
        case = Case(case.court, case.year, in_ecli.type, case.number)
    if case_type not in (None, case.type):
        winner = "ECLI" if in_ecli else "14-digit number"
        warnings.append(f"case_type is {case_type}, but the {winner} has {case.type}, which wins")
    return case, warnings


def _reviewed(text: str) -> tuple[str, ...]:
    """Each is an ECLI, which must be well formed, or a citation in words."""

    def spelt(item: str) -> str:
        _, sign, rest = item.upper().partition("ECLI:")
        return str(typed.given_ecli(sign + rest)) if sign else item

    return tuple(map(spelt, typed.items(text)))


def _cell(cells: Mapping[str, str], column: str, read: Callable[[str], _T]) -> _T | None:
    try:
        return read(cells[column]) if cells.get(column) else None
    except InputError as error:
        raise InputError(str(error), column) from None


def _required(value: _T | None, column: str) -> _T:
    if value is None:
        raise InputError("it is empty, and the ECLI needs it; fill it in", column)
    return value
