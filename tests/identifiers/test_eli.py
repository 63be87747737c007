from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.errors import InputError
from ecli_ld.identifiers.celex import Celex
from ecli_ld.identifiers.eli import Eli, EliTemplate
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as, in_order, level, levels_of, number_of

ANNEX = (
    "/eli/{jurisdiction}/{agent}/{sub-agent}/{year}/{month}/{day}/{type}/{subtype}/{domain}/"
    "{natural identifier}/{level 1…}/{point in time}/{version}/{language}"
)
GPK = Eli(jurisdiction="bg", type="kodeks", year=2007, natural_identifier="gpk")


def test_every_component_of_the_annex():
    eli = Eli(
        jurisdiction="bg",
        agent="ms",
        sub_agent="mp",
        year=2017,
        month=3,
        day=6,
        type="naredba",
        subtype="popravka",
        domain="sad",
        natural_identifier="4",
        levels=("art_31", "par_1", "pnt_3", "let_a"),
        point_in_time=date(2020, 1, 2),
        version="consolidated",
        language="bul",
    )
    path = (
        "/eli/bg/ms/mp/2017/03/06/naredba/popravka/sad/4/art_31/par_1/pnt_3/let_a/20200102"
        "/consolidated/bul"
    )
    assert EliTemplate(ANNEX).expand(eli) == path
    assert EliTemplate(ANNEX).parse(path) == eli


@pytest.mark.parametrize(
    ("template", "path"),
    [
        (EliTemplate().text, "/eli/bg/kodeks/2007/gpk/art_78"),
        (ANNEX, "/eli/bg/2007/kodeks/gpk/art_78"),
        ("/eli/{type}/{year}-{natural_identifier}", "/eli/kodeks/2007-gpk/art_78"),
        ("/eli/{year}/{natural_identifier}{/level*}/dv", "/eli/2007/gpk/art_78/dv"),
    ],
)
def test_templates(template, path):
    compiled = EliTemplate(template)
    assert compiled.expand(GPK.at(("art_78",))) == path
    assert EliTemplate(compiled.text).text == compiled.text
    readings = [(e.natural_identifier, e.year, e.levels) for e in compiled.readings(path)]
    assert ("gpk", 2007, ("art_78",)) in readings


def test_a_shortened_path():
    assert EliTemplate().parse("/eli/bg/zakon") == Eli(jurisdiction="bg", type="zakon")
    with pytest.raises(InputError, match="does not follow"):
        EliTemplate().parse("/eli/bg/zakon/1950/zzd/20201399")


@pytest.mark.parametrize(
    ("template", "says"),
    [
        ("/law/{natural_identifier}", "start with /eli/"),
        ("/eli/{year}", "needs {natural_identifier}"),
        ("/eli/{yaer}/{natural_identifier}", "did you mean year"),
        ("/eli/{year}/{year}/{natural_identifier}", "twice"),
        ("/eli/{natural_identifier}/{year", "may hold"),
        ("/eli/{natural_identifier}{?year}", "not a component"),
    ],
)
def test_bad_templates(template, says):
    with pytest.raises(InputError) as caught:
        EliTemplate(template)
    assert says in str(caught.value)


@settings(derandomize=True)
@given(
    st.builds(
        Eli,
        jurisdiction=st.just("bg"),
        type=st.sampled_from(["zakon", "kodeks"]),
        year=st.integers(1879, 2100),
        natural_identifier=st.from_regex(r"[a-z0-9]{1,8}(-[a-z0-9]{1,4})?", fullmatch=True),
        levels=st.lists(st.sampled_from(["art_78a", "sec_1", "par_2"]), max_size=3).map(tuple),
        point_in_time=st.none() | st.dates(date(1900, 1, 1)),
        version=st.sampled_from([None, "original", "consolidated"]),
        language=st.sampled_from([None, "bul", "eng"]),
    )
)
def test_round_trip(eli):
    assert EliTemplate().parse(EliTemplate().expand(eli)) == eli


@settings(derandomize=True)
@given(st.text("/abz019_-.чa", max_size=40))
def test_any_path_is_read_or_refused(tail):
    for eli in EliTemplate().readings(f"/eli/{tail}"):
        assert EliTemplate().expand(eli) == f"/eli/{tail}"


def test_levels():
    assert levels_of("78а", "1", "2") == ("art_78a", "par_1", "pnt_2")
    assert cited_as(levels_of("§1", None, "3")) == "§ 1, т. 3"
    for letter in "абвгдежзийклмнопрстуфхцчшщъьюя":
        assert number_of(level("art", f"5{letter}1")) == f"5{letter}1"
    names = ["art_9", "art_78", "art_78a", "art_78b", "art_78v", "art_78g", "art_100", "sec_1"]
    assert sorted(set(names), key=in_order) == names


@pytest.mark.parametrize(
    ("celex", "label"),
    [
        ("32016R0679", "Регламент 2016/679"),
        ("32004R0261", "Регламент № 261/2004"),
        ("31993L0013", "Директива 93/13"),
        ("12016P", "Харта на основните права на ЕС"),
    ],
)
def test_an_eu_iri_names_its_act(celex, label):
    act = Celex.parse(celex)
    assert eu_source(act.uri)[:2] == (label, celex)
    provision = eu_source(act.provision_uri("6", "1"))
    assert provision.label == f"чл. 6, § 1 от {label}"
    assert provision.ancestors == (act.provision_uri("6"), act.uri)
