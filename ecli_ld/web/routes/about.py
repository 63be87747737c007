"""The site about itself: the home page, the ontology and the shapes."""

from typing import Any

from flask import Blueprint, Response
from pyoxigraph import Literal

from ecli_ld.rdf.terms import DCTERMS, VOID, about
from ecli_ld.rdf.vocabulary import ontology_turtle, shapes_turtle, triples_of
from ecli_ld.web.context import collection, language
from ecli_ld.web.http.answers import Format, Resource, answer
from ecli_ld.web.pages.rdfa import Statements
from ecli_ld.web.pages.references import most_cited_laws, ranked
from ecli_ld.web.pages.shapes import rules_in_words

blueprint = Blueprint("about", __name__)


@blueprint.get("/")
def home() -> Response:
    site, records = collection().site, collection().records
    triples = about(
        site.iri("/"),
        (DCTERMS.title, Literal(collection().settings.site_title)),
        (VOID.sparqlEndpoint, site.iri("/sparql")),
    )

    def context() -> dict[str, Any]:
        by_court, laws = records.tallies.by_key("court"), most_cited_laws()
        return {
            "count": sum(by_court.values()),
            "courts": len(by_court),
            "by_year": records.tallies.courts_by_year(),
            "laws": len(laws),
            "top": ranked(laws[:8]),
            "decisions": [entry.decision for entry in records.decisions.latest(8)],
        }

    return answer(Resource("/", list(triples), "home.html", context))


@blueprint.get("/ontology")
def ontology() -> Response:
    source = ontology_turtle()
    formats = {"ttl": Format("Turtle", "text/turtle", source.encode)}
    return answer(Resource("/ontology", triples_of(source), "ontology.html", formats=formats))


@blueprint.get("/shapes")
def shapes() -> Response:
    source = shapes_turtle()
    formats = {"ttl": Format("Turtle", "text/turtle", source.encode)}
    # The shapes are made of blank nodes, which the pages' RDFa does not carry.
    context = {"rules": rules_in_words(language()), "rdfa": Statements([])}.copy
    return answer(Resource("/shapes", triples_of(source), "shapes.html", context, formats=formats))
