"""The links of one act: what its texts cite, amend, repeal and are based on.

Every text has the links in its words. The RDF has those of the latest text, since an ELI with no
day stands for the provision as it now reads.
"""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from ecli_ld.citations.statutes import find_cross_references
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolution, Resolver
from ecli_ld.model.citation import Citation
from ecli_ld.model.cross_reference import ActText, CrossReference
from ecli_ld.model.eli_fields import INVERSES
from ecli_ld.model.legislation import LegalResource
from ecli_ld.storage.records.cross_references import ActLinks, Edge, LinkedWords
from ecli_ld.storage.records.store import Records

LANGUAGE = "bul"  # the only one that the grammar reads


class ActLinker:
    """Call it inside a write transaction, once the texts are stored."""

    def __init__(self, scheme: EliScheme, records: Records) -> None:
        self._scheme = scheme
        self._records = records
        self._resolver = Resolver(scheme, records)
        self._eli = lru_cache(maxsize=16)(scheme.template.parse)

    def follow(self, law: LegalResource, names: Iterable[str]) -> None:
        """Link an act that has come in or changed, and those that cite it by these names."""
        own = (law.value("version_date") and law.value("is_member_of")) or law.key
        for act in sorted(self._records.cross_references.awaiting(names) | {own}):
            self.link(act)

    def without_found(self, law: LegalResource) -> LegalResource:
        """A dump of ours brings back what was found. As stated, it would outlive its text."""
        edges = self._records.cross_references
        found = {(edge.term, edge.target) for edge in edges.leading_from(law.key)}
        found |= {(INVERSES[edge.term], edge.source) for edge in edges.leading_to([law.key])}
        stated = tuple(s for s in law.statements if (s.term, s.value) not in found)
        return replace(law, statements=stated)

    def link(self, act: str) -> None:
        laws, links = self._records.laws, ActLinks()
        held = laws.get(act)
        if held is None or not held.law.is_ours:
            return
        work = held.law
        texts = [t for t in (work, *laws.versions(act)) if LANGUAGE in laws.text_languages(t.key)]
        promulgated = _day(work, "date_publication", "date_document")
        for text in texts:
            articles = tuple(laws.articles(text.key, LANGUAGE))
            day = _day(text, "version_date") or promulgated
            statute = ActText(work.name(), articles, day, promulgated)
            for reference in find_cross_references(statute, self._scheme.register):
                self._add(links, act, text.key, reference, is_latest=text is texts[-1])
        laws.enter(edge.target for edge in links.edges)
        self._records.cross_references.replace(act, links)

    def _add(
        self, links: ActLinks, act: str, text: str, found: CrossReference, *, is_latest: bool
    ) -> None:
        cited, line = found.cited, found.line
        resolved = (
            self._resolver.found(cited, None)
            if isinstance(cited, Citation)
            else self._own(act, cited)
        )
        if resolved.awaited:
            links.awaited.add(resolved.awaited)
        source, target = self._own(act, line.levels).target or act, resolved.target
        other = resolved.law or target
        # The finder knows the act's own name, so here a namesake that is not held is meant.
        if not (target and other) or (other == act and isinstance(cited, Citation)):
            return
        if line.levels:
            words = LinkedWords(line.number, found.start, found.end, target)
            links.words.setdefault((text, line.levels[0]), []).append(words)
        if is_latest:
            links.rows.update(resolved.rows)
            links.edges.update(_edges(act, source, found.term, target, other))

    def _own(self, act: str, levels: tuple[str, ...]) -> Resolution:
        return self._resolver.ours(self._eli(act).at(levels))


def _edges(act: str, source: str, term: str, target: str, other: str) -> list[Edge]:
    """The link itself, and what follows from it for the two acts as wholes."""
    if other == act:
        return [Edge(source, term, target)]
    if term == "based_on":  # it is the act that has a basis, and not the § that says so
        return [Edge(source, "cites", target), Edge(act, term, target), Edge(act, term, other)]
    whole = "amends" if term == "repeals" and target != other else term
    return [Edge(source, term, target), Edge(act, whole, other)]


def _day(law: LegalResource, *terms: str) -> datetime.date | None:
    said = next(filter(None, map(law.value, terms)), None)
    return datetime.date.fromisoformat(said) if said else None
