"""What a view needs to know of the site and the visitor."""

from functools import cache
from urllib.parse import urlencode, urlsplit

from flask import current_app, g, request

from ecli_ld.holdings import Holdings
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.register import stored_template

LANGUAGES = ("bg", "en")
LANGUAGE_COOKIE = "lang"

_compiled = cache(EliTemplate)


def holdings() -> Holdings:
    found: Holdings = current_app.extensions["holdings"]
    return found


def eli_template() -> EliTemplate:
    return _compiled(stored_template(holdings().records))


def language() -> str:
    """The pages' language: as asked, as last asked, as the browser prefers, or as set."""
    if "language" not in g:
        wishes = (
            request.args.get("lang"),
            request.cookies.get(LANGUAGE_COOKIE),
            *(tag[:2].lower() for tag in request.accept_languages.values()),
            holdings().settings.language,
        )
        g.language = next(wish for wish in wishes if wish in LANGUAGES)
    return str(g.language)


def t(english: str, bulgarian: str) -> str:
    return bulgarian if language() == "bg" else english


def number(value: int) -> str:
    return f"{value:,}".replace(",", t(",", "\N{NO-BREAK SPACE}"))


def href(target: str, **query: object) -> str:
    """A link to a path or IRI of this site that works at whatever address it is being read."""
    base = holdings().site.base
    if target.startswith(f"{base}/"):
        target = target[len(base) :]
    if target.startswith("/"):
        target = urlsplit(base).path + "/" + target.lstrip("/\\")
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{target}?{urlencode(given)}" if given else target


def here(**changes: object) -> str:
    """This page, with some of its parameters changed."""
    given = {name: value for name, value in (request.args.to_dict() | changes).items() if value}
    return f"?{urlencode(given)}"
