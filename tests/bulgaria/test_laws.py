import csv
import html
import re
from collections import Counter
from datetime import date
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path

import pypdfium2
import pytest

from ecli_ld.bulgaria.laws import COLUMNS, Law, Register, load_register
from ecli_ld.bulgaria.tables import fold, read_table
from ecli_ld.errors import InputError
from ecli_ld.text.decoding import decode

HEADER = ",".join(COLUMNS)
ORDINANCE = {"type": "naredba", "year": "2004", "natural_id": "n-1", "title": "Наредба № 1"}


def keys(laws: tuple[Law, ...]) -> list[str]:
    return [law.key for law in laws]


def packaged(key: str) -> Law:
    law = load_register().get(key)
    assert law, key
    return law


def table(folder: Path, text: str, encoding: str = "utf-8") -> Path:
    path = folder / "laws.csv"
    path.write_bytes(text.encode(encoding))
    return path


def one_row(folder: Path, **cells: str) -> Path:
    row = ORDINANCE | cells
    return table(folder, ",".join(row) + "\n" + ",".join(f'"{cell}"' for cell in row.values()))


def refusal(path: Path) -> str:
    with pytest.raises(InputError) as caught:
        load_register(path)
    return str(caught.value).removeprefix(str(path))


# The packaged table


def test_every_row_is_a_law_of_its_own() -> None:
    rows = read_table("laws.csv")
    assert len(load_register()) == len(rows) >= 300
    assert {tuple(row) for row in rows} == {COLUMNS}


def test_type_agrees_with_title() -> None:
    words = {"konstitutsiya": "конституция", "kodeks": "кодекс", "zakon": "закон"}
    for law in load_register():
        first, *_, last = law.title.lower().split()
        assert words[law.type] in (first, last), law.key


def test_names_are_clean_cyrillic() -> None:
    for law in load_register():
        for title in (law.title, *law.former_titles):
            assert re.fullmatch(r"[А-Я][А-Яа-я0-9„“,.-]*( [А-Яа-я0-9„“,.-]+)+", title), law.key
            assert not title.startswith(("Закон за изменение", "Закон за допълнение"))  # amending
        for abbreviation in law.abbreviations:
            assert re.fullmatch("[А-Я][А-Яа-я]+", abbreviation), law.key


def test_dates_are_in_order() -> None:
    for law in load_register():
        if law.gazette_date:
            assert law.gazette_issue and law.gazette_date.year == law.year, law.key
        if law.in_force_from:
            assert law.year <= law.in_force_from.year <= law.year + 2, law.key
        if law.in_force_until:
            assert law.repealed, law.key
            assert law.in_force_on(date.fromordinal(law.in_force_until.toordinal() - 1)), law.key


def test_later_gazette_issues_have_later_dates() -> None:
    issues = {
        (law.year, law.gazette_issue, law.gazette_date)
        for law in load_register()
        if law.gazette_issue and law.gazette_date
    }
    for earlier, later in pairwise(sorted(issues)):
        assert earlier[:2] < later[:2] and earlier[2] <= later[2]


def test_successive_laws_are_listed_newest_first_and_do_not_overlap() -> None:
    register = load_register()
    for law in register:
        for title in (law.title, *law.former_titles):
            for newer, older in pairwise(register.by_title(title)):
                assert older.year < newer.year and older.repealed, older.key
                if older.in_force_until and newer.in_force_from:
                    assert older.in_force_until <= newer.in_force_from, older.key


def test_the_civil_procedure_code() -> None:
    assert packaged("kodeks/2007/gpk") == Law(
        type="kodeks",
        year=2007,
        natural_id="gpk",
        title="Граждански процесуален кодекс",
        abbreviations=("ГПК",),
        gazette_issue=59,
        gazette_date=date(2007, 7, 20),
        in_force_from=date(2008, 3, 1),
    )


