"""What a reader makes of one row or document, before it has an ECLI."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path

from ecli_ld.bulgaria.minting import Case
from ecli_ld.errors import Place
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision, Identity


@dataclass(frozen=True, slots=True)
class Source:
    """A file that has not been read yet. `name` is how the input calls it."""

    name: str
    path: Path


@dataclass(frozen=True, slots=True)
class Submission:
    place: Place
    date: datetime.date
    case: Case
    ecli: Ecli | None = None
    case_kind: str | None = None
    type_is_given: bool = False  # in digits, and not by the kind of case
    act_kind: str | None = None
    act_number: str | None = None
    language: str = "bul"
    access_rights: str | None = None
    file: Source | None = None
    motives_file: Source | None = None
    text: str | None = None
    judges: tuple[str, ...] = ()
    bench: tuple[str, ...] = ()  # the judges that the heading of its file lists
    issued: datetime.date | None = None
    references: tuple[str, ...] = ()
    reviews: tuple[str, ...] = ()
    title: str | None = None
    subject: tuple[str, ...] = ()
    abstract: str | None = None
    description: str | None = None
    # The input's columns. One that it lacks says nothing; an empty cell says "none".
    columns: frozenset[str] = frozenset()
    warnings: tuple[str, ...] = ()
    # Read from a document's heading. That fills in what a table left out, and changes nothing else.
    from_heading: bool = False

    @property
    def identity(self) -> Identity:
        return Identity(self.case, self.date, self.act_kind, self.act_number)


@dataclass(frozen=True, slots=True)
class Transcript:
    """The cells of a row, or those that a heading gave, for writing them to a table again."""

    place: Place
    cells: dict[str, str]
    files: dict[str, Path] = field(default_factory=dict)  # by column, as a user would name them
    unsplit: str = ""  # the row, where it could not be split into cells


@dataclass(frozen=True, slots=True)
class Published:
    """A decision as another publisher, or another site of ours, has published it."""

    place: Place
    decision: Decision
    base: str | None = None  # that site's base URL, where it can be told
    text: str = ""
    original: bytes = b""
    encoding: str | None = None
    deleted: bool = False
    replaced_by: Ecli | None = None
