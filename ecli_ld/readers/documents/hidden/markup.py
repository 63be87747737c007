"""Taking what a browser would not show out of HTML, and out of Akoma Ntoso."""

import html
import re
from collections import defaultdict
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.hidden.appearance import (
    BLACK,
    WHITE,
    Colour,
    illegible,
    is_cover,
    mixed,
)
from ecli_ld.readers.documents.hidden.css import Style, colour_in, points, styles
from ecli_ld.readers.documents.hidden.docx_formatting import is_covering
from ecli_ld.readers.documents.hidden.findings import (
    COMMENT,
    DELETED,
    HIDDEN,
    OUTSIDE,
    Findings,
    in_place_of,
)
from ecli_ld.readers.files.markup import Element, local_name

_ASIDES = {
    **dict.fromkeys(("title", "meta", "xml"), "the metadata"),
    **dict.fromkeys(("iframe", "object"), "an embedded object"),
}
_CODE = ("script", "style")
_ATTRIBUTES = {
    **dict.fromkeys(("alt", "title", "aria-label"), "an alternative text"),
    **dict.fromkeys(("content", "showAs"), "the metadata"),
    **dict.fromkeys(("value", "placeholder"), "a value"),
    "href": "a link's target",
    "name": "a name",
}
_UNSHOWN = ("del", "template", "dialog")
_PRESENTATION = frozenset(("class", "hidden", "bgcolor", "background", "color", "text", "size"))
_NEAR = 400  # points; Word moves text into the margin by much less
_OFFSETS = ("left", "top", "right")
_SHIFTS = ("margin-left", "margin-top", "text-indent")
_COLLAPSED = re.compile(
    r"rect\((?:\s*[01](?:px)?[\s,]*){4}\)|inset\((?:[5-9]\d|100)%\)|circle\(0\w*\)"
    r"|scale[xy]?\(0(?:\.0\d*)?[,)]"
)
_SIZES = re.compile(r"(?:x+-)?(?:small|large)|medium|initial")
# Templates and editors leave comments in English. A clerk's words are in Bulgarian, and
# more than a label such as ЕГН.
_BULGARIAN = re.compile(r"[А-Яа-я][а-я]{2}|[А-Я]{4}")
# What Word keeps for itself in conditional comments: settings, drawings and field codes.
_WORD_ONLY = re.compile(
    r"(?is)^\[if (?:supportFields|gte vml|gte msEquation).*|<(xml|style)\b.*</\1>"
)


class _Look(NamedTuple):
    gone: str | None = None  # why nothing inside can be seen
    aside: str | None = None
    visible: bool = True
    colour: Colour = BLACK
    alpha: float = 1
    opacity: float = 1
    background: Colour | None = WHITE
    size: float = 12

    @property
    def unseen(self) -> str | None:
        share = self.alpha * self.opacity
        if self.gone or not self.visible or share < 0.05:
            return self.gone or HIDDEN
        shown = mixed(self.colour, self.background, share) if self.background else self.colour
        return illegible(shown, self.background, self.size)


def strip_markup(root: Element, source: str, findings: Findings) -> None:
    """Empty the text under `root` that is not seen."""
    try:
        cascaded = styles(root)
    except RecursionError:
        raise InputError("its style sheet is nested too deeply to be read; save it again") from None
    looks: dict[Element | None, _Look] = {None: _Look()}
    # By what and line, so that a word in several spans is one word.
    taken: defaultdict[tuple[str, int | None], list[str]] = defaultdict(list)

    def seen(text: str | None, look: _Look, node: Element) -> str | None:
        if not text or text.isspace():
            return text
        if look.aside is not None:
            if look.aside:
                findings.note(f"line {node.sourceline}, in {look.aside}", text)
            return text
        if what := look.unseen:
            taken[what, node.sourceline].append(text)
            return in_place_of(what)
        return text

    for node in (*root.itersiblings(preceding=True), *root.iter(), *root.itersiblings()):
        outer = looks[node.getparent()]
        if local_name(node):
            look = looks[node] = _look(node, cascaded.get(node, {}), outer)
            text = node.text
            if (kept := seen(text, look, node)) is not text:
                node.text = kept
            if node in cascaded and _is_covering(node, cascaded[node], look):
                findings.cover(f"line {node.sourceline}")
            for name, value in node.items():
                if name in _ATTRIBUTES and len(value) > 9:
                    findings.note(f"line {node.sourceline}, in {_ATTRIBUTES[name]}", unquote(value))
        elif node.tag is etree.Comment:  # type: ignore[comparison-overlap]
            _comment(node.text or "", f"line {node.sourceline}", findings)
        tail = node.tail
        if (kept := seen(tail, outer, node)) is not tail:
            node.tail = kept
    for (what, line), pieces in taken.items():
        findings.hide(what, f"line {line}", "".join(pieces))
    findings.note("the markup", html.unescape(source), is_markup=True)


