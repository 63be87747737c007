"""A citation in the text of a law, an ordinance or a set of rules."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ecli_ld.model.citation import Citation
from ecli_ld.model.legislation import Provision

Term = Literal["cites", "based_on", "amends", "repeals"]  # of the ELI ontology
Levels = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ActText:
    """One text of an act."""

    title: str
    articles: tuple[Provision, ...]
    day: datetime.date | None  # of this text
    promulgated: datetime.date | None  # of the act's first text


class Line(NamedTuple):
    """A line of an article, or of one of its parts."""

    levels: Levels  # of the nearest provision that has an IRI; none for the act's title
    number: int  # within the article
    text: str


@dataclass(frozen=True, slots=True)
class CrossReference:
    line: Line
    start: int
    end: int
    term: Term
    cited: Citation | Levels  # another act or its provision, or a provision of the same act


def lines_of(article: Provision) -> list[Line]:
    """In the order of reading, without headings."""

    def walk(part: Provision, above: Levels, has_iri: bool) -> Iterator[tuple[Levels, str]]:
        has_iri = has_iri and bool(part.level)
        levels = (*above, part.level) if has_iri and part.level else above
        for item in part.content:
            yield from [(levels, item)] if isinstance(item, str) else walk(item, levels, has_iri)

    return [Line(levels, n, text) for n, (levels, text) in enumerate(walk(article, (), True))]
