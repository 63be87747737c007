"""The layouts of ordinary courts, from the first case systems to today's. All are invented."""

from datetime import date

import pytest

from ecli_ld.bulgaria.headings import read_heading
from tests.bulgaria.headings.kit import CASSATION, EXPECTED, THREE, fields, text

CLOSED = "в закрито заседание на 01.10.2014 г."
TOWNS = {
    town: f"№ 12\nгр. {town}, 23.10.2014 г." for town in ("В.", "В. Т.", "С.", "Сливен", "София")
}


@pytest.mark.parametrize(
    ("part", "words"),
    [
        *(("title", t) for t in ("Р Е\nШ Е Н\nИ E", "P\nE\nШ\nE\nH\nИ\nE", "СЪДЕБНО РЕШЕНИЕ")),
        ("title", "Ключови фрази\nлипса на мотиви * жалба\nрешение на общо събрание\n3\nРЕШЕНИЕ"),
        ("title", "Решение\n23-10-2014\nР Е Ш Е Н И Е"),
        ("title", "2\nгр. д. № 48/2014 г.\nРЕШЕНИЕ"),
        ("title", "РЕШЕНИЕ\nР Е П У Б Л И К А  Б Ъ Л Г А Р И Я"),
        ("dateline", "12\nНомер 12\nГодина 23.10.2014\nГрад Сандански"),
        ("dateline", "Номер 12 Година 2014 Дата 23 октомври Град Сандански"),
        ("dateline", "№ 12/23.10.2014г.\nгр. Сандански, 23 октомври 2014 год."),
        ("dateline", "№ ..12..\nгр. гр. Сандански, 23.10.2014 г."),
        ("dateline", "№ - 12\nгр. , 23.10.2014 г."),
        ("dateline", "№ 12\n***, 23.10.2014 годИ."),
        ("dateline", "№ 12\nгр.С.23.10.2014 г."),
        ("dateline", "12Номер 12\nгр. C., 23.10.2014 г."),
        ("dateline", "№ 12\nС. 23.10.2014 г."),
        ("dateline", "№ 12\nгр. Санданкси, 23.10.2014 г."),
        ("dateline", "№ 12\nгр. Сандански, 23.10.2О14 г., 10.30 часа"),
        *(("dateline", f"№ 12\n{d}") for d in ("23,10,2014", "23.10 2014 г.", "23..10.2014")),
        ("dateline", "№ 12/2014 г., 23.10.2014 г."),
        ("court", "Районен съд - гр. гр. Сандански"),
        ("court", "РАЙОНЕН СЪД САНДАНСКИ,гражданска колегия"),
        ("court", "Ана Примерова, съдия-докладчик при Районен съд – Сандански"),
        ("hearing", "\nНа 01.10. Година 2014\nВ публично заседание"),
        ("hearing", "на първи октомври две хиляди и четиринадесата година"),
        ("case", "гражданско, дело № 48 по описа за 2014г."),
        ("case", "гражданскодело: № № 48 описа за 2014 год."),
        ("case", "гр. д-ло Nr. 48, от описа на съда през 2014 г."),
        ("case", "гр. дело № 48 на Районен съд – Сандански по описа\nза 2014 година"),
        ("case", "гр. д. № 48 по описа на съда /ІІ състав/ за 2014 г."),
        *(("case", f"гр.д. № {n}") for n in ("48\\2014", "48 – 2014 г.", "48/'14", "00048/2014")),
        ("case", "ПРИМЕРОВАгр. дело\nномер\n48\nпо описа за\n2014\nгодина"),
    ],
)
def test_what_is_stated(part, words):
    source = text(**{part: words})
    assert fields(source) == EXPECTED
    assert read_heading(source).inferred == set()


