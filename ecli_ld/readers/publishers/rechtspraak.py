"""The Dutch judiciary's open data. Its rdf:RDF block is not valid RDF/XML, so it is read as XML."""

import re

from ecli_ld.errors import InputError, Place
from ecli_ld.model.imported import Copy, Imported, Relation, Words
from ecli_ld.model.submission import Published
from ecli_ld.readers.files.markup import Element, local_name, running_text
from ecli_ld.readers.publishers.description import (
    Fields,
    decision_of,
    is_web_address,
    language_code,
    type_of,
)

_LINES = ("para", "title", "bridgehead", "row", "listitem")
_ORDER = {"eerdereAanleg": "precededBy", "latereAanleg": "followedBy"}  # earlier, later instance


def read_rechtspraak(root: Element, original: bytes, encoding: str, place: Place) -> Published:
    def elements(name: str) -> list[Element]:
        return root.findall(f"{{*}}RDF/{{*}}Description/{{*}}{name}")

    def texts(name: str) -> list[str]:
        values = (" ".join((element.text or "").split()) for element in elements(name))
        return list(dict.fromkeys(filter(None, values)))

    def first(name: str) -> str:
        return next(iter(texts(name)), "")

    if not first("identifier"):
        raise InputError("the file has no ECLI in its dcterms:identifier", "ecli")
    language = language_code(first("language"), "nld")

    def words(name: str) -> list[Words]:
        return [Words(text, language) for text in texts(name)]

    abstract = _text(root.find("{*}inhoudsindicatie")).strip("-\n ")
    imported = Imported(
        court_names=tuple(words("creator")),
        country_names=(Words("Nederland", "nld"),),
        publishers=tuple(words("publisher")),
        type_name=next(iter(words("type")), None),
        decision_type=type_of(first("type")),
        case_label="; ".join(texts("zaaknummer")) or None,
        copies=tuple(
            Copy(url, language, "text/html") for url in filter(is_web_address, texts("identifier"))
        ),
        relations=tuple(
            Relation(_ORDER[order], _target(element))
            for element in elements("relation")
            if (order := _attribute(element, "aanleg").rpartition("/")[2]) in _ORDER
        ),
    )
    unordered = [
        e for e in elements("relation") if not _attribute(e, "aanleg").endswith(tuple(_ORDER))
    ]
    fields = Fields(
        *(first("identifier"), first("date"), [language]),
        *(first("accessRights") or "public", first("issued")),
        words={
            "title": words("title"),
            "subject": words("subject"),
            "abstract": [Words(abstract, language)] if abstract else [],
            "description": words("procedure"),
            "contributor": words("contributor"),
        },
        references=list(filter(None, map(_target, (*elements("references"), *unordered)))),
        imported=imported,
    )
    text = _text(root.find("{*}uitspraak")) or _text(root.find("{*}conclusie"))
    return Published(place, decision_of(fields), None, text, original, encoding)


def _attribute(element: Element, name: str) -> str:
    """Whatever its namespace: that of a resourceIdentifier says which register it is from."""
    return next((str(v) for k, v in element.attrib.items() if str(k).endswith(name)), "").strip()


def _target(element: Element) -> str:
    """An ECLI, a CELEX number, a web address, or else the reference in words."""
    identifier = _attribute(element, "resourceIdentifier")
    # A Juriconnect reference to national legislation, which wetten.overheid.nl resolves.
    if match := re.fullmatch(r"(1\.0|jci1\.\d):([vc]):(?:BWB:)?(BWB\S+)", identifier):
        url = f"https://wetten.overheid.nl/{match[1]}:{match[2]}:{match[3]}"
        if is_web_address(url):
            return url
    if re.match(r"(?i)ECLI:|CELEX:|\d{5}[A-Z]|https?://", identifier):
        return identifier
    return " ".join((element.text or "").split()) or identifier


def _text(element: Element | None) -> str:
    if element is None:
        return ""

    def edges(child: Element) -> tuple[str, str]:
        name = local_name(child)
        return ("", "\n") if name in _LINES else ("", " ") if name in ("nr", "entry") else ("", "")

    lines = (" ".join(line.split()) for line in running_text(element, edges).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)
