"""Documents with no table, and beside one."""

import csv
from pathlib import Path

import pytest
from lxml import etree

from ecli_ld.bulgaria.courts import find_court
from ecli_ld.bulgaria.kinds import find_case_kind
from ecli_ld.bulgaria.minting import mint, parse_case_number, settle_case
from ecli_ld.errors import Problem
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.readers.tables.decision_table import ReadOptions
from tests.kit import ECLI, SAMPLES, act, pdf, write_table

TEXT = (
    "Р Е Ш Е Н И Е\n№ 2563\nгр. Сандански, 23.10.2014 г.\nРайонен съд – Сандански, в състав:\n"
    "Председател: Ана Примерова\nкато разгледа гр. д. № 48/2014 г., взе предвид следното:\n"
)
PARAGRAPHS = "".join(f"<p>{line}</p>" for line in TEXT.splitlines())
AKN = (
    '<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act>'
    '<meta><publication date="2014-11-04"/></meta>'
    f"<preface><p>Решение № 2563 от 23 октомври 2014 г.</p></preface><body>{PARAGRAPHS}</body>"
    "</act></akomaNtoso>"
)
MASK = ("--personal-numbers", "mask")  # the Word samples have hidden text and a comment
DOCUMENTS = {
    **{path.name: path.read_bytes() for path in SAMPLES.glob("act.*")},
    "act.html": f'<meta charset="windows-1251">{PARAGRAPHS}'.encode("cp1251"),
    "act.txt": TEXT.encode("cp1251"),
    "act.xml": AKN.encode(),
    "download": (SAMPLES / "act.pdf").read_bytes(),
}


def ingest(office, *flags):
    return office.run("ingest", office.folder, *flags)


@pytest.mark.parametrize("name", sorted(DOCUMENTS))
def test_each_format_is_the_act_that_a_row_describes(office, name):
    office.file(name, DOCUMENTS[name])
    assert ingest(office, *MASK).stdout == "1 added, 0 updated, 0 unchanged, 0 refused\n"
    assert office.eclis() == [ECLI]
    assert "Ана Примерова" in office.record()["judges"]
    assert "1 unchanged" in office.add(act()).stdout


@pytest.mark.parametrize("name", ["ordinary.doc", "ordinary.docx", "ordinary.rtf"])
def test_word_formats_are_ones_that_ecli_xml_lists(office, ecli_schema, name):
    office.add(act(file=office.file(name, (SAMPLES / name).read_bytes())))
    ecli_schema.assertValid(
        etree.fromstring(office.run("show", ECLI, "--format", "xml").stdout_bytes)
    )


def test_a_heading_changes_nothing_that_a_table_gave(office):
    office.add(
        act(judges="А. Примерова", issued="2014-10-30", title="Наем", access_rights="private")
    )
    before = office.record()
    result = office.run("ingest", office.folder / office.file("act.xml", AKN))
    assert "1 updated" in result.stdout
    for field in ("judges", "issued", "title", "access_rights"):
        assert office.record()[field] == before[field]


@pytest.mark.parametrize(
    ("row", "text", "ecli"),
    [
        (act(), TEXT, ECLI),
        (act(act_number=""), TEXT.replace("№ 2563\n", ""), ECLI),
        (act(ecli=ECLI.replace("001", "007")), TEXT, ECLI.replace("001", "007")),
        (act(case_kind="", case_type="07"), TEXT, ECLI.replace("201401", "201407")),
        (
            act(court="ВКС"),
            TEXT.replace("Районен съд – Сандански", "Върховният касационен съд"),
            ECLI.replace("RC125", "SC001"),
        ),
    ],
    ids=["plain", "no number", "given", "another type", "cassation"],
)
def test_a_row_and_its_document_in_one_run_are_one_act(office, row, text, ecli):
    write_table(office.folder / "acts.csv", [row])
    office.file("a.txt", text)
    assert ingest(office).stdout == "1 added, 1 updated, 0 unchanged, 0 refused\n"
    assert office.eclis() == [ecli]
    assert office.record(ecli)["text"] == text
    assert "2 unchanged" in ingest(office).stdout


def test_a_file_that_a_table_points_at_goes_in_once(office):
    office.file("acts/a.txt", TEXT)
    table = write_table(office.folder / "z.csv", [act(title="Наем", file="Acts\\A.TXT", id="1")])
    result = office.run("ingest", office.folder / "acts/a.txt", office.folder, table)
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 0 refused\n"
    assert office.record()["title"] == "Наем"


