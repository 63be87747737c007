"""Records in PostgreSQL and the graph in another store, behind several nodes."""

import json
import subprocess
import uuid
from contextlib import ExitStack, closing

import pytest
from rdflib import Graph

from ecli_ld.settings import load_settings
from ecli_ld.storage.graph.remote.client import Client
from tests.engines import graph_store
from tests.kit import COMMAND, ECLI, HOSTILE, Office, act, eventually, serving, write_table

TEXT = "Съдът намери следното.\nОтветникът дължи по чл. {} ЗЗД."
COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"
SHAPE = "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p"


@pytest.fixture(scope="module", params=["oxigraph", "virtuoso"])
def store(request, tmp_path_factory):
    with graph_store(request.param, tmp_path_factory.mktemp(request.param)) as engine:
        yield engine


@pytest.fixture
def node(tmp_path, postgresql, store):
    """Makes a node's folder, which holds only the settings."""
    base = f"https://{uuid.uuid4().hex[:8]}.example"
    config = f'base_url = "{base}"\ndatabase = "{postgresql.new_database()}"\n{store.settings}'

    def make(name):
        office = Office(tmp_path / name)
        office.file("data/config.toml", config)
        return office

    make.base, make.config = base, config
    return make


def test_two_nodes_answer_as_an_embedded_repository_does(node, tmp_path):
    embedded, writer = Office(tmp_path / "embedded"), node("writer")
    embedded.file("data/config.toml", f'base_url = "{node.base}"')
    for office in (embedded, writer):
        motives = office.file("m.txt", "Мотиви")
        office.add(
            *(act(act_number=str(n), text=TEXT.format(n), motives_file=motives) for n in (1, 2, 3))
        )
        office.add({"id_document": "/eli/bg/zakon/2010/zli", "title": "Закон", "passed_by": "НС"})
        office.add({"id_document": "/eli/bg/zakon/2010/zli", "title": "Закон", "passed_by": "МС"})
        office.add(act(act_number="1", text=TEXT.format(45), title=HOSTILE))
        assert office.run("withdraw", ECLI[:-1] + "2").exit_code == 0
        assert office.run("renumber", ECLI[:-1] + "3", ECLI[:-1] + "9").exit_code == 0
    assert sorted(writer.select(SHAPE)) == sorted(embedded.select(SHAPE))
    assert writer.run("check").exit_code == 0

    offices = (embedded, node("one"), node("two"))
    with ExitStack() as stack:
        servers = [stack.enter_context(serving(o.folder, "--data", o.data)) for o in offices]
        assert writer.run("reindex").exit_code == 0
        for path in (f"/{ECLI}", f"/{ECLI[:-1]}2", "/eli/bg/zakon/1950/zzd/art_45", "/robots.txt"):
            assert len({server.get(path, "text/turtle").text for server in servers}) == 1, path
        for server in servers:
            found = server.get("/search", "application/json", params={"q": "ответници чл. 45 ЗЗД"})
            assert [hit["ecli"] for hit in found.json()["results"]] == [ECLI]
            assert server.select(f"SELECT ?t {{ </{ECLI}> dcterms:title ?t }}") == [(HOSTILE,)]
            assert (
                server.query("# prefix eld:\nASK { ?d a eld:Decision }").json()["boolean"] is True
            )
            built = server.query(
                f"CONSTRUCT WHERE {{ </{ECLI}> dcterms:references ?o }}", "text/turtle"
            )
            assert len(Graph().parse(data=built.text)) == 2
            assert server.select("SELECT ?g { GRAPH ?g { ?s ?p ?o } } LIMIT 1") == []
            assert server.query("ASK { SERVICE <urn:x> {} }").status_code == 400
            assert server.query("SELECT (<bif:length>('a') AS ?n) {}").status_code == 400
    assert [path.name for path in offices[1].data.iterdir()] == ["config.toml"]


def test_a_result_that_the_store_cuts_is_never_passed_on(node):
    office = node("one")
    office.add(act())
    with serving(office.folder, "--data", office.data) as server:
        response = server.query("SELECT * { ?a ?b ?c . ?d skos:notation ?e }")
    assert response.status_code in (422, 504), response.text[:300]


