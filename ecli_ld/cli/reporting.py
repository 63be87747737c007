"""Showing an ingest as it goes: results on standard output, the rest on standard error."""

import sys
import time
from collections import Counter
from collections.abc import Iterable

import click

from ecli_ld.errors import Notice, Problem
from ecli_ld.ingest.events import Counts, Event, Outcome, Progress

_SAME_WARNING = 3  # times that one warning is shown before it is only counted


class _Meter:
    """One line that is rewritten on a terminal; in a log, a line every few seconds."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._last = 0.0

    def show(self, progress: Progress) -> None:
        line = {
            "reading": f"reading: {progress.done} rows",
            "storing": f"processed {progress.done} of {progress.total}",
            "indexing": "updating the indexes",
        }[progress.stage]
        if self._terminal:
            click.echo(f"\r{line}\x1b[K", err=True, nl=False)
        elif time.monotonic() - self._last > 5 or progress.done == progress.total:
            click.echo(line, err=True)
            self._last = time.monotonic()

    def clear(self) -> None:
        if self._terminal:
            click.echo("\r\x1b[K", err=True, nl=False)


def report(events: Iterable[Event], *, verbose: bool) -> Counts:
    """With `verbose`, each record's identifier and every warning is shown."""
    counts, meter = Counts(), _Meter()
    warnings = Counter[str]()
    try:
        for event in events:
            counts.count(event)
            if isinstance(event, Progress):
                meter.show(event)
                continue
            if isinstance(event, Notice):
                warnings[event.message] += 1
            if verbose and isinstance(event, Outcome):
                meter.clear()
                click.echo(f"{event.place}: {event.identifier} ({event.action})")
            elif isinstance(event, Problem) or (
                isinstance(event, Notice) and (verbose or warnings[event.message] <= _SAME_WARNING)
            ):
                meter.clear()
                click.echo(event, err=True)
    except BaseException:
        meter.clear()
        click.echo(f"Stopped after {counts}. Run the command again to finish.", err=True)
        raise
    meter.clear()
    for message, times in warnings.items():
        if times > _SAME_WARNING and not verbose:
            click.echo(f"warning, {times - _SAME_WARNING} more times: {message}", err=True)
    return counts
