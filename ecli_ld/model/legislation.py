"""A law: the work, its language versions, their formats, and its text.

A key is an IRI. One that starts with "/" is ours, and stands under the site's base URL.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self, TypeVar

from ecli_ld.errors import Place
from ecli_ld.identifiers.eli import Eli


class Statement(NamedTuple):
    """A value of an ELI term. A `name` is a thing that was given in words and has no IRI."""

    term: str
    value: str
    kind: Literal["iri", "name", "text", "date"] = "text"
    language: str | None = None


@dataclass(frozen=True, slots=True)
class Described:
    key: str
    statements: tuple[Statement, ...] = ()

    def values(self, term: str) -> list[str]:
        return [statement.value for statement in self.statements if statement.term == term]

    def value(self, term: str) -> str | None:
        return next(iter(self.values(term)), None)

    def restated(self, newer: "Described", cleared: frozenset[str] = frozenset()) -> Self:
        """With the values of `newer` in place of its own, term by term."""
        replaced = cleared | {statement.term for statement in newer.statements}
        kept = [statement for statement in self.statements if statement.term not in replaced]
        return replace(self, statements=ordered([*kept, *newer.statements]))


@dataclass(frozen=True, slots=True)
class LegalFormat(Described):
    sha256: str | None = None  # of the file, where we hold it
    encoding: str | None = None

    def updated(self, newer: "LegalFormat") -> "LegalFormat":
        """A file that we hold stays until another takes its place."""
        merged = self.restated(newer)
        if newer.sha256 or not self.sha256:
            return replace(merged, sha256=newer.sha256, encoding=newer.encoding)
        ours = Statement("is_exemplified_by", f"{self.key}/content", "iri")
        return replace(merged, statements=ordered([*merged.statements, ours]))


@dataclass(frozen=True, slots=True)
class LegalExpression(Described):
    formats: tuple[LegalFormat, ...] = ()

    @property
    def language(self) -> str:
        return (self.value("language") or "").rpartition("/")[2].lower()


@dataclass(frozen=True, slots=True)
class LegalResource(Described):
    """A law, or one consolidated version of a law."""

    expressions: tuple[LegalExpression, ...] = ()

    @property
    def is_ours(self) -> bool:
        return self.key.startswith("/")

    def name(self, *terms: str, language: str = "bul") -> str:
        """The first of these titles that it has, in this language if it has it."""
        versions = sorted(
            self.expressions, key=lambda e: (e.language != language, e.language != "eng")
        )
        names = (e.value(term) for e in versions for term in (*terms, "title"))
        return next(filter(None, names), self.key)

    def parts(self) -> Iterator[Described]:
        for expression in self.expressions:
            yield expression
            yield from expression.formats

    def updated(self, newer: "LegalResource", cleared: frozenset[str] = frozenset()) -> Self:
        """What `newer` says takes the place of what this said. The rest is kept."""
        expressions = _by_key(self.expressions)
        for new in newer.expressions:
            old = expressions.get(new.key, new)
            formats = _by_key(old.formats)
            for form in new.formats:
                formats[form.key] = formats[form.key].updated(form) if form.key in formats else form
            expressions[new.key] = replace(
                old.restated(new, cleared), formats=tuple(formats.values())
            )
        return replace(self.restated(newer, cleared), expressions=tuple(expressions.values()))


@dataclass(frozen=True, slots=True)
class Provision:
    """An article or one of its parts. A part with no `level` has no IRI of its own."""

    level: str | None
    number: str  # as the law prints it
    heading: str = ""
    content: "tuple[str | Provision, ...]" = ()  # lines of text and parts, in order
    division: str = ""  # the chapter of an article

    def paths(self, above: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
        """The levels of this provision and of each of its parts."""
        if self.level:
            yield (*above, self.level)
            for part in self.content:
                if isinstance(part, Provision):
                    yield from part.paths((*above, self.level))


@dataclass(frozen=True, slots=True)
class LegislationRow:
    """What one row or document says of a law in one language, before it has an ELI."""

    place: Place
    eli: Eli
    identifier: str | None = None  # an ELI that was given whole
    statements: tuple[Statement, ...] = ()  # of all three levels
    cleared: frozenset[str] = frozenset()  # terms that are to lose their values if given none
    file: bytes | None = None
    encoding: str | None = None
    articles: tuple[Provision, ...] = ()
    from_text: bool = False  # a document's own metadata, which the register overrules
    warnings: tuple[str, ...] = ()
    gazette_issue: int | None = None  # that first promulgated it
    personal_numbers: tuple[str, ...] = ()  # where its file has any
    hidden: tuple[str, ...] = ()  # what its file holds that a reader does not see


@dataclass(frozen=True, slots=True)
class ForeignLegislation:
    """A law as another publisher describes it."""

    place: Place
    law: LegalResource
    warnings: tuple[str, ...] = ()


_D = TypeVar("_D", bound=Described)


def _by_key(parts: tuple[_D, ...]) -> dict[str, _D]:
    return {part.key: part for part in parts}


def ordered(statements: list[Statement]) -> tuple[Statement, ...]:
    """Each once, in an order that does not depend on the input's."""
    return tuple(sorted(set(statements), key=lambda s: (s.term, s.value, s.kind, s.language or "")))
