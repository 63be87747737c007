"""Case law and legislation as linked data.

The names in `__all__` are the public API. Every module is internal, and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ecli_ld.api.repository import Repository, find_citations
    from ecli_ld.api.values import (
        Citation,
        Decision,
        Effect,
        Hit,
        NotFoundError,
        Outcome,
        Paragraph,
        Problem,
        Report,
        SearchResults,
    )
    from ecli_ld.errors import EcliLdError, InputError
    from ecli_ld.identifiers.ecli import Ecli

__all__ = [
    "Citation",
    "Decision",
    "Ecli",
    "EcliLdError",
    "Effect",
    "Hit",
    "InputError",
    "NotFoundError",
    "Outcome",
    "Paragraph",
    "Problem",
    "Report",
    "Repository",
    "SearchResults",
    "find_citations",
]

# Imported when first used, so that a small command starts quickly.
_HOMES = dict.fromkeys(__all__, "api.values") | {
    "Ecli": "identifiers.ecli",
    "EcliLdError": "errors",
    "InputError": "errors",
    "Repository": "api.repository",
    "find_citations": "api.repository",
}

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'ecli_ld' has no attribute {name!r}")
        from ecli_ld.system.posix import posix_needed_by

        with posix_needed_by(f"ecli_ld.{name}"):
            return getattr(import_module(f"ecli_ld.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
