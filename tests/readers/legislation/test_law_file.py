"""Laws as people have them: which act, which version, and which articles."""

import html
import json
import re
import unicodedata
import zipfile
from datetime import date
from functools import cache

import pypdfium2
import pytest

from ecli_ld.errors import InputError, Place
from ecli_ld.readers.documents.reading import read_file
from ecli_ld.readers.legislation.law_file import is_law, read_law
from ecli_ld.readers.self_describing import read_described
from tests.readers.legislation.test_provisions import own_words

# The year of promulgation, and the day of the last amendment.
DOCUMENTS = {
    "apk.docx": (2006, date(2023, 12, 8)),
    "konstitutsiya-2012.html": (1991, date(2007, 2, 6)),
    "konstitutsiya-2012.txt": (1991, date(2007, 2, 6)),
    "nk-2012.html": (1968, date(2012, 8, 7)),
    "parliament-15565.json": (2016, None),
    "zann.docx": (1969, date(2023, 12, 22)),
    "zdvp-2012.html": (1999, date(2012, 8, 7)),
    "zdvp.docx": (1999, date(2024, 2, 13)),
    "zpfur.pdf": (2006, date(2018, 3, 6)),
    "zpk.rtf": (2010, date(2020, 12, 8)),
    "zzd-2012.html": (1950, date(2008, 5, 30)),
}
SENTENCE = re.compile(r"(?: [а-я]+){2}[.;]")


@cache
def read(path):
    data = path.read_bytes()
    described = read_described(data, path.name, path.parent)
    return next(described) if described else read_law(data, path.name, Place(path.name))


def raw_text(path):
    """The file's characters with its markup cut out, by none of the product's readers."""
    if path.suffix == ".pdf":
        return " ".join(
            page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)
        )
    if path.suffix == ".docx":
        source = zipfile.ZipFile(path).read("word/document.xml").decode()
        source = re.sub(r"<w:instrText.*?</w:instrText>", "", source)
    elif path.suffix == ".rtf":
        source = re.sub(r"[\r\n]", "", path.read_text("latin-1"))
        source = re.sub(r"\\u(\d+) ?(?:\\'..|\?)", lambda m: chr(int(m[1])), source)
        source = re.sub(r"\\'(..)", lambda m: bytes.fromhex(m[1]).decode("cp1251"), source)
        return re.sub(r"\\[a-z]+-?\d* ?|[{}]", "", source)
    elif path.suffix == ".json":
        source = json.loads(path.read_bytes())["L_ActL_final_body"]
    else:
        source = path.read_bytes().decode(errors="ignore")
        source = source if "Чл." in source else path.read_text("cp1251")
    return html.unescape(re.sub(r"<[^>]+>|__", "", source))


def letters(text):
    return re.sub("[^А-Яа-я0-9]", "", unicodedata.normalize("NFKC", text.replace("№", "")))


def words(part):
    return part.number + "".join(p if isinstance(p, str) else words(p) for p in part.content)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_law_has_its_articles_by_an_independent_count(shared, name):
    """The count is of every "Чл. N." before the first section, with all up to the next one."""
    path = shared / "legislation/documents" / name
    law, text = read(path), raw_text(path)
    assert (law.eli.year, law.eli.point_in_time) == DOCUMENTS[name]
    text = re.split(r"§\s*1\.\s*[(А-Я]", text)[0]
    counted = re.findall(r"(?s)(Чл\.\s*\d+\w*\s?\.)(.*?)(?=Чл\.\s*\d+\w*\s?\.|\Z)", text)
    articles = [a for a in law.articles if a.level and a.level.startswith("art_")]
    found = {letters(a.number): letters(words(a)) for a in articles}
    right = 0
    for number, rest in counted:
        ours, theirs = found.get(letters(number), "?"), letters(number + rest)
        # What is left over must be headings, and so have no sentence in it.
        kept = [m.end() for m in re.finditer("[А-Яа-я0-9]", number + rest)][: len(ours)][-1]
        left = re.sub(r"\([^()]*\)", "", (number + rest)[kept:].lstrip('.)"“” '))
        left = re.split("Раздел |Глава ", left)[0]
        has_heading = re.search(r"Глава[а-я]+[А-Я]{3}|Раздел[IVX]", ours)
        right += theirs.startswith(ours) and not has_heading and not SENTENCE.search(left)
    assert len(counted) >= 30
    assert right >= 0.99 * len(counted)
    assert len(articles) <= len(counted)


@pytest.mark.parametrize(
    ("name", "path", "start"),
    [
        ("documents/konstitutsiya-2012.html", "art_149/par_1/pnt_2", "произнася се по искане"),
        ("documents/zzd-2012.html", "art_86/par_1", "При неизпълнение на парично"),
        ("documents/zzd-2012.html", "art_86/par_2", "Размерът на законната лихва"),
        ("documents/zpfur.pdf", "art_12/par_1", "Потребителят има право"),
        ("documents/apk.docx", "sec_19", "В Закона за администрацията"),
        ("bg/nk.xml", "art_343/par_1/let_v", "(изм. - ДВ, бр. 60 от 2012 г."),
        ("npk-2005/dv-86-05-1.xml", "art_24/par_1/pnt_4", "деецът е починал;"),
        ("secondary/dv-85-12-15.xml", "art_9/par_1/pnt_2/let_a", "60 на сто"),
    ],
)
def test_a_provision_has_its_own_words(shared, name, path, start):
    assert own_words(read(shared / "legislation" / name).articles)[path].startswith(start)


