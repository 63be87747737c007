"""The texts of laws going in: alone, among decisions, and as the file of a row."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from ecli_ld.storage.records.codec import load_provision
from tests.kit import Office, act, serving, write_table
from tests.readers.legislation.test_provisions import own_words
from tests.release.kit import releases

NOTE = "Обн., ДВ, бр. 4 от 15.01.2010 г."
AMENDED = f"{NOTE}, изм., бр. 5 от 17.01.2012 г."
NUMBER = "7523169263"  # invented, with a right check digit


def law(subject, note=NOTE, words="Едно.", articles=3):
    rest = "".join(f"Чл. {n}. Още.\n" for n in range(2, articles + 1))
    return f"ЗАКОН за {subject}\n{note}\nЧл. 1. (1) {words}\n(2) Две.\n{rest}"


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    """One repository, in which each test has laws of its own."""
    return Office(tmp_path_factory.mktemp("laws"))


def ingest(office, name, content, *flags):
    return office.run("ingest", office.folder / office.file(name, content), *flags)


def stored(office, query, *values):
    with closing(sqlite3.connect(office.data / "records.sqlite")) as database, database:
        return [value for (value,) in database.execute(query, values)]


def held(office, key):
    texts = stored(office, "SELECT content FROM articles WHERE act = ? ORDER BY position", key)
    return own_words(map(load_provision, texts))


def test_a_folder_may_hold_laws_and_decisions(office, shared):
    office.file("mixed/law.md", "# " + law("лунните имоти", AMENDED))
    office.file("mixed/notes.md", "# Закон за бележките\nЩе го потърся.")
    shutil.copy(shared / "legislation/documents/parliament-15565.json", office.folder / "mixed")
    shutil.copy(min(shared.glob("corpus/district/*.pdf")), office.folder / "mixed")
    result = office.run("ingest", office.folder / "mixed")
    assert result.stdout == "3 added, 0 updated, 0 unchanged, 0 refused\n"
    assert len(office.eclis()) == 1
    assert held(office, "/eli/bg/zakon/2010/dv4-zli/20120117/consolidated")["art_1/par_2"] == "Две."
    assert "art_50" in held(office, "/eli/bg/zakon/2016/zei")
    assert "0 updated, 3 unchanged" in office.run("ingest", office.folder / "mixed").stdout


@pytest.mark.parametrize(
    "title", ["НАРЕДБА № 7 от 5.01.2010 г. за праха", "ПРАВИЛНИК за лунната служба", "НАРЕДБА № 9"]
)
def test_the_versions_of_an_unregistered_act_share_its_eli(office, title):
    before = set(stored(office, "SELECT key FROM acts"))
    for note in (AMENDED, f"{AMENDED}, бр. 6 от 18.01.2013 г.", NOTE):
        assert ingest(office, "act.txt", f"{title}\n{note}\nЧл. 1. Едно.").exit_code == 0
    work, *versions = sorted(set(stored(office, "SELECT key FROM acts")) - before)
    assert versions == [f"{work}/{day}/consolidated" for day in (20120117, 20130118)]


def test_a_rows_file_gives_provisions_to_the_version_that_it_is(office):
    row = {"type": "zakon", "natural_identifier": "mars", "title": "Закон за Марс"}
    row |= {"date_publication": "2010-01-15", "file": "mars.txt"}
    office.file("table/mars.txt", law("Марс", AMENDED))
    write_table(office.folder / "table/laws.csv", [row])
    assert office.run("ingest", office.folder / "table").stdout.startswith("2 added, 0 updated")
    assert held(office, "/eli/bg/zakon/2010/mars") == {}
    assert held(office, "/eli/bg/zakon/2010/mars/20120117/consolidated")["art_1/par_1"] == "Едно."


def test_a_law_in_a_table_of_decisions_is_refused(office):
    result = office.ingest(act(text="", file=office.file("venus.txt", law("Венера"))))
    assert "it is legislation" in result.stderr
    assert result.exit_code == 1


def test_a_part_replaces_the_whole_only_as_a_correction(office):
    key = "/eli/bg/zakon/2010/dv4-zk"
    ingest(office, "whole.txt", law("кометите", articles=9))
    for flags in (["--dry-run"], []):
        assert "would replace the 9" in ingest(office, "part.txt", law("кометите"), *flags).stderr
    assert "art_9" in held(office, key)
    assert "1 updated" in ingest(office, "part.txt", law("кометите"), "--correct").stdout
    assert "art_9" not in held(office, key)


def test_an_annex_does_not_replace_the_concessions_act(office, shared):
    files = [shared / f"legislation/hard/dv-96-17-{n}.xml" for n in (1, 2)]
    assert office.run("ingest", *files).stdout == "1 added, 0 updated, 0 unchanged, 1 refused\n"
    assert "art_203" in held(office, "/eli/bg/zakon/2017/zk")


def test_hidden_text_and_personal_numbers_are_not_published(office):
    page = "".join(f"<p>{line}</p>" for line in law("звездите").splitlines())
    result = ingest(office, "hiding.html", f'{page}<p style="display:none">(3) Тайна.</p>')
    assert "the original file is not kept" in result.stderr
    assert "art_3/par_3" not in held(office, "/eli/bg/zakon/2010/dv4-zz")
    numbered = law("орбитите", words=f"Лицето с ЕГН {NUMBER} плаща.")
    assert "personal number" in ingest(office, "number.txt", numbered).stderr
    assert held(office, "/eli/bg/zakon/2010/dv4-zo") == {}
    ingest(office, "number.txt", numbered, "--personal-numbers", "mask")
    assert NUMBER not in held(office, "/eli/bg/zakon/2010/dv4-zo")["art_1/par_1"]
    for name in ("zz", "zo"):
        assert "/content" not in office.run("show", f"/eli/bg/zakon/2010/dv4-{name}").stdout


def test_foreign_akoma_ntoso_keeps_its_own_eli(office, shared):
    assert office.run("ingest", shared / "legislation/foreign").stdout.startswith("3 added")
    titles = {
        "https://fedlex.data.admin.ch/eli/cc/2024/620/20250101": "Bundesgesetz über das Verbot",
        "http://data.finlex.fi/eli/sd/2024/224/ajantasa": "Laki kolmansien maiden",
        "http://data.legilux.public.lu/eli/etat/leg/loi/2022/05/27/a250/jo": "portant : organ",
    }
    for eli, title in titles.items():
        assert title in office.run("show", eli).stdout


def test_relink_reads_a_released_text_again_and_keeps_its_iris(tmp_path):
    office = releases()[0].unpack(tmp_path)
    key = stored(office, "SELECT max(act) FROM articles")[0]
    before = held(office, key)
    work = stored(office, "SELECT min(act) FROM provisions WHERE held = 1")[0]
    # As if the release had missed every article, and had made one up.
    stored(office, "UPDATE articles SET content = replace(content, 'art_', 'sec_')")
    stored(
        office,
        "INSERT INTO provisions VALUES (?, ?, ?, 'art_999', 1)",
        f"{work}/art_999",
        work,
        work,
    )
    assert office.run("relink").exit_code == 0
    assert before.keys() <= held(office, key).keys()
    assert office.run("show", f"{work}/art_999").exit_code == 0


def test_a_section_that_an_amending_act_once_had_leads_to_the_act(office):
    text = f"ЗАКОН за изменение на Закона за кометите\n{NOTE}\n§ 1. Едно.\n§ 2. Две.\n"
    ingest(office, "amending.txt", f"{text}§ 3. Три.")
    ingest(office, "amending.txt", text)
    key = "/eli/bg/zakon/2010/dv4-zizk"
    with serving(office.folder, "--data", str(office.data)) as server:
        once, never = (server.get(f"{key}/sec_{n}") for n in (3, 4))
    assert (once.status_code, never.status_code) == (302, 404)
    assert once.headers["Location"].endswith(key)
