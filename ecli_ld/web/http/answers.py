"""How a resource answers: at one canonical path, in the format asked for, with validators."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache, partial
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from flask import Response, render_template, request
from pyoxigraph import Triple
from werkzeug.exceptions import NotAcceptable, NotFound

from ecli_ld.rdf.syntaxes import SYNTAXES, write
from ecli_ld.web.context import address, collection
from ecli_ld.web.http.negotiation import choose
from ecli_ld.web.http.paths import asked
from ecli_ld.web.pages.rdfa import Statements

HTML = "text/html"
POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'"  # Content-Security-Policy
PAGE_VARIES = "Accept, Accept-Language, Cookie"
# Other names that clients use for a format, each with the name that we answer under.
_ALIASES = {"application/xhtml+xml": HTML, "application/x-turtle": "text/turtle"}
_CONDITIONS = {"HTTP_IF_MATCH", "HTTP_IF_NONE_MATCH", "HTTP_IF_MODIFIED_SINCE"}


class Format(NamedTuple):
    label: str
    media_type: str
    render: Callable[[], bytes]
    is_negotiated: bool = True  # if not, only its suffix gives it


@dataclass(frozen=True)
class Resource:
    path: str  # canonical, under the base URL
    triples: Sequence[Triple]
    template: str
    context: Callable[[], dict[str, Any]] = dict  # called only for the page
    modified: datetime | None = None
    formats: dict[str, Format] = field(default_factory=dict)  # beyond the page and RDF, by suffix
    query: str = ""  # the parameters that say which resource this is
    next: str | None = None  # where the next page of a list starts

    def all_formats(self) -> dict[str, Format]:
        rdf = {
            suffix: Format(syntax.label, syntax.media_type, partial(write, self.triples, suffix))
            for suffix, syntax in SYNTAXES.items()
        }
        return {"html": Format("HTML", HTML, self._page), **rdf, **self.formats}

    def documents(self, suffixes: Iterable[str], after: str | None = None) -> dict[str, str]:
        """The path of each of these formats."""
        after = after or (request.args.get("after") if request.query_string else None)
        query = "&".join(filter(None, (self.query, after and urlencode({"after": after}))))
        start, end = f"{self.path.rstrip('/')}/metadata.", query and f"?{query}"
        return {suffix: start + suffix + end for suffix in suffixes}

    def _page(self) -> bytes:
        base, formats = collection().site.base, self.all_formats()
        links = [
            (formats[suffix].label, formats[suffix].media_type, address(base, path))
            for suffix, path in self.documents(formats).items()
            if suffix != "html"
        ]
        defaults = {"rdfa": Statements(self.triples), "this": base + self.path}
        return render_template(self.template, **defaults | self.context(), formats=links).encode()


def answer(resource: Resource) -> Response:
    if moved := to_canonical(resource.path):
        return moved
    formats, suffix = resource.all_formats(), asked().suffix
    if suffix is None:
        types = tuple(
            (known.media_type, name) for name, known in formats.items() if known.is_negotiated
        )
        suffix = _negotiate(request.environ.get("HTTP_ACCEPT"), types)
    elif suffix not in formats:
        known = ", ".join(f"metadata.{name}" for name in formats)
        raise NotFound(f"There is no metadata.{suffix} here. There are {known}.")
    base, paths = collection().site.base, resource.documents(formats)
    links = [
        f'<{base}{paths[name]}>; rel="alternate"; type="{other.media_type}"'
        for name, other in formats.items()
        if name != suffix
    ]
    if resource.next:
        links.append(f'<{base}{resource.documents([suffix], resource.next)[suffix]}>; rel="next"')
    headers = [
        ("Content-Location", base + paths[suffix]),
        ("Vary", PAGE_VARIES if suffix == "html" else "Accept"),
        ("Link", ", ".join(links)),
    ]
    content_type = f"{formats[suffix].media_type}; charset=utf-8"
    response = Response(formats[suffix].render(), 200, headers, content_type=content_type)
    # A page also shows what others say of the resource, so its date would promise too much.
    return conditional(response, resource.modified, trust_date=suffix != "html")


def page(template: str, status: int = 200, **context: object) -> Response:
    """A page that has no graph."""
    response = Response(render_template(template, **context), status, mimetype=HTML)
    response.headers["Vary"] = PAGE_VARIES
    return response


def conditional(
    response: Response, modified: datetime | None, etag: str = "", *, trust_date: bool = True
) -> Response:
    """Add the validators, and make it a 304 if the client's copy is current."""
    response.set_etag((etag or hashlib.sha256(response.get_data()).hexdigest())[:32])
    if modified:
        response.last_modified = modified
    if not trust_date:
        request.environ.pop("HTTP_IF_MODIFIED_SINCE", None)
    if not _CONDITIONS.isdisjoint(request.environ):
        response.make_conditional(request)
    return response


def to_canonical(path: str) -> Response | None:
    """A redirect, unless the request spelled the path in exactly this way."""
    if request.path == path and not asked().trailing_slash:
        return None
    return redirect(path, 301)


def redirect(path: str, status: int, *, query: bool = True, also: str = "") -> Response:
    """To a path of this site, keeping the format and parameters that were asked for."""
    suffix, kept = asked().suffix, quote(request.query_string, safe="%&=+") if query else ""
    kept = "&".join(filter(None, (also, kept)))
    location = collection().site.base + quote(path, safe="/:%")
    location += (f"/metadata.{quote(suffix)}" if suffix else "") + (kept and f"?{kept}")
    return Response(f"{location}\n", status, {"Location": location}, mimetype="text/plain")


@lru_cache(maxsize=256)
def _negotiate(accept: str | None, types: tuple[tuple[str, str], ...]) -> str:
    """Gives a suffix. `types` pairs each media type with its own."""
    by_type = dict(types)
    offers = dict(by_type)
    offers |= {alias: by_type[name] for alias, name in _ALIASES.items()}
    offers.setdefault("application/json", "jsonld")
    offers.setdefault("application/xml", "rdf")
    offers["text/xml"] = offers["application/xml"]
    # A wildcard must not bring back, under another name, a type that was ruled out with q=0.
    named = [name for name in offers if name in by_type or name in (accept or "").lower()]
    chosen = choose(accept, named)
    if chosen is None:
        raise NotAcceptable(f"This resource is available as {', '.join(by_type)}.")
    return offers[chosen]
