"""The pages that the ECLI and ELI conclusions ask of a national coordinator."""

from flask import Blueprint, Response
from pyoxigraph import Literal

from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.bulgaria.kinds import case_types
from ecli_ld.identifiers.levels import LEVEL_KINDS
from ecli_ld.linking.register import URI_SCHEMA
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.rdf.terms import FOAF, RDF, RDFS, about
from ecli_ld.web.context import collection, eli_template
from ecli_ld.web.http.answers import Resource, answer

blueprint = Blueprint("coordinator", __name__)


@blueprint.get("/ecli")
def ecli() -> Response:
    triples = about(
        collection().site.iri("/ecli"),
        (RDF.type, FOAF.Document),
        (RDFS.label, Literal("European Case Law Identifier (ECLI)", language="en")),
    )
    context = {"courts": all_courts(), "case_types": case_types().values()}
    return answer(Resource("/ecli", list(triples), "ecli.html", context.copy))


@blueprint.get("/eli")
def eli() -> Response:
    site, template = collection().site, eli_template()
    triples = [
        *about(site.iri("/eli"), (RDF.type, FOAF.Document), (RDFS.seeAlso, site.iri(URI_SCHEMA))),
        *about(site.iri(URI_SCHEMA), (RDF.value, Literal(site.base + template.text))),
    ]
    context = {"template": template, "fields": FIELDS, "levels": LEVEL_KINDS}
    return answer(Resource("/eli", triples, "eli.html", context.copy))
