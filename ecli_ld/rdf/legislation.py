"""Legislation as triples, in the terms of the ELI ontology 1.5."""

import datetime
import hashlib
from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as, number_of
from ecli_ld.model.entry import Legislation
from ecli_ld.model.legislation import LegalResource, Statement
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import AUTHORITY, ELI, RDF, RDFS, about, day, text


def label_of(known: Legislation) -> str | None:
    """How a Bulgarian lawyer would cite it, where that can be told."""
    if known.whole:
        short = known.whole.name("title_short")
        return f"{cited_as(known.levels)} {'от ' * (' ' in short)}{short}"
    if known.law and known.law.is_ours:
        as_at = known.law.value("version_date")
        when = f" (към {datetime.date.fromisoformat(as_at):%d.%m.%Y} г.)" if as_at else ""
        return known.law.name() + when
    if source := eu_source(known.key):
        return source.label
    return known.law.name() if known.law else None


def legislation_triples(site: Site, known: Legislation) -> list[Triple]:
    node = site.resolve(known.key)
    label = label_of(known)
    ours = known.key.startswith("/")
    triples = list(
        about(node, (RDFS.label, text(label, "bg" if ours or eu_source(known.key) else None)))
    )
    if known.law:
        triples += resource_triples(site, known.law)
    elif known.whole:
        triples += about(
            node,
            (RDF.type, (ELI.LegalResource, ELI.LegalResourceSubdivision)),
            (ELI.type_document, map(site.resolve, known.whole.values("type_document"))),
            (ELI.type_subdivision, site.concept("subdivision-type", known.levels[-1][:3])),
            (ELI.number, Literal(number_of(known.levels[-1]))),
        )
    elif (source := eu_source(known.key)) and source.resource_type:
        triples += about(
            node,
            (RDF.type, ELI.LegalResource),
            (RDF.type, ELI.LegalResourceSubdivision if source.ancestors else None),
            (ELI.type_document, NamedNode(f"{AUTHORITY}resource-type/{source.resource_type}")),
            (ELI.id_local, text(source.celex)),
        )
    triples += about(
        node,
        (ELI.is_part_of, site.resolve(known.parent) if known.parent else None),
        (ELI.has_part, map(site.resolve, known.parts)),
    )
    triples += _stated(site, node, known.incoming)
    return list(dict.fromkeys(triples))


def resource_triples(site: Site, law: LegalResource) -> Iterator[Triple]:
    """The work, its expressions and their formats, each link from both of its ends."""
    work = site.resolve(law.key)
    yield Triple(work, RDF.type, ELI.LegalResource)
    yield from _stated(site, work, law.statements)
    for expression in law.expressions:
        version = site.resolve(expression.key)
        yield Triple(work, ELI.is_realized_by, version)
        yield from about(version, (RDF.type, ELI.LegalExpression), (ELI.realizes, work))
        yield from _stated(site, version, expression.statements)
        for legal_format in expression.formats:
            file = site.resolve(legal_format.key)
            yield Triple(version, ELI.is_embodied_by, file)
            yield from about(file, (RDF.type, ELI.Format), (ELI.embodies, version))
            yield from _stated(site, file, legal_format.statements)


def _stated(site: Site, subject: NamedNode, statements: Iterable[Statement]) -> Iterator[Triple]:
    for term, value, kind, language in statements:
        if kind == "iri":
            yield Triple(subject, ELI[term], site.resolve(value))
        elif kind == "date":
            yield from about(subject, (ELI[term], day(datetime.date.fromisoformat(value))))
        elif kind == "name":
            # The ontology wants an IRI here, and we publish no blank nodes.
            digest = hashlib.sha256(value.encode()).hexdigest()[:10]
            thing = NamedNode(f"{subject.value.partition('#')[0]}#{term}-{digest}")
            yield Triple(subject, ELI[term], thing)
            yield Triple(thing, RDFS.label, Literal(value))
        else:
            yield Triple(subject, ELI[term], Literal(value, language=language))
