"""Saying that POSIX is needed, where it is absent. This module loads on every system."""

from collections.abc import Iterator
from contextlib import contextmanager

from ecli_ld.errors import EcliLdError

_POSIX_MODULES = {"fcntl", "grp", "pwd", "resource", "termios"}


class NoPosixError(EcliLdError, ImportError):
    """Also an ImportError, which is what a program expects of `from ecli_ld import …`."""


@contextmanager
def posix_needed_by(what: str) -> Iterator[None]:
    """Explain an import that fails because this is Windows."""
    try:
        yield
    except ModuleNotFoundError as error:
        if error.name not in _POSIX_MODULES:
            raise
        raise NoPosixError(
            f"{what} needs a POSIX system, such as Linux or macOS; on Windows, run it in WSL or "
            "in a container"
        ) from None
