"""The grammar of provisions, on invented laws."""

import textwrap

import pytest

from ecli_ld.model.legislation import Provision
from ecli_ld.readers.legislation.lines import text_lines
from ecli_ld.readers.legislation.paragraph_breaks import with_breaks_of
from ecli_ld.readers.legislation.provisions import read_provisions


def read(text):
    return read_provisions(text_lines(text, plain=True))


def own_words(parts, above=""):
    """By path, the words of each provision that are in none of its parts."""
    found = {}
    for part in parts:
        if isinstance(part, Provision) and part.level:
            found[above + part.level] = " ".join(p for p in part.content if isinstance(p, str))
            found |= own_words(part.content, f"{above}{part.level}/")
    return found


LISTS = {
    "art_1": "(Изм. - ДВ, бр. 5 от 2012 г.)",
    "art_1/par_1": "Имотите са:",
    "art_1/par_1/pnt_1": "кратери по чл. 2, ал. 1, т. 2. Те се вписват;",
    "art_1/par_1/pnt_2": "морета:",
    "art_1/par_1/pnt_2/let_a": "видими;",
    "art_1/par_1/pnt_2/let_b": "скрити.",
    "art_1/par_2": "Срокът е до 1.01.2011 г.",
    "art_1/par_2a": "(Нова - ДВ, бр. 5 от 2012 г.) Той не тече.",
    "art_1a": "Таксата е по § 1. Тя е годишна.",
}
LINES = """Чл. 1. (Изм. - ДВ, бр. 5 от 2012 г.) (1) Имотите са:
1. кратери по чл. 2, ал. 1, т. 2. Те се вписват;
2. морета:
а) видими;
б) скрити.
(2) Срокът е до 1.01.2011 г.
(2а) (Нова - ДВ, бр. 5 от 2012 г.) Той не тече.
Чл. 1а. Таксата е по § 1. Тя е годишна."""


@pytest.mark.parametrize(
    "text",
    [
        LINES,
        LINES.replace("\n", " "),
        LINES.replace("Чл. ", "Чл.").replace("\n", "\r\n\r\n"),
        LINES.replace("Чл. 1.", "**Чл. 1.**").replace("\n1.", "\n1\\.").replace("\nа)", "\n- а)"),
        LINES.replace("Чл. 1а.", "Чл. 1a.").replace("\nа)", "\na)"),
        LINES.replace("чл. 2", "чл.\n2").replace("Те се ", "Те се\n"),
        LINES.replace("\n(2) ", "\n(Бел. ред. - виж практиката.)\n-----\n(2) (*) "),
        f"{LINES}\nРелевантни актове от Европейското законодателство\nДИРЕКТИВА за Луната.",
        "\n".join(textwrap.fill(line, 34) for line in LINES.splitlines()),
    ],
    ids=["lines", "run on", "tight", "markdown", "latin", "cut", "noted", "listing", "wrapped"],
)
def test_every_layout_gives_the_same_provisions(text):
    articles, warnings = read(text)
    assert (own_words(articles), warnings) == (LISTS, ())


def test_divisions_and_headings_are_not_the_words_of_an_article():
    articles, _ = read(
        "ЧАСТ ПЪРВА\nОБЩИ ПРАВИЛА\nГлава първа.\nИМОТИ НА\nЛУНАТА\nРаздел I\nКратери\nПредмет\n"
        "Чл. 1. Едно.\nОбхват\n(Загл. изм. - ДВ, бр. 5 от 2012 г.)\nЧл. 2. Две.\n"
        'Глава първа "а"\n(В сила от 1.03.2012 г.)\nТАКСИ\nЧл. 3. Три.'
    )
    part = "ЧАСТ ПЪРВА – ОБЩИ ПРАВИЛА"
    section = f"{part}. Глава първа – ИМОТИ НА ЛУНАТА. Раздел I – Кратери"
    assert [(a.heading, a.content, a.division) for a in articles] == [
        ("Предмет", ("Едно.",), section),
        ("Обхват (Загл. изм. - ДВ, бр. 5 от 2012 г.)", ("Две.",), section),
        ("", ("Три.",), f'{part}. Глава първа "а" – (В сила от 1.03.2012 г.) ТАКСИ'),
    ]


OLD = """Чл. 1. Наемът се плаща. Той е месечен.
(Ал. 2 и 3 отм. - ДВ, бр. 5 от 1993 г.)
Лихва не се дължи.
2. ЗАЕМ
Чл. 2. Заемът се връща.
Чл. 3 - 4. (Отм. - ДВ, бр. 5 от 1993 г.)"""


def test_unnumbered_paragraphs_are_counted_as_their_notes_say():
    repealed = "(Ал. 2 и 3 отм. - ДВ, бр. 5 от 1993 г.)"
    assert own_words(read(OLD).articles) == {
        "art_1": "",
        "art_1/par_1": "Наемът се плаща. Той е месечен.",
        "art_1/par_2": repealed,
        "art_1/par_3": repealed,
        "art_1/par_4": "Лихва не се дължи.",
        "art_2": "Заемът се връща.",
        "art_3": "(Отм. - ДВ, бр. 5 от 1993 г.)",
        "art_4": "(Отм. - ДВ, бр. 5 от 1993 г.)",
    }


