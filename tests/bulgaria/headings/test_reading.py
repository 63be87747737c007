"""Headings in the layouts that courts use. Every name and number is invented."""

import contextlib
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.bulgaria.courts import all_courts, seat_adjectives
from ecli_ld.bulgaria.headings import read_heading
from ecli_ld.errors import InputError
from tests.bulgaria.headings.kit import APPEALED, CASSATION, EXPECTED, THREE, fields, text

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)
GAZETTE = (
    "РЕШЕНИЕ № 12 от 23 октомври 2014 г. по административно дело № 48 от 2014 г. Върховният "
    "адми\xad нистративен съд в със- тав: председа- тел: Ана При- мерова, при секретар Писарева "
    "раз- гледа административно дело № 48 по описа на Върховния административен съд – второ "
    f"отделение, за 2014 г., докладвано от съдията Ана Примерова. {APPEALED}"
)
CONTENTS = "Решение № 12 от 23 октомври 2014 г."
NEIGHBOUR = GAZETTE.replace("№ 12", "№ 11").replace("№ 48", "№ 47")


@pytest.mark.parametrize(
    ("part", "words"),
    [
        *(("title", t) for t in ("Р Е Ш Е Н И Е", "P  E  Ш  E  H  И  E", "решение", "Р\nешение")),
        *(("title", t) for t in ("3\nРЕШЕНИЕ", "НЕПРИСЪСТВЕНО РЕШЕНИЕ", "РЕШЕНИЕ по чл. 247 ГПК")),
        ("title", "РЕПУБЛИКА БЪЛГАРИЯ\nРайонен съд – Сандански\nРЕШЕНИЕ"),
        ("title", "Решение по гр. д. № 48/2014 г.\nР Е Ш Е Н И Е"),
        ("dateline", "№ 12 23.10.2014г. град Сандански"),
        ("dateline", "№ 12/23.10.2014 година"),
        ("dateline", "№\n12\nСандански , 23. 10. 2014"),
        ("dateline", "N 12 от 23 октомври 2014 г."),
        ("dateline", "№ ....12....\nгр. С., 23.Х.2014 год."),
        ("dateline", "12\n[населено място], 23/10/2014"),
        ("dateline", "гр. Сандански, 23.10.2014 г. № 12"),
        ("dateline", "Номер 12 Година 2014, 23.10. Град Сандански"),
        ("dateline", "Номер 12 23.10. Година 2014 Град Сандански"),
        ("dateline", "Номер: 12 Дата: 23-ти октомври 2014г."),
        ("dateline", "№ 12\nдвадесет и трети октомври две хиляди и четиринадесета година"),
        ("dateline", "№ 12\nРайонен съд – Сандански\nгр. Сандански, 23.10.2014 г."),
        *(("court", c) for c in ("Районният съд в гр. Сандански", "РС-Сандански", "Районният съд")),
        *(("court", c) for c in ("Санданският районен съд", "САНДАНСКИ РАЙОНЕН СЪД, III състав")),
        ("court", "С А Н Д А Н С К И Я Т Р А Й О Н Е Н С Ъ Д"),
        ("court", "Р А Й О Н Н И Я Т С Ъ Д - С А Н Д А Н С К И"),
        ("court", "Районен съд- гр.Сандански"),
        ("court", "Днес, 01.10.2014 г., Районен съд Сандански"),
        ("hearing", "\nНа 01.10.2014 г.\nв открито заседание"),
        ("reporter", "съдия Иван В."),
        ("case", "гражданско дело номер 48 по описа за 2014 година"),
        ("case", "\nГражданско дело № 48 по описа на съда за 2014 г."),
        ("case", "гр.дело N48/14г."),
        ("case", "ГД 48 / 2014"),
        ("case", "по гр.д.№48 от 2014 г. по описа на РС Сандански"),
        ("case", "гражд. д. № 48/10.01.2014 г."),
        ("case", "гр. д. № 48 по описа за две хиляди и четиринадесета година"),
        ("case", "гр. д. №\n4\n8/20\n14 г."),
    ],
)
def test_layouts(part, words):
    assert fields(text(**{part: words})) == EXPECTED


