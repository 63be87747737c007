"""Preparing submissions on every core. A file that crashes its parser costs only its own row."""

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import islice

from ecli_ld.errors import Problem
from ecli_ld.ingest.preparation import Prepared, Preparer
from ecli_ld.model.submission import Submission
from ecli_ld.system.subprocesses import collect_seldom, end, end_with_parent, start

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
    pending: deque[tuple[int, Future[list[Prepared | Problem]]]] = deque()
    threads, least, weight = ThreadPoolExecutor(cores()), cores(), 0
    try:
        while chunk := list(islice(remaining, _CHUNK)):
            size = sum(map(_size, chunk))
            pending.append((size, threads.submit(ask, chunk)))
            weight += size
            while len(pending) > (least if weight > _AHEAD_BYTES else _AHEAD):
                size, first = pending.popleft()
                weight -= size
                yield from first.result()
        while pending:
            yield from pending.popleft()[1].result()
    finally:
        stopping.set()
        for process in started:
            process.kill()
        threads.shutdown(cancel_futures=True)
        for process in started:
            end(process)


def _size(submission: Submission) -> int:
    size = len(submission.text or "")
    for source in filter(None, (submission.file, submission.motives_file)):
        with suppress(OSError):  # its worker will say what is wrong
            size += source.path.stat().st_size
    return size


def main() -> None:
    # Whatever a parser prints must not get into the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    end_with_parent()
    os.nice(5)  # everything waits for the one writer, so it gets a core first
    preparer = pickle.load(sys.stdin.buffer)
    collect_seldom()
    while True:
        pickle.dump([preparer(submission) for submission in pickle.load(sys.stdin.buffer)], replies)
        replies.flush()


if __name__ == "__main__":
    main()
