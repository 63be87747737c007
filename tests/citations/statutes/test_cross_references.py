"""What the lines of a statute cite. Each case is a few provisions, and all that is found."""

from datetime import date

import pytest

from ecli_ld.bulgaria.laws import load_register
from ecli_ld.citations.statutes import find_cross_references
from ecli_ld.model.cross_reference import ActText
from ecli_ld.model.legislation import Provision

LAW = "Закон за примерите"
ORDINANCE = "Наредба за примерите"
AMENDING = "Закон за изменение и допълнение на Закона за движението по пътищата"
NOTE = "(обн., ДВ, бр. 20 от 1999 г.; изм., бр. 1 от 2000 г.)"
IN_ZDVP = f"В Закона за движението по пътищата {NOTE}"
CHANGES = f"{IN_ZDVP} се правят следните изменения:"


def part(level, *content):
    return Provision(level, "", "", content)


def found(*articles, title=LAW, day=date(2020, 1, 1), promulgated=date(2010, 1, 1)):
    statute = ActText(title, articles, day, promulgated)
    return find_cross_references(statute, load_register())


def said(reference):
    cited = reference.cited
    if isinstance(cited, tuple):
        name = "/".join(cited)
    else:
        act = cited.law.partition("/")[2] if cited.law else cited.celex or cited.title
        name = " ".join(filter(None, (act, cited.article, cited.paragraph, cited.point)))
    return name if reference.term == "cites" else f"{reference.term} {name}"


def around(line, **statute):
    """What the line cites as point 2 of paragraph 3 of article 6."""
    points = part("pnt_1", "а"), part("pnt_2", "б")
    first = part("par_1", "Първа:", *points), part("par_2", "Втора.")
    articles = (
        part("art_4", "Без алинеи."),
        part("art_5", *first),
        part("art_6", *first, part("par_3", "Трета:", points[0], part("pnt_2", line))),
        part("art_7", "Последен."),
        part("sec_1", "По смисъла на закона:", *points),
    )
    return [said(reference) for reference in found(*articles, **statute)]


def closing(*lines, **statute):
    references = found(part("art_5", "Свой."), part("sec_9", *lines), **statute)
    return [said(reference) for reference in references if reference.line.levels]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("по чл. 5", ["art_5"]),
        ("по чл. 45 ЗЗД, както и лицата по чл. 5", ["1950/zzd 45", "art_5"]),
        ("по чл. 5, ал. 1, т. 1 и 2", ["art_5/par_1/pnt_1", "art_5/par_1/pnt_2"]),
        ("по чл. 5 ЗЗД в срока по ал. 1", ["1950/zzd 5", "art_6/par_1"]),
        ("по ал. 1 и чл. 45 ЗЗД", ["1950/zzd 45", "art_6/par_1"]),
        ("лицата по ал. 2 по Закона за водите", ["art_6/par_2", "1999/zv"]),
        ("по т. 1", ["art_6/par_3/pnt_1"]),
        ("по § 1, т. 2 от допълнителните разпоредби", ["sec_1/pnt_2"]),
        ("по чл. 5 от този закон", ["art_5"]),
        ("по чл. 5 от Закона за примерите", ["art_5"]),
        ("по чл. 4, ал. 2", ["art_4"]),
        ("по предходната алинея", ["art_6/par_2"]),
        ("по предходните алинеи", ["art_6/par_2", "art_6/par_1"]),
        ("по предходната точка и следващия член", ["art_6/par_3/pnt_1", "art_7"]),
        ("по ал. 2 на предходния член", ["art_5", "art_5/par_2"]),
        ("по т. 1 на предходната алинея", ["art_6/par_2"]),
        ("по ал. 2 на този член", ["art_6/par_2"]),
        ("по чл. 45 ЗЗД и в срока по чл. 5 от същия закон", ["1950/zzd 45", "1950/zzd 5"]),
        ("по чл. 6, параграф 1 от Регламент (ЕС) 2016/679", ["32016R0679 6 1"]),
        ("по Регламент (ЕС) 2016/679, извън чл. 5 от регламента", ["32016R0679", "32016R0679 5"]),
        ("(Предишна ал. 2, изм. - ДВ, бр. 5 от 2015 г.) по чл. 7", ["art_7"]),
        ("(Обявена за противоконституционна относно чл. 5 - ДВ, бр. 5 от 2015 г.) текст", []),
        (f"по Закона за движението по пътищата {NOTE}", ["1999/zdvp"]),
    ],
)
def test_a_provision_that_names_no_act_is_the_statutes_own(line, expected):
    assert around(line) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("по чл. 99", []),
        ("по чл. 5, ал. 9", []),
        ("по ал. 3", []),
        ("по чл. 5 от Конвенцията за правата на детето", []),
        ("по чл. 5 от договора", []),
        ("по чл. 5, параграф 1", []),
        ("по отменения чл. 5", []),
        ("по приложение № 2, раздел I, по т. 1", []),
        ("по т. 1 от тарифата", []),
        ("по чл. 5 и глава трета от Закона за водите", ["1999/zv"]),
        ("по чл. 45 ЗЗД, с изключение на чл. 5", ["1950/zzd 45"]),
        ("по чл. 5, ал. 1 и по ал. 2", ["art_5/par_1"]),
        ("по чл. 5, ал. 1 и по чл. 45 ЗЗД", ["1950/zzd 45"]),
        ("по чл. 5, за деянията в същия член, освен по ал. 1", ["art_5"]),
        ("без § 1 относно чл. 5", ["sec_1"]),
        ("по предходните членове", []),
        ("край. Приложение № 1 към чл. 5 Образец по чл. 7", []),
    ],
)
def test_what_is_in_doubt_is_left_out(line, expected):
    assert around(line) == expected


