"""A query process: reads queries from standard input and writes each answer whole."""

import io
import json
import pickle
import signal
import sys
from typing import Any

from pyoxigraph import (
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QueryTriples,
    RdfFormat,
    Store,
)

from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.storage.graph.queries import Answer, Endpoint, Form, Query, QueryError
from ecli_ld.storage.graph.sandbox.confinement import forbid_sockets, limit_memory
from ecli_ld.storage.graph.sandbox.screening import invalid, screen


class _CappedBuffer(io.BytesIO):
    def __init__(self, megabytes: int) -> None:
        super().__init__()
        self._megabytes = megabytes

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self._megabytes * 2**20:
            raise QueryError(
                "size",
                f"The result is larger than {self._megabytes} MB (the query_result_size setting). "
                "Take it in parts with LIMIT and OFFSET.",
            )
        return super().write(data)


def answer(source: Store | Endpoint, query: Query, base: str, megabytes: int) -> Answer:
    screen(query, base)
    dataset: dict[str, Any] = {}
    try:
        if query.default_graphs or query.named_graphs:
            dataset["default_graph"] = list(map(NamedNode, query.default_graphs))
            dataset["named_graphs"] = list(map(NamedNode, query.named_graphs))
    except ValueError as error:
        raise QueryError("query", f"A graph's name is not an IRI: {error}") from None
    try:
        # For another store, this finds the query's form, and refuses that store's own extensions.
        store = source if isinstance(source, Store) else Store()
        result = store.query(query.text, base_iri=base, prefixes=PREFIXES, **dataset)
        form: Form = (
            "graph"
            if isinstance(result, QueryTriples)
            else "ask"
            if isinstance(result, QueryBoolean)
            else "select"
        )
        if form not in query.formats:
            raise QueryError("format", form)
        media_type, output = query.formats[form], _CappedBuffer(megabytes)
        # The graphs that the protocol can name are all empty here, and are not ours to show there.
        if isinstance(source, Endpoint) and not dataset:
            from ecli_ld.storage.graph.sandbox.forwarding import forward

            forward(source, query.text, base, form, media_type, output, megabytes)
        elif isinstance(result, QueryTriples):
            result.serialize(output, RdfFormat.from_media_type(media_type))
        else:
            result.serialize(output, QueryResultsFormat.from_media_type(media_type))
    except SyntaxError as error:
        raise invalid(query, error) from None
    except (RuntimeError, ValueError) as error:
        if str(error).startswith("Corruption"):  # RocksDB's word: the index's fault
            raise
        raise QueryError("query", f"The query cannot be run: {error}") from None
    return Answer(form, media_type, output.getvalue())


def main() -> None:
    options = json.loads(sys.argv[1])
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    if not options["remote"]:
        forbid_sockets()
    limit_memory(options["memory"])
    opened = None
    store: Store | Endpoint = Store()
    while True:
        try:
            snapshot, query = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        # Should the parent die, the alarm's default action ends this process.
        signal.setitimer(signal.ITIMER_REAL, options["timeout"] + 2)
        reply: Answer | QueryError
        try:
            if snapshot != opened:
                store = snapshot if options["remote"] else Store.read_only(str(snapshot))
                opened = snapshot
            reply = answer(store, query, options["base"], options["size"])
        except QueryError as error:
            reply = error
        except (OSError, RuntimeError):
            reply = QueryError(
                "store", "The graph index cannot be read; `ecli-ld reindex` mends it."
            )
        signal.setitimer(signal.ITIMER_REAL, 0)
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()
        del reply


if __name__ == "__main__":
    main()
