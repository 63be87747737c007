"""ECLI-XML: one document, or a sitemap of them."""

from collections.abc import Iterator

from ecli_ld.bulgaria.minting import parse_ecli
from ecli_ld.errors import InputError, Place, Problem
from ecli_ld.model.imported import Copy, Imported, Relation, Words
from ecli_ld.model.submission import Published
from ecli_ld.readers.files.markup import Element
from ecli_ld.readers.publishers.description import (
    Fields,
    decision_of,
    is_web_address,
    language_code,
    type_of,
)

NAMESPACE = "{https://e-justice.europa.eu/ecli}"
_WORDS = ("title", "subject", "abstract", "description", "contributor")
_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def read_ecli_xml(root: Element, name: str) -> Iterator[Published | Problem]:
    """In a sitemap, the place of an entry stands for its row."""
    documents = list(root.iter(f"{NAMESPACE}document"))
    for number, document in enumerate(documents, 1):
        place = Place(name, number if len(documents) > 1 else None)
        try:
            yield _document(document, place)
        except InputError as error:
            yield Problem.of(place, error)


def _document(document: Element, place: Place) -> Published:
    def elements(name: str) -> list[Element]:
        return [e for e in document.iter(NAMESPACE + name) if (e.text or "").strip()]

    def text(name: str) -> str:
        return next(((e.text or "").strip() for e in elements(name)), "")

    def ecli_in(name: str) -> str:
        element = document.find(f".//{NAMESPACE}{name}")
        return "" if element is None else element.get("value") or (element.text or "").strip()

    ecli = ecli_in("isVersionOf")
    if not ecli:
        raise InputError("the document has no ECLI; give it as the value", "isVersionOf")
    languages = [language_code((e.text or "").strip()) for e in elements("language")]

    def words(name: str) -> tuple[Words, ...]:
        default = next(iter(languages), "eng")
        return tuple(
            Words((e.text or "").strip(), language_code(e.get("lang") or e.get(_XML_LANG), default))
            for e in elements(name)
        )

    references = [
        (e.get("relation", "citing"), (e.text or "").strip()) for e in elements("reference")
    ]
    imported = Imported(
        court_names=words("creator"),
        country_names=words("coverage"),
        publishers=words("publisher"),
        type_name=next(iter(words("type")), None),
        decision_type=type_of(text("type")),
        copies=tuple(
            Copy(*url, element.get("format", "text/html"))
            for url, element in zip(words("identifier"), elements("identifier"), strict=True)
            if is_web_address(url.text)
        ),
        relations=tuple(
            Relation(*pair)
            for pair in references
            if pair[0] in ("precededBy", "followedBy", "citedBy")
        ),
    )
    fields = Fields(
        *(ecli, text("date"), languages, text("accessRights") or "public", text("issued")),
        words={name: list(words(name)) for name in _WORDS},
        references=[value for relation, value in references if relation == "citing"],
        imported=imported,
    )
    base = next(
        (c.url.removesuffix(f"/{ecli}") for c in imported.copies if c.url.endswith(f"/{ecli}")),
        None,
    )
    heir = parse_ecli(new) if (new := ecli_in("isReplacedBy")) else None
    is_deleted = text("status") == "deleted" and heir is None
    return Published(place, decision_of(fields), base, deleted=is_deleted, replaced_by=heir)
