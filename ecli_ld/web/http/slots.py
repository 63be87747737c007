"""A limit on the long jobs that a server runs at once, across all its processes."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ecli_ld.system.locks import locked

QUEUE = 8  # requests that may wait in each process; its other threads stay free for identifiers
DUMPS = 2


class Slots:
    """Lock files, so that a process that dies gives its slot back."""

    def __init__(self, folder: Path, name: str, count: int) -> None:
        self._files = [folder / f"{name}-{number}" for number in range(count)]
        self._admitted = threading.BoundedSemaphore(count + QUEUE)

    @contextmanager
    def take(self, patience: float, abandoned: Callable[[], bool] = bool) -> Iterator[bool]:
        """Gives whether a slot came free within `patience` seconds."""
        if not self._admitted.acquire(blocking=False):
            yield False
            return
        try:
            deadline = time.monotonic() + patience
            while True:
                for file in self._files:
                    # The system clears out temporary files that look unused.
                    file.parent.mkdir(exist_ok=True)
                    file.touch()
                    with locked(file, wait=False) as free:
                        if free:
                            yield True
                            return
                if time.monotonic() >= deadline or abandoned():
                    yield False
                    return
                time.sleep(0.01)
        finally:
            self._admitted.release()
