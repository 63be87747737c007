"""Commands that look after a repository."""

from pathlib import Path
from typing import Any

import click

from ecli_ld.bulgaria.minting import parse_ecli
from ecli_ld.cli.options import open_collection, repository_options
from ecli_ld.collection.data_folder import Collection
from ecli_ld.readers.tables.typed_values import past_date
from ecli_ld.settings import load_settings
from ecli_ld.storage.records.store import Records
from ecli_ld.upkeep import checking, corrections
from ecli_ld.upkeep.backups import copy_repository, move_records

reason_option = click.option("--reason", default="", help="Why, for the log of changes.")
_FOLDER = click.Path(file_okay=False, path_type=Path)


@click.command()
@click.argument("old")
@click.argument("new")
@reason_option
@click.option("--date", "day", help="The act's right date, if the year in the ECLI changes.")
@click.option("--duplicate", is_flag=True, help="NEW is the same act, and is published already.")
@repository_options()
def renumber(
    old: str, new: str, reason: str, day: str | None, duplicate: bool, data: Path, **flags: Any
) -> None:
    """Give a decision another ECLI. The old one leads to it for ever."""
    former, ecli = parse_ecli(old), parse_ecli(new)
    when = past_date(day) if day else None
    collection = open_collection(data, flags)
    corrections.renumber(collection, former, ecli, reason, day=when, duplicate=duplicate)
    click.echo(f"{former} is now {ecli}")


@click.command()
@click.argument("ecli")
@reason_option
@repository_options()
def withdraw(ecli: str, reason: str, data: Path, **flags: Any) -> None:
    """Take a decision down at once, and erase its files, its text and the names in it."""
    collection = open_collection(data, flags)
    withdrawn = corrections.withdraw(collection, parse_ecli(ecli), reason)
    click.echo(f"{withdrawn} is withdrawn")
    # Also when it was withdrawn before: that command may have been cut short here.
    if not corrections.erase_traces(collection):
        click.echo(
            "warning: another command is updating an index, and erases the last copies when it "
            "ends; until then that index answers nobody",
            err=True,
        )
    elif collection.search.has_leftovers():
        advice = "no search finds it, but its words stay in the index files until `ecli-ld reindex`"
        click.echo(f"warning: {advice}", err=True)


@click.command()
@click.argument("ecli", required=False)
@click.option("--backup", type=_FOLDER, help="Restore this backup into --data, a new folder.")
@reason_option
@repository_options()
def restore(ecli: str | None, backup: Path | None, reason: str, data: Path, **flags: Any) -> None:
    """Publish a withdrawn decision again; or, with --backup, restore a whole repository."""
    if ecli and not backup:
        restored = corrections.restore(open_collection(data, flags), parse_ecli(ecli), reason)
        click.echo(f"{restored} is restored; ingest it again to bring back its text and details")
    elif backup and not ecli:

        def index() -> None:
            with Collection(data, load_settings(data, flags).embedded()) as restored_here:
                restored_here.update_indexes()

        count = copy_repository(Records.open(backup), backup, data, index)
        if load_settings(data, flags).database:
            click.echo(
                "the records are in the folder; `ecli-ld move` puts them in an empty database",
                err=True,
            )
        click.echo(f"{count} decisions restored to {data}")
    else:
        raise click.UsageError("give either an ECLI or --backup")


@click.command()
@click.argument("target", type=_FOLDER)
@repository_options()
def backup(target: Path, data: Path, **flags: Any) -> None:
    """Copy the repository to a new folder. The server and an ingest may go on meanwhile."""
    count = copy_repository(open_collection(data, flags).records, data, target)
    click.echo(f"{count} decisions backed up to {target}")


@click.command()
@repository_options()
def move(data: Path, **flags: Any) -> None:
    """Move the folder's records into the empty PostgreSQL database that the settings name."""
    settings = load_settings(data, flags)
    if not settings.database:
        raise click.UsageError("give --database, or put the database setting in config.toml")
    source = Records.open(data)
    with Collection(data, settings, create=True) as target:
        count = move_records(source, target.records)
        target.update_indexes(rebuild=True)
    click.echo(f"{count} decisions moved; from now on every command needs the database setting")


@click.command()
@repository_options()
def check(data: Path, **flags: Any) -> None:
    """Check the records, their files and the indexes, and list files that hide text."""
    collection, faults = open_collection(data, flags), 0
    for fault in checking.check(
        collection, lambda doubt: click.echo(f"warning: {doubt}", err=True)
    ):
        click.echo(fault, err=True)
        faults += 1
    if faults:
        raise SystemExit(1)
    click.echo(f"clean: {collection.records.decisions.count()} decisions, and the indexes agree")


@click.command()
@repository_options()
def reindex(data: Path, **flags: Any) -> None:
    """Build the indexes anew from the records. The server may go on meanwhile."""
    collection = open_collection(data, flags)
    checking.reindex(collection)
    click.echo(f"{collection.records.decisions.count()} decisions indexed")


@click.command()
@click.argument("identifier", metavar="[ID]", required=False)
@repository_options()
def log(identifier: str | None, data: Path, **flags: Any) -> None:
    """Print the log of changes, of all or of one ECLI or ELI: when, what, how and why."""
    collection = open_collection(data, flags)
    key = identifier and identifier.removeprefix(collection.site.base)
    if key and "/" not in key.strip("/"):
        entry = collection.records.decisions.get(parse_ecli(key.strip("/")))
        key = str(entry.decision.ecli) if entry else key
    for change in collection.records.log.read(key):
        click.echo("\t".join(" ".join(field.split()) for field in change))
