"""The vocabularies that we use, and short ways to write their terms."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode, Triple

Value: TypeAlias = NamedNode | Literal

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dcterms": "http://purl.org/dc/terms/",
    "eli": "http://data.europa.eu/eli/ontology#",
    "frbr": "http://purl.org/vocab/frbr/core#",
    "org": "http://www.w3.org/ns/org#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "void": "http://rdfs.org/ns/void#",
    "sd": "http://www.w3.org/ns/sparql-service-description#",
    "sh": "http://www.w3.org/ns/shacl#",
    "eld": "https://w3id.org/ecli-ld/ontology#",
}
_NAMESPACES = tuple(PREFIXES.values())
AUTHORITY = "http://publications.europa.eu/resource/authority/"
MEDIA_TYPES = "http://www.iana.org/assignments/media-types/"


class Namespace:
    """`DCTERMS.date` is the IRI of that term."""

    def __init__(self, prefix: str) -> None:
        self._iri = PREFIXES[prefix]

    def __getattr__(self, name: str) -> NamedNode:
        if name.startswith("_"):
            raise AttributeError(name)
        term = NamedNode(self._iri + name)
        setattr(self, name, term)
        return term

    def __getitem__(self, name: str) -> NamedNode:
        return NamedNode(self._iri + name)


RDF, RDFS, XSD, OWL, SKOS = map(Namespace, ("rdf", "rdfs", "xsd", "owl", "skos"))
DCTERMS, ELI, FRBR, ORG, FOAF = map(Namespace, ("dcterms", "eli", "frbr", "org", "foaf"))
DCAT, VOID, SD, ELD = map(Namespace, ("dcat", "void", "sd", "eld"))


def about(
    subject: NamedNode, *statements: tuple[NamedNode, Value | Iterable[Value] | None]
) -> Iterator[Triple]:
    """The triples of one subject. A property may have one value, several, or None."""
    for predicate, values in statements:
        if isinstance(values, Value):
            yield Triple(subject, predicate, values)
        elif values is not None:
            for value in values:
                yield Triple(subject, predicate, value)


def text(value: str | None, language: str | None = None) -> Literal | None:
    return Literal(value, language=language) if value else None


def texts(by_language: Mapping[str, str]) -> list[Literal]:
    return [Literal(value, language=tag) for tag, value in by_language.items()]


def day(value: datetime.date | None) -> Literal | None:
    return Literal(value.isoformat(), datatype=XSD.date) if value else None


def compact(iri: str) -> str:
    """`dcterms:date` for that term's IRI; any other IRI as it is."""
    if not iri.startswith(_NAMESPACES):
        return iri
    for prefix, namespace in PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri


def expand(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(PREFIXES[prefix] + local)
