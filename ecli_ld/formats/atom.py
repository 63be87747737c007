"""Atom feeds (RFC 4287)."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from lxml import etree

NAMESPACE = "http://www.w3.org/2005/Atom"


class Item(NamedTuple):
    iri: str
    title: str
    updated: datetime


def feed(url: str, identity: str, title: str, author: str, items: Sequence[Item]) -> bytes:
    def add(parent: etree._Element, name: str, text: str | None, **values: str) -> etree._Element:
        element = etree.SubElement(parent, f"{{{NAMESPACE}}}{name}", values)
        element.text = text
        return element

    root = etree.Element(f"{{{NAMESPACE}}}feed", nsmap={None: NAMESPACE})
    updated = max((item.updated for item in items), default=datetime.fromtimestamp(0, UTC))
    add(root, "title", title)
    add(root, "link", None, rel="self", href=url, type="application/atom+xml")
    add(root, "updated", updated.isoformat())
    add(add(root, "author", None), "name", author)
    add(root, "id", identity)
    for item in items:
        entry = add(root, "entry", None)
        add(entry, "title", item.title)
        add(entry, "link", None, href=item.iri)
        add(entry, "id", item.iri)
        add(entry, "updated", item.updated.isoformat())
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
