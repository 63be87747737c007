"""The text that a reader sees in an HTML file."""

import re

from lxml import etree

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.hidden.findings import Findings
from ecli_ld.readers.documents.hidden.markup import strip_markup
from ecli_ld.readers.documents.lists import numeral
from ecli_ld.readers.documents.notes import SIGNS, note, raised
from ecli_ld.readers.files.markup import Element, local_name, running_text
from ecli_ld.text.decoding import clean_text

_UNSEEN = re.compile("title|script|style|template|xml|iframe|object")
_BLOCK = re.compile(
    "p|div|br|hr|h[1-6]|li|[duo]l|d[dt]|tr|table|caption|pre|blockquote|center|address"
    "|section|article|header|footer|main|aside|nav"
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.I)
_RAISED = re.compile(r"vertical-align\s*:\s*super|mso-text-raise\s*:\s*[2-9]", re.I)
# How Word, LibreOffice and others name a note.
_NOTE_NAME = re.compile(r"(?i)_?(?:ftn|edn|fn|(?:sd)?(?:foot|end)note)[-_:]?\d")
_LIST_STYLE = re.compile(r"list-style(?:-type)?\s*:\s*([\w-]+)")
_FORMS = {
    **dict.fromkeys(("a", "lower-alpha", "lower-latin"), "lowerLetter"),
    **dict.fromkeys(("A", "upper-alpha", "upper-latin"), "upperLetter"),
    **dict.fromkeys(("i", "lower-roman"), "lowerRoman"),
    **dict.fromkeys(("I", "upper-roman"), "upperRoman"),
    "none": "none",
}
_ITEM = "\ufdef"


def html_text(source: str, findings: Findings) -> str:
    if (root := parse_html(source)) is None:
        return ""
    strip_markup(root, source, findings)
    # LibreOffice saves the foot of the pages once, with the number of one of them.
    for foot in root.findall(".//div[@title='footer']"):
        if foot.find(".//sdfield[@type='PAGE']") is not None:
            findings.note("a footer", element_text(foot))
            foot.clear(keep_tail=True)
    for listing in root.iter("ol"):
        _number_items(listing)
    for element in root.iter(etree.Element):
        if element.tag == "sup" or _RAISED.search(element.get("style", "")):
            _raise(element)
    _move_notes(root)
    # A number shares the line of the paragraph that it numbers.
    return re.sub(rf"{_ITEM}\s*", " ", element_text(root))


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


def _number_items(listing: Element) -> None:
    items = [item for item in listing.iter("li") if _list_of(item) is listing and _edges(item)]
    step = -1 if "reversed" in listing.attrib else 1
    number = _integer(listing.get("start"), len(items) if step < 0 else 1)
    for item in items:
        number = _integer(item.get("value"), number)
        style = _LIST_STYLE.search(f"{item.get('style')};{listing.get('style')}")
        form = style[1] if style else item.get("type") or listing.get("type", "")
        label = numeral(number, _FORMS.get(form, "decimal"))
        # An item that only holds a deeper list has no words to number.
        inner = "".join(element_text(one) for one in item.iterchildren("ol", "ul"))
        if label and element_text(item).split() != inner.split():
            item.text = f"{label}.{_ITEM}{item.text or ''}"
        number += step


def _list_of(item: Element) -> Element | None:
    return next(item.iterancestors("ol", "ul"), None)


def _integer(value: str | None, otherwise: int) -> int:
    return int(value) if value and re.fullmatch(r"-?[0-9]{1,9}", value) else otherwise


def _raise(element: Element) -> None:
    for inner in element.iter(etree.Element):
        inner.text = inner.text and raised(inner.text.strip(SIGNS))
        if inner is not element:
            inner.tail = inner.tail and raised(inner.tail.strip(SIGNS))


def _move_notes(root: Element) -> None:
    links = [a for a in root.iter("a") if _NOTE_NAME.match(a.get("href", "").partition("#")[2])]
    named = {e.get(key): e for e in root.iter(etree.Element) for key in ("id", "name")}
    for link in links:
        target = named.pop(link.get("href", "").partition("#")[2], None)
        label = element_text(link).strip(f"[]() \xa0\n{SIGNS}")
        if target is None or not 0 < len(label) < 8 or (holder := _note_at(target)) is None:
            continue
        if holder in link.iterancestors() or root not in link.iterancestors():
            continue  # the link back from a note
        words = element_text(holder).replace(_ITEM, " ").replace("↩", "").strip()
        opening = rf"^[\[({SIGNS}]*{re.escape(label)}(?!\d)[\]).{SIGNS}]*"
        if holder is not target and not re.match(opening, words):
            continue
        link[:], link.text = [], note(re.sub(opening, "", words), label)
        holder.clear(keep_tail=True)


def _note_at(target: Element) -> Element | None:
    blocks = [e for e in (target, *target.iterancestors()) if e.tag in ("p", "li", "div", "aside")]
    whole = (block for block in blocks[:2] if _NOTE_NAME.match(block.get("id", "")))
    return next(whole, blocks[0] if blocks else None)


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