@pytest.mark.parametrize(
    ("part", "words", "inferred"),
    [
        ("dateline", "Номер 1223.10.2014 г.Град Сандански", {"act_number", "date"}),
        ("dateline", "№ 12\nгр. Сандански, 23.10.14 г.", {"date"}),
        ("dateline", "№ 12\nгр. Сандански, 23 октомрви 2014 г.", {"date"}),
        *(
            ("court", court, {"court"})
            for court in (
                *("Районен съд първи състав", "РАЙОНЕН СЪД ХІІ гр. състав", "Районен съд – С."),
                *("Районен съд гражданска колегия", "С.ският районен съд", "РАЙОНЕН СЪД-III с-в"),
                *("САНДАНСКИ РАЙОНЕН СЬД", "Санданският районнен съд", "Районен съд – Санднаски"),
            )
        ),
        ("case", "граждаско дело № 48/2014 г.", {"case_kind"}),
    ],
)
def test_what_is_inferred(part, words, inferred):
    source = text(**{part: words})
    assert fields(source) == EXPECTED
    assert read_heading(source).inferred == inferred


@pytest.mark.parametrize(
    ("dateline", "number"),
    [("№ 260 012", "260012"), ("№ Т - 12", "Т-12"), ("№ ……/2014 г.", None), ("№ … 2014 г.", None)],
)
def test_numbers(dateline, number):
    assert fields(text(dateline=f"{dateline}\nСандански, 23.10.2014 г."))[1] == number


@pytest.mark.parametrize(
    ("town", "court", "code"),
    [
        ("В. Т.", "Окръжен съд – В. Т.", "DC410"),
        ("В.", "Административен съд – гр. В. Търново", "AD706"),
        ("С.", "Окръжен съд - Ст. Загора", "DC550"),
        ("С.", "С. градски съд", "DC110"),
        ("В. Т.", "Велико Търновският районен съд", "RC411"),
        ("София", "Административен съд на София област", "AD702"),
        ("София", "СРС", "RC111"),
        ("София", "Върховвият касационен съд на РБ", "SC001"),
        ("Сливен", "Сливенският военен съд", "MC650"),
        ("В.", "Окръжен съд – В.", None),
        ("В.", "Апелативен съд – В.", None),
        ("С.", "Районен съд", None),
        ("Сливен", "СРС", None),
        ("Сливен", "Районен съд – Пловдиф", None),
        ("Сливен", "Районен съд - Т.", None),
        ("Сливен", "Районен съд Непознато, I състав", None),
        ("София", "Административен съд, 5 състав", None),
    ],
)
def test_courts(town, court, code):
    found = read_heading(text(dateline=TOWNS[town], court=court)).court
    assert (found and found.code) == code


def test_a_court_outside_sofia_may_use_one_of_its_acronyms():
    case = "гр. д. № 48/2014 г. по описа на СРС"
    assert (
        fields(text(dateline=TOWNS["Сливен"], court="Сливенски районен съд", case=case))[3]
        == "RC223"
    )


