"""Legislation going in, and answering under its ELIs."""

import json

import pyshacl
import pytest
from lxml import html
from rdflib import RDF, RDFS, SH, Graph, Literal, Namespace, URIRef

from tests.kit import BASE, HOSTILE, Office, act, pdf, serving

ELI = Namespace("http://data.europa.eu/eli/ontology#")
LAW, ZZD = "/eli/bg/zakon/2010/zli", "/eli/bg/zakon/1950/zzd"
DIRECTIVE = "http://data.europa.eu/eli/dir/1993/13/oj"
OLD_NAMES = {
    "id_document": LAW,
    "id_local": "ЗЛИ-1",
    "type_document": "Закон",
    "relevant_for": "BG",
    "agent_document": "Народно събрание",
    "Service": "Министерство на Луната",
    "is_about": "5181; лунни имоти",
    "date_document": "2010-01-05",
    "date_publication": "15.01.2010 г.",
    "date_entry-in-force": "2010-02-01; 2011-01-01",
    "date_no-longer-in force": "unspecified",
    "Status": "in force",
    "related_to": "https://example.org/bill",
    "changed_by": "/eli/bg/zakon/2030/zid",
    "based_on": "/eli/bg/konstitutsiya/1991/krb/art_18",
    "basis_for": "/eli/bg/naredba/2010/1",
    "Cites": ZZD,
    "Transposes": "31993L0013",
    "language_expression": "bg",
    "title_expression": "Закон за лунните имоти",
    "short_title_expression": "ЗЛИ",
    "title_alternative": HOSTILE,
    "published_in": "ДВ, бр. 4 от 2010 г.",
    "Description": "Урежда имотите.",
    "link_manifestation": "law.pdf; https://example.org/law.html",
    "Publisher": "Държавен вестник",
}


def akoma_ntoso(day, words, uri="/akn/bg/act/2010/zli", title="Закон за лунните имоти"):
    return f"""<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act><meta>
    <identification><FRBRWork><FRBRuri value="{uri}"/></FRBRWork>
      <FRBRExpression><FRBRdate date="{day}"/><FRBRlanguage language="bul"/></FRBRExpression>
    </identification><publication date="{day}" number="4" showAs="ДВ"/></meta>
    <preface><p><docTitle>{title}</docTitle></p></preface><body>
    <chapter><num>Глава първа</num><heading>Общи правила</heading>
      <article eId="art_99"><num>Чл. 1а.</num><heading>Предмет</heading>
        <paragraph><num>(1)</num><intro><p>{words} <i>са</i>:</p></intro>
          <point><num>1.</num><content><p>кратери &lt;b&gt;;</p></content></point></paragraph>
      </article></chapter>
    <hcontainer><num>§ 2.</num><content><p>Влиза в сила.</p></content></hcontainer>
    <hcontainer><num>§ 1.</num><content><p>От изменящ закон.</p></content></hcontainer>
    </body></act></akomaNtoso>"""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("library"))
    office.file("law.pdf", pdf("Law"))
    english = {"id_document": LAW, "language_expression": "en", "title_expression": "Moon Act"}
    assert office.add(OLD_NAMES, english).stdout.startswith("1 added")
    for day, words in (
        ("2010-01-15", "Първите"),
        ("2015-06-01", "Вторите"),
        ("2020-01-01", "Новите"),
    ):
        path = office.folder / office.file(f"{day}.xml", akoma_ntoso(day, words))
        assert office.run("ingest", path).exit_code == 0
    office.add(act(text="Съдът намери следното.\nСпоред чл. 1а, ал. 1 от Закона за лунните имоти."))
    return office


@pytest.fixture(scope="module")
def site(library):
    with serving(library.folder, "--data", library.data) as server:
        yield server


