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

_COMMON_ARTICLES = 40
_CONSTITUTION_ARTICLES = 169

_CONSTITUTIONAL = words("""
    конституционен конституционна конституционно конституционни конституционния конституционният
    конституционната конституционното конституционните
    """)
_DIVISIONS = words("глава раздел дял част")
_CHALLENGES = ("против", "срещу", "отмя", "отмен", "оспор", "незаконосъобразн")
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
        self.ahead: dict[int, _Source] = {}
        self.implicit: set[int] = set()
        self.constitution = index.constitution
        # Where each article, and each paragraph of one, is cited with its act.
        self.sightings: dict[tuple[str, str | None], list[_Sighting]] = defaultdict(list)
        self.mentions = [m for m in mentions if self._settle_named(m)]
        self._settle_interrupted()
        for mention in self.mentions:
            if isinstance(mention, Chain) and mention.first in self.sources:
                self._sight(mention)
        self._settle_back_references()
        self._settle_interrupted()
        # Ordinances, treaties and contracts are often cited by bare articles, which makes those
        # less certain for the laws beside them.
        acts = [source.act for source in self.sources.values()]
        lesser = sum(
            act.kind in ("secondary", "other") and act.genus != "конвенция" for act in acts
        )
        self.has_lesser_acts = lesser > len(acts) / 6
        self.is_constitutional = sum(act.genus == "конституция" for act in acts) > len(acts) / 4
        self._find_enumerations()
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
        if short is None or name.amendment:
            return True
        before, after = cased[name.first - 1], cased[name.stop]
        if after == '"' and not self.tokens.glued(name.stop):  # КТ „Подкрепа“ is a trade union
            return False
        if short in self.cited or self.glossary.defined(short):
            return True
        if (
            before in ('"', "|", "№")
            or (before == "-" and self.tokens.glued(name.first))
            or is_abbreviation(before)
            or is_abbreviation(after)
        ):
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
                # Not the act that is only named in another's title: "за изменение на …".
                if tokens.low[mention.first - 2] not in ("изменение", "допълнение", "отмяна"):
                    if tokens.low[mention.first - 1] != "към":
                        return self.sources.get(mention.first)
        for mention in before:
            # Words quoted from a provision refer to that provision's act.
            if isinstance(mention, Chain) and (mention.resumes or 0) > chain.first:
                if tokens.low[mention.stop] != "(" and mention.first in self.sources:
                    return self.sources[mention.first]
        if source := self._named_later(position, chain):
            return source
        exact = self._nearest(provision, chain.first, exact=True)
        seen = exact + self._nearest(provision, chain.first, exact=False)
        subject = self._subject(before, chain)
        local = [source for source in (subject, self.ahead.get(chain.first)) if source]
        for source in local:
            if any(sighting.source.act == source.act for sighting in seen):
                return source
        if subject and (chain.first - before[0].stop <= 4 or subject.act.kind != "law"):
            if not (exact and provision.paragraph):
                return subject
        if exact and (provision.paragraph or not local) and self._is_telling(exact[0], chain, 4):
            return exact[0].source
        if local:
            return local[0]
        if seen and self._is_telling(seen[0], chain, 1):
            # The object of a challenge is not the law under which it is brought.
            if seen[0].source.act.kind != "law" or not self._is_challenged(chain):
                return seen[0].source
        return self._from_neighbours(position, chain)

    def _named_later(self, position: int, chain: Chain) -> _Source | None:
        """The act in "чл. 26 от глава втора „Общ надзор“ от Закона за прокуратурата"."""
        low = self.tokens.low
        for name in self.mentions[position + 1 : position + 2]:
            if isinstance(name, ActName) and low[name.first - 1] in ("от", "на"):
                # After a word, the preposition belongs to that word.
                detached = not low[name.first - 2].isalpha() or low[chain.stop + 1] in _DIVISIONS
                if detached and self._near(chain.stop, name.first, _SAME_CLAUSE):
                    if low[name.first - 1] == "от" or name.first - chain.stop < 5:
                        return self.sources[name.first]
        return None

    def _is_challenged(self, chain: Chain) -> bool:
        lead = self.tokens.low[max(0, chain.first - 8) : chain.first]
        return self.has_lesser_acts and any(word.startswith(_CHALLENGES) for word in lead)

    def _subject(self, before: Sequence[ActName | Chain], chain: Chain) -> _Source | None:
        """The act in "Законът за държавния служител, който с чл. 50а препраща…"."""
        if not before or not isinstance(before[0], ActName):
            return None
        source = self.sources[before[0].first]
        reach = _SAME_CLAUSE if source.act.kind == "law" else 2 * _SAME_CLAUSE
        return source if self._near(before[0].stop, chain.first, reach) else None

    def _is_telling(self, sighting: _Sighting, chain: Chain, weight: int) -> bool:
        """Whether the same number elsewhere is the same article. Every act has an article 4."""
        article = chain.provisions[0].article or ""
        if not self.has_lesser_acts or not article.isdigit() or int(article) > _COMMON_ARTICLES:
            return True
        return abs(sighting.at - chain.first) <= 3 * weight * _SAME_PASSAGE

    def _from_neighbours(self, position: int, chain: Chain) -> _Source | None:
        """The act of an article that is never cited with one, if the passage is about one act."""
        tokens, article = self.tokens, chain.provisions[0].article or ""
        before = [
            m for m in self.mentions[max(0, position - 6) : position] if m.first in self.sources
        ]
        after = [m for m in self.mentions[position + 1 : position + 7] if m.first in self.sources]
        lead = tokens.low[max(0, chain.first - 8) : chain.first]
        if any(word in _CONSTITUTIONAL for word in lead) and not article.startswith("§"):
            if not {"съд", "дело"}.intersection(lead):
                return _Source(self.constitution)
        # The Constitutional Court glosses a principle with its article: "правовата държава (чл. 4)".
        if self.is_constitutional and lead[-1:] == ["("] and article.isdigit():
            beside = (self.sources[m.first].act for m in (*before[-1:], *after[:1]))
            if int(article) <= _CONSTITUTION_ARTICLES and self.constitution in beside:
                return _Source(self.constitution)
        if not before or chain.first - before[-1].stop > _SAME_PASSAGE:
            return None
        source = self.sources[before[-1].first]
        near = self._near(before[-1].stop, chain.first, _SAME_CLAUSE * 2)
        if self._is_challenged(chain) or article.startswith("§"):
            return None
        agreeing = [
            m for m in (*before[-2:-1], *after[:1]) if self.sources[m.first].act == source.act
        ]
        needed = 2 - near - (not self.has_lesser_acts)
        return source if len(agreeing) >= max(needed, not near) else None

    def _find_enumerations(self) -> None:
        """Note the act that ends an enumeration with comments: "чл. 5, който…, и чл. 8 от…"."""
        following: Chain | None = None
        for mention in reversed(self.mentions):
            if not isinstance(mention, Chain):
                continue
            source = following and (
                self.sources.get(following.first) or self.ahead.get(following.first)
            )
            if following and source and mention.name is None:
                low, at = self.tokens.low, following.first - 1
                link = low[at - (low[at] in ("на", "по", "с"))]
                if link in ("и", ";", ",") and self._near(mention.stop, at, _SAME_CLAUSE * 2):
                    self.ahead[mention.first] = source
            if mention.provisions[0].article:
                following = mention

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
