"""gunicorn's threaded worker, with less handing over between its threads.

Python lets another thread run at every call to the system or to SQLite. Four busy connections made
70 such switches a request, which cost more than the requests did.
"""

import os
import re
import select
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

_IDENTIFIER = re.compile(":|/eli/")  # queries and searches mostly run outside Python
_TURN = 0.02  # seconds; a request that takes longer is waiting for something, or is a large one
_LINGER = 2  # milliseconds that a thread waits for its connection's next request


class Turns:
    """A lock that its holder loses after `length` seconds, so that a slow one holds nobody up."""

    def __init__(self, length: float) -> None:
        self._length = length
        self._queue = threading.Lock()  # only the first in line watches the clock
        self._last = threading.Lock(), 0.0  # locked while that turn lasts, and when it is up

    @contextmanager
    def take(self) -> Iterator[None]:
        own = threading.Lock()
        with own:
            with self._queue:
                running, end = self._last
                running.acquire(timeout=max(0, end - time.monotonic()))
                self._last = own, time.monotonic() + self._length
            yield


class Worker(ThreadWorker):  # type: ignore[misc]
    def handle(self, conn: Any) -> object:
        """Stay with a connection whose requests follow closely, while threads are to spare."""
        while (keep := super().handle(conn)) is True and self._has_more(conn):
            pass
        return keep

    def handle_quit(self, sig: int, frame: object) -> None:
        """Ctrl+C. gunicorn's own handler takes a lock that the interrupted code may be holding."""
        self.cfg.worker_exit(None, self)
        os._exit(0)

    def _has_more(self, conn: Any) -> bool:
        if not self.alive or self.nr_conns - len(self.keepalived_conns) > self.cfg.threads:
            return False
        waiting = select.poll()
        waiting.register(conn.sock, select.POLLIN)
        return bool(waiting.poll(_LINGER))


class TurnTakingWorker(Worker):
    """For the embedded store. With a database server, requests gain by waiting side by side."""

    _turns = Turns(_TURN)

    def handle_request(self, req: Any, conn: Any) -> object:
        with self._turns.take() if _IDENTIFIER.search(req.path) else nullcontext():
            return super().handle_request(req, conn)