@pytest.mark.parametrize(
    ("court", "bench", "case", "kind", "inferred"),
    [
        ("Административен съд – Русе", "", "административен характер дело", "admd", False),
        ("Административен съд – Русе", "", "АХД", "admd", False),
        ("Административен съд – Русе", THREE, "КАХД", "kad", False),
        ("Административен съд – Русе", THREE, "к.н.а.х. дело", "kand", False),
        ("Административен съд – Русе", THREE, "кас. адм.-нак. дело", "kand", False),
        (
            "Административен съд – Русе",
            THREE,
            "наказателно-административен характер дело",
            "kand",
            True,
        ),
        ("Районен съд – Русе", "", "наказателно от общ характер дело", "nohd", False),
        ("Районен съд – Русе", "", "АНХД", "and", False),
        ("Районен съд – Русе, граждански състав", "", "дело", "grd", True),
        ("Окръжен съд – Русе", "", "гр. д.", "grd", False),
        ("Окръжен съд – Русе", "Председател: Ана Примерова\nЧленове:", "гр. д.", "grd", False),
        ("Окръжен съд – Русе", THREE, "ч.гр.д.", "vchgrd", True),
        ("Окръжен съд – Русе", "Председател: А. П.\nЧленове: И. О.\nЕ. П.", "гр. д.", "vgrd", True),
        ("Окръжен съд – Русе", THREE, "НОХД", "nohd", False),
        ("Окръжен съд – Русе", THREE, "въззивно наказателно дело", "vnd", False),
        ("Окръжен съд – Русе", THREE, "въззивно-частно гр. дело", "vchgrd", False),
        ("Окръжен съд – Русе, търговско отделение", THREE, "в. гр. д.", "vgrd", False),
        ("Окръжен съд – Русе", "Съдия: Т. О.", "гр. д.", "grd", False),
        ("СГС, ІІ-А въззвен състав", "", "гр. д.", "vgrd", True),
        ("СГС, НО, ІІ възз. състав", THREE, "НОХД", "vnohd", True),
        ("Апелативен съд – Варна", THREE, "Наказателно дело за възобновяване", "ndv", False),
        ("Апелативен съд – Варна", THREE, "НДВ", "ndv", False),
        ("Военно-апелативният съд", THREE, "въззивно н. о. х. дело", "vnohd", False),
        ("Военно-апелативният съд", THREE, "частно наказателно дело", "vchnd", True),
        (f"{CASSATION}, ТК, на осми май 2014 г.", THREE, "т. д.", "ktd", True),
        (f"{CASSATION}, трето гр. отделение", THREE, "дело", "kgrd", True),
        (CASSATION, THREE, "к.н.о.х.д.", "knd", False),
    ],
)
def test_kinds_of_case(court, bench, case, kind, inferred):
    heading = read_heading(text(court=court, bench=bench, case=f"{case} № 48/2014 г.", body=""))
    assert (heading.doubts, heading.case_kind.key) == ({}, kind)
    assert ("case_kind" in heading.inferred) == inferred


@pytest.mark.parametrize(
    ("court", "case", "says"),
    [
        ("СГС, Търговско отделение, VI-1 състав", "гр. д. № 48/2014", "commercial division"),
        ("СГС, VI ТО", "гражданско дело № 48/2014", "commercial division"),
        ("Софийски апелативен съд, Т.О., 3 състав", "гр. д. № 48/2014", "commercial division"),
        ("Окръжен съд – Русе", "гр. д. № 48/2006", "reads like an appeal"),
    ],
)
def test_kinds_that_the_heading_does_not_settle(court, case, says):
    assert says in read_heading(text(court=court, bench=THREE, case=case)).doubts["case_kind"]


def test_a_long_number_needs_no_known_kind():
    heading = read_heading(text(case="Дело от нов вид № 20141250100048 по описа за 2014 година"))
    assert (heading.doubts, heading.case_number) == ({}, "20141250100048")