def test_every_field_of_the_annex_under_todays_term(library):
    graph = library.graph(LAW)

    def said(path, term):
        values = graph.objects(URIRef(BASE + path), ELI[term])
        return {str(graph.value(v, RDFS.label) or v).removeprefix(BASE) for v in values}

    for term, values in {
        "id_local": {"ЗЛИ-1"},
        "type_document": {"/concept/legislation-type/zakon"},
        "uri_schema": {"/eli#template"},
        "relevant_for": {"http://publications.europa.eu/resource/authority/country/BGR"},
        "passed_by": {"Народно събрание"},
        "responsibility_of": {"Министерство на Луната"},
        "is_about": {"http://eurovoc.europa.eu/5181", "лунни имоти"},
        "date_document": {"2010-01-05"},
        "date_publication": {"2010-01-15"},
        "first_date_entry_in_force": {"2010-02-01"},
        "date_applicability": {"2011-01-01"},
        "date_no_longer_in_force": set(),
        "in_force": {str(ELI["InForce-inForce"])},
        "transposes": {DIRECTIVE},
        "consolidated_by": {f"{LAW}/20150601/consolidated", f"{LAW}/20200101/consolidated"},
        "is_realized_by": {f"{LAW}/bul", f"{LAW}/eng"},
    }.items():
        assert said(LAW, term) == values, term
    assert (URIRef(f"{BASE}{LAW}/eng"), ELI.title, Literal("Moon Act", lang="en")) in graph
    assert said(f"{LAW}/bul", "title_alternative") == {HOSTILE}
    assert said(f"{LAW}/bul/pdf", "published_in") == {"ДВ, бр. 4 от 2010 г."}
    assert said(f"{LAW}/bul/html", "is_exemplified_by") == {"https://example.org/law.html"}


@pytest.mark.parametrize(
    ("other", "term"),
    [
        (DIRECTIVE, "transposed_by"),
        ("/eli/bg/zakon/2030/zid", "changes"),
        ("/eli/bg/konstitutsiya/1991/krb/art_18", "basis_for"),
        ("/eli/bg/naredba/2010/1", "based_on"),
        (ZZD, "cited_by"),
    ],
)
def test_relations_stand_on_both_sides(library, other, term):
    assert library.select(f"SELECT ?a {{ <{other}> eli:{term} ?a }}") == [(BASE + LAW,)]
    assert (None, ELI[term], URIRef(BASE + LAW)) in library.graph(other)


def test_every_iri_of_legislation_dereferences(site):
    rows = site.select(
        "SELECT DISTINCT ?x { { ?x ?p ?o } UNION { ?s ?p ?x } "
        "FILTER(isIRI(?x) && REGEX(STR(?x), '/eli/bg/.*(zli|zid|naredba|krb)')) }"
    )
    views = [f"{LAW}/original", f"{LAW}/art_1a/bul", f"{LAW}/art_1a/20150601/consolidated/bul"]
    assert len(rows) > 20
    for iri in [iri for (iri,) in rows] + [site.url + path for path in (*views, "/eli/bg/zakon")]:
        if iri.endswith("/content"):
            assert site.get(iri).headers["Content-Security-Policy"].count("default-src 'none'")
            continue
        graph = site.graph(iri)
        assert (URIRef(iri), None, None) in graph, iri
        for language in ("bg", "en"):
            page = f"{iri.partition('#')[0]}/metadata.html?lang={language}"
            assert set(site.graph(page, None)) == set(graph), iri
    assert site.get(f"{LAW}/bul/pdf").content == pdf("Law")


@pytest.mark.parametrize(
    ("asked", "version", "words"),
    [
        ("", "", "Новите"),
        ("/20120101", "/original?on=2012-01-01", "Първите"),
        ("/20150601", "/20150601/consolidated", "Вторите"),
        ("/2019-12-31/bul", "/20150601/consolidated/bul?on=2019-12-31", "Вторите"),
        ("/20250101", "/20200101/consolidated?on=2025-01-01", "Новите"),
        ("/consolidated", "/20200101/consolidated", "Новите"),
    ],
)
def test_a_point_in_time_leads_to_the_version_then_in_force(site, asked, version, words):
    response = site.get(f"{LAW}/art_1a{asked}", allow_redirects=True)
    assert response.url == f"{site.url}{LAW}/art_1a{version}"
    text = " ".join(html.fromstring(response.content).find_class("text")[0].text_content().split())
    assert text == f"Чл. 1а. Предмет (1) {words} са: 1. кратери <b>;"
    assert "ECLI:BG:RC125" in response.text


