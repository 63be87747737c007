"""What the tests use the product with: its command, a table writer and a real server."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

import requests
from click.testing import CliRunner
from pyRdfa import pyRdfa
from rdflib import Graph

from ecli_ld.cli import main

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "tests/readers/samples"
COMMAND = [sys.executable, "-m", "ecli_ld"]
ROW = {
    "court": "RC125",
    "act_kind": "Решение",
    "act_number": "2563",
    "date": "2014-10-23",
    "case_kind": "Гражданско дело",
    "case_number": "48",
    "case_year": "2014",
}
BASE = "http://127.0.0.1:8000"
ECLI = "ECLI:BG:RC125:2014:20140100048.001"
HOSTILE = '</script><script>alert(1)</script> "a" \'b\' & <b>]]> \\ {{7*7}} """ @en'


def run(*arguments, stdin=None):
    """`ecli-ld …`, in this process."""
    return CliRunner().invoke(main, list(map(str, arguments)), stdin, catch_exceptions=False)


def act(**changes):
    return ROW | changes


def write_table(path, rows):
    columns = list(dict.fromkeys(column for row in rows for column in row))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns)
        writer.writeheader()
        writer.writerows(rows)
    return path


@dataclass
class Office:
    """A folder in which a clerk works, with a repository in it."""

    folder: Path

    @property
    def data(self):
        return self.folder / "data"

    def run(self, *arguments):
        return run(*arguments, "--data", self.data)

    def ingest(self, *rows, flags=()):
        return self.run("ingest", write_table(self.folder / "acts.csv", rows), *flags)

    def add(self, *rows, flags=()):
        result = self.ingest(*rows, flags=flags)
        assert result.exit_code == 0, result.output
        return result

    def file(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def eclis(self):
        return self.run("list").stdout.split()

    def record(self, ecli=ECLI):
        return json.loads(self.run("show", ecli, "--format", "json").stdout)

    def numbers(self):
        """The act number behind each serial."""
        return {ecli[-3:]: self.record(ecli)["act_number"] for ecli in self.eclis()}

    def graph(self, identifier=ECLI):
        result = self.run("show", identifier)
        assert result.exit_code == 0, result.output
        return Graph().parse(data=result.stdout, format="turtle")

    def references(self, ecli=ECLI):
        """What a decision links to, with our own IRIs as paths."""
        links = self.record(ecli)["links"]
        return {iri.removeprefix(BASE) for iri in links["stated"] + links["found"]}

    def select(self, query):
        result = self.run("query", query, "--format", "csv")
        assert result.exit_code == 0, result.output
        return [tuple(row) for row in csv.reader(result.stdout.splitlines())][1:]


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path

    def request(self, method, path, accept=None, headers=None, **options):
        url = path if path.startswith("http") else self.url + path
        headers = {"Accept": accept, **(headers or {})}
        options = {"allow_redirects": False, "timeout": 60} | options
        return requests.request(method, url, headers=headers, **options)

    def get(self, path, accept=None, **options):
        return self.request("GET", path, accept, **options)

    def graph(self, path, accept="text/turtle", **options):
        response = self.get(path, accept, **options)
        assert response.status_code == 200, (path, response.text[:300])
        return graph_of(response)

    def query(self, query, accept=None, **options):
        return self.request("POST", "/sparql", accept, data={"query": query}, **options)

    def select(self, query):
        response = self.query(query, "text/csv")
        assert response.status_code == 200, response.text
        return [tuple(row) for row in csv.reader(response.text.splitlines())][1:]


def graph_of(response):
    media_type = response.headers["Content-Type"].split(";")[0]
    if media_type == "text/html":
        parser = pyRdfa(base=response.url, media_type="text/html")
        parser.charset = "utf-8"
        return parser.graph_from_source(BytesIO(response.content))
    return Graph().parse(data=response.content, format=media_type)


@contextmanager
def serving(folder, *arguments, command=(*COMMAND, "serve"), env=None):
    """A real server on a free port of the loopback interface. Its log goes in `folder`."""
    log = folder / f"server-{time.monotonic_ns()}.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*command, "--port", "0", *map(str, arguments)],
            stdout=output,
            stderr=output,
            cwd=folder,
            env=os.environ | (env or {}),
            start_new_session=True,
        )
    try:
        found = eventually(
            lambda: process.poll() is not None or re.search(r"at (http://\S+)/", log.read_text())
        )
        assert process.poll() is None, log.read_text()
        yield Server(found[1], process, log)
    finally:
        if process.poll() is None:
            process.send_signal(signal.SIGINT)
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert "SIGKILL" not in log.read_text(), "a worker did not stop by itself"


def running_queries(server):
    """How many of this server's query processes are at work."""
    listing = subprocess.run(
        ["ps", "-eo", "sess,state,args", "-ww"], capture_output=True, text=True
    ).stdout
    rows = [line.split(None, 2) for line in listing.splitlines() if "sandbox.worker" in line]
    return sum(row[:2] == [str(server.process.pid), "R"] for row in rows)


def eventually(check, patience=120):
    deadline = time.monotonic() + patience
    while not (result := check()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


def pdf(*lines):
    """A one-page PDF with these lines of Latin text; with none, it is as blank as a scan."""
    text = "".join(f"({line}) Tj T* " for line in lines)
    stream = f"BT /F1 12 Tf 14 TL 50 750 Td {text}ET"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R"
        "/Resources<</Font<</F1 5 0 R>>>>>>",
        f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream",
        "<</Type/Font/Subtype/Type1/BaseFont/Courier>>",
    ]
    body, table = "%PDF-1.4\n", "xref\n0 6\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    return f"{body}{table}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{len(body)}\n%%EOF".encode()
