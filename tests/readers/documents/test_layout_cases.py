"""The same faults in files made by others, and in one judgment saved in each format."""

import pytest

from ecli_ld.bulgaria.words import stems
from ecli_ld.citations import find_citations
from ecli_ld.readers.documents.reading import read_file, read_opening
from tests.kit import SAMPLES

NOTES = [
    "[1] Така и трайната практика.",
    "[2] Виж чл. 81 ГПК. Втори абзац на бележката.",
    "[*] Бележка със звезда.",
    "[i] Бележка в края.",
]
FILLING = (
    "Съдът обсъди събраните по делото доказателства и доводите на страните, както и заключението "
    "на вещото лице, и намира, че отговорността произтича от договора. "
)


def read(path):
    return read_file(path.read_bytes(), path.name).document()


def provisions(text):
    return [(c.article, c.paragraph) for c in find_citations(text) if c.article and c.title]


def notes(document):
    return [document.words(paragraph) for paragraph in document.of_part("note")]


@pytest.fixture
def case(shared):
    return lambda name: read(shared / "cases/layout" / name)


@pytest.mark.parametrize(
    ("name", "words", "linked"),
    [
        ("footnote-mark.pdf", "по чл. 45[1] ЗЗД и е деликтна.\n", [("45", None)]),
        ("footnote-mark.docx", "чл. 45¹ ЗЗД, а", [("45", None), ("78", "1")]),
        ("running-head.pdf", "на чл. 45 от Закона за задълженията", [("45", None)]),
        ("foot-dash-mid.pdf", "на чл. 45 ЗЗД, поради", [("45", None)]),
        ("hyphens.pdf", "справедливо обезщетение за", [("52", None), ("124", None)]),
        ("line-numbers.pdf", "чл. 78, ал. 1 ГПК.\n", [("45", None), ("78", "1")]),
        ("auto-numbers.docx", "\n1. ОТМЕНЯ решението.\n2. ОСЪЖДА ответника да плати.\n3. ПР", []),
        ("garbled-font.pdf", "РЕШЕНИЕ\nN 16, гр. Сандански", [("45", None)] * 3),
    ],
)
def test_shared_cases(case, name, words, linked):
    document = case(name)
    assert words in document.text
    assert provisions(document.text) == linked
    assert not {"scan", "garbled"} & set(document.defects)


def test_a_footnote_is_a_paragraph_of_its_own(case):
    assert notes(case("footnote-mark.pdf")) == ["[1] Така и трайната практика."]


@pytest.mark.parametrize("name", ["running-head.pdf", "foot-dash-mid.pdf"])
def test_no_furniture_is_left(case, name):
    text = case(name).text
    assert text.endswith("следва да бъде уважен.\n")
    assert "Решение по" not in text and "- 1 -" not in text


def test_a_stamp_is_no_text(case, shared):
    document = case("scan-stamp.pdf")
    assert (document.text, document.defects) == ("", ("scan",))
    assert read_opening((shared / "cases/layout/scan-stamp.pdf").read_bytes(), "a.pdf").text == ""


def test_the_courts_system_has_its_signature_line_at_the_end(shared):
    document = read(shared / "corpus/district/0.pdf")
    assert document.text.count("Съдия при") == 1
    assert document.words(document.paragraphs[-1]).startswith("Съдия при Районен съд")
    assert "се прилага нормативният акт" in document.text


@pytest.mark.parametrize(
    "name",
    [*(f"noted.{form}" for form in ("pdf", "doc", "docx", "rtf", "html")), "noted-lines.pdf"],
)
def test_notes_and_raised_figures(name):
    document = read(SAMPLES / name)
    assert notes(document) == NOTES
    assert "от 80 м² е предаден в 14³⁰ часа. Отговорността е по чл. 45[1] ЗЗД" in document.text
    assert f"\n{FILLING * 14}Лихвата[*] е по чл. 86[i] ЗЗД.\n" in document.text
    assert provisions(document.text) == [("45", None), ("78", "1"), ("86", None), ("81", None)]
    assert "Стр." not in document.text


@pytest.mark.parametrize("form", ["doc", "docx", "rtf"])
def test_lists(form):
    assert (
        "\n1. ОТМЕНЯ решението в частта за:\nа) лихвата;\nб) разноските.\n"
        "2. ОСЪЖДА ответника да плати:\nа) главницата.\n"
        "III. ПРЕКРАТЯВА делото.\nIV. ВРЪЩА таксата.\n• Препис да се връчи.\n"
    ) in read(SAMPLES / f"noted.{form}").text


def test_two_columns_with_notes_under_each():
    document = read(SAMPLES / "noted-columns.pdf")
    assert notes(document) == NOTES
    assert f"\n{FILLING * 24}Лихвата[*]" in document.text


def test_a_note_that_runs_on_to_the_next_page():
    document = read(SAMPLES / "noted-long.pdf")
    more = " Дълга бележка, която продължава и на следващата страница." * 30
    assert notes(document) == [NOTES[0], NOTES[1] + more, *NOTES[2:]]
    assert f"\n{FILLING * 14}Лихвата[*]" in document.text


def test_search_finds_the_word_before_a_mark():
    assert stems("чл. 45¹ ЗЗД²") == stems("чл. 45 ЗЗД")
    assert stems("обезщетение[1]")[0] == stems("обезщетение")[0]
