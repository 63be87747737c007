"""What a survey finds in one sheet. Rows and columns count from 0."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from lxml import etree

from ecli_ld.readers.files.markup import Element
from ecli_ld.readers.tables.cells import ERROR

_WIDEST = 16_384  # columns
# The codes of xls and xlsb: [MS-XLS] 2.5.10, BErr.
_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


class Block(NamedTuple):
    """A rectangle of cells, with its last row and column."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def area(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)


@dataclass(slots=True)
class Survey:
    filled: int = 0  # the cells that the file spells out, and that are not empty
    extent: Block | None = None  # around them
    texts: list[tuple[Block, str]] = field(default_factory=list)  # these overrule the library
    merged: list[Block] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)

    def note(self, block: Block, text: str | None = None) -> None:
        """Count a cell that is not empty, or a block that repeats one."""
        self.filled += 1
        top, left, bottom, right = self.extent = self.extent or block
        if block.bottom > bottom or block.right > right or block.left < left or block.top < top:
            self.extent = Block(
                *map(min, (top, left), block[:2]), *map(max, (bottom, right), block[2:])
            )
        if text is not None:
            self.texts.append((block, text))

    def hide(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, _WIDEST)))


def error_of(code: int) -> str:
    return _ERRORS.get(code, ERROR)


def zoned(value: str) -> str | None:
    """A date cell's text if it has a zone. The library reads any other rightly."""
    return None if re.fullmatch(r"(?:\d{4}-\d\d-\d\d)?T?[\d:.]*", value) else value


def elements(file: IO[bytes], *names: str) -> Iterator[Element]:
    """Each element with one of these local names, as it ends. It is then dropped from memory."""
    tags = [f"{{*}}{name}" for name in names]
    for _, element in etree.iterparse(file, tag=tags, resolve_entities=False, huge_tree=True):
        yield element
        element.clear()
        while element.getprevious() is not None and (parent := element.getparent()) is not None:
            del parent[0]
