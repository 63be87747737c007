import json

import pytest

from tests.kit import run

MINT = {"court": "AP500", "date": "2017-03-01", "case-type": "01", "case-number": "342"}
MINT |= {"case-year": "2016"}


def mint(**changes):
    flags = MINT | {name.replace("_", "-"): value for name, value in changes.items()}
    return run("mint", *(f"--{name}={value}" for name, value in flags.items() if value is not None))


def test_the_specifications_example():
    assert mint(serial=2).stdout == "ECLI:BG:AP500:2017:20160100342.002\n"
    parts = json.loads(
        run("parse", "ecli:bg:ap500:2017:20160100342.002", "--format", "json").stdout
    )
    expected = {"ecli": "ECLI:BG:AP500:2017:20160100342.002", "case_year": 2016, "serial": 2}
    expected |= {
        "case_number": 342,
        "case_type": "01",
        "court_name_en": "Court of Appeal – Plovdiv",
    }
    assert expected.items() <= parts.items()
    assert "First-instance civil cases" in run("parse", parts["ecli"]).stdout


@pytest.mark.parametrize(
    ("changes", "ecli"),
    [
        ({"case_number": "342/2016", "case_year": None}, "AP500:2017:20160100342.001"),
        ({"case_number": "20165000500342"}, "AP500:2017:20160500342.001"),
        ({"court": "ВКС", "case_number": "20168000500342"}, "SC001:2017:20160500342.001"),
        ({"case_type": None, "case_kind": "в.т.д."}, "AP500:2017:20161000342.001"),
        ({"case_kind": "в.т.д."}, "AP500:2017:20160100342.001"),
        ({"case_number": "99999", "serial": 999}, "AP500:2017:20160199999.999"),
    ],
)
def test_minting(changes, ecli):
    assert mint(**changes).stdout == f"ECLI:BG:{ecli}\n"


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"case_number": "100000"}, "--case-number: 100000 has more than the five digits"),
        ({"case_number": "0"}, "numbered from 1"),
        ({"case_number": "2.02221E+13"}, "spreadsheet has rounded"),
        ({"case_number": "20162120100342"}, "belongs to RC212"),
        ({"case_number": "20169990100342"}, "no court has 999"),
        ({"case_number": "342/2015"}, "says 2015 but the year given is 2016"),
        ({"serial": 1000}, "--serial: this would be act 1000"),
        ({"serial": 0}, "from 001 to 999"),
        ({"case_year": 2018}, "before its case was opened"),
        ({"case_year": 16}, "cannot be the year"),
        ({"case_type": "123"}, "not a case type"),
        ({"case_type": None, "case_kind": "конституционно дело"}, "--case-type"),
    ],
)
def test_what_cannot_be_minted(changes, says):
    result = mint(**changes)
    assert (result.exit_code, result.stdout) == (1, "")
    assert says in result.stderr


def test_an_unofficial_type_is_a_warning():
    result = mint(case_type="12")
    assert result.stdout == "ECLI:BG:AP500:2017:20161200342.001\n"
    assert "not official" in result.stderr


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("ECLI:BG:RC500:2017:20160100342.002", "did you mean AP500"),
        ("ECLI:BG:AP500:2017:342", "the ordinal"),
        ("ECLI:BG:AP500:2017:20160100342.000", "serial"),
        ("ECLI:BG:AP500:2017:20160100000.001", "numbered from 1"),
        ("ECLI:BG:AP500:2015:20160100342.001", "before the year of the case"),
    ],
)
def test_bulgarian_rules(text, says):
    result = run("parse", text)
    assert result.exit_code == 1
    assert says in result.stderr


def test_a_wrong_call_exits_with_2():
    assert [run(*call).exit_code for call in (["parse"], ["mint"], ["nonsense"])] == [2, 2, 2]
