"""Child processes that run one of our modules and talk over pipes.

Unlike a multiprocessing pool, such a child ends when its parent dies, inherits no lock, and does
not import the calling program again.
"""

import gc
import os
import subprocess
import sys
from contextlib import suppress


def start(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )


def collect_seldom() -> None:
    """For a process of our own that makes many short-lived objects, and hardly any cycle."""
    gc.set_threshold(50_000, 20, 100)


def end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with suppress(OSError), process:
        pass  # leaving the block closes its pipes and waits for it