@pytest.mark.parametrize(
    "path", [f"{LAW}/20100120", f"{LAW}/art_99", f"{LAW}/sec_1", f"{LAW}/deu", "/eli/bg/zakon/1700"]
)
def test_what_is_not_held(site, path):
    assert site.get(path).status_code == 404


def test_a_cyrillic_letter_has_one_spelling(site):
    response = site.get(f"{LAW.upper().replace('ELI', 'eli')}/art_1а/")
    assert (response.status_code, response.headers["Location"]) == (301, f"{site.url}{LAW}/art_1a")


def test_a_shortened_eli_lists_what_is_under_it(site):
    listed = set(site.graph("/eli/bg/zakon/2010").objects(None, RDFS.seeAlso))
    assert URIRef(site.url + LAW) in listed
    assert all("/eli/bg/zakon/2010/" in iri and "consolidated" not in iri for iri in listed)
    assert "next" in site.get("/eli/bg", "text/turtle").links


def test_the_coordinators_pages(library):
    with serving(library.folder, "--data", library.data, "--contact", HOSTILE) as server:
        for path, says in (("/ecli", "RC533"), ("/eli", "{/level*}")):
            text = html.fromstring(server.get(path).content).text_content()
            assert says in text
            assert HOSTILE in text
            assert set(server.graph(path, "text/html")) == set(server.graph(path))


def test_the_index_agrees(library):
    assert library.run("check").exit_code == 0


def test_json_and_todays_names_give_what_a_table_gives(office):
    row = {"type": "naredba", "natural_identifier": "7", "date_publication": "2012-03-04"}
    office.add(row | {"title": "Наредба"}, row | {"language": "en", "title": "Ordinance"})
    nested = {"expressions": [{"title": "Наредба"}, {"language": "eng", "title": "Ordinance"}]}
    shown = json.loads(office.run("show", "/eli/bg/naredba/2012/7", "--format", "json").stdout)
    for data in ([row | nested], row | {"title": {"bg": "Наредба", "en": "Ordinance"}}, shown):
        result = office.run("ingest", office.folder / office.file("a.json", json.dumps(data)))
        assert result.stdout == "0 added, 0 updated, 1 unchanged, 0 refused\n", result.stderr


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ([{"id_document": LAW, "title": ""}], "title: An act must have exactly one title"),
        ([{"id_document": LAW, "title": t} for t in "АБ"], "exactly one title"),
        ([{"id_document": LAW, "title": "А", "date_document": "2010-01-01;2010-01-02"}], "at most"),
        ([{"id_document": LAW, "title": "А", "Status": "може би"}], "in_force: "),
        ([{"id_document": LAW, "title": "А", "cites": "онзи закон"}], "must be an ELI"),
        ([{"id_document": LAW, "title": "А", "version": "consolidated"}], "needs its day"),
        ([{"id_document": LAW, "title": "А", "file": "../x.pdf"}], "outside the table's folder"),
        ([{"id_document": LAW, "title": "А", "file": "http://[x"}], "not a valid web address"),
        ([{"id_document": LAW, "title": "А", "cites": "/foo"}], "nothing on this site"),
        ([{"id_document": f"{LAW}/art_1", "title": "А"}], "names a provision"),
        ([{"type": "zakon", "natural_identifier": "x", "title": "А"}], "year: it is empty"),
        ([{"type": "zakon", "year": "2010", "natural_identifier": "зли"}], "Latin letters"),
    ],
)
def test_refused_acts(office, rows, says):
    result = office.ingest(*rows)
    assert (result.exit_code, "acts.csv row 2" in result.stderr) == (1, True)
    assert says in result.stderr
    assert LAW not in office.run("list", "--legislation").stdout


