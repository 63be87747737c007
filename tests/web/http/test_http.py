"""What linked-data clients rely on, against a real server."""

import pytest
from lxml import etree, html
from rdflib import DCTERMS, Graph, Literal, URIRef
from rdflib.compare import isomorphic

from tests.kit import ECLI, HOSTILE, act, graph_of, pdf, serving

PATH = f"/{ECLI}"
SENTENCE, MARKED_UP, PRIVATE = (f"{PATH[:-1]}{n}" for n in "234")
RDF_TYPES = ["text/turtle", "application/ld+json", "application/rdf+xml", "application/n-triples"]
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8"


@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        (None, "text/html"),
        ("*/*", "text/html"),
        (BROWSER, "text/html"),
        ("text/html, image/gif, *; q=.2, */*; q=.2", "text/html"),
        ("application/rdf+xml;q=0.8, text/turtle, text/html;q=0.6, */*;q=0.1", "text/turtle"),
        ("text/turtle;charset=utf-8", "text/turtle"),
        ('application/ld+json;profile="http://a/b,c;q=0"', "application/ld+json"),
        ("text/turtle;q=.9, text/html;q=.1", "text/turtle"),
        ("TEXT/Turtle, */*", "text/turtle"),
        ("text/html;q=0, */*", "text/turtle"),
        ("application/xml", "application/xml"),
        ("text/xml", "application/xml"),
        ("application/json", "application/json"),
    ],
)
def test_negotiation(site, accept, media_type):
    response = site.get(PATH, accept)
    assert response.status_code == 200
    assert response.headers["Content-Type"] == f"{media_type}; charset=utf-8"
    assert "Accept" in response.headers["Vary"].split(", ")
    assert site.get(response.headers["Content-Location"]).content == response.content
    assert response.headers["Link"].count('rel="alternate"') == 7
    assert f'type="{media_type}"' not in response.headers["Link"]


def test_only_types_that_we_lack(site):
    response = site.get(PATH, "image/png")
    assert response.status_code == 406
    assert all(name in response.text for name in (*RDF_TYPES, "text/html", "application/xml"))


def test_an_etag_belongs_to_one_format(site):
    first = site.get(PATH, "text/turtle")
    etag = {"If-None-Match": first.headers["ETag"]}
    assert site.get(PATH, "text/turtle", headers=etag).status_code == 304
    assert site.get(PATH, "text/html", headers=etag).status_code == 200
    assert site.get(PATH, "image/png", headers=etag).status_code == 406
    since = {"If-Modified-Since": first.headers["Last-Modified"]}
    assert site.get(PATH, "text/turtle", headers=since).status_code == 304


def test_head(site):
    head, get = site.request("HEAD", PATH, "text/turtle"), site.get(PATH, "text/turtle")
    assert (head.status_code, head.content) == (200, b"")
    assert head.headers["Content-Length"] == str(len(get.content))