@pytest.mark.parametrize(
    ("title", "dateline", "hearing"),
    [
        ("ОПРЕДЕЛЕНИЕ", "12", "в закрито заседание на   01.10. 2014 година"),
        (
            "ОПРЕДЕЛЕНИЕ",
            "№…..",
            "в закрито заседание на първи октомври през две хиляди и четиринайсета година",
        ),
        ("ОПРЕДЕЛЕНИЕ", "№……/……2014 г.\nгр. Сандански", "в закрито съдебно заседание на 1.10.2014"),
        ("ОПРЕДЕЛЕНИЕ", "№ ……10.2014г.", CLOSED),
        ("РАЗПОРЕЖДАНЕ", "", "в разпоредително заседание, проведено на 1-ви октомври 2014 г."),
        ("РАЗПОРЕЖДАНЕ", "№ 12", "днес, 01.10.2014 г."),
        (
            "ПРИСЪДА",
            "Номер 12 Година 2014 Град Сандански",
            "\nНа първи октомври Година 2014\nв публично заседание",
        ),
        ("ПРОТОКОЛ", "Година 2014 Град Сандански", "\nНа 01.10. Година 2014\nв публично заседание"),
    ],
)
def test_an_undated_act_is_dated_by_its_sitting(title, dateline, hearing):
    heading = read_heading(text(title=title, dateline=dateline, hearing=hearing))
    assert (heading.doubts, heading.date, heading.inferred) == ({}, date(2014, 10, 1), {"date"})
    assert "dated by its sitting, 2014-10-01" in heading.warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"title": "РЕШЕНИЕ"},
        {"hearing": "в публично заседание на 01.10.2014 г."},
        {"hearing": "в заседание при закрити врати на 01.10.2014 г."},
        {"hearing": "в закрито заседание на първи октомври две хиляди двадесет и пръва година"},
        {"dateline": "№ ……/……2015 г."},
        {"dateline": "№ ……11.2014 г."},
        {"dateline": "№ 12\nгр. Сандански, 23.10."},
        {"dateline": "№ 12\nпри нас, 23.01.2015 г."},
        {"court": CASSATION},
    ],
)
def test_a_sitting_that_may_not_be_the_day_of_the_act(changes):
    heading = read_heading(
        text(**{"title": "ОПРЕДЕЛЕНИЕ", "dateline": "№ 12", "hearing": CLOSED} | changes)
    )
    assert heading.date is None
    assert "date" in heading.doubts


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "ПРОТОКОЛ\n№ 12\nгр. С., 23.10.2024 г.\nРАЙОНЕН СЪД – С., II СЪСТАВ, в "
            "публично заседание на "
            "двадесет и\nтрети октомври през две хиляди двадесет и четвърта година "
            "в следния състав:\n"
            "Председател:Ана Примерова\nСъдебниИво Народов\nзаседатели:Ева "
            "Народова\nСложи за разглеждане "
            "докладваното от Ана Примерова Наказателно\nдело от общ характер № "
            "20241250200048 по описа "
            "за 2024 година.\nНа именното повикване в 10:00 часа се явиха:",
            "protokol 12 2024-10-23 RC125 nohd 20241250200048 2024",
        ),
        (
            "РЕШЕНИЕ\nНомер 1223.10.2020 г.Град В.\nВ ИМЕТО НА НАРОДА\nОкръжен съд "
            "– В.II състав\nНа "
            f"01.10.2020 година в публично заседание в следния състав:\n{THREE}\nкато разгледа "
            "докладваното от Ева Пробна Въззивно гражданско дело\n№ 20203100500048 "
            "по описа за 2020 година",
            "reshenie 12 2020-10-23 DC310 vgrd 20203100500048 2020",
        ),
        (
            "ЗАПОВЕД № 12 ЗА ИЗПЪЛНЕНИЕ НА ПАРИЧНО ЗАДЪЛЖЕНИЕ ПО ЧЛ. 410 ГПК\nгр. "
            "Русе, 23.10.2014 г.\n"
            "Русенският районен съд, районен съдия Ана Примерова, като разгледа заявлението по "
            "ч.гр.д. № 48/2014 г.,\nРАЗПОРЕДИ:",
            "zapoved 12 2014-10-23 RC452 chgrd 48 2014",
        ),
        (
            "ЗАПОВЕД ЗА ИЗПЪЛНЕНИЕ НА ПАРИЧНО ЗАДЪЛЖЕНИЕ ВЪЗ\nОСНОВА НА ДОКУМЕНТ ПО "
            "ЧЛ. 417 ОТ ГПК\n№ 12\n"
            "гр. Русе, 23.10.2024 г.\nРАЙОНЕН СЪД – РУСЕ, в закрито заседание в следния състав:\n"
            "Председател:Ана Примерова\nкато разгледа Частно гражданско дело № 20244520100048",
            "zapoved 12 2024-10-23 RC452 chgrd 20244520100048 2024",
        ),
        (
            "РАЗПОРЕЖДАНЕ\nДнес, 23.10.2014 г., Ана Примерова, съдия при Районен "
            "съд – Русе, като се "
            "запознах с НОХД № 48/2014 г., намерих следното:",
            "razporezhdane None 2014-10-23 RC452 nohd 48 2014",
        ),
        (
            "П Р О Т О К О Л\nот открито съдебно заседание\nгр. Русе, 23.10.2014 "
            "г.\nРусенски районен съд\n"
            "Председател: Ана Примерова\nСекретар: И. П.\nСЛОЖИ за разглеждане НОХ "
            "дело № 48 по описа за "
            "2014 година, докладвано от председателя.",
            "protokol None 2014-10-23 RC452 nohd 48 2014",
        ),
        (
            "РЕШЕНИЕ\n12\nСофия, 23.10.2014\nВърховният административен съд на "
            "Република България - Шесто "
            "отделение, в съдебно заседание в състав:\nПРЕДСЕДАТЕЛ:\nАНА "
            "ПРИМЕРОВА\nизслуша докладваното\n"
            "от председателяАНА ПРИМЕРОВА\nпо адм. дело 48/2014. Производството е по чл. 145 АПК.",
            "reshenie 12 2014-10-23 SA002 admd 48 2014",
        ),
    ],
    ids=["minutes", "boxes", "order", "order today", "today", "old minutes", "no sign"],
)
def test_whole_headings(source, expected):
    assert " ".join(map(str, fields(source))) == expected


