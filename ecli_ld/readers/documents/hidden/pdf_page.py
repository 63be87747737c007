"""The characters of a PDF page that cannot be seen.

There are too many ways to hide text to list, so the test is the page's picture: a character is
hidden if the page looks the same without it. That takes several pictures, so a quick look at one
first picks the characters that are in doubt. On most pages there are none.
"""

import ctypes
import math
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, product
from typing import Any, NamedTuple

from pypdfium2 import raw

from ecli_ld.readers.documents.hidden.appearance import SMALLEST, alike, differ, is_dark
from ecli_ld.readers.documents.hidden.findings import BLENDED, HIDDEN, OUTSIDE, TINY, has_words
from ecli_ld.readers.documents.hidden.pdf_drawing import (
    Box,
    Drawing,
    Picture,
    Pictures,
    Text,
    address,
    switch,
)

COVERED = "text under a box or a picture"
MARKED = "text under a redaction that was not applied"

_SCALE = 2  # pixels to a point
_RULE = 2  # points; a thinner shape is an underline or a border
_CELL = 4  # points
_MOST_LAYERS = 6
_INK = 60  # levels between print and paper
_FAINT_INK = 30  # on a scan


class Stretch(NamedTuple):
    """Neighbouring characters that are hidden in the same way."""

    what: str
    start: int
    end: int


class Unseen(NamedTuple):
    stretches: list[Stretch]
    covers_scan: bool  # a box lies over a scan's print, which is still in the picture beneath
    pictures: Pictures


class _Character(NamedTuple):
    at: int
    box: Box
    text: Text


def unseen_on(page: Any, text_page: Any, characters: str) -> Unseen:
    """`characters` has one character for each of the text page's."""
    drawing = Drawing(page)
    doubts = _stretches(characters, dict.fromkeys(_in_doubt(drawing, text_page, characters), ""))
    doubtful = {at for _, start, end in doubts for at in range(start, end)}
    reasons = dict(_reasons(drawing, text_page, characters, doubtful)) if doubtful else {}
    return Unseen(_stretches(characters, reasons), _covers_scan(drawing), drawing.pictures)


