"""Where a Word 97–2003 file keeps its characters and their properties, as [MS-DOC] has it.

office-oxide gives neither the colours of such a file, nor its list numbers and notes' marks.
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

Properties = dict[int, bytes]  # operands, by the code of the property (sprm)

STYLE = 0x4600  # sprmPIstd

_PAGE = 512
_OPERAND_SIZES = (1, 1, 2, 4, 2, 2, None, 3)
_TABLE_DEFINITION = 0xD608  # the one operand whose length has two bytes
# Places in FibRgFcLcb97.
_STYLES, _CHARACTER_PAGES, _PARAGRAPH_PAGES, _PIECES, _ANCHORS, _DRAWINGS = 1, 12, 13, 33, 40, 50
# The properties that matter here, among those that a piece can name in short (Prm0).
_SHORT = {0x41: 0x0800, 0x4D: 0x2A0C, 0x5C: 0x083C, 0x62: 0x2A42}
_SHAPE, _SHAPE_OPTIONS = 0xF00A, 0xF00B


class Run(NamedTuple):
    position: int  # among the characters
    offset: int  # in the stream
    width: int  # bytes to a character
    text: str
    properties: Properties


class Shape(NamedTuple):
    position: int
    kind: int
    width: float
    height: float
    in_front: bool  # of the text, which does not flow around it
    options: dict[int, int]


class Structure:
    """Raises struct.error, IndexError or ValueError where the file is damaged."""

    def __init__(self, stream: bytes, table: bytes) -> None:
        self.stream, self.table = stream, table
        # The lengths of the body, footnotes, headers, macros, comments, endnotes and text boxes.
        self.stories: tuple[int, ...] = struct.unpack_from("<8I", stream, 76)
        self._characters = self._pages(_CHARACTER_PAGES)
        self._paragraphs = self._pages(_PARAGRAPH_PAGES)
        self._styles = list(self._read_styles())

    def runs(self) -> Iterator[Run]:
        """In reading order. A run ends where its properties or its paragraph do."""
        edges = sorted({*self._characters[0], *self._paragraphs[0]})
        for position, length, start, width, changes in self._pieces():
            end = min(start + length * width, len(self.stream))
            inner = edges[bisect_right(edges, start) : bisect_right(edges, end - 1)]
            for low, high in pairwise((start, *inner, end)):
                content = self.stream[low:high]
                if width == 1:
                    text = content.decode("cp1252", "replace")
                else:  # one character for each unit, so that offsets hold
                    units = struct.unpack_from(f"<{len(content) // 2}H", content)
                    text = "".join(map(chr, units))
                own = _at(self._characters, low) | changes
                yield Run(position + (low - start) // width, low, width, text, own)

    def paragraph(self, offset: int) -> Properties:
        """Those of the paragraph whose mark is at `offset`."""
        return _at(self._paragraphs, offset)

    def style(self, operand: bytes | None) -> Properties:
        found: Properties = {}
        met, index = set(), int.from_bytes(operand, "little") if operand else len(self._styles)
        while index < len(self._styles) and index not in met:
            met.add(index)
            index, own = self._styles[index]
            found = own | found
        return found

    def shapes(self) -> Iterator[Shape]:
        drawn = dict(self._drawings())
        for position, _, anchor in plex(self.part(_ANCHORS), 26):
            identity, left, top, right, bottom, flags = struct.unpack_from("<5iH", anchor)
            if identity in drawn:
                kind, options = drawn[identity]
                in_front = flags >> 5 & 15 == 3 and not flags & 0x4000
                yield Shape(
                    position, kind, (right - left) / 20, (bottom - top) / 20, in_front, options
                )

    def part(self, index: int, *, to_end: bool = False) -> bytes:
        start, length = struct.unpack_from("<II", self.stream, 154 + 8 * index)
        return self.table[start : None if to_end else start + length]

    def _pieces(self) -> Iterator[tuple[int, int, int, int, Properties]]:
        part, at, changes = self.part(_PIECES), 0, []
        while part[at] == 1:
            (size,) = struct.unpack_from("<H", part, at + 1)
            changes.append(_properties(part[at + 3 : at + 3 + size]))
            at += 3 + size
        for start, end, piece in plex(part[at + 5 :], 8):
            offset, change = struct.unpack_from("<IH", piece, 2)
            short = _SHORT.get(change >> 1 & 0x7F)
            own = changes[change >> 1] if change & 1 else {short: piece[7:]} if short else {}
            if offset & 0x40000000:
                yield start, end - start, (offset & 0x3FFFFFFF) // 2, 1, own
            else:
                yield start, end - start, offset, 2, own

    def _pages(self, index: int) -> tuple[list[int], list[Properties]]:
        """Where each stretch of the stream starts, and its properties."""
        found: dict[int, Properties] = {}
        for _, _, number in plex(self.part(index), 4):
            start = (int.from_bytes(number, "little") & 0x3FFFFF) * _PAGE
            page = self.stream[start : start + _PAGE]
            count = page[_PAGE - 1]
            edges = struct.unpack_from(f"<{count + 1}I", page)
            for n in range(count):
                at = 2 * page[4 * count + 4 + n * (1 if index == _CHARACTER_PAGES else 13)]
                if not at:
                    found[edges[n]] = {}
                elif index == _CHARACTER_PAGES:
                    found[edges[n]] = _properties(page[at + 1 : at + 1 + page[at]])
                else:
                    at, size = (
                        (at + 1, 2 * page[at] - 1) if page[at] else (at + 2, 2 * page[at + 1])
                    )
                    own = _properties(page[at + 2 : at + size])
                    found[edges[n]] = {STYLE: page[at : at + 2]} | own
            found.setdefault(edges[-1], {})
        starts = sorted(found)
        return starts, [found[start] for start in starts]

    def _read_styles(self) -> Iterator[tuple[int, Properties]]:
        """For each style, the one that it is based on and its own properties."""
        part = self.part(_STYLES)
        header, count, fixed = struct.unpack_from("<3H", part)
        at = 2 + header
        for _ in range(count):
            (size,) = struct.unpack_from("<H", part, at)
            style, at = part[at + 2 : at + 2 + size], at + 2 + size + size % 2
            if not style:
                yield count, {}
                continue
            kind, based_on = style[2] & 15, int.from_bytes(style[2:4], "little") >> 4
            inner = fixed + 4 + 2 * int.from_bytes(style[fixed : fixed + 2], "little")
            own: Properties = {}
            # A paragraph style has two lists, of which the first starts with its own number.
            for skipped in {1: (2, 0), 2: (0,)}.get(kind, ()):
                length = int.from_bytes(style[inner : inner + 2], "little")
                own |= _properties(style[inner + 2 + skipped : inner + 2 + length])
                inner += 2 + length + length % 2
            yield based_on, own

    def _drawings(self) -> Iterator[tuple[int, tuple[int, dict[int, int]]]]:
        part, at, shape = self.part(_DRAWINGS), 0, (0, 0)
        while at + 8 <= len(part):
            head, kind, size = struct.unpack_from("<HHI", part, at)
            if kind >> 8 != 0xF0:
                at += 1  # the byte before each drawing, which says whose it is
                continue
            at += 8
            if kind == _SHAPE:
                shape = (struct.unpack_from("<i", part, at)[0], head >> 4)
            elif kind == _SHAPE_OPTIONS:
                options = struct.iter_unpack("<HI", part[at : at + 6 * (head >> 4)])
                yield shape[0], (shape[1], {key & 0x3FFF: value for key, value in options})
            at += 0 if head & 15 == 15 else size  # a container's records follow its header


def _at(stretches: tuple[list[int], list[Properties]], offset: int) -> Properties:
    index = bisect_right(stretches[0], offset)
    return stretches[1][index - 1] if index else {}


def plex(part: bytes, size: int) -> Iterator[tuple[int, int, bytes]]:
    """A list of edges, followed by an item for each stretch between two."""
    count = max(0, len(part) - 4) // (4 + size)
    edges = struct.unpack_from(f"<{count + 1}I", part) if count else ()
    for n, (start, end) in enumerate(pairwise(edges)):
        at = 4 * count + 4 + n * size
        yield start, end, part[at : at + size]


def _properties(source: bytes) -> Properties:
    found, at = {}, 0
    while at + 2 < len(source):
        code, at = int.from_bytes(source[at : at + 2], "little"), at + 2
        size = _OPERAND_SIZES[code >> 13]
        if code == _TABLE_DEFINITION:
            size = int.from_bytes(source[at : at + 2], "little") + 1
        elif size is None:
            size, at = source[at], at + 1
        found[code], at = source[at : at + size], at + size
    return found
