"""A DOCX file with its list numbers, notes and raised figures written out in its text."""

import zipfile
from collections.abc import Iterator
from io import BytesIO

from lxml import etree

from ecli_ld.readers.documents.hidden.docx import XML_SPACE, parts_of, with_parts
from ecli_ld.readers.documents.hidden.docx_formatting import attribute
from ecli_ld.readers.documents.lists import Counters, Level
from ecli_ld.readers.documents.notes import note, raised
from ecli_ld.readers.files.markup import Element, local_name

_SIGNS = {"tab": " ", "br": " ", "cr": " ", "p": " ", "noBreakHyphen": "-"}
_LIFT = 4  # half-points; text is moved by less to align it


class _Styles:
    def __init__(self, sheet: Element | None) -> None:
        found = () if sheet is None else sheet.iterfind("{*}style")
        self._styles = {attribute(style, "styleId"): style for style in found}

    def chain(self, name: str) -> Iterator[Element]:
        met = {""}
        while name not in met and (style := self._styles.get(name)) is not None:
            met.add(name)
            yield style
            name = _value(style, "basedOn")

    def value(self, holder: Element, style: str, path: str) -> str:
        """A property of a paragraph or a run, or else of its style."""
        inherited = (_value(one, path) for one in self.chain(_value(holder, style)))
        return _value(holder, path) or next(filter(None, inherited), "")


class _Lists:
    def __init__(self, numbering: Element, styles: _Styles) -> None:
        self._uses = {attribute(e, "numId"): e for e in numbering.iterfind("{*}num")}
        self._lists = {
            attribute(e, "abstractNumId"): e for e in numbering.iterfind("{*}abstractNum")
        }
        self._styles, self._counters = styles, Counters()

    def label(self, paragraph: Element) -> str:
        name = self._styles.value(paragraph, "pPr/pStyle", "pPr/numPr/numId")
        if (use := self._uses.get(name)) is None or (definition := self._list(use)) is None:
            return ""
        given = [*definition.iterfind("{*}lvl"), *use.iterfind("{*}lvlOverride/{*}lvl")]
        style = _value(paragraph, "pPr/pStyle")
        tied = (attribute(e, "ilvl") for e in given if style and _value(e, "pStyle") == style)
        stated = _value(paragraph, "pPr/numPr/ilvl") or next(tied, "")
        depth = _number(stated or self._styles.value(paragraph, "pPr/pStyle", "pPr/numPr/ilvl"))
        key = attribute(definition, "abstractNumId")
        for override in use.iterfind("{*}lvlOverride"):
            start = _value(override, "startOverride")
            if start and _number(attribute(override, "ilvl")) == depth:
                self._counters.restart_once(key, name, depth, _number(start))
        levels = {_number(attribute(level, "ilvl")): _level(level) for level in given}
        return self._counters.label(key, levels, depth)

    def _list(self, use: Element) -> Element | None:
        definition = self._lists.get(_value(use, "abstractNumId"))
        for style in self._styles.chain(_value(definition, "numStyleLink")):
            linked = self._uses.get(_value(style, "pPr/numPr/numId"))
            return self._lists.get(_value(linked, "abstractNumId"))
        return definition


def written_out(data: bytes) -> bytes:
    """Give it a file whose hidden text has been taken out."""
    archive = zipfile.ZipFile(BytesIO(data))
    parts = {n: root for n, root in parts_of(archive).items() if "glossary" not in n}
    names = {local_name(root): name for name, root in parts.items()}
    roots = {kind: parts[name] for kind, name in names.items()}
    if "document" not in roots:
        return data
    styles = _Styles(roots.get("styles"))
    stories = [kind for kind in ("document", "footnotes", "endnotes") if kind in roots]
    for kind in stories:
        _raise_figures(roots[kind], styles)
        if "numbering" in roots:
            _number_items(roots[kind], _Lists(roots["numbering"], styles))
    for kind in stories[1:]:
        _move_notes(roots[kind], roots["document"], kind.removesuffix("s"))
    return with_parts(archive, {names[kind]: roots[kind] for kind in stories})


def _raise_figures(story: Element, styles: _Styles) -> None:
    for run in story.iter("{*}r"):
        if run.find("{*}rPr") is not None and (
            styles.value(run, "rPr/rStyle", "rPr/vertAlign") == "superscript"
            or _number(_value(run, "rPr/position")) >= _LIFT
        ):
            for text in run.iterfind("{*}t"):
                text.text = raised(text.text or "")


def _number_items(story: Element, lists: _Lists) -> None:
    for paragraph in list(story.iter("{*}p")):
        # A text box is in the file twice, the second time for older programs.
        if next(paragraph.iterancestors("{*}Fallback"), None) is not None:
            continue
        gone = ("del", "moveFrom", "vanish")
        is_gone = any(paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{way}") is not None for way in gone)
        if not (is_gone and not _words(paragraph).strip()) and (label := lists.label(paragraph)):
            run = paragraph.makeelement(_tag(paragraph, "r"))
            run.append(_text(paragraph, label))
            paragraph.insert(len(paragraph.findall("{*}pPr")), run)


def _move_notes(notes: Element, document: Element, kind: str) -> None:
    by_id = {attribute(one, "id"): one for one in notes.iterfind(f"{{*}}{kind}")}
    for mark in list(document.iter(f"{{*}}{kind}Reference")):
        run, found = mark.getparent(), by_id.pop(attribute(mark, "id"), None)
        if run is None or found is None:
            continue
        label = ""
        if attribute(mark, "customMarkFollows") in ("1", "true", "on"):
            for typed in mark.itersiblings("{*}t"):
                label, typed.text = label + (typed.text or ""), ""
        run.replace(mark, _text(run, note(_words(found), label, at_end=kind == "endnote")))
        notes.remove(found)


def _words(element: Element) -> str:
    return "".join(
        (inner.text or "") if local_name(inner) == "t" else _SIGNS.get(local_name(inner), "")
        for inner in element.iter()
    )


def _level(level: Element) -> Level:
    form = level.find(".//{*}numFmt")
    name, first = attribute(form, "val"), attribute(form, "format")[:1]
    if name == "custom" and first in ("а", "А"):
        name = "bulgarianLower" if first == "а" else "bulgarianUpper"
    legal = level.find("{*}isLgl")
    return Level(
        name,
        _value(level, "lvlText"),
        _number(_value(level, "start")),
        _number(_value(level, "lvlRestart") or "9"),
        legal is not None and attribute(legal, "val") not in ("0", "false", "off"),
    )


def _text(beside: Element, words: str) -> Element:
    text = beside.makeelement(_tag(beside, "t"), {XML_SPACE: "preserve"})
    text.text = words
    return text


def _tag(beside: Element, name: str) -> str:
    return etree.QName(etree.QName(beside).namespace, name).text


def _value(holder: Element | None, path: str) -> str:
    steps = "/".join(f"{{*}}{step}" for step in path.split("/"))
    return "" if holder is None else attribute(holder.find(steps), "val")


def _number(value: str) -> int:
    return int(value) if value.isdecimal() and len(value) < 10 else 0
