"""`ecli-ld serve` and `ecli-ld demo`."""

import os
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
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
from ecli_ld.web import server


@click.command()
@repository_options(*SETTINGS)
def serve(data: Path, **flags: Any) -> None:
    """Serve the repository. What is ingested meanwhile shows without a restart."""
    _serve(data, flags, with_sample=False)


@click.command()
@repository_options(*SETTINGS, default=None)
def demo(data: Path | None, **flags: Any) -> None:
    """Load a sample of invented decisions and serve it. Without --data, nothing is kept."""
    folder, parent = data or Path(tempfile.mkdtemp(prefix="ecli-ld-demo-")), os.getpid()
    try:
        _serve(folder, flags, with_sample=True)
    finally:
        # The server's worker processes leave by this way too.
        if data is None and os.getpid() == parent:
            shutil.rmtree(folder, ignore_errors=True)


def _serve(data: Path, flags: dict[str, Any], *, with_sample: bool) -> None:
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
        # The indexes' libraries start threads, and the server's processes are forked from this one.
        with ProcessPoolExecutor(1, get_context("fork")) as apart:
            apart.submit(_get_ready, data, settings, with_sample).result()
        held = collection.records.decisions.count()
        public = "" if settings.base == address else f" as {settings.base}"
        line = f"Serving {held} decisions at {address}/{public} (Ctrl+C stops it)"
        server.serve(collection, listener, lambda: click.echo(line, err=True))


def _get_ready(data: Path, settings: Settings, with_sample: bool) -> None:
    with Collection(data, settings) as collection:
        if with_sample:
            counts = report(ingest(collection, [SAMPLE], IngestOptions()), verbose=False)
            click.echo(f"The sample (invented decisions): {counts}", err=True)
        # So that the register's laws answer. A shared store's register is its writers' affair.
        if not (settings.database and collection.records.database.fact("register")):
            collection.writer(collection.scheme())
        collection.update_indexes()
