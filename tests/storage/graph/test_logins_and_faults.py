"""A real graph store behind a gate of the tests' own, which asks for a login or fails to order."""

import base64
import hashlib
import threading
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.request import parse_http_list, parse_keqv_list

import pytest
import requests

from ecli_ld import Repository
from ecli_ld.errors import StoreError
from ecli_ld.settings import load_settings
from tests.engines import graph_store
from tests.kit import Office, act, eventually
from tests.search.kit import site_of

USER, PASSWORD, REALM, TOKEN = "деловодител", "па:рола€", "съд", "t0ken.of-the_test"
COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"
XML = "application/sparql-results+xml"
CHALLENGES = {
    "basic": 'Basic realm="store"',
    "digest": f'Digest realm="{REALM}", nonce="n1", qop="auth"',
    "bearer": "Bearer",
}


def md5(*parts):
    return hashlib.md5(":".join(parts).encode()).hexdigest()


class Gate(BaseHTTPRequestHandler):
    def do_POST(self):
        gate, body = self.server, self.rfile.read(int(self.headers["Content-Length"]))
        gate.types.add(self.headers["Content-Type"])
        if gate.scheme and not self.is_let_in(gate.scheme):
            challenge = CHALLENGES[gate.scheme].encode().decode("latin-1")
            said = f"not {self.headers['Authorization']}".encode()
            return self.reply(401, "text/plain", said, {"WWW-Authenticate": challenge})
        is_a_users = b"default-graph-uri" in body
        if is_a_users and gate.before_query:
            gate.before_query.pop()()
        if gate.fault and (is_a_users or gate.fails_all):
            return self.reply(*gate.fault)
        headers = {name: self.headers[name] for name in ("Content-Type", "Accept")}
        answer = requests.post(gate.store + self.path, body, headers=headers, timeout=60)
        return self.reply(answer.status_code, answer.headers.get("Content-Type"), answer.content)

    def is_let_in(self, scheme):
        given = self.headers.get("Authorization", "").encode("latin-1").decode()
        if scheme == "bearer":
            return given == f"Bearer {TOKEN}"
        if scheme == "basic":
            return given == "Basic " + base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()
        assert not given.startswith("Basic")
        if not given:
            return False
        said = parse_keqv_list(parse_http_list(given.removeprefix("Digest ")))
        secret, request = md5(USER, REALM, PASSWORD), md5("POST", self.path)
        proof = md5(secret, "n1", said["nc"], said["cnonce"], "auth", request)
        return (said["username"], said["response"]) == (USER, proof)

    def reply(self, status, media_type, body, headers=()):
        self.send_response(status)
        for header in {
            "Content-Type": media_type,
            "Content-Length": len(body),
            **dict(headers),
        }.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    with graph_store("oxigraph", tmp_path_factory.mktemp("store")) as engine:
        yield engine.settings.split('"')[1].removesuffix("/query")


@pytest.fixture
def gate(store):
    with ThreadingHTTPServer(("127.0.0.1", 0), Gate) as server:
        vars(server).update(
            store=store, scheme=None, fault=None, fails_all=False, types=set(), before_query=[]
        )
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def office(tmp_path, gate):
    office, url = Office(tmp_path), f"http://127.0.0.1:{gate.server_port}"
    lines = [f'graph_{name}_url = "{url}/{name}"' for name in ("query", "update", "store")]
    base = f'base_url = "https://{uuid.uuid4().hex[:8]}.example"'
    office.file("data/config.toml", "\n".join([base, *lines]))
    return office


def sparql(site):
    return site.client.get("/sparql", query_string={"query": COUNT, "format": "csv"})


@pytest.mark.parametrize("scheme", CHALLENGES)
def test_the_login_goes_with_writes_and_queries(office, gate, scheme, monkeypatch):
    gate.scheme = scheme
    name, secret = ("TOKEN", TOKEN) if scheme == "bearer" else ("LOGIN", f"{USER}:{PASSWORD}")
    monkeypatch.setenv(f"ECLI_LD_GRAPH_{name}", secret)
    office.add(act(judges="Съдия"))
    assert office.select('SELECT ?j { ?d dcterms:contributor ?j FILTER(?j = "Съдия") }') == [
        ("Съдия",)
    ]
    assert gate.types == {"application/x-www-form-urlencoded; charset=UTF-8", "text/turtle"}
    assert secret not in repr(load_settings(office.data, {}))

    for wrong, status, says in ((f"{secret}x", 1, "check graph_login"), (f"{secret}\tx", 2, name)):
        monkeypatch.setenv(f"ECLI_LD_GRAPH_{name}", wrong)
        result = office.run("query", COUNT)
        assert (result.exit_code, says in result.stderr) == (status, True), result.stderr
        assert secret not in result.stderr


def test_a_login_or_a_token_but_not_both(office):
    office.file("data/config.toml", 'graph_login = "a:b"\ngraph_token = "c"')
    assert "keep one of them" in office.run("list").stderr


def test_the_stores_faults_are_not_the_clients(office, gate):
    office.add(act())
    boolean = (
        b'<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/><boolean>true</boolean>'
    )
    faults = [
        *((502, (status, "text/plain", b"inner detail")) for status in (302, 401, 403, 404, 500)),
        (503, (503, "text/plain", b"inner detail")),
        (503, (200, XML, b"<sparql", {"Content-Length": 99})),
        (502, (200, "text/html", b"<p>inner detail")),
        (502, (200, XML, boolean + b"</sparql>")),
        (504, (200, XML, b"<sparql")),
        (400, (400, "text/plain", b"no such function")),
    ]
    with site_of(office) as site:
        for status, gate.fault in faults:
            gate.fails_all = False
            response = sparql(site)
            assert (response.status_code, "inner" in response.text) == (status, False), gate.fault
            # A store that answers so to everything is at fault even when it says 400.
            gate.fails_all = True
            assert sparql(site).status_code == 503
            assert site.client.get("/health").json["status"] == "degraded"
        gate.fault = None
        assert sparql(site).text.split() == ["n", "1"]
    gate.fault, gate.fails_all = faults[0][1], False
    with Repository.open(office.data) as repository, pytest.raises(StoreError):
        repository.select(COUNT)


def test_a_store_that_is_emptied_as_a_query_arrives(office, gate, store):
    office.add(act())
    gate.before_query.append(lambda: requests.post(f"{store}/update", {"update": "CLEAR ALL"}))
    with site_of(office) as site:
        answer = eventually(lambda: (r := sparql(site)).status_code != 503 and r)
    assert (answer.text.split(), gate.before_query) == (["n", "1"], [])
