"""A small spreadsheet costs little memory, whatever it claims to hold."""

import pytest
import xlwt

from tests.kit import ROW
from tests.readers.tables.kit import html, ods, read, xls, xlsb, xlsx

TABLE = [list(ROW), list(ROW.values())]
REPEATED = (
    '<table:table-row table:number-rows-repeated="{}">'
    '<table:table-cell table:number-columns-repeated="{}" {}/></table:table-row>'
)
ONE = 'office:value-type="float" office:value="1"'
SHARED = [['<c t="s"><v>0</v></c>'] * 100] * 300
BOMBS = {
    "far.xlsx": (xlsx(TABLE, more='<row r="1048576"><c r="AU1048576"><v>1</v></c></row>'), "AU1"),
    "shared.xlsx": (xlsx(TABLE + SHARED, shared="я" * 32_000), "MB of memory"),
    "far.xls": (xls(TABLE, lambda sheet: sheet.write(65_535, 255, 1)), "IV65536"),
    "far.xlsb": (xlsb({0: TABLE[0], 1_048_575: ["1"] * 40}), "AN1048576"),
    "repeated.ods": (ods(TABLE, more=REPEATED.format(1_000_000, 40, ONE)), "AN1000002"),
    "spans.xls": (html([["<td colspan=1000 rowspan=9000>1</td>"] * 50] + [[]] * 3000), "merged"),
}
BOLD = xlwt.easyxf("font: bold on")
FORMATTED = {
    "a.xlsx": xlsx(
        TABLE,
        before='<dimension ref="A1:XFD1048576"/>',
        more='<row r="1048576"><c r="XFD1048576" s="0"/></row>',
    ),
    "a.xls": xls(TABLE, lambda sheet: sheet.write(65_535, 255, None, BOLD)),
    "a.xlsb": xlsb({**dict(enumerate(TABLE)), 1_048_575: [(1, b"")] * 40}),
    "a.ods": ods(TABLE, more=REPEATED.format(1_048_574, 16_384, 'table:style-name="a"')),
}


@pytest.mark.parametrize("name", BOMBS)
def test_a_small_file_that_is_huge_inside_is_refused(tmp_path, name):
    content, says = BOMBS[name]
    (refusal,) = read(tmp_path, name, content)
    assert says in refusal.message


@pytest.mark.parametrize("name", FORMATTED)
def test_formatting_may_reach_the_last_cell(tmp_path, name):
    (row,) = read(tmp_path, name, FORMATTED[name])
    assert (row.place.row, row.act_number) == (2, "2563")