@pytest.mark.parametrize(
    "source",
    [
        " ".join(text().split()),
        text().replace("\n", "\r\n\r\n").replace(" ", "\xa0"),
        "Решение № 12 от 23.10.2014 г. на Районен съд - Сандански по гр. д. № 48/2014 г.\nТекст.",
        "Решение № 12 от 23.10.2014 г. по гр. д. № 48/2014 г. на Районен съд - Сандански\nТекст.",
    ],
)
def test_whole_headings(source):
    assert fields(source) == EXPECTED


@pytest.mark.parametrize(
    ("dateline", "number"),
    [
        ("гр. Сандански, 23.10.2014 г.", None),
        ("№ ……… / 23.10.2014 г.", None),
        ("№\n23.10.2014 г.", None),
        ("№\n23 октомври 2014 г.", None),
        ("№ IV - 45\n23.10.2014 г.", "IV-45"),
        ("№ 2014\n23.10.2014 г.", "2014"),
    ],
)
def test_numbers(dateline, number):
    assert fields(text(dateline=dateline))[1:3] == (number, date(2014, 10, 23))


def test_a_long_case_number_names_the_court_that_an_anonymiser_hid():
    source = text(court="РАЙОНЕН СЪД – С.", case="Гражданско дело № 2014125010 0048")
    assert fields(source)[3:] == ("RC125", "grd", "20141250100048", 2014)


def test_every_seat_has_an_adjective():
    assert set(seat_adjectives()) == {c.seat for c in all_courts() if c.seat and "-" not in c.seat}


def test_every_court_by_its_name_and_its_adjective():
    for court in all_courts():
        names = [court.name_bg, court.name_bg.upper()]
        if court.code != "DC110":
            adjectives = seat_adjectives().get(court.seat, ())
            names += [f"{word}ят {court.type.name_bg.lower()}" for word in adjectives]
        for name in names if court.code[:2] != "AD" or "-" in court.seat else names[:2]:
            assert read_heading(text(court=name)).court == court, name


@pytest.mark.parametrize(
    ("court", "case", "kind", "case_type"),
    [
        ("Бургаски районен съд", "НАХД", "and", "02"),
        ("Бургаски районен съд", "н.о.х.дело", "nohd", "02"),
        ("Бургаски районен съд", "НОХ дело", "nohd", "02"),
        ("Бургаски районен съд", "Наказателно дело от общ характер", "nohd", "02"),
        ("Бургаски районен съд", "административно-наказателно дело", "and", "02"),
        ("Бургаски районен съд", "наказателно дело", "nd", "02"),
        ("Бургаски районен съд", "ч.гр.д.", "chgrd", "01"),
        ("Пловдивският окръжен съд", "възз. търг. дело", "vtd", "10"),
        ("Пловдивският окръжен съд", "В. гр. д.", "vgrd", "05"),
        ("Пловдивският окръжен съд", "ВНОХД", "vnohd", "06"),
        ("Пловдивският окръжен съд", "т. д.", "td", "09"),
        ("Софийски градски съд, II-А въззивен състав", "гр. д.", "vgrd", "05"),
        ("Софийският апелативен съд", "гр. д.", "vgrd", "05"),
        ("Софийският апелативен съд", "т. д.", "vtd", "10"),
        ("Административен съд - Варна", "КАНД", "kand", "06"),
        ("Административен съд София-град", "дело", "admd", "07"),
        (CASSATION, "гр. дело", "kgrd", "05"),
        (CASSATION, "ч. гр. д.", "kchgrd", "05"),
        (CASSATION, "т. д.", "ktd", "09"),
        (CASSATION, "ч.т.дело", "kchtd", "09"),
        (CASSATION, "наказателно дело", "knd", "06"),
        (CASSATION, "касационно частно наказателно дело", "kchnd", "06"),
        (f"{CASSATION}, ІII НО", "касационно дело", "knd", "06"),
        (f"{CASSATION}, Първо наказателно отделение", "к. д.", "knd", "06"),
        (f"{CASSATION}, IV г. о.", "дело", "kgrd", "05"),
        (f"{CASSATION}, Търговска колегия", "дело", "ktd", "09"),
        (f"{CASSATION}, Общо събрание на Гражданска колегия", "т. д.", "talkd", None),
        ("Конституционният съд", "к.д.", "kd", None),
    ],
)
def test_what_a_kind_of_case_means_at_each_court(court, case, kind, case_type):
    heading = read_heading(text(court=court, case=f"{case} № 48/2014 г.", body=""))
    assert heading.doubts == {}
    assert heading.case_kind.key == kind
    assert (heading.case_type or heading.case_kind.case_type) == case_type


