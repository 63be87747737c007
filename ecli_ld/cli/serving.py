"""`ecli-ld serve` and `ecli-ld demo`."""

import tempfile
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ecli_ld.cli.options import repository_options
from ecli_ld.cli.reporting import report
from ecli_ld.collection.data_folder import Collection
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.run import ingest
from ecli_ld.ingest.sample import SAMPLE, mark_as_sample
from ecli_ld.settings import SETTINGS, Settings, load_settings
from ecli_ld.system.stopping import cleanups, run_forked, temporary_folder
from ecli_ld.web import server


@click.command()
@repository_options(*SETTINGS)
def serve(data: Path, **flags: Any) -> None:
    """Serve the repository. What is ingested meanwhile shows without a restart."""
    with cleanups() as stack:
        _serve(stack, data, flags, with_sample=False)


@click.command()
@repository_options(*SETTINGS, default=None)
def demo(data: Path | None, **flags: Any) -> None:
    """Load a sample of invented decisions and serve it. Without --data, nothing is kept."""
    with cleanups() as stack:
        _serve(stack, data or temporary_folder(stack, "ecli-ld-demo-"), flags, with_sample=True)


def _serve(stack: ExitStack, data: Path, flags: dict[str, Any], *, with_sample: bool) -> None:
    settings = load_settings(data, flags)
    with server.listen(settings.host, settings.port) as listener:
        address = server.own_address(settings.host, listener)
        if settings.base_url is None and settings.host in ("0.0.0.0", "::"):
            click.echo(f"warning: IRIs will start with {address}; set --base-url", err=True)
        settings = replace(settings, base_url=settings.base_url or address)
        collection = Collection(data, settings, create=True)
        if with_sample:
            mark_as_sample(collection)
        collection.keep_graph()
        collection.records.database.close()
        scratch = temporary_folder(stack, "ecli-ld-")

        def get_ready() -> None:
            listener.close()  # or the port would be taken for as long as this child lives
            tempfile.tempdir = str(scratch)  # a child that is killed removes nothing itself
            _get_ready(data, settings, with_sample)

        # The indexes' libraries start threads, and the server's processes are forked from this one.
        run_forked(stack, get_ready)
        held = collection.records.decisions.count()
        public = "" if settings.base == address else f" as {settings.base}"
        line = f"Serving {held} decisions at {address}/{public} (Ctrl+C stops it)"
        server.serve(collection, listener, scratch, lambda: click.echo(line, err=True))


def _get_ready(data: Path, settings: Settings, with_sample: bool) -> None:
    with Collection(data, settings) as collection:
        if with_sample:
            counts = report(ingest(collection, SAMPLE, IngestOptions()), verbose=False)
            click.echo(f"The sample (invented decisions and an invented law): {counts}", err=True)
        # So that the register's laws answer. A shared store's register is its writers' affair.
        if not (settings.database and collection.records.database.fact("register")):
            collection.writer(collection.scheme())
        collection.update_indexes()
