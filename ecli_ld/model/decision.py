"""A court's decision: the work, its language versions, and their files."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self

from ecli_ld.bulgaria.kinds import decision_type_of
from ecli_ld.bulgaria.minting import Case
from ecli_ld.bulgaria.titles import decision_title
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.imported import Imported

TEXT = "txt"  # the format of the text that we extract
OUTLINE = "outline"  # the file beside a text that has its paragraphs; it is not served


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
class Identity:
    """What a table or a heading knows a decision by."""

    case: Case | None
    date: datetime.date
    act_kind: str | None
    act_number: str | None


@dataclass(frozen=True, slots=True)
class Decision:
    ecli: Ecli
    ecli_origin: Literal["given", "minted"]
    date: datetime.date
    case: Case | None  # None for another country's decision
    case_kind: str | None = None
    act_kind: str | None = None
    act_number: str | None = None
    judges: tuple[str, ...] = ()
    issued: datetime.date | None = None
    access_rights: str = "public"
    references: tuple[str, ...] = ()  # as the publisher stated them
    reviews: tuple[str, ...] = ()  # the decisions under review, as the publisher stated them
    expressions: tuple[Expression, ...] = (Expression(),)
    # What else it is known by when it comes again, each as "kind:value": digests of its texts
    # (content) and rows (row), its college, and once it is withdrawn a sketch of its text.
    marks: tuple[str, ...] = ()
    # Each ECLI that it has had, with the one that took its place.
    renumberings: tuple[tuple[Ecli, Ecli], ...] = ()
    # What it was known by before each correction, since old tables still say that.
    corrected: tuple[Identity, ...] = ()
    imported: Imported | None = None  # set if it came from another publisher

    @property
    def court(self) -> str:
        """A Bulgarian court's code; for any other, its country's before it, as in NL-HR."""
        return self.case.court if self.case else f"{self.ecli.country}-{self.ecli.court}".upper()

    @property
    def decision_type(self) -> str:
        stated = self.imported.decision_type if self.imported else None
        return stated or decision_type_of(self.act_kind).code

    @property
    def identity(self) -> Identity:
        return Identity(self.case, self.date, self.act_kind, self.act_number)

    @property
    def is_public(self) -> bool:
        return self.access_rights == "public"

    @property
    def citation(self) -> str:
        """The title in the specification's form, whatever title the publisher gave."""
        if self.case is None:
            return str(self.ecli)
        return decision_title(self.act_kind, self.act_number, self.date, self.case, self.case_kind)

    @property
    def titles(self) -> dict[str, str]:
        """Titles by language code."""
        made = {"bul": self.citation} if self.case else {}
        return made | {e.language: e.title for e in self.expressions if e.title}

    @property
    def title(self) -> str:
        return next(iter(self.titles.values()), self.citation)

    def known_as(self, was: Identity) -> Self:
        return replace(
            self, case=was.case, date=was.date, act_kind=was.act_kind, act_number=was.act_number
        )

    def without_made_title(self) -> Self:
        """A title that we would make ourselves is not the publisher's, and follows corrections."""
        expressions = (
            replace(e, title=None) if e.title == self.citation else e for e in self.expressions
        )
        return replace(self, expressions=tuple(expressions))

    def bare(self) -> Self:
        """The mandatory fields, and what the decision is known by if it comes again. No name."""
        imported = self.imported and replace(
            self.imported, copies=(), relations=(), found=(), in_opinion=(), effects=()
        )
        expressions = tuple(Expression(expression.language) for expression in self.expressions)
        return replace(
            self,
            judges=(),
            issued=None,
            references=(),
            reviews=(),
            expressions=expressions,
            imported=imported,
        )

    def expression(self, language: str) -> Expression | None:
        return next((e for e in self.expressions if e.language == language), None)

    def files(self) -> dict[str, Manifestation]:
        return {e.path_of(file): file for e in self.expressions for file in e.files}

    def parts(self) -> list[str]:
        """Where it has files: bul, bul/motives, eng."""
        return list(dict.fromkeys(path.rpartition("/")[0] for path in self.files()))

    def files_of(self, part: str) -> tuple[Manifestation, ...]:
        return tuple(f for path, f in self.files().items() if path.rpartition("/")[0] == part)

    def with_files(self, part: str, files: Iterable[Manifestation]) -> Self:
        """With these in place of the files that it has there."""
        language, _, motives = part.partition("/")

        def changed(version: Expression) -> Expression:
            kept = [file for file in version.files if file.motives != bool(motives)]
            return replace(version, files=tuple(sorted([*kept, *files], key=lambda f: f.motives)))

        versions = (changed(e) if e.language == language else e for e in self.expressions)
        return replace(self, expressions=tuple(versions))

    def stored_paths(self) -> set[str]:
        return {*self.files(), *(f"{part}/{OUTLINE}" for part in self.parts())}


def marked(marks: Iterable[str], kind: str) -> list[str]:
    """The values of the marks of one kind."""
    return [mark.partition(":")[2] for mark in marks if mark.startswith(f"{kind}:")]
