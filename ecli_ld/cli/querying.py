"""`ecli-ld query`."""

import json
import re
import sys
from pathlib import Path
from typing import Any

import click

from ecli_ld.cli.options import QUERY, format_option, open_collection, repository_options
from ecli_ld.errors import InputError, quoted
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.storage.graph.queries import Query
from ecli_ld.text.decoding import decode

_JSON = "application/sparql-results+json"
# For each --format: the type of a table or a boolean, and that of a graph.
_TYPES = {
    "table": (_JSON, "text/turtle"),
    "csv": ("text/csv", "text/turtle"),
    "tsv": ("text/tab-separated-values", "text/turtle"),
    "json": (_JSON, "application/ld+json"),
    "xml": ("application/sparql-results+xml", "application/rdf+xml"),
}


@click.command()
@click.argument("source", metavar="QUERY_OR_FILE")
@format_option(*_TYPES)
@repository_options(*QUERY)
def query(source: str, form: str, data: Path, **flags: Any) -> None:
    """Run a SPARQL query, given in full, in a file, or with - on standard input.

    Common prefixes (dcterms, eli, eld, skos and others) are declared already. CONSTRUCT and
    DESCRIBE print Turtle, or JSON-LD for json and RDF/XML for xml.
    """
    text = _text_of(source)
    collection = open_collection(data, flags)
    rows, graph = _TYPES[form]
    asked = Query(text, {"select": rows, "ask": rows, "graph": graph})
    answer = collection.graph_guard.ask(lambda: collection.queries.run(asked))
    if form != "table" or answer.form == "graph":
        click.echo(answer.body, nl=not answer.body.endswith(b"\n"))
    elif answer.form == "ask":
        click.echo(str(json.loads(answer.body)["boolean"]).lower())
    else:
        _print_table(json.loads(answer.body))


def _text_of(source: str) -> str:
    if source == "-":
        return decode(sys.stdin.buffer.read()).text
    if re.search(r"[{<]|^\s*(?i:select|ask|construct|describe|clear|drop)\s", source):
        return source
    try:
        return decode(read_limited(Path(source))).text
    except InputError as error:
        raise InputError(f"{quoted(source)} is not a query, and as a file: {error}") from None


def _print_table(results: dict[str, Any]) -> None:
    names = results["head"]["vars"]
    rows = [
        [re.sub(r"[\s\x00-\x1f]+", " ", str(row.get(n, {}).get("value", ""))) for n in names]
        for row in results["results"]["bindings"]
    ]
    widths = [max(map(len, column)) for column in zip(names, *rows, strict=True)]
    for row in (names, ["-" * width for width in widths], *rows):
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