@pytest.mark.parametrize(
    ("abbreviation", "day", "key"),
    [
        ("ГПК", "2008-02-29", "kodeks/1952/gpk"),
        ("ГПК", "2008-03-01", "kodeks/2007/gpk"),
        ("НПК", "2006-04-28", "kodeks/1974/npk"),
        ("НПК", "2006-04-29", "kodeks/2005/npk"),
        ("КЗ", "2015-12-31", "kodeks/2005/kz"),
        ("КЗ", "2016-01-01", "kodeks/2015/kz"),
        ("ЗМВР", "2010-01-01", "zakon/2006/zmvr"),
        ("ЗОП", "2016-04-15", "zakon/2016/zop"),
        ("КНРБ", "1990-01-01", "konstitutsiya/1971/knrb"),
        ("КРБ", "2020-01-01", "konstitutsiya/1991/krb"),
        ("ЗДвП", "2020-01-01", "zakon/1999/zdvp"),
        ("ЗДВП", "2020-01-01", "zakon/1999/zdvp"),
        ("ЗЗД", "2020-01-01", "zakon/1950/zzd"),
        ("ЗС", "2020-01-01", "zakon/1951/zs"),
        ("ЗЗ", "2020-01-01", "zakon/2004/zzdr"),
        ("ЗКС", "2020-01-01", "zakon/1991/zks"),
        ("ЗПФ", "2020-01-01", "zakon/2013/zpf"),
        ("ЗПК", "2024-01-01", "zakon/2010/zpk"),
    ],
)
def test_first_meaning_in_force(abbreviation: str, day: str, key: str) -> None:
    meanings = load_register().by_abbreviation(abbreviation)
    assert next(law.key for law in meanings if law.in_force_on(date.fromisoformat(day))) == key


def test_an_ambiguous_abbreviation_gives_every_meaning() -> None:
    assert keys(load_register().by_abbreviation("ЗЗД")) == [
        "zakon/1950/zzd",  # obligations and contracts
        "zakon/2000/zzdet",  # child protection
        "zakon/2003/zzdiskr",  # protection from discrimination
    ]


@pytest.mark.parametrize(
    ("title", "found"),
    [
        ("ГРАЖДАНСКИ  ПРОЦЕСУАЛЕН\nКОДЕКС", ["kodeks/2007/gpk", "kodeks/1952/gpk"]),
        ("Административно-процесуален кодекс", ["kodeks/2006/apk"]),
        ('Закон за Държавна агенция "Национална сигурност"', ["zakon/2007/zdans"]),
        ("Закон за eлектронните съобщения", ["zakon/2007/zes"]),  # with a Latin e
        ("Кодекс за задължително обществено осигуряване", ["kodeks/1999/kso"]),  # a former title
        ("Закон за еднорозите", []),
        ("", []),
    ],
)
def test_by_title(title: str, found: list[str]) -> None:
    assert keys(load_register().by_title(title)) == found


def test_unknown_names() -> None:
    assert load_register().get("zakon/1950/gpk") is None
    assert load_register().by_abbreviation("гпк") == ()


def test_a_register_can_key_a_cache() -> None:
    assert load_register() is load_register()
    assert len({load_register(), load_register(), Register(load_register())}) == 2


@pytest.mark.parametrize(
    ("law", "day", "expected"),
    [
        (Law("zakon", 2000, "z", "З"), date(1999, 12, 31), False),
        (Law("zakon", 2000, "z", "З"), date(2000, 1, 1), True),
        (Law("zakon", 2000, "z", "З", gazette_date=date(2000, 5, 2)), date(2000, 5, 1), False),
        (Law("zakon", 2000, "z", "З", gazette_date=date(2000, 5, 2)), date(2000, 5, 2), True),
        (Law("zakon", 2000, "z", "З", repealed=True), date(2000, 6, 1), False),
    ],
)
def test_in_force_where_days_are_unknown(law: Law, day: date, expected: bool) -> None:
    assert law.in_force_on(day) is expected


# A user's table


def test_a_row_adds_a_law_after_the_packaged_ones(tmp_path: Path) -> None:
    register = load_register(one_row(tmp_path, abbreviations="НМРАВ; ЗЗД;;ЗЗД"))
    added = Law("naredba", 2004, "n-1", "Наредба № 1", ("НМРАВ", "ЗЗД"))
    assert list(register) == [*load_register(), added]
    assert register.by_abbreviation("ЗЗД")[-1] == added
    assert register.by_title("наредба №1") == (added,)
    assert load_register().get(added.key) is None


