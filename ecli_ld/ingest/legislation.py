"""The one gate into the store for legislation: name, validate, write, link."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ecli_ld.collection.publishing import Publisher
from ecli_ld.errors import InputError, Notice, Place, Problem, quoted
from ecli_ld.identifiers.eli import Eli
from ecli_ld.ingest.eli_minting import Draft, NamedRow, as_ours, draft, name_row
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.linking.register import Naming, own_statements
from ecli_ld.linking.resolution import name_of_title
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.model.legislation import ActRow, ForeignAct, LegalAct, LegalExpression, ordered
from ecli_ld.rdf.legislation import act_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.rdf.validation import validate
from ecli_ld.storage.records.files import pack
from ecli_ld.storage.records.legislation import combined
from ecli_ld.storage.records.provisions import rows_down_to
from ecli_ld.storage.records.store import Records


class ActAdmission:
    def __init__(
        self, records: Records, site: Site, naming: Naming, publisher: Publisher, *, correct: bool
    ) -> None:
        self._records = records
        self._site = site
        self._naming = naming
        self._publisher = publisher
        self._correct = correct
        self._waiting: dict[str, list[NamedRow]] = {}

    def take(self, item: ActRow | ForeignAct) -> Iterator[Event]:
        """A document is stored at once. A table's row waits for the act's other rows."""
        if isinstance(item, ForeignAct):
            yield from self._admit(
                item.place, Draft(as_ours(item.act, self._naming)), (), item.warnings
            )
            return
        try:
            named = name_row(item, self._naming, self._site.base)
        except InputError as error:
            yield Problem.of(item.place, error)
            return
        self._waiting.setdefault(named.key, []).append(named)
        if item.from_text:
            yield from self.finish()

    def finish(self) -> Iterator[Event]:
        # An act's key sorts before those of its versions.
        for key in sorted(self._waiting):
            rows = self._waiting.pop(key)
            place = rows[0].row.place
            try:
                new = draft(rows, self._naming, self._site.base)
            except InputError as error:
                yield Problem.of(place, error)
                continue
            warnings = [w for named in rows for w in (*named.warnings, *named.row.warnings)]
            yield from self._admit(place, new, rows, warnings)

    def _admit(
        self, place: Place, new: Draft, rows: Sequence[NamedRow], warnings: Sequence[str]
    ) -> Iterator[Event]:
        try:
            with self._records.transaction(write=True):
                action, findings = self._store(place, new, rows)
        except InputError as error:
            yield Problem.of(place, error)
            return
        yield from (Notice(place, warning) for warning in dict.fromkeys((*warnings, *findings)))
        yield Outcome(place, self._site.resolve(new.act.key).value, action)

    def _store(
        self, place: Place, new: Draft, rows: Sequence[NamedRow]
    ) -> tuple[Action, list[str]]:
        acts = self._records.acts
        held = acts.get(new.act.key)
        registered, old = (held.registered, held.ingested) if held else (None, None)
        # A row speaks only of its columns. Another publisher's graph is the whole description.
        cleared = frozenset().union(*(named.row.cleared for named in rows))
        if old and rows:
            self._check_same(old, new.act)
            languages = {e.language for e in old.expressions}
            if "bul" in languages and all(named.language != "bul" for named in rows):
                cleared = frozenset(t for t in cleared if FIELDS[t].level != "work")
        act = old.updated(new.act, cleared) if old and rows else new.act
        if old and act.is_ours and not rows:
            act = old.restated(act)  # a dump must not take away the files that we hold
        if act == old or (not rows and held and _adds_nothing(act, held.act)):
            return "unchanged", []
        warnings = self._checked(combined(registered, act))
        eli = rows[0].eli if rows else None
        if eli and eli.point_in_time and not acts.get(self._naming.template.expand(eli.work)):
            self._put(None, self._work_of(act, eli), place)
        self._records.files.put(act.key, {key: pack(content) for key, content in new.files.items()})
        for named in rows:
            if named.row.from_text and eli:
                acts.put_text(act.key, named.language, named.row.articles)
        self._put(registered, act, place)
        if eli and any(named.row.from_text for named in rows):
            self._hold_provisions(eli.work)
        return "updated" if old else "added", warnings

    def _put(self, registered: LegalAct | None, act: LegalAct, place: Place) -> None:
        held = self._records.acts.get(act.key)
        self._records.acts.put(registered, act)
        self._records.log.add(act.key, "updated" if held and held.ingested else "added", str(place))
        titles = {act.name(), held.act.name()} if held else {act.name()}
        self._publisher.link_awaiting({act.key, *map(name_of_title, titles)}, f"{act.key} came in")

    def _check_same(self, old: LegalAct, new: LegalAct) -> None:
        """Ministries number their acts apart, so two acts can come to one ELI."""
        titles = {e.key: e.value("title") for e in old.expressions}
        retitled = any(titles.get(e.key) not in (None, e.value("title")) for e in new.expressions)
        days = [
            (old.value(term), new.value(term)) for term in ("date_publication", "date_document")
        ]
        if (
            retitled
            and any(all(pair) and pair[0] != pair[1] for pair in days)
            and not self._correct
        ):
            raise InputError(
                f"{old.key} is {quoted(old.name())}, with another title and date; give this act "
                "another natural_identifier, or, if it corrects that one, ingest it with --correct"
            )

    def _checked(self, act: LegalAct) -> list[str]:
        """Ours must pass the shapes. What another publisher has published is not ours to refuse."""
        findings = validate(act_triples(self._site, act))
        violations = [finding for finding in findings if finding.is_violation]
        if violations and act.is_ours:
            term = (violations[0].path or "").removeprefix(PREFIXES["eli"])
            raise InputError(" ".join(dict.fromkeys(f.message for f in violations)), term or None)
        return [finding.message for finding in findings]

    def _work_of(self, version: LegalAct, eli: Eli) -> LegalAct:
        """The act of a version that comes alone: its type and its titles."""
        template = self._naming.template
        expressions = tuple(
            LegalExpression(template.expand(replace(eli.work, language=e.language)), e.statements)
            for e in version.expressions
        )
        return LegalAct(template.expand(eli.work), ordered(own_statements(eli)), expressions)

    def _hold_provisions(self, eli: Eli) -> None:
        acts, template = self._records.acts, self._naming.template
        work = template.expand(eli)
        paths = {
            levels
            for key in (work, *(version.key for version in acts.versions(work)))
            for language in acts.text_languages(key)
            for article in acts.articles(key, language)
            for levels in article.paths()
        }
        rows = (rows_down_to(template, eli.at(levels))[-1] for levels in paths)
        self._records.provisions.hold(work, rows)


def _adds_nothing(act: LegalAct, held: LegalAct) -> bool:
    """As when a dump of ours brings back an act of the register."""

    def said(record: LegalAct) -> set[object]:
        return {(part.key, s) for part in (record, *record.parts()) for s in part.statements}

    return act.is_ours and said(act) <= said(held)
