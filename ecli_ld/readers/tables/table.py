"""A table with named columns: finds the header, and gives each row as cells by column."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice, starmap
from pathlib import Path

from ecli_ld.errors import InputError, Notice, Place, Problem, quoted
from ecli_ld.readers.files.containers import OLE, ZIP
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.files.limits import FIELD_LENGTH
from ecli_ld.readers.tables.delimited import HEADER_WITHIN, Row, read_delimited
from ecli_ld.readers.tables.json_rows import read_json_rows
from ecli_ld.readers.tables.workbook import html_sheets, read_sheets
from ecli_ld.text.decoding import clean_text
from ecli_ld.text.spreadsheet_csv import unguarded

JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *JSON_SUFFIXES)
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060"  # they come with pasted text
# How a number is kept from a spreadsheet's rounding: '0048, or ="0048".
_AS_TEXT = re.compile(r"""'([0-9][0-9./-]*)|="([^"]*)\"""")

Namer = Callable[[str], str | None]  # from a heading to the column that it stands for


@dataclass(frozen=True, slots=True)
class Record:
    place: Place
    cells: dict[str, str]


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    header: Row
    rows: Iterator[Row]
    unsplit: dict[Place, str] = field(default_factory=dict)  # the rows that gave no record
    notices: list[Notice] = field(default_factory=list)  # about sheets beside it that are no tables

    @property
    def place(self) -> Place:
        return Place(self.name, self.header.number or None)

    def columns(self, namer: Namer) -> dict[str, int]:
        """The position of each known column."""
        positions: dict[str, int] = {}
        for position, heading in enumerate(self.header.cells):
            column = namer(heading)
            if column in positions:
                first = self.header.cells[positions[column]]
                raise InputError(
                    f"the headings {quoted(first)} and {quoted(heading)} both stand for {column}; "
                    "remove or rename one, or leave it out with --map HEADING="
                )
            if column:
                positions[column] = position
        return positions

    def unknown_headings(self, namer: Namer) -> list[str]:
        return [cell.strip() for cell in self.header.cells if cell.strip() and not namer(cell)]

    def records(self, columns: dict[str, int]) -> Iterator[Record | Problem]:
        width = len(self.header.cells)
        for number, cells, fault, absent in self.rows:
            place = Place(self.name, number)
            if not fault and any(cell.strip() for cell in cells[width:]):
                fault = InputError(
                    f"the row has {len(cells)} cells and the header {width}; "
                    "put a value that holds the separator in quotation marks"
                )
            if fault:
                self.unsplit[place] = " | ".join(cells)[:FIELD_LENGTH].strip()
                yield Problem.of(place, fault)
            elif any(map(_value, cells)) and cells != self.header.cells:
                padded = [*cells, *[""] * width]
                yield Record(
                    place, {c: _value(padded[i]) for c, i in columns.items() if i not in absent}
                )


def open_tables(path: Path, name: str, namer: Namer) -> list[Table]:
    """The table in a file, or one for each visible sheet that has a header."""
    parts = _parts(path, name, namer)
    tables, seen = [], []
    for part, rows in parts:
        for row in islice(rows, HEADER_WITHIN):
            # A header is the first row that names at least two known columns.
            if not row.fault and len({namer(cell) for cell in row.cells} - {None}) >= 2:
                tables.append(Table(part, row, rows))
                break
            seen.append([cell for cell in row.cells if cell.strip()])
    if tables:
        read = {table.name for table in tables}
        left = (Place(part) for part, _ in parts if part not in read)
        tables[0].notices.extend(
            Notice(p, "the sheet has no header, and is left out") for p in left
        )
        return tables
    if not any(seen):
        raise InputError("the file is empty")
    fullest = quoted(", ".join(sorted(seen, key=len, reverse=True)[0]))
    raise InputError(
        f"no header was found in the first {HEADER_WITHIN} rows; a table of decisions has a row "
        "that names its columns, such as court,date,case_kind,case_number,case_year. If that "
        f"row is {fullest}, say what its headings stand for with --map HEADING=COLUMN"
    )


def every_cell(path: Path) -> Iterator[str]:
    """What a table holds, for one whose header cannot be relied on."""
    for _, rows in _parts(path, "", lambda _: "any"):
        for row in rows:
            yield from row.cells


def _parts(path: Path, name: str, namer: Namer) -> list[tuple[str, Iterator[Row]]]:
    """A table's format is told by content: case systems save HTML and TSV as .xls."""
    with path.open("rb") as file:
        start = file.read(512)
    suffix = path.suffix.lower()
    if start.startswith((ZIP, OLE)):
        sheets = isolated(read_sheets, path)
    elif suffix in JSON_SUFFIXES:
        return [(name, read_json_rows(path, namer))]
    elif suffix == ".xls" and start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        sheets = html_sheets(path)
    elif suffix in (".xlsx", ".xlsm", ".xlsb", ".ods") and start:
        raise InputError(f"it is named {suffix} but is not a spreadsheet; save it again")
    else:
        return [(name, read_delimited(path, namer))]
    filled = [sheet for sheet in sheets if sheet.rows and not sheet.hidden]
    return [
        (
            f"{name} sheet {quoted(sheet.name)}" if len(filled) > 1 else name,
            starmap(Row, enumerate(sheet.rows, sheet.first_row)),
        )
        for sheet in filled
    ]


def _value(cell: str) -> str:
    text = clean_text(unguarded(cell)).strip().strip(_INVISIBLE).strip()
    marked = _AS_TEXT.fullmatch(text)
    return marked[1] or marked[2] or "" if marked else text
