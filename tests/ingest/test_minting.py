"""An ECLI is permanent, and belongs to one act."""

import itertools
import subprocess

import pytest

from tests.kit import COMMAND, ECLI, Office, act, write_table

SECOND = ECLI[:-1] + "2"


def test_title_has_the_specifications_form(office):
    office.add(act(), act(act_number="", date="2014-10-24", act_kind="Протокол"))
    assert office.record()["title"] == (
        "Решение № 2563 от 23.10.2014 г. на Районен съд - Сандански по гр. д. № 48/2014 г."
    )
    assert office.record(SECOND)["title"].startswith("Протокол от 24.10.2014 г. на ")


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_serials_follow_date_then_number(office, order):
    rows = [act(act_number="900", date="2014-02-01"), act(act_number="9"), act(act_number="10")]
    office.add(*(rows[index] for index in order))
    assert office.numbers() == {"001": "900", "002": "9", "003": "10"}


@pytest.mark.both_stores
def test_serials_run_on_across_years_and_tables(office):
    later = write_table(office.folder / "a.csv", [act(date="2015-01-05")])
    earlier = write_table(office.folder / "b.csv", [act()])
    office.run("ingest", later, earlier)
    assert office.eclis() == [ECLI, "ECLI:BG:RC125:2015:20140100048.002"]


@pytest.mark.both_stores
def test_a_late_arrival_shifts_nothing(office):
    office.add(act())
    office.add(act(act_number="1", date="2014-01-05"), act())
    assert office.numbers() == {"001": "2563", "002": "1"}


@pytest.mark.both_stores
def test_the_same_act_is_updated_only_if_it_changed(office):
    office.add(act(text="Първи текст", judges="А"))
    before = office.record()
    again = office.add(act(text="Първи текст", judges="А", act_number="№ 02563", court="125"))
    assert again.stdout == "0 added, 0 updated, 1 unchanged, 0 refused\n"
    assert office.record() == before
    assert "1 updated" in office.add(act(text="Втори текст")).stdout
    after = office.record()
    assert (after["text"], after["judges"], office.eclis()) == ("Втори текст", ["А"], [ECLI])
    assert after["modified"] > before["modified"]


def test_an_empty_cell_clears_a_description_but_not_a_text_or_privacy(office):
    office.add(act(text="Текст", abstract="Резюме", access_rights="private"))
    office.add(act(text="", abstract="", access_rights=""))
    assert (office.record()["abstract"], office.record()["access_rights"]) == (None, "private")
    assert office.record()["text"] is None
    office.add(act(access_rights="public"))
    assert office.record()["text"] == "Текст"


@pytest.mark.parametrize(
    ("changes", "digits"),
    [
        ({"case_type": "05"}, "20140500048"),
        ({"case_type": "05", "case_number": "20141250900048"}, "20140900048"),
        ({"case_number": "20141250900048", "ecli": ECLI}, "20140100048"),
        ({}, "20140100048"),
        ({"case_kind": "конституционно дело"}, "20140000048"),
    ],
)
def test_precedence(office, changes, digits):
    office.add(act(**changes), flags=["--case-type", "00"])
    assert office.eclis() == [f"ECLI:BG:RC125:2014:{digits}.001"]
    origin = office.record(office.eclis()[0])["ecli_origin"]
    assert origin == ("given" if "ecli" in changes else "minted")


@pytest.mark.both_stores
def test_a_given_ecli_is_never_minted_for_another_row(office):
    office.add(act(act_number="1", date="2014-01-01"), act(ecli=ECLI))
    assert office.numbers() == {"001": "2563", "002": "1"}


def test_a_given_ecli_and_a_date_are_enough(office):
    office.add({"ecli": ECLI.lower(), "date": "2014-10-23"})
    assert office.record()["title"].endswith("Сандански по дело № 48/2014 г.")
    assert "of the same case and day, and has no number" in office.ingest(act()).stderr
    assert "1 updated" in office.add(act(ecli=ECLI)).stdout


