"""Spreadsheets written cell by cell, with what spreadsheet programs are hard to make write."""

import struct
import zipfile
from io import BytesIO
from xml.sax.saxutils import escape

import xlwt

from ecli_ld.errors import Notice
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.readers.tables.decision_table import ReadOptions

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
OASIS = "urn:oasis:names:tc:opendocument:xmlns"


def read(folder, name, content, **options):
    """The records and refusals in a file."""
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    items = read_inputs([folder / name], ReadOptions(**options), folder)
    return [item for item in items if not isinstance(item, Notice)]


def zipped(members):
    with zipfile.ZipFile(buffer := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _package(ending, book, sheet, others):
    relations = (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="r1" Type="{RELATED}/{{}}" Target="{{}}"/></Relationships>'
    )
    return zipped(
        {
            "_rels/.rels": relations.format("officeDocument", f"xl/workbook.{ending}"),
            f"xl/_rels/workbook.{ending}.rels": relations.format(
                "worksheet", f"worksheets/sheet1.{ending}"
            ),
            f"xl/workbook.{ending}": book,
            f"xl/worksheets/sheet1.{ending}": sheet,
            **others,
        }
    )


def _markup(rows, row_tag, text_cell):
    """A cell that starts with "<" is markup already."""
    cells = ((c if c[:1] == "<" else text_cell.format(escape(c)) for c in row) for row in rows)
    return "".join(f"<{row_tag}>{''.join(row)}</{row_tag}>" for row in cells)


def xlsx(rows, before="", more="", after="", book="", shared=""):
    data = _markup(rows, "row", '<c t="inlineStr"><is><t>{}</t></is></c>')
    return _package(
        "xml",
        f'<workbook xmlns="{MAIN}" xmlns:r="{RELATED}"><sheets>'
        f'<sheet name="A" sheetId="1" r:id="r1"/></sheets>{book}</workbook>',
        f'<worksheet xmlns="{MAIN}">{before}<sheetData>{data}{more}</sheetData>{after}</worksheet>',
        {"xl/sharedStrings.xml": f'<sst xmlns="{MAIN}"><si><t>{shared}</t></si></sst>'},
    )


def ods(rows, before="", more=""):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    spaces = " ".join(f'xmlns:{name}="{OASIS}:{name}:1.0"' for name in ("office", "table", "text"))
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{before}{_markup(rows, "table:table-row", text)}{more}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        }
    )


def html(rows):
    return f"<table>{_markup(rows, 'tr', '<td>{}</td>')}</table>"


def xls(rows, change=lambda sheet: None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    change(sheet)
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def record(kind, body=b""):
    def number(n):
        return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + number(n >> 7)

    return number(kind) + number(len(body)) + body


def xlsb(rows, before=b"", after=b""):
    """`rows` are by number. A cell is a text, or a record's type and its value."""

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    data = b""
    for number, row in rows.items():
        data += record(0, struct.pack("<I", number) + bytes(21))
        for column, cell in enumerate(row):
            kind, value = (6, wide(cell)) if isinstance(cell, str) else cell
            data += record(kind, struct.pack("<2I", column, 0) + value)
    sheet = record(156, struct.pack("<2I", 0, 1) + wide("r1") + wide("A"))
    return _package(
        "bin",
        record(131) + record(143) + sheet + record(144) + record(157, bytes(26)) + record(132),
        record(129) + record(148, bytes(16)) + before + record(145) + data + record(146) + after,
        {},
    )
