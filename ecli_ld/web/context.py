"""What a view needs to know of the site and the visitor."""

from functools import cache
from urllib.parse import urlencode, urlsplit

from flask import current_app, g, request

from ecli_ld.collection.data_folder import Collection
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.linking.register import stored_template

LANGUAGES = ("bg", "en")
LANGUAGE_COOKIE = "lang"

_compiled = cache(EliTemplate)


def collection() -> Collection:
    found: Collection = current_app.extensions["collection"]
    return found


def eli_template() -> EliTemplate:
    return _compiled(stored_template(collection().records))


def language() -> str:
    """The pages' language: as asked, as last asked, as the browser prefers, or as set."""
    chosen: str | None = g.get("language")
    if chosen is None:
        preferred = (
            request.args.get("lang"),
            request.cookies.get(LANGUAGE_COOKIE),
            *(tag[:2].lower() for tag in request.accept_languages.values()),
            collection().settings.language,
        )
        chosen = g.language = next(str(tag) for tag in preferred if tag in LANGUAGES)
    return chosen


def t(english: str, bulgarian: str) -> str:
    return bulgarian if language() == "bg" else english


def number(value: int) -> str:
    return f"{value:,}".replace(",", t(",", "\N{NO-BREAK SPACE}"))


def href(target: str, **query: object) -> str:
    """A link to a path or IRI of this site that works at whatever address it is being read."""
    target = address(collection().site.base, target)
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{target}?{urlencode(given)}" if given else target


def address(base: str, target: str) -> str:
    if target.startswith(f"{base}/"):
        target = target[len(base) :]
    return _path_of(base) + "/" + target.lstrip("/\\") if target.startswith("/") else target


@cache
def _path_of(base: str) -> str:
    return urlsplit(base).path


def here(**changes: object) -> str:
    """This page, with some of its parameters changed."""
    given = {name: value for name, value in (request.args.to_dict() | changes).items() if value}
    return f"?{urlencode(given)}"
