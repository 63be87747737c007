"""Passing a screened query to the graph store, from inside a query process.

The answer is parsed and written again. So every format is there whichever the store has, and an
answer that is cut or broken, which stores send with status 200, never reaches the client.
"""

import io
import re

from pyoxigraph import (
    QueryBoolean,
    QueryResultsFormat,
    RdfFormat,
    parse,
    parse_query_results,
    serialize,
)
from requests import RequestException

from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.storage.graph.queries import Endpoint, Form, QueryError
from ecli_ld.storage.graph.remote.login import StoreSession
from ecli_ld.storage.graph.sandbox.screening import without_data

_NARROW = "Narrow the query, or take it in parts with LIMIT and OFFSET."
_AWAY = "The graph store does not answer. Try again shortly."
_NO_RESULT = "The graph store's answer is not a result of this query."
# Virtuoso answers 500 to a query's own faults too. Its SQLSTATE tells them: 22 is a bad value, as
# in a division by zero, and 37 is what it cannot compile.
_OWN_FAULT = re.compile(r"Virtuoso (22|37)\w{3} Error")


def forward(
    endpoint: Endpoint,
    query: str,
    base: str,
    form: Form,
    media_type: str,
    output: io.BytesIO,
    megabytes: int,
) -> None:
    content = _fetch(endpoint, _declared(query, base), form, megabytes)
    try:
        if form == "graph":
            triples = (quad.triple for quad in parse(content, RdfFormat.TURTLE))
            serialize(triples, output, RdfFormat.from_media_type(media_type))
        else:
            result = parse_query_results(content, QueryResultsFormat.XML)
            if isinstance(result, QueryBoolean) != (form == "ask"):
                raise QueryError("gateway", _NO_RESULT)
            result.serialize(output, QueryResultsFormat.from_media_type(media_type))
    except SyntaxError:
        raise QueryError("time", f"The graph store broke off its answer. {_NARROW}") from None


def _declared(query: str, base: str) -> str:
    """With our base and prefixes. Some stores refuse a prefix that is declared twice."""
    own = set(re.findall(r"(?i)prefix\s*([\w.-]*):", without_data(query)))
    lines = [f"PREFIX {name}: <{iri}>" for name, iri in PREFIXES.items() if name not in own]
    return " ".join([f"BASE <{base}>", *lines, query])


def _fetch(endpoint: Endpoint, query: str, form: Form, megabytes: int) -> bytes:
    # Naming an empty graph keeps GRAPH from reaching whatever else the store holds.
    fields = {"query": query, "default-graph-uri": endpoint.graph}
    fields["named-graph-uri"] = f"{endpoint.graph}/none"
    accept = "text/turtle" if form == "graph" else "application/sparql-results+xml"
    content = bytearray()
    try:
        with StoreSession(endpoint.credentials) as session:
            response = session.submit(endpoint.url, fields, accept, stream=True)
            for piece in response.iter_content(2**16):
                content += piece
                # XML is some times longer than the format that the limit is held against.
                if len(content) > 4 * megabytes * 2**20:
                    raise QueryError("size", f"The result is larger than {megabytes} MB. {_NARROW}")
    except RequestException:
        raise QueryError("away", _AWAY) from None
    if response.status_code != 200:
        raise _refusal(response.status_code, content.decode(errors="replace"))
    if response.headers.get("Content-Type", "").startswith("text/html"):  # such as a login page
        raise QueryError("gateway", _NO_RESULT)
    # Virtuoso's signs of a result that it has cut, by its count of rows or by its clock.
    if "X-SPARQL-MaxRows" in response.headers or "X-SQL-State" in response.headers:
        raise QueryError("size", f"The graph store has cut the result short. {_NARROW}")
    return bytes(content)


def _refusal(status: int, text: str) -> QueryError:
    """Only what the store says of the query is passed on. The rest is not for the public."""
    cause = text.strip().partition("\n")[0][:300]
    if status in (400, 413, 422) or (status == 500 and _OWN_FAULT.match(cause)):
        return QueryError("query", f"The graph store cannot run this query: {cause}")
    if status in (408, 429, 502, 503, 504):
        return QueryError("away", _AWAY)
    return QueryError("gateway", f"The graph store has failed, with status {status}.")
