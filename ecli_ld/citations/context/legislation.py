"""Settle which instrument each provision belongs to.

The surest evidence is used first: a name in the chain; then a noun that refers back, or the name
at the end of an interrupted enumeration; last, for a bare provision, the text around it.
"""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ecli_ld.citations.context.bare_provisions import settle_bare
from ecli_ld.citations.context.designations import settle_designations
from ecli_ld.citations.context.short_names import Glossary
from ecli_ld.citations.context.sources import Sightings, Source
from ecli_ld.citations.context.successive_laws import law_meant
from ecli_ld.citations.grammar.mentions import Chain, Instrument, InstrumentName, Provision
from ecli_ld.citations.grammar.titles import TitleIndex, amending_law
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words
from ecli_ld.model.citation import Citation

# Two letters can stand for anything, but after a preposition these are the codes.
_SHORT_CODES = words("НК КТ ТЗ СК")
_PREPOSITIONS = words("по на от в с със и според съгласно към")
_AMENDING = "зид"  # the genus of "ЗИД" with no law named


def settle_legislation(
    tokens: Tokens,
    mentions: Sequence[InstrumentName | Chain],
    index: TitleIndex,
    date: datetime.date | None,
) -> Iterator[Citation]:
    """The citations of laws, EU acts and ordinances."""
    return _Settler(tokens, mentions, index, date).citations()


