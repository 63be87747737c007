"""Writing the rows of an ingest to a table, with the reasons for those that were refused."""

import os
import pickle
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import click

from ecli_ld.errors import Place, Problem
from ecli_ld.ingest.events import Event
from ecli_ld.model.submission import Transcript
from ecli_ld.readers.tables.decision_table import COLUMNS, READ_FROM, REASON
from ecli_ld.readers.tables.table import TABLE_SUFFIXES
from ecli_ld.text.spreadsheet_csv import write_rows

_ALWAYS = ("court", "date", "case_number")


class Worksheet:
    """Rows wait in `scratch`, since whether one is refused is known only when the ingest ends."""

    def __init__(self, scratch: IO[bytes]) -> None:
        self._scratch = scratch
        self._count = 0
        self._reasons: dict[Place, str] = {}

    def watch(self, events: Iterable[Event]) -> Iterator[Event]:
        for event in events:
            if isinstance(event, Transcript):
                pickle.dump(event, self._scratch)
                self._count += 1
            elif isinstance(event, Problem):
                reason = f"{event.field}: {event.message}" if event.field else event.message
                self._reasons.setdefault(event.place, reason)
            yield event

    def write(self, path: Path, *, only_refused: bool) -> str:
        """Write the table, and say what it holds."""
        folder = path.resolve().parent
        used, count, outside = set(_ALWAYS), 0, False
        for row in self._rows(only_refused):
            used |= row.cells.keys() | row.files.keys()
            outside = outside or not all(f.is_relative_to(folder) for f in row.files.values())
            count += 1
        columns = [column for column in COLUMNS if column in used]

        def cells_of(row: Transcript) -> list[object]:
            cells = row.cells | {c: os.path.relpath(f, folder) for c, f in row.files.items()}
            reason = self._reasons.get(row.place, "")
            if row.unsplit:
                reason += f". The row was: {row.unsplit}"
            return [*map(cells.get, columns), row.place, reason]

        # Excel needs the byte-order mark to know UTF-8.
        with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
            write_rows(file, [[*columns, READ_FROM, REASON]])
            write_rows(file, map(cells_of, self._rows(only_refused)))
        advice = "; its files lie outside its folder, so ingest it with --allow-outside" * outside
        return f"{path}: {count} {'row' if count == 1 else 'rows'} written{advice}"

    def _rows(self, only_refused: bool) -> Iterator[Transcript]:
        self._scratch.seek(0)
        left = dict.fromkeys(self._reasons)
        for _ in range(self._count):
            row: Transcript = pickle.load(self._scratch)
            left.pop(row.place, None)
            if not only_refused or row.place in self._reasons:
                yield row
        # A file that could not be read at all has only its place and its reason.
        yield from (Transcript(place, {}) for place in left)


def check_output(path: Path, inputs: Iterable[Path]) -> None:
    """Refuse, before any work is done, a table that cannot be written or would replace an input."""
    if path.suffix.lower() in set(TABLE_SUFFIXES) - {".csv"}:
        raise click.UsageError(f"{path} would be written as CSV; name it {path.stem}.csv")
    if not path.resolve().parent.is_dir():
        raise click.UsageError(f"{path} cannot be written: there is no folder {path.parent}")
    if path.is_file() and any(path.resolve().is_relative_to(p.resolve()) for p in inputs):
        with path.open("rb") as file:
            header = file.readline(10_000)
        # Our own table may be replaced: that is how refused rows are mended, round by round.
        if header and READ_FROM.encode() not in header:
            raise click.UsageError(f"{path} is one of the inputs; write to another file")
