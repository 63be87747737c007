"""Locks between processes. The system lets go of them when a process dies."""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_RETRY = 0.005  # seconds


@contextmanager
def locked(path: Path, *, shared: bool = False, wait: bool = True) -> Iterator[bool]:
    """Lock an existing file or folder. Without `wait`, gives whether the lock was free."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        mode = (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | (0 if wait else fcntl.LOCK_NB)
        try:
            fcntl.flock(descriptor, mode)
            held = True
        except BlockingIOError:
            held = False
        yield held
    finally:
        os.close(descriptor)


@contextmanager
def locked_in_turn(path: Path, patience: float) -> Iterator[None]:
    """Lock a file, which is made if need be. TimeoutError after `patience` seconds.

    Whoever lets go of a plain lock and asks again at once usually wins it again. Here the next in
    line holds a second lock while it waits, so the last holder has to queue behind it.
    """
    queue, deadline = path.with_suffix(".queue"), time.monotonic() + patience
    for file in (path, queue):
        os.close(os.open(file, os.O_RDONLY | os.O_CREAT, 0o666))
    with ExitStack() as stack:
        with locked(queue):
            while not stack.enter_context(locked(path, wait=False)):
                stack.close()
                if time.monotonic() > deadline:
                    raise TimeoutError
                time.sleep(_RETRY)
        yield


def sync(path: Path) -> None:
    """Have a file, or a folder's list of names, written to the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        # On macOS, fsync leaves the data in the drive's cache.
        if full_sync := getattr(fcntl, "F_FULLFSYNC", None):
            with suppress(OSError):  # not every file system has it
                fcntl.fcntl(descriptor, full_sync)
                return
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def write_atomically(path: Path, content: str) -> None:
    """Readers, and a machine that loses power, see the old content or the new. Hold a lock."""
    draft = path.with_name(f"{path.name}.draft")
    draft.write_text(content, "utf-8")
    sync(draft)
    draft.replace(path)
    sync(path.parent)
