"""A row is compared with the heading of its file."""

import pytest

from ecli_ld import Repository
from tests.kit import ECLI, act
from tests.readers.test_bare_documents import TEXT


def test_rows_that_point_at_the_wrong_file(office, shared):
    result = office.run("ingest", shared / "cases/identity/wrong-file/wrong-file.csv")
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 3 refused\n"
    assert office.eclis() == ["ECLI:BG:RC125:2021:20210100071.001"]
    for where in ("row 3, act_number, case_number: ", "row 4, court, act_kind, ", "row 5, date: "):
        assert where in result.stderr
    assert 'the heading of "d.txt" has date 2021-10-23, and the row 2022-10-23' in result.stderr


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("court", "RC124"),
        ("act_kind", "Присъда"),
        ("act_number", "2536"),
        ("date", "2014-10-01"),
        ("case_number", "84"),
        ("case_year", "2013"),
        ("case_kind", "НОХД"),
    ],
)
def test_a_contradiction_refuses_the_row_unless_the_table_is_trusted(office, field, value):
    row = act(text=TEXT, **{field: value})
    result = office.ingest(row)
    assert (result.exit_code, office.eclis()) == (1, [])
    assert f"row 2, {field}: " in result.stderr
    assert "the row is kept" in office.add(row, flags=["--trust-table"]).stderr
    with Repository.open(office.data) as repository:
        assert repository.ingest(office.folder / "acts.csv").refused == 1
        assert repository.ingest(office.folder / "acts.csv", trust_table=True).unchanged == 1


def test_a_long_number_in_the_heading_gives_the_type(office):
    text = TEXT.replace("48/2014 г.", "20141250200048 по описа за 2014 г.")
    assert "case_type 02 in its 14-digit number" in office.ingest(act(text=text)).stderr
    office.add(act(text=text, case_type="01"))


@pytest.mark.parametrize(
    ("row", "old", "new"),
    [
        ({"act_kind": "Определение"}, "Р Е Ш Е Н И Е", "ПРОТОКОЛНО ОПРЕДЕЛЕНИЕ"),
        ({"act_number": "2563a"}, "2563", "2563а"),
        ({"case_kind": "ч. гр. д."}, "", ""),
        ({"case_kind": "т. д."}, "", ""),
        ({"case_type": "05"}, "", ""),
        ({}, "23.10.2014", ""),
        ({}, "№ 2563\n", ""),
        ({}, "Р Е Ш Е Н И Е", "Извлечение"),
        ({"language": "en", "case_number": "9"}, "", ""),
    ],
)
def test_what_a_heading_leaves_open_refuses_nothing(office, row, old, new):
    assert "heading" not in office.add(act(text=TEXT.replace(old, new), **row)).stderr


def test_the_file_gives_the_judges_and_the_number_that_a_row_lacks(office):
    row = act(file=office.file("a.txt", TEXT), act_number="", judges="")
    office.add(row)
    assert (office.record()["judges"], office.numbers()) == (["Ана Примерова"], {"001": "2563"})
    assert "1 unchanged" in office.add(row).stdout
    office.add(row | {"judges": "А. Примерова"})
    office.add(act(file="a.txt"))
    assert (office.record()["judges"], office.eclis()) == (["А. Примерова"], [ECLI])
