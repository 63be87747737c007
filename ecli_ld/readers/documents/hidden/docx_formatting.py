"""How a DOCX run looks, once its styles and what lies behind it are taken into account."""

import re
from collections.abc import Iterable, Iterator

from ecli_ld.readers.documents.hidden.appearance import (
    BLACK,
    WHITE,
    Colour,
    illegible_in_word,
    is_cover,
    is_dark,
    mixed,
)
from ecli_ld.readers.documents.hidden.css import colour_in, points
from ecli_ld.readers.documents.hidden.findings import HIDDEN
from ecli_ld.readers.files.markup import Element, local_name

_OFF = ("0", "false", "off", "f")
_THEME = {"tx1": BLACK, "dk1": BLACK, "bg1": WHITE, "lt1": WHITE}
_EMU = 12_700  # to a point


class Formatting:
    def __init__(self, sheets: list[Element], document: Element | None) -> None:
        styles = [style for sheet in sheets for style in sheet.iterfind("{*}style")]
        self._styles = {attribute(style, "styleId"): style for style in styles}
        self._usual = {
            attribute(style, "type"): attribute(style, "styleId")
            for style in styles
            if attribute(style, "default") in ("1", "true", "on")
        }
        self._defaults = [d for s in sheets for d in s.iterfind("{*}docDefaults/{*}rPrDefault")]
        page = None if document is None else document.find("{*}background")
        self._page = _colour(attribute(page, "color")) or WHITE
        self._inherited: dict[tuple[str, ...], dict[str, Element]] = {}

    def unseen(self, run: Element, paragraph: Element) -> str | None:
        table = next(paragraph.iterancestors("{*}tbl"), None)
        names = (
            "" if table is None else attribute(table.find("{*}tblPr/{*}tblStyle"), "val"),
            attribute(paragraph.find("{*}pPr/{*}pStyle"), "val")
            or self._usual.get("paragraph", ""),
            attribute(run.find("{*}rPr/{*}rStyle"), "val"),
        )
        if names not in self._inherited:
            chain = [style for name in names for style in reversed(list(self._chain(name)))]
            self._inherited[names] = _properties([*self._defaults, *chain])
        found = self._inherited[names] | _properties([run])
        if "vanish" in found and attribute(found["vanish"], "val") not in _OFF:
            return HIDDEN
        fill = None if "textOutline" in found else found.get("textFill")
        if fill is not None and fill.find("{*}noFill") is not None:
            return HIDDEN
        colour = _colour(attribute(found.get("color"), "val"))
        marker = _colour(attribute(found.get("highlight"), "val")) or _shade(found.get("shd"))
        given = attribute(found.get("sz"), "val")
        size = int(given) / 2 if given.isdecimal() else points(given, 12) or 10
        if (scale := attribute(found.get("w"), "val").rstrip("%")).isdecimal():
            size *= min(1, int(scale) / 50)  # narrowed to half, letters are still letters
        paper = self._paper(paragraph, names[1], colour) if colour and not marker else None
        return illegible_in_word(colour, marker, paper, size)

    def _paper(self, paragraph: Element, style: str, ink: Colour) -> Colour | None:
        for holder in (paragraph, *self._chain(style)):
            if (shading := holder.find("{*}pPr/{*}shd")) is not None:
                if shade := _shade(shading):
                    return shade
                break
        for outer in paragraph.iterancestors("{*}tc", "{*}tbl", "{*}txbxContent"):
            if local_name(outer) == "txbxContent":
                return _box_fill(outer, self._page)
            if shade := _shade(outer.find("{*}tcPr/{*}shd")) or _shade(
                outer.find("{*}tblPr/{*}shd")
            ):
                return shade
            for table_style in self._chain(attribute(outer.find("{*}tblPr/{*}tblStyle"), "val")):
                if any(map(_shade, table_style.iter("{*}shd"))):
                    return None  # it depends on the cell's row and column
        # Pale text may stand on a picture or a band that was put behind it.
        behind = (attribute(a, "behindDoc") in ("1", "true") for a in paragraph.iter("{*}anchor"))
        return None if not is_dark(ink) and any(behind) else self._page

    def _chain(self, name: str) -> Iterator[Element]:
        """A style, and then those that it is based on."""
        met = {""}
        while name not in met and (style := self._styles.get(name)) is not None:
            met.add(name)
            yield style
            name = attribute(style.find("{*}basedOn"), "val")


