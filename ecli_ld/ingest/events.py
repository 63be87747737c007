"""What an ingest tells its caller as it goes."""

from dataclasses import dataclass, field
from typing import Literal

from ecli_ld.errors import Notice, Place, Problem
from ecli_ld.model.submission import Transcript

Action = Literal["added", "updated", "unchanged"]


@dataclass(frozen=True, slots=True)
class Outcome:
    """A record that is in the store, and on disk, under `identifier`."""

    place: Place
    identifier: str
    action: Action


@dataclass(frozen=True, slots=True)
class Progress:
    stage: Literal["reading", "storing", "indexing"]
    done: int = 0
    total: int | None = None


Event = Outcome | Problem | Notice | Progress | Transcript


@dataclass(slots=True)
class Counts:
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    refused: int = 0

    def count(self, event: Event) -> None:
        if isinstance(event, Problem):
            self.refused += 1
        elif isinstance(event, Outcome):
            setattr(self, event.action, getattr(self, event.action) + 1)

    def __str__(self) -> str:
        return (
            f"{self.added} added, {self.updated} updated, {self.unchanged} unchanged, "
            f"{self.refused} refused"
        )


@dataclass(slots=True)
class Report(Counts):
    """The counts of an ingest, with each record's outcome, each refusal and each warning."""

    outcomes: list[Outcome] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def count(self, event: Event) -> None:
        Counts.count(self, event)
        if isinstance(event, Outcome):
            self.outcomes.append(event)
        elif isinstance(event, Problem):
            self.problems.append(event)
        elif isinstance(event, Notice):
            self.warnings.append(event)