def _comment(source: str, where: str, findings: Findings) -> None:
    def words(markup: str) -> str:
        return html.unescape(re.sub(r"<[^<>]*>", " ", markup))

    if source.startswith("[if gte vml"):  # Word's own drawings, as in a DOCX file
        drawing = etree.HTML(re.sub(r"<(/?)\w+:", r"<\1", source))
        shapes = () if drawing is None else drawing.iter("rect", "roundrect")
        if any(is_covering(s) and not "".join(s.itertext()).strip() for s in shapes):
            findings.cover(where)
    if _BULGARIAN.search(words(_WORD_ONLY.sub("", source))):
        findings.hide(COMMENT, where, words(source))
    else:
        findings.note(f"{where}, in a comment", words(source))


def _is_covering(element: Element, style: Style, look: _Look) -> bool:
    if style.get("position") != "absolute" or style.get("z-index", "").startswith("-"):
        return False
    fill = colour_in(style.get("background", ""))
    if not fill or look.gone or not look.visible or fill[1] * look.opacity < 0.9:
        return False
    width, height = (points(style.get(side, ""), look.size) or 0 for side in ("width", "height"))
    return is_cover(fill[0], True, width, height) and not "".join(element.itertext()).strip()


def _look(element: Element, style: Style, look: _Look) -> _Look:
    name = local_name(element)
    if name in _CODE or name in _ASIDES:
        return look._replace(aside=_ASIDES.get(name, ""))
    if not style and name not in _UNSHOWN and _PRESENTATION.isdisjoint(element.keys()):
        return look
    gone = look.gone or _gone(element, style, look.size)
    if style.get("mso-hide") == "screen" and "".join(element.itertext()).strip(" .\n").isdecimal():
        return look._replace(aside="a table of contents")  # Word's page numbers
    background = look.background
    paint = style.get("background") or style.get("mso-highlight") or element.get("bgcolor", "")
    given = element.get("color") if name == "font" else name == "body" and element.get("text")
    colour, alpha = colour_in(style.get("color") or given or "") or (look.colour, look.alpha)
    if re.search(r"url\(|gradient\(", paint + style.get("background-image", "")):
        background = None
    elif paint == "currentcolor":
        background = colour
    elif (fill := colour_in(paint)) and fill[1]:
        background = mixed(fill[0], background or WHITE, fill[1])
    elif element.get("background"):
        background = None
    font_size = style.get("font-size", "")
    size = 12 if _SIZES.fullmatch(font_size) else points(font_size, look.size)
    if size is None:
        size = 12 if name == "font" and element.get("size") else look.size
    opacity = re.fullmatch(r"(\d*\.?\d+)(%?)", style.get("opacity", ""))
    share = min(1, float(opacity[1]) / (100 if opacity[2] else 1)) if opacity else 1
    visible = {"hidden": False, "collapse": False, "visible": True}.get(
        style.get("visibility", ""), look.visible
    )
    return _Look(gone, look.aside, visible, colour, alpha, look.opacity * share, background, size)


def _gone(element: Element, style: Style, size: float) -> str | None:
    def length(name: str) -> float:
        found = points(style[name], size) if name in style else None
        return _NEAR / 2 if found is None else found

    name, classes = local_name(element), element.get("class", "").lower().split()
    # Word keeps tracked deletions and comments in the page, and marks them so.
    if name == "del" or "msodel" in classes:
        return DELETED
    if style.get("mso-element") == "comment" or {"msocomtxt", "msocomanchor"} & set(classes):
        return COMMENT
    if (
        style.get("display") == "none"
        or style.get("mso-hide") == "all"
        or style.get("content-visibility") == "hidden"
        or "hidden" in element.attrib
        or name == "template"
        or (name == "dialog" and "open" not in element.attrib)
        or any(_COLLAPSED.search(style.get(key, "")) for key in ("clip", "clip-path", "transform"))
    ):
        return HIDDEN
    if style.get("overflow") in ("hidden", "clip"):
        for side in ("width", "height", "max-width", "max-height"):
            if length(side) <= (0 if style.get(side, "").endswith("%") else 1):
                return HIDDEN
    offsets = _OFFSETS if style.get("position", "static") != "static" else ()
    moved = re.search(r"translate[xy]?\(-\d{4}", style.get("transform", ""))
    far = "left" in offsets and length("left") > 10 * _NEAR
    return OUTSIDE if moved or far or any(length(n) < -_NEAR for n in offsets + _SHIFTS) else None
