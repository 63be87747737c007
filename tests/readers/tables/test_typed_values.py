"""Each way of typing a value gives what the clean form gives, or is refused with the cause."""

import contextlib
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.errors import InputError, Place
from ecli_ld.readers.tables.decision_row import submission_of
from ecli_ld.readers.tables.decision_table import COLUMNS
from tests.kit import ECLI, act

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


def read(**changes):
    submission = submission_of(Place("t"), act(**changes), {}, None)
    return replace(submission, columns=frozenset(), type_is_given=False)


FORMS = {
    ("date", "2014-10-23"): (
        *("23.10.2014 г.", "23.10.2014г.", "23 октомври 2014", "23 Октомври 2014 година"),
        *("2014-10-23T09:30:00", "2014-10-23 00:00:00", "2014-10-22T23:30:00.000Z", "20141023"),
        *("23.Х.2014", "двадесет и трети октомври две хиляди и четиринадесета година"),
    ),
    ("case_number", "48"): (
        *(
            "№ 48/2014 г.",
            "48.0",
            "48,00",
            "00048",
            "No. 48",
            "48 / 2014",
            "48/14",
            "48 от 2014 г.",
        ),
        *("48 по описа за 2014 година", "20141250100048", "20141250100048.0"),
        *("2.0141250100048E+13", "20 141 250 100 048", "20,141,250,100,048"),
    ),
    ("act_number", "2563"): ("2563.0", "№ 2563", "2 563", "2,563", "02563", "2563 от 23.10.2014"),
    ("case_year", "2014"): ("2014.0", "2014 г.", "2 014"),
    ("case_type", "01"): ("1", "1.0"),
    ("court", "RC533"): (
        *("РС Пловдив", "Районен съд - гр. Пловдив", "533", "533.0", "rc 533", "РС-Пловдив"),
        *("Пловдивски районен съд", "Пловдивският районен съд", "Районният съд в Пловдив"),
        *("District Court – Plovdiv", "Plovdiv District Court", "District Court of Plovdiv"),
    ),
    ("court", "DC110"): ("СГС", "Софийският градски съд", "Sofia City Court"),
    ("court", "SC001"): (
        *("ВКС", "001", "1", "Върховният касационен съд на Република България"),
        *("Supreme Court of Cassation", "the Supreme Court of Cassation of Bulgaria"),
    ),
    ("case_kind", "grd"): ("гр.д.", "ГД", "гр. дело", "гражд. дело", "Civil case"),
    ("case_kind", "and"): ("НАХД", "н.а.х.д.", "АНД", "адм.-нак. дело", "HAXД"),
    ("case_kind", "nohd"): ("Наказателно дело от общ характер", "НОХД", "НОХ дело"),
    ("case_kind", "vtd"): ("възз. търг. д.", "В.т.д."),
    ("act_kind", "reshenie"): ("РЕШЕНИЕ", "Р Е Ш Е Н И Е", "Judgment"),
    ("ecli", ECLI): (
        "ЕСLІ:ВG:RС125:2014:20140100048.001",
        ECLI.lower(),
        ECLI.replace(":", ": "),
    ),
    ("judges", "Ана Примерова; Иво Образцов"): ("Ана Примерова, Иво  Образцов",),
}


@pytest.mark.parametrize(
    ("column", "clean", "typed"), [(*key, form) for key, forms in FORMS.items() for form in forms]
)
def test_a_typed_form_gives_the_clean_result(column, clean, typed):
    assert read(**{column: typed}) == read(**{column: clean})


@pytest.mark.parametrize(
    ("column", "typed", "says"),
    [
        ("date", "03/04/2014", "could be swapped"),
        ("date", "2014-10-22T21:00:00 MSK", "time zone that is not understood"),
        ("date", "трети и пети октомври 2014", "not a day"),
        ("case_number", "2.02221E+13", "a spreadsheet has rounded"),
        ("case_number", "2,02221E+13", "a spreadsheet has rounded"),
        ("case_number", "20222100000000", "a spreadsheet has rounded"),
        ("case_number", "май.14", "is a date"),
        ("case_number", "1.5.2014", "is a date"),
        ("case_number", "48.5", "not a case number"),
        ("case_number", "2.000", "not a case number"),
        ("case_number", "48/15", "write the year in full"),
        ("act_number", "2563/2013", "another date"),
        ("court", "РС Пловдиф", "did you mean RC533"),
        ("court", "Regional Court Plovdiv", "is not a court"),
        ("case_kind", "Гражданко дело", "did you mean Гражданско дело"),
        ("case_kind", "НОДХ", "did you mean"),
        ("ecli", ECLI.replace("RC", "РС"), "did you mean RC125"),
        ("title", "а" * 50_001, "over the limit of 50,000"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_ambiguous_or_damaged_is_refused(column, typed, says):
    with pytest.raises(InputError, match=says) as caught:
        read(**{column: typed})
    assert caught.value.field == column


def test_a_family_name_first_is_one_judge():
    assert read(judges="Примерова, Ана").judges == ("Примерова, Ана",)


@SEEDED
@given(st.dates(date(1900, 1, 1), date(2099, 12, 31)))
def test_dates_read_back(day):
    for form in ("{0}", "{0}T12:00:00+02:00", "{0:%d.%m.%Y} г.", "{0.day}.{0.month}.{0.year}"):
        assert parse_date(form.format(day)) == day


@SEEDED
@given(st.sampled_from(list(COLUMNS)), st.text() | st.text("0123456789./-, №Eгот²٣"))
def test_any_cell_is_read_or_refused(column, value):
    with contextlib.suppress(InputError):
        assert read(**{column: value.strip()}).case.number >= 1
