"""A server's way to bring an index up to date: a child process, run again until it succeeds.

Not a thread, because indexing would take the interpreter from requests, keep its memory
afterwards, and take the server with it if a damaged index crashed its library.
"""

import logging
import math
import pickle
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path

from ecli_ld.errors import StoreError
from ecli_ld.settings import Settings
from ecli_ld.system import subprocesses

_FIRST_PAUSE, _LONGEST_PAUSE = 0.5, 10.0  # seconds between attempts
_SELDOM = 60  # seconds between two lines in the log, and between two thorough looks for damage
_log = logging.getLogger("ecli_ld")


class CatchUp:
    """One at a time in each process. Those of several processes take turns at the index's lock."""

    def __init__(self, name: str, folder: Path, settings: Settings) -> None:
        self._name = name
        self._job = (name, folder, settings)
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._running = self._suspected = False
        self._child: subprocess.Popen[bytes] | None = None
        self._reported = self._verified = -math.inf

    def start(self) -> None:
        with self._lock:
            if not (self._running or self._closed.is_set()):
                threading.Thread(target=self._run, daemon=True).start()
                self._running = True

    def suspect(self, error: StoreError) -> None:
        """The index could not be read, so have it looked through for damage."""
        self.report(str(error))
        if time.monotonic() - self._verified > _SELDOM:
            self._suspected = True
            self.start()

    def report(self, fault: str) -> None:
        if time.monotonic() - self._reported > _SELDOM:
            self._reported = time.monotonic()
            _log.warning("warning: the %s index: %s", self._name, fault)

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            if child := self._child:
                child.kill()
                child.wait()

    def _run(self) -> None:
        pause = _FIRST_PAUSE
        try:
            while True:
                started = time.monotonic()
                fault = self._attempt()
                if fault and not self._closed.is_set():
                    self.report(f"it cannot catch up, and will try again: {fault}")
                    # A rebuild that fails near its end must not run all the time either.
                    pause = max(min(2 * pause, _LONGEST_PAUSE), time.monotonic() - started)
                if self._closed.wait(pause if fault else _FIRST_PAUSE):
                    return
                if not (fault or self._suspected):
                    return
        finally:
            with self._lock:
                self._running = False

    def _attempt(self) -> str | None:
        """Gives the fault, if there is one."""
        verify, self._suspected = self._suspected, False
        if verify:
            self._verified = time.monotonic()
        with self._lock:
            if self._closed.is_set():
                return None
            try:
                child = self._child = subprocesses.start(f"{__package__}.worker")
            except OSError as error:
                return str(error)
        assert child.stdin and child.stdout
        try:
            with suppress(BrokenPipeError):
                # By the pipe, since the settings hold passwords and anyone can read arguments.
                pickle.dump((*self._job, verify), child.stdin)
                child.stdin.flush()
            said = child.stdout.read().decode(errors="replace").strip()
            status = child.wait()
        finally:
            subprocesses.end(child)
        return (said or f"its process ended with status {status}") if status else None
