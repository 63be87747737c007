"""The SPARQL 1.1 Protocol, for queries only."""

import json
import socket
from typing import Any
from urllib.parse import parse_qsl

from flask import Blueprint, Response, current_app, request
from pyoxigraph import NamedNode, Triple
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import BadRequest, NotAcceptable, UnsupportedMediaType

from ecli_ld.collection.guard import IndexBehindError
from ecli_ld.rdf.syntaxes import SYNTAXES
from ecli_ld.rdf.terms import RDF, SD, about
from ecli_ld.storage.graph.queries import Answer, Form, Query, QueryError
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import HTML, POLICY, Resource, answer, page
from ecli_ld.web.http.errors import RETRY_AFTER, plain_error
from ecli_ld.web.http.negotiation import choose
from ecli_ld.web.http.slots import Slots
from ecli_ld.web.pages import editor

blueprint = Blueprint("sparql", __name__)

JSON, XML = "application/sparql-results+json", "application/sparql-results+xml"
# For each form of query: what a client may ask for, and the type that it then gets.
_TABLES = {name: name for name in (JSON, XML, "text/csv", "text/tab-separated-values")} | {
    "application/json": JSON,
    "application/xml": XML,
    "text/xml": XML,
}
_GRAPHS = {syntax.media_type: syntax.media_type for syntax in SYNTAXES.values()} | {
    "application/json": "application/ld+json",
    "application/xml": "application/rdf+xml",
    "text/plain": "application/n-triples",
}
_OFFERS: dict[Form, dict[str, str]] = {"select": _TABLES, "ask": _TABLES, "graph": _GRAPHS}
# A `format` parameter serves a link, which cannot set Accept.
_BY_PARAMETER = {
    "json": "application/json",
    "xml": "application/xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "turtle": "text/turtle",
}
_STATUS = {
    "length": 413,
    "time": 504,
    "memory": 422,
    "size": 422,
    "busy": 503,
    "away": 503,
    "gateway": 502,
}
_FORMATS = "http://www.w3.org/ns/formats/"
_SHOWN_ROWS = 1000
_PATIENCE = 5  # seconds that a query waits for its turn


@blueprint.route("/sparql", methods=["GET", "POST"])
def endpoint() -> Response:
    parameters = _parameters()
    if "update" in parameters:
        raise BadRequest("This endpoint is read-only: it runs queries, and no updates.")
    texts = parameters.getlist("query")
    if not texts and request.method != "POST":
        return answer(Resource("/sparql", _description(), "sparql.html", _editor))
    if len(texts) != 1:
        raise BadRequest(f"A request must have exactly one query, and this has {len(texts)}.")

    accept = request.headers.get("Accept", "")
    in_browser = choose(accept, [JSON, HTML]) == HTML and "sparql-results" not in accept
    wanted = _BY_PARAMETER.get(parameters.get("format", "").lower())
    if wanted and (in_browser or accept in ("", "*/*")):
        accept, in_browser = f"{wanted}, */*;q=0.1", False
    query = Query(
        texts[0],
        _formats("*/*" if in_browser else accept),
        tuple(filter(None, parameters.getlist("default-graph-uri"))),
        tuple(filter(None, parameters.getlist("named-graph-uri"))),
    )
    try:
        result = _run(query)
    except QueryError as error:
        if error.cause == "format":
            offers = _GRAPHS if str(error) == "graph" else _TABLES
            names = ", ".join(dict.fromkeys(offers.values()))
            raise NotAcceptable(f"The result of this query is available as {names}.") from None
        status = _STATUS.get(error.cause, 400)
        if error.cause == "gateway":
            current_app.logger.error("%s", error)
        response = (
            page("sparql.html", status, **_editor(), query=query.text, error=str(error))
            if in_browser
            else plain_error(status, str(error))
        )
        if status == 503:
            response.headers["Retry-After"] = RETRY_AFTER
        return response
    if in_browser:
        return page("sparql.html", **_editor(), query=query.text, result=_shown(result))
    content_type = f"{result.media_type}; charset=utf-8"
    return Response(result.body, headers={"Vary": "Accept"}, content_type=content_type)


@blueprint.after_request
def _allow_the_editor(response: Response) -> Response:
    if response.mimetype == HTML and editor.is_installed():
        policy = f"{POLICY}; style-src 'self' '{editor.INLINE_STYLE}'"
        response.headers["Content-Security-Policy"] = policy
    return response


def _run(query: Query) -> Answer:
    slots: Slots = current_app.extensions["query slots"]
    client: socket.socket | None = request.environ.get("gunicorn.socket")

    def abandoned() -> bool:
        try:
            return client is not None and not client.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
        except BlockingIOError:
            return False
        except OSError:
            return True

    with slots.take(_PATIENCE, abandoned) as taken:
        if not taken:
            most = collection().settings.query_concurrency
            raise QueryError(
                "busy",
                f"The endpoint is busy: it runs {most} queries at a time "
                "(the query_concurrency setting). Try again shortly.",
            )
        try:
            return collection().graph_guard.serve(
                lambda: collection().queries.run(query, abandoned)
            )
        except IndexBehindError as error:
            raise QueryError("away", str(error)) from None


def _parameters() -> MultiDict[str, str]:
    """The parameters of the URL and the body. Werkzeug would pass over bytes that are not UTF-8."""
    try:
        pairs = _pairs(request.query_string)
        if request.method == "POST":
            if request.mimetype_params.get("charset", "utf-8").lower() not in ("utf-8", "utf8"):
                raise UnsupportedMediaType("A query must be sent in UTF-8.")
            if request.mimetype == "application/x-www-form-urlencoded":
                pairs += _pairs(request.get_data())
            elif request.mimetype in ("application/sparql-query", "application/sparql-update"):
                pairs.append((request.mimetype.rpartition("-")[2], request.get_data().decode()))
            else:
                raise UnsupportedMediaType(
                    "POST a query as application/sparql-query or application/x-www-form-urlencoded."
                )
    except UnicodeDecodeError:
        raise BadRequest("A query must be sent in UTF-8.") from None
    return MultiDict(pairs)


def _pairs(encoded: bytes) -> list[tuple[str, str]]:
    return parse_qsl(encoded.decode(), keep_blank_values=True, errors="strict")


def _formats(accept: str) -> dict[Form, str]:
    chosen = {form: choose(accept, list(offers)) for form, offers in _OFFERS.items()}
    return {form: _OFFERS[form][name] for form, name in chosen.items() if name}


def _description() -> list[Triple]:
    endpoint = collection().site.iri("/sparql")
    results = [f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")]
    results += ["Turtle", "JSON-LD", "RDF_XML", "N-Triples"]
    return list(
        about(
            endpoint,
            (RDF.type, SD.Service),
            (SD.endpoint, endpoint),
            (SD.supportedLanguage, SD.SPARQL11Query),
            (SD.resultFormat, [NamedNode(_FORMATS + name) for name in results]),
        )
    )


def _editor() -> dict[str, Any]:
    return {
        "examples": editor.examples(),
        "has_editor": editor.is_installed(),
        "completions": editor.completions(),
    }


def _shown(result: Answer) -> dict[str, object]:
    """A result for the page of a browser that runs no script."""
    if result.form == "graph":
        return {"text": result.body[: _SHOWN_ROWS * 200].decode(errors="ignore")}
    data = json.loads(result.body)
    if result.form == "ask":
        return {"text": str(data["boolean"]).lower()}
    rows = data["results"]["bindings"]
    return {"columns": data["head"]["vars"], "rows": rows[:_SHOWN_ROWS], "count": len(rows)}
