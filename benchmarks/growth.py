"""How the cost of each job grows with the store."""

import random
import re
import statistics
import urllib.request
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from benchmarks import generator
from benchmarks.running import latencies, output, p99, run, serving, throughput

_MOST_CITED = "/eli/bg/kodeks/2007/gpk/art_78"


class Store:
    """A repository that is grown in steps, each one ingest."""

    def __init__(self, work: Path, port: int, *, with_text: bool) -> None:
        self.data = work / ("texts" if with_text else "no-texts")
        self.port = port
        self.size = 0
        self._with_text = with_text
        self._rows = generator.rows(with_text=with_text)
        self._table = work / "step.csv"

    def add(self, count: int) -> tuple[float, float]:
        generator.write_table(self._table, self._rows, count)
        self.size += count
        base = f"http://127.0.0.1:{self.port}"
        return run("ingest", self._table, "--data", self.data, "--base-url", base)

    def grow(self, size: int) -> dict[str, float]:
        count = size - self.size
        seconds, megabytes = self.add(count)
        figures = {"ingest, ms a decision": 1000 * seconds / count, "peak memory, MB": megabytes}
        files = {file.stat().st_ino: file.stat().st_size for file in self.data.rglob("*")}
        figures["disk, KB a decision"] = sum(files.values()) / 1000 / self.size
        figures["adding one, s"] = statistics.median(self.add(1)[0] for _ in range(3))
        eclis = output("list", "--data", self.data).split()
        paths = [f"/{ecli}" for ecli in random.Random(1).sample(eclis, min(2000, size))]
        with serving(self.data, self.port):
            latencies(self.port, paths[-100:], "text/html")  # templates are compiled on first use
            figures["decision's page, p99 ms"] = p99(
                latencies(self.port, paths[:1000], "text/html")
            )
            figures["deep sitemap, slowest of 3, ms"] = 1000 * max(self._deep_sitemap())
            if self._with_text:
                for name, path in (
                    ("most cited provision, p99 ms", _MOST_CITED),
                    ("common word, p99 ms", f"/search?{urlencode({'q': generator.COMMON_WORD})}"),
                ):
                    figures[name] = p99(latencies(self.port, [path] * 103, "text/html")[3:])
        return figures

    def under_load(self, count: int) -> str:
        """Ends the benchmark if a request fails."""
        eclis = output("list", "--data", self.data).split()[:2000]
        search = f"/search?{urlencode({'q': generator.COMMON_WORD})}"
        paths = [
            p
            for e in eclis
            for p in (f"/{e}", f"/{e}", search, "/sparql?query=ASK%7B%7D", _MOST_CITED)
        ]
        with serving(self.data, self.port, workers=2), ThreadPoolExecutor(1) as pool:
            ingest, requests = pool.submit(self.add, count), 0.0
            for _ in range(200):
                requests += 2 * throughput(self.port, paths, "*/*", 2)
                if ingest.done():
                    break
            ingest.result()
        return f"{requests:.0f} requests while {count} decisions were ingested, and none failed"

    def _deep_sitemap(self) -> list[float]:
        """The last that is full."""

        def listed(url: str, pattern: str) -> list[str]:
            with urllib.request.urlopen(url) as response:
                return re.findall(pattern, response.read().decode())

        index = listed(f"http://127.0.0.1:{self.port}/robots.txt", r"Sitemap: (\S+_1.xml)")[-1]
        deep = listed(index, "<loc>(.*?)</loc>")[-2:][0]
        return latencies(self.port, [urlsplit(deep).path] * 3, "*/*")


def compared(sizes: Sequence[int], steps: Sequence[dict[str, float]]) -> Iterator[str]:
    yield f"{'':34}" + "".join(f"{size:>11,}" for size in sizes) + "      ratio"
    for name, first in steps[0].items():
        values = "".join(f"{step[name]:>11.2f}" for step in steps)
        yield f"{name:34}{values}{steps[-1][name] / first:>11.2f}"
