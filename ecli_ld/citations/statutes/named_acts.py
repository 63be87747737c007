"""The other acts that a statute names, settled as in any text, but each by its proper day."""

import datetime
from collections.abc import Iterable
from dataclasses import replace

from ecli_ld.bulgaria.laws import Register
from ecli_ld.citations.context.legislation import settle_legislation
from ecli_ld.citations.grammar.mentions import Chain
from ecli_ld.citations.grammar.titles import title_index
from ecli_ld.citations.statutes.amending import name_in
from ecli_ld.citations.statutes.passages import Named, Reading
from ecli_ld.model.citation import Citation


def settle_names(
    reading: Reading, mentions: Iterable[Named], register: Register, day: datetime.date | None
) -> dict[int, list[Citation]]:
    """By a mention's first token. One that names an act whose identity is in doubt gets none."""
    tokens = reading.tokens
    named, years = [], {}
    for mention in mentions:
        name = name_in(mention)
        if name and name.genus is None:
            named.append(mention)
            if not name.amendment and (year := reading.year_promulgated(name)):
                name.year = years[mention.first] = year
        elif isinstance(mention, Chain) and mention.resumes and mention.provisions[0].article:
            named.append(mention)
    # Copies, since settling gives a lone paragraph the article that was last cited.
    copies = [
        replace(m, provisions=[*map(replace, m.provisions)]) if isinstance(m, Chain) else m
        for m in named
    ]
    settled = settle_legislation(tokens, copies, title_index(register), day)
    # What a decision's reader would infer from the context does not hold in a statute.
    citations = sorted((c for c in settled if not c.implicit), key=lambda c: -c.start)
    found: dict[int, list[Citation]] = {}
    for mention in named:
        end = tokens.span(mention.first, mention.stop)[1]
        while citations and citations[-1].start < end:
            citation = citations.pop()
            law = register.get(citation.law) if citation.law else None
            if law and years.get(mention.first, law.year) != law.year:
                citation = replace(citation, law=None, title=None)  # a namesake that we lack
            found.setdefault(mention.first, []).append(citation)
    return found
