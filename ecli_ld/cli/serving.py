"""`ecli-ld serve` and `ecli-ld demo`."""

import os
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ecli_ld.cli.options import repository_options
from ecli_ld.cli.reporting import report
from ecli_ld.holdings import Holdings
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.run import ingest
from ecli_ld.settings import SETTINGS, load_settings
from ecli_ld.web import server

SAMPLE = Path(__file__).parents[1] / "sample"


@click.command()
@repository_options(*SETTINGS)
def serve(data: Path, **flags: Any) -> None:
    """Serve the repository. What is ingested meanwhile shows without a restart."""
    _serve(data, flags, lambda _: None)


@click.command()
@repository_options(*SETTINGS, default=None)
def demo(data: Path | None, **flags: Any) -> None:
    """Load a sample of invented decisions and serve it. Without --data, nothing is kept."""

    def load(holdings: Holdings) -> None:
        sample = holdings.records.database.fact("sample")
        if holdings.records.decisions.count() and not sample:
            raise click.UsageError(
                f"{data} holds real decisions, and the sample's are invented; give another --data"
            )
        holdings.records.database.set_fact("sample", "yes")
        counts = report(ingest(holdings, [SAMPLE], IngestOptions()), verbose=False)
        click.echo(f"The sample (invented decisions): {counts}", err=True)

    folder, parent = data or Path(tempfile.mkdtemp(prefix="ecli-ld-demo-")), os.getpid()
    try:
        _serve(folder, flags, load)
    finally:
        # The server's worker processes leave by this way too.
        if data is None and os.getpid() == parent:
            shutil.rmtree(folder, ignore_errors=True)


def _serve(data: Path, flags: dict[str, Any], load: Callable[[Holdings], None]) -> None:
    settings = load_settings(data, flags)
    listener = server.listen(settings.host, settings.port)
    address = server.own_address(settings.host, listener)
    if settings.base_url is None and settings.host in ("0.0.0.0", "::"):
        click.echo(f"warning: IRIs will start with {address}; set --base-url", err=True)
    settings = replace(settings, base_url=settings.base_url or address)
    holdings = Holdings(data, settings, create=True)
    holdings.publisher(holdings.naming())  # enters the register, so that its laws answer
    load(holdings)
    held = holdings.records.decisions.count()
    public = "" if settings.base == address else f" as {settings.base}"
    line = f"Serving {held} decisions at {address}/{public} (Ctrl+C stops it)"
    server.serve(holdings, listener, lambda: click.echo(line, err=True))
