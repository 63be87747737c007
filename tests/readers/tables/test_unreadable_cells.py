"""A cell that cannot be read is never taken for an empty one, which would mean "public"."""

import json
import struct

import pytest
import xlwt

from ecli_ld.errors import Problem
from tests.kit import ROW, SAMPLES, act
from tests.readers.tables.kit import html, ods, read, record, xls, xlsb, xlsx

CELLS = list(ROW.values())
HEADER = [*ROW, "Достъп"]
STALE = '<calcPr fullCalcOnLoad="1"/>'
FORMULA = '<table:table-cell table:formula="of:=A9"{}>{}</table:table-cell>'
HEADED = (
    "РЕШЕНИЕ\n№ 7\nгр. Сливен, 12.03.2014 г.\nВ ИМЕТО НА НАРОДА\n"
    "Районен съд Сливен, като разгледа гражданско дело № 48 по описа за 2014 г.\n"
    "РЕШИ:\nОТХВЪРЛЯ иска."
)
ZERO = ' office:value-type="float" office:value="0"'


def csv(*rows):
    return "\n".join(map(",".join, rows))


def unreadable(column):
    """File name, content and the words of the refusal, for a last cell under `column`."""
    header = [*ROW, column]

    def last(cell):
        return [header, [*CELLS, cell]]

    words = ("#N/A", "#Н/Д", "#СТОЙНОСТ!", "#ИМЕ?", "#ЗНАЧ!", "#NV", "Err:502", "Грешка:508")
    return [
        *(("a.csv", csv(*last(word)), "spreadsheet's error") for word in words),
        ("a.csv", csv(header, CELLS), "ends early"),
        ("a.json", json.dumps([act(**{column: float("inf")})]), "spreadsheet's error"),
        ("a.xlsx", xlsx(last("<c><f>A9</f></c>")), "without its result"),
        ("a.xlsx", xlsx(last("<c><f>A9</f><v/></c>")), "without its result"),
        ("a.xlsx", xlsx(last('<c t="str"><f>A9</f></c>')), "without its result"),
        ("a.xlsx", xlsx(last("<c><f>A9</f><v>0</v></c>"), book=STALE), "without its result"),
        ("a.xlsx", xlsx(last('<c t="e"><f>A9</f><v>#N/A</v></c>')), "#N/A"),
        ("a.xlsx", xlsx(last("<c t='e'><v>#SPILL!</v></c>")), "#SPILL!"),
        ("a.xlsx", xlsx(last(""), after='<mergeCell ref="G2:H2"/>'), "merged"),
        ("a.xls", xls(last(""), lambda s: s.row(1).set_cell_error(7, 0x17)), "#REF!"),
        ("a.xls", xls(last(xlwt.Formula("A9"))), "without its result"),
        ("a.xls", xls(last(""), lambda s: s.merge(1, 1, 6, 7)), "merged"),
        ("a.xlsb", xlsb(dict(enumerate(last((3, b"\x2a"))))), "#N/A"),
        ("a.xlsb", xlsb(dict(enumerate(last((11, b"\x0f" + bytes(10)))))), "#VALUE!"),
        ("a.ods", ods(last(FORMULA.format("", ""))), "without its result"),
        ("a.ods", ods(last(FORMULA.format(ZERO, "<text:p>Err:502</text:p>"))), "Err:502"),
        ("a.xls", html([header, CELLS]), "ends early"),
        ("a.xls", html([header, [*CELLS[:-1], "<td colspan=2>2014</td>"]]), "merged"),
        ("a.xls", html(last("<td><i hidden>private</i></td>")), "hidden"),
    ]


@pytest.mark.parametrize("column", ["access_rights", "ecli"])
@pytest.mark.parametrize("case", range(len(unreadable("ecli"))))
def test_an_unreadable_cell_refuses_its_row(tmp_path, column, case):
    name, content, says = unreadable(column)[case]
    (refusal,) = read(tmp_path, name, content)
    assert isinstance(refusal, Problem)
    assert (refusal.field, refusal.place.row) == (column, 1 if name == "a.json" else 2)
    assert says in refusal.message


@pytest.mark.parametrize("blank", ["NaN", "N/A", "null", "-", "None", "<NA>", None, float("nan")])
def test_a_programs_blank_does_not_mean_public(tmp_path, blank):
    rows = [act(access_rights=blank), act(judges=blank, ecli=blank)]
    refusal, other = read(tmp_path, "a.json", json.dumps(rows))
    assert (refusal.field, other.judges, other.ecli) == ("access_rights", (), None)
    assert "write public or private" in refusal.message


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", csv(HEADER, [*CELLS, ""])),
        ("a.csv", csv([*HEADER, "judges"], [*CELLS, ""])),
        ("a.csv", csv([*ROW, "title"], [*CELLS, "#MeToo!"])),
        ("a.xlsx", xlsx([HEADER, CELLS])),
        ("a.xlsx", xlsx([HEADER, [*CELLS, '<c t="str"><f>""</f><v></v></c>']])),
        ("a.xlsx", xlsx([[*ROW, "Бележка"], [*CELLS, "<c><f>A9</f></c>"]])),
        ("a.xls", xls([HEADER, CELLS])),
        ("a.xlsb", xlsb({0: HEADER, 1: CELLS})),
        ("a.ods", ods([HEADER, [*CELLS, FORMULA.format("", "<text:p/>")]])),
    ],
    ids=range(9),
)
def test_an_empty_cell_is_still_empty(tmp_path, name, content):
    (row,) = read(tmp_path, name, content)
    assert (row.access_rights, row.act_number) == (None, "2563")


