"""The European Case Law Identifier (Council conclusions 2011/C 127/01, annex, section 1)."""

import re
import unicodedata
from dataclasses import dataclass
from functools import total_ordering
from typing import Self

from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.countries import COUNTRY_CODES

FORM = "ECLI:country:court:year:ordinal"

# For each part: its pattern, the characters that it may hold, and the rule in words.
_PARTS = {
    "country": ("[A-Za-z]{2}", "[A-Za-z]", "two Latin letters"),
    "court": (
        "[A-Za-z][A-Za-z0-9]{0,6}",
        "[A-Za-z0-9]",
        "1 to 7 Latin letters or digits, a letter first",
    ),
    "year": ("[12][0-9]{3}", "[0-9]", "a year of four digits"),
    "ordinal": ("[A-Za-z0-9.]{1,25}", "[A-Za-z0-9.]", "1 to 25 Latin letters, digits or dots"),
}
_WHOLE = re.compile("(?ai:ECLI):" + ":".join(f"({rule[0]})" for rule in _PARTS.values()))


class EcliError(InputError):
    """A malformed ECLI. `part` is prefix, country, court, year or ordinal."""

    def __init__(self, text: str, part: str, cause: str) -> None:
        super().__init__(f"{quoted(text)} is not a valid ECLI: {cause}", "ecli")
        self.part = part


@total_ordering
@dataclass(frozen=True, slots=True, eq=False)
class Ecli:
    """An ECLI of any country. It keeps its publisher's spelling and compares without case."""

    country: str
    court: str
    year: int
    ordinal: str

    def __post_init__(self) -> None:
        if not _WHOLE.fullmatch(str(self)):
            raise _diagnose(str(self))
        if self.country.upper() not in COUNTRY_CODES:
            cause = f"the country {quoted(self.country)} is not the code of a country, or of a body"
            raise EcliError(str(self), "country", f"{cause} with courts such as EU or CE")

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read an ECLI, or raise `EcliError` naming the faulty part.

        White space around it is passed over. The EU's courts may be cited as they cite
        themselves, without the prefix: EU:C:2022:97.
        """
        text = text.strip()
        if text[:3].upper() == "EU:":
            text = f"ECLI:{text}"
        match = _WHOLE.fullmatch(text)
        if match is None:
            raise _diagnose(text)
        return cls(match[1], match[2], int(match[3]), match[4])

    @property
    def key(self) -> str:
        """The spelling by which two ECLIs are compared."""
        return str(self).upper()

    def __str__(self) -> str:
        return f"ECLI:{self.country}:{self.court}:{self.year}:{self.ordinal}"

    def __repr__(self) -> str:
        return f"Ecli.parse({str(self)!r})"

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return self.key == other.key if isinstance(other, Ecli) else NotImplemented

    def __lt__(self, other: "Ecli") -> bool:
        return self.key < other.key if isinstance(other, Ecli) else NotImplemented


def _diagnose(text: str) -> EcliError:
    prefix, *values = text.split(":")
    if not re.fullmatch("(?ai)ECLI", prefix):
        stray = _stray_character(prefix, "[A-Za-z]") if len(prefix) == 4 else ""
        return EcliError(text, "prefix", f'the prefix must be "ECLI"{stray}; the form is {FORM}')
    for index, (part, (pattern, characters, rule)) in enumerate(_PARTS.items()):
        value = values[index] if index < len(values) else ""
        if not value:
            return EcliError(text, part, f"the {part} is missing; the form is {FORM}")
        if not re.fullmatch(pattern, value):
            cause = f"the {part} {quoted(value)} must be {rule}"
            cause += _stray_character(value, characters) if part != "year" else ""
            if part == "ordinal" and len(value) > 25:
                cause += f", and it has {len(value)} characters"
            return EcliError(text, part, cause + _wrapping(text))
    extra = quoted(":" + ":".join(values[4:]))
    cause = f"the ordinal cannot hold a colon, but {extra} follows it"
    return EcliError(text, "ordinal", f"{cause}; the form is {FORM}")


def _stray_character(value: str, allowed: str) -> str:
    stray = next((c for c in value if not re.fullmatch(allowed, c)), None)
    if stray is None:
        return ""
    name = "" if stray.isascii() else f" ({unicodedata.name(stray, 'unnamed').lower()})"
    return f", not {quoted(stray)}{name}"


def _wrapping(text: str) -> str:
    """Point out a valid ECLI that only has punctuation or a path stuck to its end."""
    match = _WHOLE.match(text)
    if match and re.fullmatch(r"[^\w:*]+|/\w*", text[match.end() :]):
        return f"; without {quoted(text[match.end() :])} it is {match[0]}"
    return ""
