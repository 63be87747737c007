"""Spreadsheets and JSON give what the same table gives as CSV."""

import contextlib
import csv
import json
import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.errors import InputError, Problem
from ecli_ld.model.submission import Submission
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.tables.decision_table import ReadOptions, column_of, read_decisions
from ecli_ld.readers.tables.table import open_tables
from tests.kit import ROW, SAMPLES, act, write_table

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)
OBJECT = json.dumps(ROW, ensure_ascii=False)
HTML = "<html><table><tr><td colspan=7>Справка</tr><tr><th>{}</tr><tr><td>{}</tr></table>".format(
    "<th>".join(ROW), "<td>".join(ROW.values())
)


def read(path):
    tables = open_tables(path, path.name, column_of)
    return [item for table in tables for item in read_decisions(table, path.parent, ReadOptions())]


def identity(item):
    assert isinstance(item, Submission), item
    return item.case, item.date, item.act_kind, item.act_number, item.case_kind


def saved(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.json", f"[{OBJECT}]"),
        ("a.json", OBJECT),
        ("a.json", f'{{"count": 1, "decisions": [{OBJECT}]}}'.encode("utf-8-sig")),
        ("a.json", json.dumps([act(case_number=48.0, case_year=2014, judges=None, court=125)])),
        ("a.json", json.dumps([act(case_number=20141250100048, issued=float("nan"))])),
        ("a.JSON", f"[{OBJECT.replace('court', 'Съд')}]".encode("utf-16")),
        ("a.jsonl", f"\n{OBJECT}\r\n\n".encode("windows-1251")),
        ("a.tsv", "\t".join(ROW) + "\n" + "\t".join(ROW.values())),
        ("a.xls", ("\t".join(ROW) + "\n" + "\t".join(ROW.values())).encode("utf-16")),
        ("a.xls", HTML.encode("windows-1251")),
        ("a.csv", ",".join(ROW) + "\n" + ",".join(act(case_number='="0048"').values()) + "\n\x1a"),
    ],
    ids=range(11),
)
def test_formats(tmp_path, name, content):
    expected = list(map(identity, read(write_table(tmp_path / "clean.csv", [ROW]))))
    assert list(map(identity, read(saved(tmp_path, name, content)))) == expected


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods"])
def test_workbooks(tmp_path, form):
    first, merged, mangled, failed = read(SAMPLES / f"acts.{form}")
    assert identity(first) == identity(read(write_table(tmp_path / "clean.csv", [ROW]))[0])
    assert str(first.place) == f'acts.{form} sheet "Актове" row 4'
    assert (mangled.place.row, mangled.field) == (7, "case_number")
    assert "is a date" in mangled.message
    assert (merged.case.digits, str(merged.date)) == ("20140200049", "2014-10-24")
    assert '"#N/A" is a spreadsheet' in failed.message


def test_a_bad_json_row_costs_only_itself(tmp_path):
    lines = ["{", "[1]", '{"court": {"a": 1}}', '{"date": "1", "date": "2"}', "[" * 10**5, OBJECT]
    *bad, good = read(saved(tmp_path, "a.jsonl", "\n".join(lines)))
    says = ("is broken", "must be an object", "must be a text", "given twice", "nested too deeply")
    assert [text in item.message for text, item in zip(says, bad, strict=True)] == [True] * 5
    assert good.place.row == 6


def test_a_name_that_a_json_row_lacks_says_nothing(tmp_path):
    rows = [act(judges=["Ана Примерова", "Иво Образцов"]), act()]
    with_judges, without = read(saved(tmp_path, "a.json", json.dumps(rows)))
    assert with_judges.judges == ("Ана Примерова", "Иво Образцов")
    assert "judges" not in without.columns


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.json", f"[{OBJECT},\n", "broken at"),
        ("a.json", "48", "a list of objects"),
        ("a.xlsx", (SAMPLES / "acts.xlsx").read_bytes()[:3000], "damaged"),
        ("a.xls", (SAMPLES / "acts.xls").read_bytes()[:3000], "damaged"),
        ("a.xlsx", b"<html>404</html>", "not a spreadsheet"),
        ("a.xls", (SAMPLES / "act.doc").read_bytes(), "a Word file"),
        ("a.csv", "Инстанция,Ден\n1,2", '"Инстанция, Ден", say what .* --map'),
    ],
    ids=range(7),
)
def test_refusals(tmp_path, name, content, says):
    with pytest.raises(InputError, match=says):
        read(saved(tmp_path, name, content))


def test_a_parser_that_crashes_costs_one_call():
    with pytest.raises(InputError, match="damaged"):
        isolated(os.abort)
    assert isolated(len, "abc") == 3


@SEEDED
@given(
    texts=st.lists(st.text('абв ,;"\t|\n.', max_size=12).map(lambda t: f"а{t}я"), max_size=4),
    separator=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "windows-1251"]),
)
def test_cells_read_back(tmp_path_factory, texts, separator, encoding):
    folder = tmp_path_factory.getbasetemp()
    rows = [act(abstract=text) for text in ["начало", *texts]]
    with (folder / "a.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows([rows[0], *(r.values() for r in rows)])
    for path in (folder / "a.csv", saved(folder, "a.json", json.dumps(rows))):
        assert [item.abstract for item in read(path)] == ["начало", *texts]


@SEEDED
@given(st.sampled_from(["csv", "json", "xlsx", "xls", "ods"]), st.data())
def test_a_damaged_table_is_read_or_refused(tmp_path_factory, form, data):
    texts = {"csv": f"{','.join(ROW)}\n{','.join(ROW.values())}", "json": f"[{OBJECT}]"}
    whole = texts[form].encode() if form in texts else (SAMPLES / f"acts.{form}").read_bytes()
    at, patch = data.draw(st.integers(0, len(whole))), data.draw(st.binary(max_size=8))
    damaged = whole[:at] + patch + whole[at + len(patch) :]
    with contextlib.suppress(InputError):
        for item in read(saved(tmp_path_factory.getbasetemp(), f"a.{form}", damaged)):
            assert item.message if isinstance(item, Problem) else item.place.file
