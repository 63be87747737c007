"""The survey of an ods file (OpenDocument 1.3 part 3, chapter 9)."""

from io import BytesIO
from zipfile import ZipFile

from ecli_ld.errors import InputError
from ecli_ld.readers.files.markup import Element, local_name
from ecli_ld.readers.tables.cells import ERROR, UNCALCULATED, is_unreadable
from ecli_ld.readers.tables.surveys.survey import Block, Survey, elements, zoned

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_LIBREOFFICE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def survey_ods(data: bytes) -> list[Survey]:
    surveys, survey, row, column = [], Survey(), 0, 0
    with ZipFile(BytesIO(data)) as archive:
        manifest = "META-INF/manifest.xml"
        if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
            raise InputError("the file needs a password; save it without one")
        with archive.open("content.xml") as file:
            for element in elements(file, "table", "table-column", "table-row"):
                name = local_name(element)
                if name == "table-row":
                    first, row = row, row + _count(element, "rows-repeated")
                    _survey_row(element, first, row - 1, survey)
                elif name == "table-column":
                    first, column = column, column + _count(element, "columns-repeated")
                    if element.get(f"{_TABLE}visibility", "visible") != "visible":
                        survey.hide(first, column - 1)
                else:
                    # A table with no name is the cache of a link, and no sheet.
                    surveys += [survey] if f"{_TABLE}name" in element.attrib else []
                    survey, row, column = Survey(), 0, 0
    return surveys


def _survey_row(row: Element, top: int, bottom: int, survey: Survey) -> None:
    column = 0
    for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
        left, column = column, column + _count(cell, "columns-repeated")
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            merged = Block(top, left, top + down - 1, left + across - 1)
            survey.merged.append(merged)
        text = _overruling_text(cell)
        if text or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
            survey.note(Block(top, left, bottom, column - 1), text)


def _overruling_text(cell: Element) -> str | None:
    kind, is_formula = cell.get(f"{_OFFICE}value-type"), f"{_TABLE}formula" in cell.attrib
    is_error = "error" in (kind, cell.get(f"{_LIBREOFFICE}value-type"))
    if kind and not (is_formula or is_error):
        return zoned(cell.get(f"{_OFFICE}date-value", ""))
    lines = ["".join(map(str, line.itertext())) for line in cell.iterchildren("{*}p")]
    shown = "\n".join(lines)
    # OpenOffice gives an error the value 0, so only its text tells.
    if is_error or is_unreadable(shown):
        return shown if is_unreadable(shown) else ERROR
    has_value = any(str(name).endswith("value") for name in cell.attrib)
    if is_formula and not (lines or has_value):
        return UNCALCULATED
    return zoned(cell.get(f"{_OFFICE}date-value", "")) if kind else shown or None


def _count(element: Element, name: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{name}", 1)), 1)
