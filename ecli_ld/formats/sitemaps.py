"""Sitemaps and their indexes (sitemaps.org 0.9), plain or with ECLI-XML in each entry."""

from collections.abc import Iterable, Iterator

from lxml import etree

from ecli_ld.formats.ecli_xml import document_element
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.site import Site

NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"


def index(sitemaps: Iterable[tuple[str, str]]) -> bytes:
    """Of the URL of each sitemap, and when it last changed."""
    return b"".join(_document("sitemapindex", (_item("sitemap", *item) for item in sitemaps)))


def urlset(resources: Iterable[tuple[str, str]]) -> bytes:
    return b"".join(_document("urlset", (_item("url", *item) for item in resources)))


def ecli_urlset(site: Site, entries: Iterable[Entry]) -> Iterator[bytes]:
    """In pieces, so that any number of decisions can be written."""

    def item(entry: Entry) -> etree._Element:
        modified = entry.modified.isoformat() if entry.modified else None
        element = _item("url", site.decision(entry.decision.ecli).value, modified)
        element.append(document_element(site, entry))
        return element

    return _document("urlset", map(item, entries))


def _item(name: str, location: str, modified: str | None) -> etree._Element:
    # The elements take their namespace from the root that `_document` writes around them.
    element = etree.Element(name)
    etree.SubElement(element, "loc").text = location
    if modified:
        etree.SubElement(element, "lastmod").text = modified
    return element


def _document(root: str, items: Iterable[etree._Element]) -> Iterator[bytes]:
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="{NAMESPACE}">\n'.encode()
    for item in items:
        yield etree.tostring(item, encoding="UTF-8") + b"\n"
    yield f"</{root}>\n".encode()
