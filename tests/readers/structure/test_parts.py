"""Invented decisions in the forms that courts use, and the part that each paragraph is in."""

import pytest

from ecli_ld.readers.structure import read_structure

HEADING = """РЕШЕНИЕ
№ 12
гр. Лом, 03.02.2021 г.
Ломският районен съд, в публично заседание, в състав:
Председател: Ана Примерова
като разгледа гр. д. № 5/2020 г., за да се произнесе, взе предвид следното:
"""
REASONS = "Искът е по чл. 45 ЗЗД и е доказан.\n"
ORDER = "ОСЪЖДА ответника да плати 100 лв.\n"
DECISION = f"{HEADING}{REASONS}РЕШИ:\n{ORDER}"
DISSENT = "Не съм съгласен с мнозинството, защото искът не е доказан.\n"


def words(text, part):
    document = read_structure(text)
    return [document.words(paragraph) for paragraph in document.of_part(part)]


def outline(text):
    """What follows the heading. A title is marked with an exclamation mark."""
    document = read_structure(text)
    return [
        (p.part + "!" * p.is_title, document.words(p))
        for p in document.paragraphs
        if p.part != "heading"
    ]


def test_a_decision_is_divided_and_comes_back_as_given():
    text = f"{DECISION}\n  РАЙОНЕН СЪДИЯ: /п/\n"
    document = read_structure(text)
    assert (document.text, document.defects) == (text, ())
    assert [p.id for p in document.paragraphs] == [f"p{n}" for n in range(1, 11)]
    assert words(text, "heading") == HEADING.splitlines()
    assert outline(text) == [
        ("reasons", REASONS.strip()),
        ("ruling!", "РЕШИ:"),
        ("ruling", ORDER.strip()),
        ("signatures", "РАЙОНЕН СЪДИЯ: /п/"),
    ]


@pytest.mark.parametrize(
    "title",
    [
        *("Р Е Ш И :", "Р\tЕ\tШ\tИ\t:", "Р   Е   Ш   И", "РЕШИ", "P E Ш И:", "Реши:", "р е ш и :"),
        *("ОПРЕДЕЛИ:", "О П Р Е Д Е Л И", "РАЗПОРЕДИ:", "РАЗПОРЕЖДАМ:", "П Р И С Ъ Д И :"),
        *("ОПРЕДЕЛЯ:", "Р Е Ш И\n:", "Р Е Ш И;", "Р е ш и", "Р Е Ш И :\xa0"),
    ],
)
def test_titles_of_a_ruling(title):
    found = outline(f"{HEADING}{REASONS}Водим от горното, съдът\n{title}\n{ORDER}")
    assert found[-2:] == [("ruling!", title.strip()), ("ruling", ORDER.strip())]


@pytest.mark.parametrize(
    "reasons",
    [
        "В акта е записано „Р Е Ш И : Отхвърля иска“, без мотиви.",
        'След думата "РЕШИ:" липсва текст.',
        "Общинският съвет е записал, че РЕШИ: Одобрява плана.",
        "Първата инстанция е постановила следното:\nР Е Ш И :\nОТХВЪРЛЯ иска.\nТова е грешно.",
        "Съдът следва да реши: дали има вреда, и каква.",
        "Съдът трябва да определи:\n1. размера на вредата.",
        "Свидетелят каза на съдия: Не помня нищо.",
        "По делото е прието СТАНОВИЩЕ на вещото лице, че вреда има и тя е голяма.",
        "Решението е подписано с ОСОБЕНО МНЕНИЕ от един от членовете на комисията.",
        "Протоколът е подписан така:\nПредседател: Иван Пробев\nТова е достатъчно.",
        "Върху копието пише\nВярно с оригинала\nи има печат.",
    ],
)
def test_what_the_reasons_retell_starts_no_part(reasons):
    found = outline(f"{HEADING}{reasons}\nВодим от горното, съдът\nРЕШИ:\n{ORDER}")
    assert {part for part, _ in found[:-2]} == {"reasons"}
    assert found[-2:] == [("ruling!", "РЕШИ:"), ("ruling", ORDER.strip())]


