"""Commands that print what a repository holds."""

from pathlib import Path
from typing import Any
from urllib.parse import unquote

import click

from ecli_ld.bulgaria.minting import parse_ecli
from ecli_ld.cli.options import format_option, open_holdings, repository_options
from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import ecli_xml
from ecli_ld.formats.record import as_json, decision_record
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.syntaxes import write

_SUFFIXES = {"turtle": "ttl", "jsonld": "jsonld", "rdfxml": "rdf", "ntriples": "nt"}


@click.command("list")
@repository_options()
def list_decisions(data: Path, **flags: Any) -> None:
    """Print the ECLI of every decision, one a line."""
    for entry in open_holdings(data, flags).records.decisions.all():
        click.echo(entry.decision.ecli)


@click.command()
@click.argument("identifier", metavar="ID")
@format_option(*_SUFFIXES, "xml", "json")
@repository_options()
def show(identifier: str, form: str, data: Path, **flags: Any) -> None:
    """Print one resource: an ECLI, or any IRI or path of the site, such as /court/AP500."""
    holdings = open_holdings(data, flags)
    path = unquote(identifier.strip().removeprefix(holdings.site.base))
    if "/" in path.strip("/") or ":" not in path:
        from ecli_ld.web.app import fetch

        click.echo(fetch(holdings, path, _SUFFIXES.get(form, form)), nl=False)
        return
    ecli = parse_ecli(path.strip("/"))
    entry = holdings.records.decisions.get(ecli)
    if entry is None:
        raise InputError(f"{ecli} is not in {data}")
    if form == "xml":
        content = ecli_xml(holdings.site, entry)
    elif form == "json":
        content = as_json(decision_record(holdings.site, entry, holdings.text(entry.decision)))
    else:
        content = write(decision_graph(holdings.site, entry), _SUFFIXES[form])
    click.echo(content, nl=not content.endswith(b"\n"))
