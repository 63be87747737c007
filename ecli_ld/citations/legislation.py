"""Settle which act each provision belongs to.

The surest evidence is used first: a name in the chain; then a noun that refers back, or the name
at the end of an interrupted enumeration; last, for a bare provision, the text around it.
"""

import datetime
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ecli_ld.citations.editions import edition
from ecli_ld.citations.glossary import Glossary
from ecli_ld.citations.mentions import Act, ActName, Chain, Provision
from ecli_ld.citations.titles import TitleIndex, amending_act
from ecli_ld.citations.tokens import Tokens, is_abbreviation, words
from ecli_ld.model.citation import Citation

# Distances, in tokens.
_SAME_CLAUSE = 25
_SAME_PASSAGE = 150

_POSSESSIVES = words("неговия неговият нейния нейният своя своят неговите нейните неговата нейната")
# Two letters can stand for anything, but after a preposition these are the codes.
_SHORT_CODES = words("НК КТ ТЗ СК")
_PREPOSITIONS = words("по на от в с със и според съгласно към")
_AMENDING = "зид"  # the genus of "ЗИД" with no law named


class _Source(NamedTuple):
    """An act, and the words that tell it from its namesakes."""

    act: Act
    repealed: bool = False
    year: int | None = None


class _Sighting(NamedTuple):
    at: int
    source: _Source


def settle_legislation(
    tokens: Tokens,
    mentions: Sequence[ActName | Chain],
    index: TitleIndex,
    date: datetime.date | None,
) -> Iterator[Citation]:
    """The citations of laws, EU acts and ordinances."""
    return _Settler(tokens, mentions, index, date).citations()