def test_a_row_replaces_the_law_of_its_key_in_place(tmp_path: Path) -> None:
    path = one_row(tmp_path, type="zakon", year="1950", natural_id="zzd", abbreviations="ЗЗД")
    register = load_register(path)
    assert len(register) == len(load_register())
    assert register.by_abbreviation("ЗЗД")[0] == Law("zakon", 1950, "zzd", "Наредба № 1", ("ЗЗД",))
    assert register.by_title("Закон за задълженията и договорите") == ()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1251"])
def test_a_table_saved_by_a_bulgarian_spreadsheet(tmp_path: Path, encoding: str) -> None:
    text = (
        "Title;type;year;natural_id;abbreviations;gazette_date;in_force_until;repealed;\r\n"
        ";;;;;;;;\r\n"
        ' Наредба за таксите, събирани от съда ;naredba;2004;nt;"НТ;НТС";23.7.2004 г.;'
        "01.01.2010;Да;\r\n\r\n"
    )
    assert load_register(table(tmp_path, text, encoding)).get("naredba/2004/nt") == Law(
        "naredba",
        2004,
        "nt",
        "Наредба за таксите, събирани от съда",
        ("НТ", "НТС"),
        gazette_date=date(2004, 7, 23),
        in_force_until=date(2010, 1, 1),
        repealed=True,
    )


def test_an_end_day_implies_repeal(tmp_path: Path) -> None:
    *_, law = load_register(one_row(tmp_path, in_force_until="2010-01-01"))
    assert law.repealed and law.in_force_until == date(2010, 1, 1)


def test_a_table_of_no_rows_adds_nothing(tmp_path: Path) -> None:
    assert list(load_register(table(tmp_path, HEADER))) == list(load_register())


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"title": " "}, "title: the cell is empty"),
        ({"title": "?"}, 'title: "?" has fewer than two letters'),
        ({"type": "наредба"}, 'type: "наредба" cannot be part of an ELI; use lower-case Latin'),
        ({"year": "2004 г."}, 'year: "2004 г." is not a number from 1879 to 9999'),
        ({"year": "04"}, 'year: "04" is not a number from 1879 to 9999'),
        ({"natural_id": "N/1"}, 'natural_id: "N/1" cannot be part of an ELI'),
        ({"natural_id": "n-"}, 'natural_id: "n-" cannot be part of an ELI'),
        ({"abbreviations": "Н"}, 'abbreviations: "Н" has fewer than two letters'),
        ({"abbreviations": "НА, НБ"}, 'abbreviations: "НА, НБ" has a comma; put ";" between'),
        ({"former_titles": "-"}, 'former_titles: "-" has fewer than two letters'),
        ({"gazette_issue": "бр. 5"}, 'gazette_issue: "бр. 5" is not a number from 1 to 999'),
        ({"gazette_date": "2004-02-30"}, 'gazette_date: "2004-02-30" is not a date; write it as'),
        ({"gazette_date": "2005-01-04"}, "gazette_date: 2005-01-04 is not in 2004"),
        ({"in_force_from": "7/8/2004"}, 'in_force_from: "7/8/2004" is not a date'),
        ({"in_force_until": "2003-01-01"}, "in_force_until: 2003-01-01 is not after the law's"),
        (
            {"in_force_from": "2005-01-01", "in_force_until": "2005-01-01"},
            "in_force_until: 2005-01-01 is not after the law's start, 2005-01-01",
        ),
        ({"repealed": "maybe"}, 'repealed: "maybe" is neither yes nor no'),
        ({"repealed": "no", "in_force_until": "2010-01-01"}, "repealed: the law is not repealed"),
    ],
)
def test_a_bad_cell(tmp_path: Path, cells: dict[str, str], message: str) -> None:
    assert refusal(one_row(tmp_path, **cells)).startswith(f" row 2, {message}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", " row 1, type: the column is missing"),
        ("type,year,title", " row 1, natural_id: the column is missing"),
        (f"{HEADER},title", " row 1, title: the column is there twice"),
        ("type,abreviations", ' row 1: "abreviations" is not a column; did you mean abbreviations'),
        ("вид,година", ' row 1: "вид" is not a column; the first row names type, year'),
        (f"{HEADER}\nzakon,2004", " row 2, natural_id: the cell is empty"),
        (f"{HEADER}\nzakon,2004,z,Закон за реда, мира,,,,,,,", " row 2: the row has 12 cells"),
        ("type,year,natural_id,title,\nzakon,2004,z,Закон,ЗЗ", ' row 2: "ЗЗ" is in a column with'),
        (f'{HEADER}\nzakon,2004,y,Закон\nzakon,2004,z,"Закон', " row 3: the row is not CSV"),
        (
            f'{HEADER}\nzakon,2004,z,"Закон\nза реда"\n\nzakon,2004,z,Закон за мира',
            " row 4, natural_id: zakon/2004/z is already in row 2",
        ),
    ],
)
def test_a_bad_table(tmp_path: Path, text: str, message: str) -> None:
    assert refusal(table(tmp_path, text)).startswith(message)


