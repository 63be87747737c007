"""A provision's words and history as triples."""

import hashlib
from collections.abc import Iterator
from datetime import date

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.model.annotated import Recorded, Worded
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import ELD, RDF, about, day, text


def wording_triples(site: Site, key: str, worded: Worded, *, whole: bool = False) -> list[Triple]:
    """An amendment is described with the provision that has its note; if `whole`, all are here."""
    triples = list(
        about(
            site.iri(key),
            (ELD.text, words_of(worded)),
            (ELD.hasAmendment, (amendment_iri(site, recorded) for recorded in worded.history)),
        )
    )
    for recorded in worded.history:
        if whole or recorded.provision == key:
            triples += _amendment_triples(site, recorded)
    return triples


def words_of(worded: Worded) -> Literal | None:
    return text(worded.words, LANGUAGES[worded.language].tag)


def amendment_iri(site: Site, recorded: Recorded) -> NamedNode:
    """Named by what it is, so that a later text of the law gives it the same IRI."""
    amendment = recorded.change.amendment
    digest = hashlib.sha256(amendment.words.encode()).hexdigest()[:6]
    issue = "{}-{}-".format(*amendment.issue) if amendment.issue else ""
    return NamedNode(f"{site.iri(recorded.provision).value}#{amendment.kind}-{issue}{digest}")


def _amendment_triples(site: Site, recorded: Recorded) -> Iterator[Triple]:
    amendment = recorded.change.amendment
    first, last = (
        None if d in (date.min, date.max) else d for d in (amendment.earliest, amendment.latest)
    )
    return about(
        amendment_iri(site, recorded),
        (RDF.type, ELD.Amendment),
        (ELD.amendmentKind, site.concept("amendment-kind", amendment.kind)),
        (ELD.note, text(amendment.words, "bg")),
        (ELD.gazetteIssue, text(str(amendment.issue or ""), "bg")),
        (ELD.promulgated, day(amendment.published)),
        (ELD.inForceFrom, day(amendment.in_force)),
        (ELD.notBefore, day(first)),
        (ELD.notAfter, day(last)),
        (ELD.formerly, site.iri(recorded.former_key) if recorded.former_key else None),
        (ELD.madeBy, site.resolve(recorded.source) if recorded.source else None),
    )
