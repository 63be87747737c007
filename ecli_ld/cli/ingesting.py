"""`ecli-ld ingest`."""

from pathlib import Path
from typing import Any

import click

from ecli_ld.cli.options import checked_case_type, open_holdings, repository_options
from ecli_ld.cli.reporting import report
from ecli_ld.ingest import run
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.settings import load_settings
from ecli_ld.storage.records import FILE_NAME

paths_argument = click.argument(
    "paths", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path)
)
case_type_option = click.option(
    "--case-type",
    metavar="NN",
    callback=checked_case_type,
    help="The case type for kinds of case that have no code, such as 00 for constitutional cases.",
)
allow_outside_option = click.option(
    "--allow-outside", is_flag=True, help="Let a table point at files outside its own folder."
)


@click.command()
@paths_argument
@case_type_option
@allow_outside_option
@click.option("--dry-run", is_flag=True, help="Show what would happen, and store nothing.")
@click.option(
    "--correct", is_flag=True, help="Let a row with an ECLI change that act's kind, number or case."
)
@click.option("-v", "--verbose", is_flag=True, help="Print each record's identifier.")
@repository_options()
def ingest(
    paths: tuple[Path, ...],
    case_type: str | None,
    allow_outside: bool,
    dry_run: bool,
    correct: bool,
    verbose: bool,
    data: Path,
    **flags: Any,
) -> None:
    """Read tables of decisions and their files; mint, validate and store."""
    options = IngestOptions(case_type=case_type, allow_outside=allow_outside, correct=correct)
    if dry_run:
        held = open_holdings(data, flags) if (data / FILE_NAME).exists() else None
        events = run.rehearse(held, load_settings(data, flags), paths, options)
    else:
        events = run.ingest(open_holdings(data, flags, create=True), paths, options)
    counts = report(events, verbose=verbose or dry_run)
    click.echo(f"{counts}{' (a dry run: nothing was stored)' if dry_run else ''}")
    raise SystemExit(1 if counts.refused else 0)
