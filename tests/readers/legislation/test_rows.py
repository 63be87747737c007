"""A table of legislation has the same care for its cells as a table of decisions."""

import json

import pytest

from tests.kit import serving, write_table
from tests.readers.tables.kit import read

LAW = {
    "type": "naredba",
    "year": 2020,
    "natural_identifier": 7,
    "title": "Наредба за примерите",
    "date_publication": "2020-02-08",
}


@pytest.fixture(params=["csv", "json"])
def law(request, tmp_path):
    def only_row(**changes):
        content = json.dumps([LAW | changes])
        if request.param == "csv":
            content = write_table(tmp_path / "a.csv", [LAW | changes]).read_bytes()
        (row,) = read(tmp_path, f"a.{request.param}", content)
        return row

    return only_row


def said(row):
    return {statement.term: statement.value for statement in row.statements}


@pytest.mark.parametrize("blank", [float("nan"), None, "NULL", "-", "None"])
def test_blanks(law, blank):
    row = law(natural_identifier=blank, number=blank, date_document=blank, cites=blank)
    assert row.eli.natural_identifier is None
    assert said(row).keys() == {"title", "date_publication", "language"}


def test_whole_numbers(law):
    row = law(year=2020.0, natural_identifier=7.0, number=7.0, id_local="7.10", is_about=1018.0)
    assert (row.eli.year, row.eli.natural_identifier) == (2020, "7")
    assert (said(row)["number"], said(row)["id_local"]) == ("7", "7.10")
    assert said(row)["is_about"] == "http://eurovoc.europa.eu/1018"
    row = law(natural_identifier="8e+00", number="1 207")
    assert (row.eli.natural_identifier, said(row)["number"]) == ("8", "1207")


@pytest.mark.parametrize(
    ("field", "value", "says"),
    [
        ("title", "#Н/Д", "spreadsheet's error"),
        ("natural_identifier", float("inf"), "spreadsheet's error"),
        ("number", "#REF!", "spreadsheet's error"),
        ("date_publication", "3021-01-01", "in the future"),
        ("date_document", "3021-01-01", "in the future"),
        ("date_document", "1899-12-30", "no date"),
        ("year", 3021, "in the future"),
    ],
)
def test_refusals(law, field, value, says):
    refusal = law(**{field: value})
    assert refusal.field == field
    assert says in refusal.message


def test_days(law):
    row = law(date_publication="2019-12-31T22:00Z", first_date_entry_in_force="2999-01-01")
    assert said(row)["date_publication"] == "2020-01-01"
    assert said(row)["first_date_entry_in_force"] == "2999-01-01"
    assert "before it was adopted" in law(date_document="2020-03-01").warnings[0]


def test_a_foreign_law_is_not_published_in_the_future(tmp_path):
    turtle = """@prefix eli: <http://data.europa.eu/eli/ontology#> .
        <https://example.org/eli/bg/zakon/2020/1> a eli:LegalResource ;
        eli:date_document "2019-12-31T22:00:00Z" ; eli:date_publication "3021-01-01" ."""
    (foreign,) = read(tmp_path, "a.ttl", turtle)
    assert said(foreign.law) == {"date_document": "2020-01-01"}
    assert "in the future" in foreign.warnings[0]


def test_the_shared_tables(office, shared):
    result = office.run("ingest", shared / "cases/identity/leg-nan.csv")
    assert result.stderr.count("natural_identifier: it is empty") == 3
    elis = office.run("list", "--legislation").stdout.split()
    assert [eli.rpartition("/")[2] for eli in elis if "/naredba/2020/" in eli] == ["7"]
    rows = read(office.folder, "a.csv", (shared / "cases/identity/leg-7.0.csv").read_bytes())
    assert [(row.eli.year, said(row)["number"]) for row in rows] == [(2020, "7"), (2021, "12")]


def test_an_eli_that_was_minted_from_a_blank_still_answers(office):
    paths = ["/eli/bg/naredba/2020/nan", "/eli/bg/naredba/2020/7.0"]
    office.add(*({"id_document": path, "title": LAW["title"]} for path in paths))
    with serving(office.folder, "--data", office.data, "--workers", 1) as server:
        for path in paths:
            assert LAW["title"] in server.get(path, "text/turtle", allow_redirects=True).text
