"""Spans, which become anchors, and what holds for any text."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.citations import find_citations
from ecli_ld.citations.grammar.tokens import Tokens


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("По чл. 5, ал. 1 и 2, вр. чл. 7 ЗЗД се", ["чл. 5, ал. 1", "2", "чл. 7 ЗЗД"]),
        ("По ал. 1 – 3 на чл. 5 НК се", ["ал. 1", "ал. 1 – 3", "3 на чл. 5 НК"]),
        ("Ис\xad кът по ч л. 4 от Кон- ституцията е", ["ч л. 4 от Кон- ституцията"]),
        ("😀 почл.6 ЗЗД", ["чл.6 ЗЗД"]),
        ("Вж. решение № 1/2020 г. на ВКС, което", ["решение № 1/2020 г. на ВКС"]),
    ],
)
def test_spans_point_into_the_text_as_passed(text, pieces):
    assert [text[c.start : c.end] for c in find_citations(text)] == pieces


PIECES = """
    чл. ал. т. б. § пар. изр. алинея втората 1 2 78а 2020 93/13 12.03.2020 20192120104140 № / - , ;
    . ( ) „ “ и вр. от на по за с до г. сл. ЗЗД ГПК ЗИД ПЗР ЗДБРБ ДФЕС (отм.) Закона закон кодекс
    изменение същия с.з. Конституцията Наредба Правилника прилагане Регламент Директива ЕС Хартата
    Договора решение ТР ППВС Р заповед изпълнение парично гр.д. к.д. дело описа ВКС РС БРС Бургас
    София районен съд Върховния II т.о. C-618/10 EU:C:2022:97 ECLI РЕШЕНИЕ İ ² ٣ \xad \ufffe
    """
citation_like = st.lists(
    st.tuples(st.sampled_from(PIECES.split()), st.sampled_from([" ", " ", " ", "", "\n"])),
    max_size=25,
).map(lambda pairs: "".join(piece + gap for piece, gap in pairs))


@settings(max_examples=1000, derandomize=True, deadline=None)
@given(citation_like | st.text())
def test_any_text_gives_ordered_spans_within_it(text):
    citations = find_citations(text)
    assert all(0 <= c.start < c.end <= len(text) for c in citations)
    assert all(a.start <= b.start for a, b in pairwise(citations))
    assert citations == find_citations(text)


@pytest.mark.parametrize(
    "piece", ["ЗИД на ", "Закон за изменение на ", "ПЗР", "ЗИ", "9", "чл. 1 ("]
)
def test_repetition_exhausts_nothing(piece):
    text = f"чл. 45 ЗЗД. Вж. § 1 от {piece * 5000}"
    assert find_citations(text)[0].article == "45"


def test_only_odd_tokens_are_respelled():
    tokens = Tokens("ГПK–чл.5aB,„HK“ xЗЗД IV Kодекс")  # K, a, B, H and x are Latin
    expected = 'ГПК - чл . 5 а В , " НК " х ЗЗД IV Кодекс'
    assert tokens.cased[: tokens.count] == expected.split()
