"""The files of `ontology/` and `shapes/`, and the triples that every repository has."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import RdfFormat, Triple, parse

from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.rdf.concepts import scheme_triples, schemes
from ecli_ld.rdf.courts import court_triples
from ecli_ld.rdf.site import Site

if TYPE_CHECKING:
    from rdflib import Graph


def folder(name: str) -> Path:
    """A wheel carries the folder beside this module; a checkout has it at its top."""
    packaged = Path(__file__).parent / name
    return packaged if packaged.is_dir() else Path(__file__).parents[2] / name


@cache
def shapes_turtle() -> str:
    return "\n".join(path.read_text("utf-8") for path in sorted(folder("shapes").glob("*.ttl")))


@cache
def shapes_graph() -> "Graph":
    from rdflib import Graph

    return Graph().parse(data=shapes_turtle(), format="turtle")


@cache
def ontology_turtle() -> str:
    return (folder("ontology") / "ecli-ld.ttl").read_text("utf-8")


def triples_of(turtle: str) -> list[Triple]:
    return [quad.triple for quad in parse(turtle, RdfFormat.TURTLE)]


def standing_triples(site: Site) -> Iterator[Triple]:
    """The ontology, the concepts and the courts."""
    yield from triples_of(ontology_turtle())
    for name in schemes():
        yield from scheme_triples(site, name)
    for court in all_courts():
        yield from court_triples(site, court)
