from io import BytesIO

import pikepdf
import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file, read_opening

FULL = "съдът обсъди събраните по делото доказателства и доводите на"
OPENING = ("РЕШЕНИЕ", "по гр. д. № 7/2021 г.")
PICTURE = "q 500 0 0 700 40 60 cm /Scan Do Q "
LETTERS = {code: bytes([code]).decode("cp1251") for code in range(32, 256) if code != 0x98}


def say(words, y, x=70, size=12, state=""):
    return f"q BT {state} /F {size} Tf {x} {y} Td <{words.encode('cp1251').hex()}> Tj ET Q "


def body(*lines, top=760, **how):
    return "".join(say(line, top - 14 * n, **how) for n, line in enumerate(lines))


def build(*pages, letters=LETTERS):
    """The font's glyphs are Latin, and its Unicode map says which letters they stand for."""
    file = pikepdf.new()
    pairs = "".join(
        f"1 beginbfchar <{c:02x}> <{ord(u):04x}> endbfchar\n" for c, u in letters.items()
    )
    font = {"/Subtype": pikepdf.Name.Type1, "/BaseFont": pikepdf.Name.Courier}
    font |= {
        "/Encoding": pikepdf.Name.WinAnsiEncoding,
        "/ToUnicode": file.make_stream(pairs.encode()),
    }
    grey = {"ColorSpace": pikepdf.Name.DeviceGray, "BitsPerComponent": 8, "Width": 400, "Height": 1}
    scan = file.make_stream(b"\x60\xff" * 200, Subtype=pikepdf.Name.Image, **grey)
    for content in pages:
        page = file.add_blank_page(page_size=(595, 842))
        page.Contents = file.make_stream(content.encode())
        page.Resources = pikepdf.Dictionary(Font={"/F": font}, XObject={"/Scan": scan})
    result = BytesIO()
    file.save(result)
    return result.getvalue()


def read(*pages, **how):
    return read_file(build(*pages, **how), "a.pdf")


FIRST, MIDDLE, LAST = body(*OPENING, FULL, FULL), body(FULL, FULL, FULL), body(FULL, "страните.")
WHOLE = "\n".join((*OPENING, f"{FULL} " * 6 + "страните.\n"))


@pytest.mark.parametrize(
    "form",
    [
        "{}",
        "- {} -",
        "Стр. {} от 3",
        "Страница {}",
        "{}/3",
        "[{}]",
        "{} | Страница",
        "Съд, стр. {}",
    ],
)
@pytest.mark.parametrize("y", [40, 800])
def test_page_numbers(form, y):
    pages = (say(form.format(n), y, 280) + page for n, page in enumerate((FIRST, MIDDLE, LAST), 1))
    assert read(*pages).text == WHOLE


def test_a_letterhead_stays_on_the_first_page_only():
    head = say("РАЙОНЕН СЪД – САНДАНСКИ", 800)
    foot = say("ул. Примерна 1", 50, size=9) + say("тел. 0746 000", 40, size=9)
    text = read(*(head + foot + page for page in (FIRST, MIDDLE, LAST))).text
    assert text == f"РАЙОНЕН СЪД – САНДАНСКИ\n{WHOLE}"


def test_the_heading_is_read_with_the_first_pages_running_head():
    head = say("Решение по гр. д. № 7/2021 г. на РС Сандански", 800)
    data = build(*(head + page for page in (FIRST, MIDDLE, LAST)))
    assert read_file(data, "a.pdf").text == WHOLE
    assert read_opening(data, "a.pdf").text.count("РС Сандански") == 1


def test_a_personal_number_in_a_running_head_is_still_found():
    head = say("ЕГН 7501020018", 800)
    file = read(FIRST, head + MIDDLE, head + LAST)
    assert file.text == WHOLE
    assert numbers_in(file).elsewhere[0] == "page 2, in its head or foot"


@pytest.mark.parametrize(
    "title",
    ["ОСОБЕНО МНЕНИЕ", "II. По същество на спора:"],
)
def test_a_title_at_the_top_of_pages_is_no_head(title):
    page = say(title, 790) + body("Съдът намира следното.", FULL, "страните.")
    assert read(body(*OPENING, "Съдия: Примерова"), page, page).text.count(title) == 2


def test_the_title_of_the_reasons_is_no_head():
    title = "Мотиви към присъда по н. д. № 7/2021 г."
    assert (
        title
        in read(
            body(*OPENING, "Съдия: Примерова"), say(title, 790) + body("Съдът реши.", FULL)
        ).text
    )


