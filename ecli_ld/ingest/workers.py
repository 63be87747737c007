"""Preparing submissions on every core. A file that crashes its parser costs only its own row."""

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice

from ecli_ld.children import collect_seldom, end, start
from ecli_ld.errors import Problem
from ecli_ld.ingest.preparation import Prepared, Preparer
from ecli_ld.model.submission import Submission

_CHUNK = 8  # submissions to a message
# The workers go on while a batch is stored, as far as memory allows.
_AHEAD = 128  # chunks
_AHEAD_BYTES = 64 * 2**20
_MOST = 8  # more would only wait for the one writer


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return min(_MOST, len(allowed(0)) if allowed else os.cpu_count() or 1)


def in_parallel(
    preparer: Preparer, submissions: Iterable[Submission]
) -> Iterator[Prepared | Problem]:
    """What `map(preparer, submissions)` gives, in the same order."""
    own = threading.local()
    started: list[subprocess.Popen[bytes]] = []
    stopping = threading.Event()

    def ask(chunk: list[Submission]) -> list[Prepared | Problem]:
        if stopping.is_set():
            return []
        try:
            if getattr(own, "process", None) is None:
                own.process = start(__name__)
                started.append(own.process)
                pickle.dump(preparer, own.process.stdin)
            pickle.dump(chunk, own.process.stdin)
            own.process.stdin.flush()
            results: list[Prepared | Problem] = pickle.load(own.process.stdout)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            end(own.process)
            own.process = None
            if len(chunk) > 1:
                return [result for submission in chunk for result in ask([submission])]
            fault = "reading it crashed; the file is probably damaged, so save it again"
            return [Problem(chunk[0].place, fault, "file")]
        return results

    remaining = iter(submissions)
    pending: deque[Future[list[Prepared | Problem]]] = deque()
    threads = ThreadPoolExecutor(cores())
    ahead = least = 2 * cores()
    try:
        while chunk := list(islice(remaining, _CHUNK)):
            pending.append(threads.submit(ask, chunk))
            while len(pending) > ahead:
                done = pending.popleft().result()
                size = sum(item.size for item in done if isinstance(item, Prepared))
                ahead = max(least, min(2 * ahead, _AHEAD, _AHEAD_BYTES // (size + 1)))
                yield from done
        while pending:
            yield from pending.popleft().result()
    finally:
        stopping.set()
        for process in started:
            process.kill()
        threads.shutdown(cancel_futures=True)
        for process in started:
            end(process)


def main() -> None:
    # Whatever a parser prints must not get into the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    os.nice(5)  # everything waits for the one writer, so it gets a core first
    preparer = pickle.load(sys.stdin.buffer)
    collect_seldom()
    while True:
        pickle.dump([preparer(submission) for submission in pickle.load(sys.stdin.buffer)], replies)
        replies.flush()


if __name__ == "__main__":
    main()
