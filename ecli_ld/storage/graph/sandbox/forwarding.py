"""Passing a screened query to the graph store, from inside a query process.

The answer is parsed and written again. So every format is there whichever the store has, and an
answer that is cut or broken, which stores send with status 200, never reaches the client.
"""

import io
import re

from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results, serialize
from requests import RequestException

from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.storage.graph.queries import Endpoint, Form, QueryError
from ecli_ld.storage.graph.remote.client import session
from ecli_ld.storage.graph.sandbox.screening import without_data

_NARROW = "Narrow the query, or take it in parts with LIMIT and OFFSET."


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
        with session() as client:
            response = client.post(
                endpoint.url, fields, headers={"Accept": accept}, stream=True, allow_redirects=False
            )
            for piece in response.iter_content(2**16):
                content += piece
                # XML is some times longer than the format that the limit is held against.
                if len(content) > 4 * megabytes * 2**20:
                    raise QueryError("size", f"The result is larger than {megabytes} MB. {_NARROW}")
    except RequestException:
        raise QueryError("away", "The graph store does not answer. Try again shortly.") from None
    if response.status_code in (502, 503, 504):
        raise QueryError("away", "The graph store does not answer. Try again shortly.")
    if response.status_code != 200:
        cause = content.decode(errors="replace").strip().partition("\n")[0][:300]
        raise QueryError("query", f"The graph store cannot run this query: {cause}")
    # Virtuoso's signs of a result that it has cut, by its count of rows or by its clock.
    if "X-SPARQL-MaxRows" in response.headers or "X-SQL-State" in response.headers:
        raise QueryError("size", f"The graph store has cut the result short. {_NARROW}")
    return bytes(content)
