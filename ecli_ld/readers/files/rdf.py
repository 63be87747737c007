"""RDF files. Oxigraph's parsers read them, since they never fetch a context or an entity."""

import gzip
import io
import re
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from lxml import etree
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, parse

from ecli_ld.errors import InputError
from ecli_ld.readers.files.limits import FILE_SIZE
from ecli_ld.readers.files.markup import decode_markup, parse_xml
from ecli_ld.text.decoding import decode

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
    if data.startswith(b"\x1f\x8b"):
        data = _gunzipped(data)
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


def _gunzipped(data: bytes) -> bytes:
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(data)).read(FILE_SIZE + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short; download it again") from None
    if len(content) > FILE_SIZE:
        raise InputError(f"it unpacks to more than the limit of {FILE_SIZE // 2**20} MB")
    return content


def syntax_of(path: Path) -> RdfFormat | None:
    """By the name, which may end in .gz as well."""
    return SUFFIXES.get(Path(path.name.lower().removesuffix(".gz")).suffix)


def read_rdfa(page: str) -> list[Triple]:
    """The RDFa of a page, with the JSON-LD that it embeds. Nothing is fetched."""
    import html5lib
    from pyRdfa import pyRdfa
    from pyRdfa.options import Options
    from rdflib import BNode, URIRef

    parser = pyRdfa(Options(embedded_rdf=False), base=NO_BASE, media_type="text/html")
    try:
        document = html5lib.parse(page, treebuilder="dom")
        graph = parser.graph_from_DOM(document)
    except RecursionError:
        raise InputError("the page is nested too deeply to be read") from None

    def term(node: Any) -> Any:
        if isinstance(node, URIRef | BNode):
            return NamedNode(str(node)) if isinstance(node, URIRef) else BlankNode(str(node))
        if node.language:
            return Literal(str(node), language=node.language)
        return Literal(str(node), datatype=NamedNode(node.datatype) if node.datatype else None)

    triples = []
    for triple in graph:
        with suppress(ValueError):  # a link elsewhere on the page that is not a valid IRI
            triples.append(Triple(*map(term, triple)))
    for script in document.getElementsByTagName("script"):
        if script.getAttribute("type") == "application/ld+json":
            source = "".join(node.data for node in script.childNodes)
            with suppress(InputError):  # most are schema.org's, with a context to be fetched
                triples += read_rdf(source.encode(), RdfFormat.JSON_LD)
    return triples
