"""A graph of any size, as N-Triples or Turtle, in pieces."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import islice

from pyoxigraph import RdfFormat, Triple, serialize

from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.rdf.terms import PREFIXES

_PIECE = 5000  # triples


def dump(triples: Iterable[Triple], suffix: str) -> Iterator[bytes]:
    remaining, is_first = iter(triples), True
    while some := list(islice(remaining, _PIECE)):
        if suffix == "nt":
            yield n_triples(some)
            continue
        turtle = serialize(some, format=RdfFormat.TURTLE, prefixes=PREFIXES) or b""
        # Each piece declares the prefixes, a line each, and only the first needs to.
        yield turtle if is_first else turtle.split(b"\n", len(PREFIXES))[-1]
        is_first = False


def gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    compressor = zlib.compressobj(3, wbits=31)
    yield from filter(None, map(compressor.compress, pieces))
    yield compressor.flush()
