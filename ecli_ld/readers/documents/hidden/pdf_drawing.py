"""What a PDF page draws, in order, and pictures of the page with only some of that drawn."""

import ctypes
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from ecli_ld.readers.documents.hidden.appearance import Colour

_MOST_PIXELS = 8_000_000
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_NO_COVER = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
_LAST = 2**31  # annotations are drawn over everything


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def holds_centre_of(self, other: "Box") -> bool:
        x, y = (other.left + other.right) / 2, (other.bottom + other.top) / 2
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def inset(self, across: float, up: float) -> "Box":
        """Without these shares of its width and height on each side."""
        x, y = self.width * across, self.height * up
        return Box(self.left + x, self.bottom + y, self.right - x, self.top - y)


class Text(NamedTuple):
    handle: Any
    order: int
    colour: Colour | None  # None if it is not painted


class Shape(NamedTuple):
    handle: Any  # None for an annotation
    order: int
    box: Box
    is_picture: bool = False


class Pictures(NamedTuple):
    share: float  # of the page
    have_ocr: bool  # there is text that is not painted, or that lies under a scan


@dataclass(frozen=True, slots=True)
class Picture:
    pixels: bytes
    width: int
    height: int
    stride: int
    depth: int
    scale: float
    page: Box

    def rows(self, box: Box) -> list[bytes]:
        scale, page, depth = self.scale, self.page, self.depth
        left = max(0, int((box.left - page.left) * scale)) * depth
        right = min(self.width, max(0, int((box.right - page.left) * scale) + 1)) * depth
        top = max(0, int((page.top - box.top) * scale))
        bottom = min(self.height, int((page.top - box.bottom) * scale) + 1)
        starts = range(top * self.stride, bottom * self.stride, self.stride)
        return [self.pixels[start + left : start + right] for start in starts]

    def levels(self, box: Box) -> tuple[int, int]:
        """The darkest and the lightest level of green, which is most of what the eye sees."""
        green = b"".join(self.rows(box))[self.depth // 2 :: self.depth]
        return (min(green), max(green)) if green else (255, 255)


class Drawing:
    """It changes the page in memory, so take the page's text first."""

    def __init__(self, page: Any) -> None:
        page.set_rotation(0)
        self._page = page
        self.box = Box(*page.get_bbox())
        self.texts: dict[int, Text] = {}  # by address
        self.shapes: list[Shape] = []
        self.redactions: list[Box] = []
        self._read(page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, None)
        for index in range(raw.FPDFPage_GetAnnotCount(page)):
            annotation = raw.FPDFPage_GetAnnot(page, index)
            self._read_annotation(annotation)
            raw.FPDFPage_CloseAnnot(annotation)

    @property
    def pictures(self) -> Pictures:
        pictures = [shape for shape in self.shapes if shape.is_picture]
        area = sum(shape.box.width * shape.box.height for shape in pictures)
        largest = max(pictures, key=lambda shape: shape.box.width * shape.box.height, default=None)
        under = largest.order if largest and self.is_scan else -1
        has_ocr = any(text.colour is None or text.order <= under for text in self.texts.values())
        return Pictures(area / max(1, self.box.width * self.box.height), has_ocr)

    @property
    def is_scan(self) -> bool:
        area = sum(s.box.width * s.box.height for s in self.shapes if s.is_picture)
        return area > self.box.width * self.box.height / 2

    def picture(self, scale: float, *, grey: bool = False, annotations: bool = True) -> Picture:
        width, height = self._page.get_size()
        scale = min(scale, math.sqrt(_MOST_PIXELS / max(1, width * height)))
        bitmap = self._page.render(
            scale, grayscale=grey, draw_annots=annotations, rev_byteorder=not grey
        )
        size = (bitmap.width, bitmap.height, bitmap.stride, bitmap.n_channels)
        picture = Picture(bytes(bitmap.buffer), *size, scale, self.box)
        bitmap.close()
        return picture

    def _read(self, holder: Any, count: Any, get: Any, outer: Any) -> None:
        red, green, blue, alpha = paint = [ctypes.c_uint() for _ in range(4)]
        for index in range(count(holder)):
            handle = get(holder, index)
            kind, order = raw.FPDFPageObj_GetType(handle), len(self.shapes)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                mode = raw.FPDFTextObj_GetTextRenderMode(handle)
                raw.FPDFPageObj_GetFillColor(handle, *paint)
                if mode == raw.FPDF_TEXTRENDERMODE_STROKE:
                    raw.FPDFPageObj_GetStrokeColor(handle, *paint)
                is_painted = alpha.value and mode not in _UNPAINTED
                colour = (red.value, green.value, blue.value) if is_painted else None
                self.texts[address(handle)] = Text(handle, order, colour)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                own = raw.FS_MATRIX()
                raw.FPDFPageObj_GetMatrix(handle, own)
                matrix = pypdfium2.PdfMatrix.from_raw(own)
                matrix = matrix.multiply(outer) if outer else matrix
                self._read(handle, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, matrix)
            else:
                edges = [ctypes.c_float() for _ in range(4)]
                raw.FPDFPageObj_GetBounds(handle, *edges)
                box = Box(*(edge.value for edge in edges))
                box = Box(*outer.on_rect(*box)) if outer else box
                self.shapes.append(Shape(handle, order, box, kind == raw.FPDF_PAGEOBJ_IMAGE))

    def _read_annotation(self, annotation: Any) -> None:
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if kind == raw.FPDF_ANNOT_REDACT:
            self.redactions += list(_marked(annotation)) or [_rectangle(annotation)]
        elif kind == raw.FPDF_ANNOT_TEXT or (
            kind == raw.FPDF_ANNOT_WIDGET
            and raw.FPDFAnnot_GetValueType(annotation, b"V") == raw.FPDF_OBJECT_DICTIONARY
        ):
            # A note's icon, or a signature's stamp, falls on the text by chance.
            raw.FPDFAnnot_SetFlags(annotation, raw.FPDF_ANNOT_FLAG_HIDDEN)
        elif kind not in _NO_COVER:
            self.shapes.append(Shape(None, _LAST, _rectangle(annotation)))


def address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def switch(drawn: Iterable[Text | Shape], *, on: bool) -> None:
    for item in drawn:
        if item.handle:
            raw.FPDFPageObj_SetIsActive(item.handle, on)


def _rectangle(annotation: Any) -> Box:
    edges = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, edges)
    return _around([edges.left, edges.right], [edges.bottom, edges.top])


def _marked(annotation: Any) -> Iterator[Box]:
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
        if raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad):
            yield _around(
                [quad.x1, quad.x2, quad.x3, quad.x4], [quad.y1, quad.y2, quad.y3, quad.y4]
            )


def _around(xs: list[float], ys: list[float]) -> Box:
    return Box(min(xs), min(ys), max(xs), max(ys))