def test_a_file_that_cannot_be_read(tmp_path: Path) -> None:
    assert refusal(tmp_path / "absent.csv").startswith(": cannot be read (")
    path = table(tmp_path, f"{HEADER}\nzakon,2004,z,Закон за реда", "koi8-r")
    assert refusal(path).endswith("save the file as UTF-8")


# Against other people's data


def test_gazette_dates_agree_with_the_table_of_issues(shared: Path) -> None:
    with (shared / "reference/state-gazette-issues.csv").open(encoding="utf-8") as file:
        days = {(row["year"], row["issue"]): row["date"] for row in csv.DictReader(file)}
    compared = 0
    for law in load_register():
        if day := days.get((str(law.year), str(law.gazette_issue))):
            assert str(law.gazette_date) == day, law.key
            compared += 1
    assert compared > 400


def test_elis_agree_with_the_legislation_files(shared: Path) -> None:
    for name in ("gpk", "nk", "npk", "zzd"):
        text = (shared / f"legislation/bg/{name}.xml").read_text(encoding="utf-8")
        title, key = re.findall(r'value="([^"]+)" name="eli" other="/eli/bg/([^"]+)"', text)[0]
        assert fold(packaged(key).title) == fold(title)


@pytest.fixture(scope="module")
def corpus(shared: Path) -> str:
    texts = []
    for path in sorted(shared.glob("corpus/*/*")):
        if path.suffix == ".pdf":
            with pypdfium2.PdfDocument(path) as pdf:
                texts += [page.get_textpage().get_text_range() for page in pdf]
        else:
            texts.append(html.unescape(re.sub("<[^>]*>", " ", decode(path.read_bytes()).text)))
    return " ".join(re.sub("[\xad\ufffe]\\s*", "", " ".join(texts)).split())


def test_titles_that_the_corpus_cites_three_times_are_known(corpus: str) -> None:
    length = 24  # letters after "Закон" (Act), which is enough to tell titles apart
    known = {
        fold(title.removeprefix("Закон"))[:length]
        for law in load_register()
        for title in (law.title, *law.former_titles)
    }
    cited = Counter(
        fold(subject)[:length]
        for subject in re.findall(r"Закон(?:а|ът)? (?=((?:за|срещу) .{60}))", corpus)
    )
    # Amending acts; and known laws with the health fund or the Republic cut to initials.
    passed_over = tuple(
        map(fold, ("за изм", "за доп", "за бюджета на НЗОК", "за чужденците в Р Б"))
    )
    missing = [
        subject
        for subject, count in cited.items()
        if count >= 3
        and not subject.startswith((*known, *passed_over))
        # Courts add and drop the definite article: "Закон за Конституционния съд".
        and not any(get_close_matches(subject[: len(one)], [one], cutoff=0.8) for one in known)
    ]
    assert len(cited) > 300 and missing == []


def test_abbreviations_that_the_corpus_cites_three_times_are_known(corpus: str) -> None:
    counts: Counter[str] = Counter()
    # "чл." (article), its numbers and subdivisions, and then the act.
    for word in re.findall(
        r"чл\. ?\d[^А-Я]{0,40}\b(З[А-Яа-я]*[А-Я]\w*|К?[А-Я]+К|К[А-Я])\b", corpus
    ):
        counts[word] += 1
    missing = {
        word
        for word, count in counts.items()
        if count >= 3
        and not load_register().by_abbreviation(word)
        and not word.startswith("ЗИД")  # an amending act
    }
    # A European convention, the health insurance fund, and rules on legalising documents.
    assert len(counts) > 150 and missing <= {"ЕКЗЖК", "НЗОК", "ПЛЗПДДК"}
