"""--map, --write-table and --refused."""

import csv

import pytest

from tests.kit import ECLI, act, write_table
from tests.readers.files.test_folders import zipped
from tests.readers.test_bare_documents import TEXT


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_other_headings_are_mapped(office):
    office.file("t.csv", "Инстанция;Ден;Дата;Дело\nРС Сандански;23.10.2014;вчера;20141250100048")
    pairs = ("инстанция=court", "Ден=Дата", "Дата=", "Дело=case_number")
    flags = [word for pair in pairs for word in ("--map", pair)]
    assert office.run("validate", office.folder, *flags).stdout == "1 valid, 0 refused\n"
    result = office.run("ingest", office.folder, *flags)
    assert "not known" not in result.stderr
    assert office.eclis() == [ECLI]


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        (["--map", "Съд"], "must be HEADING=COLUMN"),
        (["--map", "Съд=cort"], "did you mean court?"),
        (["--write-table", "t.csv"], "add --dry-run"),
        (["--refused", "acts.csv"], "is one of the inputs"),
        (["--refused", "r.xlsx"], "name it r.csv"),
        (["--refused", "none/r.csv"], "there is no folder"),
    ],
)
def test_wrong_calls(office, monkeypatch, flags, says):
    monkeypatch.chdir(office.folder)
    result = office.ingest(act(), flags=flags)
    assert (result.exit_code, says in result.stderr) == (2, True)


def test_what_was_read_is_corrected_and_ingested(office):
    vague = TEXT.replace("гр. д. № 48", "дело № 49")
    office.file("in/a.txt", TEXT)
    office.file("in/more.zip", zipped({"b.txt": vague}))
    table = office.folder / "read.csv"
    office.run("ingest", office.folder / "in", "--dry-run", "--write-table", table)
    assert not office.data.exists()
    good, doubtful = rows_of(table)
    assert (good["file"], good["date"], good["reason"]) == ("in/a.txt", "2014-10-23", "")
    assert (doubtful["file"], doubtful["case_kind"]) == ("in/more.zip/b.txt", "")
    assert doubtful["reason"].startswith("case_kind: the heading says only")

    result = office.run("ingest", table, "--case-type", "00")
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 1 refused\n"
    write_table(table, [good, doubtful | {"case_kind": "гр. д."}])
    result = office.run("ingest", office.folder)
    assert result.stdout == "1 added, 0 updated, 1 unchanged, 0 refused\n"
    assert "warning" not in result.stderr
    assert office.record(ECLI.replace("48", "49"))["text"] == vague


def test_refused_rows_are_mended_and_ingested(office):
    refused = office.folder / office.file("out/refused.csv", "")
    result = office.ingest(
        act(act_number="1"),
        act(act_number="2", court="РС Пловдиф", title="=1+1", file=office.file("a.txt", "Текст")),
        act(act_number="3", file=office.file("b.pdf", "%PDF-1.4")),
        act(act_number="4", file="../secret.txt"),
        flags=["--refused", refused],
    )
    assert "3 rows written; its files lie outside its folder" in result.stderr
    typo, broken, outside = rows_of(refused)
    assert (typo["title"], typo["file"]) == ("'=1+1", "../a.txt")
    assert typo["read_from"].endswith("acts.csv row 3")
    assert "did you mean RC533" in typo["reason"]
    assert "the PDF is damaged" in broken["reason"]
    assert outside["file"] == "(not found) ../secret.txt"

    write_table(refused, [typo | {"court": "125"}, broken | {"file": ""}])
    assert office.run("ingest", refused, "--allow-outside", "--refused", refused).exit_code == 0
    assert rows_of(refused) == []
    record = office.record(ECLI.replace("001", "002"))
    assert (record["title"], record["text"]) == ("=1+1", "Текст")


def test_a_row_that_cannot_be_split_is_written_whole(office):
    office.file("t.csv", "court,date,case_number\nRC125,2014-10-23,48,повече")
    office.run("ingest", office.folder / "t.csv", "--refused", office.folder / "r.csv")
    (row,) = rows_of(office.folder / "r.csv")
    assert row["reason"].endswith("The row was: RC125 | 2014-10-23 | 48 | повече")
