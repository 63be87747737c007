import csv
import gzip
import io
from datetime import date

import pytest
from lxml import etree
from pyarrow import parquet
from rdflib import DCAT, DCTERMS, VOID, Graph, URIRef

from ecli_ld.formats import dumps
from tests.kit import BASE, ECLI, Office, act, serving

FORMULA = '=HYPERLINK("http://a.example","x")'


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("export"))
    text = "Съдът намери следното.\nСпоред чл. 45, ал. 1 ЗЗД."
    office.add(
        act(title=FORMULA, judges="А; Б", text=text, references="32016R0679"),
        act(act_number="9998", text=text, access_rights="private"),
        act(act_number="9999"),
    )
    office.run("withdraw", ECLI[:-1] + "3")
    return office


def test_the_dump_is_the_graph_that_sparql_sees(held, tmp_path, monkeypatch):
    monkeypatch.setattr(dumps, "_PIECE", 1000)
    seen = Graph().parse(data=held.run("query", "CONSTRUCT WHERE { ?s ?p ?o }").stdout)
    assert set(Graph().parse(data=held.run("export").stdout)) == set(seen)
    assert len(held.run("export").stdout.splitlines()) == len(seen)
    assert held.run("export", "-o", tmp_path / "all.ttl.gz").exit_code == 0
    turtle = gzip.decompress((tmp_path / "all.ttl.gz").read_bytes())
    assert turtle.count(b"@prefix dcterms:") == 1
    assert set(Graph().parse(data=turtle)) == set(seen)


def test_ecli_xml(held, tmp_path, ecli_schema, sitemap_schemas):
    root = etree.fromstring(held.run("export", "--format", "xml").stdout_bytes)
    sitemap_schemas["urlset"].assertValid(root)
    assert len(root) == 2
    held.run("export", "--format", "xml", "-o", tmp_path)
    assert [ecli_schema.validate(etree.parse(path)) for path in tmp_path.iterdir()] == [True, True]


def test_csv_is_safe_in_a_spreadsheet_and_goes_in_again(held, office):
    held.run("export", "-o", office.folder / "all.csv")
    first, _ = csv.DictReader(io.StringIO((office.folder / "all.csv").read_text("utf-8-sig")))
    assert (first["title"], first["judges"]) == (f"'{FORMULA}", "А; Б")
    assert office.run("ingest", office.folder / "all.csv").exit_code == 0
    assert (office.eclis(), office.record()["title"]) == (held.eclis(), FORMULA)


def test_parquet(held, tmp_path):
    for table in ("decisions", "citations"):
        held.run("export", "--table", table, "-o", tmp_path / f"{table}.parquet")
    first = parquet.read_table(tmp_path / "decisions.parquet").to_pylist()[0]
    assert (first["date"], first["case_year"], first["title"]) == (
        date(2014, 10, 23),
        2014,
        FORMULA,
    )
    rows = parquet.read_table(tmp_path / "citations.parquet").to_pylist()
    assert [(r["origin"], r["target"], r["article"]) for r in rows if r["ecli"] == ECLI] == [
        ("stated", "http://data.europa.eu/eli/reg/2016/679/oj", None),
        ("found", f"{BASE}/eli/bg/zakon/1950/zzd/art_45/par_1", "45"),
    ]


def test_the_description_has_true_counts(held):
    licence = "https://creativecommons.org/publicdomain/zero/1.0/"
    with serving(held.folder, "--data", held.data, "--licence", licence) as server:
        held.add(act(judges="В"))
        graph, dataset = server.graph("/.well-known/void"), URIRef(f"{server.url}/dataset")
        assert set(server.graph("/dataset", "text/html")) == set(graph)
        [(count,)] = server.select("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
        assert graph.value(dataset, VOID.triples).value == int(count)
        assert [n.value for n in graph.objects(None, VOID.entities)] == [2]
        assert graph.value(dataset, DCTERMS.license) == URIRef(licence)
        assert graph.value(dataset, VOID.sparqlEndpoint) == URIRef(f"{server.url}/sparql")
        for url in [*graph.objects(None, DCAT.downloadURL)] * 2:
            assert len(Graph().parse(data=gzip.decompress(server.get(str(url)).content))) == int(
                count
            )
        held.add(act(judges="А; Б"))