@pytest.mark.parametrize(
    ("changes", "field", "says"),
    [
        ({"dateline": "№ 12"}, "date", "2014-10-01 is the day of the hearing"),
        ({"dateline": "№ 12\nНа 01.10.2014 г."}, "date", "does not date"),
        ({"dateline": "№ 12\n01.10.2014 г., в открито заседание"}, "date", "does not date"),
        ({"dateline": "№ 12\nгр. Сандански, ……… 2014 г."}, "date", "does not date"),
        ({"dateline": "№ 12\n23.10.2013 г."}, "date", "before its hearing"),
        ({"dateline": "№ 12\n23.10.2014 г. 24.10.2014 г."}, "date", "gives both"),
        ({"dateline": "№ 12\n31.11.2014 г."}, "date", "neither"),
        ({"dateline": "№ 12\nСандански, 2 3.10.2014 г."}, "date", "neither"),
        ({"dateline": "№ 12 34\n23.10.2014 г."}, "act_number", "neither"),
        ({"court": "Съдът"}, "court", "names no court"),
        ({"court": "Районен съд – П."}, "court", "does not say which"),
        ({"court": "Районен съд – Бяла Сл."}, "court", "does not say which"),
        ({"court": "Административен съд София"}, "court", "did you mean"),
        ({"court": "Съдът, сезиран от Районен съд – Петрич"}, "court", "names no court"),
        ({"title": "Районен съд – Петрич\nРЕШЕНИЕ"}, "court", "gives both"),
        ({"case": "Гражданско дело № 20141230100048"}, "court", "gives both"),
        ({"reporter": "СТР. 6 ДЪРЖАВЕН ВЕСТНИК БРОЙ 55 друг"}, "case_number", "names no case"),
        ({"court": CASSATION, "case": "ВНОХД № 48/2014"}, "case_kind", "does not hear"),
        ({"case": "делото"}, "case_number", "names no case"),
        ({"case": "жалба срещу решение по гр. д. № 9/2013 г."}, "case_number", "names no case"),
        ({"case": "частна жалба по гр. д. № 9/2013 г. на РС Петрич"}, "case_number", "no case"),
        ({"case": "гр. д. № 9/2013 г. по описа на РС Петрич"}, "court", "gives both"),
        ({"case": "гр. д. № 48/2014 г. и № 49/2014 г."}, "case_number", "several cases"),
        ({"case": "гр. д. № 48"}, "case_year", "does not give"),
        ({"case": "гр. д. № 48/2013 по описа за 2014 г."}, "case_year", "gives both"),
        ({"case": "гр. д. № 48/15 г."}, "case_year", "unlikely"),
        ({"case": "дело № 48/2014 г."}, "case_kind", "settles no case type"),
        ({"case": "ВНОХД № 48/2014 г."}, "case_kind", "does not hear"),
        ({"court": "Окръжен съд – Варна"}, "case_kind", "reads like an appeal"),
        (
            {"court": "СГС", "bench": THREE, "case": "т. д. № 4/2014"},
            "case_kind",
            "reads like an appeal",
        ),
        ({"court": "СГС", "case": "н. д. № 48/2014"}, "case_kind", "first instance or an appeal"),
        ({"court": "СГС", "reporter": "Иван В.", "body": ""}, "case_kind", "judge's initial"),
        ({"court": CASSATION, "case": "дело № 48/2014"}, "case_kind", "settles no case type"),
    ],
)
def test_a_doubtful_field_is_left_empty_and_named(changes, field, says):
    heading = read_heading(text(**changes))
    assert says in heading.doubts[field]
    assert getattr(heading, field) is None


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("Списък на делата за октомври", "does not start with the title"),
        (f"ВЪЗЗИВНА ЖАЛБА\nсрещу\n{text()}", "a paper about one"),
        (f"МОТИВИ към\n{text(title='ПРИСЪДА')}", "motives_file"),
        ("ОСОБЕНО МНЕНИЕ\nпо к.д. №2/2014 г.", "separate opinion"),
        ("СТАНОВИЩЕ\nна съдия Ана Примерова по Решение №1 от 23.10.2014 г.", "separate opinion"),
        ("СТАНОВИЩЕ\n23.10.2014 г.\nпо конституционно дело № 2/2014 г.", "names no judge"),
        (f"{CONTENTS} по конституционно дело № 2 от 2014 г.\n{NEIGHBOUR}", "is of another"),
    ],
)
def test_other_papers(source, says):
    with pytest.raises(InputError, match=says):
        read_heading(source)


