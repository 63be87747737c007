"""The sheets of a spreadsheet: xlsx, xlsb, xls or ods."""

import datetime
import struct
import zlib
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import BadZipFile

from lxml import etree

from ecli_ld.errors import InputError, quoted
from ecli_ld.readers.files.containers import office_format
from ecli_ld.readers.files.limits import most_cells, read_limited
from ecli_ld.readers.tables.delimited import Row
from ecli_ld.readers.tables.surveys.ods import survey_ods
from ecli_ld.readers.tables.surveys.survey import Block, Survey
from ecli_ld.readers.tables.surveys.xls import survey_xls
from ecli_ld.readers.tables.surveys.xlsb import survey_xlsb
from ecli_ld.readers.tables.surveys.xlsx import survey_xlsx

_SURVEYS = {"xlsx": survey_xlsx, "xlsb": survey_xlsb, "xls": survey_xls, "ods": survey_ods}
_DAMAGE = (
    *(BadZipFile, zlib.error, etree.XMLSyntaxError, struct.error),
    *(EOFError, LookupError, OSError, RuntimeError, StopIteration, ValueError),
)
_Grid = dict[int, list[str]]  # the rows that are not empty, by their number from 0


class Sheet(NamedTuple):
    name: str
    rows: list[Row]


def read_sheets(path: Path) -> list[Sheet]:
    """The visible sheets, each cell as the text that would be typed. Call it through `isolated`."""
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

    data = read_limited(path)
    form = office_format(data)
    if form in ("doc", "docx"):
        raise InputError("it is a Word file and not a spreadsheet; name it .doc or .docx")
    try:
        surveys = _SURVEYS[form or ""](data)
        for number, survey in enumerate(surveys, 1):
            _check_extent(survey, number)
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        return [
            Sheet(about.name, _rows(book.get_sheet_by_index(index), survey))
            for index, (about, survey) in enumerate(zip(book.sheets_metadata, surveys, strict=True))
            if about.visible == SheetVisibleEnum.Visible and survey.extent
        ]
    except InputError:
        raise
    except PasswordError:
        raise InputError("the file needs a password; save it without one") from None
    except (CalamineError, *_DAMAGE):
        raise InputError("the spreadsheet is damaged; open it and save it again") from None


def _check_extent(survey: Survey, number: int) -> None:
    if survey.extent and survey.extent.area > (limit := most_cells(survey.filled)):
        corner = f"{_letters(survey.extent.right)}{survey.extent.bottom + 1}"
        raise InputError(
            f"sheet {number} reaches as far as {quoted(corner)}, which is over the limit of "
            f"{limit:,} cells for what it holds; delete the rows and columns beyond the table, or "
            "save it as CSV"
        )


def _letters(column: int) -> str:
    return _letters(column // 26 - 1) + chr(ord("A") + column % 26) if column >= 0 else ""


def _rows(sheet: Any, survey: Survey) -> list[Row]:
    assert survey.extent
    origin, width = survey.extent.left, survey.extent.right - survey.extent.left + 1
    grid = _grid(sheet, origin, width)
    for block, text in survey.texts:
        for number in range(block.top, block.bottom + 1):
            cells = grid.setdefault(number, [""] * width)
            for column in range(block.left, block.right + 1):
                cells[column - origin] = text
    covered = _merge(grid, survey.merged, origin, width)
    hidden, none = frozenset(column - origin for column in survey.hidden_columns), frozenset[int]()
    return [
        Row(number + 1, grid[number], covered=covered.get(number, none), hidden=hidden)
        for number in sorted(grid)
    ]


def _grid(sheet: Any, origin: int, width: int) -> _Grid:
    top, left = sheet.start or (0, origin)
    rows, grid = sheet.to_python(), {}
    texts: dict[str, str] = {}  # one copy of each, here and in the process that receives them
    while rows:
        row = rows.pop()
        if row.count("") < len(row):
            cells = [texts.setdefault(text, text) for text in map(_typed, row)]
            cells = [""] * (left - origin) + cells[max(origin - left, 0) :]
            grid[top + len(rows)] = cells + [""] * (width - len(cells))
    return grid


def _merge(
    grid: _Grid, merged: Iterable[Block], origin: int, width: int
) -> dict[int, frozenset[int]]:
    """A court's name merged down a column is meant for each row. What a value merged along a row
    means for the other columns is not known, so those positions are returned, by row."""
    covered: dict[int, frozenset[int]] = {}
    last = max(grid, default=0)
    for top, left, bottom, right in merged:
        if top in grid and 0 <= left - origin < width and (text := grid[top][left - origin]):
            beside = frozenset(range(left - origin + 1, min(right - origin + 1, width)))
            for number in filter(grid.__contains__, range(top, min(bottom, last) + 1)):
                grid[number][left - origin] = text
                covered[number] = covered[number] | beside if number in covered else beside
    return covered


def _typed(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    if isinstance(cell, datetime.datetime):
        return cell.date().isoformat()
    return str(cell)
