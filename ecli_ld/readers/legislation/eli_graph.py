"""Other publishers' laws, from the ELI metadata in their RDF. What is imperfect is warned of."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.sofia_time import today
from ecli_ld.errors import Place, Problem, quoted
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.model.eli_fields import FIELDS, INVERSES, PAST_DATES
from ecli_ld.model.legislation import (
    ForeignLegislation,
    LegalExpression,
    LegalFormat,
    LegalResource,
    Statement,
    ordered,
)
from ecli_ld.readers.files.rdf import NO_BASE
from ecli_ld.text.decoding import clean_text

ONTOLOGY = "http://data.europa.eu/eli/ontology#"
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_XSD_DATE = "http://www.w3.org/2001/XMLSchema#date"
_BULGARIAN = re.compile(r"/eli/bg/|^https?://[^/]+\.bg/")
_STRUCTURE = {"is_realized_by": "realizes", "is_embodied_by": "embodies"}
# What our own descriptions derive from others, and so do not keep.
_DERIVED = ("cited_by_case_law", "type", *_STRUCTURE, *_STRUCTURE.values())
_OF_A_CITED_LAW = {"type_document", "id_local", *INVERSES}


class _Graph:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self.said: dict[object, list[tuple[str, object]]] = defaultdict(list)
        self.under: dict[object, set[object]] = defaultdict(set)
        self.types: dict[object, set[str]] = defaultdict(set)
        self.labels: dict[object, str] = {}
        for triple in triples:
            subject, predicate, value = triple.subject, triple.predicate.value, triple.object
            if predicate == _TYPE and isinstance(value, NamedNode):
                self.types[subject].add(value.value.removeprefix(ONTOLOGY))
            elif predicate == _LABEL and isinstance(value, Literal):
                self.labels[subject] = value.value
            elif predicate.startswith(ONTOLOGY):
                term = predicate.removeprefix(ONTOLOGY)
                self.said[subject].append((term, value))
                if term in _STRUCTURE:
                    self.under[subject].add(value)
                elif term in _STRUCTURE.values():
                    self.under[value].add(subject)

    def works(self) -> list[object]:
        typed = {node for node, types in self.types.items() if "LegalResource" in types}
        # Some pages type only their expressions.
        implied = {
            node
            for node, versions in self.under.items()
            if any("LegalExpression" in self.types.get(version, ()) for version in versions)
        }
        return sorted(typed | implied, key=str)


def read_eli_graph(
    triples: Iterable[Triple], place: Place
) -> Iterator[ForeignLegislation | Problem]:
    graph = _Graph(triples)
    for work in graph.works():
        if "LegalResourceSubdivision" in graph.types[work] and not graph.under[work]:
            continue
        if not _is_named(work):
            yield Problem(place, "an act in it has no absolute IRI, and so no ELI; give it one")
            continue
        warnings: list[str] = []
        expressions = tuple(
            LegalExpression(
                version.value,
                _statements(graph, version, warnings),
                tuple(
                    LegalFormat(file.value, _statements(graph, file, warnings))
                    for file in _named(graph.under[version] - {work, version}, warnings)
                ),
            )
            for version in _named(graph.under[work] - {work}, warnings)
        )
        assert isinstance(work, NamedNode)
        law = LegalResource(work.value, _statements(graph, work, warnings), expressions)
        # A dump of ours also names each EU act that is merely cited.
        is_only_cited = eu_source(law.key) and {s.term for s in law.statements} <= _OF_A_CITED_LAW
        if law.expressions or (law.statements and not is_only_cited):
            yield ForeignLegislation(place, law, tuple(dict.fromkeys(warnings)))


def _is_named(node: object) -> bool:
    return isinstance(node, NamedNode) and not node.value.startswith(NO_BASE)


def _named(nodes: set[object], warnings: list[str]) -> list[NamedNode]:
    named = [node for node in nodes if isinstance(node, NamedNode) and _is_named(node)]
    if len(named) < len(nodes):
        warnings.append("an expression or format with no absolute IRI is left out")
    return sorted(named, key=str)


def _statements(graph: _Graph, subject: NamedNode, warnings: list[str]) -> tuple[Statement, ...]:
    statements = []
    for term, value in graph.said.get(subject, ()):
        if term in _DERIVED or not term.isidentifier():
            continue
        if term == "has_part" and "LegalResourceSubdivision" in graph.types.get(value, ()):
            continue
        is_own_fragment = isinstance(value, NamedNode) and value.value.startswith(
            f"{subject.value}#"
        )
        if isinstance(value, Literal):
            statements += _literal(term, value, bool(_BULGARIAN.search(subject.value)), warnings)
        elif value in graph.labels and (is_own_fragment or not _is_named(value)):
            statements.append(Statement(term, clean_text(graph.labels[value]), "name"))
        elif isinstance(value, NamedNode) and _is_named(value):
            statements.append(Statement(term, value.value, "iri"))
            if not value.value.startswith(("http://", "https://")):
                warnings.append(f"a value of eli:{term} is not a web address")
        else:
            warnings.append(f"a value of eli:{term} has no absolute IRI, and is left out")
    return ordered([statement for statement in statements if statement.value])


def _literal(term: str, literal: Literal, in_sofia: bool, warnings: list[str]) -> list[Statement]:
    value = clean_text(literal.value).strip()
    kind = FIELDS[term].kind if term in FIELDS else None
    if kind == "date" or literal.datatype.value.startswith(_XSD_DATE):
        try:
            day = parse_date(value) if in_sofia else date.fromisoformat(value[:10])
        except ValueError:
            warnings.append(f"eli:{term} is {quoted(value)}, which is not a date")
        else:
            if term in PAST_DATES and day > today():
                warnings.append(f"eli:{term} is {day}, which is in the future, and is left out")
                return []
            return [Statement(term, day.isoformat(), "date")]
    return [Statement(term, value, "text", literal.language)]
