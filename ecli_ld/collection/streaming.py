"""A dump that is made while it is sent, and so may be overtaken by a take-down."""

from array import array
from collections.abc import Iterator

from pyoxigraph import NamedNode, Triple

from ecli_ld.errors import EcliLdError
from ecli_ld.formats.dumps import dump, gzipped
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.vocabulary import standing_triples
from ecli_ld.storage.graph.descriptions import descriptions_since
from ecli_ld.storage.records.store import Records


class TakenDownError(EcliLdError):
    """The dump cannot be finished."""


def streamed_dump(records: Records, site: Site, suffix: str) -> Iterator[bytes]:
    """The whole graph, gzipped. Call it outside any transaction.

    What is taken down before its turn is left out. If it has been read already, the dump stops
    short of its end, so that nobody is given a whole file that has it.
    """
    revisions = records.revisions
    read = array("q")  # eight bytes for each description

    def triples() -> Iterator[Triple]:
        yield from standing_triples(site)
        for description in descriptions_since(records, site, 0):
            if description.triples:
                read.append(_digest(description.root))
            yield from description.triples

    checked = revisions.latest()
    for piece in gzipped(dump(triples(), suffix)):
        latest = revisions.latest()
        if revisions.takedown() > checked:
            keys = (key for _, kind, key in revisions.since(checked) if kind == "decision")
            if not {_digest(site.decision(Ecli.parse(key))) for key in keys}.isdisjoint(read):
                raise TakenDownError("a dump was broken off: a part of it has been taken down")
        checked = latest
        yield piece


def _digest(root: NamedNode) -> int:
    return hash(root.value.upper())  # an ECLI's key and its IRI may differ in case