SPANNED = (
    '<table:table-cell table:number-rows-spanned="2" office:value-type="string">'
    "<text:p>private</text:p></table:table-cell>"
)
TWO = [HEADER, [*CELLS, "private"], CELLS]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.ods", ods([HEADER, [*CELLS, SPANNED], [*CELLS, "<table:covered-table-cell/>"]])),
        ("a.xlsx", xlsx(TWO, after='<mergeCell ref="H2:H1048576"/>')),
        ("a.xls", xls(TWO, lambda sheet: sheet.merge(1, 2, 7, 7))),
        ("a.xlsb", xlsb(dict(enumerate(TWO)), after=record(176, struct.pack("<4I", 1, 2, 7, 7)))),
        ("a.xls", html([HEADER, [*CELLS, "<td rowspan=2>private</td>"], CELLS])),
    ],
    ids=range(5),
)
def test_private_merged_down_a_column_is_for_each_row(tmp_path, name, content):
    assert [row.access_rights for row in read(tmp_path, name, content)] == ["private"] * 2


COLLAPSED = (
    '<table:table-column table:number-columns-repeated="7"/>'
    '<table:table-column table:visibility="collapse"/>'
)
HIDDEN_IN_XLSB = record(390) + record(60, struct.pack("<4IH", 7, 7, 0, 0, 1)) + record(391)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.xlsx", xlsx(TWO, '<cols><col min="8" max="9" hidden="1"/></cols>'), "is hidden"),
        ("a.xls", xls(TWO, lambda sheet: setattr(sheet.col(7), "hidden", 1)), "is hidden"),
        ("a.xlsb", xlsb(dict(enumerate(TWO)), HIDDEN_IN_XLSB), "is hidden"),
        ("a.ods", ods(TWO, COLLAPSED), "is hidden"),
        ("a.xls", html([[*ROW, "<td hidden>Достъп</td>"], TWO[1]]), "is hidden"),
        ("a.xlsx", xlsx([[*ROW, "<c><f>A9</f></c>"], TWO[1]]), "type the heading in"),
        ("a.csv", csv([*HEADER, "access_rights"], CELLS), "both stand for access_rights"),
        ("a.csv", csv([*HEADER, "access_rights.1"], CELLS), "one access_rights column"),
    ],
    ids=range(8),
)
def test_a_doubtful_access_column_refuses_the_table(tmp_path, name, content, says):
    (refusal,) = read(tmp_path, name, content)
    assert says in refusal.message


@pytest.mark.parametrize(
    "heading",
    [
        *("acess_rights", "access", "Acces", "accessLevel", "is_private", "Public?", "Visibility"),
        *("Достъп до акта", "Ниво на достъп", "Дотъп", "Поверително", "Непубличен", "Секретно"),
    ],
)
def test_a_heading_meant_as_access_rights(tmp_path, heading):
    table = csv([*ROW, heading], [*CELLS, "да"])
    (refusal,) = read(tmp_path, "a.csv", table)
    assert f'--map "{heading}="' in refusal.message
    (row,) = read(tmp_path, "a.csv", table, headings=((heading, ""),))
    assert row.act_number == "2563"


@pytest.mark.parametrize(
    "heading",
    ["Секретар", "Дата на достъп", "access_url", "Постъпило", "Публикуван", "success", "address"],
)
def test_a_heading_about_something_else(tmp_path, heading):
    (row,) = read(tmp_path, "a.csv", csv([*ROW, heading], [*CELLS, "да"]))
    assert row.act_number == "2563"


@pytest.mark.parametrize(
    "content",
    [
        csv(HEADER, [*CELLS, "NaN"]),
        csv(HEADER, CELLS),
        csv([*ROW, "Режим"], [*CELLS, "ограничен"]),
        csv([*ROW, ""], [*CELLS, "private"]),
    ],
    ids=range(4),
)
def test_the_table_of_refused_rows_does_not_open_the_decision(office, content):
    table, refused = office.folder / office.file("a.csv", content), office.folder / "refused.csv"
    assert "row 2, access_rights" in office.run("ingest", table, "--refused", refused).stderr
    office.run("ingest", refused)
    assert all(office.record(ecli)["access_rights"] == "private" for ecli in office.eclis())


def test_documents_wait_for_a_spreadsheet_that_cannot_be_opened(office):
    office.file("in/acts.xlsx", (SAMPLES / "acts.xlsx").read_bytes()[:3000])
    office.file("in/files/act.txt", HEADED)
    assert "which may name it" in office.run("ingest", office.folder / "in").stderr
    assert office.eclis() == []


@pytest.mark.parametrize(("access", "published"), [("private", 0), ("privat", 0), ("public", 1)])
def test_documents_wait_for_a_refused_private_row_that_names_no_file(office, access, published):
    row = ROW | {"date": "31.02.2014"}
    office.file("in/acts.csv", csv(HEADER, [*row.values(), access]))
    office.file("in/files/act.txt", HEADED)
    said = office.run("ingest", office.folder / "in").stderr
    assert ("row 2 is mended" in said) == (not published)
    assert len(office.eclis()) == published
