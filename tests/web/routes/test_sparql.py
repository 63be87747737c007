import socket
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from pathlib import Path
from subprocess import run
from sys import executable
from urllib.parse import quote, urlsplit

import pytest
from rdflib import DCTERMS, RDF, Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from rdflib.query import Result
from SPARQLWrapper import JSON, SPARQLWrapper

from tests.kit import ECLI, eventually, graph_of, running_queries, serving

COURT = 'SELECT ?name { ?c skos:notation "AP500" ; skos:prefLabel ?name FILTER(LANG(?name)="bg") }'
NAME = "Апелативен съд – Пловдив"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
SHORT = ["--query-result-size", "1", "--query-memory", "256", "--query-concurrency", "1"]


@pytest.fixture(scope="module")
def strict(published):
    with serving(published.folder, "--data", published.data, *SHORT) as server:
        yield server


@pytest.fixture
def listener():
    """A port of our own, to show that nothing connects to it."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield f"http://127.0.0.1:{server.getsockname()[1]}/"
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    ("media_type", "name"),
    [
        ("application/sparql-results+json", "json"),
        ("application/sparql-results+xml", "xml"),
        ("text/csv", "csv"),
        ("text/tab-separated-values", "tsv"),
    ],
)
def test_select(site, media_type, name):
    response = site.get(
        "/sparql", media_type, params={"query": COURT, "output": "x", "format": "y"}
    )
    assert response.headers["Content-Type"] == f"{media_type}; charset=utf-8"
    assert [str(row[0]) for row in Result.parse(BytesIO(response.content), format=name)] == [NAME]


@pytest.mark.parametrize(
    "media_type",
    ["text/turtle", "application/ld+json", "application/rdf+xml", "application/n-triples"],
)
@pytest.mark.parametrize("query", ["DESCRIBE <{}>", "CONSTRUCT WHERE {{ <{}> ?p ?o }}"])
def test_graph_forms(site, media_type, query):
    iri = f"{site.url}/{ECLI}"
    graph = graph_of(site.query(query.format(iri), media_type))
    assert set(graph) == set(site.graph(iri).triples((URIRef(iri), None, None)))


def test_ways_to_post(site):
    for content_type, body in (
        ("application/x-www-form-urlencoded; charset=UTF-8", "query=" + quote(COURT)),
        ("application/sparql-query", COURT),
    ):
        response = site.request(
            "POST", "/sparql", headers={"Content-Type": content_type}, data=body
        )
        assert response.json()["results"]["bindings"][0]["name"]["value"] == NAME


def test_a_long_query_by_get(site):
    query = f'ASK {{ FILTER(STRLEN("{"я" * 5000}") = 5000) }}'
    assert site.get("/sparql", params={"query": query}).json()["boolean"] is True


def test_no_query(site):
    service = URIRef("http://www.w3.org/ns/sparql-service-description#Service")
    assert (URIRef(f"{site.url}/sparql"), RDF.type, service) in site.graph("/sparql")
    assert "<textarea" in site.get("/sparql", "text/html,*/*;q=0.8").text


def test_a_browser_gets_a_page(site):
    browser = "text/html,*/*;q=0.8"
    assert f"<td>{NAME}</td>" in site.get("/sparql", browser, params={"query": COURT}).text
    download = site.get("/sparql", browser, params={"query": COURT, "format": "csv"})
    assert download.text.split("\r\n")[1] == NAME


def test_clients_with_their_defaults(site):
    remote = Graph(SPARQLStore(f"{site.url}/sparql"))
    assert remote.value(URIRef(f"{site.url}/{ECLI}"), DCTERMS.isVersionOf) == Literal(ECLI)
    assert [str(row.name) for row in remote.query(COURT)] == [NAME]
    wrapper = SPARQLWrapper(f"{site.url}/sparql")
    wrapper.setQuery(COURT)
    assert NAME in wrapper.queryAndConvert().toxml()
    wrapper.setQuery(f"DESCRIBE <{site.url}/court/AP500>")
    assert Literal(NAME, lang="bg") in wrapper.queryAndConvert().objects()
    wrapper.setQuery("ASK { ?d a eld:Decision }")
    wrapper.setReturnFormat(JSON)
    assert wrapper.queryAndConvert()["boolean"] is True


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("SELECT * { SERVICE <URL> { ?s ?p ?o } }", "SERVICE is not allowed"),
        ("ASK{SERVICESILENT<URL>{}}", "SERVICE is not allowed"),
        ("ASK { FILTER EXISTS { sErViCe #\n <URL> {} } }", "SERVICE is not allowed"),
        ("PREFIX : <URL> ASK { SERVICE:x {} }", "SERVICE is not allowed"),
        ("ASK { VALUES ?u { <URL> } SERVICE ?u {} }", "SERVICE is not allowed"),
        ("ASK { ?s ?p 1service<URL>{} }", "not valid"),
        ("ASK { \\u0053ERVICE <URL> {} }", "not valid"),
        ("SELECT * FROM <URL> { ?s ?p ?o }", "FROM is not allowed"),
        ("SELECT * FROM NAMED <FILE> { GRAPH ?g { ?s ?p ?o } }", "FROM is not allowed"),
        ("LOAD <URL>", "read-only"),
        ("PREFIX a: <a:> INSERT DATA { a:a a:b a:c }", "read-only"),
        ("# clear\nDELETE WHERE { ?s ?p ?o }", "read-only"),
        ("ASK " + "{" * 5000 + "}" * 5000, "nested"),
        ("ASK { FILTER(" + "1+" * 45000 + "1) }", "nested"),
        ("SELECT * { ?s ex:p ?o }", "the prefix ex: is not declared"),
        ("SELECT *\n{ ?s ?p }", "line 2"),
    ],
    ids=lambda value: value[:40],
)
def test_refused_queries(site, listener, query, says):
    response = site.query(query.replace("URL", listener).replace("FILE", Path(__file__).as_uri()))
    assert response.status_code == 400
    assert says in response.text
    assert site.select(COURT) == [(NAME,)]


def test_those_words_are_fine_as_data(site):
    query = 'SELECT ?service ?from { BIND("SERVICE <a> {}" AS ?service) BIND(sd:Service AS ?from) }'
    assert site.select(query)[0][0] == "SERVICE <a> {}"


def test_the_kernel_refuses_a_query_process_any_socket(listener):
    script = f"""
