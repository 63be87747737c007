"""What a document cites, and what its ruling does, before any of it has an IRI."""

import datetime
from bisect import bisect_right
from dataclasses import replace
from functools import partial

from ecli_ld.bulgaria.laws import Register
from ecli_ld.citations import find_citations
from ecli_ld.citations.context.designations import designation_of_target
from ecli_ld.citations.effects import read_effects
from ecli_ld.model.document import Document
from ecli_ld.model.entry import Mention


def mentions_in(
    part: str, document: Document, court: str | None, day: datetime.date | None, register: Register
) -> list[Mention]:
    """The citations, and after them a mention for each effect. Only Bulgarian is read."""
    if not (part.startswith("bul") and document.paragraphs):
        return []
    citations = find_citations(document.text, day, register)
    starts = [paragraph.start for paragraph in document.paragraphs]
    parts = (document.paragraphs[max(0, bisect_right(starts, c.start) - 1)].part for c in citations)
    mentions = [
        Mention(part, citation, in_opinion=within == "opinion")
        for citation, within in zip(citations, parts, strict=True)
    ]
    # The motives of a sentence have no ruling of their own.
    read = partial(read_effects, document, court, day, register, citations)
    effects = (read() or read(unnamed=True)) if part == "bul" else []
    for effect in effects:
        target = effect.target
        if target.kind != "decision" and not target.law:
            target = replace(target, designation=designation_of_target(target, citations))
        mentions.append(Mention(part, target, effect=replace(effect, target=target)))
    return mentions
