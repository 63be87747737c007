"""A court's decision: the work, its language versions, and their files."""

import datetime
from dataclasses import dataclass
from typing import Literal

from ecli_ld.bulgaria.minting import Case
from ecli_ld.bulgaria.titles import decision_title
from ecli_ld.identifiers.ecli import Ecli

TEXT = "txt"  # the format of the text that we extract


@dataclass(frozen=True, slots=True)
class Manifestation:
    """One file of a decision: an original as it was given, or its text."""

    format: str
    media_type: str
    size: int
    sha256: str
    encoding: str | None = None
    motives: bool = False  # мотиви: the reasons for a sentence, written after it


@dataclass(frozen=True, slots=True)
class Expression:
    """A decision in one language. `title` is the publisher's own, where there is one."""

    language: str = "bul"
    title: str | None = None
    subject: tuple[str, ...] = ()
    abstract: str | None = None
    description: str | None = None
    files: tuple[Manifestation, ...] = ()

    def path_of(self, file: Manifestation) -> str:
        """A file's place under its decision's IRI, and its name in the store."""
        return f"{self.language}{'/motives' if file.motives else ''}/{file.format}"


@dataclass(frozen=True, slots=True)
class Decision:
    ecli: Ecli
    ecli_origin: Literal["given", "minted"]
    date: datetime.date
    case: Case
    case_kind: str | None = None
    act_kind: str | None = None
    act_number: str | None = None
    judges: tuple[str, ...] = ()
    issued: datetime.date | None = None
    access_rights: str = "public"
    references: tuple[str, ...] = ()  # as the publisher stated them
    expressions: tuple[Expression, ...] = (Expression(),)
    # Digests of the sources, by which an act with no number is known when it comes again.
    marks: tuple[str, ...] = ()
    # Each ECLI that it has had, with the one that took its place.
    renumberings: tuple[tuple[Ecli, Ecli], ...] = ()

    @property
    def court(self) -> str:
        return self.case.court

    @property
    def is_public(self) -> bool:
        return self.access_rights == "public"

    @property
    def citation(self) -> str:
        """The title in the specification's form, whatever title the publisher gave."""
        return decision_title(self.act_kind, self.act_number, self.date, self.case, self.case_kind)

    @property
    def titles(self) -> dict[str, str]:
        """Titles by language code."""
        return {"bul": self.citation} | {e.language: e.title for e in self.expressions if e.title}

    @property
    def title(self) -> str:
        return self.titles["bul"]

    def expression(self, language: str) -> Expression | None:
        return next((e for e in self.expressions if e.language == language), None)

    def files(self) -> dict[str, Manifestation]:
        return {e.path_of(file): file for e in self.expressions for file in e.files}
