"""Infer the instrument of a provision that is cited without one, or leave it with none."""

from collections.abc import Mapping, Sequence

from ecli_ld.citations.context.sources import Sighting, Sightings, Source
from ecli_ld.citations.grammar.mentions import Chain, Instrument, InstrumentName
from ecli_ld.citations.grammar.tokens import Tokens, words

# Distances, in tokens.
_ADJACENT = 5
_CLAUSE = 25
_SENTENCE = 50
_PASSAGE = 150

_COMMON_ARTICLES = 40  # nearly every instrument has articles up to here
_CONSTITUTION_ARTICLES = 169

_CONSTITUTIONAL = words("""
    конституционен конституционна конституционно конституционни конституционния конституционният
    конституционната конституционното конституционните
    """)
_DIVISIONS = words("глава раздел дял част")  # chapter, section, title, part
_CHALLENGES = ("против", "срещу", "отмя", "отмен", "оспор", "незаконосъобразн")
_POSSESSIVES = words("неговия неговият нейния нейният своя своят неговите нейните неговата нейната")


def settle_bare(
    tokens: Tokens,
    mentions: Sequence[InstrumentName | Chain],
    sources: Mapping[int, Source],
    sightings: Sightings,
    constitution: Instrument,
) -> dict[int, Source]:
    """The sources that the context gives, by each chain's first token.

    A bare paragraph is given its article in place.
    """
    return _Context(tokens, mentions, sources, sightings, constitution).infer()


