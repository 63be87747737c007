"""A table with named columns: finds the header, and gives each row as cells by column."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ecli_ld.decoding import clean_text
from ecli_ld.errors import InputError, Place, Problem, quoted
from ecli_ld.readers.delimited import HEADER_WITHIN, Row, read_delimited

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

    @property
    def place(self) -> Place:
        return Place(self.name, self.header.number)

    def columns(self, namer: Namer) -> dict[str, int]:
        """The position of each known column."""
        positions: dict[str, int] = {}
        for position, heading in enumerate(self.header.cells):
            column = namer(heading)
            if column in positions:
                first = self.header.cells[positions[column]]
                raise InputError(
                    f"the headings {quoted(first)} and {quoted(heading)} both stand for {column}; "
                    "remove or rename one"
                )
            if column:
                positions[column] = position
        return positions

    def unknown_headings(self, namer: Namer) -> list[str]:
        return [cell.strip() for cell in self.header.cells if cell.strip() and not namer(cell)]

    def records(self, columns: dict[str, int]) -> Iterator[Record | Problem]:
        width = len(self.header.cells)
        for number, cells, fault in self.rows:
            place = Place(self.name, number)
            if fault:
                yield Problem.of(place, fault)
            elif any(cell.strip() for cell in cells[width:]):
                yield Problem(
                    place,
                    f"the row has {len(cells)} cells and the header {width}; "
                    "put a value that holds the separator in quotation marks",
                )
            elif any(cell.strip() for cell in cells) and cells != self.header.cells:
                padded = [*cells, *[""] * width]
                yield Record(place, {c: clean_text(padded[i]).strip() for c, i in columns.items()})


def open_table(path: Path, name: str, namer: Namer) -> Table:
    """The table in a file. Its header is the first row that names at least two known columns."""
    rows = read_delimited(path, namer)
    empty = True
    for row in islice(rows, HEADER_WITHIN):
        empty = empty and not any(row.cells)
        if len({namer(cell) for cell in row.cells} - {None}) >= 2:
            return Table(name, row, rows)
    if empty:
        raise InputError("the file is empty")
    raise InputError(
        f"no header was found in the first {HEADER_WITHIN} rows; a table of decisions starts with "
        "a row that names its columns, such as court,date,case_kind,case_number,case_year"
    )
