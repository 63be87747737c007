"""The site as a whole: its description, its dump, and its health."""

import errno
from collections.abc import Iterator
from contextlib import ExitStack

from flask import Blueprint, Response, current_app, request
from werkzeug.exceptions import ServiceUnavailable

from ecli_ld.collection.streaming import TakenDownError, streamed_dump
from ecli_ld.formats.record import as_json
from ecli_ld.rdf.dataset import Figures, dataset_triples
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import Resource, answer
from ecli_ld.web.http.slots import Slots

blueprint = Blueprint("dataset", __name__)


@blueprint.get("/.well-known/void")
@blueprint.get("/dataset")
def description() -> Response:
    held = collection()
    latest = next(iter(held.records.decisions.latest(1)), None)
    figures = Figures(
        held.records.decisions.count(),
        held.graph.size(held.records),
        held.records.log.last_change(),
        str(latest.decision.ecli) if latest else None,
    )
    triples = list(dataset_triples(held.site, held.settings, figures))
    return answer(Resource(request.path, triples, "dataset.html"))


@blueprint.get("/dump.<any(nt, ttl):suffix>.gz")
def whole_dump(suffix: str) -> Response:
    """Made from the records as it is sent, so no copy of a withdrawn decision lies anywhere."""
    held, slot = collection(), ExitStack()
    slots: Slots = current_app.extensions["dump slots"]
    if not slot.enter_context(slots.take(0)):
        slot.close()
        raise ServiceUnavailable("Other dumps are being sent. Try again later.", retry_after=60)

    log = current_app.logger

    def pieces() -> Iterator[bytes]:
        try:
            yield from streamed_dump(held.records, held.site, suffix)
        except TakenDownError as error:
            log.warning("%s", error)
            # On this, the server drops the connection, so the client knows that it lacks the end.
            raise ConnectionResetError(errno.ECONNRESET, str(error)) from None

    response = Response(pieces(), mimetype="application/gzip")
    response.call_on_close(slot.close)
    response.headers["Cache-Control"] = "no-store"
    return response


@blueprint.get("/health")
def health() -> Response:
    """200 while identifiers can be served. The indexes are behind while an ingest runs."""
    held = collection()
    graph, search = held.graph_guard.standing(), held.search_guard.standing()
    state = {
        "status": "ok" if graph.answers and search.answers else "degraded",
        "decisions": held.records.decisions.count(),
        "graph_index_behind": graph.behind,
        "search_index_behind": search.behind,
        "search_index_leftovers": held.search.has_leftovers(),
    }
    return Response(
        as_json(state), headers={"Cache-Control": "no-store"}, mimetype="application/json"
    )
