"""A limit on the queries that a server runs at once, across all its processes."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ecli_ld.storage.locks import locked
from ecli_ld.storage.sparql.messages import QueryError

QUEUE = 8  # requests that may wait in each process; its other threads stay free for identifiers
_PATIENCE = 5  # seconds


class Slots:
    """Lock files in `folder`, so that a process that dies gives its slot back."""

    def __init__(self, folder: Path, count: int) -> None:
        self._files = [folder / f"slot-{number}" for number in range(count)]
        self._admitted = threading.BoundedSemaphore(count + QUEUE)

    @contextmanager
    def take(self, abandoned: Callable[[], bool]) -> Iterator[None]:
        if self._admitted.acquire(blocking=False):
            try:
                deadline = time.monotonic() + _PATIENCE
                while time.monotonic() < deadline and not abandoned():
                    for file in self._files:
                        # The system clears out temporary files that look unused.
                        file.parent.mkdir(exist_ok=True)
                        file.touch()
                        with locked(file, wait=False) as free:
                            if free:
                                yield
                                return
                    time.sleep(0.01)
            finally:
                self._admitted.release()
        raise QueryError(
            "busy",
            f"The endpoint is busy: it runs {len(self._files)} queries at a time (the "
            "query_concurrency setting). Try again shortly.",
        )
