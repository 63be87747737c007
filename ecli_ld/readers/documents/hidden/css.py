"""The style that a page's own sheets and attributes give each element, on a screen."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import cssselect
import tinycss2
from lxml import etree
from tinycss2.color4 import parse_color

from ecli_ld.readers.documents.hidden.appearance import Colour
from ecli_ld.readers.files.markup import Element

Style = dict[str, str]
_Declaration = tuple[str, str, bool]  # the property, its value, and whether it is !important

_RELEVANT = re.compile(
    r"--.*|display|(?:content-)?visibility|opacity|color|-webkit-text-fill-color|font(?:-size)?"
    r"|background(?:-color|-image)?|position|left|top|right|margin-(?:left|top)|text-indent"
    r"|clip(?:-path)?|overflow|(?:max-)?(?:width|height)|transform|mso-(?:hide|element|highlight)"
)
_SHORTHANDS = {"background-color": "background", "-webkit-text-fill-color": "color"}
_SCREEN = re.compile(r"(?:^|,)\s*(?:(?:only )?screen|all|not print)?\s*(?:,|$)", re.I)
_LENGTH = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))([a-z%]*)")
_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "rem": 12}
_POINTS |= {"vw": 10, "vh": 6}
_RELATIVE = {"em": 1, "ex": 0.5, "ch": 0.5, "%": 0.01}
_INLINE = (1, 0, 0, 0)


def styles(root: Element) -> dict[Element, Style]:
    found: defaultdict[Element, list[tuple[Any, str, str]]] = defaultdict(list)
    for sheet in root.iter("style"):
        if _SCREEN.search(sheet.get("media", "")):
            for selector, declarations in _rules(tinycss2.parse_stylesheet(sheet.text or "")):
                weight = (0, *selector.specificity())
                for element in _matching(root, selector):
                    found[element] += [((first, weight), n, v) for n, v, first in declarations]
    for element in root.iter(etree.Element):
        if inline := element.get("style"):
            found[element] += [((first, _INLINE), n, v) for n, v, first in _declarations(inline)]
    # The sort is stable, so of two with the same weight the later wins.
    cascaded = {
        element: {name: value for _, name, value in sorted(own, key=lambda d: d[0])}
        for element, own in found.items()
    }
    variables = {n: v for style in cascaded.values() for n, v in style.items() if n[:2] == "--"}

    def resolved(match: re.Match[str]) -> str:
        return variables.get(match[1], match[2] or "")

    for style in cascaded.values():
        for name, value in style.items():
            if "var(" in value:
                style[name] = re.sub(r"var\(\s*([\w-]+)\s*(?:,\s*([^()]*))?\)", resolved, value)
    return cascaded


@lru_cache(maxsize=1024)
def colour_in(value: str) -> tuple[Colour, float] | None:
    """The colour that a value names, and its opacity."""
    value = {"windowtext": "black", "window": "white"}.get(value, value)
    value = f"#{value}" if re.fullmatch(r"[0-9a-fA-F]{6}", value) else value
    for token in tinycss2.parse_component_value_list(value):
        try:
            colour = parse_color(token)
            if colour is not None and not isinstance(colour, str):
                levels = colour.to("srgb").coordinates
                red, green, blue = (round(255 * min(1, max(0, level or 0))) for level in levels)
                return (red, green, blue), colour.alpha
        except (NotImplementedError, ValueError):  # a colour space that it cannot convert
            continue
    return None


def points(value: str, font_size: float) -> float | None:
    if not (match := _LENGTH.fullmatch(value)):
        return None
    unit = _POINTS.get(match[2]) or _RELATIVE.get(match[2], 0) * font_size
    return float(match[1]) * unit if match[2] in _POINTS or match[2] in _RELATIVE else None


def _rules(nodes: list[Any]) -> Iterator[tuple[Any, tuple[_Declaration, ...]]]:
    for node in nodes:
        if node.type == "qualified-rule":
            if declarations := _declarations(tinycss2.serialize(node.content)):
                try:
                    selectors = cssselect.parse(tinycss2.serialize(node.prelude))
                except cssselect.SelectorError:
                    continue
                yield from ((s, declarations) for s in selectors if not s.pseudo_element)
        elif node.type == "at-rule" and node.content:
            is_screen = _SCREEN.search(tinycss2.serialize(node.prelude))
            keyword = node.lower_at_keyword
            if keyword in ("layer", "supports") or (keyword == "media" and is_screen):
                yield from _rules(tinycss2.parse_rule_list(node.content))


def _matching(root: Element, selector: Any) -> list[Element]:
    try:
        found: list[Element] = root.xpath(cssselect.HTMLTranslator().selector_to_xpath(selector))
    except (cssselect.SelectorError, etree.XPathError, ValueError):
        return []  # such as Word's v\:*, which a browser ignores too
    return found


@lru_cache(maxsize=4096)
def _declarations(source: str) -> tuple[_Declaration, ...]:
    found = []
    for node in tinycss2.parse_blocks_contents(source):
        if node.type == "declaration" and _RELEVANT.fullmatch(name := node.lower_name):
            tokens = [token for token in node.value if token.type != "comment"]
            value = tinycss2.serialize(tokens).strip().lower()
            if name == "font":
                size = re.search(r"(?<![\w./])(?:[\d.]+(?:[a-z]{2,3}|%)|0)(?![\w.])", value)
                name, value = "font-size", size[0] if size else "medium"
            found.append((_SHORTHANDS.get(name, name), value, node.important))
    return tuple(found)
