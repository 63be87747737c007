"""From a decision's text to its links."""

import json

import pytest
from lxml import etree, html

from tests.kit import BASE, ECLI, Office, act, run, serving

ZZD, GPK = "/eli/bg/zakon/1950/zzd", "/eli/bg/kodeks/2007/gpk"
GDPR = "http://data.europa.eu/eli/reg/2016/679"
LEAD = "Съдът намери следното.\nСпоред "
CITES = f"{LEAD}решение № 2563 от 23.10.2014 г. по гр. д. № 48/2014 г. на Районен съд – Сандански."
LATER = "ECLI:BG:DC120:2015:20150100007.001"


def later(**changes):
    return act(court="DC120", date="2015-03-02", case_number="7/2015", case_year="", **changes)


@pytest.mark.both_stores
def test_a_provision_and_its_act(office):
    office.add(act(text=f"{LEAD}чл. 78а, ал. 1, т. 2 ГПК и чл. 6, § 1 от Регламент (ЕС) 2016/679."))
    assert office.references() == {
        *(GPK, f"{GPK}/art_78a/par_1/pnt_2"),
        *(f"{GDPR}/oj", f"{GDPR}/art_6/par_1/oj"),
    }
    query = f"SELECT ?l {{ <{ECLI}> eld:foundReference/eli:is_part_of+ ?a . ?a rdfs:label ?l }}"
    assert sorted(office.select(query.replace("<ECLI", "</ECLI"))) == [
        *[("Граждански процесуален кодекс",), ("Регламент 2016/679",)],
        *[("чл. 6 от Регламент 2016/679",), ("чл. 78а ГПК",), ("чл. 78а, ал. 1 ГПК",)],
    ]
    assert office.select(f"SELECT ?d {{ <{GPK}> eli:cited_by_case_law ?d }}") == [
        (f"{BASE}/{ECLI}",)
    ]


def test_the_decisions_date_picks_the_code(office):
    office.add(act(date="2001-05-05", case_year="2001", text=f"{LEAD}чл. 97 ГПК."))
    assert "/eli/bg/kodeks/1952/gpk/art_97" in office.references(office.eclis()[0])


def test_stated_references_are_told_from_found_ones(office, ecli_schema):
    stated = (
        f"32016R0679; чл. 45 ЗЗД; ECLI:EU:C:2022:97; {BASE}{GPK}/art_5; http://a.example/; нещо"
    )
    office.add(act(references=stated, text=f"{LEAD}чл. 52 ЗЗД и ECLI:NL:HR:2020:1."))
    assert office.record()["links"] == {
        "stated": [
            *(BASE + path for path in (GPK, f"{GPK}/art_5", ZZD, f"{ZZD}/art_45")),
            *("http://a.example/", f"{GDPR}/oj"),
            "https://e-justice.europa.eu/ecli/ECLI:EU:C:2022:97",
        ],
        "found": [BASE + ZZD, f"{BASE}{ZZD}/art_52"],
        "unresolved": ["ECLI:NL:HR:2020:1", "нещо"],
        "in_opinion": [],
    }
    document = etree.fromstring(office.run("show", ECLI, "--format", "xml").stdout_bytes)
    ecli_schema.assertValid(document)
    assert {(e.get("type"), e.text) for e in document.iter("{*}reference")} >= {
        *[("CELEX", "32016R0679"), ("ELI", f"{BASE}{ZZD}/art_52"), ("OTHER", "нещо")],
        *[("ECLI", "ECLI:EU:C:2022:97"), ("ECLI", "ECLI:NL:HR:2020:1")],
    }


def test_other_publishers_elis_are_targets_unchanged(office, shared):
    uris = [
        uri for path in (shared / "legislation/uris").iterdir() for uri in path.read_text().split()
    ]
    assert len(uris) == 2500
    rows = [act(act_number=str(n + 1), references=";".join(uris[n::10])) for n in range(10)]
    office.add(*rows)
    assert {iri for (iri,) in office.select("SELECT ?t { ?d eld:statedReference ?t }")} == set(uris)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("text", [CITES, f"{LEAD}{ECLI}."])
@pytest.mark.both_stores
def test_a_cited_decision_links_whichever_came_first(office, step, text):
    for row in [act(), later(text=text)][::step]:
        office.add(row)
    assert office.record(LATER)["links"] == {
        "stated": [],
        "found": [f"{BASE}/{ECLI}"],
        "unresolved": [],
        "in_opinion": [],
    }
    assert office.select(f"SELECT ?d {{ ?d dcterms:references </{ECLI}> }}") == [
        (f"{BASE}/{LATER}",)
    ]


