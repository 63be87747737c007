"""CSV that is safe to open in a spreadsheet, and that reads back as it was written."""

import csv
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

# A spreadsheet runs a cell that starts like a formula, and shows it as text after an apostrophe.
# A Bulgarian Excel splits at semicolons and then heeds no quotation marks in mid-line, so a cell
# can also start after a semicolon or a line break inside a value.
# A value that already has such apostrophes gets one more, so that taking one off restores it.
_FORMULA = r"""'*+[ "]*+[=+\-@＝＋－＠]"""
_STARTS = rf"(?:\A|(?<=[;\t\r\n]))(?={_FORMULA})|\A(?='*+[\t\r\n])"
_UNGUARDED = re.compile(_STARTS)
_GUARDED = re.compile(rf"(?:{_STARTS})'")


def write_rows(file: TextIO, rows: Iterable[Sequence[object]]) -> None:
    """Write to a file opened with `newline=""`. None is an empty cell."""
    csv.writer(file).writerows([_guarded(cell) for cell in row] for row in rows)


def unguarded(cell: str) -> str:
    """The value that `write_rows` was given for a cell."""
    return _GUARDED.sub("", cell) if "'" in cell else cell


def _guarded(cell: object) -> str:
    return "" if cell is None else _UNGUARDED.sub("'", str(cell))
