"""Citations inside legislation are links: in the RDF from both ends, and on the pages."""

import sqlite3
from contextlib import closing

import pytest
from lxml import html
from rdflib import Graph, Namespace, URIRef

from tests.kit import BASE, HOSTILE, Office, act, run
from tests.search.kit import site_of

ELI = Namespace("http://data.europa.eu/eli/ontology#")
LAW = "/eli/bg/zakon/2018/dv901-zli"
COMETS = "/eli/bg/zakon/2015/dv900-zik"
ZZD, ZV = "/eli/bg/zakon/1950/zzd", "/eli/bg/zakon/1999/zv"
FIRST = "Обн. ДВ. бр.901 от 12 Януари 2018г."
SECOND = f"{FIRST}, изм. ДВ. бр.902 от 15 Януари 2021г."
TERMS = "cites cited_by based_on basis_for amends amended_by repeals repealed_by"


def law(note, cited):
    return (
        f"ЗАКОН ЗА ЛУННИТЕ ИМОТИ\n{note}\nЧл. 1. (1) Имотите са лунни.\n(2) Те се вписват.\n"
        f"Чл. 2. За имотите по чл. 1, ал. 1 - 2 {HOSTILE} се прилага {cited}.\n"
        "Чл. 3. Прилага се и чл. 2 от Закона за измислените комети.\nЗаключителни разпоредби\n"
        "§ 1. В Закона за водите (ДВ, бр. 67 от 1999 г.) чл. 7 се отменя.\n"
    )


def add(office, text):
    result = office.run("ingest", office.folder / office.file("law.txt", text))
    assert result.exit_code == 0, result.output


def links(graph):
    return {
        (str(s).removeprefix(BASE), term, str(o).removeprefix(BASE))
        for term in TERMS.split()
        for s, o in graph.subject_objects(ELI[term])
    }


def indexed(office):
    values = " ".join(f"eli:{term}" for term in TERMS.split())
    query = f"CONSTRUCT {{ ?s ?p ?o }} {{ VALUES ?p {{ {values} }} ?s ?p ?o }}"
    return links(Graph().parse(data=office.run("query", query).stdout, format="turtle"))


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    """Two versions, the later ingested first; an ordinance; and last, a law that they cite."""
    office = Office(tmp_path_factory.mktemp("laws"))
    office.add(act(text="Искът е по чл. 45 ЗЗД."))
    add(office, law(SECOND, "чл. 45 ЗЗД"))
    add(office, law(FIRST, "чл. 49 ЗЗД"))
    add(
        office,
        "НАРЕДБА ЗА ЛУННИЯ РЕГИСТЪР\nОбн. ДВ. бр.903 от 5 Май 2021г.\nЧл. 1. Води се регистър.\n"
        "Чл. 2. Той е публичен.\nЗаключителни разпоредби\n"
        "§ 1. Наредбата се издава на основание чл. 1, ал. 2 от Закона за лунните имоти.\n",
    )
    add(
        office,
        "ЗАКОН ЗА ИЗМИСЛЕНИТЕ КОМЕТИ\nОбн. ДВ. бр.900 от 5 Май 2015г.\n"
        "Чл. 1. Кометите са измислени.\nЧл. 2. Те имат опашки.\n",
    )
    return office


def test_each_link_is_stated_from_both_ends(held):
    found = indexed(held)
    (ordinance,) = {s for s, term, _ in found if term == "based_on"}
    forward = {
        (f"{LAW}/art_2", "cites", f"{LAW}/art_1/par_1"),
        (f"{LAW}/art_2", "cites", f"{LAW}/art_1/par_2"),
        (f"{LAW}/art_2", "cites", f"{ZZD}/art_45"),
        (f"{LAW}/art_3", "cites", f"{COMETS}/art_2"),
        (f"{LAW}/sec_1", "amends", ZV),
        (f"{LAW}/sec_1", "repeals", f"{ZV}/art_7"),
        (LAW, "cites", ZZD),
        (LAW, "cites", COMETS),
        (LAW, "amends", ZV),
        (f"{ordinance}/sec_1", "cites", f"{LAW}/art_1/par_2"),
        (ordinance, "based_on", f"{LAW}/art_1/par_2"),
        (ordinance, "based_on", LAW),
    }
    inverse = dict(zip(TERMS.split()[::2], TERMS.split()[1::2], strict=True))
    assert found == forward | {(o, inverse[term], s) for s, term, o in forward}
    assert links(held.graph(f"{ZV}/art_7")) == {(f"{ZV}/art_7", "repealed_by", f"{LAW}/sec_1")}


