"""`ecli-ld ingest`."""

from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import click

from ecli_ld.cli.options import (
    checked_case_type,
    open_collection,
    open_if_there,
    repository_options,
)
from ecli_ld.cli.reporting import report
from ecli_ld.cli.worksheets import Worksheet, check_output
from ecli_ld.errors import quoted, suggestion
from ecli_ld.ingest import run
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.readers.tables.decision_table import COLUMNS, column_of
from ecli_ld.settings import load_settings
from ecli_ld.system.subprocesses import collect_seldom

_Headings = tuple[tuple[str, str], ...]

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


def _mapped(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> _Headings:
    headings = []
    for pair in pairs:
        heading, equals, name = pair.rpartition("=")
        if not (equals and heading.strip()):
            raise click.BadParameter(
                f"{quoted(pair)} must be HEADING=COLUMN, as in Инстанция=court"
            )
        column = column_of(name) or ""
        if name.strip() and column not in COLUMNS:
            hint = suggestion(name, COLUMNS) or f"; the columns are {', '.join(COLUMNS)}"
            raise click.BadParameter(f"{quoted(name)} is not a column{hint}")
        headings.append((heading, column))
    return tuple(headings)


map_option = click.option(
    "--map",
    "headings",
    metavar="HEADING=COLUMN",
    multiple=True,
    callback=_mapped,
    help="Read a table's heading as that column; with no column, leave it out. May be repeated.",
)
_OUTPUT = click.Path(dir_okay=False, writable=True, path_type=Path)


@click.command()
@paths_argument
@case_type_option
@allow_outside_option
@map_option
@click.option("--dry-run", is_flag=True, help="Show what would happen, and store nothing.")
@click.option(
    "--write-table",
    type=_OUTPUT,
    help="With --dry-run, write what was read as a CSV table, to correct and ingest.",
)
@click.option(
    "--refused", type=_OUTPUT, help="Write the refused rows, with their reasons, as a CSV table."
)
@click.option(
    "--correct", is_flag=True, help="Let a row with an ECLI change that act's kind, number or case."
)
@click.option(
    "--trust-table", is_flag=True, help="Take a row even if the heading of its file contradicts it."
)
@click.option(
    "--personal-numbers",
    type=click.Choice(["refuse", "mask", "allow"]),
    default="refuse",
    show_default=True,
    help="What to do with an unmasked personal number (ЕГН, ЛНЧ). With mask or allow, a file "
    "that hides text goes in as its visible text, without the original.",
)
@click.option("--reason", help="Why, for the log of changes. By default, the file and row.")
@click.option("-v", "--verbose", is_flag=True, help="Print each record's identifier.")
@repository_options()
def ingest(
    paths: tuple[Path, ...],
    case_type: str | None,
    allow_outside: bool,
    headings: _Headings,
    dry_run: bool,
    write_table: Path | None,
    refused: Path | None,
    correct: bool,
    trust_table: bool,
    personal_numbers: str,
    reason: str | None,
    verbose: bool,
    data: Path,
    **flags: Any,
) -> None:
    """Read tables, documents, folders and zips; mint, validate and store."""
    if write_table and not dry_run:
        raise click.UsageError("--write-table is for correcting before minting; add --dry-run")
    options = IngestOptions(
        case_type=case_type,
        allow_outside=allow_outside,
        headings=headings,
        transcribe=bool(write_table or refused),
        correct=correct,
        trust_table=trust_table,
        personal_numbers=personal_numbers,
        reason=reason,
    )
    for output in filter(None, (write_table, refused)):
        check_output(output, paths)
    if dry_run:
        held = open_if_there(data, flags)
        events = run.dry_run(held, load_settings(data, flags), paths, options)
    else:
        events = run.ingest(open_collection(data, flags, create=True), paths, options)
    collect_seldom()
    with TemporaryFile() as scratch:
        worksheet = Worksheet(scratch)
        watched = worksheet.watch(events) if options.transcribe else events
        counts = report(watched, verbose=verbose or dry_run)
        for table, only_refused in ((write_table, False), (refused, True)):
            if table:
                click.echo(worksheet.write(table, only_refused=only_refused), err=True)
    click.echo(f"{counts}{' (a dry run: nothing was stored)' if dry_run else ''}")
    raise SystemExit(1 if counts.refused else 0)
