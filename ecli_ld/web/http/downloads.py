"""Serving somebody else's file."""

from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from flask import Response, request

from ecli_ld.rdf.syntaxes import SYNTAXES
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import conditional
from ecli_ld.web.http.negotiation import choose
from ecli_ld.web.http.paths import asked

# An original gets an origin of its own, runs no script, and loads nothing.
_SANDBOX = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"
# Browsers do not show a sandboxed PDF, and their viewers keep it off our origin.
_PDF = "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'"


class Download(NamedTuple):
    path: str  # of its manifestation
    name: str
    media_type: str
    encoding: str | None
    sha256: str
    modified: datetime | None
    content: Callable[[], bytes | None]


def wants_the_file(media_type: str) -> bool:
    """A manifestation's IRI gives the file, unless its page or its RDF is ranked higher."""
    offers = [media_type, "text/html", *(syntax.media_type for syntax in SYNTAXES.values())]
    return asked().suffix is None and choose(request.headers.get("Accept"), offers) == media_type


def send(file: Download) -> Response:
    charset = (file.encoding or "").removesuffix("-sig").replace("16-", "16")
    content_type = file.media_type + (charset and f"; charset={charset}")
    response = Response(file.content(), content_type=content_type)
    iri = collection().site.base + file.path
    response.headers.update(
        {
            "Content-Disposition": f'inline; filename="{file.name}"',
            "Content-Security-Policy": _PDF if file.media_type == "application/pdf" else _SANDBOX,
            "Content-Location": f"{iri}/content",
            "Link": ", ".join(
                f'<{iri}/metadata.{suffix}>; rel="describedby"; type="{syntax.media_type}"'
                for suffix, syntax in SYNTAXES.items()
            ),
            "Vary": "Accept",
        }
    )
    return conditional(response, file.modified, file.sha256)
