"""Leaving nothing behind when a process is told to stop."""

import os
import shutil
import signal
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from multiprocessing import get_context
from pathlib import Path

from ecli_ld.errors import EcliLdError
from ecli_ld.system.subprocesses import end_with_parent

_STOPS = (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT)


@contextmanager
def cleanups() -> Iterator[ExitStack]:
    """A stack that is also unwound on a signal to stop, and only by the process that made it."""
    stack, owner = ExitStack(), os.getpid()

    def stop(number: int, _: object) -> None:
        # No exception is raised: Python drops one that arises in a finaliser, and carries on.
        with stops_held():
            try:
                stack.close()
            finally:
                signal.signal(number, signal.SIG_DFL)
                signal.raise_signal(number)
        os._exit(128 + number)  # a container's first process is not ended by the signal

    before = {number: signal.signal(number, stop) for number in _STOPS}
    try:
        yield stack
    finally:
        if os.getpid() == owner:
            with stops_held():
                stack.close()
                for number, handler in before.items():
                    signal.signal(number, handler)


@contextmanager
def stops_held() -> Iterator[None]:
    """Signals to stop wait for the end of the block. In a fork they wait for `admit_stops`."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def admit_stops() -> None:
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)


def temporary_folder(stack: ExitStack, prefix: str) -> Path:
    with stops_held():
        folder = Path(tempfile.mkdtemp(prefix=prefix))
        stack.callback(shutil.rmtree, folder, ignore_errors=True)
    return folder


def run_forked(stack: ExitStack, work: Callable[[], None]) -> None:
    """Do `work` in a fork, which ends with `stack` or with this process, and wait for it."""
    forking, parent = get_context("fork"), os.getpid()
    receiver, sender = forking.Pipe(duplex=False)

    def in_child() -> None:
        for number in _STOPS:
            signal.signal(number, signal.SIG_DFL)
        admit_stops()
        end_with_parent(parent)
        try:
            work()
        except (EcliLdError, OSError) as error:
            sender.send(error)
        else:
            sender.send(None)

    child = forking.Process(target=in_child)
    with sender, stops_held():
        child.start()
        stack.callback(child.join)
        stack.callback(child.kill)
    with receiver:
        try:
            fault = receiver.recv()
        except EOFError:
            fault = EcliLdError(
                "a child process crashed or was killed; see that there is enough memory, and run "
                "the command again"
            )
    child.join()
    if fault:
        raise fault