def test_a_list_may_go_through_another_articles_paragraphs():
    listed = part("par_2", "За деяние по чл. 1 глобата е:", part("pnt_1", "по ал. 1 - 10 лв."))
    references = found(part("art_1", "Друг."), part("art_2", part("par_1", "Първа."), listed))
    assert [said(reference) for reference in references] == ["art_1"]


def test_the_law_meant_is_that_of_the_texts_day():
    line = "по чл. 97 от Гражданския процесуален кодекс"
    assert around(line, day=date(2005, 1, 1), promulgated=None) == ["1952/gpk 97"]
    assert around(line, day=date(2020, 1, 1), promulgated=date(2005, 1, 1)) == ["2007/gpk 97"]
    amendment = "В Гражданския процесуален кодекс се правят следните изменения:"
    assert closing(amendment, promulgated=date(2005, 1, 1)) == ["amends 1952/gpk"]


def test_a_span_is_in_the_lines_own_characters():
    line = "(Нова - ДВ, бр. 1 от 2019 г.) ¶ Лица\xad та по чл. 45 от Зако\xad на за водите."
    (reference,) = found(part("art_1", "Първи ред.", part("par_2", line)))
    assert reference.line == (("art_1", "par_2"), 1, line)
    assert line[reference.start : reference.end] == "чл. 45 от Зако\xad на за водите"