@pytest.mark.parametrize("path", [PATH, PATH.lower() + "/", "/sparql", "/nothing"])
def test_preflight(site, path):
    asking = {
        "Origin": "https://a.example",
        "Access-Control-Request-Headers": "accept,content-type",
    }
    response = site.request("OPTIONS", path, headers=asking)
    assert response.status_code == 204
    assert "Accept, Content-Type" in response.headers["Access-Control-Allow-Headers"]
    assert response.headers["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize("path", [PATH.lower(), "/ECLI:x", "/nothing", "/sparql?query=x"])
def test_redirects_and_errors_allow_other_origins(site, path):
    response = site.get(path, headers={"Origin": "https://a.example"})
    assert response.status_code >= 300
    assert response.headers["Access-Control-Allow-Origin"] == "*"


def test_escaped_colons(site):
    assert site.get(PATH.replace(":", "%3A"), "text/turtle").status_code == 200


@pytest.mark.parametrize(
    ("path", "canonical"),
    [
        (PATH.lower(), PATH),
        (f"{PATH}/", PATH),
        (PATH.lower().replace(":", "%3a") + "/?lang=en", f"{PATH}?lang=en"),
        (f"{PATH.lower()}/metadata.ttl", f"{PATH}/metadata.ttl"),
        (f"{PATH.lower()}/BUL/PDF/", f"{PATH}/bul/pdf"),
        ("/court/rc125/", "/court/RC125"),
        ("/concept/court-type/rc", "/concept/court-type/RC"),
    ],
)
def test_one_redirect_to_the_canonical_iri(site, path, canonical):
    response = site.get(path, headers={"Host": "forged.example"})
    assert (response.status_code, response.headers["Location"]) == (301, site.url + canonical)
    assert site.get(canonical).status_code == 200


@pytest.mark.parametrize(
    ("path", "status", "says"),
    [
        ("/ECLI:BG:RC125:14:20140100048.001", 400, 'the year "14"'),
        ("/ECLI:BG:RC999:2014:20140100048.001", 400, 'the court "RC999"'),
        (PATH[:-3] + "900", 404, "well formed"),
        ("/ECLI:NL:HR:2020:1", 404, "well formed"),
        (f"{PATH}/deu", 404, "bul/pdf"),
        (f"{PATH}/bul/motives", 404, "no such"),
        (f"{PATH}/metadata.doc", 404, "metadata.ttl"),
        ("/court/RC999", 404, "not a court"),
        ("/case/RC125/20140100049", 404, "No act"),
        ("/concept/act-kind/x", 404, "reshenie"),
        (f"{PRIVATE}/bul/txt", 403, "private"),
        (f"{PRIVATE}/bul/txt/content", 403, "private"),
    ],
)
def test_errors(site, path, status, says):
    response = site.get(path)
    assert response.status_code == status
    assert says in response.text
    assert says in html.fromstring(site.get(path, BROWSER).text).text_content()
    assert says in site.get(path, "application/json").json()["detail"]


@pytest.mark.parametrize("method", ["POST", "PUT", "DELETE"])
def test_http_is_read_only(site, method):
    assert site.request(method, PATH).status_code == 405


def test_iris_come_from_the_configured_base_only(published):
    base = "https://law.example/open/data"
    forged = {"Host": "a.example", "X-Forwarded-Host": "a.example", "SCRIPT_NAME": "/a.example"}
    with serving(published.folder, "--data", published.data, "--base-url", f"{base}/") as server:
        for prefix in ("", "/open/data"):
            response = server.get(prefix + PATH, "text/turtle", headers=forged)
            assert (URIRef(base + PATH), DCTERMS.isVersionOf, Literal(ECLI)) in graph_of(response)
            page = server.get(prefix + PATH, headers=forged)
            assert "a.example" not in page.text + str(page.headers)
            assert 'href="/open/data/static/site.css"' in page.text
            assert server.get(prefix + PATH.lower()).headers["Location"] == base + PATH
        assert server.select(f'SELECT ?d {{ ?d dcterms:isVersionOf "{ECLI}" }}') == [(base + PATH,)]


def test_every_iri_that_we_mint_dereferences_to_one_graph(site):
    rows = site.select("SELECT DISTINCT ?x { { ?x ?p ?o } UNION { ?s ?p ?x } FILTER isIRI(?x) }")
    iris = [iri for (iri,) in rows if iri.startswith(site.url) and "/eli" not in iri]
    assert len(iris) > 300
    seen = set()
    for iri in iris:
        if iri.endswith("/content"):
            assert site.get(iri).status_code == 200
            continue
        graph = site.graph(iri)
        assert (URIRef(iri), None, None) in graph, iri
        kind = iri if "ECLI" in iri else iri.rpartition("/")[0] + str(iri.count("/"))
        if kind not in seen:
            seen.add(kind)
            for media_type in RDF_TYPES[1:]:
                assert set(site.graph(iri, media_type)) == set(graph), (iri, media_type)
            for language in ("bg", "en"):
                page = site.graph(f"{iri.rstrip('/')}/metadata.html?lang={language}", None)
                assert set(page) == set(graph), (iri, language)


@pytest.mark.parametrize("path", ["/court", "/concept", "/ontology", "/sparql"])
def test_other_pages_hold_their_graph(site, path):
    assert set(site.graph(path, "text/html")) == set(site.graph(path))


def test_shapes_are_served(site):
    assert isomorphic(site.graph("/ontology"), site.graph("/ontology", "application/rdf+xml"))
    assert len(site.graph("/shapes")) == len(site.graph("/shapes", "application/n-triples")) > 300
    assert "exactly one date" in site.get("/shapes?lang=en").text


def test_the_page_shows_its_rdfa(site):
    page = html.fromstring(site.get(PATH).content)
    shown = {e.get("property"): e.text_content() for e in page.xpath("//article//*[@property]")}
    assert shown["dcterms:isVersionOf"] == ECLI
    assert shown["dcterms:creator"] == "Районен съд – Сандански"
    assert shown["dcterms:date"] == "23.10.2014"
    assert "The first text." in page.text_content()
    assert "In English." in site.get(f"{PATH}/eng").text


def test_the_language_is_remembered(site):
    chosen = site.get(f"{PATH}?lang=en")
    assert '<html lang="en"' in site.get(PATH, cookies=chosen.cookies).text
    assert '<html lang="en"' in site.get(PATH, headers={"Accept-Language": "fr, en-GB;q=0.5"}).text
    assert '<html lang="bg"' in site.get(PATH).text


def test_publishers_text_stays_text(site):
    graph = site.graph(MARKED_UP)
    assert Literal(HOSTILE, lang="bg") in graph.objects(None, DCTERMS.title)
    assert Literal(f"{HOSTILE}\n\n  втори\tред", lang="bg") in graph.objects(None, DCTERMS.abstract)
    assert HOSTILE in etree.fromstring(site.get(MARKED_UP, "application/xml").content).itertext()
    for path in (MARKED_UP, "/", "/court/RC125", "/case/RC125/20140100048"):
        page = html.fromstring(site.get(path).content)
        assert HOSTILE in page.text_content()
        assert not page.xpath("//script[not(@src)] | //b")


def test_files(site):
    for accept in (None, "*/*", "application/pdf"):
        response = site.get(f"{PATH}/bul/pdf", accept)
        assert response.headers["Content-Type"] == "application/pdf"
        assert response.content == pdf("The first text.")
    assert site.get(f"{PATH}/bul/txt").text == "The first text.\n"
    assert site.get(f"{SENTENCE}/bul/motives/original-txt").text == "Защото така."


@pytest.mark.parametrize("path", ["/bul/html", "/bul/html/content"])
def test_an_original_page_is_sandboxed(site, path):
    response = site.get(SENTENCE + path, BROWSER)
    assert response.headers["Content-Type"] == "text/html; charset=windows-1251"
    assert response.headers["Content-Security-Policy"].startswith("sandbox; default-src 'none'")
    assert "Присъда" in response.text


def test_the_portals_routes(site):
    for route, path in (("GetActContent", "html"), ("GetMotiveContent", "motives/original-txt")):
        response = site.get(f"/{route}{SENTENCE}")
        assert response.headers["Location"] == f"{site.url}{SENTENCE}/bul/{path}/content"
    assert site.get(f"/GetMotiveContent{PATH}").status_code == 404


def test_a_private_decision_shows_no_text(site):
    for accept in ("text/html", "application/json", "application/xml", "text/turtle"):
        response = site.get(PRIVATE, accept)
        assert response.status_code == 200
        assert "Поверителен" not in response.text
        assert "/bul/txt" not in response.text


def test_ecli_xml_is_valid(site, ecli_schema):
    for path in (PATH, SENTENCE, MARKED_UP, PRIVATE):
        ecli_schema.assertValid(etree.fromstring(site.get(path, "application/xml").content))


def test_rdflib_reads_an_iri(site):
    assert set(Graph().parse(site.url + PATH)) == set(site.graph(PATH))


def test_an_ingest_shows_without_a_restart(office):
    titles = "SELECT ?t { ?d a eld:Decision ; dcterms:title ?t }"
    with serving(office.folder, "--data", office.data) as server:
        assert (server.get(PATH).status_code, server.select(titles)) == (404, [])
        office.add(act(title="Първо", file=office.file("a.html", "<p>Старо име</p>")))
        assert server.select(titles) == [("Първо",)]
        first = server.get(PATH).headers

        office.add(act(title="Първо", file="a.html"))
        again = server.get(PATH).headers
        assert (again["ETag"], again["Last-Modified"]) == (first["ETag"], first["Last-Modified"])

        office.add(act(title="Второ", text="Обезличено"))
        assert server.select(titles) == [("Второ",)]
        assert server.get(PATH).headers["ETag"] != first["ETag"]
        assert "Старо име" not in server.get(PATH).text
        assert server.get(f"{PATH}/bul/html").status_code == 404
        assert server.select("SELECT ?m { ?m a eld:Manifestation }") == [
            (f"{server.url}{PATH}/bul/txt",)
        ]


def test_turtle_declares_only_the_prefixes_that_it_uses(site):
    text = site.get(f"/{ECLI}", "text/turtle").text
    assert "@prefix dcterms:" in text
    assert "@prefix void:" not in text
