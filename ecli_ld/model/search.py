"""What is asked of a search index, and what it answers, whichever engine it is."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Order = Literal["relevance", "newest", "oldest"]
ORDERS: tuple[Order, ...] = ("relevance", "newest", "oldest")
FACETS = ("court", "year", "act_kind", "case_kind", "cites")


@dataclass(frozen=True, slots=True)
class Clause:
    """One thing asked for. A decision has it if it has the phrase, a name or a target."""

    kind: Literal["word", "phrase", "ecli", "case", "citation"]
    label: str  # how it was understood, for people
    stems: tuple[str, ...] = ()  # one after another
    names: tuple[str, ...] = ()  # of the decision itself: the key of an ECLI, a case number
    targets: tuple[str, ...] = ()  # that it cites, in whole or in part
    excluded: bool = False


@dataclass(frozen=True, slots=True)
class Criteria:
    """Every clause must hold, and of each facet's values, one."""

    clauses: tuple[Clause, ...] = ()
    filters: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def facet_passes(self) -> dict[str | None, list[str]]:
        """The facets that can be counted together, by the filter that is left out for them."""
        passes: dict[str | None, list[str]] = {}
        for facet in FACETS:
            passes.setdefault(facet if facet in self.filters else None, []).append(facet)
        return passes


class Matches(NamedTuple):
    total: int
    page: list[str]  # the keys of the decisions
