"""From the paths that a user names to the records in them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ecli_ld.errors import InputError, Notice, Place, Problem
from ecli_ld.model.submission import Submission
from ecli_ld.readers.decision_table import ReadOptions, column_of, read_decisions
from ecli_ld.readers.table import open_table

Item = Submission | Problem | Notice

_TABLES = (".csv", ".tsv")


def read_inputs(paths: Iterable[Path], options: ReadOptions) -> Iterator[Item]:
    """Every record, refusal and warning in the files, and in the tables under the folders."""
    for path in paths:
        if not path.is_dir():
            yield from _read_file(path, options)
            continue
        tables = sorted(file for file in path.rglob("*") if file.suffix.lower() in _TABLES)
        if not tables:
            yield Problem(Place(str(path)), "the folder holds no CSV table")
        for table in tables:
            yield from _read_file(table, options)


def _read_file(path: Path, options: ReadOptions) -> Iterator[Item]:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise InputError("it is not a file" if path.exists() else "there is no such file")
        yield from read_decisions(open_table(path, str(path), column_of), path.parent, options)
    except InputError as error:
        yield Problem.of(place, error)
    except OSError as error:
        yield Problem(place, f"it cannot be read: {error.strerror}")