def test_a_publishers_annotations_are_not_the_laws_words(shared):
    for name in ("zann.docx", "nk-2012.html", "zzd-2012.html"):
        path = shared / "legislation/documents" / name
        annotation = re.compile("Бел\\. ред|- АПИС|Релевантни актове")
        assert annotation.search(raw_text(path))
        assert not annotation.search(repr(read(path).articles))


def test_no_decision_is_taken_for_a_law(shared):
    paths = [*shared.glob("corpus/supreme/*"), *sorted(shared.glob("corpus/gazette/*"))[::8]]
    assert len(paths) > 50
    assert [p.name for p in paths if is_law(read_file(p.read_bytes(), p.name).text)] == []


BODY = "Чл. 1. Едно.\nЧл. 2. Две."
NOTE = "Обн., ДВ, бр. 4 от 15.01.2010 г."


@pytest.mark.parametrize(
    ("top", "title", "day"),
    [
        (f"З А К О Н\nза Луната\n{NOTE}", "Закон за Луната", None),
        (f"Начало\nЗакон за Марс\nЗАКОН за Луната\n{NOTE}", "Закон за Луната", None),
        (f"ЛУНЕН КОДЕКС {NOTE}", "Лунен кодекс", None),
        (
            "---\ntitulo: ЗАКОН ЗА КРАТЕРИТЕ\nfecha_publicacion: '2010-01-15'\ndv_issue: '4'\n"
            "ultima_actualizacion: '2012-01-17'\n---\n\n# ЗАКОН ЗА КРАТЕРИТЕ",
            "Закон за кратерите",
            date(2012, 1, 17),
        ),
        (f"ЛУНЕН КОДЕКС\n{NOTE}, отм., бр. 9 от 1.02.2013 г.", "Лунен кодекс", None),
        (
            "НАРЕДБА № Н-7 ОТ 5 ЯНУАРИ 2010 Г. ЗА КРАТЕРИТЕ\nВ сила от 01.02.2010 г.\n"
            "Издадена от министъра на Луната\nОбн. ДВ. бр.4 от 15 Януари 2010г.,\n"
            "изм. ДВ. бр.5 от 17 Януари 2012г.",
            "Наредба № Н-7 от 5 януари 2010 г. за кратерите",
            date(2012, 1, 17),
        ),
        (
            "ПРАВИЛНИК за кратерите\nПриет с ПМС № 1 от 5.01.2010 г., обн., ДВ, бр. 4 от "
            "15.01.2010 г., изм., бр. 5 от 17.01.2012 г., в сила от 1.07.2012 г.",
            "Правилник за кратерите",
            date(2012, 1, 17),
        ),
    ],
)
def test_the_title_and_the_note_say_which_act_and_version(top, title, day):
    law = read_law(f"{top}\n{BODY}".encode(), "law.txt", Place("law.txt"))
    assert (law.statements[0].value, law.eli.year, law.eli.point_in_time) == (title, 2010, day)
    assert [article.content for article in law.articles] == [("Едно.",), ("Две.",)]


@pytest.mark.parametrize("notes", ["\n{own}\n{other}", "\n{other}\n{own}", " {other}\n{own}"])
def test_an_amending_act_is_known_by_its_own_note(notes):
    notes = notes.format(own=NOTE, other="(обн., ДВ, бр. 9 от 2001 г.;\nизм., бр. 2 от 2003 г.)")
    text = f"ЗАКОН за изменение на Закона за Луната{notes}\n§ 1. Член 7 се отменя."
    law = read_law(text.encode(), "law.txt", Place("law.txt"))
    assert (law.eli.year, law.gazette_issue, law.eli.point_in_time) == (2010, 4, None)
    assert own_words(law.articles) == {"sec_1": "Член 7 се отменя."}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"Проект\nЗАКОН за Луната\n{BODY}", "draft"),
        (f"ЗАКОН за Луната\n{BODY}", "no promulgation note"),
        (f"ЗАКОН за изменение на Закона за Луната\n({NOTE})\n§ 1. Едно.", "no promulgation note"),
        (f"ЗАКОН за Луната\n{NOTE}\nЧл. 1. (Изм. - ДВ, бр. 5 от 2012 г.) Едно.", "point_in_time"),
        (f"ЗАКОН за Луната\n{NOTE}, изм., бр. 5 от 17.01.2999 г.\n{BODY}", "future"),
    ],
)
def test_a_text_that_cannot_be_named_or_dated_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        read_law(text.encode(), "law.txt", Place("law.txt"))


@pytest.mark.parametrize(
    "text",
    [
        f"Р Е Ш Е Н И Е № 5\nРайонен съд Пловдив\nЗакон за Луната\n{NOTE}\n{BODY}",
        f"Закон за Луната\nРЕШЕНИЕ № 5\nпо дело № 7/2020\nСъдът цитира:\n{BODY}",
        "ПОСТАНОВЛЕНИЕ № 4 от 23.12.1968 г.\nПленумът на Върховния съд прие:\n1. Първо.",
    ],
)
def test_a_decision_that_quotes_a_law_is_not_one(text):
    assert not is_law(text)


def test_an_old_law_may_print_mere_numbers_for_its_articles():
    text = (
        "ЗАКОН за наема\nОбн., ДВ, бр. 4 от 15.01.1950 г.\n1. ОБЩИ ПРАВИЛА\n1. Наемът е:\n"
        "1. Месечен;\n2. Годишен.\n2. Лихва няма.\nТакса няма.\nЧл. 2а. Нов.\n3. Край."
    )
    found = own_words(read_law(text.encode(), "law.txt", Place("law.txt")).articles)
    assert list(found) == [
        *("art_1", "art_1/pnt_1", "art_1/pnt_2", "art_2", "art_2/par_1", "art_2/par_2"),
        *("art_2a", "art_3"),
    ]
