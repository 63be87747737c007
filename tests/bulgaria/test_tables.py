import csv
from datetime import date

import pytest

from ecli_ld.bulgaria.courts import all_courts, court_types, courts_by_code, find_court
from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.kinds import (
    act_kinds,
    case_kinds,
    case_types,
    decision_type_of,
    find_act_kind,
    find_case_kind,
)
from ecli_ld.errors import InputError


def reference(shared, name):
    with (shared / "reference" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_sizes():
    assert len({court.number for court in all_courts()}) == 185
    assert {court.type.code for court in all_courts()} == set(court_types())
    assert len(court_types()) == 11
    status = [case_type.status for case_type in case_types().values()]
    assert status == ["stand-in"] + ["official"] * 11 + ["proposed"] * 8


def test_every_name_leads_back_to_its_own_row():
    for court in all_courts():
        for name in (court.code, court.number, court.name_bg, court.name_en, *court.other_names):
            assert find_court(name) == court
    for kind in case_kinds().values():
        for name in (kind.key, kind.name_bg, kind.name_en, kind.abbreviation, *kind.other_names):
            assert find_case_kind(name) == kind
    for kind in act_kinds().values():
        assert find_act_kind(kind.name_bg.upper()) == find_act_kind(kind.name_en) == kind


def test_english_typos_are_mended():
    assert courts_by_code()["RC188"].name_en == "District Court – Svoge"
    assert courts_by_code()["RC422"].name_en == "District Court – Dryanovo"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("РС Пловдив", "RC533"),
        ("Районен съд - гр. Пловдив", "RC533"),
        ("РАЙОНЕН СЪД ПЛОВДИВ", "RC533"),
        ("PC Пловдив", "RC533"),
        ("rc533", "RC533"),
        ("533", "RC533"),
        ("District Court - Plovdiv", "RC533"),
        ("СГС", "DC110"),
        ("ВКС", "SC001"),
        ("Административен съд София-град", "AD701"),
        ("Административен съд София град", "AD701"),
    ],
)
def test_courts_as_people_name_them(name, code):
    assert find_court(name).code == code


@pytest.mark.parametrize(
    ("name", "says"),
    [
        ("РС Пловдиф", "did you mean RC533, Районен съд – Пловдив?"),
        ("АС Варна", "could be AP300"),
        ("ОС София", "is not a court"),
        ("Луна", "ecli-ld courts"),
    ],
)
def test_a_doubtful_court_is_never_guessed(name, says):
    with pytest.raises(InputError) as caught:
        find_court(name)
    assert says in str(caught.value)


def test_decision_types():
    kinds = ("reshenie", "prisada", "opredelenie", "stanovishte", "protokol", None)
    assert [decision_type_of(kind).code for kind in kinds] == [
        *("judgment", "judgment", "court-order", "opinion"),
        *("judicial-decision", "judicial-decision"),
    ]


def test_tables_agree_with_the_portal(shared):
    courts = {row["code"]: row["name_bg"] for row in reference(shared, "courts.csv")}
    assert courts == {court.code: court.name_bg for court in all_courts()}
    for row in reference(shared, "act-kinds.csv"):
        assert decision_type_of(find_act_kind(row["name"]).key).name_bg == row["ecli_metadata_type"]
    for row in reference(shared, "case-kinds.csv"):
        kind = find_case_kind(row["name"])
        commercial_appeal = row["id"] in ("2016", "2017", "2030")
        assert kind.case_type == ("10" if commercial_appeal else row["ecli_case_type"])
        assert kind.abbreviation == row["abbreviation"]


@pytest.mark.parametrize(
    "text",
    [
        *("2014-10-23", "2014-10-23T09:30:00", "2014-10-23 00:00:00", "2014-10-23T23:30:00+03:00"),
        *("23.10.2014", "23.10.2014 г.", "23.10.2014г", "23. 10. 2014 год.", "23.10.2014 г. 0:00"),
        *("23 октомври 2014", "23-ти Октомври 2014 г.", "23.X.2014 г.", "23-Oct-2014"),
        *("23/10/2014", "10/23/2014", "October 23, 2014", "2014/10/23"),
    ],
)
def test_dates(text):
    assert parse_date(text) == date(2014, 10, 23)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("03/04/2014", "could be swapped"),
        ("30.02.2014", "not a day of the calendar"),
        ("10.23.2014", "not a day of the calendar"),
        ("23.10.14", "two digits"),
        ("41935", "count of days"),
        ("вчера", "not a date"),
    ],
)
def test_doubtful_dates(text, says):
    with pytest.raises(InputError, match=says):
        parse_date(text)
