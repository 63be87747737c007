"""What is left out of a text or joined in it, and what must stay as the court wrote it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.readers.structure import divide, read_structure

PAGE = "Съдът обсъди всички събрани по делото доказателства поотделно и заедно.\n" * 12
TITLE = "РЕШЕНИЕ № 7 от 5 май 2020 г. по административно дело № 12 от 2019 г."
BENCH = (
    "Върховният административен съд в състав: председател: Ана Примерова, разгледа делото, "
    "докладвано от съдията Боян Пробев."
)
FRONT = f"Решение № 7 от 5 май 2020 г.\n(обн., ДВ, бр. 1 от 2001 г.)\n{TITLE} {BENCH}"
CLOSE = "РЕШИ: Отменя наредбата. Председател: Ана Примерова"
HEAD = "БРОЙ 51 Д Ъ Р Ж А В Е Н В Е С Т Н И К СТР. 12"
ORDER = "МИНИСТЕРСТВО НА ФИНАНСИТЕ ЗАПОВЕД № 5 Определям таксите. Министър: В. Тестова 124"


def in_gazette(reasons):
    document = read_structure(f"{FRONT} {reasons} {CLOSE} 123\n")
    return " ".join(document.words(p) for p in document.of_part("reasons"))


@pytest.mark.parametrize(
    "text",
    [
        f"{FRONT} Жалбата е основателна. {CLOSE} 123\n",
        f"{FRONT} Жалбата е {HEAD} основателна. {CLOSE} 123 {HEAD} {ORDER}\n",
        f"{FRONT} Жалбата е осно- {HEAD} вателна. {CLOSE} 123 {TITLE} {BENCH} {CLOSE} 124\n",
        f"{FRONT} Жалбата е ОФИЦИАЛЕН\nРАЗДЕЛ Министерство на финансите \uf0fc Наредба № 3 за "
        f"таксите 47 \uf0fc Правилник за вноса 52 {HEAD} основателна. {CLOSE} 123\n",
        f"{FRONT} Жалбата е осно\xadСтраните подписаха спогодба 1022 {HEAD} вателна. {CLOSE} 1",
        "Решение № 7 от 5 май 2020 г.\nДържавен вестник\nВърховен административен съд брой: 51, "
        "от дата 5.6.2020 г. Официален раздел / ВЕДОМСТВА стр.3\nРешение № 7 от 5 май 2020 г.\n"
        f"{TITLE}\n{BENCH}\nЖалбата е осно&shy;вателна.\n{CLOSE}\n123\n",
    ],
)
def test_only_the_decision_is_left_of_the_gazette(text):
    document = read_structure(text)
    assert document.text.splitlines() == [
        *(TITLE, BENCH, "Жалбата е основателна."),
        *("РЕШИ:", "Отменя наредбата.", "Председател: Ана Примерова"),
    ]
    assert document.defects == ()


@pytest.mark.parametrize(
    ("rest", "kept", "defects"),
    [
        (f"{HEAD} МИНИСТЕРСКИ СЪВЕТ", "", ("cut-short",)),
        (f"\nРАЗДЕЛ ДЪРЖАВНИ ВЕДОМСТВА, УЧРЕЖДЕНИЯ И ОБЩИНИ {ORDER}", "", ("cut-short",)),
        (
            "Р Е Ш И : Избира комисия. Решението е прието от 44-то Народно събрание на 3 май "
            "2020 г. и е подпечатано с официалния печат.",
            "",
            ("cut-short", "foreign"),
        ),
        (
            "таксите. Министър: В. Тестова 124",
            " таксите. Министър: В. Тестова 124",
            ("cut-short", "foreign"),
        ),
    ],
)
def test_a_decision_that_breaks_off_in_the_gazette(rest, kept, defects):
    document = read_structure(f"{FRONT} Жалбата е подадена {rest}\n")
    assert document.text.splitlines()[2:] == [f"Жалбата е подадена{kept}"]
    assert (document.defects, document.of_part("ruling")) == (defects, [])


@pytest.mark.parametrize(
    ("seam", "is_kept"),
    [
        (f"навреме. {HEAD} в", False),
        (f"{HEAD} от съда {HEAD.replace('12', '22')} в", False),
        (f"{HEAD} в", True),
    ],
)
def test_a_page_of_another_item_after_a_decision_that_breaks_off(seam, is_kept):
    document = read_structure(f"{FRONT} Жалбата е подадена {seam} {'колона с числа и ' * 70}\n")
    assert ("колона" in document.text, document.defects) == (is_kept, ("cut-short", "foreign"))
    assert "Жалбата е подадена" in document.text


def test_a_column_that_may_be_another_items_is_kept_with_a_warning():
    document = read_structure(f"{FRONT} Жалбата е от две страни 1022 {HEAD} подадена. {CLOSE} 123")
    assert "Жалбата е от две страни 1022 подадена." in document.text
    assert document.defects == ("foreign",)


@pytest.mark.parametrize(
    ("printed", "right"),
    [
        ("обез- щетение и раз\xad поредба", "обезщетение и разпоредба"),
        ("по- ради по- голям и най- малък", "поради по-голям и най-малък"),
        ("секретар\xad протоколиста от РС- Пловдив", "секретар-протоколиста от РС-Пловдив"),
        ("съдебно- медицинска в 14- дневен", "съдебно-медицинска в 14-дневен"),
        ("едно- и двустранни", "едно- и двустранни"),
        ("лицево- челюстна и лицево-челюстната", "лицево-челюстна и лицево-челюстната"),
        ("Административно- процесуалния", "Административнопроцесуалния"),
    ],
)
def test_hyphens_in_columns(printed, right):
    assert in_gazette(printed) == right


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("право на обез-\nщетение", "право на обезщетение"),
        ("право на обез-\r\n  щетение", "право на обезщетение"),
        ("за задълже-нията по Гражданс-кия", "за задълженията по Гражданския"),
        ("кинези-терапия или кинезитерапия", "кинезитерапия или кинезитерапия"),
        ("административно-\nнаказателен състав", "административно-наказателен състав"),
        ("пред РС-\nПловдив по-\nкъсно", "пред РС-Пловдив по-късно"),
        ("на осно\xadвание", "на основание"),
    ],
)
def test_hyphens_elsewhere(typed, right):
    assert read_structure(typed).text == f"{right}\n"


@pytest.mark.parametrize(
    ("before", "between"),
    [
        ("", "\n- 1 -\n"),
        ("", "\nСтраница 2 от 5\n"),
        ("", "\n1\nСъдия при Районен съд – Лом: _______\n"),
        ("", "\nПредседател: _______\nЧленове:\n1. _______\n2. _______\n"),
        (f"{PAGE}1\n", "\n2\n"),
        ("Страница 1 от 5 ", " Страница 2 от 5 "),
        (
            f"{PAGE}Решение по гр. д. № 5/2020 г., стр. 2\n",
            "\nРешение по гр. д. № 5/2020 г., стр. 3\n",
        ),
        ("Normal 0 21 false false false BG X-NONE X-NONE MicrosoftInternetExplorer4\n", " "),
        ("/* Style Definitions */ table.MsoNormalTable {mso-style-name:x;}\n", " "),
        ("v\\:* {behavior:url(#default#VML);}\n", " "),
    ],
)
def test_furniture_is_left_out(before, between):
    lines = read_structure(f"{before}{PAGE}Искът е по чл. 45{between}от ЗЗД.\n{PAGE}").text
    assert lines.replace(PAGE, "") == "Искът е по чл. 45 от ЗЗД.\n"


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n",
        "Кратка бележка без заглавие",
        "РЕШЕНИЕ\n\n2\n\nЛом, 03.02.2021 г.\r\n\tИскът е  доказан.",
        f"{PAGE}Таблица\n1\nвода\n2\nток\n3\nгаз\n",
        f"{PAGE}1\n{PAGE}",
        f"{PAGE}Виж Страница 2 от 5 на договора и &quot;общите условия&quot;.",
        "Искът на ответника- физическо лице по молба-декларация е по-късен, почл. 5 ЗЗД.",
        "Административно-наказателен или административнонаказателен, анти-дъмпинг, антидъмпинг.",
        "Решение № 7 от 5 май 2020 г.\n(обн., ДВ, бр. 1 от 2020 г.)\nИскът е доказан.",
        f"МОТИВИ\nкъм присъда № 5 на Районен съд – Лом\n{PAGE * 5}",
        f"РЕШЕНИЕ\n№ 5\nПроизводството е по ЗЗД.\n{PAGE}РЕШИ:\nНе подлежи на обжалване",
    ],
)
def test_a_whole_text_with_nothing_to_mend_is_kept_and_raises_no_alarm(text):
    document = read_structure(text)
    assert (document.text, document.defects) == (text, ())


@pytest.mark.parametrize(
    ("text", "defect"),
    [
        (f"РЕШЕНИЕ\n№ 5\n{PAGE}Искът е по чл.", "cut-short"),
        (f"РЕШЕНИЕ\n№ 5\n{PAGE}Искът е дока", "cut-short"),
        (f"РЕШЕНИЕ\n№ 5\n{PAGE * 5}", "cut-short"),
        (f"РЕШЕНИЕ\n№ 5\n{PAGE}РЕШИ:\n", "cut-short"),
        (f"РЕШЕНИЕ\n№ 5\n{PAGE}РЕШИ:\nОСЪЖДА ответника да плати на", "cut-short"),
        (f"и затова е доказан.\n{PAGE}РЕШИ:\nОТХВЪРЛЯ иска.", "no-start"),
        (f"Решение № 7 от 5 май 2020 г.\n§ 5. Жалбата е основателна. {CLOSE} 123", "no-start"),
    ],
)
def test_a_text_that_has_lost_an_end(text, defect):
    assert read_structure(text).defects == (defect,)


@pytest.mark.parametrize(
    "text",
    [
        "RECHTBANK\n1\nDe procedure\n- 1 -\nhet in- en uit-\nvoerverbod\xad geldt voor,",
        "РЕШЕНИЕ\nСуд рассмотрел эти материалы и выводы.\nОПРЕДЕЛИ:\nиск удовлетво-\nрить",
    ],
)
def test_other_languages_pass_through(text):
    document = read_structure(text)
    assert (document.text, document.defects) == (text, ())
    assert {paragraph.part for paragraph in document.paragraphs} == {"reasons"}


def test_divide_gives_the_same_paragraphs_in_the_text_as_it_is():
    text = f"{FRONT} Жалбата е осно- {HEAD} вателна. {CLOSE} 123 {ORDER}\n"
    document = divide(text)
    assert document.text == text
    assert [document.words(p) for p in document.paragraphs] == [
        *(TITLE, BENCH, f"Жалбата е осно- {HEAD} вателна."),
        *("РЕШИ:", "Отменя наредбата.", "Председател: Ана Примерова"),
    ]


PIECES = [
    *(FRONT, TITLE, CLOSE, HEAD, ORDER, PAGE, "РЕШИ:", "реши:", "ОПРЕДЕЛИ", "ПРОТОКОЛ", "МОТИВИ"),
    *("ОСОБЕНО МНЕНИЕ", "на съдия Боян Пробев", "Съдия:", "Председател: ___", "[1]", "1", "123"),
    *("\n", "\n", "\r", " ", " ", "-", "\xad", "\uf0fc", "„", ".", "дума", "&shy;", "\x1c", "İ"),
]


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_paragraphs_hold_every_word_of_any_text_once(text):
    document, divided = read_structure(text), divide(text)
    held = "".join(document.words(paragraph) for paragraph in document.paragraphs)
    assert "".join(held.split()) == "".join(document.text.split())
    assert [p[:2] for p in divided.paragraphs] == [p[:2] for p in document.paragraphs]
    for one in (document, divided):
        bounds = [bound for p in one.paragraphs for bound in (p.start, p.end)]
        assert bounds == sorted(bounds)
        assert all(one.words(paragraph).strip() for paragraph in one.paragraphs)
