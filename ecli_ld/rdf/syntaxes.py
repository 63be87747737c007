"""Writing triples in the RDF syntaxes."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import RdfFormat, Triple, serialize

from ecli_ld.rdf.terms import PREFIXES

if TYPE_CHECKING:
    from rdflib import Graph


class Syntax(NamedTuple):
    label: str
    media_type: str
    format: RdfFormat


# By the suffix of `metadata.{suffix}`.
SYNTAXES = {
    "ttl": Syntax("Turtle", "text/turtle", RdfFormat.TURTLE),
    "jsonld": Syntax("JSON-LD", "application/ld+json", RdfFormat.JSON_LD),
    "rdf": Syntax("RDF/XML", "application/rdf+xml", RdfFormat.RDF_XML),
    "nt": Syntax("N-Triples", "application/n-triples", RdfFormat.N_TRIPLES),
}


def write(triples: Sequence[Triple], suffix: str) -> bytes:
    """A document, with each subject's triples together and only the prefixes that it uses."""
    if suffix == "nt":
        return n_triples(triples)
    by_subject: dict[object, dict[Triple, None]] = {}
    for triple in triples:
        by_subject.setdefault(triple.subject, {})[triple] = None
    grouped = [triple for group in by_subject.values() for triple in group]
    if suffix == "ttl" and grouped:
        # The commonest request. Dropping a line for each unused prefix saves writing it all twice.
        written = serialize(grouped, format=RdfFormat.TURTLE, prefixes=PREFIXES) or b""
        *lines, body = written.split(b"\n", len(PREFIXES))
        return b"\n".join([*(line for line in lines if line.split()[1] in body), body])
    plain = n_triples(grouped)
    used = {prefix: iri for prefix, iri in PREFIXES.items() if iri.encode() in plain}
    return serialize(grouped, format=SYNTAXES[suffix].format, prefixes=used) or b""


def n_triples(triples: Iterable[Triple]) -> bytes:
    return serialize(triples, format=RdfFormat.N_TRIPLES) or b""


def to_rdflib(triples: Iterable[Triple]) -> "Graph":
    from rdflib import Graph

    graph = Graph(bind_namespaces="none")
    for prefix, iri in PREFIXES.items():
        graph.bind(prefix, iri)
    # rdflib's Turtle parser, unlike its N-Triples parser, takes every escape that is allowed.
    return graph.parse(data=n_triples(triples), format="turtle")