@pytest.mark.parametrize(
    "more",
    [
        "ОПРЕДЕЛЯ:\nвъзнаграждение от 50 лв.",
        "ПОСТАНОВИ веществените доказателства да се върнат.",
        "ОПРЕДЕЛИ първоначален общ режим.",
        "ОСЪЖДА МИНИСТЕРСКИ СЪВЕТ да плати разноските.",
        "Вписва съвет, както следва\nПредседател: Иван Пробев\nРешението подлежи на обжалване.",
        "Вместо него\nПОСТАНОВИ:\nОТХВЪРЛЯ иска.",
        "ОТМЕНЯ решението и вместо това РЕШИ: ОТХВЪРЛЯ иска.",
    ],
)
def test_a_ruling_goes_on(more):
    ruling = words(f"{DECISION}{more}\n", "ruling")
    assert " ".join(ruling).split() == f"РЕШИ: {ORDER} {more}".split()


@pytest.mark.parametrize(
    "block",
    [
        "ПРЕДСЕДАТЕЛ:\nЧЛЕНОВЕ: 1.\n2.",
        "Председател: _______\nЧленове:\n1. _______\n2. _______",
        "Съдия при Районен съд – Лом: _______",
        "Р А Й О Н Е Н  С Ъ Д И Я :",
        "Районен съдия\n/А. Примерова/",
        "Съдия: /п/ не се чете",
        "СЪДИЯ-ДОКЛАДЧИК:\nАНА ПРИМЕРОВА",
        "Вярно с оригинала!\nИО",
        "Особено мнение: Вярно с оригинала, ПРЕДСЕДАТЕЛ: /п/ Ана Примерова секретар: ЧЛЕНОВЕ:",
        "ПРЕДСЕДАТЕЛ: ЧЛЕНОВЕ: 1. 2. /с особено мнение/",
        "ПРЕДСЕДАТЕЛ:\nЧЛЕНОВЕ: 1.\n2. (ОСОБЕНО МНЕНИЕ)",
        "ПРЕДСЕДАТЕЛ:\nЧЛЕНОВЕ:\nОсобено мнение:",
        "Съдия Боян Пробев е подписал решението с особено мнение.\nПредседател: Ана Примерова",
        "ПРЕДСЕДАТЕЛ:\nСЪДЕБНИ ЗАСЕДАТЕЛИ: 1. ……… 2. ………",
    ],
)
def test_signatures(block):
    assert outline(f"{DECISION}{block}\n")[3:] == [("signatures", x) for x in block.splitlines()]


@pytest.mark.parametrize(
    "title",
    [
        "ОСОБЕНО МНЕНИЕ",
        "О С О Б Е Н О  М Н Е Н И Е\nна съдия Боян Пробев",
        "Особено мнение на съдията Боян Пробев по гр. д. № 5/2020 г.",
        "ОСОБЕНО МНЕНИЕ на младши съдия Б. Пробев:",
        "СТАНОВИЩЕ\nна съдиите Боян Пробев и Вера Тестова",
        "Мотиви към особеното мнение на съдия Пробев",
    ],
)
def test_a_separate_opinion(title):
    assert outline(f"{DECISION}ПРЕДСЕДАТЕЛ:\n{title}\n{DISSENT}Съдия: Боян Пробев\n")[3:] == [
        ("signatures", "ПРЕДСЕДАТЕЛ:"),
        ("opinion!", title),
        ("opinion", DISSENT.strip()),
        ("signatures", "Съдия: Боян Пробев"),
    ]


def test_opinions_under_one_title_each_have_their_judge_as_a_title():
    first = (
        "ОСОБЕНИ МНЕНИЯ по конституционно дело № 1 от 2020 г. На конституционния съдия Б. Пробев"
    )
    second = "На конституционния съдия Вера Тестова"
    text = (
        f"{DECISION}Председател: Ана Примерова {first} {DISSENT.strip()} "
        f"Конституционен съдия: Боян Пробев {second} {DISSENT}"
    )
    assert [x for part, x in outline(text) if part == "opinion!"] == [first, second]


def test_a_sentence_comes_before_its_motives():
    text = (
        HEADING.replace("РЕШЕНИЕ", "ПРИСЪДА").replace(
            ", за да се произнесе, взе предвид следното:", ""
        )
        + "ПРИСЪДИ:\nПРИЗНАВА подсъдимия за виновен.\nПРЕДСЕДАТЕЛ:\n"
        + f"МОТИВИ към присъда № 12 по НОХД № 5/2020 г.\n{REASONS}"
        + "По тези съображения съдът постанови присъдата си.\nПРЕДСЕДАТЕЛ:\n"
    )
    parts = ["ruling!", "ruling", "signatures", "reasons!", "reasons", "reasons", "signatures"]
    assert [part for part, _ in outline(text)] == parts
    assert read_structure(text).defects == ()


