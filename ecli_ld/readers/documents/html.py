"""The text that a reader sees in an HTML file."""

import re

from lxml import etree

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.hidden.findings import Findings
from ecli_ld.readers.documents.hidden.markup import strip_markup
from ecli_ld.readers.files.markup import Element, local_name, running_text
from ecli_ld.text.decoding import clean_text

_UNSEEN = re.compile("title|script|style|template|xml|iframe|object")
_BLOCK = re.compile(
    "p|div|br|hr|h[1-6]|li|[duo]l|d[dt]|tr|table|caption|pre|blockquote|center|address"
    "|section|article|header|footer|main|aside|nav"
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.I)


def html_text(source: str, findings: Findings) -> str:
    if (root := parse_html(source)) is None:
        return ""
    strip_markup(root, source, findings)
    return element_text(root)


def parse_html(source: str) -> Element | None:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True)
    # The parser drops what follows </html>, which a browser shows.
    source = re.sub(r"(?i)</(?:body|html)\s*>", "", clean_text(source))
    root = etree.fromstring(source.encode(), parser)
    if any(entry.level_name == "FATAL" for entry in parser.error_log):
        raise InputError("the HTML is nested too deeply to be read whole; save it again")
    return root


def element_text(root: Element) -> str:
    return running_text(root, _edges, lambda element: local_name(element) == "pre")


def _edges(element: Element) -> tuple[str, str] | None:
    name = local_name(element)
    # Hidden text may be what an anonymiser took out.
    if _UNSEEN.fullmatch(name) or _HIDDEN.search(element.get("style", "")):
        return None
    # Word keeps a tracked deletion in the page, and marks it with a class.
    if "hidden" in element.attrib or element.get("class") == "msoDel":
        return None
    if _BLOCK.fullmatch(name):
        return "\n", "\n"
    return (" ", " ") if name in ("td", "th") else ("", "")
