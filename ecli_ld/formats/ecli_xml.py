"""ECLI-XML: the metadata that the e-Justice portal's search engine reads (schema 0.0.2)."""

import csv
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from lxml import etree

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import decision_types
from ecli_ld.bulgaria.minting import is_bulgarian
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry, Links
from ecli_ld.model.imported import Imported, Words
from ecli_ld.rdf.site import Site

NAMESPACE = "https://e-justice.europa.eu/ecli"
RESOLVER = "https://e-justice.europa.eu/ecli/"  # leads to any country's decision

# The schema's list of formats is closed. The decision's own URL already stands for text/html.
_FORMATS = {"application/akn+xml": "application/xml"}
_COPY_FORMATS = (
    "application/pdf",
    "application/xml",
    "application/msword",
    "text/plain",
    "text/xml",
)


def ecli_xml(site: Site, entry: Entry) -> bytes:
    document = document_element(site, entry)
    return etree.tostring(document, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def document_element(site: Site, entry: Entry) -> etree._Element:
    decision = entry.decision
    document = etree.Element(f"{{{NAMESPACE}}}document", nsmap={None: NAMESPACE})
    _add(document, "status", "deleted" if entry.withdrawn else "active")
    metadata = _add(document, "metadata")
    versions = [(e, LANGUAGES[e.language].tag) for e in decision.expressions]
    first = versions[0][1]
    names, said = _names(site, decision), decision.imported or Imported()

    url = site.decision(decision.ecli).value
    _add(metadata, "identifier", url, lang=first, format="text/html")
    for version, tag in versions if decision.is_public else ():
        for file in version.files:
            link = f"{url}/{version.path_of(file)}/content"
            media_type = _FORMATS.get(file.media_type, file.media_type)
            _add(metadata, "identifier", link, lang=tag, format=media_type)
    for copy in said.copies:
        media_type = copy.media_type if copy.media_type in _COPY_FORMATS else "text/html"
        _add(metadata, "identifier", copy.url, lang=LANGUAGES[copy.language].tag, format=media_type)
    _add_ecli(metadata, "isVersionOf", decision.ecli)
    for name in ("creator", "coverage"):
        for text, language in names[name]:
            _add(metadata, name, text, lang=LANGUAGES[language].tag)
    _add(metadata, "date", decision.date.isoformat())
    for _, tag in versions:
        _add(metadata, "language", tag, languageType="authoritative")
    for text, language in names["publisher"]:
        _add(metadata, "publisher", text, lang=LANGUAGES[language].tag)
    _add(metadata, "accessRights", decision.access_rights)
    _add(metadata, "type", names["type"][0].text, lang=LANGUAGES[names["type"][0].language].tag)
    if not entry.is_live:
        if entry.replaced_by and not entry.withdrawn:
            _add_ecli(metadata, "isReplacedBy", entry.replaced_by)
        return document

    for code, title in decision.titles.items():
        _add(metadata, "title", title, lang=LANGUAGES[code].tag)
    for version, tag in versions:
        for subject in version.subject:
            _add(metadata, "subject", subject, lang=tag)
    for name in ("abstract", "description"):
        for version, tag in versions:
            if value := getattr(version, name):
                _add(metadata, name, value, lang=tag)
    for judge in decision.judges:
        _add(metadata, "contributor", judge, lang=first)
    if decision.issued:
        _add(metadata, "issued", decision.issued.isoformat())
    for kind, value in _references(site, entry.links):
        _add(metadata, "reference", value, type=kind, relation="citing")
    reviewed = [("precededBy", effect.target) for effect in entry.links.reviews if effect.target]
    for relation, target in dict.fromkeys((*entry.links.related, *reviewed)):
        for kind, value in _references(site, Links((target,))):
            _add(metadata, "reference", value, type=kind, relation=relation)
    return document


def _names(site: Site, decision: Decision) -> dict[str, Sequence[Words]]:
    """The mandatory fields that are words: as another publisher has them, or else our own."""
    said, kind = decision.imported or Imported(), decision_types()[decision.decision_type]
    own_type = Words(kind.name_bg, "bul") if decision.case else Words(kind.name_en, "eng")
    names: dict[str, Sequence[Words]] = {
        "creator": said.court_names or [Words(decision.court, "eng")],
        "coverage": said.country_names or [Words(decision.ecli.country.upper(), "eng")],
        "publisher": said.publishers or [Words(site.publisher, decision.expressions[0].language)],
        "type": [said.type_name or own_type],
    }
    if decision.case:
        court = courts_by_code()[decision.court]
        names["creator"] = [Words(court.name_bg, "bul"), Words(court.name_en, "eng")]
        names["coverage"] = [Words("България", "bul"), Words("Bulgaria", "eng")]
    return names


def _references(site: Site, links: Links) -> Iterator[tuple[str, str]]:
    for target in links.targets:
        source = eu_source(target)
        if target.startswith(("/ECLI:", RESOLVER)):
            yield "ECLI", target.removeprefix(RESOLVER).lstrip("/")
        elif "/eli/" in target:
            yield "ELI", site.resolve(target).value
        elif not (source and source.celex):
            yield "OTHER", target
        if source and source.celex:
            yield "CELEX", source.celex
    for words in links.unresolved:
        yield "ECLI" if re.fullmatch(r"ECLI(:[A-Za-z0-9.]+){4}", words) else "OTHER", words


def _add(
    parent: etree._Element, name: str, text: str | None = None, **attributes: str
) -> etree._Element:
    element = etree.SubElement(parent, f"{{{NAMESPACE}}}{name}", attributes)
    element.text = text
    return element


def _add_ecli(parent: etree._Element, name: str, ecli: Ecli) -> None:
    element = _add(parent, name, value=str(ecli))
    _add(element, "country", ecli.country.upper())
    listed = _listed_courts().get((ecli.country.upper(), ecli.court.upper()), "XX")
    _add(element, "court", ecli.court if is_bulgarian(ecli) else listed)


@cache
def _listed_courts() -> dict[tuple[str, str], str]:
    """The schema's spelling of each court that it knows. XX stands for any other."""
    with (Path(__file__).parent / "data" / "e-justice-courts.csv").open(encoding="utf-8") as file:
        return {
            (row["country"], court.upper()): court
            for row in csv.DictReader(file)
            for court in row["courts"].split()
        }
