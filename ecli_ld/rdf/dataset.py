"""The site as a dataset, in VoID and DCAT."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import (
    DCAT,
    DCTERMS,
    ELD,
    FOAF,
    MEDIA_TYPES,
    PREFIXES,
    RDF,
    VOID,
    about,
    day,
)
from ecli_ld.settings import Settings

DUMPS = {"nt": "application/n-triples", "ttl": "text/turtle"}


class Figures(NamedTuple):
    decisions: int
    triples: int | None
    modified: datetime | None
    example: str | None  # an ECLI


def dataset_triples(site: Site, settings: Settings, figures: Figures) -> Iterator[Triple]:
    dataset, service = site.iri("/dataset"), site.iri("/dataset#sparql")
    decisions = site.iri("/dataset#decisions")
    dumps = {suffix: site.iri(f"/dump.{suffix}.gz") for suffix in DUMPS}
    licence = NamedNode(settings.licence) if settings.licence else None
    vocabularies = (PREFIXES[prefix] for prefix in ("dcterms", "eli", "eld", "skos", "org"))
    yield from about(
        site.iri("/.well-known/void"),
        (RDF.type, VOID.DatasetDescription),
        (FOAF.primaryTopic, dataset),
    )
    yield from about(
        dataset,
        (RDF.type, (VOID.Dataset, DCAT.Dataset)),
        (DCTERMS.title, Literal(settings.site_title)),
        (
            DCTERMS.description,
            Literal("Case law and the legislation that it cites.", language="en"),
        ),
        (DCTERMS.description, Literal("Съдебна практика и цитираното в нея право.", language="bg")),
        (DCTERMS.publisher, NamedNode(site.publisher)),
        (DCTERMS.license, licence),
        (DCTERMS.modified, day(figures.modified.date() if figures.modified else None)),
        (DCAT.landingPage, site.iri("/")),
        (DCAT.distribution, [*(site.iri(f"/dataset#{suffix}") for suffix in DUMPS)]),
        (VOID.uriSpace, Literal(f"{site.base}/")),
        (VOID.vocabulary, map(NamedNode, vocabularies)),
        (VOID.sparqlEndpoint, site.iri("/sparql")),
        (VOID.dataDump, dumps.values()),
        (VOID.triples, None if figures.triples is None else Literal(figures.triples)),
        (VOID.classPartition, decisions),
        (VOID.exampleResource, site.iri(f"/{figures.example}") if figures.example else None),
    )
    yield from about(
        decisions, (VOID["class"], ELD.Decision), (VOID.entities, Literal(figures.decisions))
    )
    yield from about(
        service,
        (RDF.type, DCAT.DataService),
        (DCTERMS.title, Literal("SPARQL")),
        (DCAT.endpointURL, site.iri("/sparql")),
        (DCAT.servesDataset, dataset),
    )
    for suffix, media_type in DUMPS.items():
        yield from about(
            site.iri(f"/dataset#{suffix}"),
            (RDF.type, DCAT.Distribution),
            (DCAT.accessURL, dumps[suffix]),
            (DCAT.downloadURL, dumps[suffix]),
            (DCAT.mediaType, NamedNode(MEDIA_TYPES + media_type)),
            (DCAT.compressFormat, NamedNode(f"{MEDIA_TYPES}application/gzip")),
            (DCTERMS.license, licence),
        )
