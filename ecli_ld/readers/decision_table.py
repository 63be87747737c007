"""A table of decisions: what its columns are called, and what each row says."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import TypeVar

from ecli_ld.bulgaria import minting
from ecli_ld.bulgaria.courts import courts_by_code, find_court
from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.kinds import CaseKind, find_act_kind, find_case_kind, parse_case_type
from ecli_ld.bulgaria.minting import Case, CaseNumber
from ecli_ld.bulgaria.tables import fold
from ecli_ld.errors import InputError, Notice, Problem, quoted, suggestion
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.languages import find_language
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.limits import FIELD_LENGTH
from ecli_ld.readers.table import Record, Table

# Each column, and the Bulgarian headings that stand for it.
COLUMNS = {
    "court": ("Съд", "Код на съд"),
    "act_kind": ("Вид акт", "Тип акт"),
    "act_number": ("Номер на акт", "№ на акт"),
    "date": ("Дата", "Дата на акт", "Дата на постановяване"),
    "case_kind": ("Вид дело",),
    "case_type": ("Код на дело", "Характер на дело"),
    "case_number": ("Номер на дело", "№ на дело"),
    "case_year": ("Година", "Година на дело"),
    "judges": ("Съдия", "Съдии", "Съдия докладчик"),
    "issued": ("Дата на публикуване",),
    "language": ("Език",),
    "file": ("Файл",),
    "motives_file": ("Мотиви", "Файл с мотиви"),
    "text": ("Текст",),
    "ecli": (),
    "title": ("Заглавие",),
    "subject": ("Предмет",),
    "abstract": ("Резюме",),
    "description": ("Ключови думи", "Описание"),
    "references": ("Препратки",),
    "access_rights": ("Достъп",),
}
_ACCESS = {"public": "public", "публичен": "public", "private": "private", "ограничен": "private"}
_T = TypeVar("_T")


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    case_type: str | None = None  # for a kind of case that has no code
    allow_outside: bool = False  # whether a table may point at files outside its folder


def _heading_key(heading: str) -> str:
    """A heading without "на" (of) and the definite article: "Вид на акта" is "Вид акт"."""
    heading = re.sub(r"\bна\b|(?<=акт)а\b|(?<=съд)а\b|(?<=дело)то\b", "", heading.casefold())
    return fold(heading.replace("№", "номер"))


_BY_HEADING = {
    _heading_key(heading): column
    for column, headings in COLUMNS.items()
    for heading in (column, *headings)
}


def column_of(heading: str) -> str | None:
    return _BY_HEADING.get(_heading_key(heading)) if len(heading) < 100 else None


def read_decisions(
    table: Table, folder: Path, options: ReadOptions
) -> Iterator[Submission | Problem | Notice]:
    columns = table.columns(column_of)
    for heading in table.unknown_headings(column_of):
        hint = suggestion(heading.casefold(), COLUMNS)
        yield Notice(
            table.place, f"the column {quoted(heading)} is not known, and is left out{hint}"
        )
    needed = ("date",) if "ecli" in columns else ("court", "date", "case_number")
    if missing := [column for column in needed if column not in columns]:
        raise InputError(f"the table has no column for {' or '.join(missing)}; add it")
    for record in table.records(columns):
        if isinstance(record, Problem):
            yield record
            continue
        try:
            yield submission_of(record, folder, options)
        except InputError as error:
            yield Problem.of(record.place, error)


def submission_of(record: Record, folder: Path, options: ReadOptions) -> Submission:
    cells = record.cells
    for column, value in cells.items():
        if column != "text" and len(value) > FIELD_LENGTH:
            raise InputError(f"the cell is over the limit of {FIELD_LENGTH:,} characters", column)
    ecli = _cell(cells, "ecli", _given_ecli)
    kind = _cell(cells, "case_kind", find_case_kind)
    day = _required(_cell(cells, "date", _past_date), "date")
    case, warnings = _case(cells, ecli, kind, options.case_type)
    minting.check_order(case, day)
    issued = _cell(cells, "issued", parse_date)
    if issued and issued < day:
        warnings.append(f"the act is dated {day}, after it was issued (published) on {issued}")
    if cells.get("file") and cells.get("text"):
        raise InputError("the row has both a file and a text; keep one", "text")
    act_kind = _cell(cells, "act_kind", find_act_kind)
    language = _cell(cells, "language", find_language)
    return Submission(
        place=record.place,
        date=day,
        case=case,
        ecli=ecli,
        case_kind=kind.key if kind else None,
        act_kind=act_kind.key if act_kind else None,
        act_number=_cell(cells, "act_number", lambda text: _act_number(text, day)),
        language=language.code if language else "bul",
        access_rights=_cell(cells, "access_rights", _access_rights),
        file=_cell(cells, "file", lambda name: _source(name, folder, options)),
        motives_file=_cell(cells, "motives_file", lambda name: _source(name, folder, options)),
        text=cells.get("text") or None,
        judges=_list(cells.get("judges", "")),
        issued=issued,
        references=_list(cells.get("references", "")),
        title=" ".join(cells.get("title", "").split()) or None,
        subject=_list(cells.get("subject", "")),
        abstract=cells.get("abstract") or None,
        description=cells.get("description") or None,
        columns=frozenset(cells),
        warnings=tuple(warnings),
    )


def _case(
    cells: Mapping[str, str], ecli: Ecli | None, kind: CaseKind | None, fallback_type: str | None
) -> tuple[Case, list[str]]:
    """The row's case, and what its cells say against it. A given ECLI fills in what is missing."""
    court = _cell(cells, "court", find_court)
    number = _cell(cells, "case_number", minting.parse_case_number)
    year = _cell(cells, "case_year", _year)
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


