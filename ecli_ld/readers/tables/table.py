"""A table with named columns: finds the header, and gives each row as cells by column."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from ecli_ld.errors import InputError, Notice, Place, Problem, quoted
from ecli_ld.readers.files.containers import OLE, ZIP
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.files.limits import FIELD_LENGTH, sheet_memory
from ecli_ld.readers.tables.cells import MISSING, is_blank, trimmed
from ecli_ld.readers.tables.delimited import HEADER_WITHIN, Row, read_delimited
from ecli_ld.readers.tables.html_tables import html_sheets
from ecli_ld.readers.tables.json_rows import read_json_rows
from ecli_ld.readers.tables.workbook import read_sheets
from ecli_ld.text.spreadsheet_csv import unguarded

JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *JSON_SUFFIXES)

Namer = Callable[[str], str | None]  # from a heading to the column that it stands for


@dataclass(frozen=True, slots=True)
class Record:
    place: Place
    cells: dict[str, str]
    others: tuple[tuple[str, str], ...] = ()  # heading and cell, in columns that are not read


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

    def records(
        self, columns: dict[str, int], essential: Collection[str] = ()
    ) -> Iterator[Record | Problem]:
        """A cell that a row lacks is empty, but in an `essential` column it is MISSING."""
        width = len(self.header.cells)
        read = set(columns.values())
        unread = [(h.strip(), at) for at, h in enumerate(self.header.cells) if at not in read]
        for number, cells, fault, absent, covered, _ in self.rows:
            place = Place(self.name, number)
            if not fault and any(cell.strip() for cell in cells[width:]):
                fault = InputError(
                    f"the row has {len(cells)} cells and the header {width}; "
                    "put a value that holds the separator in quotation marks"
                )
            if fault:
                self.unsplit[place] = " | ".join(cells)[:FIELD_LENGTH].strip()
                yield Problem.of(place, fault)
                continue
            values = [trimmed(unguarded(cell)) if cell else "" for cell in cells]
            if all(map(is_blank, values)) or cells == self.header.cells:
                continue
            values += [""] * (width - len(values))
            for at in (columns[column] for column in essential if column in columns):
                if at >= len(cells) or at in covered:
                    values[at] = MISSING
            yield Record(
                place,
                {column: values[at] for column, at in columns.items() if at not in absent},
                tuple((heading, values[at]) for heading, at in unread if values[at]),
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
    suffix, memory = path.suffix.lower(), sheet_memory(path.stat().st_size)
    if start.startswith((ZIP, OLE)):
        sheets = isolated(read_sheets, path, memory=memory)
    elif suffix in JSON_SUFFIXES:
        return [(name, read_json_rows(path, namer))]
    elif suffix == ".xls" and start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        sheets = isolated(html_sheets, path, memory=memory)
    elif suffix in (".xlsx", ".xlsm", ".xlsb", ".ods") and start:
        raise InputError(f"it is named {suffix} but is not a spreadsheet; save it again")
    else:
        return [(name, read_delimited(path, namer))]
    filled = [sheet for sheet in sheets if sheet.rows]
    return [
        (f"{name} sheet {quoted(sheet.name)}" if len(filled) > 1 else name, iter(sheet.rows))
        for sheet in filled
    ]
