"""Errors, as a page for a browser, JSON for those who ask for it, and text for the rest."""

from flask import Response, current_app, request
from werkzeug.exceptions import HTTPException, NotFound
from werkzeug.http import HTTP_STATUS_CODES

from ecli_ld.bulgaria.minting import is_bulgarian, split_ecli
from ecli_ld.collection.guard import IndexBehindError
from ecli_ld.errors import EcliLdError
from ecli_ld.formats.record import as_json
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import HTML, page
from ecli_ld.web.http.negotiation import choose
from ecli_ld.web.http.refusals import Refusal

RETRY_AFTER = "5"  # seconds
_JSON = ("application/problem+json", "application/json")


def plain_error(status: int, message: str, refusal: Refusal | None = None) -> Response:
    wanted = choose(request.headers.get("Accept"), ["text/plain", HTML, *_JSON])
    title = HTTP_STATUS_CODES[status]
    if wanted == HTML:
        offers = _ways_on(refusal) if refusal else {}
        return page("error.html", status, code=status, title=title, message=message, **offers)
    if wanted in _JSON:
        problem = as_json({"status": status, "title": title, "detail": message})  # RFC 9457
        return Response(problem, status, {"Vary": "Accept"}, mimetype=_JSON[0])
    return Response(f"{message}\n", status, {"Vary": "Accept"}, mimetype="text/plain")


def http_error(error: HTTPException) -> Response:
    if error.description == NotFound.description:
        error = Refusal(
            404,
            "There is nothing at this address. A decision is at /ECLI:…",
            "На този адрес няма нищо. Съдебните актове са на адрес /ECLI:…",
        )
    refusal = error if isinstance(error, Refusal) else None
    response = plain_error(error.code or 500, error.description or "", refusal)
    response.headers.extend((k, v) for k, v in error.get_headers() if k != "Content-Type")
    return response


def _ways_on(refusal: Refusal) -> dict[str, object]:
    """For an unknown ECLI: the decisions of its case, since a serial or type may be mistyped."""
    ecli = refusal.ecli
    offers: dict[str, object] = {"bulgarian": refusal.bulgarian, "ecli": ecli}
    if isinstance(ecli, Ecli) and is_bulgarian(ecli):
        case, _ = split_ecli(ecli)
        entries = collection().records.decisions.of_case_number(case)
        offers |= {"in_case": [e.decision for e in entries if e.is_live], "words": str(case)}
    return offers


def store_error(error: EcliLdError) -> Response:
    if isinstance(error, IndexBehindError):
        response = plain_error(503, str(error))
    else:
        # The message names paths of the server, so it goes to the log only.
        current_app.logger.error("%s", error)
        response = plain_error(
            503, "The repository cannot be read just now. The server's log says why."
        )
    response.headers["Retry-After"] = RETRY_AFTER
    return response
