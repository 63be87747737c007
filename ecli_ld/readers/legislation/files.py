"""Telling a file of legislation from any other, and reading it."""

import json
from collections.abc import Iterator
from pathlib import Path, PurePath

from pyoxigraph import RdfFormat, Triple

from ecli_ld.decoding import decode
from ecli_ld.errors import InputError, Notice, Place, Problem
from ecli_ld.model.legal_act import ActRow, ForeignAct
from ecli_ld.readers.legislation.akoma_ntoso import is_legal_act, read_act
from ecli_ld.readers.legislation.eli_graph import ONTOLOGY, read_eli_graph
from ecli_ld.readers.legislation.rows import is_legislation, read_act_json
from ecli_ld.readers.markup import decode_markup, local_name, parse_xml
from ecli_ld.readers.rdf import SUFFIXES, read_rdf, read_rdfa

ActItem = ActRow | ForeignAct | Problem | Notice


def read_legislation(data: bytes, name: str, folder: Path) -> Iterator[ActItem] | None:
    """The acts in a file that is not a table, or None if it is not about legislation."""
    suffix, place = PurePath(name).suffix.lower(), Place(name)
    if suffix in SUFFIXES:
        return _from_graph(read_rdf(data, SUFFIXES[suffix]), place)
    if suffix in (".json", ".jsonl", ".ndjson"):
        return _from_json(data, place, folder)
    if suffix in (".xml", ".akn"):
        text, encoding = decode_markup(data)
        root = parse_xml(text)
        if local_name(root) == "RDF":
            return _from_graph(read_rdf(data, RdfFormat.RDF_XML), place)
        if local_name(root) == "akomaNtoso" and is_legal_act(root):
            return iter([read_act(root, data, encoding, place)])
    if suffix in (".html", ".htm", ".xhtml") and (ONTOLOGY.encode() in data or b'="eli:' in data):
        return _from_graph(read_rdfa(decode_markup(data).text), place)
    return None


def _from_graph(triples: list[Triple], place: Place) -> Iterator[ActItem]:
    items = list(read_eli_graph(triples, place))
    if not items:
        undeclared = any(triple.predicate.value.startswith("eli:") for triple in triples)
        raise InputError(
            "it holds no ELI data: "
            + (
                f'its prefix "eli" is not declared; add prefix="eli: {ONTOLOGY}"'
                if undeclared
                else "nothing in it is an eli:LegalResource"
            )
        )
    return iter(items)


def _from_json(data: bytes, place: Place, folder: Path) -> Iterator[ActItem] | None:
    text = decode(data).text
    try:
        lines = [text] if place.file.lower().endswith(".json") else text.split("\n")
        parsed = [json.loads(line) for line in lines if line.strip()]
    except (ValueError, RecursionError):
        return None  # the reader of tables says where it is broken
    objects = parsed[0] if len(parsed) == 1 and isinstance(parsed[0], list) else parsed
    if not (objects and isinstance(objects[0], dict)):
        return None
    if objects[0].keys() & {"@context", "@id", "@graph"}:
        return _from_graph(read_rdf(data, RdfFormat.JSON_LD), place)
    if len(objects) == 1 and [type(value) for value in objects[0].values()] == [list]:
        objects = next(iter(objects[0].values()))  # {"acts": […]}
    headings = list(objects[0]) if objects and isinstance(objects[0], dict) else []
    return read_act_json(objects, place.file, folder) if is_legislation(headings) else None