class _Context:
    def __init__(
        self,
        tokens: Tokens,
        mentions: Sequence[InstrumentName | Chain],
        sources: Mapping[int, Source],
        sightings: Sightings,
        constitution: Instrument,
    ) -> None:
        self.tokens, self.mentions, self.sightings = tokens, mentions, sightings
        self.sources = dict(sources)
        self.constitution = constitution
        instruments = [source.instrument for source in sources.values()]
        # A text about an ordinance or a contract cites it by bare articles, which makes those
        # less certain for the laws beside it.
        lesser = [
            a for a in instruments if a.kind in ("secondary", "other") and a.genus != "конвенция"
        ]
        self.has_lesser_instruments = len(lesser) > len(instruments) / 6
        self.is_constitutional = instruments.count(constitution) > len(instruments) / 4
        self.enumerated = self._enumerations()

    def infer(self) -> dict[int, Source]:
        inferred = {}
        previous: Chain | None = None  # the latest chain with an article
        compared = False
        for position, chain in enumerate(self.mentions):
            if not isinstance(chain, Chain):
                continue
            source = None
            if chain.provisions[0].article is None:
                if previous and (chain.same_article or not compared):
                    source = self._continue_article(chain, previous)
            elif chain.first not in self.sources:
                source = self._source_of_article(position, chain)
            if source:
                inferred[chain.first] = self.sources[chain.first] = source
            if chain.provisions[-1].article:
                # Where two articles are compared, a bare paragraph can be either's.
                compared = (
                    previous is not None
                    and previous.provisions[-1].article != chain.provisions[-1].article
                    and self._near(previous.stop, chain.first, _ADJACENT)
                )
                previous = chain
        return inferred

    def _continue_article(self, chain: Chain, previous: Chain) -> Source | None:
        """Give a bare "ал. 2" the article that is under discussion."""
        source, named = self.sources.get(previous.first), self.sources.get(chain.first)
        if source is None or chain.first - previous.stop > _PASSAGE:
            return None
        article = previous.provisions[-1].article
        several = previous.provisions[0].article != article
        if (named and named.instrument != source.instrument) or (
            several and not chain.same_article
        ):
            return None
        for provision in chain.provisions:
            provision.article = provision.article or article
        return source

    def _source_of_article(self, position: int, chain: Chain) -> Source | None:
        before = self.mentions[max(0, position - 6) : position][::-1]
        after = self.mentions[position + 1 : position + 7]
        return (
            self._possessor(chain, before)
            or self._quoted_from(chain, before)
            or self._named_later(chain, after)
            or self._weigh(chain, before)
            or self._by_convention(chain, before, after)
            or self._from_neighbours(chain, before, after)
        )

    def _possessor(self, chain: Chain, before: Sequence[InstrumentName | Chain]) -> Source | None:
        """The instrument in "неговия чл. 1" (its article 1)."""
        low = self.tokens.low
        if _POSSESSIVES.intersection(self._lead(chain, 2)):
            for mention in before:
                # Not an instrument that is only named in another's title: "за изменение на …".
                in_title = low[mention.first - 2] in ("изменение", "допълнение", "отмяна")
                if not in_title and low[mention.first - 1] != "към":
                    return self.sources.get(mention.first)
        return None

    def _quoted_from(self, chain: Chain, before: Sequence[InstrumentName | Chain]) -> Source | None:
        """Words quoted from a provision refer to that provision's instrument."""
        for mention in before:
            inside = isinstance(mention, Chain) and (mention.resumes or 0) > chain.first
            if inside and self.tokens.low[mention.stop] != "(":
                return self.sources.get(mention.first)
        return None

    def _named_later(self, chain: Chain, after: Sequence[InstrumentName | Chain]) -> Source | None:
        """The instrument in "чл. 26 от глава втора „Общ надзор“ от Закона за прокуратурата"."""
        if not after or not isinstance(after[0], InstrumentName):
            return None
        low, first = self.tokens.low, after[0].first
        reach = {"от": _CLAUSE, "на": _ADJACENT}.get(low[first - 1], 0)
        # After a word, the preposition belongs to that word.
        detached = not low[first - 2].isalpha() or low[chain.stop + 1] in _DIVISIONS
        found = reach and detached and self._near(chain.stop, first, reach)
        return self.sources[first] if found else None

    def _weigh(self, chain: Chain, before: Sequence[InstrumentName | Chain]) -> Source | None:
        """Choose between the sentence's instruments and those cited with this article elsewhere."""
        provision = chain.provisions[0]
        exact = self.sightings.nearest(provision, chain.first, exact=True)
        seen = exact + self.sightings.nearest(provision, chain.first, exact=False)
        subject = self._subject(chain, before)
        local = [source for source in (subject, self.enumerated.get(chain.first)) if source]
        for source in local:
            if any(sighting.source.instrument == source.instrument for sighting in seen):
                return source
        same_paragraph = bool(exact and provision.paragraph)
        if (same_paragraph or (exact and not local)) and self._tells(exact[0], chain, 12):
            return exact[0].source
        if local:
            return local[0]
        if seen and self._tells(seen[0], chain, 3):
            source = seen[0].source
            return (
                None if source.instrument.kind == "law" and self._is_challenged(chain) else source
            )
        return None

    def _subject(self, chain: Chain, before: Sequence[InstrumentName | Chain]) -> Source | None:
        """The instrument in "Законът за държавния служител, който с чл. 50а препраща…"."""
        if not before or not isinstance(before[0], InstrumentName):
            return None
        source = self.sources[before[0].first]
        reach = _CLAUSE if source.instrument.kind == "law" else _SENTENCE
        return source if self._near(before[0].stop, chain.first, reach) else None

    def _tells(self, sighting: Sighting, chain: Chain, passages: int) -> bool:
        """Whether the same number elsewhere is the same article. Every law has an article 4."""
        article = chain.provisions[0].article or ""
        if (
            not self.has_lesser_instruments
            or not article.isdigit()
            or int(article) > _COMMON_ARTICLES
        ):
            return True
        return abs(sighting.at - chain.first) <= passages * _PASSAGE

    def _is_challenged(self, chain: Chain) -> bool:
        """The object of a challenge is not the law under which the challenge is brought."""
        return self.has_lesser_instruments and any(
            w.startswith(_CHALLENGES) for w in self._lead(chain, 8)
        )

    def _by_convention(
        self,
        chain: Chain,
        before: Sequence[InstrumentName | Chain],
        after: Sequence[InstrumentName | Chain],
    ) -> Source | None:
        """The instruments that lawyers leave out because everyone knows them."""
        article, lead = chain.provisions[0].article or "", self._lead(chain, 8)
        beside = [*self._known(before)[:1], *self._known(after)[:1]]
        # An order for payment is named after its article in the Code of Civil Procedure.
        if article in ("410", "417") and any(
            word.startswith(("заповед", "заявлени")) for word in lead
        ):
            codes = self._known([*before, *after])
            return next(
                (s for s in codes if s.instrument.title == "Граждански процесуален кодекс"), None
            )
        if not article.isdigit() or int(article) > _CONSTITUTION_ARTICLES:
            return None
        said = _CONSTITUTIONAL.intersection(lead) and not {"съд", "дело"}.intersection(lead)
        # The Constitutional Court glosses a principle by its article: "правова държава (чл. 4)".
        glossed = self.is_constitutional and lead[-1:] == ["("]
        if said or (glossed and any(source.instrument == self.constitution for source in beside)):
            return Source(self.constitution)
        return None

    def _from_neighbours(
        self,
        chain: Chain,
        before: Sequence[InstrumentName | Chain],
        after: Sequence[InstrumentName | Chain],
    ) -> Source | None:
        """For an article that is never cited with an instrument: the one that the passage is on."""
        last = next((mention for mention in before if mention.first in self.sources), None)
        if last is None or chain.first - last.stop > _PASSAGE or self._is_challenged(chain):
            return None
        if (chain.provisions[0].article or "").startswith("§"):  # as likely an amending law's
            return None
        source, *earlier = self._known(before)
        agreeing = sum(
            other.instrument == source.instrument
            for other in (*earlier[:1], *self._known(after)[:1])
        )
        same_sentence = self._near(last.stop, chain.first, _SENTENCE)
        needed = self.has_lesser_instruments + (not same_sentence)
        return source if agreeing >= needed else None

    def _enumerations(self) -> dict[int, Source]:
        """The instrument that ends an enumeration with comments: "чл. 5, който…, и чл. 8 от…"."""
        low = self.tokens.low
        found: dict[int, Source] = {}
        following: Chain | None = None
        for chain in reversed(self.mentions):
            if not isinstance(chain, Chain):
                continue
            if following and chain.name is None:
                source = self.sources.get(following.first) or found.get(following.first)
                at = following.first - 1
                linked = low[at - (low[at] in ("на", "по", "с"))] in ("и", ";", ",")
                if source and linked and self._near(chain.stop, at, _SENTENCE):
                    found[chain.first] = source
            if chain.provisions[0].article:
                following = chain
        return found

    def _known(self, mentions: Sequence[InstrumentName | Chain]) -> list[Source]:
        return [self.sources[m.first] for m in mentions if m.first in self.sources]

    def _lead(self, chain: Chain, length: int) -> list[str]:
        return self.tokens.low[max(0, chain.first - length) : chain.first]

    def _near(self, first: int, stop: int, limit: int) -> bool:
        return stop - first <= limit and self.tokens.one_sentence(first - 1, stop)