def test_the_dump_has_them_and_conforms(held):
    dump = held.folder / "dump.nt"
    assert held.run("export", "--output", dump).exit_code == 0
    assert links(Graph().parse(dump)) == indexed(held)
    assert run("validate", dump).exit_code == 0


def test_they_are_not_citations_by_decisions(held):
    rows = held.select("SELECT ?s { ?s eli:cited_by_case_law ?d }")
    assert {iri.removeprefix(BASE) for (iri,) in rows} == {ZZD, f"{ZZD}/art_45"}
    with site_of(held) as site:
        for path, count in ((f"{ZZD}/art_45", "1"), (f"{LAW}/art_1", "0"), (ZV, "0")):
            assert page(site, path).xpath("//dd/a[@href='#cited-by']/text()") == [count]


def page(site, path):
    response = site.client.get(path, headers={"Accept": "text/html"})
    assert response.status_code == 200
    return html.fromstring(response.text)


def links_in_words(site, path):
    (text,) = page(site, path).xpath("//div[@class='text']")
    assert HOSTILE in text.text_content()
    return [(a.text, a.get("href")) for a in text.xpath(".//a[@title]")]


def test_the_words_of_each_version_carry_its_links(held):
    with site_of(held) as site:
        assert links_in_words(site, f"{LAW}/art_2") == [
            ("чл. 1, ал. 1", f"{LAW}/art_1/par_1"),
            ("2", f"{LAW}/art_1/par_2"),
            ("чл. 45 ЗЗД", f"{ZZD}/art_45"),
        ]
        assert links_in_words(site, f"{LAW}/art_2/original")[1:] == [
            ("2", f"{LAW}/art_1/par_2/original"),
            ("чл. 49 ЗЗД", f"{ZZD}/art_49"),
        ]


def test_a_page_says_which_provisions_cite_it(held):
    with site_of(held) as site:
        listed = page(site, f"{LAW}/art_1").xpath("//*[@id='in-legislation']/following::dl[1]/*")
        cited = page(site, f"{ZZD}/art_45").xpath("//a[@property='eli:cited_by']/@resource")
    assert [item.text_content() for item in listed] == [
        "Основание за",
        "Наредба за лунния регистър (→ ал. 2)",
        "Цитиран от",
        "чл. 2 от Закон за лунните имоти (→ ал. 1; ал. 2) · "
        "§ 1 от Наредба за лунния регистър (→ ал. 2)",
    ]
    assert cited == [f"{BASE}{LAW}/art_2"]


@pytest.mark.both_stores
def test_links_follow_a_replaced_text(office):
    office.add(act(text="Искът е по чл. 45 ЗЗД."))
    add(office, law(FIRST, "чл. 45 и 49 ЗЗД, както и ЗДвП"))
    office.add(act(text="Искът е по чл. 50 ЗЗД."))
    assert (URIRef(f"{BASE}{ZZD}/art_45"), ELI.is_part_of, None) in office.graph(f"{ZZD}/art_45")
    # Reading our own descriptions back must not make stated links of the found ones.
    shown = "".join(office.run("show", key).stdout for key in (LAW, "/eli/bg/zakon/1999/zdvp"))
    assert office.run("ingest", office.folder / office.file("own.ttl", shown)).exit_code == 0
    add(office, law(FIRST, "чл. 52 ЗЗД"))
    assert {s for s, _, _ in indexed(office) if s.startswith(ZZD)} == {f"{ZZD}/art_52", ZZD}
    assert not links(office.graph("/eli/bg/zakon/1999/zdvp"))
    parts = office.graph(ZZD).objects(None, ELI.has_part)
    assert {part.rpartition("/")[2] for part in parts} == {"art_50", "art_52"}
    assert office.run("check").exit_code == 0


def test_relink_finds_them_in_a_store_that_has_none(held, tmp_path):
    office = Office(tmp_path)
    office.data.mkdir()
    with (
        closing(sqlite3.connect(held.data / "records.sqlite")) as source,
        closing(sqlite3.connect(office.data / "records.sqlite", isolation_level=None)) as copy,
    ):
        source.backup(copy)
        for table in ("cross_references", "linked_words", "awaited_by_acts"):
            copy.execute(f"DELETE FROM {table}")
    assert not links(office.graph(LAW))
    assert office.run("relink").exit_code == 0
    assert indexed(office) == indexed(held)
