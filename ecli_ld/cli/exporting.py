"""`ecli-ld export`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import click

from ecli_ld.cli.options import open_collection, repository_options
from ecli_ld.collection.data_folder import Collection
from ecli_ld.formats import tables
from ecli_ld.formats.dumps import dump, gzipped
from ecli_ld.formats.ecli_xml import ecli_xml
from ecli_ld.formats.sitemaps import ecli_urlset
from ecli_ld.storage.graph.descriptions import all_triples

_BY_SUFFIX = {
    ".nt": "ntriples",
    ".ttl": "turtle",
    ".xml": "xml",
    ".csv": "csv",
    ".parquet": "parquet",
}


@click.command()
@click.option(
    "--format",
    "form",
    type=click.Choice(list(_BY_SUFFIX.values())),
    help="By default, what the output's name says, or else ntriples.",
)
@click.option(
    "--table",
    type=click.Choice(["decisions", "citations", "effects"]),
    default="decisions",
    show_default=True,
    help="Which table csv and parquet hold.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="A file, compressed if it ends in .gz; for xml, also a folder, to get a file for each "
    "decision. By default, standard output.",
)
@repository_options()
def export(form: str | None, table: str, output: Path | None, data: Path, **flags: Any) -> None:
    """Write out one consistent state: the whole graph, ECLI-XML, or a table."""
    collection = open_collection(data, flags)
    records, site = collection.records, collection.site
    is_gzip = bool(output and output.suffix == ".gz")
    named = _BY_SUFFIX.get(Path(output.name.removesuffix(".gz")).suffix) if output else None
    form = form or named or "ntriples"
    with records.transaction():
        if output and output.is_dir():
            if form != "xml":
                raise click.UsageError(f"{output} is a folder; give a file's name")
            for entry in records.decisions.all():
                name = f"{str(entry.decision.ecli).replace(':', '_')}.xml"
                (output / name).write_bytes(ecli_xml(site, entry))
            return
        with _opened(output) as file:
            if form == "parquet":
                if is_gzip:
                    raise click.UsageError("Parquet is compressed already; leave out .gz")
                tables.write_parquet(file, *_table(collection, table))
                return
            pieces = _pieces(collection, form, table)
            file.writelines(gzipped(pieces) if is_gzip else pieces)


def _pieces(collection: Collection, form: str, table: str) -> Iterable[bytes]:
    records, site = collection.records, collection.site
    if form == "csv":
        return tables.as_csv(*_table(collection, table))
    if form == "xml":
        if not records.decisions.count():
            raise click.ClickException("there are no decisions, and ECLI-XML cannot be empty")
        return ecli_urlset(site, records.decisions.all())
    return dump(all_triples(records, site), "nt" if form == "ntriples" else "ttl")


def _table(collection: Collection, name: str) -> tuple[tables.Columns, Iterable[tables.Row]]:
    records, site = collection.records, collection.site
    if name == "decisions":
        return tables.DECISIONS, (tables.decision_row(site, e) for e in records.decisions.all())
    if name == "effects":
        entries = records.decisions.all()
        return tables.EFFECTS, (row for e in entries for row in tables.effect_rows(site, e))
    return tables.CITATIONS, (
        row
        for entry in records.decisions.all()
        for row in tables.citation_rows(
            site, entry, records.links.stored(entry.decision.ecli).mentions
        )
    )


@contextmanager
def _opened(path: Path | None) -> Iterator[BinaryIO]:
    """A file gets its name only when it is whole."""
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
    elif path.exists() and not path.is_file():  # a pipe or a device
        with path.open("wb") as file:
            yield file
    else:
        draft = path.with_name(f"{path.name}.unfinished")
        try:
            with draft.open("wb") as file:
                yield file
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
