"""Child processes that run one of our modules and talk over pipes.

Unlike a multiprocessing pool, such a child inherits no lock, and does not import the calling
program again. When its parent dies, it ends at its next use of a pipe. So one that works for long
between them sets an alarm or calls `end_with_parent`.
"""

import gc
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress

_PARENT = "ECLI_PARENT_PROCESS"
_WATCH = 0.1  # seconds


def start(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
            _PARENT: str(os.getpid()),
        },
    )


def end_with_parent(parent: int | None = None) -> None:
    """End this process once `parent` is gone. By default that is whoever called `start`."""
    # The parent names itself, because it may be dead before its child gets here.
    expected = parent or int(os.environ.get(_PARENT, os.getppid()))

    def watch() -> None:
        while os.getppid() == expected:
            time.sleep(_WATCH)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def collect_seldom() -> None:
    """For a process of our own that makes many short-lived objects, and hardly any cycle."""
    gc.set_threshold(50_000, 20, 100)


def end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with suppress(OSError), process:
        pass  # leaving the block closes its pipes and waits for it