def test_minutes_have_several_rulings_and_the_record_goes_on_after_each():
    record = [
        ("reasons", "На именното повикване страните се явиха."),
        ("ruling!", "ОПРЕДЕЛИ:"),
        ("ruling", "ДАВА ХОД НА ДЕЛОТО."),
        ("reasons", "АДВ. ПРОБЕВ: Постигнахме спогодба."),
        ("reasons", "ПРЕДСЕДАТЕЛ: Представете я на съда."),
        ("ruling!", "О П Р Е Д Е Л И :"),
        ("ruling", "ОДОБРЯВА спогодбата, както следва:"),
        ("ruling", "Ответникът плаща 100 лв."),
        ("ruling", "ПРЕКРАТЯВА делото."),
        ("ruling", "Определението подлежи на обжалване."),
        ("reasons", "Заседанието приключи в 10 часа."),
        ("signatures", "СЪДИЯ:"),
        ("signatures", "СЕКРЕТАР:"),
    ]
    heading = (
        "ПРОТОКОЛ\nЛомският районен съд, в публично заседание, в състав:\nСъдия: А. Примерова\n"
    )
    assert outline(heading + "\n".join(line for _, line in record)) == record


def test_a_decision_on_one_line_is_divided_at_its_parts_and_its_items():
    found = [
        ("reasons", "Искът е по чл. 45 ЗЗД. Водим от горното, съдът"),
        ("ruling!", "РЕШИ:"),
        ("ruling", "1. Отменя чл. 5, ал. 2. и думите „срок. Отменя се“ в т. 3. Наредбата важи."),
        ("ruling", "2. Отхвърля жалбата на А. Пробев от 2020 г."),
        ("ruling", "Решението е окончателно."),
        ("signatures", "ПРЕДСЕДАТЕЛ: /п/ Ана Примерова"),
    ]
    text = " ".join([*HEADING.split(), *(words for _, words in found)])
    assert outline(text) == found
    assert [p.continues for p in read_structure(text).of_part("ruling")] == [0, 0, 0, 1]


def test_a_long_passage_is_divided_only_at_the_ends_of_sentences():
    sentence = "Според чл. 5, ал. 1, предл. Второ от Закона и проф. Пробев искът е допустим."
    document = read_structure(HEADING + " ".join([sentence] * 60))
    reasons = document.of_part("reasons")
    assert [p.continues for p in reasons] == [False] + [True] * 5
    assert all(document.words(p).startswith("Според") for p in reasons)


def test_wrapped_lines_are_one_paragraph():
    wrapped = [
        "Ищецът твърди, че ответникът му дължи сумата на основание чл.\n45 от\nЗакона.",
        "Съдът намира, че по делото е доказано всичко, което твърди ищецът\nИван Пробев.",
        "1. Първо:",
        "а) вредата;",
        "II. По същество",
        REASONS.strip() * 2,
    ]
    found = outline(HEADING + "\n".join(wrapped))
    assert [words for _, words in found] == wrapped
    assert [words for part, words in found if part == "reasons!"] == ["II. По същество"]


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        (
            f"{DECISION}СЪДИЯ:\n1 Така и практиката.\n2 Пак там.",
            ["1 Така и практиката.", "2 Пак там."],
        ),
        (f"{HEADING}Искът[1] е доказан.\n[1] Така и практиката.", ["[1] Така и практиката."]),
        (f"{DECISION}1 Брой телевизор се връща.", []),
        (f"{HEADING}[1] Искът е доказан.", []),
    ],
)
def test_footnotes_in_plain_text(text, notes):
    assert words(text, "note") == notes


def test_notes_that_a_reader_set_apart_come_last():
    document = read_structure(DECISION.strip(), ["1 Така и\nпрактиката.", " "])
    assert document.text == f"{DECISION}1 Така и практиката.\n"
    last = document.paragraphs[-1]
    assert (last.id, last.part, document.words(last)) == ("p10", "note", "1 Така и практиката.")
