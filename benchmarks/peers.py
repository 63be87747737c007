"""Ratios to other software, on the same data in the same run."""

import gc
import json
import multiprocessing
import random
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from urllib.parse import urlencode

import pyshacl
from rdflib import Graph

from benchmarks import generator
from benchmarks.running import free_port, latencies, load, output, run, server, serving
from ecli_ld.collection.data_folder import Collection
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.syntaxes import to_rdflib
from ecli_ld.rdf.vocabulary import shapes_graph
from ecli_ld.settings import Settings
from ecli_ld.web.pages.editor import examples

_ROUNDS = 3
_SECONDS_A_TURN = 5
_PEER_PATIENCE = 20  # seconds for one query, after which the ratio is a lower bound
_TRIFID = {
    "private": True,
    "dependencies": {
        "trifid": "5.3.0",
        "@zazuko/trifid-entity-renderer": "1.6.1",
        "@zazuko/trifid-plugin-sparql-proxy": "2.9.1",
    },
    "overrides": {"vue": "3.5.22"},
}


def metadata_ingest(work: Path, count: int) -> Iterator[str]:
    table = generator.write_table(work / "metadata.csv", generator.rows(with_text=False), count)

    def ours(turn: int) -> float:
        return count / run("ingest", table, "--data", work / f"metadata-{turn}").seconds

    def peer(turn: int) -> float:
        with Collection(work / f"metadata-{turn}", Settings()) as held:
            graphs = [decision_graph(held.site, entry) for entry in held.records.decisions.all()]
        # The peer is handed its triples ready made, and keeps them only in memory.
        batches = [to_rdflib(chain(*graphs[n : n + 100])) for n in range(0, count, 100)]
        everything, started = Graph(), time.perf_counter()
        for batch in batches:
            if not pyshacl.validate(batch, shacl_graph=shapes_graph())[0]:
                raise SystemExit("the peer found a decision invalid")
            everything += batch
        return count / (time.perf_counter() - started)

    rounds = [(ours(turn), peer(turn)) for turn in range(_ROUNDS)]
    yield _compared(f"metadata ingest of {count}", "rdflib and pySHACL", rounds)


def cores(work: Path, count: int) -> Iterator[str]:
    table = generator.write_table(work / "cores.csv", generator.rows(with_text=True), count)
    rounds = [
        [
            count / run("ingest", table, "--data", work / f"cores-{n}-{turn}", cores=n).seconds
            for n in (2, 1)
        ]
        for turn in range(_ROUNDS)
    ]
    yield _compared(f"full ingest of {count}", "on one core", rounds)


def _compared(name: str, peer: str, rounds: Sequence[Sequence[float]]) -> str:
    """Each round has our rate and the peer's, measured one after the other."""
    ours, theirs = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    ratios = sorted(own / other for own, other in rounds)
    spread = f"{statistics.median(ratios):.2f}x ({ratios[0]:.2f} to {ratios[-1]:.2f})"
    return f"{name}: {ours:.0f}/s, {peer} {theirs:.0f}/s, {spread}"


def identifiers(work: Path, data: Path, base: str) -> Iterator[str]:
    """Trifid has to listen at `base`, since it takes each IRI from the request."""
    eclis = output("list", "--data", data).split()
    port, own_port, rng = int(base.rpartition(":")[2]), free_port(), random.Random(1)

    def rate(at: int, accept: str) -> float:
        paths = [f"/{ecli}" for ecli in rng.sample(eclis, len(eclis))]
        return len(load(at, paths, accept, _SECONDS_A_TURN)) / _SECONDS_A_TURN

    oxigraph = shutil.which("oxigraph", path=str(Path(sys.executable).parent)) or "oxigraph"
    run("export", "--data", data, "--base-url", base, "-o", work / "all.nt")
    store, store_port = work / "oxigraph", free_port()
    for step in (("load", "--file", work / "all.nt"), ("optimize",)):
        subprocess.run([oxigraph, *step, "--location", store], check=True, capture_output=True)
    reader = (oxigraph, "serve-read-only", "--location", store, "--bind", f"127.0.0.1:{store_port}")
    folder = _trifid(work, port, store_port)
    trifid = ("node", "node_modules/trifid/server.js", "--config", "config.json")
    with (
        server(reader, store_port, "/query?query=ASK%7B%7D"),
        server(trifid, port, f"/{eclis[0]}", folder),
        serving(data, own_port, base),
    ):
        for name, accept in (("Turtle", "text/turtle"), ("HTML", "text/html")):
            rounds = [[rate(at, accept) for at in (own_port, port)] for _ in range(1 + 2 * _ROUNDS)]
            yield _compared(name, "Trifid", rounds[1:])
            yield _compared("  while both warm up", "Trifid", rounds[:1])


def _trifid(work: Path, port: int, store_port: int) -> Path:
    folder = work / "trifid"
    folder.mkdir(exist_ok=True)
    (folder / "package.json").write_text(json.dumps(_TRIFID))
    install = ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"]
    subprocess.run(install, cwd=folder, check=True, capture_output=True)
    config = {
        "server": {"logLevel": "error", "listener": {"host": "127.0.0.1", "port": port}},
        "globals": {"endpoints": {"default": {"url": "/query"}}},
        "plugins": {
            "entities": {"module": "@zazuko/trifid-entity-renderer"},
            "proxy": {
                "module": "@zazuko/trifid-plugin-sparql-proxy",
                "paths": "/query",
                "config": {"endpointUrl": f"http://127.0.0.1:{store_port}/query"},
            },
        },
    }
    (folder / "config.json").write_text(json.dumps(config))
    return folder


def queries(work: Path, data: Path, base: str) -> Iterator[str]:
    port = free_port()
    texts = {example.name: f"BASE <{base}/>\n{example.query}" for example in examples()}
    with serving(data, port, base):
        paths = {name: [f"/sparql?{urlencode({'query': text})}"] for name, text in texts.items()}
        ours = {name: min(latencies(port, path * 2, "text/csv")) for name, path in paths.items()}
    run("export", "--data", data, "--base-url", base, "-o", work / "all.nt")
    graph, ratios = Graph().parse(work / "all.nt"), []
    for name, text in texts.items():
        # A fork shares the loaded graph, and can be stopped.
        peer = multiprocessing.get_context("fork").Process(target=_count, args=(graph, text))
        seconds = _timed(peer)
        ratios.append(seconds / ours[name])
        bound = "at least " * (seconds >= _PEER_PATIENCE)
        yield f"  {name}: {ours[name]:.3f} s, rdflib {bound}{seconds:.2f} s"
    yield f"example queries on {len(graph)} triples: {statistics.geometric_mean(ratios):.1f}x"


def _count(graph: Graph, query: str) -> None:
    gc.freeze()  # or the collector would copy every page of the graph
    started = time.perf_counter()
    len(graph.query(query))
    _SECONDS.value = time.perf_counter() - started


_SECONDS = multiprocessing.Value("d", 0)


def _timed(process: multiprocessing.process.BaseProcess) -> float:
    _SECONDS.value = _PEER_PATIENCE
    process.start()
    process.join(_PEER_PATIENCE + 2)
    if process.exitcode:
        raise SystemExit("the peer failed on a query")
    process.kill()
    process.join()
    return min(float(_SECONDS.value), _PEER_PATIENCE)
