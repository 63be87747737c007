"""From the paths that a user names to the records in them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ecli_ld.errors import InputError, Place, Problem
from ecli_ld.model.submission import Submission
from ecli_ld.readers.decision_table import ReadOptions, column_of, read_decisions
from ecli_ld.readers.legislation.files import ActItem, read_legislation
from ecli_ld.readers.legislation.rows import field_of, is_legislation, read_act_table
from ecli_ld.readers.limits import read_limited
from ecli_ld.readers.table import open_table

Item = Submission | ActItem

_TABLES = (".csv", ".tsv")


def read_inputs(paths: Iterable[Path], options: ReadOptions) -> Iterator[Item]:
    """Every record, refusal and warning in the files, and in the tables under the folders."""
    for path in paths:
        if not path.is_dir():
            yield from _read_file(path, options)
            continue
        tables = sorted(file for file in path.rglob("*") if file.is_file())
        if not tables:
            yield Problem(Place(str(path)), "the folder is empty")
        for table in tables:
            yield from _read_file(table, options)


def _read_file(path: Path, options: ReadOptions) -> Iterator[Item]:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise InputError("it is not a file" if path.exists() else "there is no such file")
        if path.suffix.lower() not in _TABLES:
            acts = read_legislation(read_limited(path), str(path), path.parent)
            if acts is not None:
                yield from acts
                return
        table = open_table(path, str(path), lambda heading: column_of(heading) or field_of(heading))
        if is_legislation(table.header.cells):
            yield from read_act_table(table, path.parent)
        else:
            yield from read_decisions(table, path.parent, options)
    except InputError as error:
        yield Problem.of(place, error)
    except OSError as error:
        yield Problem(place, f"it cannot be read: {error.strerror}")
