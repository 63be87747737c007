import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ecli_ld.bulgaria.words import starts_of, stem, stemmed, stems
from ecli_ld.readers.structure.hyphens import unbroken

# The forms on a line are of one word, and no two lines are.
WORDS = """
    ответник ответника ответникът ответници ответниците Ответник ОТВЕТНИКЪТ
    ищец ищеца ищецът ищци ищците
    иск иска искът искове исковете
    съд съда съдът съдилища съдилищата
    съдия съдията съдии съдиите
    съдебен съдебна съдебното съдебния съдебният съдебните
    давност давността
    заповед заповедта заповеди заповедите
    вещ вещта вещи вещите
    заплата заплатата заплати заплатите
    имот имота имотът имоти имотите
    име името имена
    акт акта актът актове актовете
    решение решението решения решенията
    данък данъка данъкът данъци данъците
    граница границата граници границите
    министър министъра министърът министри
    промяна промяната промени промените
    траен трайна трайните
    случай случая случаят случаи случаите
    дело делото дела делата
    дял дялове
    дете детето деца децата
    съпруг съпругът съпрузите
    обжалва обжалват обжалван обжалваното обжалвал обжалване
    предвижда предвиждат предвиждащ предвиждането
    определение определението определения
    определен определена
    гражданин гражданите
    степен степента степени
    защита защитата
    защото
    приет приета
    при
    гора горите
    горе
    78а
    78
    Über uber
""".strip().splitlines()


@pytest.mark.parametrize("line", WORDS, ids=lambda line: line.split()[0])
def test_the_forms_of_a_word_share_a_stem_and_can_be_highlighted(line):
    forms = line.split()
    assert {stem(form) for form in forms} == {stem(forms[0])}
    assert all(starts_of([stem(forms[0])]).match(form) for form in forms)


def test_other_words_have_other_stems():
    assert len({stem(line.split()[0]) for line in WORDS}) == len(WORDS)


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        ("обезще-\nтение", "обезщетение"),
        ("админис\xad тративен", "административен"),
        ("по-\nголям", "по голям"),
        ("дoгoвop", "договор"),  # with Latin letters in it
        ("чл.45,ал.1", "чл 45 ал 1"),
    ],
)
def test_what_printing_and_typing_do_to_words(printed, meant):
    assert stems(unbroken(printed)) == stems(meant)


@given(st.text())
def test_a_stem_is_one_term_of_the_index(text):
    assert all(found.split() == [found] for found in stems(text))


PIECES = [*"аеинК5a_.,- \n\xa0\xad\ufffe\x1c", "по", "най", "дело", "-\n", "ѝ", "\u0301"]


@example("_по-\nдобре")
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_a_text_is_indexed_under_the_stems_that_a_query_has(text):
    assert stemmed(text) == " ".join(stems(text))
