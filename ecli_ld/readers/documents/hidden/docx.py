"""A DOCX file without the runs that Word would not show."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO
from urllib.parse import unquote

from lxml import etree

from ecli_ld.readers.documents.hidden.docx_formatting import Formatting, attribute, is_covering
from ecli_ld.readers.documents.hidden.findings import COMMENT, DELETED, Findings, in_place_of
from ecli_ld.readers.files.markup import Element, local_name

# By the root of a part, since its name is free.
_STORIES = {
    "document": "",
    "hdr": "a header",
    "ftr": "a footer",
    "footnotes": "the footnotes",
    "endnotes": "the endnotes",
}
_ATTRIBUTES = {
    **dict.fromkeys(("descr", "title", "alt", "tooltip"), "an alternative text"),
    **dict.fromkeys(("Target", "anchor", "href"), "a link's target"),
    "instr": "a field's code",
    "name": "a bookmark or a name",
    "author": "an author's name",
    "string": "a watermark",
}
_VALUES = {
    **dict.fromkeys(("default", "listEntry", "alias", "tag", "helpText"), "a form field"),
    **dict.fromkeys(("tblCaption", "tblDescription"), "an alternative text"),
    "docVar": "the properties",
}
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_LAYOUT = ("styles", "theme", "fonts", "Types")


def strip_docx(data: bytes, findings: Findings) -> bytes:
    archive = zipfile.ZipFile(BytesIO(data))
    parts = parts_of(archive)
    sheets = [r for n, r in parts.items() if local_name(r) == "styles" and "glossary" not in n]
    formatting = Formatting(sheets, parts.get("word/document.xml"))
    changed = {}
    for name, root in parts.items():
        kind = local_name(root)
        if kind in _LAYOUT:
            continue
        _note_attributes(root, findings)
        if kind in _STORIES:
            if _strip(root, _STORIES[kind], formatting, findings):
                changed[name] = root
        elif kind == "comments":
            for number, comment in enumerate(root, 1):
                findings.hide(COMMENT, f"comment {number}", _text(comment))
        else:
            where = "the properties" if name.startswith("docProps/") else "the file's data"
            findings.note(where, _text(root) or "\n".join(root.itertext()))
    return with_parts(archive, changed) if changed else data


def parts_of(archive: zipfile.ZipFile) -> dict[str, Element]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True, recover=True)
    return {
        name: root
        for name in archive.namelist()
        if name.endswith((".xml", ".rels"))
        and (content := archive.read(name)).strip()
        and (root := etree.fromstring(content, parser)) is not None
    }


def with_parts(archive: zipfile.ZipFile, changed: dict[str, Element]) -> bytes:
    result = BytesIO()
    with zipfile.ZipFile(result, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            if name in changed:
                content = etree.tostring(changed[name], encoding="UTF-8", xml_declaration=True)
            else:
                content = archive.read(name)
            copy.writestr(name, content)
    return result.getvalue()


def _strip(root: Element, story: str, formatting: Formatting, findings: Findings) -> bool:
    changed = False
    for number, paragraph in enumerate(list(root.iter("{*}p")), 1):
        where = story or f"paragraph {number}"
        taken: defaultdict[str, str] = defaultdict(str)
        code = ""
        for run in _runs(paragraph):
            code += "".join(c.text or "" for c in run if local_name(c).endswith("nstrText"))
            texts = [child for child in run if local_name(child) in ("t", "delText")]
            if texts and (what := _removal(run) or formatting.unseen(run, paragraph)):
                for text in texts:
                    taken[what] += text.text or ""
                    if (text.text or "").strip():
                        text.text, changed = in_place_of(what), True
                        text.set(XML_SPACE, "preserve")
            elif not story and any(
                map(is_covering, run.iter("{*}anchor", "{*}rect", "{*}roundrect"))
            ):
                findings.cover(where)
        for what, words in taken.items():
            findings.hide(what, where, words)
        findings.note(f"{where}, in a field's code", unquote(code))
    # The text that we extract has the body and the notes, but perhaps not every box in them.
    if story in ("a header", "a footer"):
        findings.note(story, _text(root))
    for box in root.iter("{*}txbxContent"):
        findings.note("a text box", _text(box))
    return changed


def _runs(paragraph: Element) -> Iterator[Element]:
    """Its own, without those of a text box in it."""
    return (r for r in paragraph.iter("{*}r") if next(r.iterancestors("{*}p")) is paragraph)


def _removal(run: Element) -> str | None:
    for outer in run.iterancestors("{*}del", "{*}moveFrom", "{*}tr"):
        if local_name(outer) != "tr" or outer.find("{*}trPr/{*}del") is not None:
            return DELETED
    return DELETED if run.find("{*}delText") is not None else None


def _text(element: Element) -> str:
    lines = ("".join(t.text or "" for t in p.iter("{*}t")) for p in element.iter("{*}p"))
    return "\n".join(lines)


def _note_attributes(root: Element, findings: Findings) -> None:
    for element in root.iter(etree.Element):
        for key, value in element.items():
            if len(value) > 9 and re.search(r"\d{3}", value):
                name = key.rpartition("}")[2]
                is_value = value == attribute(element, "val")
                if where := _VALUES.get(local_name(element)) if is_value else _ATTRIBUTES.get(name):
                    findings.note(where, unquote(value))
