"""The values of the public API. They hold plain data only, so the records behind them can change.

Fields may be added. So each class takes keywords only, and none is a tuple.
"""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field

from ecli_ld.errors import EcliLdError


class NotFoundError(EcliLdError, LookupError):
    """No decision is published under this ECLI: there never was one, or it is withdrawn."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Effect:
    """What a decision's ruling does to another decision, a law or a provision."""

    ecli: str  # of the decision that has this effect
    # upholds, reverses, invalidates, modifies, unconstitutional, annuls or sustains; or reviews,
    # where a table names the decision under review and the outcome is not known
    kind: str
    partly: bool
    target: str | None  # an IRI, if the target is known here
    target_label: str | None  # or else the target in words
    stated_in: str | None  # the id of a paragraph


@dataclass(frozen=True, slots=True, kw_only=True)
class Paragraph:
    """A paragraph of a decision's text."""

    id: str  # p12 is at the decision's IRI followed by #p12
    part: str  # heading, reasons, ruling, signatures, opinion or note
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Decision:
    """A decision's metadata. `Repository.text` gives its text."""

    ecli: str
    uri: str
    title: str
    court: str  # a code such as RC125; for another country's court, such as NL-HR
    date: datetime.date
    act_kind: str | None  # in Bulgarian, as in a table of decisions: Решение (judgment)
    act_number: str | None
    case_kind: str | None
    case_number: str | None  # 48/2014, or whatever another publisher calls the case
    judges: tuple[str, ...]
    subjects: tuple[str, ...]
    abstract: str | None
    languages: tuple[str, ...]  # three-letter codes, the original's first
    is_public: bool  # if not, it has no text
    cites: tuple[str, ...] = field(repr=False)  # IRIs of decisions, acts and provisions
    former_eclis: tuple[str, ...]
    effects: tuple[Effect, ...] = field(default=(), repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Citation:
    """One mention in a text: `text[start:end]` is `quote`."""

    kind: str  # law, eu, secondary, decision, cjeu or ecli
    start: int
    end: int
    quote: str
    uri: str | None  # None where the words do not settle what is meant, or it has no IRI
    title: str | None  # of the cited act
    celex: str | None
    article: str | None
    paragraph: str | None
    point: str | None
    court: str | None  # of the cited decision
    number: str | None
    case_number: str | None
    date: datetime.date | None
    ecli: str | None
    # same: the provision's latest held text was in force on the citing day; changed: it is known
    # not to have been; or unknown
    wording: str = "unknown"
    now: str | None = None  # the IRI under which the provision stands today, if it was renumbered


@dataclass(frozen=True, slots=True, kw_only=True)
class Hit:
    """A search result. `snippet` is plain text, and each of `highlights` a slice of it."""

    decision: Decision
    snippet: str | None
    highlights: tuple[tuple[int, int], ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class SearchResults:
    """`hits` is one page of `total` results. `facets` counts all of them, by filter and value."""

    total: int
    hits: tuple[Hit, ...]
    facets: Mapping[str, Mapping[str, int]] = field(repr=False, hash=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome:
    """A record that was taken. Rows are counted as a spreadsheet shows them."""

    file: str
    row: int | None
    identifier: str  # an ECLI, or an act's ELI
    action: str  # added, updated or unchanged


@dataclass(frozen=True, slots=True, kw_only=True)
class Problem:
    """Why a record was refused, or a warning about one that was taken."""

    file: str
    row: int | None
    column: str | None
    message: str

    def __str__(self) -> str:
        where = self.file if self.row is None else f"{self.file} row {self.row}"
        return f"{where}{f', {self.column}' if self.column else ''}: {self.message}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Report:
    """What an ingest did. A refused record stops no other, so look at `refused`."""

    added: int
    updated: int
    unchanged: int
    refused: int
    outcomes: tuple[Outcome, ...] = field(repr=False)
    problems: tuple[Problem, ...] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)

    def __str__(self) -> str:
        return (
            f"{self.added} added, {self.updated} updated, {self.unchanged} unchanged, "
            f"{self.refused} refused"
        )
