"""All the links of one decision: what its publisher states, what it cites, and what it does."""

from collections.abc import Iterable

from ecli_ld.citations.effects import read_reviewed
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolution, Resolver
from ecli_ld.linking.targets import TargetResolver, fits
from ecli_ld.model.decision import Decision
from ecli_ld.model.effect import ON_DECISIONS, REVIEWS, EffectLink
from ecli_ld.model.entry import Links, Mention
from ecli_ld.model.imported import Imported
from ecli_ld.storage.records.links import Linked
from ecli_ld.storage.records.store import Records


class Linker:
    def __init__(self, scheme: EliScheme, records: Records) -> None:
        self._records = records
        self._resolver = Resolver(scheme, records)
        self._targets = TargetResolver(records, self._resolver)

    def link(self, decision: Decision, mentions: Iterable[Mention]) -> Linked:
        gathered, said = _Gathered(), decision.imported or Imported()
        stated: set[str] = set()
        found: set[str] = set()
        in_opinion: set[str] = set()
        for reference in decision.references:
            for resolution in self._resolver.stated(reference, decision):
                gathered.take(resolution, stated)
        reviewed = [self._reviewed(reference, decision) for reference in decision.reviews]
        for mention in mentions:
            if mention.effect:
                resolution = self._target_of(mention, decision, reviewed)
            else:
                resolution = self._resolver.found(mention.citation, decision)
            # What is unresolved is published in the text's own words, which may run on into a name.
            words = resolution.words if decision.is_public else None
            if effect := mention.effect:
                paragraph = effect.paragraph if decision.is_public else None
                link = EffectLink(effect.kind, resolution.target, words, effect.partly, paragraph)
                gathered.take_effect(link, resolution, found)
            else:
                targets = in_opinion if mention.in_opinion else found
                gathered.take(resolution._replace(words=words), targets)
            gathered.linked.mentions.append(mention._replace(target=resolution.target))
        # What another site found in the text stands until we have the text ourselves.
        if not gathered.linked.mentions:
            for reference in said.found:
                for resolution in self._resolver.stated(reference, decision, vouched=False):
                    gathered.take(resolution, in_opinion if reference in said.in_opinion else found)
            for link in said.effects:
                resolution = self._imported(link, decision)
                gathered.take_effect(link._replace(target=resolution.target), resolution, found)
        for resolution in reviewed:
            gathered.take(resolution, stated)
            if resolution.target and all(e.target != resolution.target for e in gathered.effects):
                gathered.take_effect(EffectLink(REVIEWS, resolution.target), resolution, stated)
        related = set()
        for kind, reference in said.relations:
            for resolution in self._resolver.stated(reference, decision):
                gathered.take(Resolution(words=resolution.words, awaited=resolution.awaited), set())
                related |= {(kind, resolution.target)} if resolution.target else set()
        gathered.linked.links = Links(
            tuple(sorted(stated)),
            tuple(sorted(found | in_opinion)),
            tuple(sorted(gathered.unresolved)),
            tuple(sorted(related)),
            tuple(gathered.effects),
            tuple(sorted(in_opinion - found - stated)),
        )
        return gathered.linked

    def _reviewed(self, reference: str, decision: Decision) -> Resolution:
        """The decision under review, as a table names it: by its ECLI, or in words."""
        if "ECLI:" not in reference:
            named = read_reviewed(reference, decision.court)
            found = self._targets.resolve(named, decision) if named else Resolution()
            return found if found.target else found._replace(words=reference)
        return self._resolver.stated(reference[reference.index("ECLI:") :], decision)[0]

    def _target_of(
        self, mention: Mention, decision: Decision, reviewed: list[Resolution]
    ) -> Resolution:
        """Where the text does not say enough, the table's word may."""
        unnamed = mention.effect and mention.effect.is_unnamed
        found = Resolution() if unnamed else self._targets.resolve(mention.citation, decision)
        if found.target or not (mention.effect and mention.effect.kind in ON_DECISIONS):
            return found
        held = (
            self._records.decisions.get(Ecli.parse(r.target[1:]))
            for r in reviewed
            if r.target and r.target.startswith("/ECLI:")
        )
        fitting = [e.decision for e in held if e and fits(mention.citation, e.decision)]
        if len(fitting) == 1 and all(resolution.target for resolution in reviewed):
            return found._replace(target=f"/{fitting[0].ecli}", words=None)
        return found

    def _imported(self, link: EffectLink, decision: Decision) -> Resolution:
        if link.target is None:
            return Resolution()
        return self._resolver.stated(link.target, decision, vouched=False)[0]


class _Gathered:
    def __init__(self) -> None:
        self.linked = Linked()
        self.unresolved: set[str] = set()
        self.effects: dict[EffectLink, None] = {}

    def take(self, resolution: Resolution, targets: set[str]) -> None:
        for key in (resolution.target, resolution.law):
            if key:
                targets.add(key)
                self.linked.reached.setdefault(key, None)
        for row in resolution.rows:
            self.linked.reached[row.key] = row
        if resolution.words:
            self.unresolved.add(resolution.words)
        if resolution.awaited:
            self.linked.awaited.add(resolution.awaited)

    def take_effect(self, link: EffectLink, resolution: Resolution, targets: set[str]) -> None:
        self.take(resolution._replace(words=None), targets)
        if link.target or link.words:
            self.effects[link] = None
        for key in filter(None, (resolution.law, *(row.key for row in resolution.rows))):
            self.linked.affected.setdefault(key, False)
        if link.target:
            self.linked.affected[link.target] = True
