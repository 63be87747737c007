"""The instruments that provisions have been credited to so far, and where in the text."""

from bisect import bisect_left, insort
from collections import defaultdict
from typing import NamedTuple

from ecli_ld.citations.grammar.mentions import Chain, Instrument, Provision


class Source(NamedTuple):
    """An instrument, and the words that tell it from its namesakes."""

    instrument: Instrument
    repealed: bool = False
    year: int | None = None

    def of(self, provision: Provision) -> "Source":
        """An amending law has only §§, so an article cited with it is the amended law's."""
        if self.instrument.amends and not (provision.article or "").startswith("§"):
            return Source(self.instrument.amends)
        return self


class Sighting(NamedTuple):
    at: int
    source: Source


class Sightings:
    """Where each article, and each paragraph of one, is cited with its instrument."""

    def __init__(self) -> None:
        self._found: dict[tuple[str | None, str | None], list[Sighting]] = defaultdict(list)

    def add(self, chain: Chain, source: Source) -> None:
        for provision in chain.provisions:
            if provision.article:
                sighting = Sighting(chain.first, source.of(provision))
                for paragraph in {None, provision.paragraph}:
                    insort(self._found[provision.article, paragraph], sighting, key=_place)

    def nearest(self, provision: Provision, at: int, exact: bool) -> list[Sighting]:
        """A few mentions of the article, or if `exact` of its paragraph, the nearest first."""
        found = self._found.get((provision.article, provision.paragraph if exact else None), [])
        middle = bisect_left(found, at, key=_place)
        # What has been said weighs more than what is to come.
        return sorted(
            found[max(0, middle - 4) : middle + 4],
            key=lambda sighting: at - sighting.at if sighting.at < at else 2 * (sighting.at - at),
        )


def _place(sighting: Sighting) -> int:
    return sighting.at
