"""Files that carry metadata of their own: which kind each is, and its records."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path, PurePath
from typing import Any

from pyoxigraph import RdfFormat, Triple

from ecli_ld.errors import InputError, Notice, Place, Problem
from ecli_ld.model.legislation import ForeignLegislation, LegislationRow
from ecli_ld.model.submission import Published
from ecli_ld.readers.files.markup import decode_markup, local_name, parse_xml
from ecli_ld.readers.files.rdf import read_rdf, read_rdfa, syntax_of
from ecli_ld.readers.legislation.akoma_ntoso import is_legislative, read_legislation
from ecli_ld.readers.legislation.eli_graph import ONTOLOGY, read_eli_graph
from ecli_ld.readers.legislation.law_file import is_of_parliament, read_of_parliament
from ecli_ld.readers.legislation.rows import is_legislation, read_legislation_json
from ecli_ld.readers.publishers.ecli_xml import NAMESPACE, read_ecli_xml
from ecli_ld.readers.publishers.own_rdf import read_own_rdf
from ecli_ld.readers.publishers.rechtspraak import read_rechtspraak
from ecli_ld.text.decoding import decode

Described = LegislationRow | ForeignLegislation | Published | Problem | Notice


def read_described(data: bytes, name: str, folder: Path) -> Iterator[Described] | None:
    """The records in a file that is not a table, or None if it has no metadata of its own."""
    suffix, place = PurePath(name).suffix.lower(), Place(name)
    if syntax := syntax_of(Path(name)):
        return _from_graph(read_rdf(data, syntax), place)
    if suffix in (".json", ".jsonl", ".ndjson"):
        return _from_json(data, place, folder)
    if suffix in (".xml", ".akn"):
        return _from_xml(data, place)
    if suffix in (".html", ".htm", ".xhtml") and (ONTOLOGY.encode() in data or b'="eli:' in data):
        return _from_graph(read_rdfa(decode_markup(data).text), place)
    return None


def _from_xml(data: bytes, place: Place) -> Iterator[Described] | None:
    text, encoding = decode_markup(data)
    root = parse_xml(text)
    kind = local_name(root)
    if kind == "RDF":
        return _from_graph(read_rdf(data, RdfFormat.RDF_XML), place)
    if kind == "akomaNtoso" and is_legislative(root):
        return iter([read_legislation(root, data, encoding, place)])
    if kind == "open-rechtspraak":
        return iter([read_rechtspraak(root, data, encoding, place)])
    if next(root.iter(f"{NAMESPACE}document"), None) is not None:
        return read_ecli_xml(root, place.file)
    if kind == "sitemapindex":
        advice = "it only lists sitemaps, and nothing is fetched; ingest the sitemaps themselves"
        return iter([Notice(place, advice)])
    if kind == "urlset":
        raise InputError("it is a sitemap with no ECLI-XML in it")
    return None


def _from_graph(triples: list[Triple], place: Place) -> Iterator[Described]:
    items = list(chain(read_eli_graph(triples, place), read_own_rdf(triples, place.file)))
    if not items:
        undeclared = any(triple.predicate.value.startswith("eli:") for triple in triples)
        raise InputError(
            "it holds no ELI data: "
            + (
                f'its prefix "eli" is not declared; add prefix="eli: {ONTOLOGY}"'
                if undeclared
                else "nothing in it is an eli:LegalResource, or an eld:Decision"
            )
        )
    return iter(items)


def _from_json(data: bytes, place: Place, folder: Path) -> Iterator[Described] | None:
    text = decode(data).text
    try:
        lines = [text] if place.file.lower().endswith(".json") else text.split("\n")
        # Numbers stay as they are written: 7.10 is not 7.1.
        parse = partial(json.loads, parse_float=str, parse_constant=str)
        parsed = [parse(line) for line in lines if line.strip()]
    except (ValueError, RecursionError):
        return None  # the reader of tables says where it is broken
    objects = parsed[0] if len(parsed) == 1 and isinstance(parsed[0], list) else parsed
    if not (objects and isinstance(objects[0], dict)):
        return None
    if objects[0].keys() & {"@context", "@id", "@graph"}:
        return _from_graph(read_rdf(data, RdfFormat.JSON_LD), place)
    if is_of_parliament(objects[0]):
        return _from_parliament(objects, data, place)
    if len(objects) == 1 and [type(value) for value in objects[0].values()] == [list]:
        objects = next(iter(objects[0].values()))  # {"acts": […]}
    headings = list(objects[0]) if objects and isinstance(objects[0], dict) else []
    return read_legislation_json(objects, place.file, folder) if is_legislation(headings) else None


def _from_parliament(records: list[Any], data: bytes, place: Place) -> Iterator[Described]:
    if len(records) == 1:
        yield read_of_parliament(records[0], data, place)
        return
    for number, record in enumerate(records, 1):
        try:
            if not is_of_parliament(record):
                raise InputError("it is not a record of an act, as the first is; take it out")
            yield read_of_parliament(record, None, Place(place.file, number))
        except InputError as error:
            yield Problem.of(Place(place.file, number), error)