def _cell(cells: Mapping[str, str], column: str, read: Callable[[str], _T]) -> _T | None:
    try:
        return read(cells[column]) if cells.get(column) else None
    except InputError as error:
        raise InputError(str(error), column) from None


def _required(value: _T | None, column: str) -> _T:
    if value is None:
        raise InputError("it is empty, and the ECLI needs it; fill it in", column)
    return value


def _given_ecli(text: str) -> Ecli:
    ecli = minting.parse_ecli(text)
    if not minting.is_bulgarian(ecli):
        raise InputError(f"{ecli} is not Bulgarian, and a table holds Bulgarian decisions only")
    return ecli


def _past_date(text: str) -> date:
    day = parse_date(text)
    if day > date.today() + timedelta(days=1):
        raise InputError(f"{day} is in the future; correct the date")
    return day


def _year(text: str) -> int:
    match = re.fullmatch(r"([0-9]{4})(?:[.,]0+)?\s*(?:г|год)?\.?", text.casefold())
    if match is None:
        raise InputError(f"{quoted(text)} is not a year; give four digits")
    return int(match[1])


def _act_number(text: str, day: date) -> str | None:
    """One spelling of the number, since an act that comes again is known by it."""
    if text in ("-", "–", "—", "б.н.", "б/н"):  # "без номер": without a number
        return None
    bare = re.sub(r"^(?:№|No\.?|N(?=\W))\s*", "", text)
    number, slash, rest = (part.strip() for part in bare.partition("/"))
    if slash and not _names_day(rest, day):
        raise InputError(f"{quoted(text)} has another date than the act's, {day}; correct one")
    if match := re.fullmatch(r"0*([0-9]{1,15})(?:[.,]0)?", number):
        return match[1]
    # Some courts put letters in a number: "12а", "Ф-34".
    if re.fullmatch(r"(?:[^\W\d_]{1,4}[- ]?)?[0-9]{1,15}(?:-?[^\W_]{1,4})?", number):
        return number
    raise InputError(f"{quoted(text)} is not an act's number; give the number alone, or nothing")


def _names_day(text: str, day: date) -> bool:
    return _year(text) == day.year if re.fullmatch(r"\d{4}\D*", text) else parse_date(text) == day


def _access_rights(text: str) -> str:
    if text.casefold() not in _ACCESS:
        raise InputError(f"{quoted(text)} must be public or private")
    return _ACCESS[text.casefold()]


def _list(text: str) -> tuple[str, ...]:
    items = (" ".join(item.split()) for item in re.split("[;\n]", text))
    return tuple(dict.fromkeys(item for item in items if item))


def _source(name: str, folder: Path, options: ReadOptions) -> Source:
    try:
        path = (folder / name.replace("\\", "/")).resolve()
    except (OSError, RuntimeError) as error:
        raise InputError(f"{quoted(name)} cannot be followed: {error}") from None
    if re.match(r"[A-Za-z]:[\\/]|\\\\|\w+://", name):
        raise InputError(
            f"{quoted(name)} is a place on another computer; put the file beside the table, and "
            "give its path from there"
        )
    if not (options.allow_outside or path.is_relative_to(folder.resolve())):
        raise InputError(
            f"{quoted(name)} lies outside the table's folder; move it there, or, if you trust the "
            "table, allow it with --allow-outside"
        )
    return Source(name, path)
