"""What the notes in a consolidated law say."""

import csv
from datetime import date

import pytest

from ecli_ld.bulgaria.amendments import notes_in
from ecli_ld.bulgaria.issue_days import Issue, came_out


def read(line):
    return [amendment for note in notes_in(line) for amendment in note.amendments]


@pytest.mark.parametrize(
    ("note", "said"),
    [
        ("(Нова - ДВ, бр. 86 от 2017 г.)", ["new 86/2017 2017-10-31"]),
        ("(Новa – ДВ, бр. 86 от 2017 г., в сила от 1.02.2018 г.)", ["new 86/2017 2018-02-01"]),
        (
            "(изм. и доп. - ДВ, бр. 8 от 2017 г.)",
            ["amended 8/2017 2017-01-28", "supplemented 8/2017 2017-01-28"],
        ),
        (
            "(Изм. - ДВ, бр. 16 от 1977 г. и бр. 30 от 1990 г.)",
            ["amended 16/1977 None", "amended 30/1990 1990-04-17"],
        ),
        (
            "(Доп. - ДВ, бр. 8 от 2017 г., бр. 86 от 2017 г.)",
            ["supplemented 8/2017 2017-01-28", "supplemented 86/2017 2017-10-31"],
        ),
        (
            "(Отм. - ДВ, бр. 8 от 2017 г., в сила от 3 май 2017 г., нов - ДВ, бр. 86 от 2017 г.)",
            ["repealed 8/2017 2017-05-03", "new 86/2017 2017-10-31"],
        ),
        ("(Загл. изм. - ДВ, бр. 86 от 2017 г.)", ["retitled 86/2017 2017-10-31"]),
        ("(Изм. - ДВ, бр. 86 от 2017 г.", ["amended 86/2017 2017-10-31"]),
        ("(Думите заменени - ДВ, бр. 86 от 2017 г.)", ["amended 86/2017 2017-10-31"]),
        ("(В сила от 24.07.2007 г.)", ["commenced None 2007-07-24"]),
        (
            "(Изм. - ДВ, бр. 8 от 2017 г., в сила от 01.01.2018 г., "
            "изм. относно влизането в сила - ДВ, бр. 86 от 2017 г., в сила от 01.01.2019 г.)",
            ["amended 8/2017 2019-01-01"],
        ),
        ("(обн., ДВ, бр. 59 от 2006 г.; изм., бр. 105 от 2006 г.)", []),
        ("(ратифицирана със закон - ДВ, бр. 66 от 1992 г.)", []),
        ("(нови превозни средства)", []),
    ],
)
def test_a_note(note, said):
    found = read(f"Думи {note} и думи.")
    issues = [a.issue and f"{a.issue.number}/{a.issue.year}" for a in found]
    assert [f"{a.kind} {n} {a.in_force}" for a, n in zip(found, issues, strict=True)] == said


@pytest.mark.parametrize(
    ("words", "former"),
    [
        ("Предишна ал. 2, изм.", ("par_2",)),
        ("Предишен текст на чл. 155б", ("art_155b",)),
        ("Предишна ал. 2 на чл. 131", ("art_131", "par_2")),
        ('предишна б. "а"', ("let_a",)),
        ("Предишен § 1а", ("sec_1a",)),
        ("Ал. 3 отм., предишна ал. 4", ("par_4",)),
    ],
)
def test_a_former_number(words, former):
    assert [a.former for a in read(f"({words} - ДВ, бр. 86 от 2017 г.)") if a.former] == [former]


def test_the_words_that_were_struck_out_are_not_read_as_a_note():
    (found,) = read(
        '(Обявена за противоконституционна в частта "нов, отм. по бр. 3 от 2001 г." с РКС № 15 от '
        "2010 г. - ДВ, бр. 5 от 2011 г.)"
    )
    assert (found.kind, found.ruling, found.issue) == ("unconstitutional", (15, 2010), (2011, 5))


@pytest.mark.parametrize(
    ("tail", "earliest", "latest"),
    [
        ("бр. 86 от 2017 г.", "2017-10-27", "2017-10-31"),
        ("бр. 28 от 1982 г.", "1982-01-01", "1983-01-04"),
        ("бр. 5 от 2025 г.", "2025-01-01", "2025-04-21"),
        ("бр. 86 от 2017 г., в сила от 01.01.2017 г.", "2017-01-01", "2017-10-27"),
        ("бр. 86 от 2017 г., в сила от въвеждането на системата", "2017-10-27", "9999-12-31"),
        ("бр. 86 от 2017 г. (*)", "2017-10-27", "9999-12-31"),
    ],
)
def test_a_day_that_is_in_doubt_is_a_span(tail, earliest, latest):
    (found,) = read(f"(Изм. - ДВ, {tail})")
    assert (str(found.earliest), str(found.latest)) == (earliest, latest)


def test_the_days_of_the_gazette(shared):
    with (shared / "reference/state-gazette-issues.csv").open() as file:
        for row in csv.DictReader(file):
            day = date.fromisoformat(row["date"])
            assert came_out(Issue(int(row["year"]), int(row["issue"]))) == (day, day)
