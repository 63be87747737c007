"""The 400 real decisions, from the table to HTTP."""

import csv
import random
import shutil

import pyshacl
from lxml import etree
from rdflib import Graph

from tests.kit import ROOT, Office, serving, write_table


def by_file(rows, output):
    """Each row's ECLI, from the lines that `ingest --verbose` prints."""
    lines = [line.rpartition(" row ")[2].split() for line in output.splitlines()[:-1]]
    return {rows[int(line[0][:-1]) - 2]["file"]: line[1] for line in lines}


def test_a_second_run_and_shuffled_rows_give_the_same(shared, corpus, office):
    table = shared / "corpus/decisions.csv"
    rows = list(csv.DictReader(table.read_text("utf-8").splitlines()))
    again = Office(office.folder / "copy")
    shutil.copytree(corpus.data, again.data)
    result = again.run("ingest", table, "-v")
    assert result.stdout.endswith("0 added, 0 updated, 400 unchanged, 0 refused\n")
    first = by_file(rows, result.stdout)
    assert first["district/0.pdf"] == "ECLI:BG:RC212:2022:20220200954.001"

    random.Random(1).shuffle(rows)
    write_table(office.folder / "t.csv", [r | {"file": table.parent / r["file"]} for r in rows])
    result = office.run("ingest", office.folder / "t.csv", "-v", "--allow-outside")
    assert by_file(rows, result.stdout) == first


def test_every_format_says_the_same_and_is_valid(corpus, ecli_schema):
    everything = Graph()
    eclis = corpus.eclis()
    assert len(eclis) == 400
    with serving(corpus.folder, "--data", corpus.data) as server:
        for ecli in eclis:
            graph = server.graph(f"/{ecli}")
            for media_type in ("text/html", "application/ld+json", "application/rdf+xml"):
                assert set(server.graph(f"/{ecli}", media_type)) == set(graph), (ecli, media_type)
            ecli_schema.assertValid(etree.fromstring(server.get(f"/{ecli}", "text/xml").content))
            assert len(server.get(f"/{ecli}/bul/txt").text) > 200
            everything += graph
    shapes = str(ROOT / "shapes/decision.ttl")
    conforms, _, report = pyshacl.validate(everything, shacl_graph=shapes, allow_warnings=True)
    assert conforms, report
    assert "Results (169)" in report  # the constitutional cases, which have no code