def test_another_acts_sections_at_the_end_cite_nothing():
    assert found(part("art_5", "Свой."), part(None, "Делата по чл. 5 и чл. 45 ЗЗД.")) == []


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Наредбата се издава на основание чл. 5 от Закона за водите.", ["based_on 1999/zv 5"]),
        ("Издава се на основание чл. 5, ал. 2 ЗДвП.", ["based_on 1999/zdvp 5 2"]),
        (
            "Тази наредба се приема на основание чл. 5 ЗДвП във връзка с чл. 45 ЗЗД.",
            ["based_on 1999/zdvp 5", "1950/zzd 45"],
        ),
        ("Заповедта се издава на основание чл. 5 ЗДвП.", ["1999/zdvp 5"]),
        (
            "Наредбата се издава на основание чл. 5 ЗДвП. Важи и чл. 7 от закона.",
            ["based_on 1999/zdvp 5", "1999/zdvp 7"],
        ),
        ("Важи чл. 5 от наредбата.", ["art_5"]),
        ("Важи чл. 5 от закона.", []),
    ],
)
def test_what_an_ordinance_is_based_on(line, expected):
    assert closing(line, title=ORDINANCE) == expected


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([f"{IN_ZDVP} в чл. 5 ал. 2 се отменя."], ["repeals 1999/zdvp 5 2"]),
        ([f"{IN_ZDVP} в чл. 5 изречение второ се отменя."], ["amends 1999/zdvp 5"]),
        ([CHANGES, "1. В чл. 5:", "а) в ал. 2 думите „чл. 7“ се заменят с „чл. 8“."],
         ["amends 1999/zdvp 5", "amends 1999/zdvp 5 2"]),
        ([CHANGES, "1. След чл. 5 се създава чл. 5а:", "„Чл. 5а. (1) Важи чл. 5.",
          "(2) Извън ал. 1 важи чл. 45 ЗЗД.“", "2. Член 9 се отменя."],
         ["1999/zdvp 5", "amends 1999/zdvp 5а", "1999/zdvp 5", "1999/zdvp 5а 1", "1950/zzd 45",
          "repeals 1999/zdvp 9"]),
        ([CHANGES, "1. В чл. 5 по чл. 45 ЗЗД:", "2. В чл. 7:", "а) създава се ал. 3: „(3) Нова.“"],
         ["amends 1999/zdvp 5", "1950/zzd 45", "amends 1999/zdvp 7", "amends 1999/zdvp 7 3"]),
        ([CHANGES, '1. Член 7 се изменя така: "Важи чл. 5 от Закона за примерите."'],
         ["amends 1999/zdvp 7", "art_5"]),
    ],
)  # fmt: skip
def test_an_amending_provision_speaks_of_the_amended_act(lines, expected):
    assert closing(*lines) == ["amends 1999/zdvp", *expected]


def test_an_amended_act_that_is_unknown_takes_its_provisions_with_it():
    line = "В Закона за движението по пътищата (ДВ, бр. 1 от 1960 г.) в чл. 5 ал. 2 се отменя."
    assert all(r.cited.law is r.cited.title is None for r in found(part("sec_1", line)))
    assert closing("В Устава на дружеството се правят следните изменения:", "В чл. 5:") == []


@pytest.mark.parametrize("title", [AMENDING, AMENDING.upper()])
def test_an_amending_act(title):
    references = found(
        part("sec_1", "В чл. 5, ал. 1 думите „чл. 7“ се заменят с „чл. 8“."),
        part("sec_2", "В Закона за водите (ДВ, бр. 67 от 1999 г.) чл. 3 се отменя."),
        part("sec_3", "Делата по чл. 9 се довършват по досегашния ред, освен по § 1."),
        title=title,
    )
    assert [("/".join(r.line.levels), said(r)) for r in references] == [
        ("", "amends 1999/zdvp"),
        ("sec_1", "amends 1999/zdvp 5 1"),
        ("sec_1", "1999/zdvp 8"),
        ("sec_2", "amends 1999/zv"),
        ("sec_2", "repeals 1999/zv 3"),
        ("sec_3", "1999/zdvp 9"),
        ("sec_3", "sec_1"),
    ]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Този закон отменя Закона за водите."], ["repeals 1999/zv"]),
        (["Гражданският процесуален кодекс (обн., Изв., бр. 12 от 1952 г.) се отменя."],
         ["repeals 1952/gpk"]),
        (["Отменят се:", "1. Законът за водите;", "2. чл. 45 ЗЗД."],
         ["repeals 1999/zv", "repeals 1950/zzd 45"]),
        (["Законът за водите се отменя, с изключение на глава втора."], ["1999/zv"]),
        (["Разрешението по Закона за водите се отменя."], ["1999/zv"]),
        (["Разрешението по чл. 5 от Закона за водите се отменя."], ["1999/zv 5"]),
        (["Този закон не отменя Закона за водите."], ["1999/zv"]),
    ],
)  # fmt: skip
def test_a_repeal_must_be_plain(lines, expected):
    assert closing(*lines) == expected
