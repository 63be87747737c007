"""Tables in the words and numbers of the courts' system and the portals."""

import pytest

from ecli_ld.bulgaria.minting import mint
from ecli_ld.errors import Notice
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.readers.tables.decision_table import ReadOptions
from ecli_ld.readers.tables.typed_values import people
from tests.kit import ECLI

FIELDS = "Court,CaseKind,CaseNumber,Year,ActKind,Number,StartDate,Judge,EcliCode"
ANA, IVO = "Ана Примерова", "Иво Образцов"


def read(folder, *lines):
    (folder / "acts.csv").write_text("\n".join(lines), "utf-8")
    return list(read_inputs([folder / "acts.csv"], ReadOptions(), folder))


def test_the_fields_of_the_courts_system(tmp_path):
    [row] = read(tmp_path, FIELDS, f"125,2010,48,2014,5001,2563,2014-10-23T09:30:00,{ANA},{ECLI}")
    assert str(mint(row.case, row.date, 1)) == str(row.ecli) == ECLI
    assert (row.act_kind, row.act_number, row.judges) == ("reshenie", "2563", (ANA,))


def test_year_and_number_mean_nothing_in_another_table(tmp_path):
    header = "Number,court,date,case_kind,case_number,Year"
    *notices, row = read(tmp_path, header, "1,125,2014-10-23,гр. д.,48/2013,2014")
    assert [type(notice) for notice in notices] == [Notice, Notice]
    assert (row.act_number, row.case.year) == (None, 2013)


@pytest.mark.parametrize(("court", "kind"), [("1", "2018"), ("2", "2023")])
def test_the_portal_has_the_supreme_courts_the_other_way_round(tmp_path, court, kind):
    [problem] = read(tmp_path, FIELDS, f"{court},{kind},48,2014,5001,7,2014-10-23,,")
    assert "on the national portal; give the court's code" in str(problem)


@pytest.mark.parametrize(
    ("act", "kind"),
    [("Заповед за изпълнение", "zapoved"), ("Изпълнителен лист ЗП", "izpalnitelen-list")],
)
def test_the_words_of_the_case_portal(tmp_path, act, kind):
    [row] = read(
        tmp_path,
        "Съд,Вид дело,Номер на дело,Вид акт,Дата,Съдебен състав / Съдия",
        f"AP300,Наказателно дело за възобновяване,48/2024,{act},23.10.2024,{ANA} - Съдия докладчик",
    )
    assert (row.case.type, row.act_kind, row.judges) == ("06", kind, (ANA,))


@pytest.mark.parametrize(
    "cell",
    [
        f"{ANA} - Съдия докладчик, {IVO} - Член съдия",
        f"{ANA} – Съдия-докладчик {IVO} – Председател",
        f"{ANA} (докладчик), {IVO}",
        f"Председател: {ANA}\nсъдия {IVO}",
        f"{ANA} - Председател на състав; Ева Народова - Съдебен заседател; {IVO}",
    ],
)
def test_a_role_is_no_part_of_a_name(cell):
    assert people(cell) == (ANA, IVO)


def test_a_double_name_keeps_its_dash():
    assert people(f"{ANA} - Членова") == (f"{ANA} - Членова",)
