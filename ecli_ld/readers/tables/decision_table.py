"""A table of decisions: what its columns are called, and its rows as submissions."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ecli_ld.bulgaria.portal import check_portal_ids
from ecli_ld.bulgaria.tables import fold
from ecli_ld.errors import InputError, Notice, Problem, quoted, suggestion
from ecli_ld.model.submission import Source, Submission, Transcript
from ecli_ld.readers.files.pointers import Pointers
from ecli_ld.readers.tables.access_column import (
    ACCESS,
    check_headings,
    may_be_private,
    private_elsewhere,
)
from ecli_ld.readers.tables.cells import check_readable, is_blank
from ecli_ld.readers.tables.decision_row import submission_of
from ecli_ld.readers.tables.table import Record, Table
from ecli_ld.text.decoding import clean_text

# Each column, and the other headings that stand for it.
COLUMNS = {
    "court": ("Съд", "Код на съд", "Име на съд"),
    "act_kind": ("Вид акт", "Тип акт", "Вид съдебен акт"),
    "act_number": ("Номер на акт", "Акт №", "Номер на съдебен акт"),
    "date": ("Дата", "Дата на акт", "Дата на постановяване", "Дата на съдебен акт"),
    "case_kind": ("Вид дело", "Тип дело"),
    "case_type": ("Код на дело", "Характер на дело"),
    "case_number": ("Номер на дело", "Дело №", "Номер и година на дело"),
    "case_year": ("Година", "Година на дело"),
    "judges": ("Съдия", "Съдии", "Съдия докладчик", "Докладчик", "Съдебен състав / Съдия"),
    "issued": ("Дата на публикуване",),
    "language": ("Език",),
    "file": ("Файл", "Име на файл"),
    "motives_file": ("Мотиви", "Файл с мотиви"),
    "text": ("Текст",),
    "ecli": ("ECLI номер", "ECLI код", "ЕКЛИ"),
    "title": ("Заглавие",),
    "subject": ("Предмет",),
    "abstract": ("Резюме",),
    "description": ("Ключови думи", "Описание"),
    "references": ("Препратки",),
    "reviews": ("Обжалван акт", "Проверяван акт"),
    "access_rights": ("Достъп",),
}
# The fields of the courts' system (ЕИСС) and the national portal that are not named as ours are.
# "Year" and "Number" could be anything elsewhere, so these count only beside "StartDate".
PORTAL_FIELDS = {
    "StartDate": "date",
    "Year": "case_year",
    "Number": "act_number",
    "Judge": "judges",
    "EcliCode": "ecli",
    "CourtId": "court",
    "CaseKindId": "case_kind",
    "ActKindId": "act_kind",
}
FILE_COLUMNS = ("file", "motives_file")
# What --write-table and --refused add to a row. It says nothing about the decision.
REASON, READ_FROM = "reason", "read_from"
# Taken for empty, a cell of these would publish a private decision or mint a second ECLI.
_ESSENTIAL = (ACCESS, "ecli", "act_number")


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    case_type: str | None = None  # for a kind of case that has no code
    allow_outside: bool = False  # whether a table may point at files outside its folder
    # A heading, and the column that it stands for; with no column, it is left out.
    headings: tuple[tuple[str, str], ...] = ()
    transcribe: bool = False  # whether each row's cells are reported too, as a Transcript

    def column_of(self, heading: str) -> str | None:
        for mapped, column in self.headings:
            if _same_heading(mapped, heading):
                return column or None
        return column_of(heading)

    def is_mapped(self, heading: str) -> bool:
        return any(_same_heading(mapped, heading) for mapped, _ in self.headings)


def _heading_key(heading: str) -> str:
    """A heading without "на" (of) and the definite article: "Вид на акта" is "Вид акт"."""
    heading = clean_text(heading).casefold().replace("съдебния", "съдебен")
    heading = re.sub(r"\bна\b|(?<=акт)а\b|(?<=съд)а\b|(?<=файл)а\b|(?<=дело)то\b", "", heading)
    return fold(heading.replace("№", "номер"))


def _same_heading(one: str, other: str) -> bool:
    return (_heading_key(one) or one.strip()) == (_heading_key(other[:200]) or other.strip())


_BY_HEADING = {
    _heading_key(heading): column
    for column, headings in (COLUMNS | {REASON: (), READ_FROM: ()}).items()
    for heading in (column, *headings)
}


def column_of(heading: str) -> str | None:
    return _BY_HEADING.get(_heading_key(heading)) if len(heading) < 100 else None


def read_decisions(
    table: Table, folder: Path, options: ReadOptions, pointers: Pointers | None = None
) -> Iterator[Submission | Transcript | Problem | Notice]:
    pointers = pointers or Pointers(allow_outside=options.allow_outside)
    options = _with_portal_fields(options, table)
    columns = table.columns(options.column_of)
    unknown = [h for h in table.unknown_headings(options.column_of) if not options.is_mapped(h)]
    check_headings(table, columns, unknown)
    yield from (Notice(table.place, _unknown(heading)) for heading in dict.fromkeys(unknown))
    needed = ("date",) if "ecli" in columns else ("court", "date", "case_number")
    if missing := [column for column in needed if column not in columns]:
        raise InputError(
            f"the table has no column for {' or '.join(missing)}; add it, or name the heading that "
            f"stands for it with --map HEADING={missing[0]}"
        )
    for record in table.records(columns, _ESSENTIAL):
        if isinstance(record, Problem):
            if options.transcribe:
                yield Transcript(record.place, {}, unsplit=table.unsplit[record.place])
            yield record
        else:
            if READ_FROM in table.header.cells:
                # Our own table joins rows that had different columns, so it never clears a field.
                record = replace(record, cells={c: v for c, v in record.cells.items() if v})
            yield from _read_row(record, folder, options, pointers)


def _with_portal_fields(options: ReadOptions, table: Table) -> ReadOptions:
    named = table.columns(options.column_of)
    if "date" in named or not any(_same_heading("StartDate", c) for c in table.header.cells):
        return options
    fields = (field for field in PORTAL_FIELDS.items() if field[1] not in named)
    return replace(options, headings=(*options.headings, *fields))


def _unknown(heading: str) -> str:
    names = [name for column, others in COLUMNS.items() for name in (column, *others)]
    hint = suggestion(heading.casefold(), COLUMNS) or suggestion(heading.capitalize(), names)
    return f"the column {quoted(heading)} is not known, and is left out{hint}"


def _read_row(
    record: Record, folder: Path, options: ReadOptions, pointers: Pointers
) -> Iterator[Submission | Transcript | Problem]:
    cells = {
        column: "" if is_blank(value) and column != ACCESS else value
        for column, value in record.cells.items()
        if column in COLUMNS
    }
    unknown = ((h, cell) for h, cell in record.others if not options.is_mapped(h))
    stray = None if cells.get(ACCESS) else private_elsewhere(unknown)
    # Files come first: one that a refused row points at must not go in as a bare document.
    files: dict[str, Source] = {}
    faults: dict[str, InputError] = {}
    for column in filter(cells.get, FILE_COLUMNS):
        try:
            check_readable(cells[column], column)
            files[column] = pointers.source(cells[column], folder)
        except InputError as error:
            faults[column] = InputError(str(error), column)
    if options.transcribe:
        # A path that was not followed is marked, or --allow-outside would later let it through.
        marked = {column: f"(not found) {cells[column]}" for column in faults}
        # The unknown column is not transcribed, so what it says must not be lost with it.
        marked |= {ACCESS: "private"} if stray else {}
        origins = {column: pointers.origin(source) for column, source in files.items()}
        yield Transcript(record.place, cells | marked, origins)
    try:
        for fault in filter(None, (stray, *faults.values())):
            raise fault
        doubted = record.cells.get(REASON, "").partition(":")[0].split(", ")
        _check_cells(cells, doubted)
        case_type = (
            None if "case_kind" in doubted and not cells.get("case_kind") else options.case_type
        )
        yield submission_of(record.place, cells, files, case_type)
    except InputError as error:
        if not cells.get("file") and (stray or may_be_private(cells.get(ACCESS, ""))):
            until = f"{record.place} is mended, since that row may say that it is private"
            pointers.hold_back(folder, until)
        yield Problem.of(record.place, error)


def _check_cells(cells: Mapping[str, str], doubted: list[str]) -> None:
    for column, value in cells.items():
        check_readable(value, column)
    check_portal_ids(cells.get("court", ""), cells.get("case_kind", ""))
    if "act_number" in doubted and not cells.get("act_number"):
        raise InputError("it could not be read; fill it in, or clear the reason", "act_number")
