"""/search, as a page, JSON or CSV."""

import re
from functools import partial

from flask import Blueprint, Response, request
from werkzeug.exceptions import BadRequest, NotAcceptable

from ecli_ld.errors import InputError, quoted
from ecli_ld.formats.record import as_json
from ecli_ld.model.search import FACETS
from ecli_ld.search.request import DEEPEST, SearchRequest, read_request
from ecli_ld.search.results import choices, results_record, results_table, search
from ecli_ld.web.context import collection, href
from ecli_ld.web.http.answers import HTML, PAGE_VARIES, conditional, page
from ecli_ld.web.http.negotiation import choose
from ecli_ld.web.http.paths import asked

blueprint = Blueprint("search", __name__)

PAGE_SIZE, LARGEST_PAGE = 20, 100
_TYPES = {"html": HTML, "json": "application/json", "csv": "text/csv"}
_PARAMETERS = ("q", *FACETS, "sort", "size", "page")


@blueprint.get("/search")
def results() -> Response:
    form = _format()
    try:
        number, size = _whole("page", 1, DEEPEST), _whole("size", PAGE_SIZE, LARGEST_PAGE)
        filters = {facet: request.args.getlist(facet) for facet in FACETS}
        response = collection().search_guard.serve(partial(_answer, filters, form, number, size))
    except InputError as error:
        if form == "html" and HTML in request.headers.get("Accept", ""):
            return page("search.html", 400, error=error, link=_link)
        raise BadRequest(f"The parameter `{error.field}`: {error}.") from None
    response.headers["Vary"] = PAGE_VARIES if form == "html" else "Accept"
    links = [
        f'<{_address(format=name)}>; rel="alternate"; type="{media_type}"'
        for name, media_type in _TYPES.items()
        if name != form
    ]
    response.headers["Link"] = ", ".join([*links, *response.headers.getlist("Link")])
    return conditional(response, None)


def _answer(filters: dict[str, list[str]], form: str, number: int, size: int) -> Response:
    held = collection()
    with held.records.transaction():
        wanted = read_request(held, request.args.get("q", ""), filters, request.args.get("sort"))
        return _table(wanted) if form == "csv" else _listing(wanted, form, number, size)


def _listing(wanted: SearchRequest, form: str, number: int, size: int) -> Response:
    offset = (number - 1) * size
    found = search(collection(), wanted, offset, max(1, min(size, DEEPEST - offset)))
    pages = -(-min(found.total, DEEPEST) // size)
    following = _address(page=number + 1, format=form) if number < pages else None
    if form == "json":
        paging = {"page": number, "size": size, "next": following}
        record = paging | results_record(collection(), wanted, found)
        response = Response(as_json(record), content_type="application/json; charset=utf-8")
    else:
        response = page(
            "search.html",
            wanted=wanted,
            results=found,
            facets=choices(collection(), wanted),
            number=number,
            pages=pages,
            offset=offset,
            deepest=DEEPEST,
            link=_link,
            toggled=partial(_toggled, wanted),
        )
    if following:
        response.headers["Link"] = f'<{following}>; rel="next"'
    return response


def _table(wanted: SearchRequest) -> Response:
    found = search(collection(), wanted, 0, DEEPEST, snippets=False)
    headers = {
        "Content-Disposition": 'attachment; filename="decisions.csv"',
        "X-Total-Count": str(found.total),  # more than the rows, if the table had to be cut
    }
    return Response(b"".join(results_table(collection(), found)), 200, headers, "text/csv")


def _format() -> str:
    if name := request.args.get("format") or asked().suffix:
        if name.lower() not in _TYPES:
            raise BadRequest(f"The parameter `format`: {quoted(name)} must be html, json or csv.")
        return name.lower()
    chosen = choose(request.headers.get("Accept"), list(_TYPES.values()))
    if chosen is None:
        raise NotAcceptable(f"Results are available as {', '.join(_TYPES.values())}.")
    return next(name for name, media_type in _TYPES.items() if media_type == chosen)


def _whole(name: str, default: int, most: int) -> int:
    value = request.args.get(name) or str(default)
    if not (re.fullmatch("[0-9]{1,9}", value) and 1 <= int(value) <= most):
        raise InputError(f"{quoted(value)} must be a whole number from 1 to {most}", name)
    return int(value)


def _given(changes: dict[str, object]) -> dict[str, object]:
    given = {name: request.args.get(name) for name in _PARAMETERS}
    return given | {facet: ",".join(request.args.getlist(facet)) for facet in FACETS} | changes


def _link(**changes: object) -> str:
    """This search with some parameters changed, from its first page unless they name another."""
    return href("/search", **_given({"page": None} | changes))


def _address(**changes: object) -> str:
    query = href("/search", **_given(changes)).partition("?")[2]
    return f"{collection().site.base}/search?{query}"


def _toggled(wanted: SearchRequest, facet: str, value: str) -> str:
    chosen = wanted.criteria.filters.get(facet, ())
    values = [v for v in chosen if v != value] if value in chosen else [*chosen, value]
    return _link(**{facet: ",".join(values)})
