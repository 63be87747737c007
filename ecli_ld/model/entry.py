"""Records as the repository publishes them: with their links and their standing."""

import datetime
from dataclasses import dataclass
from typing import NamedTuple

from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.citation import Citation
from ecli_ld.model.decision import Decision
from ecli_ld.model.effect import ON_DECISIONS, REVIEWS, Effect, EffectLink
from ecli_ld.model.legislation import LegalResource, Statement


@dataclass(frozen=True, slots=True)
class Links:
    """What a decision refers to. A target that starts with "/" stands under the base URL."""

    stated: tuple[str, ...] = ()  # by the publisher
    found: tuple[str, ...] = ()  # in the text
    unresolved: tuple[str, ...] = ()  # in words
    related: tuple[tuple[str, str], ...] = ()  # a relation of ECLI-XML's, and its target
    effects: tuple[EffectLink, ...] = ()  # in the order of the ruling
    in_opinion: tuple[str, ...] = ()  # those of `found` that only a separate opinion cites

    @property
    def reviews(self) -> list[EffectLink]:
        return [effect for effect in self.effects if effect.kind in (*ON_DECISIONS, REVIEWS)]

    def only_in_opinion(self, key: str) -> bool:
        """Whether this target and its parts are cited, and only in a separate opinion."""
        targets = self.targets if self.in_opinion else ()
        cited = [t for t in targets if t == key or t.startswith(f"{key}/")]
        return bool(cited) and set(cited) <= set(self.in_opinion)

    @property
    def targets(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.stated, *self.found)))


class Mention(NamedTuple):
    part: str  # the text that it is in: bul, or bul/motives
    citation: Citation
    target: str | None = None
    in_opinion: bool = False
    effect: Effect | None = None  # if it stands for the target of one


@dataclass(frozen=True, slots=True)
class Entry:
    decision: Decision
    modified: datetime.datetime | None = None
    links: Links = Links()
    withdrawn: bool = False
    replaced_by: Ecli | None = None

    @property
    def is_live(self) -> bool:
        return not (self.withdrawn or self.replaced_by)


@dataclass(frozen=True, slots=True)
class Legislation:
    """All that is known of one IRI of legislation: a law, a provision, or only a link's target."""

    key: str
    law: LegalResource | None = None  # its own record
    whole: LegalResource | None = None  # of one of our provisions: the law that it is in
    levels: tuple[str, ...] = ()
    parent: str | None = None
    parts: tuple[str, ...] = ()
    incoming: tuple[Statement, ...] = ()  # what other laws say of it, turned round
    modified: datetime.datetime | None = None
