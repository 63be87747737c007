"""Taking in decisions that are published already. They keep their ECLIs and their publishers."""

from collections.abc import Iterator
from dataclasses import replace

from ecli_ld.bulgaria.kinds import decision_type_of
from ecli_ld.bulgaria.personal_numbers import personal_numbers
from ecli_ld.collection.contents import contents_of
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError, Notice, Problem
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.ingest.identity import Particulars, Sameness, doubt, fits_its_ecli, sameness
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry
from ecli_ld.model.imported import Imported, Relation
from ecli_ld.model.submission import Published, Submission
from ecli_ld.rdf.site import Site
from ecli_ld.readers.documents.reading import DecisionFile
from ecli_ld.readers.structure import divide
from ecli_ld.storage.records.spool import Spool
from ecli_ld.storage.records.store import Records

_BATCH = 100


class Imports:
    def __init__(
        self,
        records: Records,
        site: Site,
        writer: Writer,
        options: IngestOptions,
        claims: Spool[Submission],
    ) -> None:
        self._records = records
        self._site = site
        self._writer = writer
        self._options = options
        self._claims = claims
        self._waiting: list[Published] = []

    def take(self, item: Published) -> Iterator[Event]:
        self._waiting.append(item)
        if len(self._waiting) >= _BATCH:
            yield from self.finish()

    def finish(self) -> Iterator[Event]:
        events: list[Event] = []
        batch, self._waiting = self._waiting, []
        with self._records.transaction(write=bool(batch)):
            for item in batch:
                if item.deleted or item.replaced_by:
                    events.append(Notice(item.place, self._retire(item)))
                    continue
                try:
                    action, warnings = self._admit(item)
                except InputError as error:
                    events.append(Problem.of(item.place, error))
                    continue
                events += [Notice(item.place, warning) for warning in warnings]
                events.append(Outcome(item.place, str(item.decision.ecli), action))
        yield from events

    def _retire(self, item: Published) -> str:
        """Keep a retired ECLI from being minted again. What we hold is never erased unasked."""
        decision = self._rebased(item.decision, item.base).bare()
        state = f"replaced by {item.replaced_by}" if item.replaced_by else "marked deleted"
        held = self._records.decisions.get(decision.ecli)
        if held and held.is_live:
            remedy = "renumber" if item.replaced_by else "withdraw"
            return f"{decision.ecli} is {state}, and is published here; run `ecli-ld {remedy}`"
        if not held:
            entry = Entry(decision, withdrawn=item.deleted, replaced_by=item.replaced_by)
            action = "withdrawn" if item.deleted else "replaced"
            self._writer.write(entry, None, (), {}, action, str(item.place))
        return f"{decision.ecli} is {state}, and is kept only as a retired ECLI"

    def _admit(self, item: Published) -> tuple[Action, list[str]]:
        decision = self._rebased(item.decision, item.base)
        old = self._records.decisions.get(decision.ecli)
        if old and not old.is_live:
            state = "withdrawn" if old.withdrawn else f"renumbered as {old.replaced_by}"
            return "unchanged", [f"{decision.ecli} has been {state} here, and stays so"]
        self._check(decision, old)
        if old and old.decision.imported is None:
            return "unchanged", ["it is a copy of what this repository publishes, and is left out"]
        decision, packed = _with_files(decision, item, old.decision if old else None)
        first = self._claims.noted(decision.ecli.key)
        self._claims.note(decision.ecli.key, str(item.place))
        if old and decision == old.decision:
            return "unchanged", []
        if first and old and old.decision.files() and packed:
            raise InputError(
                f"{first} is another copy of {decision.ecli}, and the two differ; keep one of them"
            )
        action: Action = "updated" if old else "added"
        reason = self._options.reason or str(item.place)
        mentions = self._records.links.stored(decision.ecli).mentions
        warnings = self._writer.write(Entry(decision), old, mentions, packed, action, reason)
        warnings += [] if old else self._doubts(decision)
        for former, heir in decision.renumberings:
            if not self._records.decisions.get(former):
                entry = Entry(
                    replace(decision.bare(), ecli=former, renumberings=()), replaced_by=heir
                )
                self._writer.write(entry, None, (), {}, "replaced", reason)
        if first:
            warnings.append(f"{first} describes {decision.ecli} too; where they differ, this wins")
        if decision.date.year != decision.ecli.year:
            warnings.append(f"{decision.ecli} is dated {decision.date}, in another year")
        return action, warnings

    def _doubts(self, decision: Decision) -> Iterator[str]:
        """Its ECLI settles them, as a row's does, but they are told."""
        new = Particulars(decision.identity, decision.case_kind)
        for entry in self._records.decisions.of_case_number(decision.case) if decision.case else ():
            held = entry.decision
            if entry.replaced_by or self._claims.noted(held.ecli.key):
                continue
            known = Particulars(held.identity, held.case_kind)
            if found := doubt(new, known, listed_together=False):
                yield f"{held.ecli} {found.reason}; its ECLI says that this is another decision"

    def _check(self, decision: Decision, old: Entry | None) -> None:
        if decision.case is None:
            return
        new = Particulars(decision.identity, decision.case_kind)
        for entry in self._records.decisions.of_case_number(decision.case):
            held = entry.decision
            is_twin = sameness(new, Particulars(held.identity, held.case_kind)) == Sameness.NUMBER
            if is_twin and held.ecli != decision.ecli and not entry.replaced_by:
                raise InputError(
                    f"this act is already published as {held.ecli}; if that one is wrong, run "
                    f"`ecli-ld renumber {held.ecli} {decision.ecli}`",
                    "ecli",
                )
        for former, _ in () if old else decision.renumberings:
            was = self._records.decisions.current(former)
            if was and was.withdrawn:
                raise InputError(
                    f"this act had the ECLI {former}, which is withdrawn here; to publish it "
                    "again, restore and renumber that one",
                    "ecli",
                )
            if was:
                raise InputError(
                    f"its publisher has renumbered this act, which is {was.decision.ecli} here; "
                    f"run `ecli-ld renumber {was.decision.ecli} {decision.ecli}`",
                    "ecli",
                )
        if old and not fits_its_ecli(decision.identity, old.decision.identity):
            raise InputError(
                f"{decision.ecli} belongs to another act here, {old.decision.citation}; renumber "
                "that one if its ECLI is wrong",
                "ecli",
            )
        words = [*decision.judges, *decision.references]
        for e in decision.expressions:
            words += filter(None, (e.title, e.abstract, e.description, *e.subject))
        if self._options.personal_numbers != "allow" and any(personal_numbers("\n".join(words))):
            raise InputError(
                "an unmasked personal number (ЕГН) is in its metadata; mask "
                "it in the file, or ingest with --personal-numbers allow"
            )

    def _rebased(self, decision: Decision, base: str | None) -> Decision:
        """Without what this site would say by itself, and with links to it as paths."""

        def path(iri: str) -> str:
            for start in filter(None, (base, self._site.base)):
                if iri.startswith((f"{start}/eli/", f"{start}/ECLI:")):
                    return iri.removeprefix(start)
            return iri

        said = decision.imported or Imported()
        is_ours = [words.text for words in said.publishers] == [self._site.publisher]
        said = replace(
            said,
            publishers=() if is_ours else said.publishers,
            copies=tuple(c for c in said.copies if not c.url.startswith(f"{self._site.base}/")),
            relations=tuple(Relation(kind, path(iri)) for kind, iri in said.relations),
            found=tuple(map(path, said.found)),
            in_opinion=tuple(map(path, said.in_opinion)),
            effects=tuple(e._replace(target=e.target and path(e.target)) for e in said.effects),
        )
        if decision.case:  # a Bulgarian court and its types are in our own tables
            is_implied = said.decision_type == decision_type_of(decision.act_kind).code
            said = replace(said, court_names=(), country_names=(), type_name=None)
            said = replace(said, decision_type=None) if is_implied else said
        return replace(decision, imported=said, references=tuple(map(path, decision.references)))


