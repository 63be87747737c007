"""SHACL validation: by the fast engine where it is installed, and by pySHACL otherwise."""

from collections.abc import Callable, Iterable
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import Triple

from ecli_ld.rdf.syntaxes import n_triples, to_rdflib
from ecli_ld.rdf.terms import RDF, expand
from ecli_ld.rdf.vocabulary import shapes_graph, shapes_turtle, triples_of

if TYPE_CHECKING:
    import shacl


class Finding(NamedTuple):
    """One result of validation."""

    severity: str  # Violation or Warning
    focus: str
    path: str | None  # the property's IRI, where the path is a single property
    message: str

    @property
    def is_violation(self) -> bool:
        return self.severity == "Violation"


def validate(triples: Iterable[Triple]) -> list[Finding]:
    return _engine()(triples)


def has_targets(triples: Iterable[Triple]) -> bool:
    """Whether any shape applies."""
    shapes = triples_of(shapes_turtle())
    classes = {triple.object for triple in shapes if triple.predicate == expand("sh:targetClass")}
    return any(triple.predicate == RDF.type and triple.object in classes for triple in triples)


def by_fast_engine(triples: Iterable[Triple]) -> list[Finding]:
    report = _compiled_shapes().validate_text(n_triples(triples).decode(), format="ntriples")
    english = _english_messages()
    return _in_order(
        Finding(
            result.severity,
            result.focus_node.strip("<>"),
            result.path[1:-1] if result.path and _is_one_property(result.path) else None,
            next((text for text in result.messages if text in english), result.component),
        )
        for result in report.results
    )


def by_pyshacl(triples: Iterable[Triple]) -> list[Finding]:
    import pyshacl
    from rdflib import SH, URIRef

    report = pyshacl.validate(to_rdflib(triples), shacl_graph=shapes_graph())[1]
    english = _english_messages()
    findings = []
    for result in report.objects(None, SH.result):
        path = report.value(result, SH.resultPath)
        messages = map(str, report.objects(result, SH.resultMessage))
        component = report.value(result, SH.sourceConstraintComponent).fragment
        findings.append(
            Finding(
                report.value(result, SH.resultSeverity).fragment,
                str(report.value(result, SH.focusNode)),
                str(path) if isinstance(path, URIRef) else None,
                next((text for text in messages if text in english), component),
            )
        )
    return _in_order(findings)


def _in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(set(findings), key=lambda f: (f.severity, f.focus, f.path or "", f.message))


def _is_one_property(path: str) -> bool:
    return path.startswith("<") and path.index(">") == len(path) - 1


@cache
def _engine() -> Callable[[Iterable[Triple]], list[Finding]]:
    return by_fast_engine if find_spec("shacl") else by_pyshacl


@cache
def _compiled_shapes() -> "shacl.Shapes":
    import shacl

    return shacl.Shapes.from_turtle(shapes_turtle())


@cache
def _english_messages() -> frozenset[str]:
    """The fast engine gives a result's messages without their languages."""
    return frozenset(
        getattr(triple.object, "value", "")
        for triple in triples_of(shapes_turtle())
        if getattr(triple.object, "language", None) == "en"
    )