def test_another_case_type_does_not_make_another_act(office):
    office.add(act(case_type="01"))
    result = office.add(act(case_type="05"))
    assert "keeps that ECLI" in result.stderr
    assert office.eclis() == [ECLI]


def test_cases_of_two_types_are_two_cases(office):
    rows = [act(), act(case_kind="НОХД")]
    office.add(*rows)
    assert "2 unchanged" in office.add(*rows).stdout
    assert office.eclis() == [ECLI, "ECLI:BG:RC125:2014:20140200048.001"]


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"act_number": "7", "ecli": ECLI}, "ecli: ECLI:BG:RC125:2014:20140100048.001 belongs to"),
        ({"ecli": SECOND}, "already published as"),
        ({"date": "2014-10-24"}, "same case and number, but is dated 2014-10-23"),
        ({"case_number": "9", "ecli": "ECLI:BG:RC533:2014:20140100009.001"}, "court in the ECLI"),
        ({"case_number": "9", "ecli": "ECLI:BG:RC125:2015:20140100009.001"}, "year in the ECLI"),
        ({"ecli": ECLI, "date": "2015-01-01"}, "year in the ECLI"),
        ({"case_number": "123456"}, "case_number: 123456 has more than the five digits"),
        ({"case_kind": "конституционно дело"}, "case_type column, or with --case-type"),
        ({"date": "2999-01-01"}, "in the future"),
    ],
)
def test_refusals_change_nothing(office, changes, says):
    office.add(act())
    before = office.record()
    result = office.ingest(act(**changes))
    assert result.exit_code == 1
    assert "acts.csv row 2, " in result.stderr
    assert says in result.stderr
    assert (office.eclis(), office.record()) == ([ECLI], before)


def test_corrections_name_the_ecli(office):
    office.add(act())
    office.add(act(ecli=ECLI, date="2014-10-24"))
    office.add(act(ecli=ECLI, date="2014-10-24", act_number="7"), flags=["--correct"])
    assert (office.record()["date"], office.numbers()) == ("2014-10-24", {"001": "7"})


def test_two_rows_for_one_act(office):
    result = office.ingest(act(judges="А"), act(judges="А"), act(judges="Б"))
    assert result.stdout == "1 added, 0 updated, 1 unchanged, 1 refused\n"
    assert "row 4: " in result.stderr
    assert "row 2 describes the same act" in result.stderr


def test_the_thousandth_act_is_refused(office):
    result = office.ingest(*(act(act_number=str(number)) for number in range(1, 1001)))
    assert result.stdout == "999 added, 0 updated, 0 unchanged, 1 refused\n"
    assert "row 1001, serial: this would be act 1000" in result.stderr


def test_acts_with_no_number_are_told_apart_by_their_files(tmp_path):
    texts = []
    for step in (1, -1):
        office = Office(tmp_path / str(step))
        rows = [act(act_number="", file=office.file(f"{n}.txt", f"Текст {n}")) for n in "аб"]
        office.add(*rows[::step])
        assert "2 unchanged" in office.add(*rows).stdout
        texts.append([office.record(ecli)["text"] for ecli in office.eclis()])
    assert texts[0] == texts[1]
    assert sorted(texts[0]) == ["Текст а", "Текст б"]

    office.file("а.txt", "Друг акт под същото име")
    assert "has no number" in office.ingest(rows[0]).stderr
    office.file("а.txt", "Текст а")
    third = act(act_number="", file=office.file("в.txt", "Текст в"))
    assert "has no number" in office.ingest(third).stderr
    assert office.add(third, *rows).stdout.startswith("1 added, 0 updated, 2 unchanged")


@pytest.mark.both_stores
def test_a_translation_is_another_expression(office):
    rows = [act(language="en", text="Text", title="Judgment"), act(text="Текст", judges="А")]
    office.add(*rows)
    record = office.record()
    assert (record["language"], record["text"], record["judges"]) == ("bul", "Текст", ["А"])
    assert record["translations"][0]["title"] == "Judgment"
    assert "2 unchanged" in office.add(*rows).stdout


