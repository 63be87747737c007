"""Refusing what a public endpoint must not run, with Oxigraph's own parser as the judge."""

import re

from pyoxigraph import Store

from ecli_ld.errors import quoted
from ecli_ld.rdf.terms import PREFIXES
from ecli_ld.storage.graph.queries import Query, QueryError

_NESTING = 200
# Strings, IRIs and comments, whose brackets and words do not count.
_DATA = re.compile(
    r'"""(?:[^\\]|\\.)*?"""|\'\'\'(?:[^\\]|\\.)*?\'\'\'|"(?:[^"\\\n]|\\.)*+"|\'(?:[^\'\\\n]|\\.)*+\''
    r"|<[^<>\"{}|^`\\\s]*+>|#[^\n]*",
    re.S,
)
_UPDATE = re.compile(
    r"(?:\s*+(?:prefix\s*+[^\s:]*+:|base))*+\s*+"
    r"(?:insert|delete|load|clear|drop|create|add|move|copy|with)",
    re.I,
)


def without_data(text: str) -> str:
    return _DATA.sub(" ", text)


def screen(query: Query, base: str) -> None:
    bare = without_data(query.text)
    if _UPDATE.match(bare):
        raise QueryError("query", "This endpoint is read-only: it runs queries, and no updates.")
    depth = 0
    for bracket in re.findall(r"[(){}\[\]]", bare):
        depth += 1 if bracket in "({[" else -1
        if depth > _NESTING:
            raise QueryError("query", f"The query is nested more than {_NESTING} deep; flatten it.")
    if not re.search("service|from", query.text, re.I):
        return
    # A pattern cannot tell keyword from data: SERVICESILENT<x> is one, ?service is not. But
    # spoil the word, and the query still parses only if it was data.
    no_service = _spoiled(query.text, "service")
    if error := _syntax_error(no_service, base):
        if re.search(r"(?<![?$:\w])service(?!:)", bare, re.I) or "SERVICE" in bare:
            raise QueryError(
                "query", "SERVICE is not allowed: this endpoint answers from its own data only."
            )
        raise invalid(query, error)
    # The protocol's dataset overrides the query's.
    overridden = query.default_graphs or query.named_graphs
    if not overridden and _syntax_error(_spoiled(no_service, "from"), base):
        raise QueryError(
            "query",
            "FROM is not allowed: nothing is fetched, and all the data is in the default graph. "
            "Remove the FROM clauses.",
        )


def invalid(query: Query, error: SyntaxError) -> QueryError:
    """Where the query fails. Oxigraph's own list of what it expected runs to hundreds of signs."""
    bare = without_data(query.text)
    declared = {*PREFIXES, *re.findall(r"(?i)prefix\s*([\w.-]*):", bare)}
    for prefix in re.findall(r"(?<![\w:.-])([^\W\d_][\w-]*):", bare):
        if prefix not in declared:
            cause = f"the prefix {prefix}: is not declared. Add a PREFIX line for it."
            return QueryError("query", f"The query is not valid SPARQL: {cause}")
    place = re.match(r"error at (\d+):(\d+): (.*)", " ".join(str(error).split()))
    if place is None:
        return QueryError("query", f"The query is not valid SPARQL: {str(error)[:300]}")
    line, column = int(place[1]), int(place[2])
    before = "".join(query.text.split("\n")[line - 1 : line])[max(0, column - 40) : column]
    detail = "" if place[3].startswith("expected") and len(place[3]) > 80 else f": {place[3]}"
    return QueryError(
        "query",
        f"The query is not valid SPARQL at line {line}, column {column}, near "
        f"{quoted(before)}{detail}.",
    )


def _spoiled(text: str, word: str) -> str:
    """`text` with the word's third letter changed, in its own case, so that positions hold."""
    return re.sub(
        word,
        lambda m: m[0][:2] + ("Q" if m[0][2].isupper() else "q") + m[0][3:],
        text,
        flags=re.I | re.A,
    )


def _syntax_error(text: str, base: str) -> SyntaxError | None:
    try:
        Store().query(text, base_iri=base, prefixes=PREFIXES)
    except SyntaxError as error:
        return error
    return None
