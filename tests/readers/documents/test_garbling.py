import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file, read_opening

TEXT = "Р Е Ш Е Н И Е\n№ 5\nИскът по чл. 45 от ЗЗД за обезщетение е основателен и се уважава.\n"
WESTERN = TEXT.encode("cp1251").decode("latin-1")
LOST = "\ufffd\ufffd\ufffd \ufffd\ufffd \ufffd\ufffd\ufffd\ufffd 45\n"


def html(text):
    return read_file(f"<pre>{text}</pre>".encode(), "a.html")


@pytest.mark.parametrize(
    "garbled",
    [
        WESTERN,
        "".join(chr(0xF000 + ord(c)) if c > " " else c for c in WESTERN),
        TEXT[:18] + WESTERN[18:],
    ],
)
def test_what_is_certain_is_mended(garbled):
    assert (html(garbled).text, html(garbled).defects) == (TEXT, ())


def test_utf8_read_as_windows_1251():
    text = "Решение на съда по делото за вреди"
    assert html(text.encode().decode("cp1251")).text == f"{text}\n"


def test_a_plain_text_stays_as_it_is_and_its_document_is_mended():
    file = read_file(WESTERN.encode(), "a.txt")
    assert (file.text, file.document().text) == (WESTERN, TEXT)
    assert read_opening(WESTERN.encode(), "a.txt").text == TEXT


def test_a_garbled_label_still_marks_a_personal_number():
    garbled = WESTERN + "ЕГН 750102 0018".encode("cp1251").decode("latin-1")
    assert len(numbers_in(read_file(garbled.encode(), "a.txt")).in_text) == 1


@pytest.mark.parametrize("garbled", [LOST * 3, "??????? ?? ????? ???????? ?????? 45"])
def test_what_cannot_be_read_is_no_text(garbled):
    assert (html(garbled).text, html(garbled).document().defects) == ("", ("garbled",))


def test_what_reads_is_kept():
    file = html(TEXT + LOST * 2 + TEXT)
    assert (file.text, file.defects) == (f"{TEXT}\ufffd\n{TEXT}", ("garbled",))


@pytest.mark.parametrize(
    "text",
    [
        "L'arrêt a été créé à Liège, où la société a déjà siégé.",
        "Það er þýðingarmikið að dómurinn sé óáfrýjanlegur.",
        "Hotărârea instanței și încheierea ședinței, așa cum știți.",
        "Съдът цитира «vis-à-vis» и „Müller à Genève“, 5 × 3 м¹ и знака \uf0b1.",
        "Лицата ???? и ???? от ???? подават жалба срещу решението на съда.",
    ],
)
def test_no_false_alarm(text):
    assert (html(text).text, html(text).defects) == (f"{text}\n", ())
