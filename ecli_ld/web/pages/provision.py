"""A provision in one text and for one day: its page's content, its record and its triples."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from pyoxigraph import NamedNode, Triple

from ecli_ld.bulgaria.amendments import AMENDMENT_KINDS, Levels
from ecli_ld.formats.record import history_record
from ecli_ld.identifiers.levels import cited_as
from ecli_ld.linking.wording import Standing, day_of_text, number_today, standing
from ecli_ld.model.annotated import AnnotatedText, Worded
from ecli_ld.model.legislation import Provision
from ecli_ld.rdf.amendments import wording_triples, words_of
from ecli_ld.rdf.terms import ELD, about
from ecli_ld.storage.records.statutes import HeldText, Statute
from ecli_ld.web.context import collection
from ecli_ld.web.pages.references import labels
from ecli_ld.web.pages.wording import citers_by_wording


@dataclass(frozen=True)
class ProvisionView:
    statute: Statute
    held: HeldText
    language: str
    article: Provision | None  # in that language
    levels: Levels
    is_dated: bool  # whether the ELI names a version
    asked: date | None  # the day that the reader asked about

    @cached_property
    def shown(self) -> AnnotatedText:
        return AnnotatedText([self.article] if self.article else [])

    @property
    def nearest(self) -> Levels:
        return self.shown.nearest(self.levels)

    @property
    def is_found(self) -> bool:
        return self.nearest == self.levels

    @property
    def may_exist(self) -> bool:
        """Where a text leaves parts unmarked, that we cannot find one does not prove it absent."""
        if self.is_found or self.statute.latest.heirs(self.levels):
            return True
        depth = len(self.nearest)
        kinds = {path[depth][:3] for path in self.shown.provisions if path[:-1] == self.nearest}
        return bool(depth) and self.levels[depth][:3] not in kinds

    @property
    def day(self) -> date:
        return self.asked or day_of_text(self.statute, self.held)

    @cached_property
    def today(self) -> Levels:
        """Its number in the latest text."""
        if self.held is self.statute.texts[-1]:
            return self.levels
        return number_today(self.statute, self.levels, day_of_text(self.statute, self.held))

    @cached_property
    def standing(self) -> Standing:
        return standing(self.statute, self.held, self.levels, self.day)

    @cached_property
    def worded(self) -> Worded:
        """The words of this text, and the history that the latest text tells, as it knows most."""
        statutes = collection().records.statutes
        if self.today in self.statute.latest.provisions:
            history = statutes.worded(self.statute, self.today).history
        else:
            history = statutes.worded(self.statute, self.levels, self.held).history
        return Worded(self.shown.words(self.levels), self.language, history)

    def triples(self, node: NamedNode) -> list[Triple]:
        """`node` is the provision in this version, if the ELI names one."""
        site, key = collection().site, self.statute.key(self.levels)
        latest = collection().records.statutes.worded(self.statute, self.levels)
        triples = wording_triples(site, key, latest, whole=True)
        return triples + list(
            about(node, (ELD.text, words_of(self.worded) if self.is_dated else None))
        )

    def record(self) -> dict[str, object]:
        site, provision = collection().site, self.shown.provisions.get(self.levels)

        def iri(levels: Levels) -> str:
            return site.iri(self.statute.key(levels)).value

        parent = {"uri": iri(self.nearest), "text": self.shown.words(self.nearest)}
        return {
            "heading": (provision and provision.heading) or None,
            "text": self.worded.words,
            "text_date": day_of_text(self.statute, self.held).isoformat(),
            "within": parent if self.nearest and not self.is_found else None,
            "history": [history_record(site, recorded) for recorded in self.worded.history],
            "now": iri(self.today) if self.today != self.levels else None,
            **({"wording": self.standing.wording} if self.is_dated else {}),
        }

    def on_page(self) -> dict[str, Any]:
        latest, history = self.statute.latest, self.worded.history
        citers, groups = citers_by_wording(self.statute, self.today)
        heirs = [
            (cited_as(heir), self.statute.key(heir), latest.left(heir, self.today).amendment)
            for heir in latest.heirs(self.today)
            if heir[: len(self.today)] != self.today
        ]
        return {
            "view": self,
            "text_day": day_of_text(self.statute, self.held),
            "citers": citers,
            "groups": groups,
            "heirs": heirs,
            "kinds": AMENDMENT_KINDS,
            "sources": labels({recorded.source for recorded in history if recorded.source}),
        }
