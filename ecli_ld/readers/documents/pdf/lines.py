"""The lines of a PDF page, with the place and the size of their words."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any

from pypdfium2 import raw

from ecli_ld.readers.documents.garbling import reads_as_language
from ecli_ld.readers.documents.notes import raised

# PDFium marks a hyphen at the end of a line with a code of its own, and gives no break there.
_LINE = re.compile(r"[^\r\n\x02\ufffe]+[\x02\ufffe]?")
# Whatever may be a note's mark is looked at by itself.
_PIECE = re.compile(r"( *)([\d*†]|[ivx]+(?![A-Za-z])|[A-Za-z]+|[^\s\d*†A-Za-z]+)")
_SMALLER = 0.9


@dataclass(slots=True)
class Word:
    """A run of characters on one baseline. Places are in points, `y` from the page's foot."""

    text: str
    left: float
    right: float
    y: float
    size: float
    spaced: bool  # from the word before it
    is_raised: bool = False


@dataclass(slots=True, eq=False)
class Line:
    words: list[Word]
    y: float
    size: float
    left: float
    right: float
    is_level: bool = True  # it runs the way that most of its page does

    @property
    def text(self) -> str:
        return "".join(" " * word.spaced + word.text for word in self.words).strip()

    @property
    def marked(self) -> str:
        """With the signs of `notes` around what is raised."""
        pieces = (" " * w.spaced + (raised(w.text) if w.is_raised else w.text) for w in self.words)
        return "".join(pieces).strip()


def line_of(words: list[Word], is_level: bool = True) -> Line:
    main = _main(words)
    return Line(words, main.y, main.size, words[0].left, words[-1].right, is_level)


def from_top(page: Sequence[Line]) -> list[Line]:
    return sorted((line for line in page if line.is_level), key=lambda line: -line.y)


def pitch(pages: Sequence[Sequence[Line]]) -> float:
    """The usual distance from a line to the next in its paragraph."""
    steps = sorted(
        a.y - b.y for page in pages for a, b in pairwise(page) if 0.8 < (a.y - b.y) / a.size < 2.6
    )
    return steps[len(steps) // 3] if steps else 14


def is_smaller(size: float, than: float) -> bool:
    return size < than * 0.94


def lines_of(text_page: Any, characters: str) -> list[Line]:
    rows: list[tuple[int, list[Word]]] = []
    unmapped: list[Word] = []
    left, bottom, right, top = text_page.page.get_bbox()
    floors = (bottom, -right, -top, left)  # the lower edge, for text that runs each way
    found = (
        _words(text_page.raw, characters, m, floors, unmapped) for m in _LINE.finditer(characters)
    )
    for angle, words in chain.from_iterable(map(_rows, found)):
        if rows and rows[-1][0] == angle and _goes_on(rows[-1][1], words):
            words[0].spaced |= words[0].left - rows[-1][1][-1].right > _main(words).size / 4
            rows[-1][1].extend(words)
        else:
            rows.append((angle, words))
    # With no Unicode map PDFium gives the font's own codes, which in some fonts are the right ones.
    codes = "".join(" " * word.spaced + word.text for word in unmapped)
    if len(codes) > 20 and not reads_as_language(codes):
        for word in unmapped:
            word.text = "\ufffd" * len(word.text)
    usual = Counter(angle for angle, words in rows for _ in words).most_common(1)
    return [line_of(_joined(words), angle == usual[0][0]) for angle, words in rows]


def _words(
    page: Any, characters: str, line: re.Match[str], floors: Sequence[float], unmapped: list[Word]
) -> Iterator[tuple[int, Word]]:
    """Each with the angle at which it runs."""
    matrix = raw.FS_MATRIX()
    x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
    for piece in _PIECE.finditer(characters, *line.span()):
        start, end = piece.span(2)
        # A character beyond the basic plane comes in two halves.
        text = piece[2].encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
        raw.FPDFText_GetMatrix(page, start, matrix)
        raw.FPDFText_GetCharOrigin(page, start, x, y)
        raw.FPDFText_GetCharBox(page, end - 1, left, right, bottom, top)
        signed = raw.FPDFText_GetFontSize(page, start)
        angle = math.atan2(matrix.b * signed, matrix.a * signed)
        size = abs(signed) * math.hypot(matrix.c, matrix.d)
        if not (text and math.isfinite(angle + size + x.value + y.value + right.value)):
            continue
        quarter = round(angle / math.pi * 2) % 4  # a scan's lines slant a little
        cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[quarter]
        word = Word(
            re.sub("[\x02\ufffe]", "-", text),
            x.value * cos + y.value * sin,
            max(left.value * cos + bottom.value * sin, right.value * cos + top.value * sin),
            y.value * cos - x.value * sin - floors[quarter],
            size or 1,
            start > 0 and characters[start - 1] not in "\r\n" and characters[start - 1].isspace(),
        )
        if raw.FPDFText_HasUnicodeMapError(page, start) == 1:
            unmapped.append(word)
        yield round(math.degrees(angle) / 20) % 18, word


def _rows(words: Iterator[tuple[int, Word]]) -> list[tuple[int, list[Word]]]:
    """PDFium may give a whole page that lies on its side as one line."""
    rows: list[tuple[int, list[Word]]] = []
    for angle, word in words:
        last = rows[-1][1][-1] if rows else None
        if last and (
            angle != rows[-1][0] or abs(word.y - last.y) < 0.9 * max(word.size, last.size)
        ):
            rows[-1][1].append(word)
        else:
            rows.append((angle, [word]))
    return rows


def _main(words: list[Word]) -> Word:
    """A word in the size that most of the line has, or in its largest if it is short."""
    if len(words) < 6:
        return max(words, key=lambda word: (round(word.size), len(word.text)))
    sizes = sorted(word.size for word in words)
    usual = sizes[len(sizes) * 2 // 3]
    return max((word for word in words if word.size == usual), key=lambda word: len(word.text))


def _goes_on(row: list[Word], words: list[Word]) -> bool:
    """PDFium starts a new line before or after a raised figure."""
    last, first = row[-1], words[0]
    size = max(last.size, first.size)
    return 0.15 < abs(last.y - first.y) / size < 0.7 and -0.3 < (first.left - last.right) / size < 3


def _joined(pieces: list[Word]) -> list[Word]:
    """With the raised ones marked, and the digits of a number together."""
    main = _main(pieces)
    words: list[Word] = []
    beside = main  # the nearest that is not raised, since a scan's line may slant
    for piece in pieces:
        lift = (piece.y - beside.y) / beside.size
        is_small = piece.size < beside.size * _SMALLER
        piece.is_raised = lift < 0.8 and lift > (0.15 if is_small else 0.25)
        piece.is_raised &= is_small or bool(words and not piece.spaced)
        if not piece.is_raised and piece.size >= main.size * _SMALLER:
            beside = piece
        last = words[-1] if words else None
        if (
            last
            and not piece.spaced
            and last.is_raised == piece.is_raised
            and re.fullmatch(r"\d+|\*+", last.text + piece.text)
            and -piece.size < piece.left - last.right < piece.size
        ):
            last.text, last.right = last.text + piece.text, piece.right
        else:
            words.append(piece)
    return words
