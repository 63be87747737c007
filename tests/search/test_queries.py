"""What the box and the filters find."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.kit import BASE
from tests.search.kit import FOREIGN, marked, site_of

ZZD = f"{BASE}/eli/bg/zakon/1950/zzd"
SECOND = "ECLI:BG:RC125:2014:20140100002.001"


@pytest.mark.parametrize(
    ("q", "numbers"),
    [
        ("ответници", "23"),
        ("ОТВЕТНИК вреда", "2"),
        ("ответник -вреди", "3"),
        ("вреди на ответника", "2"),
        ("давностен срок", "13"),
        ('"давностен срок"', "1"),
        ("„давностен срок“ искове", "1"),
        ('"давностен срок', "1"),
        ('срок -"давностен срок"', "3"),
        ("обезщетение", "4"),
        ("разкайва", "8"),
        ("несъществуващо", ""),
        (SECOND, "2"),
        (f"({SECOND.lower()}).", "2"),
        (f"{BASE}/{SECOND}/bul", "2"),
        (f'"{SECOND}" вреди', "2"),
        ("ECLI:EU:C:2012:349", "4"),
        ("2/2014", "2"),
        ("гр. д. № 0002 / 2014 г.", "2"),
        ("20141250100002", "2"),
        ("777/2001", "4"),
        ("Решение № 2 от 23.10.2014 г. по гр. д. № 2/2014 г.", "2"),
        ("чл. 45 ЗЗД", "235"),
        ("чл.45 ззд", "235"),
        ("член 45 от Закона за задълженията и договорите", "235"),
        ("чл. 45, ал. 1 ЗЗД", "2"),
        ("чл. 45 ЗЗД давностен", "3"),
        ("ответник -чл. 97 ГПК", "2"),
        ("чл. 45 ЗЗД във връзка с чл. 97 ГПК", "3"),
        ("чл. 44-46 ЗЗД", "235"),
        ("чл. 44 - 45 ЗЗД", "235"),
        ("чл. 44 до чл. 45 ЗЗД", "235"),
        ("чл. 20-51 ЗЗД", "235"),
        ("намери -ЗЗД", "1678"),
        ("намери -ззд", "1678"),
        ("намери -Директива 93/13/ЕИО", "123678"),
        ("намери -чл. 4 и 45 ЗЗД", "1678"),
        ("намери -чл. 4 ЗЗД, чл. 45 ЗЗД", "23"),
        ("ззд", "2345"),
        ("вреди,ответник", "2"),
        ("чл. 4 ЗЗД", "4"),
        ("чл. 97 ГПК", "13"),
        ("чл. 97 ГПК (отм.)", "1"),
        ("чл. 97 от ГПК от 2007 г.", "3"),
        ("чл. 97", "13"),
        ("ЗЗД", "2345"),
        ("закон за задълженията и договорите", "2345"),
        ("чл. 6 от Директива 93/13/ЕИО", "4"),
        ("осиновяване", "5"),
        ("диагноза", ""),
    ],
)
def test_the_box(site, q, numbers):
    assert sorted(site.numbers(q)) == list(numbers)


@pytest.mark.parametrize("q", ["чл. 20-60 ЗЗД", "чл. 20 – 52 ЗЗД", "чл. 20 до чл. 60 ЗЗД"])
def test_a_range_too_long_to_search_is_refused(site, q):
    answer = site.get(q=q)
    assert (answer.status_code, "shorter range" in answer.text) == (400, True)


@pytest.mark.parametrize(
    ("filters", "numbers"),
    [
        ({"court": "RC124"}, "3"),
        ({"court": "rc124,RC125", "year": "2016"}, "34"),
        ({"year": ["2005", "2019-2020"]}, "167"),
        ({"act_kind": "Определение"}, "4"),
        ({"act_kind": "prisada"}, "8"),
        ({"case_kind": "Търговско дело"}, "4"),
        ({"cites": ZZD, "year": "2016"}, "34"),
        ({"cites": "чл. 45, ал. 1 ЗЗД"}, "2"),
        ({"cites": "http://data.europa.eu/eli/dir/1993/13/oj"}, "4"),
        ({"cites": SECOND.lower()}, "3"),
    ],
)
def test_filters(site, filters, numbers):
    assert sorted(site.numbers(**filters)) == list(numbers)


def test_each_count_is_what_choosing_that_value_finds(site):
    filters = {"year": "2014,2016"}
    facets = site.search("намери", **filters)["facets"]
    assert [(c["value"], c["count"]) for c in facets["court"]] == [("RC125", 2), ("RC124", 1)]
    assert (facets["cites"][0]["value"], facets["cites"][0]["count"]) == (ZZD, 3)
    assert len(facets["year"]) == 6, "a facet is counted without its own filter"
    for facet, choices in facets.items():
        for choice in choices:
            narrowed = site.search("намери", **filters | {facet: choice["value"]})
            assert narrowed["total"] == choice["count"]


def test_successive_laws_can_be_told_apart(site):
    labels = {choice["label"] for choice in site.search("чл. 97 ГПК")["facets"]["cites"]}
    assert {f"Граждански процесуален кодекс ({year})" for year in (1952, 2007)} <= labels


def test_order_and_pages(site):
    assert site.numbers("кражба") == ["7", "8"]
    assert site.numbers("кражба", sort="newest") == ["8", "7"]
    assert site.numbers("чл. 45 ЗЗД") == ["5", "3", "2"]
    seen, page = [], site.search("намери", sort="oldest", size=3)
    while seen.extend(hit["act_number"] for hit in page["results"]) or page["next"]:
        page = site.client.get(page["next"]).json
    assert seen == list("1234678")
    assert site.numbers("намери", page=9) == []


@pytest.mark.parametrize(
    ("q", "marks"),
    [
        ("вреда ответници", ["Ответникът", "вредите"]),
        ('"давностен срок"', ["давностния срок"]),
        ("чл. 45, ал. 1 ЗЗД", ["чл.45, ал.1 ЗЗД"]),
        ("чл. 45 ЗЗД вреди", ["чл.45, ал.1 ЗЗД", "вредите"]),
        ("обезщетение", ["Обезщетението"]),
        ("разкайват", ["разкайва"]),
        ("uber", ["Über"]),
    ],
)
def test_snippets(site, q, marks):
    (hit,) = site.search(q)["results"]
    assert marked(hit) == marks
    assert len(hit["snippet"]["text"]) < 400


def test_a_private_decision_has_no_snippet(site):
    for q in ("осиновяване", "чл. 45 ЗЗД", ""):
        (hit,) = site.search(q, year="2018")["results"]
        assert hit["snippet"] is None
        assert "диагноза" not in site.get("text/html", q=q).text


def test_another_countrys_decision(site):
    for asked in ({"q": FOREIGN.upper()}, {"q": "grundrechte"}, {"court": "de-bverfg"}):
        found = site.search(**asked)
        assert [hit["ecli"] for hit in found["results"]] == [FOREIGN]
        assert f'href="/{FOREIGN}"' in site.get("text/html", **asked).text
    chosen = [choice["label"] for choice in found["facets"]["court"] if choice["selected"]]
    assert chosen == ["Bundesverfassungsgericht (DE)"]


_PIECES = 'чл. ал. § № 45 0 /2014 ЗЗД ГПК от (отм.) - " „ ECLI: EU:C: C-1/99 Решение КС д. \0 ѝ *'


@settings(max_examples=150, deadline=None)
@given(
    st.sampled_from(["q", "q", "q", "court", "year", "act_kind", "case_kind", "cites"]),
    st.lists(st.sampled_from([*_PIECES.split(), *"      "]) | st.text(max_size=4)).map("".join),
)
def test_nothing_typed_is_a_server_error(site, parameter, value):
    assert site.get(**{parameter: value}).status_code in (200, 400)


def test_the_command(library, site):
    result = library.run("search", "чл. 45 ЗЗД", "вреди", "--year", "2014")
    assert result.stdout.startswith(f"{SECOND}  Решение № 2 от 23.10.2014")
    assert ("чл.45, ал.1 ЗЗД вредите" in result.stdout, result.stderr) == (
        True,
        "1 of 1 decisions\n",
    )
    as_json = json.loads(library.run("search", "кражба", "--format", "json").stdout)
    assert as_json.items() <= site.search("кражба").items()
    as_csv = library.run("search", "кражба", "--format", "csv").stdout_bytes
    assert as_csv == site.get("text/csv", q="кражба").data
    assert "\x1b" not in library.run("search", "опасно").stdout
    refused = library.run("search", "--court", "РС Пловдиф")
    assert (refused.exit_code, "--court" in refused.stderr) == (2, True)


def test_a_citation_finds_what_the_links_say_in_real_decisions(corpus):
    with site_of(corpus) as real:
        for q, key in (
            ("чл. 4 от Конституцията", "/eli/bg/konstitutsiya/1991/krb/art_4"),
            ("чл. 146, т. 3 АПК", "/eli/bg/kodeks/2006/apk/art_146/pnt_3"),
        ):
            citing = real.collection.records.links.citing(key, None, 1000)
            found = real.search(q, size=100)
            assert found["total"] == len(citing) > 0
            assert all(marked(hit) for hit in found["results"])
