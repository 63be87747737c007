"""What XML and HTML readers share: the declared encoding, safe parsing, and running text."""

import re
from collections.abc import Callable, Iterator

from lxml import etree

from ecli_ld.errors import InputError
from ecli_ld.text.decoding import Decoded, clean_text, decode

Element = etree._Element

_DECLARED = re.compile(rb"<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*[\"']?([\w-]{2,30})", re.I)


def decode_markup(data: bytes) -> Decoded:
    declared = _DECLARED.search(data[:8192])
    return decode(data, declared[1].decode() if declared else None)


def parse_xml(text: str) -> Element:
    """The root element. No entity is expanded and nothing is fetched."""
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, load_dtd=False
    )
    try:
        root = etree.fromstring(clean_text(text).lstrip().encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"the XML is not well formed: {error.msg}") from None
    for entity in root.iter(etree.Entity):
        raise InputError(
            f"line {entity.sourceline} uses the entity {entity.text}, and entities are never "
            "expanded; write the text out"
        )
    return root


def local_name(element: Element) -> str:
    """The tag without its namespace; empty for a comment or an instruction."""
    tag = element.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def running_text(
    root: Element,
    edges: Callable[[Element], tuple[str, str] | None],
    keeps_lines: Callable[[Element], bool] = lambda _: False,
) -> str:
    """The text under `root`. `edges` gives what goes before and after an element, or None to
    leave it out. A line break in the source is a space, except where `keeps_lines`."""

    def spaced(text: str | None, literal: bool) -> str:
        return (text or "") if literal else (text or "").replace("\n", " ")

    # Each level: the children to come, what closes the element, and whether lines are kept.
    pieces = [spaced(root.text, False)]
    stack: list[tuple[Iterator[Element], str, bool]] = [(iter(root), "", False)]
    while stack:
        children, closing, literal = stack[-1]
        child = next(children, None)
        if child is None:
            pieces.append(closing)
            stack.pop()
        elif local_name(child) and (around := edges(child)):
            inner = literal or keeps_lines(child)
            pieces += around[0], spaced(child.text, inner)
            stack.append((iter(child), around[1] + spaced(child.tail, literal), inner))
        else:
            pieces.append(spaced(child.tail, literal))
    return "".join(pieces)