class _Settler:
    def __init__(
        self,
        tokens: Tokens,
        mentions: Sequence[ActName | Chain],
        index: TitleIndex,
        date: datetime.date | None,
    ) -> None:
        self.tokens, self.date = tokens, date
        names = [name for m in mentions if (name := m.name if isinstance(m, Chain) else m)]
        self.glossary = Glossary(names, index, date)
        self.cited = {m.name.abbreviation for m in mentions if isinstance(m, Chain) and m.name}
        self.sources: dict[int, _Source] = {}  # by the mention's first token
        self.implicit: set[int] = set()
        # Where each article, and each paragraph of one, is cited with its act.
        self.sightings: dict[tuple[str, str | None], list[_Sighting]] = defaultdict(list)
        self.mentions = [m for m in mentions if self._settle_named(m)]
        self._settle_interrupted()
        for mention in self.mentions:
            if isinstance(mention, Chain) and mention.first in self.sources:
                self._sight(mention)
        self._settle_back_references()
        self._settle_interrupted()
        self._settle_bare()

    def _settle_named(self, mention: ActName | Chain) -> bool:
        """Settle a title or an abbreviation. False for capitals that turn out to be no act."""
        name = mention.name if isinstance(mention, Chain) else mention
        if name is None or name.genus is not None:
            return True
        act = self.glossary.meaning(name, cited=name is not mention or bool(name.amendment))
        if act is None or (name is mention and not self._can_stand_alone(name, act)):
            return False
        self.sources[mention.first] = _Source(act, name.repealed, name.year)
        return True

    def _can_stand_alone(self, name: ActName, act: Act) -> bool:
        """Whether an abbreviation with no provision before it is a law's, and not a firm's."""
        short, cased = name.abbreviation, self.tokens.cased
        if short is None or name.amendment or short in self.cited or self.glossary.defined(short):
            return True
        before, after = cased[name.first - 1], cased[name.stop]
        if before in ('"', "|", "№") or is_abbreviation(before) or is_abbreviation(after):
            return False
        if after == "-" and self.tokens.is_number(name.stop + 1):
            return False
        if len(short) == 2:
            return short in _SHORT_CODES and before.lower() in _PREPOSITIONS
        return True

    def _settle_interrupted(self) -> None:
        """Give "чл. 4 (правова държава) и чл. 6 от Конституцията" its act from the end."""
        starts = {mention.first: mention for mention in self.mentions}
        for chain in reversed(self.mentions):
            if isinstance(chain, Chain) and chain.resumes and chain.first not in self.sources:
                following = starts.get(chain.resumes)
                source = self.sources.get(chain.resumes)
                if following is None or source is None or not chain.provisions[0].article:
                    continue
                if isinstance(following, Chain):
                    self.sources[chain.first] = source
                    if following.first in self.implicit:
                        self.implicit.add(chain.first)
                elif self.tokens.low[chain.resumes - 1] in ("от", "на", ")", '"', "/"):
                    self.sources[chain.first] = source

    def _sight(self, chain: Chain) -> None:
        source = self.sources[chain.first]
        for provision in chain.provisions:
            if provision.article:
                sighting = _Sighting(chain.first, _owner(source, provision))
                for paragraph in {None, provision.paragraph}:
                    found = self.sightings[provision.article, paragraph]
                    found.insert(bisect_left(found, chain.first, key=lambda s: s.at), sighting)

    def _nearest(self, provision: Provision, at: int, exact: bool) -> list[_Sighting]:
        """A few of the other mentions of a provision, the nearest first."""
        key = (provision.article or "", provision.paragraph if exact else None)
        found = self.sightings.get(key, [])
        middle = bisect_left(found, at, key=lambda s: s.at)
        # What has been said weighs more than what is to come.
        return sorted(
            found[max(0, middle - 4) : middle + 4],
            key=lambda s: at - s.at if s.at < at else 2 * (s.at - at),
        )

    def _settle_back_references(self) -> None:
        """Settle "от същия закон", "от наредбата" and "от него"."""
        latest: dict[str, _Source] = {}
        for mention in self.mentions:
            name = mention.name if isinstance(mention, Chain) else mention
            if name and name.genus is not None:
                source = self._antecedent(name, mention, latest)
                if name.amendment:
                    source = _Source(amending_act(name.amendment, source.act.amends or source.act))
                self.sources[mention.first] = source._replace(
                    repealed=source.repealed or name.repealed
                )
                self.implicit.add(mention.first)
                if isinstance(mention, Chain) and source.act.kind != "law":
                    self._sight(mention)
            if source_here := self.sources.get(mention.first):
                act = source_here.act
                latest[""] = latest[act.genus] = source_here
                if act.kind == "law" and act.genus != "конституция":
                    latest["statute"] = source_here
                if act.amends:
                    latest[_AMENDING] = source_here

    def _antecedent(
        self, name: ActName, mention: ActName | Chain, latest: dict[str, _Source]
    ) -> _Source:
        genus = name.genus or ""
        unknown = _Source(Act("other", genus))
        provision = mention.provisions[0] if isinstance(mention, Chain) else None
        # "Закон" also covers the codes.
        genera = ("закон", "кодекс") if genus == "закон" else (genus,)
        if name.same:
            return latest.get("statute" if genus == "закон" else genus, unknown)
        if defined := self.glossary.defined(genus):
            return _Source(defined)
        if provision:
            for sighting in self._nearest(provision, mention.first, exact=False):
                if sighting.source.act.genus in genera:
                    return sighting.source
        if genus == "договор":  # far more often a contract than one of the Treaties
            last = latest.get("")
            return last if last and last.act.genus == genus else unknown
        return latest.get(genus) or latest.get(genera[-1], unknown)

    def _settle_bare(self) -> None:
        previous: Chain | None = None  # the latest chain with an article
        for position, chain in enumerate(self.mentions):
            if not isinstance(chain, Chain):
                continue
            if chain.provisions[0].article is None:
                self._settle_paragraph(chain, previous)
            elif chain.first not in self.sources and (
                source := self._from_context(position, chain)
            ):
                self.sources[chain.first] = source
                self.implicit.add(chain.first)
            if chain.provisions[-1].article:
                previous = chain

    def _settle_paragraph(self, chain: Chain, previous: Chain | None) -> None:
        """Give a bare "ал. 2" the article that is under discussion."""
        source = self.sources.get(previous.first) if previous else None
        if previous is None or source is None:
            return
        named = self.sources.get(chain.first)
        if chain.first - previous.stop > _SAME_PASSAGE or (named and named.act != source.act):
            return
        if not chain.same_article and len({p.article for p in previous.provisions}) > 1:
            return
        for provision in chain.provisions:
            provision.article = provision.article or previous.provisions[-1].article
        self.sources[chain.first] = source
        self.implicit.add(chain.first)

    def _from_context(self, position: int, chain: Chain) -> _Source | None:
        tokens, provision = self.tokens, chain.provisions[0]
        before = self.mentions[max(0, position - 4) : position][::-1]
        if _POSSESSIVES.intersection(tokens.low[max(0, chain.first - 2) : chain.first]):
            for mention in before:
                if tokens.low[mention.first - 1] not in ("на", "към"):
                    return self.sources.get(mention.first)
        seen = self._nearest(provision, chain.first, exact=True)
        seen += self._nearest(provision, chain.first, exact=False)
        # "Законът за държавния служител, който с чл. 50а препраща…"
        subject = before[0] if before and isinstance(before[0], ActName) else None
        if subject and self._near(subject.stop, chain.first, _SAME_CLAUSE):
            source = self.sources[subject.first]
            if not seen or any(s.source.act == source.act for s in seen):
                return source
            if chain.first - subject.stop <= 4:
                return source
        if seen:
            return seen[0].source
        for other in chain.provisions[1:4]:
            if seen := self._nearest(other, chain.first, exact=False):
                return seen[0].source
        return self._from_neighbours(position, chain)

    def _from_neighbours(self, position: int, chain: Chain) -> _Source | None:
        """The act of an article that is never cited with one, if the passage is about one act."""
        before = [
            m for m in self.mentions[max(0, position - 6) : position] if m.first in self.sources
        ]
        after = [m for m in self.mentions[position + 1 : position + 7] if m.first in self.sources]
        if not before or chain.first - before[-1].stop > _SAME_PASSAGE:
            return None
        source = self.sources[before[-1].first]
        section = (chain.provisions[0].article or "").startswith("§")
        if section and not self._near(before[-1].stop, chain.first, _SAME_CLAUSE):
            return None
        if after and self.sources[after[0].first].act == source.act:
            return source
        return None

    def _near(self, first: int, stop: int, limit: int) -> bool:
        return stop - first <= limit and self.tokens.one_sentence(first - 1, stop)

    def citations(self) -> Iterator[Citation]:
        for mention in self.mentions:
            source = self.sources.get(mention.first)
            if source is None:
                continue
            if isinstance(mention, ActName):
                if mention.genus is None:
                    yield from self._cite(source, Provision(mention.first, mention.stop), False)
                continue
            # The anchor of the last provision takes in the act's name.
            last = replace(mention.provisions[-1], stop=mention.stop)
            for provision in (*mention.provisions[:-1], last):
                if provision.article:
                    implicit = mention.first in self.implicit
                    yield from self._cite(_owner(source, provision), provision, implicit)

    def _cite(self, source: _Source, provision: Provision, implicit: bool) -> Iterator[Citation]:
        act = source.act
        if act.kind != "other":
            law = edition(act, self.date, source.repealed, source.year)
            yield Citation(
                act.kind,
                *self.tokens.span(provision.first, provision.stop),
                act.title,
                law.key if law else None,
                act.celex,
                provision.article,
                provision.paragraph,
                provision.point,
                provision.letter,
                implicit=implicit,
            )


def _owner(source: _Source, provision: Provision) -> _Source:
    """An amending law has only §§, so an article cited with it is the amended law's."""
    if source.act.amends and not (provision.article or "").startswith("§"):
        return _Source(source.act.amends)
    return source
