"""The one gate into the store for legislation: name, validate, write, link."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError, Notice, Place, Problem, quoted
from ecli_ld.identifiers.eli import Eli
from ecli_ld.ingest.eli_minting import Draft, NamedRow, as_ours, draft
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.ingest.law_screening import screened
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.text_naming import name_text
from ecli_ld.linking.cross_references import ActLinker
from ecli_ld.linking.held_provisions import hold_provisions
from ecli_ld.linking.register import EliScheme, own_statements
from ecli_ld.linking.resolution import names_of_title
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.model.legislation import (
    ForeignLegislation,
    LegalExpression,
    LegalResource,
    LegislationRow,
    Provision,
    ordered,
)
from ecli_ld.rdf.legislation import resource_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.rdf.validation import validate
from ecli_ld.readers.legislation.paragraph_breaks import with_breaks_of
from ecli_ld.storage.records.files import pack
from ecli_ld.storage.records.legislation import Heading, combined
from ecli_ld.storage.records.store import Records


class LegislationAdmission:
    def __init__(
        self,
        records: Records,
        site: Site,
        scheme: EliScheme,
        writer: Writer,
        options: IngestOptions,
        real: Records | None,
    ) -> None:
        """`real` is the store that a dry run stands in for."""
        self._real = real
        self._personal_numbers = options.personal_numbers
        self._records = records
        self._site = site
        self._scheme = scheme
        self._writer = writer
        self._acts = ActLinker(scheme, records)
        self._correct = options.correct
        self._waiting: dict[str, list[NamedRow]] = {}

    def take(self, item: LegislationRow | ForeignLegislation) -> Iterator[Event]:
        """A document is stored at once. A table's row waits for the law's other rows."""
        if isinstance(item, ForeignLegislation):
            law = self._acts.without_found(as_ours(item.law, self._scheme))
            yield from self._admit(item.place, Draft(law), (), item.warnings)
            return
        try:
            row = screened(item, self._personal_numbers)
            named = name_text(row, self._scheme, self._site.base, self._records.laws)
        except InputError as error:
            yield Problem.of(item.place, error)
            return
        self._waiting.setdefault(named.key, []).append(named)
        if item.from_text:
            yield from self.finish()

    def finish(self) -> Iterator[Event]:
        # A law's key sorts before those of its versions.
        for key in sorted(self._waiting):
            rows = self._waiting.pop(key)
            place = rows[0].row.place
            try:
                new = draft(rows, self._scheme, self._site.base)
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
        yield Outcome(place, self._site.resolve(new.law.key).value, action)

    def _store(
        self, place: Place, new: Draft, rows: Sequence[NamedRow]
    ) -> tuple[Action, list[str]]:
        laws = self._records.laws
        held = laws.get(new.law.key)
        registered, old = (held.registered, held.ingested) if held else (None, None)
        # A row speaks only of its columns. Another publisher's graph is the whole description.
        cleared = frozenset().union(*(named.row.cleared for named in rows))
        if old and rows:
            self._check_same(old, new.law)
            languages = {e.language for e in old.expressions}
            if "bul" in languages and all(named.language != "bul" for named in rows):
                cleared = frozenset(t for t in cleared if FIELDS[t].level != "work")
        law = old.updated(new.law, cleared) if old and rows else new.law
        if old and law.is_ours and not rows:
            law = old.restated(law)  # a dump must not take away the files that we hold
        eli = rows[0].eli if rows else None
        texts = self._new_texts(rows, is_known=old is not None)
        is_same = law == old and (not texts or self._real is not None)
        if is_same or (not rows and held and _adds_nothing(law, held.law)):
            return "unchanged", []
        warnings = self._checked(combined(registered, law))
        if eli and eli.point_in_time and not laws.get(self._scheme.template.expand(eli.work)):
            self._put(None, self._work_of(law, eli), place)
        self._records.files.put(law.key, {key: pack(content) for key, content in new.files.items()})
        for (key, language), articles in texts.items():
            laws.put_text(key, language, articles)
        self._put(registered, law, place)
        if eli and texts:
            hold_provisions(self._records, self._scheme.template, eli.work)
        return "updated" if old else "added", warnings

    def _put(self, registered: LegalResource | None, law: LegalResource, place: Place) -> None:
        held = self._records.laws.get(law.key)
        self._records.laws.put(registered, law)
        self._records.log.add(law.key, "updated" if held and held.ingested else "added", str(place))
        titles = {law.name(), held.law.name()} if held else {law.name()}
        names = {name for title in titles for name in names_of_title(title)}
        self._writer.link_awaiting({law.key, *names}, f"{law.key} came in")
        self._acts.follow(law, names)

    def _check_same(self, old: LegalResource, new: LegalResource) -> None:
        """Ministries number their ordinances apart, so two can come to one ELI."""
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

    def _new_texts(
        self, rows: Sequence[NamedRow], *, is_known: bool
    ) -> dict[tuple[str, str], tuple[Provision, ...]]:
        """By version and language, the texts of the law that these rows change."""
        laws = self._records.laws
        texts: dict[tuple[str, str], tuple[Provision, ...]] = {}
        for named in rows:
            articles, language = named.row.articles, named.language
            if not (named.eli and (named.row.from_text or articles)):
                continue
            self._check_whole(named)
            # A version with no articles must not stand in for those that have them.
            if not _count(articles) and named.eli.point_in_time and not is_known:
                continue
            work = self._scheme.template.expand(named.eli.work)
            keys = (work, *(version.key for version in laws.versions(work)))
            held = {key: tuple(laws.articles(key, language)) for key in keys}
            others = {key: text for key, text in held.items() if key != named.key}
            new = {key: with_breaks_of(text, articles) for key, text in others.items()}
            new[named.key] = with_breaks_of(articles, chain(*others.values()))
            texts |= {
                (key, language): text for key, text in new.items() if text != held.get(key, ())
            }
        return texts

    def _check_whole(self, named: NamedRow) -> None:
        """The Gazette prints an annex under its law's title, and a download may be cut short."""
        articles = named.row.articles
        stores = filter(None, (self._records, self._real))
        held = max(_count(store.laws.contents(named.key, named.language)) for store in stores)
        if _count(articles) < held / 2 and not self._correct:
            raise InputError(
                f"it has {_count(articles)} numbered provisions, and would replace the {held} of "
                f"{named.key}; if it is a part or an annex, leave it out, and if it corrects that "
                "text, ingest it with --correct"
            )

    def _checked(self, law: LegalResource) -> list[str]:
        """Ours must pass the shapes. What another publisher has published is not ours to refuse."""
        findings = validate(resource_triples(self._site, law))
        violations = [finding for finding in findings if finding.is_violation]
        if violations and law.is_ours:
            term = (violations[0].path or "").removeprefix(PREFIXES["eli"])
            raise InputError(" ".join(dict.fromkeys(f.message for f in violations)), term or None)
        return [finding.message for finding in findings]

    def _work_of(self, version: LegalResource, eli: Eli) -> LegalResource:
        """The law of a version that comes alone: its type and its titles."""
        template = self._scheme.template
        expressions = tuple(
            LegalExpression(template.expand(replace(eli.work, language=e.language)), e.statements)
            for e in version.expressions
        )
        return LegalResource(template.expand(eli.work), ordered(own_statements(eli)), expressions)


def _count(articles: Sequence[Provision | Heading]) -> int:
    return sum(bool(article.level) for article in articles)


def _adds_nothing(law: LegalResource, held: LegalResource) -> bool:
    """As when a dump of ours brings back a law of the register."""

    def said(record: LegalResource) -> set[object]:
        return {(part.key, s) for part in (record, *record.parts()) for s in part.statements}

    return law.is_ours and said(law) <= said(held)
