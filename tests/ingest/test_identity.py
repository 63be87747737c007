"""One decision has one ECLI, and two decisions are never merged."""

import re
from collections import Counter

import pytest

from ecli_ld import Ecli
from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.collection.data_folder import Collection
from ecli_ld.settings import Settings
from ecli_ld.text.likeness import Wording, differ_only_by_masking, resemblance
from ecli_ld.upkeep.corrections import withdraw
from tests.kit import ECLI, Office, act, write_table

SECOND = ECLI[:-1] + "2"
DIVORCE = (
    "Ищецът Петър Скритов иска развод, като твърди, че бракът е дълбоко и непоправимо разстроен. "
    "Страните живеят разделени от три години и нямат общи деца. Ответницата признава иска и не "
    "претендира издръжка. Съдът намира молбата за основателна и прекратява брака без вина."
)
FINE = (
    "Свидетелят е редовно призован, но не се явява и не сочи уважителна причина за това. Неговото "
    "поведение пречи на хода на производството, поради което следва да понесе глоба от сто лева, "
    "а за следващото заседание да бъде доведен принудително от органите на съдебната охрана."
)
RETYPED = DIVORCE.replace("три години", "четири години")


@pytest.fixture
def cases(shared):
    return shared / "cases/identity"


def refusal(result):
    assert result.exit_code == 1, result.output
    return result.stderr


