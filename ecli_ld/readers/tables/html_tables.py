"""The tables of the HTML that case systems export as xls."""

import re
from pathlib import Path

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.html import element_text, parse_html
from ecli_ld.readers.files.limits import most_cells, read_limited
from ecli_ld.readers.files.markup import Element, decode_markup
from ecli_ld.readers.tables.delimited import Row
from ecli_ld.readers.tables.workbook import Sheet

_WIDEST_SPAN, _TALLEST_SPAN = 1000, 65_534  # as in the HTML standard


def html_sheets(path: Path) -> list[Sheet]:
    """Call it through `isolated`."""
    root = parse_html(decode_markup(read_limited(path)).text)
    tables = [] if root is None else root.iter("table")
    sheets = [Sheet(f"table {n}", _rows(table)) for n, table in enumerate(tables, 1)]
    if not sheets:
        raise InputError("it is a web page or XML with no table in it; save it as xlsx or CSV")
    return sheets


def _rows(table: Element) -> list[Row]:
    rows: list[Row] = []
    room = most_cells(len(table.xpath("(tr|*/tr)/*")))
    # By column: the last row that a cell spans, and its text, or None if it has none of its own.
    above: dict[int, tuple[int, str | None]] = {}
    for number, row in enumerate(table.xpath("tr|*/tr"), 1):
        cells: list[str | None] = []
        hidden = set()
        for cell in [*row.xpath("td|th"), None]:
            while above.get(len(cells), (0, ""))[0] >= number:
                cells.append(above[len(cells)][1])
            if cell is not None:
                if "hidden" in cell.attrib or re.search(r"display: *none", cell.get("style", "")):
                    hidden.add(len(cells))
                last = number + _span(cell, "rowspan", _TALLEST_SPAN) - 1
                for text in _texts(cell):
                    above[len(cells)] = (last, text)
                    cells.append(text)
            if len(cells) > room:
                raise InputError(
                    f"by row {number} its merged cells are over the limit for what it holds; "
                    "unmerge them, or save it as CSV"
                )
        room -= len(cells)
        covered = frozenset(at for at, text in enumerate(cells) if text is None)
        texts = [text or "" for text in cells]
        rows.append(Row(number, texts, covered=covered, hidden=frozenset(hidden)))
    return rows


def _texts(cell: Element) -> list[str | None]:
    text = element_text(cell).strip()
    is_concealed = not text and str(cell.xpath("string()")).strip()
    beside = [None if text else ""] * (_span(cell, "colspan", _WIDEST_SPAN) - 1)
    return [None if is_concealed else text, *beside]


def _span(cell: Element, name: str, most: int) -> int:
    value = cell.get(name, "")[:9]
    return min(max(int(value), 1), most) if value.isdecimal() else 1