def test_paragraphs_that_were_run_together_are_parted_only_by_a_text_of_the_same_words():
    model = read(OLD).articles
    same = read("Чл. 1. Наемът се плаща. Той е месечен. Лихва не се дължи.").articles
    other = read("Чл. 1. Наемът се плаща. Той е годишен. Лихва не се дължи.").articles
    assert own_words(with_breaks_of(same, model))["art_1/par_4"] == "Лихва не се дължи."
    assert with_breaks_of(other, model) == other


WRAPPED = [
    "Чл. 1. Наемът на кратер се плаща до края на всеки лунен месец в брой.",
    "Наемателят не дължи никаква лихва за забава.",
    "Чл. 2. Заемът се връща там, където е бил даден.",
    "Разноските по връщането са за заемателя.",
]


def test_a_paragraph_that_may_end_at_the_margin_is_not_counted():
    articles, warnings = read("\n".join(textwrap.fill(line, 36) for line in WRAPPED))
    assert list(own_words(articles)) == ["art_1", "art_2", "art_2/par_1", "art_2/par_2"]
    assert "these are not divided: Чл. 1; " in warnings[0]


@pytest.mark.parametrize(("indent", "between"), [("  ", "\n"), ("", "\n\n")])
def test_an_indent_or_an_empty_line_shows_where_a_wrapped_paragraph_ends(indent, between):
    text = between.join(textwrap.fill(line, 36, initial_indent=indent) for line in WRAPPED)
    assert read(text) == read("\n".join(WRAPPED))


def test_only_an_old_law_in_pdf_is_warned_of():
    assert "may be miscounted" in read_provisions(text_lines(OLD), is_pdf=True).warnings[0]
    assert read_provisions(text_lines(LINES), is_pdf=True).warnings == ()


def test_a_penalty_after_a_list_belongs_to_the_paragraph():
    found = own_words(read("Чл. 1. (1) Който:\nа) копае;\nб) сее,\nсе наказва с глоба.").articles)
    assert found["art_1/par_1"] == "Който: се наказва с глоба."
    assert found["art_1/par_1/let_b"] == "сее,"


@pytest.mark.parametrize(("opens", "closes"), ["„“", '""', "“”", ("„", "")])
def test_quoted_provisions_are_not_the_acts_own(opens, closes):
    articles, _ = read(
        f"§ 1. Създават се чл. 7 и 8:\n{opens}Чл. 7. Едно.\nЧл. 8. Две.{closes}\n"
        f"§ 2. Правят се изменения:\n1. Създава се ал. 1:\n{opens}(1) Има:\n1. а;\n2. б.“\n"
        "2. Член 9 се отменя."
    )
    assert list(own_words(articles)) == ["sec_1", "sec_2", "sec_2/pnt_1", "sec_2/pnt_2"]
    assert own_words(articles)["sec_2/pnt_2"] == "Член 9 се отменя."


@pytest.mark.parametrize(
    "heading",
    [
        "Заключителни разпоредби\nКЪМ ЗАКОНА ЗА МАРС\n(ОБН. - ДВ, БР. 5 ОТ 2012 Г.)",
        "ПРЕХОДНИ И ЗАКЛЮЧИТЕЛНИ РАЗПОРЕДБИ към Закона за Марс",
        "ЗАКОН за изменение на Закона за Луната\n(ДВ, бр. 5 от 2012 г.)\nДопълнителна разпоредба",
    ],
)
def test_the_sections_of_an_amending_act_get_no_eli(heading):
    articles, warnings = read(
        f"Чл. 1. Едно.\nДопълнителна разпоредба\n§ 1. Свой.\n{heading}\n§ 2. Чужд.\n§ 1. Чужд."
    )
    assert (own_words(articles), warnings) == ({"art_1": "Едно.", "sec_1": "Свой."}, ())
    assert [a.content for a in articles[2:]] == [("Чужд.",), ("Чужд.",)]


def test_a_signature_and_an_annex_are_no_part_of_the_last_section():
    articles, _ = read(
        "Чл. 1. Едно.\n§ 1. Свой.\nМинистър: /п/\n"
        "Приложение № 1 към чл. 1\nЧл. 1. Наем.\nЧл. 2. Срок."
    )
    assert own_words(articles) == {"art_1": "Едно.", "sec_1": "Свой."}
    assert articles[-1].content[-1] == "Чл. 2. Срок."


def test_a_gap_in_the_count_is_warned_of():
    (warning,) = read("Чл. 1. Едно.\nЧл. 4. Четири.").warnings
    assert warning.endswith("чл. 2; чл. 3")


def test_a_raised_figure_is_part_of_an_articles_number():
    assert list(own_words(read("Чл. 1. Едно.\nЧл. 1а¹. Две.").articles)) == ["art_1", "art_1a1"]