class _Settler:
    def __init__(
        self,
        tokens: Tokens,
        mentions: Sequence[InstrumentName | Chain],
        index: TitleIndex,
        date: datetime.date | None,
    ) -> None:
        self.tokens, self.date = tokens, date
        names = [name for m in mentions if (name := m.name if isinstance(m, Chain) else m)]
        self.glossary = Glossary(names, index, date)
        self.cited = {m.name.abbreviation for m in mentions if isinstance(m, Chain) and m.name}
        self.sources: dict[int, Source] = {}  # by the mention's first token
        self.implicit: set[int] = set()
        self.sightings = Sightings()
        self.designated: dict[Instrument, Instrument] = {}
        self.mentions = [m for m in mentions if self._settle_named(m)]
        self._designate()
        self.has_amending_act = any(
            act.kind == "secondary" and act.designation and act.designation.amends
            for act in self.designated.values()
        )
        self._settle_interrupted()
        for mention in self.mentions:
            if isinstance(mention, Chain) and mention.first in self.sources:
                self.sightings.add(mention, self.sources[mention.first])
        self._settle_back_references()
        self._settle_interrupted()
        inferred = settle_bare(
            tokens, self.mentions, self.sources, self.sightings, index.constitution
        )
        self.sources |= inferred
        self.implicit.update(inferred)

    def _settle_named(self, mention: InstrumentName | Chain) -> bool:
        """Settle a title or an abbreviation. False for capitals that name no instrument."""
        name = mention.name if isinstance(mention, Chain) else mention
        if name is None or name.genus is not None:
            return True
        instrument = self.glossary.meaning(name, cited=name is not mention or bool(name.amendment))
        if instrument is None or (name is mention and not self._can_stand_alone(name)):
            return False
        self.sources[mention.first] = Source(instrument, name.repealed, name.year)
        return True

    def _designate(self) -> None:
        """Give each act that the register of laws lacks all that the text says of it."""
        named = {
            mention.first: (name, source.instrument)
            for mention in self.mentions
            if (name := mention.name if isinstance(mention, Chain) else mention)
            and (source := self.sources.get(mention.first))
            and (source.instrument.kind == "secondary" or source.instrument.amends)
        }
        settled = settle_designations(self.tokens, list(named.values()))
        for (first, (_, instrument)), designation in zip(named.items(), settled, strict=True):
            designated = replace(instrument, designation=designation)
            self.sources[first] = self.sources[first]._replace(instrument=designated)
            self.designated.setdefault(instrument, designated)

    def _can_stand_alone(self, name: InstrumentName) -> bool:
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
            or (is_abbreviation(before) and before.strip("IVXLІХ") != "")
            or is_abbreviation(after)
        ):
            return False
        if after == "-" and self.tokens.is_number(name.stop + 1):
            return False
        if len(short) == 2:
            return short in _SHORT_CODES and before.lower() in _PREPOSITIONS
        return True

    def _settle_interrupted(self) -> None:
        """Give "чл. 4 (правова държава) и чл. 6 от Конституцията" its instrument from the end."""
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

    def _settle_back_references(self) -> None:
        """Settle "от същия закон", "от наредбата" and "от него"."""
        latest: dict[str, Source] = {}
        for mention in self.mentions:
            name = mention.name if isinstance(mention, Chain) else mention
            if name and name.genus is not None:
                source = self._antecedent(name, mention, latest)
                if name.amendment:
                    source = Source(
                        amending_law(name.amendment, source.instrument.amends or source.instrument)
                    )
                self.sources[mention.first] = source._replace(
                    repealed=source.repealed or name.repealed
                )
                self.implicit.add(mention.first)
                if isinstance(mention, Chain) and source.instrument.kind != "law":
                    self.sightings.add(mention, source)
            if source_here := self.sources.get(mention.first):
                instrument = source_here.instrument
                latest[""] = latest[instrument.genus] = source_here
                if instrument.kind == "law" and instrument.genus != "конституция":
                    latest["statute"] = source_here
                if instrument.amends:
                    latest[_AMENDING] = source_here
                if instrument.designation and instrument.designation.year:
                    latest[f"{instrument.genus} {instrument.designation.year}"] = source_here

    def _antecedent(
        self, name: InstrumentName, mention: InstrumentName | Chain, latest: dict[str, Source]
    ) -> Source:
        genus = name.genus or ""
        unknown = Source(Instrument("other", genus))
        provision = mention.provisions[0] if isinstance(mention, Chain) else None
        # "Закон" also covers the codes.
        genera = ("закон", "кодекс") if genus == "закон" else (genus,)
        if name.year and (dated := latest.get(f"{genus} {name.year}")):
            return dated
        if name.same:
            return latest.get("statute" if genus == "закон" else genus, unknown)
        if defined := self.glossary.defined(genus):
            return Source(self.designated.get(defined, defined))
        if provision:
            for sighting in self.sightings.nearest(provision, mention.first, exact=False):
                if sighting.source.instrument.genus in genera:
                    return sighting.source
        if genus == "договор":  # far more often a contract than one of the Treaties
            last = latest.get("")
            return last if last and last.instrument.genus == genus else unknown
        return latest.get(genus) or latest.get(genera[-1], unknown)

    def citations(self) -> Iterator[Citation]:
        for mention in self.mentions:
            source = self.sources.get(mention.first)
            if source is None:
                continue
            if isinstance(mention, InstrumentName):
                if mention.genus is None:
                    yield from self._cite(source, Provision(mention.first, mention.stop), False)
                continue
            # The anchor of the last provision takes in the instrument's name.
            last = replace(mention.provisions[-1], stop=mention.stop)
            for provision in (*mention.provisions[:-1], last):
                if provision.article:
                    implicit = mention.first in self.implicit
                    yield from self._cite(source.of(provision), provision, implicit)

    def _cite(self, source: Source, provision: Provision, implicit: bool) -> Iterator[Citation]:
        instrument = source.instrument
        if instrument.kind != "other":
            law = law_meant(instrument, self.date, source.repealed, source.year)
            # Where an ordinance and its amendment are both discussed, "§ 5" may be either's.
            in_doubt = implicit and self.has_amending_act and "§" in (provision.article or "")
            is_designated = not (in_doubt and instrument.kind == "secondary")
            yield Citation(
                instrument.kind,
                *self.tokens.span(provision.first, provision.stop),
                instrument.title,
                law.key if law else None,
                instrument.celex,
                provision.article,
                provision.paragraph,
                provision.point,
                provision.letter,
                implicit=implicit,
                designation=instrument.designation if is_designated else None,
                cited_on=None if law or instrument.kind == "eu" else self.date,
            )