@pytest.mark.parametrize(
    "other",
    [
        {"case_number": "49"},
        {"date": "2014-10-24"},
        {"court": "RC124"},
        {"act_kind": "Определение"},
    ],
)
def test_a_namesake_is_not_linked(office, other):
    office.add(act(**other), later(text=CITES))
    assert office.references(LATER) == set()
    assert office.record(LATER)["links"]["unresolved"] == [
        "Решение № 2563 от 23.10.2014 г. на Районен съд – Сандански по дело № 48/2014 г."
    ]


def test_a_decision_never_links_to_itself(office):
    office.add(act(text=f"{CITES} Вж. {ECLI}.", references=ECLI))
    assert office.record()["links"] == {
        "stated": [],
        "found": [],
        "unresolved": [],
        "in_opinion": [],
    }


@pytest.mark.both_stores
def test_a_new_text_takes_the_old_links_away(office):
    office.add(
        act(text=f"{LEAD}чл. 45 ЗЗД.", motives_file=office.file("m.txt", f"{LEAD}чл. 7 ГПК."))
    )
    office.add(act(text=f"{LEAD}чл. 52 ЗЗД."))
    assert office.references() == {ZZD, f"{ZZD}/art_52", GPK, f"{GPK}/art_7"}
    assert office.select(f"SELECT ?p {{ <{ZZD}> eli:has_part ?p }}") == [(f"{BASE}{ZZD}/art_52",)]
    assert office.run("check").exit_code == 0


def test_a_law_outside_the_register(tmp_path):
    title, eli = "Закон за лунните имоти", "/eli/bg/zakon/2010/zli"
    registered, ingested = Office(tmp_path / "a"), Office(tmp_path / "b")
    for office in (registered, ingested):
        office.folder.mkdir()
        office.add(act(text=f"{LEAD}чл. 5 от Закона за лунните имоти."), act(act_number="9999"))
        assert office.record()["links"]["unresolved"] == [title]

    registered.file("data/laws.csv", f"type,year,natural_id,title\nzakon,2010,zli,{title}")
    assert "run `ecli-ld relink`" in registered.add(act()).stderr
    assert registered.run("relink").stdout == "1 changed, 1 unchanged\n"
    assert registered.run("relink").stdout == "0 changed, 2 unchanged\n"
    ingested.add({"id_document": eli, "title": title})
    assert registered.references() == ingested.references() == {eli, f"{eli}/art_5"}


@pytest.mark.both_stores
def test_links_on_pages(office):
    text = f"{LEAD}<i>чл. 45, ал. 1 ЗЗД</i> и чл. 52\nЗЗД, Регламент (ЕС) 2016/679."
    rows = [act(act_number=str(n), text=text) for n in range(2563, 2593)]
    office.add(*rows, later(text=CITES))
    with serving(office.folder, "--data", office.data) as server:
        page = html.fromstring(server.get(f"/{ECLI}").content)
        body = page.find_class("text")[0]
        assert [p.text_content() for p in body.iter("p")] == text.split("\n")
        anchors = [a.get("href") for a in body.iter("a")]
        assert anchors[:2] == [f"{ZZD}/art_45/par_1", f"{ZZD}/art_52"]
        assert page.xpath("//*[@id='cited-by']//a/@href") == [f"/{LATER}"]
        assert set(server.graph(f"/{ECLI}", "text/html")) == set(server.graph(f"/{ECLI}"))

        for path in (*anchors, f"{ZZD}/art_45", ZZD):
            first = html.fromstring(server.get(path).content).get_element_by_id("cited-by")
            *listed, following = first.xpath(".//a/@href")
            second = html.fromstring(server.get(path.partition("?")[0] + following).content)
            listed += second.xpath("//*[@id='cited-by']//a/@href")
            assert sorted(listed) == [f"/{ecli}" for ecli in office.eclis()[1:]], path
        following = server.get(ZZD, "text/turtle").links["next"]["url"]
        assert server.get(following).text.count("ECLI:BG") == 5


def test_cite_needs_no_repository(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = f"{LEAD}чл. 45, ал. 1 ЗЗД и {ECLI}."
    law, decision = json.loads(run("cite", "-", "--format", "json", stdin=text).stdout)
    assert (law["title"], law["article"]) == ("Закон за задълженията и договорите", "45")
    assert (law["uri"], decision["uri"]) == (f"{BASE}{ZZD}/art_45/par_1", None)
    assert text[decision["start"] : decision["end"]] == ECLI
    assert not list(tmp_path.iterdir())


def test_cite_counts_the_characters_of_the_file(tmp_path):
    text = "Съдът\x07 намери, че и\u0306 се дължи.\r\n\r\nСпоред чл. 45 ЗЗД."
    (tmp_path / "a.txt").write_bytes(text.encode())
    [found] = json.loads(run("cite", tmp_path / "a.txt", "--format", "json").stdout)
    assert (tmp_path / "a.txt").read_text()[found["start"] :].startswith("чл. 45")
