"""Runs queries in child processes: Oxigraph cannot be interrupted, and deep nesting crashes it."""

import json
import pickle
import select
import signal
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress

from ecli_ld.settings import Settings
from ecli_ld.storage.generations import UnreadableIndexError
from ecli_ld.storage.graph.embedded import GraphIndex
from ecli_ld.storage.graph.queries import Answer, Query, QueryError
from ecli_ld.storage.graph.remote.index import RemoteGraph
from ecli_ld.system.subprocesses import end, start

_GLANCE = 100  # milliseconds between looks at the clock and the client


class QueryEngine:
    """Safe to share between threads. A process that has answered is kept for the next query."""

    def __init__(self, index: GraphIndex | RemoteGraph, settings: Settings) -> None:
        self._index = index
        self._settings = settings
        self._idle: list[subprocess.Popen[bytes]] = []
        self._busy: set[subprocess.Popen[bytes]] = set()

    def run(self, query: Query, abandoned: Callable[[], bool] = lambda: False) -> Answer:
        """The whole answer, or a `QueryError`. The work stops once `abandoned` gives true."""
        if len(query.text) > self._settings.query_length:
            raise QueryError(
                "length",
                f"The query is longer than {self._settings.query_length:,} characters "
                "(the query_length setting).",
            )
        with self._index.snapshot() as snapshot:
            process = self._process()
            self._busy.add(process)
            try:
                reply = self._ask(process, (snapshot, query), abandoned)
            except BaseException:
                end(process)
                raise
            finally:
                self._busy.discard(process)
            self._idle.append(process)
            if isinstance(reply, QueryError):
                raise UnreadableIndexError(str(reply)) if reply.cause == "store" else reply
        return reply

    def close(self) -> None:
        for process in list(self._busy):
            process.kill()
        while self._idle:
            end(self._idle.pop())

    def _process(self) -> subprocess.Popen[bytes]:
        with suppress(IndexError):
            while (process := self._idle.pop()).poll() is not None:
                end(process)
            return process
        options = {
            "base": f"{self._index.site.base}/",
            "timeout": self._settings.query_timeout,
            "memory": self._settings.query_memory,
            "remote": isinstance(self._index, RemoteGraph),
            "size": self._settings.query_result_size,
        }
        return start(f"{__package__}.worker", json.dumps(options))

    def _ask(
        self, process: subprocess.Popen[bytes], request: object, abandoned: Callable[[], bool]
    ) -> Answer | QueryError:
        assert process.stdin and process.stdout
        deadline = time.monotonic() + self._settings.query_timeout
        poll = select.poll()
        poll.register(process.stdout, select.POLLIN)
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            while not poll.poll(_GLANCE):
                if abandoned():
                    raise QueryError("left", "The client left, so the query was stopped.")
                if time.monotonic() > deadline:
                    raise self._too_slow()
            reply: Answer | QueryError = pickle.load(process.stdout)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            raise self._death(process.wait()) from None
        return reply

    def _too_slow(self) -> QueryError:
        return QueryError(
            "time",
            f"The query was stopped after {self._settings.query_timeout:g} seconds (the "
            "query_timeout setting). Narrow it, or add a LIMIT.",
        )

    def _death(self, status: int) -> QueryError:
        if status == -signal.SIGALRM:
            return self._too_slow()
        if status in (-signal.SIGSEGV, -signal.SIGBUS):
            return QueryError("query", "The query is too deeply nested to run; simplify it.")
        return QueryError(
            "memory",
            f"The query was stopped: it needs more than {self._settings.query_memory} MB of "
            "memory (the query_memory setting). Narrow it, or sort and group less.",
        )