def test_a_dry_run_foretells_and_stores_nothing(office):
    assert ECLI in office.add(act(), flags=["--dry-run"]).stdout
    assert not office.data.exists()
    office.add(act())
    result = office.add(act(), act(act_number="1"), flags=["--dry-run"])
    assert f"row 2: {ECLI} (unchanged)" in result.stdout
    assert f"row 3: {SECOND} (added)" in result.stdout
    assert office.eclis() == [ECLI]


@pytest.mark.both_stores
def test_ingests_at_once_never_share_an_ecli(office):
    writers = []
    for writer in range(3):
        rows = [
            act(act_number=str(writer * 1000 + n), case_number=str(n % 50 + 1))
            for n in range(1, 451)
        ]
        table = write_table(office.folder / f"{writer}.csv", rows)
        call = [*COMMAND, "ingest", "-v", table, "--data", office.data]
        writers.append(subprocess.Popen(call, stdout=subprocess.PIPE, text=True))
    reported = [word for w in writers for word in w.communicate()[0].split() if "ECLI:" in word]
    assert [writer.returncode for writer in writers] == [0, 0, 0]
    assert sorted(reported) == office.eclis()
    assert len(set(reported)) == 1350
    assert office.select("SELECT (COUNT(DISTINCT ?n) AS ?c) { ?d eld:actNumber ?n }") == [("1350",)]


def test_an_ecli_and_a_number_do_not_vouch_for_another_case(office):
    office.add(act())
    result = office.ingest(act(ecli=ECLI, case_number="700", date="2014-12-01"))
    assert "belongs to another act" in result.stderr


def test_files_of_one_name_in_two_folders(office):
    rows = [act(act_number="", file=office.file(f"{d}/1.txt", f"Текст {d}")) for d in "ab"]
    assert office.add(*rows).stdout.startswith("2 added")
    assert "2 unchanged" in office.add(*rows[::-1]).stdout


def test_two_bare_files_with_no_number_may_be_one_act(office):
    heading = "ОПРЕДЕЛЕНИЕ\nгр. Пловдив, 01.03.2020 г.\nРайонен съд – Пловдив, като разгледа "
    for name, ending in (("a/1.txt", ""), ("b/1.txt", "стр. 1")):
        office.file(f"in/{name}", f"{heading}гражданско дело № 48/2020 г., прекратява.\n{ending}")
    result = office.run("ingest", office.folder / "in")
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 1 refused\n"
    assert "list both acts in one table" in result.stderr


def test_motives_come_later(office):
    office.add(act(act_number="", text="Присъда"))
    result = office.add(act(act_number="", motives_file=office.file("m.txt", "Мотиви")))
    assert ("1 updated" in result.stdout, office.record()["text"]) == (True, "Присъда")


def test_the_original_comes_after_its_translation(office):
    office.add(act(language="en", text="Text"))
    office.add(act(text="Текст", judges="А"))
    assert (office.record()["language"], office.record()["judges"]) == ("bul", ["А"])


def test_our_own_tables_change_nothing(office):
    first = write_table(office.folder / "a.csv", [act(abstract="Резюме")])
    office.run("ingest", first)
    office.run("export", "-o", office.folder / "export.csv")
    tables = [write_table(office.folder / "b.csv", [act()])]
    tables.append(write_table(office.folder / "c.csv", [act(act_number="9", abstract="Друго")]))
    office.run("ingest", *tables, "--dry-run", "--write-table", office.folder / "read.csv")
    for name in ("export.csv", "read.csv"):
        assert "0 updated, 1 unchanged" in office.run("ingest", office.folder / name).stdout


def test_an_act_of_no_kind_is_not_sent_and_says_so(office):
    assert "not sent to e-Justice" in office.add(act(act_kind="")).stderr
