"""Errors, as a page for a browser, JSON for those who ask for it, and text for the rest."""

from flask import Response, current_app, request
from werkzeug.exceptions import HTTPException, NotFound
from werkzeug.http import HTTP_STATUS_CODES

from ecli_ld.errors import EcliLdError
from ecli_ld.formats.record import as_json
from ecli_ld.web.answers import HTML, page
from ecli_ld.web.negotiation import choose

_JSON = ("application/problem+json", "application/json")


def plain_error(status: int, message: str) -> Response:
    wanted = choose(request.headers.get("Accept"), ["text/plain", HTML, *_JSON])
    title = HTTP_STATUS_CODES[status]
    if wanted == HTML:
        return page("error.html", status, code=status, title=title, message=message)
    if wanted in _JSON:
        problem = as_json({"status": status, "title": title, "detail": message})  # RFC 9457
        return Response(problem, status, {"Vary": "Accept"}, mimetype=_JSON[0])
    return Response(f"{message}\n", status, {"Vary": "Accept"}, mimetype="text/plain")


def http_error(error: HTTPException) -> Response:
    message = error.description or ""
    if message == NotFound.description:
        message = "There is nothing at this address. A decision is at /ECLI:…"
    response = plain_error(error.code or 500, message)
    response.headers.extend((k, v) for k, v in error.get_headers() if k != "Content-Type")
    return response


def store_error(error: EcliLdError) -> Response:
    # The message names paths of the server, so it goes to the log only.
    current_app.logger.error("%s", error)
    return plain_error(503, "The repository cannot be read just now. The server's log says why.")