from ecli_ld.storage.graph.sandbox.confinement import forbid_sockets
import pyoxigraph, sys
if not forbid_sockets(): sys.exit(77)
pyoxigraph.Store().query("ASK {{ SERVICE <{listener}> {{ ?s ?p ?o }} }}")
"""
    result = run([executable, "-c", script], capture_output=True, text=True, timeout=60)
    if result.returncode == 77:
        pytest.skip("this system has no seccomp")
    assert "not permitted" in result.stderr


@pytest.mark.parametrize(
    ("query", "status", "says"),
    [
        ("SELECT * { ?a ?b ?c . ?d ?e ?f }", 422, "larger than 1 MB"),
        ("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?c", 422, "256 MB of memory"),
        ("ASK {}" + " " * 100_000, 413, "longer than 100,000"),
    ],
    ids=["size", "memory", "length"],
)
def test_limits(strict, query, status, says):
    response = strict.query(query)
    assert (response.status_code, says in response.text) == (status, True)
    assert strict.select(COURT) == [(NAME,)]


def test_a_slow_query_is_stopped(published):
    with serving(published.folder, "--data", published.data, "--query-timeout", "1") as server:
        response = server.query(ENDLESS)
        assert (response.status_code, running_queries(server)) == (504, 0)
        assert "stopped after 1 seconds" in response.text


def test_a_busy_endpoint_leaves_identifiers_alone_and_stops_when_its_client_leaves(strict):
    address = urlsplit(strict.url)
    with socket.create_connection((address.hostname, address.port)) as client:
        client.sendall(f"GET /sparql?query={quote(ENDLESS)} HTTP/1.1\r\nHost: x\r\n\r\n".encode())
        eventually(lambda: running_queries(strict))
        with ThreadPoolExecutor(40) as pool:
            waiting = [pool.submit(strict.query, COURT) for _ in range(40)]
            assert strict.get(f"/{ECLI}").status_code == 200
            assert not all(future.done() for future in waiting)
            assert {future.result().status_code for future in waiting} == {503}
        assert running_queries(strict) == 1
    # The only slot is free again, which the time limit alone would not yet have made it.
    assert strict.select(COURT) == [(NAME,)]


def test_a_format_that_the_form_lacks(site):
    response = site.query("CONSTRUCT WHERE { ?s ?p ?o }", "text/csv")
    assert (response.status_code, "text/turtle" in response.text) == (406, True)


def test_the_query_command(published, tmp_path):
    (tmp_path / "q.rq").write_text(COURT)
    assert published.run("query", tmp_path / "q.rq").stdout.splitlines()[::2] == ["name", NAME]
    assert published.run("query", "ASK { ?s ?p ?o }").stdout == "true\n"
    assert NAME in published.run("query", "DESCRIBE <court/AP500>").stdout
    assert NAME in published.run("query", COURT, "--format", "json").stdout
    for query, says in (("DROP ALL", "read-only"), ("missing.rq", "no such file")):
        result = published.run("query", query)
        assert (result.exit_code, says in result.stderr) == (1, True)
