"""How the cost of each job grows with the store."""

import random
import re
import shutil
import statistics
import urllib.request
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from benchmarks import generator
from benchmarks.running import (
    Run,
    free_port,
    latencies,
    load,
    output,
    p99,
    run,
    serving,
)

_MOST_CITED = "/eli/bg/kodeks/2007/gpk/art_78"
_SEARCH = f"/search?{urlencode({'q': generator.COMMON_WORD})}"
_ROUNDS = 10


class Store:
    """A repository that is grown in steps, each one ingest."""

    def __init__(self, work: Path, base: str, *, with_text: bool) -> None:
        self.data = work / ("texts" if with_text else "no-texts")
        self.base = base
        self.size = 0
        self.figures: dict[str, float] = {}  # of the last step
        self.with_text = with_text
        self.rows = generator.rows(with_text=with_text)

    def grow(self, size: int) -> None:
        count = size - self.size
        seconds, megabytes = self.add(self.data, self.rows, count)
        self.size = size
        files = {file.stat().st_ino: file.stat().st_size for file in self.data.rglob("*")}
        self.figures = {
            "ingest, ms a decision": 1000 * seconds / count,
            "peak memory, MB": megabytes,
            "disk, KB a decision": sum(files.values()) / 1000 / size,
        }

    def add(self, data: Path, rows: Iterator[tuple[str, ...]], count: int) -> Run:
        table = generator.write_table(data.with_name("step.csv"), rows, count)
        try:
            return run("ingest", table, "--data", data, "--base-url", self.base)
        finally:
            table.unlink()


def growth(store: Store, size: int) -> Iterator[str]:
    """A copy of the small store is kept, and the two are measured by turns, so that a machine whose
    speed drifts treats them alike."""
    small = shutil.copytree(store.data, store.data.with_name(f"{store.data.name}-small"))
    sizes, before = (store.size, size), store.figures
    store.grow(size)
    yield f"{'':34}" + "".join(f"{n:>11,}" for n in sizes) + "      ratio"
    yield from (_line(name, [first, store.figures[name]]) for name, first in before.items())
    both = (small, store.data)
    added = [
        [store.add(data, iter([row]), 1).seconds for data in both] for row in islice(store.rows, 7)
    ]
    yield _line("adding one, s", [statistics.median(times) for times in zip(*added, strict=True)])

    ports = free_port(), free_port()
    with serving(small, ports[0], store.base), serving(store.data, ports[1], store.base):
        yield _by_turns("decision's page", ports, [_spread(data, 2200) for data in both])
        sitemaps = [_deep_sitemap(port) for port in ports]
        yield _line("deep sitemap, entries", [entries for entries, _ in sitemaps])
        yield _by_turns("deep sitemap", ports, [[path] * 22 for _, path in sitemaps])
        if store.with_text:
            yield _by_turns("most cited provision", ports, [[_MOST_CITED] * 550] * 2)
            yield _by_turns("common word", ports, [[_SEARCH] * 550] * 2)

    # The two steps above differ in length too, and a long ingest has larger batches.
    count, seconds = sizes[0] // 2, dict.fromkeys(both, 0.0)
    for order in (both, both[::-1]):
        rows = list(islice(store.rows, count))
        for data in order:
            seconds[data] += store.add(data, iter(rows), count).seconds
    yield _line(f"adding {count:,} twice, ms each", [500 * s / count for s in seconds.values()])


def under_load(store: Store, count: int) -> str:
    """Ends the benchmark if a request fails."""
    paths = [
        path
        for decision in _spread(store.data, 2000)
        for path in (decision, decision, _SEARCH, "/sparql?query=ASK%7B%7D", _MOST_CITED)
    ]
    port = free_port()
    with serving(store.data, port, store.base, workers=2), ThreadPoolExecutor(1) as pool:
        ingest, times = pool.submit(store.add, store.data, store.rows, count), list[float]()
        for turn in range(200):
            times += load(port, random.Random(turn).sample(paths, len(paths)), "*/*", 2)
            if ingest.done():
                break
        ingest.result()
    return (
        f"{len(times)} requests during an ingest of {count}: none failed, p99 {p99(times):.0f} ms"
    )


def _spread(data: Path, count: int) -> list[str]:
    eclis = output("list", "--data", data).split()
    return [f"/{ecli}" for ecli in random.Random(1).choices(eclis, k=count)]


def _by_turns(name: str, ports: Sequence[int], paths: Sequence[list[str]]) -> str:
    """The first round only warms the server up."""
    times: list[list[float]] = [[] for _ in ports]
    for turn in range(_ROUNDS + 1):
        for port, own, found in zip(ports, paths, times, strict=True):
            measured = latencies(port, own[turn :: _ROUNDS + 1], "text/html")
            found += measured if turn else []
    medians = [1000 * statistics.median(found) for found in times]
    return f"{_line(f'{name}, p99 ms', list(map(p99, times)))}\n{_line('  median', medians)}"


def _deep_sitemap(port: int) -> tuple[int, str]:
    """The entries and the path of the fullest among the last four."""

    def listed(url: str, pattern: str) -> list[str]:
        with urllib.request.urlopen(f"http://127.0.0.1:{port}{urlsplit(url).path}") as response:
            return re.findall(pattern, response.read().decode())

    index = listed("/robots.txt", r"Sitemap: (\S+_1.xml)")[-1]
    last = listed(index, "<loc>(.*?)</loc>")[-4:]
    return max((len(listed(url, "<url>")), urlsplit(url).path) for url in last)


def _line(name: str, values: Sequence[float]) -> str:
    return f"{name:34}" + "".join(f"{v:>11.2f}" for v in (*values, values[-1] / values[0]))
