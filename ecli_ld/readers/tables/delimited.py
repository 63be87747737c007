"""Rows of a CSV or TSV file, streamed, whatever its encoding and separator."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ecli_ld.errors import InputError
from ecli_ld.readers.files.limits import CELL_LENGTH, LINE_LENGTH
from ecli_ld.text.decoding import detect_encoding

HEADER_WITHIN = 50  # rows of title that may stand above the header


class Row(NamedTuple):
    """A table's row, numbered as a spreadsheet shows it. `fault` says why it is not split."""

    number: int
    cells: Sequence[str]
    fault: InputError | None = None
    absent: frozenset[int] = frozenset()  # positions of which the row says nothing, as JSON can
    covered: frozenset[int] = frozenset()  # positions where it shows no cell of its own
    hidden: frozenset[int] = frozenset()  # positions in columns that the sheet does not show


def text_lines(path: Path) -> Iterator[str]:
    encoding = detect_encoding(partial(_chunks, path))
    with path.open(encoding=encoding, newline="") as file:
        for number, line in enumerate(iter(partial(file.readline, LINE_LENGTH), ""), 1):
            if len(line) == LINE_LENGTH:
                raise InputError(
                    f"line {number} is over the limit of {LINE_LENGTH:,} characters, and the rest "
                    "of the table was not read; put a long text in a file of its own"
                )
            # A byte-order mark is left where files were joined, and DOS ends a file with Ctrl-Z.
            if line := line.lstrip("\ufeff\x1a"):
                yield line


def read_delimited(path: Path, known: Callable[[str], object]) -> Iterator[Row]:
    """Every row. The separator is the one that gives the most `known` column names."""
    csv.field_size_limit(max(csv.field_size_limit(), CELL_LENGTH))
    lines = text_lines(path)
    head = list(islice(lines, HEADER_WITHIN))
    # Excel takes a first line of "sep=;" for an instruction, and does not show it as a row.
    if head and (stated := re.fullmatch(r'"?sep=([^"\r\n])"?\s*', head[0])):
        yield from _rows(chain(head[1:], lines), stated[1])
    else:
        yield from _rows(chain(head, lines), max(",;\t|", key=partial(_fit, head, known)))


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(partial(file.read, 1 << 20), b"")


def _fit(head: list[str], known: Callable[[str], object], separator: str) -> int:
    starts = (line[:10_000].split(separator) for line in head)
    return max((sum(bool(known(cell)) for cell in cells) for cells in starts), default=0)


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    source = iter(lines)
    again: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(source, ""):
            taken.append(line)
            yield line

    number = 0
    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=separator, strict=True, skipinitialspace=True
            ):
                number += 1
                taken.clear()
                yield Row(number, cells)
            return
        except csv.Error as error:
            # A quotation mark left open swallows the lines after it. Only its own is at fault.
            number += 1
            first, *swallowed = taken
            again.extendleft(reversed(swallowed))
            taken.clear()
            yield _mended(number, first, separator) or Row(number, [first], _fault(error))


def _mended(number: int, line: str, separator: str) -> Row | None:
    """The row, if all that is wrong with it is spaces after a closing quotation mark."""
    tight = re.sub(rf'("(?:[^"]|"")*+") +(?={re.escape(separator)}|\r?$)', r"\1", line)
    try:
        rows = csv.reader([tight], delimiter=separator, strict=True, skipinitialspace=True)
        return Row(number, next(rows))
    except csv.Error:
        return None


def _fault(error: csv.Error) -> InputError:
    if "field limit" in str(error):
        return InputError(
            f"a cell is over the limit of {CELL_LENGTH:,} characters, or a quotation mark is never "
            "closed; put a long text in a file of its own"
        )
    return InputError(
        'a cell opens with a quotation mark that is not closed at its end; inside a cell, write ""'
    )