def _stretches(characters: str, reasons: dict[int, str]) -> list[Stretch]:
    if not reasons:
        return []
    found = []
    printed = (match.start() for match in re.finditer(r"\S", characters))
    for is_hidden, group in groupby(printed, reasons.__contains__):
        places = list(group)
        start, end = places[0], places[-1] + 1
        if is_hidden and has_words(characters[start:end]):
            found.append(Stretch(reasons[places[len(places) // 2]], start, end))
    return found


def _in_doubt(drawing: Drawing, text_page: Any, characters: str) -> Iterator[int]:
    """All but dark characters of some size that show in the picture, with no shape near."""
    if not characters.strip():
        return
    if drawing.is_scan:
        yield from range(len(characters))
        return
    picture = drawing.picture(1, grey=True)
    pixels = _without_shapes(picture, drawing)
    stride, scale, page = picture.stride, picture.scale, picture.page
    pale = {
        key for key, text in drawing.texts.items() if not (text.colour and min(text.colour) < 128)
    }
    left, right, bottom, top = edges = [ctypes.c_double() for _ in range(4)]
    handle, width = text_page.raw, page.width

    def is_plain(at: int) -> bool:
        raw.FPDFText_GetCharBox(handle, at, *edges)
        x0, x1, y0, y1 = left.value - page.left, right.value - page.left, bottom.value, top.value
        if y1 - y0 < SMALLEST or x0 < 0 or x1 > width or y0 < page.bottom or y1 > page.top:
            return False
        row = int((page.top - (y0 + y1) / 2) * scale) * stride
        line = pixels[row + int(x0 * scale) : row + int(x1 * scale) + 1]
        if not line or max(line) - min(line) <= _INK:
            return False
        return not (pale and address(raw.FPDFText_GetTextObject(handle, at)) in pale)

    # One character alone is never a finding, so it is enough to start from every other one.
    printed = [at for at, character in enumerate(characters) if not character.isspace()]
    for n in range(0, len(printed), 2):
        if not is_plain(printed[n]):
            yield from (at for at in printed[max(0, n - 1) : n + 2] if not is_plain(at))


def _without_shapes(picture: Picture, drawing: Drawing) -> bytearray:
    """The pixels, blank wherever there is a shape, so that no character shows there."""
    pixels, page, scale = bytearray(picture.pixels), picture.page, picture.scale
    boxes = {s.box for s in drawing.shapes if min(s.box.width, s.box.height) > _RULE}
    for box in (*boxes, *drawing.redactions):
        left = max(0, int((box.left - page.left) * scale) - 1)
        right = min(picture.width, int((box.right - page.left) * scale) + 2)
        top = max(0, int((page.top - box.top) * scale))
        bottom = min(picture.height, int((page.top - box.bottom) * scale) + 1)
        blank = b"\xff" * (right - left)
        for start in range(top * picture.stride + left, bottom * picture.stride, picture.stride):
            pixels[start : start + len(blank)] = blank
    return pixels


def _reasons(
    drawing: Drawing, text_page: Any, characters: str, doubtful: set[int]
) -> Iterator[tuple[int, str]]:
    printed = [
        _Character(at, Box(*text_page.get_charbox(at)), text)
        for at, letter in enumerate(characters)
        if not letter.isspace()
        and (text := drawing.texts.get(address(raw.FPDFText_GetTextObject(text_page, at))))
    ]
    painted, unpainted = set(), []
    for character in (c for c in printed if c.at in doubtful):
        at, box, text = character
        if any(mark.holds_centre_of(box) for mark in drawing.redactions):
            yield at, MARKED
        elif not drawing.box.holds_centre_of(box):
            yield at, OUTSIDE
        elif text.colour is None:
            unpainted.append(character)
        elif max(box.width, box.height) < SMALLEST and _size(text_page, at) < SMALLEST:
            yield at, TINY
        else:
            painted.add(at)
    switch(drawing.texts.values(), on=False)
    bare = drawing.picture(_SCALE)
    scans = [s for s in drawing.shapes if s.is_picture] if drawing.is_scan else []
    for layer in _layers(printed, painted):
        texts = {id(character.text): character.text for character in layer}.values()
        switch(texts, on=True)
        picture = drawing.picture(_SCALE)
        switch(texts, on=False)
        for character in layer:
            at, box, text = character
            if _shows(picture, bare, _middle(text_page, at, box)):
                continue
            if any(s.order >= text.order and s.box.holds_centre_of(box) for s in scans):
                unpainted.append(character)  # some OCR programs put the text under the scan
            elif reason := _why_unseen(drawing, bare, character, characters[at]):
                yield at, reason
    switch(drawing.texts.values(), on=True)
    ink = _FAINT_INK if scans else _INK
    yield from _without_print(bare, text_page, sorted(c.at for c in unpainted), ink)


def _size(text_page: Any, at: int) -> float:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, at, matrix)
    return abs(float(raw.FPDFText_GetFontSize(text_page, at))) * math.hypot(matrix.c, matrix.d)


def _layers(characters: list[_Character], wanted: set[int]) -> list[list[_Character]]:
    """The wanted characters, in groups in which no text overlaps another. Otherwise a watermark,
    or initials typed over a covered name, would be taken for the name showing."""
    layers: list[tuple[set[tuple[int, int]], list[_Character]]] = []
    for _, group in groupby(characters, lambda character: id(character.text)):
        members = list(group)
        if wanted.isdisjoint(character.at for character in members):
            continue
        # A piece of text is drawn whole, so all of it takes room.
        cells = {cell for character in members for cell in _cells(character.box)}
        layer = next((layer for layer in layers if layer[0].isdisjoint(cells)), None)
        if layer is None and len(layers) < _MOST_LAYERS:
            layers.append((set(), []))
        taken, held = layer or layers[-1]
        taken |= cells
        held += [character for character in members if character.at in wanted]
    return [held for _, held in layers]


def _cells(box: Box) -> Iterable[tuple[int, int]]:
    left, bottom, right, top = (int(edge // _CELL) for edge in box.inset(0.2, 0.2))
    return product(range(left, right + 1)[:100], range(bottom, top + 1)[:100])


def _middle(text_page: Any, at: int, box: Box) -> Box:
    """Without the top and the foot, which stick out from under a box that was drawn by hand."""
    is_upright = abs(math.sin(raw.FPDFText_GetCharAngle(text_page, at))) < 0.7
    return box.inset(0.1, 0.35) if is_upright else box.inset(0.35, 0.1)


def _shows(picture: Picture, bare: Picture, box: Box) -> bool:
    pairs = zip(picture.rows(box), bare.rows(box), strict=True)
    return any(one != other and any(map(differ, one, other)) for one, other in pairs)


def _why_unseen(drawing: Drawing, bare: Picture, character: _Character, letter: str) -> str | None:
    _, box, text = character
    over = [s for s in drawing.shapes if s.order >= text.order and s.box.holds_centre_of(box)]
    pixel = b"".join(bare.rows(box.inset(0.5, 0.5)))
    blends = text.colour and len(pixel) > 2 and alike(text.colour, (pixel[0], pixel[1], pixel[2]))
    if blends:
        return COVERED if over else BLENDED
    if not _has_glyph(text, letter):
        # The picture says nothing, so only a shape of about a line's height counts.
        return COVERED if any(s.box.height < 3 * box.height for s in over) else None
    return COVERED if over else HIDDEN


def _has_glyph(text: Text, letter: str) -> bool:
    """A font that the file only names may be missing here, and the reader may well have it."""
    font = raw.FPDFTextObj_GetFont(text.handle)
    is_embedded = raw.FPDFFont_GetIsEmbedded(font) == 1
    return is_embedded or bool(raw.FPDFFont_GetGlyphPath(font, ord(letter), 12))


def _without_print(
    bare: Picture, text_page: Any, places: list[int], ink: int
) -> Iterator[tuple[int, str]]:
    """Unpainted text is a scan's OCR layer where there is print beneath it. OCR places words well
    and letters badly, so whole words are judged."""
    for _, group in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
        word = [at for _, at in group]
        boxes = (Box(*text_page.get_charbox(at, loose=True)).inset(0.1, 0.3) for at in word)
        levels = [bare.levels(box) for box in boxes]
        black = sum(is_dark((high, high, high)) for _, high in levels)
        blank = max(high for _, high in levels) - min(low for low, _ in levels) < ink
        if black > len(word) / 2:
            yield from ((at, COVERED) for at in word)
        elif blank:
            yield from ((at, HIDDEN) for at in word)


def _covers_scan(drawing: Drawing) -> bool:
    if not drawing.is_scan:
        return False
    first = next(shape.order for shape in drawing.shapes if shape.is_picture)
    area = drawing.box.width * drawing.box.height
    covers = [
        shape
        for shape in drawing.shapes
        if shape.order > first
        and min(shape.box.width, shape.box.height) > 2 * _RULE
        and shape.box.width * shape.box.height < area / 2
    ]
    if not covers:
        return False
    switch(drawing.texts.values(), on=False)
    shown = drawing.picture(1, grey=True)
    switch(covers, on=False)
    beneath = drawing.picture(1, grey=True, annotations=False)
    for box in (shape.box.inset(0.1, 0.25) for shape in covers):
        (low, high), (print_level, paper) = shown.levels(box), beneath.levels(box)
        if high - low < _FAINT_INK and paper - print_level > _INK:
            return True
    return False