@pytest.mark.both_stores
def test_a_text_gets_the_registers_eli(office):
    title = "ЗАКОН ЗА ЗАДЪЛЖЕНИЯТА И ДОГОВОРИТЕ"
    office.file("a.xml", akoma_ntoso("1950-11-22", "Те", "/akn/bg/act/1950/dv-275-50-1", title))
    assert f"{BASE}{ZZD} (added)" in office.run("ingest", office.folder / "a.xml", "-v").stdout
    assert "1 unchanged" in office.run("ingest", office.folder / "a.xml").stdout
    assert list(office.graph(ZZD).objects(None, ELI.title)) == [
        Literal("Закон за задълженията и договорите", lang="bg")
    ]


@pytest.mark.both_stores
def test_the_publishers_own_template(office):
    template = ("--eli-template", "/eli/{jurisdiction}/{year}/{month}/{type}/{natural identifier}")
    office.add(act(text="Съдът намери следното.\nСпоред чл. 78 ГПК."), flags=template)
    assert "/eli/bg/2007/07/kodeks/gpk/art_78" in office.references()
    assert (None, ELI.number, Literal("78")) in office.graph("/eli/bg/2007/07/kodeks/gpk/art_78")
    assert office.run("check").exit_code == 0
    other = office.ingest(
        act(), flags=("--eli-template", "/eli/{year}/{type}/{natural_identifier}")
    )
    assert (other.exit_code, "permanent" in other.stderr) == (2, True)


def test_other_publishers_metadata(office, shared):
    result = office.run("ingest", shared / "legislation/eli")
    assert result.stdout == "13 added, 0 updated, 0 unchanged, 1 refused\n"
    assert 'mt-eli_cap_586_eng.html: it holds no ELI data: its prefix "eli"' in result.stderr
    assert "fr-sample-legifrance.ttl: warning: " in result.stderr
    gdpr = "http://data.europa.eu/eli/reg/2016/679/oj"
    assert len(set(office.graph(gdpr).objects(None, ELI.title))) == 24
    assert "13 unchanged" in office.run("ingest", shared / "legislation/eli").stdout

    source = Graph().parse(shared / "legislation/eli/eu-dir-1980-181.ttl")
    office.file("same.rdf", source.serialize(format="xml"))
    assert "1 unchanged" in office.run("ingest", office.folder / "same.rdf").stdout
    assert office.run("check").exit_code == 0
    with serving(office.folder, "--data", office.data) as server:
        for iri in office.run("list", "--legislation").stdout.split():
            if not iri.startswith(BASE):
                asked = {"path": "/resource", "params": {"uri": iri}}
                assert set(server.graph(accept="text/html", **asked)) == set(server.graph(**asked))


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.ttl", "<a:a> <a:b> <a:c> .", "holds no ELI data"),
        ("a.ttl", "<a:a> <a:b", "not valid Turtle"),
        ("a.jsonld", '{"@context": "http://127.0.0.1:1/c", "@id": "a:a"}', "ever fetched"),
    ],
)
def test_files_with_no_eli_data(office, name, content, says):
    result = office.run("ingest", office.folder / office.file(name, content))
    assert (result.exit_code, says in result.stderr) == (1, True)