def attribute(element: Element | None, name: str) -> str:
    """In whichever namespace: strict and transitional files have different ones."""
    items = () if element is None else element.items()
    return next((value for key, value in items if key.rpartition("}")[2] == name), "")


def is_covering(shape: Element) -> bool:
    """Whether a drawing, new or old (VML), is an empty opaque box in front of the text."""
    if any((text.text or "").strip() for text in shape.iter("{*}t")):
        return False
    if local_name(shape) != "anchor":
        return _is_old_cover(shape)
    outline = shape.find(".//{*}wsp/{*}spPr/{*}ln")
    form = attribute(shape.find(".//{*}wsp/{*}spPr/{*}prstGeom"), "prst")
    fill = _drawing_fill(shape.find(".//{*}wsp/{*}spPr/{*}solidFill"))
    width, height = (attribute(shape.find("{*}extent"), side) for side in ("cx", "cy"))
    return (
        attribute(shape, "behindDoc") not in ("1", "true")
        and shape.find("{*}wrapNone") is not None
        and form in ("rect", "roundRect", "ellipse", "flowChartProcess")
        and fill is not None
        and (width + height).isdecimal()
        and is_cover(
            fill,
            outline is not None
            and outline.find("{*}noFill") is None
            and _drawing_fill(outline.find("{*}solidFill")) != fill,
            int(width or 0) / _EMU,
            int(height or 0) / _EMU,
        )
    )


def _is_old_cover(shape: Element) -> bool:
    style = dict(re.findall(r"([\w-]+)\s*:\s*([^;]*)", shape.get("style", "")))
    fill = _colour(shape.get("fillcolor", "white"))
    width, height = (points(style.get(side, ""), 12) or 0 for side in ("width", "height"))
    outlined = shape.get("stroked") not in _OFF and _colour(shape.get("strokecolor", "")) != fill
    return (
        style.get("position") == "absolute"
        and not style.get("z-index", "").startswith("-")
        and attribute(shape.find("{*}wrap"), "type") in ("", "none")
        and shape.get("filled") not in _OFF
        and not attribute(shape.find("{*}fill"), "opacity")
        and fill is not None
        and is_cover(fill, outlined, width, height)
    )


def _box_fill(content: Element, page: Colour) -> Colour | None:
    for shape in content.iterancestors("{*}wsp", "{*}shape", "{*}rect"):
        if local_name(shape) != "wsp":
            return _colour(shape.get("fillcolor", "")) if shape.get("filled") not in _OFF else None
        return _drawing_fill(shape.find("{*}spPr/{*}solidFill"))
    return page


def _drawing_fill(fill: Element | None) -> Colour | None:
    if fill is None or not len(fill):
        return None
    # A tint or transparency is written as a child of the colour.
    if any(attribute(change, "val") != "100000" for change in fill[0]):
        return None
    value = attribute(fill[0], "lastClr") or attribute(fill[0], "val")
    return _THEME.get(value) or _colour(value)


def _properties(holders: Iterable[Element]) -> dict[str, Element]:
    return {local_name(p): p for holder in holders for p in holder.iterfind("{*}rPr/*")}


def _colour(value: str) -> Colour | None:
    found = colour_in({"darkYellow": "olive"}.get(value, value)) if value else None
    return found[0] if found else None


def _shade(shading: Element | None) -> Colour | None:
    pattern = attribute(shading, "val")
    if shading is None or pattern == "nil":
        return None
    fill = _colour(attribute(shading, "fill"))
    if match := re.fullmatch(r"solid|pct(\d\d?)", pattern):
        ink = _colour(attribute(shading, "color")) or BLACK
        return mixed(ink, fill or WHITE, int(match[1] or 100) / 100)
    return fill
