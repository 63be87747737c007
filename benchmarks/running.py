"""Running the product and its peers as users do, on loopback, and timing them."""

import http.client
import math
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain, cycle
from pathlib import Path
from typing import NamedTuple

COMMAND = (sys.executable, "-m", "ecli_ld")


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of all its processes together, less what they map from files


def run(*arguments: object, cores: int | None = None) -> Run:
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    started, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(
        [*COMMAND, *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: os.sched_setaffinity(0, allowed),
    )
    with ThreadPoolExecutor(1) as waiter:
        ended = waiter.submit(lambda: (process.wait(), time.perf_counter()))
        while not ended.done():
            peak = max(peak, _memory(process.pid))
            time.sleep(0.1)
    status, end = ended.result()
    if status:
        raise SystemExit(f"ecli-ld {' '.join(map(str, arguments))} failed")
    return Run(end - started, peak)


def _memory(pid: int) -> float:
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        tasks = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(child) for task in tasks for child in task.read_text().split()]
        return int(status.split("RssAnon:")[1].split()[0]) / 1024 + sum(map(_memory, children))
    except (OSError, IndexError):
        return 0  # it has just ended


def output(*arguments: object) -> str:
    return subprocess.check_output([*COMMAND, *map(str, arguments)], text=True)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def server(
    command: Sequence[object], port: int, probe: str, cwd: Path | None = None
) -> Iterator[None]:
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(list(map(str, command)), cwd=cwd, stdout=quiet, stderr=quiet)
    try:
        while process.poll() is None:
            try:
                latencies(port, [probe], "*/*")
                break
            except OSError:
                time.sleep(0.2)
        else:
            raise SystemExit(f"{command[0]} did not start")
        yield
    finally:
        process.terminate()
        process.wait()


@contextmanager
def serving(data: Path, port: int, base: str, workers: int = 1) -> Iterator[None]:
    flags = ("--data", data, "--port", port, "--workers", workers, "--query-timeout", 300)
    with server((*COMMAND, "serve", *flags, "--base-url", base), port, "/health"):
        yield


def latencies(
    port: int, paths: Sequence[str], accept: str, seconds: float | None = None
) -> list[float]:
    """Of each path in turn on one connection; with `seconds`, round and round for that long."""
    connection, found = http.client.HTTPConnection("127.0.0.1", port, timeout=400), []
    deadline = time.perf_counter() + (seconds or float("inf"))
    for path in cycle(paths) if seconds else paths:
        started = time.perf_counter()
        if started > deadline:
            break
        connection.request("GET", path, headers={"Accept": accept})
        response = connection.getresponse()
        if not response.read() or response.status != 200:
            raise SystemExit(f"{path} answered {response.status}")
        found.append(time.perf_counter() - started)
    connection.close()
    return found


def load(
    port: int, paths: Sequence[str], accept: str, seconds: float, clients: int = 4
) -> list[float]:
    """The time of each request. Any that fails ends the benchmark."""
    with ThreadPoolExecutor(clients) as pool:
        shares = (paths[n::clients] for n in range(clients))
        done = pool.map(lambda share: latencies(port, share, accept, seconds), shares)
        return list(chain.from_iterable(done))


def p99(times: Sequence[float]) -> float:
    """In milliseconds. Of fewer than 100 times, it is the longest."""
    return sorted(times)[math.ceil(0.99 * len(times)) - 1] * 1000
