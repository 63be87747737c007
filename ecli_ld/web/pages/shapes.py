"""The shapes in words: each one's label, and the messages of its rules."""

from functools import cache
from typing import NamedTuple

from ecli_ld.rdf.vocabulary import shapes_graph


class Rule(NamedTuple):
    message: str
    is_warning: bool


@cache
def rules_in_words(language: str) -> dict[str, list[Rule]]:
    from rdflib import RDF, RDFS, SH, URIRef
    from rdflib.term import Node

    graph = shapes_graph()

    def words(node: Node, predicate: URIRef) -> list[str]:
        values = graph.objects(node, predicate)
        return [str(value) for value in values if getattr(value, "language", None) == language]

    return {
        label: [
            Rule(message, graph.value(rule, SH.severity) == SH.Warning)
            for rule in (shape, *graph.objects(shape, SH.property))
            for message in words(rule, SH.message)
        ]
        for shape in graph.subjects(RDF.type, SH.NodeShape)
        for label in words(shape, RDFS.label)
    }
