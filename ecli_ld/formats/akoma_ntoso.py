"""A decision as an Akoma Ntoso 3.0 judgment (OASIS LegalDocML)."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from lxml import etree

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.model.document import Document, Paragraph, Span, linked_pieces
from ecli_ld.model.effect import PROPERTIES
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import ELD

MEDIA_TYPE = "application/akn+xml"
NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
# The schema's elements for what a decision does to another act.
_ANALYSIS = {
    "upholds": "supports",
    "sustains": "supports",
    "reverses": "overrules",
    "invalidates": "overrules",
    "unconstitutional": "overrules",
    "annuls": "overrules",
    "modifies": "restricts",
}
_Element = etree._Element


class Text(NamedTuple):
    document: Document
    spans: Sequence[Span]  # sorted
    prefix: str = ""  # of its paragraphs' ids


def akoma_ntoso(site: Site, entry: Entry, own: Text, motives: Text) -> bytes:
    """Of the decision's first language. Each paragraph has the id that it has on the page."""
    root = etree.Element(f"{{{NAMESPACE}}}akomaNtoso", nsmap={None: NAMESPACE})
    judgment = _add(root, "judgment", name=entry.decision.decision_type)
    meta = _add(judgment, "meta")
    _identify(site, entry, meta)
    _analyse(site, entry, meta)
    _refer(site, entry, meta)

    def write(parent: _Element, paragraphs: Iterable[Paragraph], text: Text = own) -> None:
        for paragraph in paragraphs:
            element = _add(parent, "p", eId=text.prefix + paragraph.id)
            if paragraph.is_title:
                element.set("class", "title")
            for words, target in linked_pieces(text.document, paragraph, text.spans):
                if target:
                    _add(element, "ref", href=site.resolve(target).value).text = words
                elif len(element):
                    element[-1].tail = words
                else:
                    element.text = words

    runs = [(part, list(run)) for part, run in groupby(own.document.paragraphs, lambda p: p.part)]
    notes = [paragraph for part, run in runs if part == "note" for paragraph in run]
    runs = [(part, run) for part, run in runs if part != "note"]
    if notes:
        container = _add(meta, "notes", source="#publisher")
        for paragraph in notes:
            write(_add(container, "note", eId=f"note_{paragraph.id}"), [paragraph])
    write(_add(judgment, "header"), runs.pop(0)[1] if runs and runs[0][0] == "heading" else ())
    signatures = runs.pop()[1] if len(runs) > 1 and runs[-1][0] == "signatures" else None
    body = _add(judgment, "judgmentBody")
    for part, run in runs or [("reasons", [])]:
        write(_section(body, part), run)
    if motives.document.paragraphs:
        write(_section(body, "motives"), motives.document.paragraphs, motives)
    if signatures:
        write(_add(judgment, "conclusions"), signatures)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _section(body: _Element, part: str) -> _Element:
    """The schema has no element for a separate opinion, so the class keeps our name of the part."""
    name = {"ruling": "decision", "heading": "introduction"}.get(part, "motivation")
    return _add(body, name, **{"class": part})


def _identify(site: Site, entry: Entry, meta: _Element) -> None:
    decision, language = entry.decision, entry.decision.expressions[0].language
    work = site.decision(decision.ecli).value
    identification = _add(meta, "identification", source="#publisher")
    modified = entry.modified.date() if entry.modified else decision.date
    levels: Sequence[tuple[str, str, object, str]] = (
        ("Work", work, decision.date, "#court"),
        ("Expression", f"{work}/{language}", decision.date, "#court"),
        ("Manifestation", f"{work}/metadata.akn", modified, "#publisher"),
    )
    for name, iri, day, author in levels:
        level = _add(identification, f"FRBR{name}")
        _add(level, "FRBRthis", value=iri)
        _add(level, "FRBRuri", value=iri)
        if name == "Work":
            _add(level, "FRBRalias", name="ECLI", value=str(decision.ecli))
        _add(level, "FRBRdate", date=str(day), name="decision" if author == "#court" else "record")
        _add(level, "FRBRauthor", href=author)
        if name == "Work":
            _add(level, "FRBRcountry", value=decision.ecli.country.lower())
            if decision.act_number:
                _add(level, "FRBRnumber", value=decision.act_number)
            _add(level, "FRBRname", value=decision.title)
        elif name == "Expression":
            _add(level, "FRBRlanguage", language=language)


def _analyse(site: Site, entry: Entry, meta: _Element) -> None:
    effects = [e for e in entry.links.effects if e.target and e.paragraph and e.kind in _ANALYSIS]
    if not effects:
        return
    judicial = _add(_add(meta, "analysis", source="#publisher"), "judicial")
    _add(judicial, "result", type="approve" if _any_granted(entry) else "deny")
    for effect in effects:
        element = _add(judicial, _ANALYSIS[effect.kind], refersTo=f"#{effect.kind}")
        if effect.partly:
            element.set("incomplete", "true")
        _add(element, "source", href=f"#{effect.paragraph}")
        _add(element, "destination", href=site.resolve(effect.target or "").value)


def _any_granted(entry: Entry) -> bool:
    return any(_ANALYSIS.get(e.kind, "supports") != "supports" for e in entry.links.effects)


def _refer(site: Site, entry: Entry, meta: _Element) -> None:
    references, code = _add(meta, "references", source="#publisher"), entry.decision.court
    name = courts_by_code()[code].name_bg if code in courts_by_code() else code
    _add(references, "TLCOrganization", eId="court", href=site.court(code).value, showAs=name)
    publisher = site.publisher
    _add(references, "TLCOrganization", eId="publisher", href=publisher, showAs=publisher)
    for kind in dict.fromkeys(e.kind for e in entry.links.effects if e.kind in _ANALYSIS):
        _add(references, "TLCConcept", eId=kind, href=ELD[PROPERTIES[kind]].value, showAs=kind)


def _add(parent: _Element, tag: str, /, **attributes: str) -> _Element:
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", attributes)
