import re

import pytest

from ecli_ld.errors import InputError
from ecli_ld.identifiers.celex import Celex, cjeu_case_uri

ELI = "http://data.europa.eu/eli/"
RESOURCE = "http://publications.europa.eu/resource/"


@pytest.mark.parametrize(
    ("number", "uri"),
    [
        ("32016R0679", ELI + "reg/2016/679/oj"),
        ("31993L0013", ELI + "dir/1993/13/oj"),
        ("32009D0093", ELI + "dec/2009/93/oj"),
        ("32008F0977", ELI + "dec_framw/2008/977/oj"),
        ("32003H0361", ELI + "reco/2003/361/oj"),
        ("12016E", ELI + "treaty/tfeu_2016/oj"),
        ("12016M", ELI + "treaty/teu_2016/oj"),
        ("12012P", ELI + "treaty/char_2012/oj"),
        ("12016E267", ELI + "treaty/tfeu_2016/art_267/oj"),
        ("12006E", RESOURCE + "celex/12006E%2FTXT"),
        ("62010CJ0618", RESOURCE + "celex/62010CJ0618"),
        ("32016R0679R(02)", RESOURCE + "celex/32016R0679R%2802%29"),
        ("02016R0679-20160504", RESOURCE + "celex/02016R0679-20160504"),
    ],
)
def test_number_prints_as_read_and_has_an_iri(number, uri):
    celex = Celex.parse(number)
    assert str(celex) == number
    assert celex.uri == uri
    assert celex.eli == (uri if uri.startswith(ELI) else None)


@pytest.mark.parametrize(
    ("text", "number"), [(" celex:32016r0679\n", "32016R0679"), ("12016E/TXT", "12016E")]
)
def test_other_spellings(text, number):
    assert Celex.parse(text) == Celex.parse(number)


@pytest.mark.parametrize(
    "text", ["", "2016/679", "32016R", "32016R679", "32016R/TXT", "32016Р0679"]
)
def test_malformed_number_is_refused(text):
    with pytest.raises(InputError, match="is not a CELEX number"):
        Celex.parse(text)


@pytest.mark.parametrize(
    ("number", "parts", "path"),
    [
        ("32016R0679", ("6", None, None), "reg/2016/679/art_6/oj"),
        ("32016R0679", ("6", "1", "а"), "reg/2016/679/art_6/par_1/pnt_a/oj"),
        ("32016R0679", ("6", "1", "в"), "reg/2016/679/art_6/par_1/pnt_c/oj"),
        ("32016R0679", ("4", None, "11"), "reg/2016/679/art_4/pnt_11/oj"),
        ("31993L0013", ("8б", None, None), "dir/1993/13/art_8b/oj"),
        ("12016E", ("267", None, None), "treaty/tfeu_2016/art_267/oj"),
        ("32016R0679", (None, None, None), None),
        ("32016R0679", ("§1", None, None), None),
        ("12005SA", ("5", None, None), None),
    ],
)
def test_provision_uri(number, parts, path):
    assert Celex.parse(number).provision_uri(*parts) == (path and ELI + path)


@pytest.mark.parametrize(
    ("case", "uri"),
    [
        ("C-618/10", RESOURCE + "case/C-618%2F10"),
        ("T-201/04", RESOURCE + "case/T-201%2F04"),
        ("C-6/64", None),
        ("4/2013", None),
    ],
)
def test_case_uri(case, uri):
    assert cjeu_case_uri(case) == uri


def test_elis_are_those_that_eur_lex_publishes(shared):
    page = (shared / "legislation/eli/eu-32016R0679.html").read_text("utf-8")
    published = set(re.findall(r"http://data\.europa\.eu/eli/[\w/]+", page))
    ours = {Celex.parse(n).eli for n in ("32016R0679", "31995L0046", "32003H0361", "12012P")}
    ours.add(Celex.parse("12012E").provision_uri("267", None, None))
    assert ours <= published