@pytest.mark.parametrize(
    "table",
    [
        "court,date,case_number,file,access_rights\nRC125,вчера,48,a.txt,private",
        'court,date,case_number,file\n"RC125,2014-10-23,48,a.txt',
        "Инстанция;Ден;Документ\nRC125;2014-10-23;a.txt",
    ],
)
def test_the_file_of_a_refused_row_waits_for_it(office, table):
    office.file("acts.csv", table)
    office.file("a.txt", TEXT)
    office.file("b.txt", TEXT.replace("48/", "49/"))
    assert ingest(office).stdout == "1 added, 0 updated, 0 unchanged, 1 refused\n"
    assert office.eclis() == [ECLI.replace("48", "49")]


def test_a_second_copy_of_an_act_is_a_warning(office):
    office.file("a.pdf", DOCUMENTS["act.pdf"])
    office.file("b.txt", TEXT)
    result = ingest(office)
    assert result.stdout == "1 added, 0 updated, 1 unchanged, 0 refused\n"
    assert f"b.txt: warning: it is another copy of {ECLI}" in result.stderr
    assert "2 unchanged" in ingest(office).stdout


def test_each_bad_file_costs_only_itself(office):
    office.file("good.txt", TEXT.replace("състав", "съ\x01став"))
    says = {
        office.file("scan.pdf", pdf()): ": it has no text, so it is probably a scan",
        office.file("scan.jpg", b"\xff\xd8\xff"): ": it is a picture",
        office.file("broken.pdf", b"%PDF-1.4"): ": the PDF is damaged",
        office.file("broken.xlsx", b"PK\x03\x04"): ": the file is damaged",
        office.file("undated.txt", TEXT.replace("23.10.2014", "")): ", date: ",
        office.file("unkind.txt", TEXT.replace("гр. д.", "дело")): ", case_kind: ",
    }
    result = ingest(office, "--case-type", "00")
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 6 refused\n"
    for name, message in says.items():
        assert name + message in result.stderr


def test_the_real_decisions_give_the_cases_of_their_table(shared, tmp_path):
    corpus = shared / "corpus"
    folders = [corpus / "district", corpus / "gazette"]
    items = read_inputs(folders, ReadOptions(case_type="00"), tmp_path)
    found = {Path(item.place.file): item for item in items}
    refused = []
    for row in csv.DictReader((corpus / "decisions.csv").read_text("utf-8").splitlines()):
        item = found.pop(corpus / row["file"])
        if isinstance(item, Problem):
            refused.append(row["file"])
            continue
        case = settle_case(
            find_court(row["court"]),
            parse_case_number(row["case_number"]),
            year=int(row["case_year"]),
            kind=find_case_kind(row["case_kind"]),
            fallback_type="00",
        )
        assert (item.case, str(item.date), item.act_number) == (
            case,
            row["date"],
            row["act_number"],
        )
    # The first names two different cases; the second has lost its heading.
    assert refused == ["gazette/SA002-dv-38-17-2.xml", "gazette/SA002-dv-92-19-12.xml"]
    assert not found


def test_the_headings_of_ordinary_courts(shared, tmp_path):
    rows = csv.DictReader((shared / "cases/headings.csv").read_text("utf-8").splitlines())
    expected = {row["file"]: row["ecli"] for row in rows}
    items = read_inputs([shared / "cases/headings"], ReadOptions(), tmp_path)
    found = {Path(item.place.file).name: item for item in items}
    # A commercial division's "civil case", whose type the heading does not settle.
    assert isinstance(found.pop("old-60.txt"), Problem)
    del expected["old-60.txt"]
    assert {name: str(mint(item.case, item.date, 1)) for name, item in found.items()} == expected
    assert "dated by its sitting" in found["old-64.txt"].warnings[0]


def test_the_real_table_and_the_texts_of_the_highest_courts(shared, tmp_path):
    items = list(read_inputs([shared / "corpus"], ReadOptions(case_type="00"), tmp_path))
    assert sum(item.place.row is not None for item in items) == 400
    bare = {Path(item.place.file).stem: item for item in items if item.place.row is None}
    assert len(bare) == 25
    refused = [name for name, item in bare.items() if isinstance(item, Problem)]
    # Three separate opinions, and a page of a register that names no case.
    assert refused == ["CC000-00", "CC000-03", "CC000-04", "SA002-09"]
    for name in bare.keys() - refused:
        case = bare[name].case
        assert case.court == name[:5]
        assert case.type == {"CC": "00", "SC": "06", "SA": "07"}[name[:2]]