def test_the_graph_store_stops_in_the_middle_of_an_ingest(node, store):
    writer, web = node("writer"), node("web")
    writer.add(act(judges="Тайнов"))
    rows = [act(case_number=str(n), text=TEXT.format(n)) for n in range(100, 550)]
    call = [*COMMAND, "ingest", write_table(writer.folder / "many.csv", rows), "-v"]
    with serving(web.folder, "--data", web.data) as server:
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        ingest = subprocess.Popen([*call, "--data", writer.data], **pipes)
        first = ingest.stdout.readline().split()[-2]
        store.process.kill()
        store.process.wait()
        try:
            output, errors = ingest.communicate()
            assert (ingest.returncode, "450 added" in output) == (0, True)
            assert "Nothing is lost" in errors
            assert server.get(f"/{first}").status_code == 200
            assert server.query(COUNT).status_code == 503
            assert writer.run("withdraw", ECLI).exit_code == 0
        finally:
            store.start()
        # The first answer that it gives is from a graph that has caught up.
        answer = eventually(lambda: (r := server.query(COUNT, "text/csv")).ok and r.text)
        assert answer.split() == ["n", "450"]
        assert server.select('SELECT ?d { ?d dcterms:contributor "Тайнов" }') == []
    assert writer.run("check").exit_code == 0


def test_a_store_that_loses_its_data_is_refilled(node):
    office = node("one")
    office.add(act(judges="Тайнов"), act(act_number="2"))
    data, note = f"{node.base}/graph/a", f"{node.base}/graph/state"

    def count():
        response = server.query(COUNT, "text/csv")
        assert response.status_code in (200, 503)
        return response.ok and response.text.split()

    with (
        closing(Client(load_settings(office.data, {}))) as client,
        serving(office.folder, "--data", office.data) as server,
    ):
        # Gone back to before a withdrawal, as from the store's own backup.
        for graph in (data, note):
            client.update(f"COPY <{graph}> TO <{graph}/kept>")
        office.run("withdraw", ECLI[:-1] + "2")
        assert len(client.select(f"SELECT * {{ GRAPH <{note}> {{ ?s ?p ?o }} }}")) == 1
        for graph in (data, note):
            client.update(f"COPY <{graph}/kept> TO <{graph}>")
        assert eventually(count) == ["n", "1"]

        for graphs in (["a"], ["a", "b", "state"]):
            for name in graphs:
                client.update(f"CLEAR SILENT GRAPH <{node.base}/graph/{name}>")
            assert server.get("/health").json()["status"] == "degraded"
            assert eventually(count) == ["n", "1"]
            assert server.get("/health").json()["status"] == "ok"
    assert office.run("check").exit_code == 0


def test_a_query_that_the_store_cannot_evaluate_is_the_clients_fault(node):
    office = node("one")
    office.add(act())
    with serving(office.folder, "--data", office.data) as server:
        response = server.query("SELECT (?n / (?n - ?n) AS ?x) { ?c eld:caseNumber ?n }")
    # Oxigraph leaves the value unbound, as the standard has it.
    assert response.status_code == (400 if "sparql-auth" in node.config else 200), response.text


def test_moving_an_embedded_repository(node, office):
    office.add(act(text=TEXT.format(45)), act(act_number="9999"))
    office.run("withdraw", ECLI[:-1] + "2")
    office.file("data/config.toml", f'base_url = "{node.base}"')
    before = office.run("export").stdout, office.run("log").stdout, office.record()
    office.file("data/config.toml", node.config)
    assert office.run("move").stdout.startswith("1 decisions moved")

    other = node("other")
    assert (other.run("export").stdout, other.run("log").stdout, other.record()) == before
    assert json.loads(other.run("search", "ответник", "--format", "json").stdout)["total"] == 1
    other.add(act(act_number="5"))
    assert other.numbers() == {"001": "2563", "003": "5"}
    assert (other.select(COUNT), other.run("check").exit_code) == ([("2",)], 0)

    assert "moved already" in office.run("move").stderr
    office.file("data/config.toml", "")
    assert "has been moved" in office.ingest(act(act_number="6")).stderr

    assert other.run("backup", office.folder / "backup").exit_code == 0
    restored = Office(office.folder / "restored")
    restored.run("restore", "--backup", office.folder / "backup")
    before = other.run("export").stdout
    other.add(act(act_number="6"))
    assert restored.run("export").stdout == before
    restored.file("data/config.toml", node.config)
    assert "holds records" in restored.run("move").stderr
    restored.file("data/config.toml", node.config.replace("database =", "#"))
    assert "belongs to another repository" in restored.run("query", COUNT).stderr
    assert other.select(COUNT) == [("3",)]


def test_a_restart_of_the_database_costs_no_request(office, postgresql):
    office.file("data/config.toml", f'database = "{postgresql.new_database()}"')
    office.add(act())
    with serving(office.folder, "--data", office.data, "--workers", "1") as server:
        assert server.get(f"/{ECLI}").status_code == 200
        assert server.get("/eli/bg/%00").status_code == 404
        postgresql.stop()
        try:
            assert "see that it is running" in office.run("list").stderr
        finally:
            postgresql.start()
        assert server.get(f"/{ECLI}").status_code == 200