@pytest.mark.parametrize(
    "names",
    [
        ("second-ecli/private-row.csv", "second-ecli/no-number.txt"),
        ("second-ecli/private-ruling-row.csv", "second-ecli/protocol-ruling.txt"),
        ("latin-letter/cyrillic.csv", "latin-letter/latin.csv"),
        ("same-path/mon/t.csv", "same-path/tue/t.csv"),
        ("second-ecli/numbered.txt", "second-ecli/no-number.txt"),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_a_second_description_gets_no_second_ecli(office, cases, names, step):
    first, second = (cases / name for name in names[::step])
    assert office.run("ingest", first).exit_code == 0
    (ecli,) = office.eclis()
    before = office.record(ecli)
    assert ecli in refusal(office.run("ingest", second))
    assert (office.eclis(), office.record(ecli)) == ([ecli], before)
    together = Office(office.folder / "together")
    assert ecli in refusal(together.run("ingest", first, second))
    assert together.eclis() == [ecli]


def test_a_withdrawn_decision_does_not_come_back_without_its_number(office, cases):
    office.run("ingest", cases / "second-ecli/numbered.txt")
    office.run("withdraw", ECLI)
    said = refusal(office.run("ingest", cases / "second-ecli/no-number.txt"))
    assert (f"{ECLI} (withdrawn" in said, office.eclis()) == (True, [])


@pytest.mark.parametrize("order", [("osgk", "osnk", "ostk"), ("ostk", "osnk", "osgk")])
def test_the_cases_of_three_colleges_are_not_one_case(office, cases, order):
    files = [cases / f"interpretative/{name}.txt" for name in order]
    office.run("ingest", files[0], "--case-type", "00")
    for file in files[1:]:
        assert "another college's case" in refusal(office.run("ingest", file, "--case-type", "00"))
    for file, case_type in zip(files[1:], ("16", "20"), strict=True):
        assert office.run("ingest", file, "--case-type", case_type).exit_code == 0
    assert len({ecli.rpartition(":")[2][:11] for ecli in office.eclis()}) == 3
    assert "3 unchanged" in office.run("ingest", *files, "--case-type", "00").stdout


def test_interpretative_decisions_with_no_files_may_be_of_two_colleges(office):
    row = act(court="ВКС", act_kind="Тълкувателно решение", case_type="16", case_kind="")
    result = office.ingest(row, row | {"date": "2015-03-07", "act_number": "1"})
    assert ("another college's case" in refusal(result), len(office.eclis())) == (True, 1)


RULING = {"act_kind": "Определение"}
UNNUMBERED = {"act_number": ""}
COULD_BE_ONE = {
    "no number": ({}, UNNUMBERED),
    "no number, another text": ({"text": DIVORCE}, UNNUMBERED | {"text": FINE}),
    "neither has one": (UNNUMBERED | {"text": DIVORCE}, UNNUMBERED | {"text": RETYPED}),
    "other titles": (UNNUMBERED | {"title": "Спира"}, UNNUMBERED | {"title": "Глобява"}),
    "capital": ({"act_number": "45а"}, {"act_number": "45-А"}),
    "transliterated": ({"act_number": "45б"}, {"act_number": "45b"}),
    "letter for a nought": ({"act_number": "1О5"}, {"act_number": "105"}),
    "minutes": (RULING, {"act_kind": "Протокол"}),
    "minutes, no number": (RULING, UNNUMBERED | {"act_kind": "Протоколно определение"}),
    "another kind": ({}, RULING),
    "another type": ({}, {"case_kind": "т. д."}),
    "mistyped number": ({"text": DIVORCE}, {"act_number": "2536", "text": RETYPED}),
    "mistyped day": ({}, {"date": "2014-10-24"}),
    "mistyped year": ({}, {"date": "2015-10-23"}),
    "day of the hearing": ({"text": DIVORCE}, UNNUMBERED | {"date": "2014-10-01", "text": RETYPED}),
    "mistyped case": ({"text": DIVORCE}, {"case_number": "84", "text": RETYPED}),
    "only the text": ({"text": DIVORCE}, UNNUMBERED | {"case_number": "84", "text": DIVORCE}),
}
TWO = {
    "numbers": ({"text": DIVORCE}, {"act_number": "2564", "text": FINE}),
    "a letter more": ({"act_number": "45"}, {"act_number": "45а"}),
    "kinds": ({}, RULING | UNNUMBERED),
    "kinds, one number": ({"text": DIVORCE}, RULING | {"text": FINE}),
    "related kinds, one number": (
        {"act_kind": "Заповед", "text": DIVORCE},
        {"act_kind": "Разпореждане", "text": FINE},
    ),
    "minutes and a ruling": (
        RULING | {"text": DIVORCE},
        UNNUMBERED | {"act_kind": "Протокол", "text": FINE},
    ),
    "days": (UNNUMBERED | {"text": DIVORCE}, UNNUMBERED | {"date": "2014-10-24", "text": FINE}),
    "one form": ({"text": DIVORCE}, {"act_number": "9", "date": "2014-11-24", "text": RETYPED}),
    "one form, two cases": (
        {"text": DIVORCE},
        {"act_number": "9", "case_number": "9", "text": RETYPED},
    ),
}
ONE = {
    "number": ({"text": DIVORCE}, {"text": RETYPED}),
    "text": ({"text": DIVORCE}, UNNUMBERED | {"text": DIVORCE}),
    "text, related kind": (RULING | {"text": FINE}, {"act_kind": "Протокол", "text": FINE}),
    "masked": (
        UNNUMBERED | {"text": DIVORCE},
        UNNUMBERED | {"text": DIVORCE.replace("Петър Скритов", "П. С.")},
    ),
    "a row and its text": (UNNUMBERED, UNNUMBERED | {"text": DIVORCE}),
}


COURTS = [court.code for court in all_courts() if court.code.startswith("RC")]


def rows_of(pairs, step):
    """The first rows and the second rows. Each pair has a court to itself."""
    rows = [
        [act(court=court, **row) for row in pair[::step]]
        for court, pair in zip(COURTS, pairs.values(), strict=False)
    ]
    return zip(*rows, strict=True)


@pytest.mark.parametrize("step", [1, -1])
def test_what_could_be_one_decision_is_refused_in_either_order(office, step):
    first, second = rows_of(COULD_BE_ONE, step)
    office.add(*first)
    held = office.eclis()
    said = refusal(office.ingest(*second))
    assert ([ecli for ecli in held if ecli not in said], office.eclis()) == ([], held)
    assert refusal(office.ingest(*second, flags=["--dry-run"])) in said
    with Collection(office.data, Settings()) as collection:
        for ecli in held:
            withdraw(collection, Ecli.parse(ecli), "")
    said = refusal(office.ingest(*second))
    assert [ecli for ecli in held if f"{ecli} (withdrawn)" not in said] == []
    # The message's advice works, and from then on each row is known without its ECLI.
    own = dict(re.findall(r"row (\d+),.* if it is another, put (\S+) there", said))
    office.add(*(row | {"ecli": own[str(number)]} for number, row in enumerate(second, 2)))
    assert f"{len(second)} unchanged" in office.add(*second).stdout
    assert office.eclis() == sorted(own.values())


@pytest.mark.parametrize(("pairs", "count"), [(TWO, 2), (ONE, 1)], ids=["two", "one"])
@pytest.mark.parametrize("step", [1, -1])
def test_what_is_beyond_doubt_goes_in_in_either_order(office, pairs, count, step):
    for rows in list(rows_of(pairs, step)) * 2:
        office.add(*rows)
    assert Counter(ecli[8:13] for ecli in office.eclis()) == dict.fromkeys(
        COURTS[: len(pairs)], count
    )


def test_a_table_with_no_column_for_the_number_does_not_say_which_decision(office):
    office.add(act())
    assert ECLI in refusal(office.ingest({k: v for k, v in act().items() if k != "act_number"}))


def test_the_advice_for_the_same_decision_works(office):
    office.add(act(act_number="45а", access_rights="private", **RULING))
    office.add(act(ecli=ECLI, act_number="45a", act_kind="Протоколно определение", text=FINE))
    assert (office.eclis(), office.record()["access_rights"]) == ([ECLI], "private")


def test_one_table_vouches_for_its_rows_but_not_against_a_private_text(office):
    rows = [act(text=DIVORCE), act(text=RETYPED, **UNNUMBERED)]
    assert "2 added" in office.add(*rows).stdout
    closed = [row | {"case_number": "49", "date": "2014-10-24"} for row in rows]
    closed[0]["access_rights"] = "private"
    assert "(private" in refusal(office.ingest(*closed))
    assert "1 added" in office.add(closed[0], closed[1] | {"text": FINE}).stdout


def test_a_second_table_of_the_run_vouches_for_nothing(office):
    rows = [act(text=DIVORCE), act(text=RETYPED, **UNNUMBERED)]
    tables = [write_table(office.folder / f"{n}.csv", [row]) for n, row in enumerate(rows)]
    assert ECLI in refusal(office.run("ingest", *tables))


def test_a_merge_that_may_surprise_is_told(office):
    office.add(act(text=DIVORCE), act(**UNNUMBERED, **RULING))
    assert "has little in common" in office.add(act(text=FINE)).stderr
    assert f"is taken for {SECOND}" in office.add(act(text="Спира.", **UNNUMBERED, **RULING)).stderr


def test_an_ecli_does_not_publish_another_decisions_text(office):
    private = act(text=DIVORCE, access_rights="private")
    office.add(private, act(text=FINE, **UNNUMBERED))
    result = office.ingest(act(text=DIVORCE, ecli=SECOND, **UNNUMBERED))
    assert (ECLI in refusal(result), office.record(SECOND)["text"]) == (True, FINE)


def test_an_import_does_not_bring_back_a_withdrawn_decision(office):
    other = Office(office.folder / "other")
    other.folder.mkdir()
    other.add(act(ecli=SECOND))
    copy = office.file("copy.ttl", other.run("show", SECOND).stdout)
    office.add(act())
    office.run("withdraw", ECLI)
    assert ECLI in refusal(office.run("ingest", office.folder / copy))
    assert office.eclis() == []


def test_two_copies_of_a_published_decision_that_differ(office, shared):
    source = sorted((shared / "foreign/rechtspraak").glob("*.xml"))[0].read_text("utf-8")
    copies = [source, source.replace("</para>", " Anders.</para>"), source]
    for number, copy in enumerate(copies):
        office.file(f"in/{number}.xml", copy)
    result = office.run("ingest", office.folder / "in")
    assert result.stdout == "1 added, 0 updated, 1 unchanged, 1 refused\n"
    assert "0.xml is another copy of ECLI:NL:" in result.stderr
    assert "Anders." not in office.record(office.eclis()[0])["text"]


def test_a_sketch_estimates_what_the_texts_would_say():
    for other in (DIVORCE, RETYPED, DIVORCE[:150] + FINE[150:], FINE):
        exact = resemblance(Wording(DIVORCE), Wording(other))
        estimate = resemblance(Wording(kept_sketch=Wording(DIVORCE).sketch), Wording(other))
        assert estimate == pytest.approx(exact, abs=0.08)
    assert Wording("съдът прекратява делото").sketch[:18] == "2.4e06f9cbf9b0cc4e"


@pytest.mark.parametrize(
    ("name", "is_masked"),
    [("П. С.", True), ("***", True), ("Г. Д.", False), ("Иван Явев", False), ("", False)],
)
def test_masking(name, is_masked):
    other = DIVORCE.replace("Петър Скритов", name)
    assert differ_only_by_masking(DIVORCE, other) == differ_only_by_masking(other, DIVORCE)
    assert differ_only_by_masking(DIVORCE, other) == is_masked


def test_a_renumbered_row_still_gets_its_text(office):
    office.add(act(**UNNUMBERED))
    office.run("renumber", ECLI, SECOND)
    office.add(act(text=DIVORCE, **UNNUMBERED))
    assert (office.eclis(), office.record(SECOND)["text"]) == ([SECOND], DIVORCE)


def test_one_table_may_give_a_ruling_and_later_minutes_one_number(office):
    rows = act(**RULING), act(act_kind="Протокол", date="2014-11-20")
    assert "2 added" in office.add(*rows).stdout


def test_two_decisions_are_not_one_because_both_are_numbered_0(office):
    first, second = (act(act_number="0", text=text) for text in (DIVORCE, FINE))
    write_table(office.folder / "a.csv", [first])
    write_table(office.folder / "b.csv", [second])
    assert office.run("ingest", office.folder / "a.csv").exit_code == 0
    before = office.record(ECLI)
    assert ECLI in refusal(office.run("ingest", office.folder / "b.csv"))
    assert office.run("ingest", office.folder / "a.csv").exit_code == 0
    assert (office.eclis(), office.record(ECLI)) == ([ECLI], before)
