"""The sheets of a spreadsheet: xlsx, xls, ods, and the HTML that case systems export as xls."""

import datetime
import re
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.html import element_text, parse_html
from ecli_ld.readers.files.containers import office_format
from ecli_ld.readers.files.limits import SHEET_CELLS, read_limited
from ecli_ld.readers.files.markup import Element, decode_markup

_WIDEST_SPAN = 1000
_ERROR_CELL = {
    "xlsx": (rb' t="e"(?=[^<>]*>)', b' t="str"'),
    "ods": (rb' office:string-value="" calcext:value-type="error"', b""),
}


class Sheet(NamedTuple):
    name: str
    first_row: int  # the number of `rows[0]`
    rows: list[list[str]]
    hidden: bool = False


def read_sheets(path: Path) -> list[Sheet]:
    """Every cell as the text that would be typed for it. Call it through `isolated`."""
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

    data = read_limited(path)
    form = office_format(data)
    if form in ("doc", "docx"):
        raise InputError("it is a Word file and not a spreadsheet; name it .doc or .docx")
    try:
        book = CalamineWorkbook.from_filelike(_with_errors_shown(data, form))
        return [
            _sheet(book.get_sheet_by_index(index), about.visible != SheetVisibleEnum.Visible)
            for index, about in enumerate(book.sheets_metadata)
        ]
    except PasswordError:
        raise InputError("the file needs a password; save it without one") from None
    except CalamineError:
        raise InputError("the spreadsheet is damaged; open it and save it again") from None


def _with_errors_shown(data: bytes, form: str | None) -> BytesIO:
    """The library reads #N/A as an empty cell, so a failed look-up of "private" would be public."""
    if form not in _ERROR_CELL:
        return BytesIO(data)
    (pattern, as_text), copy = _ERROR_CELL[form], BytesIO()
    with ZipFile(BytesIO(data)) as source, ZipFile(copy, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            content = source.read(name)
            target.writestr(name, re.sub(pattern, as_text, content) if ".xml" in name else content)
    copy.seek(0)
    return copy


def _sheet(sheet: Any, hidden: bool) -> Sheet:
    if sheet.height * sheet.width > SHEET_CELLS:
        raise InputError(f"a sheet is over the limit of {SHEET_CELLS:,} cells; save it as CSV")
    rows = [[_typed(cell) for cell in row] for row in sheet.to_python()]
    top, left = sheet.start or (0, 0)
    # A court's name merged down a column is in the first of those cells, and is meant for all.
    for (first, column), (last, _) in sheet.merged_cell_ranges or ():
        if top <= first < top + len(rows) and left <= column < left + len(rows[0]):
            merged = rows[first - top : last - top + 1]
            for row in filter(any, merged[1:]):
                row[column - left] = merged[0][column - left]
    return Sheet(sheet.name, top + 1, rows, hidden)


def _typed(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    if isinstance(cell, datetime.datetime):
        return cell.date().isoformat()
    return str(cell)


def html_sheets(path: Path) -> list[Sheet]:
    root = parse_html(decode_markup(read_limited(path)).text)
    tables = [] if root is None else root.iter("table")
    sheets = [Sheet(f"table {n}", 1, _html_rows(table)) for n, table in enumerate(tables, 1)]
    if not sheets:
        raise InputError("it is a web page or XML with no table in it; save it as xlsx or CSV")
    return sheets


def _html_rows(table: Element) -> list[list[str]]:
    rows = []
    above: dict[int, tuple[int, str]] = {}  # by column: the last row that a cell spans, its text
    for number, row in enumerate(table.xpath("tr|*/tr")):
        cells: list[str] = []
        for cell in [*row.xpath("td|th"), None]:
            while above.get(len(cells), (-1, ""))[0] >= number:
                cells.append(above[len(cells)][1])
            if cell is not None:
                text = element_text(cell).strip()
                above[len(cells)] = (number + _span(cell, "rowspan") - 1, text)
                cells += [text, *[""] * (_span(cell, "colspan") - 1)]
        rows.append(cells)
    return rows


def _span(cell: Element, name: str) -> int:
    value = cell.get(name, "")[:9]
    return min(max(int(value), 1), _WIDEST_SPAN) if value.isdecimal() else 1
