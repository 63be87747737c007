"""/openapi.json: the routes that answer in JSON, in OpenAPI 3.1."""

from importlib.metadata import PackageNotFoundError, version

from flask import Blueprint, Response

from ecli_ld.formats.record import as_json
from ecli_ld.model.search import ORDERS
from ecli_ld.search.clauses import LONGEST
from ecli_ld.search.request import DEEPEST
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import conditional
from ecli_ld.web.routes.openapi_schemas import SCHEMAS, Schema, list_of, of, ref
from ecli_ld.web.routes.search import LARGEST_PAGE, PAGE_SIZE

blueprint = Blueprint("openapi", __name__)

_JSON = "application/json"
_TEXT = of("string")
_ABOUT = (
    "Case law (ECLI) and legislation (ELI). Read-only, with no key, and open to any origin. Send "
    "`Accept: application/json` to get errors as JSON too. The same resources are served as RDF."
)
_SPARQL_ERRORS = {
    400: "The query is malformed, is an update, or reaches for another server.",
    406: "The result is not available in any type that is accepted.",
    413: "The query is too long.",
    422: "The query needs too much memory, or its result is too large.",
    504: "The query ran out of time.",
}


@blueprint.get("/openapi.json")
def description() -> Response:
    held = collection()
    document = {
        "openapi": "3.1.0",
        "info": {"title": held.settings.site_title, "version": _version(), "description": _ABOUT},
        "servers": [{"url": held.site.base}],
        "paths": {
            "/search": {"get": _search()},
            "/{ecli}/metadata.json": {"get": _decision()},
            "/eli/{path}/metadata.json": {"get": _law()},
            "/sparql": _sparql(),
            "/health": {"get": _operation("health", "Whether the site is well", _json("Health"))},
        },
        "components": {"schemas": SCHEMAS},
    }
    return conditional(Response(as_json(document), mimetype=_JSON), None)


def _search() -> Schema:
    several = list_of(_TEXT)
    parameters = [
        _parameter(
            "q",
            'Words, "a phrase", -word, a citation, a case number or an ECLI. Empty for all.',
            of("string", maxLength=LONGEST),
            example="чл. 45 ЗЗД",
        ),
        _parameter("court", "Codes or names of courts; any will do.", several),
        _parameter("year", "Years of the decision, or spans such as 2015-2020.", several),
        _parameter("act_kind", "Kinds of act, by a facet's value or by name.", several),
        _parameter("case_kind", "Kinds of case, by a facet's value or by name.", several),
        _parameter("cites", "Cited acts, provisions or decisions: IRIs, ECLIs or words.", several),
        _parameter(
            "sort",
            "Without words, relevance is the same as newest.",
            of("string", enum=list(ORDERS), default=ORDERS[0]),
        ),
        _parameter("page", f"Pages reach the first {DEEPEST:,} results.", _whole(1, DEEPEST)),
        _parameter("size", "Results on a page.", _whole(PAGE_SIZE, LARGEST_PAGE)),
        _parameter(
            "format",
            f"In place of Accept. CSV has no pages, and holds the first {DEEPEST:,} results.",
            of("string", enum=["json", "csv", "html"]),
        ),
    ]
    content = _json("SearchResults") | _texts("text/csv", "text/html")
    errors = {
        400: "A parameter cannot be used; `detail` says why.",
        406: "Accept has no such type.",
    }
    return _operation("search", "Search the decisions", content, parameters, errors)


def _decision() -> Schema:
    ecli = _parameter("ecli", "A former ECLI is redirected to the present one.", _TEXT, "path")
    errors = {400: "The ECLI is malformed.", 404: "It is not held here.", 410: "It is withdrawn."}
    return _operation("getDecision", "A decision's record", _json("Decision"), [ecli], errors)


def _law() -> Schema:
    about = "The ELI after /eli/. Its slashes may be sent as they are, or as %2F."
    path = _parameter("path", about, _TEXT, "path", example="bg/kodeks/2007/gpk")
    errors = {400: "`on` is not a day.", 404: "There is no such act or provision."}
    about = "The day asked about. A provision's dated ELI redirects to a version, with this."
    day = _parameter("on", about, of("string", format="date"))
    content = {_JSON: {"schema": {"anyOf": [ref("Act"), ref("Provision")]}}}
    return _operation("getAct", "The record of an act or a provision", content, [path, day], errors)


def _sparql() -> Schema:
    content = {
        "application/sparql-results+json": {"schema": ref("SparqlResults")},
        "application/ld+json": {"schema": {"type": ["array", "object"]}},
    } | _texts("application/sparql-results+xml", "text/csv", "text/turtle")
    about = "A SPARQL 1.1 query. Common prefixes are declared already."
    query = _parameter("query", about, _TEXT, required=True, example="ASK { ?d a eld:Decision }")
    form = of("object", properties={"query": _TEXT}, required=["query"])
    bodies = {"application/x-www-form-urlencoded": {"schema": form}}
    errors = _SPARQL_ERRORS | {415: "The body is of another type, or not in UTF-8."}
    return {
        "get": _operation("query", "Run a SPARQL query", content, [query], _SPARQL_ERRORS),
        "post": _operation("postQuery", "Run a long SPARQL query", content, [], errors)
        | {
            "requestBody": {
                "required": True,
                "content": bodies | _texts("application/sparql-query"),
            }
        },
    }


def _operation(
    name: str,
    summary: str,
    content: Schema,
    parameters: list[Schema] | None = None,
    errors: dict[int, str] | None = None,
) -> Schema:
    problem = {"application/problem+json": {"schema": ref("Problem")}} | _texts("text/plain")
    errors = (errors or {}) | {503: "The site is busy, or its repository cannot be read."}
    responses = {
        str(code): {"description": why, "content": problem} for code, why in errors.items()
    }
    return {
        "operationId": name,
        "summary": summary,
        "parameters": parameters or [],
        "responses": {"200": {"description": "The answer.", "content": content}} | responses,
    }


def _parameter(
    name: str, about: str, schema: Schema, place: str = "query", **more: object
) -> Schema:
    where = {"name": name, "in": place, "required": place == "path"}
    return {**where, "description": about, "schema": schema, **more}


def _whole(default: int, most: int) -> Schema:
    return of("integer", minimum=1, maximum=most, default=default)


def _json(schema: str) -> Schema:
    return {_JSON: {"schema": ref(schema)}}


def _texts(*media_types: str) -> Schema:
    return {media_type: {"schema": _TEXT} for media_type in media_types}


def _version() -> str:
    try:
        return version("ecli-ld")
    except PackageNotFoundError:  # run from a checkout that is not installed
        return "0"
