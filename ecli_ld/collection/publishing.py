"""The one way in which a decision is written: linked, validated, stored, logged.

Call it inside a write transaction.
"""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ecli_ld.bulgaria.laws import Register
from ecli_ld.citations import find_citations
from ecli_ld.collection.takedowns import takes_down
from ecli_ld.errors import InputError
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolution, Resolver, names_of
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry, Links, Mention
from ecli_ld.model.imported import Imported
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import DCTERMS
from ecli_ld.rdf.validation import validate
from ecli_ld.storage.records.links import Linked, Stored
from ecli_ld.storage.records.store import Records

_COLUMN_OF = {DCTERMS.date.value: "date", DCTERMS.issued.value: "issued"}


def mentions_in(part: str, text: str, day: datetime.date, register: Register) -> list[Mention]:
    if not part.startswith("bul"):
        return []
    return [Mention(part, citation) for citation in find_citations(text, day, register)]


class Writer:
    def __init__(self, records: Records, site: Site, scheme: EliScheme) -> None:
        self._records = records
        self._site = site
        self._resolver = Resolver(scheme, records)

    def write(
        self,
        entry: Entry,
        old: Entry | None,
        mentions: Iterable[Mention],
        packed: Mapping[str, bytes],
        action: str,
        reason: str,
    ) -> list[str]:
        """Store `entry` in place of `old`, and link those that cite it. Gives the warnings."""
        decision = entry.decision
        linked = self._link(decision, mentions) if entry.is_live else Linked()
        indexed = self._records.links.indexed(decision.ecli) if old else ([], [])
        warnings = self._put(entry, old, Stored([], *indexed), linked, packed)
        self._records.log.add(str(decision.ecli), action, reason)
        if old is None or _identity(old) != _identity(entry):
            names = names_of(decision) | (names_of(old.decision) if old else set())
            self.link_awaiting(names, f"{decision.ecli} was {action}")
        # Last, so that it covers the links that the citing decisions have lost.
        if old and takes_down(self._site, old, replace(entry, links=linked.links)):
            self._records.revisions.note_takedown()
        return warnings

    def link_awaiting(self, names: Iterable[str], reason: str) -> None:
        for ecli in self._records.links.awaiting(names):
            if entry := self._records.decisions.get(ecli):
                self.link_again(entry, None, reason)

    def link_again(self, entry: Entry, mentions: Iterable[Mention] | None, reason: str) -> bool:
        """Resolve its mentions anew, or these in their place. Gives whether anything changed."""
        stored = self._records.links.stored(entry.decision.ecli)
        linked = self._link(entry.decision, stored.mentions if mentions is None else mentions)
        if (linked.links, linked.stored()) == (entry.links, stored):
            return False
        self._put(entry, entry, stored, linked, {})
        self._records.log.add(str(entry.decision.ecli), "linked", reason)
        return True

    def _put(
        self,
        entry: Entry,
        old: Entry | None,
        was: Stored,
        linked: Linked,
        packed: Mapping[str, bytes],
    ) -> list[str]:
        entry = replace(entry, links=linked.links)
        # Taking a decision down is never held up: what is left of it is published nowhere.
        warnings = self._checked(entry) if entry.is_live else []
        identity = self._records.decisions.put(entry, old, packed)
        was_dated = old.decision.date if old else None
        self._records.links.replace(identity, entry.decision, was_dated, was, linked)
        return warnings

    def _checked(self, entry: Entry) -> list[str]:
        """The shapes' warnings. A violation is raised."""
        findings = validate(decision_graph(self._site, entry))
        if violations := [finding for finding in findings if finding.is_violation]:
            decision = entry.decision
            raise InputError(
                f"{' '.join(finding.message for finding in violations)} Here the ECLI is "
                f"{decision.ecli}, the court {decision.court} and the date {decision.date}.",
                _COLUMN_OF.get(violations[0].path or "", "ecli"),
            )
        return [finding.message for finding in findings]

    def _link(self, decision: Decision, mentions: Iterable[Mention]) -> Linked:
        linked = Linked()
        unresolved: set[str] = set()

        def take(resolution: Resolution, targets: set[str]) -> None:
            for key in (resolution.target, resolution.law):
                if key:
                    targets.add(key)
                    linked.reached.setdefault(key, None)
            for row in resolution.rows:
                linked.reached[row.key] = row
            if resolution.words:
                unresolved.add(resolution.words)
            if resolution.awaited:
                linked.awaited.add(resolution.awaited)

        stated: set[str] = set()
        found: set[str] = set()
        for reference in decision.references:
            for resolution in self._resolver.stated(reference, decision):
                take(resolution, stated)
        for part, citation, _ in mentions:
            resolution = self._resolver.found(citation, decision)
            # What is unresolved is published in the text's own words, which may run on into a name.
            take(resolution if decision.is_public else resolution._replace(words=None), found)
            linked.mentions.append(Mention(part, citation, resolution.target))
        said = decision.imported or Imported()
        # What another site found in the text stands until we have the text ourselves.
        for reference in () if linked.mentions else said.found:
            for resolution in self._resolver.stated(reference, decision, vouched=False):
                take(resolution, found)
        related = set()
        for kind, reference in said.relations:
            for resolution in self._resolver.stated(reference, decision):
                take(Resolution(words=resolution.words, awaited=resolution.awaited), set())
                related |= {(kind, resolution.target)} if resolution.target else set()
        linked.links = Links(
            tuple(sorted(stated)),
            tuple(sorted(found)),
            tuple(sorted(unresolved)),
            tuple(sorted(related)),
        )
        return linked


def _identity(entry: Entry) -> tuple[object, ...]:
    """All that a citation can know a decision by."""
    d = entry.decision
    return entry.is_live, d.date, d.case, d.case_kind, d.act_kind, d.act_number, d.renumberings