def _with_files(
    decision: Decision, item: Published, held: Decision | None
) -> tuple[Decision, dict[str, bytes]]:
    """With the files that came, or else with those that are held."""
    first = decision.expressions[0]
    original = DecisionFile(item.original, "xml", "application/xml", item.encoding, item.text)
    files, packed = contents_of(
        first.language, original if item.original else None, divide(item.text)
    )
    versions = {e.language: e for e in decision.expressions}
    for version in held.expressions if held else ():
        if version.files:
            versions[version.language] = replace(
                versions.get(version.language, version), files=version.files
            )
    if files:
        versions[first.language] = replace(first, files=files)
    decision = replace(decision, expressions=tuple(versions.values()))
    if held and held.imported and decision.imported:
        # RDF has a copy's address only, and must not undo what ECLI-XML said of its format.
        known = {copy.url: copy for copy in held.imported.copies}
        copies = tuple(known.get(copy.url, copy) for copy in decision.imported.copies)
        decision = replace(decision, imported=replace(decision.imported, copies=copies))
    if held:
        history = held.renumberings or decision.renumberings
        # The other publisher cannot open our text, nor what a row of ours has made private.
        if not held.is_public and (held.files() or held.marks):
            decision = replace(decision, access_rights=held.access_rights)
        decision = replace(
            decision,
            corrected=held.corrected,
            ecli=held.ecli,
            marks=held.marks,
            renumberings=history,
        )
    return decision, packed
