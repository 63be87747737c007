"""What another publisher says of a decision, beyond what our own decisions have."""

from dataclasses import dataclass
from typing import NamedTuple

from ecli_ld.model.effect import EffectLink


class Words(NamedTuple):
    text: str
    language: str  # a three-letter code


class Copy(NamedTuple):
    """Where the publisher has the decision."""

    url: str
    language: str
    media_type: str


class Relation(NamedTuple):
    kind: str  # precededBy, followedBy or citedBy, as in ECLI-XML
    reference: str


@dataclass(frozen=True, slots=True)
class Imported:
    court_names: tuple[Words, ...] = ()
    country_names: tuple[Words, ...] = ()
    publishers: tuple[Words, ...] = ()
    type_name: Words | None = None
    decision_type: str | None = None
    case_label: str | None = None
    copies: tuple[Copy, ...] = ()
    relations: tuple[Relation, ...] = ()
    found: tuple[str, ...] = ()  # references that were found in a text that we do not have
    in_opinion: tuple[str, ...] = ()  # those of them that only a separate opinion cites
    effects: tuple[EffectLink, ...] = ()  # that were read from that text