def test_a_cited_decision_at_the_top_of_a_page_is_no_head():
    cited = "Решение № 5 по гр. д. № 90/2019 г. на ВКС."
    assert cited in read(FIRST, say(cited, 760) + body(FULL, FULL, top=730)).text


def test_a_number_that_ends_a_page_is_not_its_number():
    assert "\n45" in read(body(*OPENING, "Общо:", "45"), LAST).text


@pytest.mark.parametrize("rows", [["хляб", "мляко", "сол", "оцет"], [FULL + "."] * 4])
def test_numbered_rows_are_not_numbered_lines(rows):
    numbers = body("1", "2", "3", "4", top=700, x=40)
    text = read(body(*OPENING, FULL) + numbers + body(*rows, top=700)).text
    assert {"1", "2", "3", "4"} <= set(text.split())


@pytest.mark.parametrize(
    ("end", "start", "word"),
    [
        ("обез-", "щетение", "обезщетение"),
        ("по-", "голям", "по-голям"),
        ("съдебно-", "медицинска", "съдебно-медицинска"),
        ("лице-", "длъжник", "лице-длъжник"),
        ("РС-", "Пловдив", "РС-Пловдив"),
        ("8121з-", "776", "8121з-776"),
        ("едно-", "и двустранни", "едно- и двустранни"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line_or_a_page(end, start, word):
    first, second = f"{FULL[len(end) + 1 :]} {end}", f"{start} {FULL}"[:60]
    assert f" {word} " in read(body(FULL, first, second, FULL)).text
    assert f" {word} " in read(body(FULL, first) + say("1", 40), body(second, FULL)).text


def test_a_square_metre_is_not_the_mark_of_note_two():
    line = say("Имот от 80 м", 700) + say("2", 704, 156.4, 8)
    line += say("по чл. 45", 686) + say("2", 690, 134.8, 8)
    file = read(body(*OPENING) + line + say("2 Бележка.", 60, size=9))
    assert "80 м²" in file.text and "чл. 45[2]" in file.text
    assert file.notes == ("[2] Бележка.",)


def test_small_print_with_no_mark_stays_in_the_text():
    file = read(FIRST + say("1 екземпляр за страните.", 60, size=9))
    assert (file.notes, "1 екземпляр" in file.text) == ((), True)


def test_columns_drawn_a_row_at_a_time():
    left, right = (
        [f"{side} колона и нейният ред с буква {c}" for c in "абвгдежз"] for side in "ЛД"
    )
    rows = (
        say(one, 700 - 12 * n, 50, 10) + say(other, 700 - 12 * n, 262, 10)
        for n, (one, other) in enumerate(zip(left, right, strict=True))
    )
    assert read("".join(rows)).text.split() == " ".join(left + right).split()


STAMP = PICTURE + say("Вярно с оригинала", 30)
OCR = PICTURE + body(*[FULL] * 9, top=700, state="3 Tr")


@pytest.mark.parametrize(
    ("pages", "has_text", "defects"),
    [
        ([STAMP, PICTURE], False, ("scan",)),
        ([PICTURE + say("Съдия: Примерова", 30)], False, ("scan",)),
        ([say("Digitally signed by Primerova", 30)], False, ("scan",)),
        ([FIRST, STAMP, STAMP], True, ("scan",)),
        ([FIRST, MIDDLE, STAMP], True, ()),
        ([OCR, PICTURE + say("Съдия:", 700, state="3 Tr")], True, ()),
        (["q 300 0 0 200 0 0 cm /Scan Do Q " + body("РАЗПОРЕЖДАНЕ", "Връща жалбата.")], True, ()),
    ],
)
def test_scans(pages, has_text, defects):
    file = read(*pages)
    assert (bool(file.text), file.defects) == (has_text, defects)


@pytest.mark.parametrize("first", [0xE000, 0x23A])
def test_a_font_whose_map_gives_no_letters(first):
    letters = LETTERS | {code: chr(first + code - 0xC0) for code in range(0xC0, 0x100)}
    file = read(FIRST, letters=letters)
    assert (file.text, file.document().defects) == ("", ("garbled",))


def test_pages_that_lie_on_their_side(shared):
    upright = (shared / "corpus/district/12.pdf").read_bytes()
    file, turned = pikepdf.open(BytesIO(upright)), BytesIO()
    for page in file.pages:
        *_, width, height = page.MediaBox
        page.contents_add(f"0 1 -1 0 {height} 0 cm\n".encode(), prepend=True)
        page.MediaBox, page.Rotate = [0, 0, height, width], 90
    file.save(turned)
    assert read_file(turned.getvalue(), "a.pdf").text == read_file(upright, "a.pdf").text
