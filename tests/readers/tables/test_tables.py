import pytest

from ecli_ld.readers.tables.decision_table import COLUMNS
from tests.kit import ECLI, ROOT, act

HEADER = "court,act_kind,act_number,date,case_kind,case_number,case_year,judges"
LINE = "Районен съд – Сандански,Решение,2563,2014-10-23,Гражданско дело,48,2014,Съдия А"
TABLE = f"{HEADER}\n{LINE}\n"


def ingest(office, content):
    return office.run("ingest", office.folder / office.file("acts.csv", content))


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode("utf-8-sig"),
        TABLE.encode("utf-16"),
        TABLE.encode("utf-16-be"),
        TABLE.encode("windows-1251"),
        TABLE.replace("\n", "\r\n"),
        TABLE.replace("\n", "\r"),
        TABLE.replace(",", ";"),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " , "),
        "sep=;\n" + TABLE.replace(",", ";"),
        "Справка, за 2014 г.\n\n" + TABLE + ",,,\n\n",
        HEADER.upper() + "\n" + LINE,
        HEADER + '\n"' + LINE.replace(",", '" ,"') + '" \n',
        "Съд,Вид акт,Номер на акт,Дата,Вид дело,Номер на дело,Година,Съдия\n" + LINE,
        "Съд,Вид на акта,№ на акта,Дата на акта,Вид на делото,№ на делото,Година,Съдии\n" + LINE,
        f"{HEADER}\nРС Сандански,РЕШЕНИЕ,2563.0,23.10.2014 г.,гр.д.,№ 48/2014 г.,2014.0,Съдия А",
        f"{HEADER}\n125,решение,№ 2563/23.10.2014,23 октомври 2014,гр. дело,48.0,2014 г.,Съдия А",
    ],
)
def test_forms_of_one_table(office, content):
    assert ingest(office, content).exit_code == 0
    assert "1 unchanged" in ingest(office, TABLE).stdout
    assert office.eclis() == [ECLI]


def test_bad_rows_are_located_and_good_rows_go_in(office):
    lines = [
        HEADER,
        LINE.replace("Районен съд – Сандански", "РС Пловдиф"),
        LINE.replace("Решение", '"Решение'),
        LINE,
        "",
        LINE.replace("2014-10-23", "03/04/2014"),
        LINE + ",more",
        LINE.replace(",48,", ",,"),
        LINE.replace("Решение", "Решенье"),
    ]
    result = ingest(office, "\n".join(lines))
    assert (result.exit_code, result.stdout) == (1, "1 added, 0 updated, 0 unchanged, 6 refused\n")
    for message in (
        'row 2, court: "РС Пловдиф" is not a court; did you mean RC533, Районен съд – Пловдив?',
        "row 3: a cell opens with a quotation mark",
        'row 6, date: "03/04/2014" has a day and a month that could be swapped',
        "row 7: the row has 9 cells and the header 8",
        "row 8, case_number: it is empty",
        'row 9, act_kind: "Решенье" is not a kind of act; did you mean Решение?',
    ):
        assert f"acts.csv {message}" in result.stderr


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "the file is empty"),
        (LINE, "no header was found"),
        ("court,case_number\nRC125,1", "no column for date"),
        (f"{HEADER},Съд\n", "both stand for court"),
        (TABLE.encode() + b"\xff\n", "damaged on line 3"),
        (TABLE.replace("–", "-").encode("koi8-r"), "save the file as UTF-8"),
        (TABLE.replace("–", "-").encode("cp866"), "save the file as UTF-8"),
        (f"{HEADER}\nRC125,,1,2014-10-23,grd,1,2014,René".encode("cp1252"), "as UTF-8"),
    ],
)
def test_a_table_that_cannot_be_read(office, content, says):
    result = ingest(office, content)
    assert result.exit_code == 1
    assert says in result.stderr
    assert office.eclis() == []


def test_an_unknown_column_is_reported_once(office):
    result = office.add(act(judge="А"), act(judge="Б", act_number="1"))
    assert result.stderr.count('"judge" is not known, and is left out; did you mean judges?') == 1


def test_control_characters_are_dropped(office):
    office.add(act(title="А\x00Б\x1b", abstract="ред\r\nред\x0b."))
    assert (office.record()["title"], office.record()["abstract"]) == ("АБ", "ред\nред\n.")


def test_a_table_cannot_reach_outside_its_folder(office, tmp_path_factory):
    secret = tmp_path_factory.mktemp("elsewhere") / "secret.txt"
    secret.write_text("тайна")
    (office.folder / "link.txt").symlink_to(secret)
    for name in (str(secret), f"../{secret.parent.name}/secret.txt", "link.txt"):
        assert "outside the table's folder" in office.ingest(act(file=name)).stderr
    office.add(act(file=str(secret)), flags=["--allow-outside"])
    assert office.record()["text"] == "тайна"


def test_windows_paths(office):
    office.file("acts/a.txt", "Текст")
    office.add(act(file="acts\\a.txt"))
    assert office.record()["text"] == "Текст"


def test_the_manual_lists_every_column_and_heading():
    manual = (ROOT / "docs/input.md").read_text("utf-8")
    for column, headings in COLUMNS.items():
        assert f"| `{column}` | {', '.join(headings)} |" in manual
