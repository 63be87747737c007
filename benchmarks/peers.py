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
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlencode

import pyshacl
from rdflib import Graph

from benchmarks import generator
from benchmarks.running import free_port, latencies, output, run, server, serving, throughput
from ecli_ld.holdings import Holdings
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.syntaxes import to_rdflib
from ecli_ld.rdf.vocabulary import shapes_graph
from ecli_ld.settings import Settings
from ecli_ld.web.editor import examples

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
    ours = run("ingest", table, "--data", work / "metadata").seconds
    with Holdings(work / "metadata", Settings()) as held:
        graphs = [decision_graph(held.site, entry) for entry in held.records.decisions.all()]
    # The peer is handed its triples ready made, and keeps them only in memory.
    batches = [to_rdflib(t for g in graphs[n : n + 100] for t in g) for n in range(0, count, 100)]
    everything, started = Graph(), time.perf_counter()
    for batch in batches:
        if not pyshacl.validate(batch, shacl_graph=shapes_graph())[0]:
            raise SystemExit("the peer found a decision invalid")
        everything += batch
    peer = time.perf_counter() - started
    rates = f"{count / ours:.0f}/s, rdflib and pySHACL {count / peer:.0f}/s"
    yield f"metadata ingest of {count}: {rates}, {peer / ours:.1f}x"


def cores(work: Path, count: int) -> Iterator[str]:
    table = generator.write_table(work / "cores.csv", generator.rows(with_text=True), count)
    one, two = (
        run("ingest", table, "--data", work / f"cores-{n}", cores=n).seconds for n in (1, 2)
    )
    rates = f"{count / two:.0f}/s on two cores, {count / one:.0f}/s on one"
    yield f"full ingest of {count}: {rates}, {one / two:.2f}x"


def identifiers(work: Path, data: Path, port: int) -> Iterator[str]:
    """`data` has been ingested under this port's address, which Trifid takes over."""
    base = f"http://127.0.0.1:{port}"
    paths = [f"/{ecli}" for ecli in output("list", "--data", data).split()]
    random.Random(1).shuffle(paths)
    kinds = {"Turtle": "text/turtle", "HTML": "text/html"}
    with serving(data, port):
        ours = {name: throughput(port, paths, accept, 10) for name, accept in kinds.items()}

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
        server(trifid, port, paths[0], folder),
    ):
        for name, accept in kinds.items():
            throughput(port, paths[::-1], accept, 3)  # for Node to compile its hot code
            peer = throughput(port, paths, accept, 10)
            yield f"{name}: {ours[name]:.0f}/s, Trifid {peer:.0f}/s, {ours[name] / peer:.1f}x"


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


def queries(work: Path, data: Path, port: int) -> Iterator[str]:
    base = f"http://127.0.0.1:{port}"
    texts = {example.name: f"BASE <{base}/>\n{example.query}" for example in examples()}
    with serving(data, port):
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
