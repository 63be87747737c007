"""No later row, import or correction opens a private or withdrawn decision by a side door."""

import pytest

from tests.ingest.test_identity import DIVORCE, FINE, RETYPED, SECOND, UNNUMBERED, refusal
from tests.kit import ECLI, Office, act, write_table

PRIVATE, PUBLIC = {"access_rights": "private"}, {"access_rights": "public"}
NINTH = ECLI[:-1] + "9"


def access(office, ecli=ECLI):
    return office.record(ecli)["access_rights"]


@pytest.mark.parametrize("ecli", ["", ECLI])
def test_a_known_decision_does_not_take_a_closed_ones_text(office, ecli):
    office.add(act(), act(act_number="2564", text=DIVORCE, **PRIVATE))
    row = act(text=DIVORCE, ecli=ecli)
    assert f"{SECOND} (private) has the same text" in refusal(office.ingest(row))
    office.run("withdraw", SECOND)
    assert f"{SECOND} (withdrawn) has the same text" in refusal(office.ingest(row))
    assert office.record()["text"] is None
    office.add(row | {"ecli": ECLI}, flags=["--correct"])
    assert "1 updated" in office.add(row | {"title": "Развод"}).stdout


def test_a_presumption_does_not_open_a_private_text(office):
    office.add(act(text=DIVORCE, **UNNUMBERED, **PRIVATE))
    row = act(title="Глоба", **UNNUMBERED, **PUBLIC)
    assert f"{ECLI} (private)" in refusal(office.ingest(row))
    assert access(office) == "private"
    office.add(row | {"ecli": ECLI})
    assert access(office) == "public"


@pytest.mark.parametrize("step", [1, -1])
def test_of_two_rows_for_one_decision_the_private_one_stands(office, step):
    refusal(office.ingest(*[act(text=DIVORCE, **PUBLIC), act(text=DIVORCE, **PRIVATE)][::step]))
    assert access(office) == "private"


def test_a_private_row_goes_before_a_file_that_could_be_its_decision(office):
    heading = (
        "РЕШЕНИЕ № 2563\n23.10.2014 г.\nРайонен съд – Сандански разгледа гр. д. № 48/2014 г.\n"
    )
    office.file("in/1.txt", heading + DIVORCE)
    write_table(office.folder / "in/t.csv", [act(**UNNUMBERED, **PRIVATE)])
    assert f"{ECLI} (private)" in refusal(office.run("ingest", office.folder / "in"))
    assert (office.eclis(), access(office)) == ([ECLI], "private")


def test_an_outdated_row_that_says_private_is_not_passed_over(office):
    row = act(ecli=ECLI, text=DIVORCE)
    office.add(row)
    office.run("renumber", ECLI, NINTH)
    assert f"put {NINTH} in an ecli column" in refusal(office.ingest(row | PRIVATE))
    office.add(row | PRIVATE | {"ecli": NINTH})
    assert "is left out" in office.add(row | PRIVATE).stderr


def test_a_restored_decision_is_still_known_by_its_text(office):
    office.add(act(text=DIVORCE, **PRIVATE))
    office.run("withdraw", ECLI)
    office.run("restore", ECLI)
    assert ECLI in refusal(office.ingest(act(text=RETYPED, act_number="2536")))


def test_retiring_a_private_duplicate_leaves_the_decision_private(office):
    office.add(act(text=DIVORCE, **PRIVATE), act(text=FINE, act_number="2564"))
    assert office.run("renumber", ECLI, SECOND, "--duplicate").exit_code == 0
    assert (access(office, SECOND), office.record(SECOND)["text"]) == ("private", None)


@pytest.fixture
def other(office):
    (office.folder / "other").mkdir()
    return Office(office.folder / "other")


def imported(office, other, ecli):
    copy = office.file("copy.ttl", other.run("show", ecli).stdout)
    return office.run("ingest", office.folder / copy)


def test_an_import_that_was_renumbered_at_home_gets_no_second_ecli(office, other):
    other.add(act(**UNNUMBERED))
    imported(office, other, ECLI)
    other.run("renumber", ECLI, NINTH)
    assert f"renumber {ECLI} {NINTH}" in refusal(imported(office, other, NINTH))
    office.run("withdraw", ECLI)
    assert "withdrawn" in refusal(imported(office, other, NINTH))
    assert office.eclis() == []


def test_an_import_does_not_open_a_decision_before_its_text_comes(office, other):
    other.add(act())
    imported(office, other, ECLI)
    office.add(act(**PRIVATE))
    imported(office, other, ECLI)
    office.add(act(text=DIVORCE))
    assert access(office) == "private"


def test_an_import_that_could_be_a_held_decision_says_so(office, other):
    other.add(act(ecli=SECOND, **UNNUMBERED))
    office.add(act(**PRIVATE))
    assert f"{ECLI} is of the same case and day" in imported(office, other, SECOND).stderr
