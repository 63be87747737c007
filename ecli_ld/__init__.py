"""Case law and legislation as linked data.

The names in `__all__` are the public API. Every module is internal, and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ecli_ld.errors import EcliLdError, InputError
    from ecli_ld.identifiers.ecli import Ecli

__all__ = ["Ecli", "EcliLdError", "InputError"]

# Imported when first used, so that a small command starts quickly.
_HOMES = {
    "Ecli": "identifiers.ecli",
    "EcliLdError": "errors",
    "InputError": "errors",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'ecli_ld' has no attribute {name!r}")
    return getattr(import_module(f"ecli_ld.{_HOMES[name]}"), name)
