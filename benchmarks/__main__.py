"""Measure ecli-ld against its peers, and as its store grows. It needs Linux and npm."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks import peers
from benchmarks.growth import Store, growth, under_load
from benchmarks.running import COMMAND, free_port

PARTS = ("start", "metadata", "cores", "identifiers", "queries", "growth", "million")


def start() -> Iterator[str]:
    def seconds(*command: str) -> float:
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - started

    ours, small = (
        1000 * statistics.median(seconds(*command) for _ in range(15))
        for command in (
            (*COMMAND, "parse", "ECLI:BG:AP500:2017:20160100342.002"),
            (sys.executable, "-c", "import click"),
        )
    )
    yield f"`ecli-ld parse`: {ours:.0f} ms; Python importing click: {small:.0f} ms"


def measure(work: Path, parts: list[str], scale: float) -> Iterator[str]:
    small, large, huge = (int(scale * size) for size in (10_000, 100_000, 1_000_000))
    base = f"http://127.0.0.1:{free_port()}"
    if "start" in parts:
        yield from start()
    if "metadata" in parts:
        yield from peers.metadata_ingest(work, small // 5)
    if "cores" in parts:
        yield from peers.cores(work, small // 2)
    if {"identifiers", "queries", "growth"} & set(parts):
        store = Store(work, base, with_text=True)
        store.grow(small)
        if "identifiers" in parts:
            yield from peers.identifiers(work, store.data, base)
        if "queries" in parts:
            yield from peers.queries(work, store.data, base)
        if "growth" in parts:
            yield from growth(store, large)
            yield under_load(store, small // 10)
    if "million" in parts:
        store = Store(work, base, with_text=False)
        store.grow(small)
        yield from growth(store, huge)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--scale", type=float, default=1, help="0.1 makes every table a tenth")
    parser.add_argument("--keep", type=Path, help="a new folder to leave the stores in")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="ecli-ld-benchmarks-") as work:
        if options.keep:
            options.keep.mkdir(parents=True)
        for line in measure(Path(options.keep or work).absolute(), options.only, options.scale):
            print(line, flush=True)


if __name__ == "__main__":
    main()
