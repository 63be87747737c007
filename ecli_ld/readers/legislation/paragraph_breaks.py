"""Unnumbered paragraphs that one text of a law has run together, and another has kept apart."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ecli_ld.model.legislation import Provision
from ecli_ld.readers.legislation.lines import NOTE, Line
from ecli_ld.readers.legislation.subdivisions import subdivided


def with_breaks_of(
    articles: Sequence[Provision], others: Iterable[Provision]
) -> tuple[Provision, ...]:
    """An article is divided as another text divides it, if the two have the same words."""
    models = {other.level: other for other in others if other.level and _has_unnumbered(other)}
    return tuple(
        _divided(article, models[article.level])
        if article.level in models and not _has_unnumbered(article)
        else article
        for article in articles
    )


def _divided(article: Provision, model: Provision) -> Provision:
    rest, paragraphs = _words(article).split(), []
    for paragraph in model.content:
        if isinstance(paragraph, str):
            return article
        wanted, taken, count = _letters(_words(paragraph)), "", 0
        while count < len(rest) and len(taken + _letters(rest[count])) <= len(wanted):
            taken += _letters(rest[count])
            count += 1
        if taken == wanted:
            content = subdivided([Line(" ".join(rest[:count]))], is_old=True)
            paragraphs.append(replace(paragraph, content=content))
            rest = rest[count:]
        elif not re.fullmatch(NOTE, _words(paragraph)):  # a repealed one may be left out
            return article
    return article if rest else replace(article, content=tuple(paragraphs))


def _has_unnumbered(article: Provision) -> bool:
    return any(isinstance(p, Provision) and p.level and not p.number for p in article.content)


def _words(part: Provision) -> str:
    return " ".join(p if isinstance(p, str) else f"{p.number} {_words(p)}" for p in part.content)


def _letters(words: str) -> str:
    # Publishers print the pronoun "ѝ" in three ways.
    return re.sub("[йѝ]", "и", re.sub(r"\W", "", words))
