"""The errors that users are meant to read."""

from collections.abc import Iterable
from dataclasses import dataclass


class EcliLdError(Exception):
    """A failure whose message says what went wrong and how to mend it."""


class InputError(EcliLdError, ValueError):
    """A value or file that cannot be accepted. `field` names the column or part at fault."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class SettingsError(EcliLdError):
    """A flag, variable or line of config.toml that cannot be used."""


class StoreError(EcliLdError):
    """The repository cannot be opened, read or written."""


class NoRepositoryError(StoreError):
    """There is none there yet."""


@dataclass(frozen=True, slots=True)
class Place:
    """Where a record came from. Rows are counted as a spreadsheet shows them."""

    file: str
    row: int | None = None

    def __str__(self) -> str:
        return self.file if self.row is None else f"{self.file} row {self.row}"


@dataclass(frozen=True, slots=True)
class Problem:
    """Why an input is refused, and where."""

    place: Place
    message: str
    field: str | None = None

    @classmethod
    def of(cls, place: Place, error: InputError) -> "Problem":
        return cls(place, str(error), error.field)

    def __str__(self) -> str:
        where = f"{self.place}, {self.field}" if self.field else str(self.place)
        return f"{where}: {self.message}"


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning about an input that is taken all the same."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: warning: {self.message}"


def quoted(value: str, limit: int = 80) -> str:
    """A user's value for a message: short, and with nothing that a terminal would obey."""
    shown = value if len(value) <= limit else value[: limit - 1] + "…"
    return '"' + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + '"'


def suggestion(text: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, if any is near."""
    from difflib import get_close_matches

    near = get_close_matches(text, list(choices), n=1, cutoff=0.75)
    return f"; did you mean {near[0]}?" if near else ""