@pytest.mark.parametrize(
    ("court", "college"),
    [
        (f"{CASSATION}, Общо събрание на Гражданска колегия", "osgk"),
        (f"{CASSATION}, Общо събрание на Търговската колегия", "ostk"),
        (f"{CASSATION}, ОБЩО СЪБРАНИЕ НА НАКАЗАТЕЛНА КОЛЕГИЯ", "osnk"),
        (f"{CASSATION}, Общо събрание на Гражданска колегия и Търговска колегия", "osgtk"),
        (f"{CASSATION}, Общо събрание на търговската и гражданската колегии", "osgtk"),
        *((f"{CASSATION}, {short}", "osgtk") for short in ("ОСГТК", "ОСГКТК")),
        (f"{CASSATION}, Общо събрание на Наказателна, Гражданска и Търговска колегии", "osngtk"),
        ("Върховният административен съд, Общо събрание на колегиите", "vas"),
        ("Върховният административен съд, Общото събрание на съдиите от І и ІІ колегия", "vas"),
        ("Върховният административен съд, Общото събрание на Втора колегия", "vas-2"),
        (CASSATION, None),
    ],
)
def test_the_assembly_of_an_interpretative_case(court, college):
    bench = "Председател на Гражданска колегия: Ана Примерова"
    source = text(
        title="ТЪЛКУВАТЕЛНО РЕШЕНИЕ", court=court, bench=bench, case="тълк. д. № 1/2013 г."
    )
    assert read_heading(source).college == college


def test_a_joint_assembly_is_of_the_court_that_lists_the_case():
    joint = "Общото събрание на съдиите от Гражданска колегия на ВКС и Първа колегия на ВАС"
    parts = {"title": "ТЪЛКУВАТЕЛНО ПОСТАНОВЛЕНИЕ", "court": joint}
    heading = read_heading(text(**parts, case="тълк. д. № 1/2013 г. по описа на ВАС"))
    assert (heading.court.code, heading.college) == ("SA002", "vks-vas")
    assert "whose list" in read_heading(text(**parts, case="тълк. д. № 1/2013")).doubts["court"]


def test_other_cases_have_no_assembly():
    assert read_heading(text(court=f"{CASSATION}, Гражданска колегия")).college is None


def test_the_three_colleges_that_share_a_number(shared):
    for path in (shared / "cases/identity/interpretative" / f"os{c}k.txt" for c in "gtn"):
        assert read_heading(path.read_text("utf-8")).college == path.stem
