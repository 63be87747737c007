"""The Flask application."""

from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException
from werkzeug.routing import BaseConverter

from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import EcliLdError, InputError
from ecli_ld.formats.robots import CRAWLER
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.identifiers.levels import cited_as
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.rdf.terms import PREFIXES, compact
from ecli_ld.web import context
from ecli_ld.web.http import errors, paths
from ecli_ld.web.http.answers import POLICY
from ecli_ld.web.http.slots import DUMPS, Slots
from ecli_ld.web.pages import charts, references, wording
from ecli_ld.web.pages.fragments import Fragments
from ecli_ld.web.routes import (
    about,
    checking,
    coordinator,
    courts,
    dataset,
    decisions,
    feeds,
    legislation,
    openapi,
    search,
    sparql,
)

_HEADERS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "Content-Location, ETag, Link, Location, Retry-After",
    # Short, so that a corrected or withdrawn text does not live on in caches.
    "Cache-Control": "public, max-age=60",
    "Content-Security-Policy": POLICY,
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _EcliConverter(BaseConverter):
    """Any first segment with a colon is meant as an ECLI, and is told what is wrong with it."""

    regex = "[^/]*:[^/]*"
    part_isolating = True


def create_app(collection: Collection, scratch: Path) -> Flask:
    """`scratch` is a folder that all the server's processes share."""
    app = Flask(__name__)
    settings = collection.settings
    app.extensions["collection"] = collection
    app.extensions["query slots"] = Slots(scratch, "query", settings.query_concurrency)
    app.extensions["dump slots"] = Slots(scratch, "dump", DUMPS)
    # A character of a query can take 12 bytes in a form.
    app.config["MAX_CONTENT_LENGTH"] = settings.query_length * 12 + 10_000
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = 3600
    app.url_map.converters["ecli"] = _EcliConverter
    # Werkzeug would build these redirects from the Host header.
    app.url_map.merge_slashes = app.url_map.redirect_defaults = False
    for module in (about, coordinator, courts, dataset, decisions, feeds, legislation, sparql):
        app.register_blueprint(module.blueprint)
    app.register_blueprint(checking.blueprint)
    app.register_blueprint(search.blueprint)
    app.register_blueprint(openapi.blueprint)
    app.register_error_handler(HTTPException, errors.http_error)
    app.register_error_handler(EcliLdError, errors.store_error)
    app.before_request(_begin)
    app.after_request(_finish)
    app.teardown_request(_end)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters["number"] = context.number
    app.jinja_env.filters["when"] = wording.when
    app.jinja_env.globals.update(
        t=context.t,
        href=context.href,
        kept=Fragments().kept,
        here=context.here,
        language=context.language,
        compact=compact,
        page_of=references.page_of,
        language_of=references.language_of,
        title_language=references.title_language,
        bars=charts.bars,
        cited_as=cited_as,
        eli_fields=FIELDS,
        settings=settings,
        site=collection.site,
        is_sample=bool(collection.records.database.fact("sample")),
        languages=LANGUAGES,
        rdfa_prefixes=" ".join(f"{prefix}: {iri}" for prefix, iri in PREFIXES.items()),
    )
    app.wsgi_app = paths.stripping(app.wsgi_app, urlsplit(collection.site.base).path)  # type: ignore[method-assign, assignment]
    return app


def fetch(collection: Collection, path: str, suffix: str) -> bytes:
    """What the site would answer for a path in one format, with no server."""
    client = create_app(collection, collection.folder).test_client()
    path, _, query = path.partition("?")
    url = f"{collection.site.base}/{path.strip('/')}/metadata.{suffix}?{query}"
    response = client.get(url)
    while response.location:
        response = client.get(response.location)
    if response.status_code != 200:
        raise InputError(response.text.strip())
    return response.get_data()


def _begin() -> Response | None:
    if request.method == "OPTIONS":
        headers = {
            "Allow": "GET, HEAD, POST, OPTIONS",
            "Access-Control-Allow-Methods": "GET, HEAD, POST, OPTIONS",
            "Access-Control-Allow-Headers": "Accept, Content-Type, If-None-Match, *",
            "Access-Control-Max-Age": "86400",
        }
        return Response(status=204, headers=headers)
    # Those that ask an index must see a take-down that comes while they run.
    if request.blueprint not in ("sparql", "search") and request.endpoint != "dataset.health":
        # One view of the store for the whole request, whatever an ingest does meanwhile.
        g.view = ExitStack()
        g.view.enter_context(context.collection().records.transaction())
    return None


def _finish(response: Response) -> Response:
    if response.status_code >= 400 or request.method == "POST":
        response.headers["Cache-Control"] = "no-store"
    if request.query_string and (chosen := request.args.get("lang")) in context.LANGUAGES:
        response.set_cookie(context.LANGUAGE_COOKIE, str(chosen), 365 * 86400, samesite="Lax")
        response.headers["Cache-Control"] = "private, no-cache"
    # For engines that come by a link and not by robots.txt. These pages can name a party.
    names_people = request.blueprint in ("decisions", "search", "sparql", "feeds")
    if (
        names_people
        and not context.collection().settings.allow_indexing
        and CRAWLER not in request.environ.get("HTTP_USER_AGENT", "").upper()
    ):
        response.headers["X-Robots-Tag"] = "noindex"
    given = {name for name, _ in response.headers}
    response.headers.extend([pair for pair in _HEADERS.items() if pair[0] not in given])
    return response


def _end(_error: BaseException | None) -> None:
    if view := g.pop("view", None):
        view.close()
