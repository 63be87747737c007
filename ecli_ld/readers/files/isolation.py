"""Native parsers run in a child process, so that a file that crashes one costs only that file."""

import atexit
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar, cast

from ecli_ld.errors import InputError
from ecli_ld.readers.files.limits import PARSER_MEMORY, PARSER_SECONDS
from ecli_ld.system import subprocesses

_T = TypeVar("_T")

_lock = threading.Lock()
_children: dict[int, subprocess.Popen[bytes]] = {}  # by parent, so that a fork starts its own


def isolated(function: Callable[..., _T], *arguments: object, memory: int = PARSER_MEMORY) -> _T:
    """The result of a module's function, in `memory` bytes. One child serves until it dies."""
    with _lock:
        child = _children[os.getpid()] = _children.get(os.getpid()) or subprocesses.start(__name__)
        assert child.stdin and child.stdout
        try:
            pickle.dump((function, arguments, memory), child.stdin)
            child.stdin.flush()
            result, fault = pickle.load(child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            release()
            if child.returncode == -signal.SIGALRM:
                raise InputError(f"it was not read within {PARSER_SECONDS} seconds") from None
            raise InputError(
                "the file is damaged, or so much larger inside than it looks that it cannot be "
                f"read in {memory // 2**20:,} MB of memory; open it and save it again"
            ) from None
        except BaseException:
            release()  # or its answer would be taken for the next call's
            raise
    if fault:
        raise InputError(fault)
    return cast(_T, result)


@atexit.register
def release() -> None:
    """End the child, and free what it holds."""
    if child := _children.pop(os.getpid(), None):
        subprocesses.end(child)


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    allowed, hard = resource.getrlimit(resource.RLIMIT_AS)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        function, arguments, memory = pickle.load(sys.stdin.buffer)
        if allowed != resource.RLIM_INFINITY:
            memory = min(memory, allowed)
        with suppress(ValueError, OSError):  # macOS may refuse it
            resource.setrlimit(resource.RLIMIT_AS, (memory, hard))
        signal.alarm(PARSER_SECONDS)
        answer: tuple[object, str | None]
        try:
            answer = function(*arguments), None
        except InputError as error:
            answer = None, str(error)
        signal.alarm(0)
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
