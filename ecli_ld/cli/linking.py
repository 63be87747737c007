"""`ecli-ld cite` and `ecli-ld relink`."""

import re
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import click

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.cli.options import format_option, open_collection, open_if_there, repository_options
from ecli_ld.errors import InputError
from ecli_ld.formats.record import as_json
from ecli_ld.identifiers.eli import DEFAULT_TEMPLATE, EliTemplate
from ecli_ld.linking import citing
from ecli_ld.linking.register import EliScheme, register_in
from ecli_ld.rdf.site import Site
from ecli_ld.readers.documents.reading import read_file
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.settings import load_settings
from ecli_ld.text.decoding import decode
from ecli_ld.upkeep import relinking


@click.command()
@click.argument(
    "file", type=click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path)
)
@click.option("--date", "day", help="The document's date, which tells successive laws apart.")
@format_option("table", "json")
@repository_options(default=None)
def cite(file: Path, day: str | None, form: str, data: Path | None, **flags: Any) -> None:
    """Print the citations in a document. With --data, the decisions held there are linked too.

    `start` and `end` count characters of the text, with each line end as one.
    """
    try:
        when = parse_date(day) if day else None
    except InputError as error:
        raise click.BadParameter(str(error), param_hint="--date") from None
    try:
        content = sys.stdin.buffer.read() if str(file) == "-" else read_limited(file)
        text = _text_of(content, file.name)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    if content.strip() and not text.strip():
        raise InputError(f"{file}: it has no text; if it is a scan, give it a text layer (OCR)")
    settings = load_settings(data, flags)
    collection = open_if_there(data, flags) if data else None
    template = EliTemplate(settings.eli_template or DEFAULT_TEMPLATE)
    scheme = collection.scheme() if collection else EliScheme(template, register_in(data))
    found = citing.cite(
        text, when, scheme, Site.of(settings), collection.records if collection else None
    )
    if form == "json":
        click.echo(as_json(found), nl=False)
        return
    for citation in found:
        quote = re.sub(r"\s+", " ", citation["quote"])
        meant = citation["uri"] or citation["title"] or "-"
        click.echo(f"{citation['start']}\t{citation['kind']}\t{quote}\t{meant}")


def _text_of(content: bytes, name: str) -> str:
    """A plain text is taken as it is, so that offsets point into the file."""
    if not content.strip():
        return ""
    document = read_file(content, name)
    if document.media_type != "text/plain":
        return document.text
    return re.sub("\r\n?", "\n", decode(content).text)


@click.command()
@repository_options()
def relink(data: Path, **flags: Any) -> None:
    """Read the stored files and their citations again, after an upgrade or a change of laws."""

    def warn(message: str) -> None:
        click.echo(f"warning: {message}", err=True)

    counts = Counter[bool]()
    for changed in relinking.relink(open_collection(data, flags), warn):
        counts[changed] += 1
        if counts.total() % 5000 == 0:
            click.echo(f"linked {counts.total()}", err=True)
    click.echo(f"{counts[True]} changed, {counts[False]} unchanged")