@pytest.mark.parametrize(
    "source",
    [
        f"{CONTENTS}\n{GAZETTE}",
        f"{CONTENTS}\n(обн., ДВ, бр. 1; изм. с Решение № 3 от 2.02.2012 г. на ВАС)\n{GAZETTE}",
        f"{CONTENTS}\n{GAZETTE.removeprefix('РЕШЕНИЕ № 12 от 23 октомври 2014 г. ')}",
        f"{CONTENTS}\nкрая на друг акт. {NEIGHBOUR} {'Текст. ' * 2000} {GAZETTE} {NEIGHBOUR}",
        f"{CONTENTS}\n{NEIGHBOUR} {GAZETTE}",
        f"{CONTENTS}\n"
        + GAZETTE.replace("2014 г. по", "2014 г. СТР. 6 Д Ъ Р Ж А В Е Н В Е С Т Н И К БРОЙ 55 по"),
        f"{CONTENTS}\nДържавен вестник\nВърховен административен съд брой: 9, от дата 4.11.2014 г. "
        f"Официален раздел стр.30\n{CONTENTS}\nВЪРХОВЕН\nАДМИНИСТРАТИВЕН СЪД\n{GAZETTE}",
        f"{CONTENTS} по административно дело № 48 от 2014 г.\n§ 2. Отрязан текст. По тези "
        "съображения Върховният административен съд, пето отделение, РЕШИ: Отменя наредбата.",
    ],
    ids=["plain", "note", "cut", "far", "after", "page", "web", "no start"],
)
def test_the_gazette(source):
    assert fields(source) == ("reshenie", "12", date(2014, 10, 23), "SA002", "admd", "48", 2014)


def test_a_gazette_title_that_contradicts_its_act():
    source = f"{CONTENTS}\n{GAZETTE.replace('№ 48 от', '№ 84 от')}"
    assert read_heading(source).doubts == {"case_number": "the heading gives both 84 and 48"}


@SEEDED
@given(
    court=st.sampled_from([court for court in all_courts() if court.code[:2] == "RC"]),
    day=st.dates(date(1995, 1, 1), date(2025, 12, 31)),
    number=st.integers(1, 999_999),
    case=st.integers(1, 99_999),
    age=st.integers(0, 9),
    line=st.sampled_from(["№ {0}\n{1:%d.%m.%Y} г.", "№{0}/{1.day}.{1.month}.{1.year}"]),
    form=st.sampled_from(["№ {}/{}", "номер {} по описа за {} година", "№{} от {}г."]),
)
def test_a_written_heading_reads_back(court, day, number, case, age, line, form):
    source = text(
        dateline=line.format(number, day),
        court=court.name_bg,
        hearing="в закрито заседание",
        case=f"гр. д. {form.format(case, day.year - age)}",
    )
    expected = ("reshenie", str(number), day, court.code, "grd", str(case), day.year - age)
    assert fields(source) == expected


@SEEDED
@given(st.lists(st.sampled_from([*text().split(), *GAZETTE.split(), *"\n/.№(²٣İ"]), max_size=60))
def test_any_words_give_each_field_or_a_reason(words):
    with contextlib.suppress(InputError):
        heading = read_heading("РЕШЕНИЕ " + " ".join(words))
        for field in ("date", "court", "case_number"):
            assert (getattr(heading, field) is None) == (field in heading.doubts)
