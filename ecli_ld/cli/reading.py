"""Commands that print what a repository holds."""

from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlencode

import click

from ecli_ld.bulgaria.minting import parse_ecli
from ecli_ld.cli.options import format_option, open_collection, repository_options
from ecli_ld.collection.view import View
from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import ecli_xml
from ecli_ld.formats.record import as_json
from ecli_ld.rdf.syntaxes import write

_SUFFIXES = {"turtle": "ttl", "jsonld": "jsonld", "rdfxml": "rdf", "ntriples": "nt"}


@click.command("list")
@click.option("--legislation", is_flag=True, help="Print the ELI of every act instead.")
@repository_options()
def list_decisions(legislation: bool, data: Path, **flags: Any) -> None:
    """Print the ECLI of every decision, one a line."""
    collection = open_collection(data, flags)
    if legislation:
        for held in collection.records.laws.all():
            click.echo(collection.site.resolve(held.law.key).value)
        return
    for entry in collection.records.decisions.all():
        click.echo(entry.decision.ecli)


@click.command()
@click.argument("identifier", metavar="ID")
@format_option(*_SUFFIXES, "xml", "json", "akn")
@repository_options()
def show(identifier: str, form: str, data: Path, **flags: Any) -> None:
    """Print one resource: an ECLI, or any IRI or path of the site, such as /court/AP500."""
    collection = open_collection(data, flags)
    path = identifier.strip().removeprefix(collection.site.base)
    is_foreign = path.startswith(("http://", "https://"))
    path = f"/resource?{urlencode({'uri': path})}" if is_foreign else unquote(path)
    if "/" in path.strip("/") or ":" not in path:
        from ecli_ld.web.app import fetch

        click.echo(fetch(collection, path, _SUFFIXES.get(form, form)), nl=False)
        return
    ecli = parse_ecli(path.strip("/"))
    entry = collection.records.decisions.get(ecli)
    if entry is None:
        raise InputError(f"{ecli} is not in {data}")
    if entry.withdrawn:
        raise InputError(f"{ecli} is withdrawn; `ecli-ld log {ecli}` says when and why")
    if entry.replaced_by:
        click.echo(f"{ecli} has been renumbered as {entry.replaced_by}", err=True)
    view = View(collection, entry)
    if form == "akn":
        if not view.has_text:
            raise InputError(f"{ecli} has no public text, and Akoma Ntoso is a format for texts")
        content = view.akoma_ntoso()
    elif form == "xml":
        content = ecli_xml(collection.site, entry)
    elif form == "json":
        content = as_json(view.record())
    else:
        content = write(view.graph(), _SUFFIXES[form])
    click.echo(content, nl=not content.endswith(b"\n"))
