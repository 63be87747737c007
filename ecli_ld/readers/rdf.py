"""RDF files. Oxigraph's parsers read them, since they never fetch a context or an entity."""

import re
from pathlib import Path

from lxml import etree
from pyoxigraph import RdfFormat, Triple, parse

from ecli_ld.decoding import decode
from ecli_ld.errors import InputError
from ecli_ld.readers.markup import decode_markup, parse_xml

SUFFIXES = {
    ".ttl": RdfFormat.TURTLE,
    ".n3": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".nq": RdfFormat.N_QUADS,
    ".trig": RdfFormat.TRIG,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
    ".owl": RdfFormat.RDF_XML,
}
# Stands for the file's own address, so that no path of this machine gets into the data.
NO_BASE = "http://relative.invalid/"


def read_rdf(data: bytes, syntax: RdfFormat) -> list[Triple]:
    if syntax == RdfFormat.RDF_XML:
        text = etree.tostring(parse_xml(decode_markup(data).text), encoding="unicode")
    else:
        text = decode(data).text
    try:
        return [quad.triple for quad in parse(text, syntax, base_iri=NO_BASE)]
    except SyntaxError as error:
        if re.search("(?i)remote context|LoadDocumentCallback", str(error)):
            raise InputError(
                "its JSON-LD context is a web address, and nothing is ever fetched; "
                "put the context in the file"
            ) from None
        raise InputError(f"it is not valid {syntax.name}: {str(error)[:300]}") from None


def syntax_of(path: Path) -> RdfFormat | None:
    return SUFFIXES.get(path.suffix.lower())