def test_our_graphs_satisfy_the_eli_validator(shared, library, corpus):
    shapes = Graph().parse(shared / "spec/eli-1.2-shapes.ttl")
    ontology = Graph().parse(shared / "spec/eli_v1.5.owl", format="xml")
    gpk = "/eli/bg/kodeks/2007/gpk"
    graphs = [library.graph(LAW + tail) for tail in ("", "/20150601", "/art_1a/original/bul")]
    graphs += [corpus.graph(gpk + tail) for tail in ("", "/consolidated", "/art_78/par_1")]
    for graph in graphs:
        assert (None, RDF.type, ELI.LegalResource) in graph
        report = pyshacl.validate(graph, shacl_graph=shapes)[1]
        assert (None, SH.resultSeverity, SH.Violation) not in report, report.serialize()
    used = "SELECT DISTINCT ?t { { ?s ?t ?o } UNION { ?s ?p ?t } "
    used += f"FILTER STRSTARTS(STR(?t), '{ELI}') }}"
    for (term,) in library.select(used) + corpus.select(used):
        assert (URIRef(term), None, None) in ontology, term


def test_an_article_of_the_code_with_the_real_decisions(corpus):
    path = "/eli/bg/kodeks/2007/gpk/art_78"
    citing = corpus.select(
        f"SELECT DISTINCT ?d {{ ?d dcterms:references/eli:is_part_of* <{path}> }}"
    )
    assert len(citing) > 10
    with serving(corpus.folder, "--data", corpus.data) as server:
        page = html.fromstring(server.get(path).content)
    assert "Присъждане на разноски" in page.find_class("text")[0].text_content()
    section = page.get_element_by_id("cited-by")
    assert section.find_class("count")[0].text == str(len(citing))
    assert {BASE + url for url in section.xpath(".//li/a/@href")} <= {iri for (iri,) in citing}


ORDINANCE = {"type": "naredba", "year": "2020", "natural_identifier": "1", "title": "Наредба"}


def test_two_ordinances_do_not_share_an_eli(office):
    first = office.add(ORDINANCE | {"agent": "mz", "date_publication": "2020-01-10"})
    assert "template has no agent" in first.stderr
    other = ORDINANCE | {"agent": "mvr", "title": "Друга", "date_publication": "2020-05-10"}
    assert "another title and date" in office.ingest(other).stderr
    assert "1 updated" in office.add(other, flags=["--correct"]).stdout


@pytest.mark.both_stores
def test_later_rows_keep_what_they_do_not_speak_of(office):
    office.file("a.pdf", pdf("Text"))
    changed = "/eli/bg/kodeks/2007/GPK/art_78а/"
    office.add(ORDINANCE | {"date_publication": "2020-01-10", "file": "a.pdf", "changes": changed})
    office.add(ORDINANCE | {"language": "en", "title": "Ordinance", "date_publication": ""})
    office.add(ORDINANCE | {"format": "pdf", "publisher": "ДВ"})
    graph = office.graph("/eli/bg/naredba/2020/1")
    assert (None, ELI.date_publication, None) in graph
    assert (None, ELI.changes, URIRef(f"{BASE}/eli/bg/kodeks/2007/gpk/art_78a")) in graph
    with serving(office.folder, "--data", office.data) as server:
        assert server.get(
            graph.value(predicate=ELI.publisher, object=Literal("ДВ"))[len(BASE) :]
        ).content == pdf("Text")


@pytest.mark.parametrize(
    ("template", "path"),
    [
        ("/eli/{year}/{month}/{day}/{type}/{natural_identifier}", "/eli/2010/01/15/zakon/z-1"),
        ("/eli/{type}-{year}-{natural_identifier}", "/eli/zakon-2010-z-1"),
    ],
)
def test_versions_and_links_under_other_templates(office, template, path):
    row = {"type": "zakon", "year": "2010", "natural_identifier": "z-1"}
    row |= {"title": "Закон за лунните имоти", "date_publication": "2010-01-15"}
    office.add(row, row | {"point_in_time": "2020-01-01"}, flags=["--eli-template", template])
    office.add(act(text="Съдът намери следното.\nСпоред чл. 5 от Закона за лунните имоти."))
    assert office.references() == {path, f"{path}/art_5"}
    assert (None, ELI.has_member, URIRef(f"{BASE}{path}/20200101/consolidated")) in office.graph(
        path
    )
