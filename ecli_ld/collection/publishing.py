"""The one way in which a decision is written: linked, validated, stored, logged.

Call it inside a write transaction.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ecli_ld.collection.takedowns import takes_down
from ecli_ld.errors import InputError
from ecli_ld.linking.linker import Linker
from ecli_ld.linking.namesakes import NATURAL_ID
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import names_of
from ecli_ld.model.entry import Entry, Mention
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import DCTERMS
from ecli_ld.rdf.validation import validate
from ecli_ld.storage.records.links import Linked, Stored
from ecli_ld.storage.records.noted import CONSTITUTIONAL_COURT
from ecli_ld.storage.records.store import Records

_COLUMN_OF = {DCTERMS.date.value: "date", DCTERMS.issued.value: "issued"}


class Writer:
    def __init__(self, records: Records, site: Site, scheme: EliScheme) -> None:
        self._records = records
        self._site = site
        self._link = Linker(scheme, records).link

    def write(
        self,
        entry: Entry,
        old: Entry | None,
        mentions: Iterable[Mention],
        packed: Mapping[str, bytes],
        action: str,
        reason: str,
        *,
        urgent: bool = True,
    ) -> list[str]:
        """Store `entry` in place of `old`, and link those that cite it. Gives the warnings.

        If it is `urgent`, no index answers again until it has lost what `entry` no longer has.
        """
        decision = entry.decision
        linked = self._link(decision, mentions) if entry.is_live else Linked()
        indexed = self._records.links.indexed(decision.ecli) if old else ([], [])
        warnings = self._put(entry, old, Stored([], *indexed), linked, packed)
        self._records.log.add(str(decision.ecli), action, reason)
        if old is None or _identity(old) != _identity(entry):
            names = names_of(decision) | (names_of(old.decision) if old else set())
            self.link_awaiting(names, f"{decision.ecli} was {action}")
            if decision.court == CONSTITUTIONAL_COURT:
                self._records.noted.touch(names)
        # Last, so that it covers the links that the citing decisions have lost.
        if urgent and old and takes_down(self._site, old, replace(entry, links=linked.links)):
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
        self._records.laws.enter(
            filter(NATURAL_ID.search, (key for key, row in linked.reached.items() if row is None))
        )
        was_dated = old.decision.date if old else None
        self._records.links.replace(identity, entry.decision, was_dated, was, linked)
        if old:
            self._touch_unreviewed(old, entry)
        return warnings

    def _touch_unreviewed(self, old: Entry, new: Entry) -> None:
        """A decision's record lists its reviews. If one goes, a cached copy must not pass."""
        lost = {e.target for e in old.links.reviews} - {e.target for e in new.links.reviews}
        keys = [key[1:].upper() for key in lost if key and key.startswith("/ECLI:")]
        for below in self._records.decisions.several(keys).values():
            if below.is_live:
                shown = max(filter(None, (below.modified, old.modified)), default=None)
                self._records.decisions.put(below, replace(below, modified=shown), {})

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


def _identity(entry: Entry) -> tuple[object, ...]:
    """All that a citation can know a decision by."""
    d = entry.decision
    return entry.is_live, d.date, d.case, d.case_kind, d.act_kind, d.act_number, d.renumberings
