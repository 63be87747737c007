from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld import Ecli, InputError
from ecli_ld.identifiers.ecli import EcliError


def test_parts_and_spelling():
    ecli = Ecli.parse(" ECLI:DE:BVerfG:2024:rk20240407.2bvr105722\n")
    assert (ecli.country, ecli.court, ecli.year) == ("DE", "BVerfG", 2024)
    assert str(ecli) == "ECLI:DE:BVerfG:2024:rk20240407.2bvr105722"


def test_comparison_ignores_case():
    one, other = Ecli.parse("ecli:de:bverfg:2024:a1"), Ecli.parse("ECLI:DE:BVerfG:2024:A1")
    assert one == other
    assert len({one, other}) == 1
    assert one < Ecli.parse("ECLI:DE:BVERFG:2024:A2")
    assert one != "ECLI:DE:BVERFG:2024:A1"


def test_eu_courts_need_no_prefix():
    assert str(Ecli.parse("EU:C:2022:97")) == "ECLI:EU:C:2022:97"


@pytest.mark.parametrize(
    ("text", "part", "says"),
    [
        ("", "prefix", '"ECLI"'),
        ("NL:HR:2020:1", "prefix", '"ECLI"'),
        ("ЕCLI:NL:HR:2020:1", "prefix", "cyrillic capital letter ie"),
        ("ECLı:NL:HR:2020:1", "prefix", "dotless i"),
        ("ECLI:NLD:HR:2020:1", "country", "two Latin letters"),
        ("ECLI:NL::2020:1", "court", "missing"),
        ("ECLI:NL:1HR:2020:1", "court", "a letter first"),
        ("ECLI:NL:ABCDEFGH:2020:1", "court", "1 to 7"),
        ("ECLI:NL:HR", "year", "missing"),
        ("ECLI:NL:HR:20:1", "year", "four digits"),
        ("ECLI:NL:HR:２０２０:1", "year", "four digits"),
        ("ECLI:NL:HR:2020", "ordinal", "missing"),
        ("ECLI:NL:HR:2020:" + "1" * 26, "ordinal", "26 characters"),
        ("ECLI:NL:HR:2020:1\n2", "ordinal", r'not "\n"'),
        ("ECLI:NL:HR:2020:1:DOC", "ordinal", '":DOC" follows'),
        ("ECLI:NL:HR:2020:1”", "ordinal", 'without "”" it is ECLI:NL:HR:2020:1'),
    ],
)
def test_an_error_names_the_part(text, part, says):
    with pytest.raises(EcliError) as caught:
        Ecli.parse(text)
    assert caught.value.part == part
    assert part in str(caught.value)
    assert says in str(caught.value)


def test_a_malformed_one_cannot_be_built():
    with pytest.raises(InputError):
        Ecli("NL", "H R", 2020, "1")


@settings(derandomize=True, max_examples=300)
@given(st.text() | st.from_regex(r"ECLI(:[\w.]{0,8}){0,5}", fullmatch=True))
def test_any_text_parses_or_is_explained(text):
    try:
        assert Ecli.parse(text).key.endswith(text.strip().upper())
    except EcliError as error:
        assert error.part in str(error)


@settings(derandomize=True)
@given(
    st.from_regex(
        r"ECLI:(DE|EU|Nl):[A-Z][a-zA-Z0-9]{0,6}:20[0-9]{2}:[a-z0-9.]{1,25}", fullmatch=True
    )
)
def test_round_trip(text):
    assert str(Ecli.parse(text)) == text


def test_real_eclis_print_back_unchanged(shared):
    lines = (shared / "foreign/eclis.txt").read_text().split()
    assert len(lines) == 3236
    assert [str(Ecli.parse(line)) for line in lines] == lines


def test_real_malformed_strings_are_explained(shared):
    parts = []
    for line in (shared / "foreign/eclis-malformed.txt").read_text().splitlines():
        with pytest.raises(EcliError) as caught:
            Ecli.parse(line)
        parts.append(caught.value.part)
    assert Counter(parts) == {"country": 1, "court": 6, "year": 8, "ordinal": 13}
