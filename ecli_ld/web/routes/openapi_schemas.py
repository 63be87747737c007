"""JSON Schemas of what the routes answer. A test holds real answers against them."""

from typing import Any, get_args

from ecli_ld.model.document import DEFECTS, Part
from ecli_ld.model.effect import PROPERTIES
from ecli_ld.model.search import FACETS, ORDERS

Schema = dict[str, Any]


def ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def of(kind: str, description: str = "", **more: object) -> Schema:
    """`string?` is a string or null."""
    types = [kind[:-1], "null"] if kind.endswith("?") else kind
    return {"type": types, **({"description": description} if description else {}), **more}


def list_of(items: Schema, description: str = "") -> Schema:
    return of("array", description, items=items)


def _object(properties: Schema, description: str = "", optional: tuple[str, ...] = ()) -> Schema:
    """Left open to further properties, so that adding one breaks no client."""
    required = [name for name in properties if name not in optional]
    return of("object", description, properties=properties, required=required)


_TEXT, _IRI = of("string"), of("string", format="uri")
_COUNT = of("integer", minimum=0)
_RELATIONS = ("precededBy", "followedBy", "citedBy")

_VERSION = {
    "language": of("string", "A three-letter code, such as bul."),
    "title": _TEXT,
    "subject": list_of(_TEXT),
    "abstract": of("string?"),
    "description": of("string?"),
    "file": of("string?", "The URL of the original file.", format="uri"),
    "motives_file": of("string?", "The URL of the reasons for a sentence.", format="uri"),
}
_SUMMARY = {
    "ecli": _TEXT,
    "uri": _IRI,
    "title": _TEXT,
    "court": of("string", "A code such as RC125; for another country's court, such as NL-HR."),
    "date": of("string", format="date"),
    "act_kind": of("string?", "In Bulgarian, such as Решение (judgment)."),
    "act_number": of("string?"),
    "case_kind": of("string?", "In Bulgarian, such as Гражданско дело (civil case)."),
    "case_number": of("string?"),
    "case_year": of("integer?"),
    "subject": list_of(_TEXT),
    "access_rights": of("string", "A private decision has no text.", enum=["public", "private"]),
}
_LINKS = {
    "stated": list_of(_TEXT, "IRIs that the publisher gave."),
    "found": list_of(_TEXT, "IRIs of what the text cites."),
    "unresolved": list_of(_TEXT, "Citations that lead nowhere yet, in words."),
    "in_opinion": list_of(_TEXT, "Those of `found` that only a separate opinion cites."),
    **dict.fromkeys(_RELATIONS, list_of(_TEXT)),
}
_EFFECT = {
    "effect": of("string", enum=list(PROPERTIES)),
    "partly": of("boolean"),
    "target": of("string?", "The IRI of a decision, a law or a provision."),
    "target_label": of("string?", "The target in words, if it has no IRI."),
    "stated_in": of("string?", "The id of a paragraph of the ruling."),
}
_PARAGRAPH = {
    "id": _TEXT,
    "part": of("string", enum=list(get_args(Part))),
    "text": _TEXT,
    "is_title": of("boolean"),
}
_DECISION = {
    **_SUMMARY,
    **_VERSION,
    "ecli_origin": of("string", enum=["given", "minted"]),
    "case_type": of("string?", "The two digits in the ECLI."),
    "judges": list_of(_TEXT),
    "issued": of("string?", "The day of publication.", format="date"),
    "references": list_of(_TEXT, "As the publisher wrote them."),
    "reviews": list_of(_TEXT, "The decisions under review, as the publisher wrote them."),
    "effects": list_of(_object(_EFFECT), "What its ruling does."),
    "reviewed_by": list_of(_object({"ecli": _TEXT} | _EFFECT), "What later rulings did to it."),
    "paragraphs": list_of(_object(_PARAGRAPH)),
    "defects": list_of(of("string", enum=list(DEFECTS)), "What is wrong with the text."),
    "links": _object(_LINKS, optional=_RELATIONS),
    "publishers": list_of(_TEXT),
    "former_eclis": list_of(_TEXT),
    "replaced_by": of("string?"),
    "translations": list_of(_object(_VERSION)),
    "modified": of("string?", format="date-time"),
    "text": of("string?", "The plain text, if there is one and it is public."),
}

# A law is keyed by the terms of the ELI ontology, each with one value or several.
_TERMS = {"additionalProperties": {"oneOf": [_TEXT, list_of(_TEXT)]}}
_EXPRESSION = _object({"formats": list_of(of("object") | _TERMS)}) | _TERMS
_LAW = {"id_document": of("string", "Its ELI."), "expressions": list_of(_EXPRESSION)}

_SNIPPET = {
    "text": of("string", "Plain text, never markup."),
    "highlights": list_of(
        of("array", items=_COUNT, minItems=2, maxItems=2),
        "The start and end of each match, in Unicode code points.",
    ),
}
_CLAUSE = {
    "kind": of("string", enum=["word", "phrase", "ecli", "case", "citation"]),
    "label": _TEXT,
    "excluded": of("boolean"),
    "targets": list_of(_TEXT, "What a citation was taken to mean; any of them will do."),
}
_CHOICE = {
    "value": of("string", "What to give as the parameter of this facet's name."),
    "label": _TEXT,
    "label_en": _TEXT,
    "count": _COUNT,
    "selected": of("boolean"),
}
_RESULTS = {
    "query": _TEXT,
    "understood": list_of(_object(_CLAUSE), "How the query was read."),
    "sort": of("string", enum=list(ORDERS)),
    "total": _COUNT,
    "page": _COUNT,
    "size": _COUNT,
    "next": of("string?", "The next page.", format="uri"),
    "results": list_of(ref("Hit")),
    "facets": _object(
        dict.fromkeys(FACETS, list_of(ref("Choice"))), "Each is counted without its own filter."
    ),
}

_BEHIND = of(
    "integer?",
    "Changes that the index has yet to take in; null if it is missing, damaged or out of reach.",
)
_HEALTH = {
    "status": of(
        "string", "Degraded while /sparql or /search cannot answer.", enum=["ok", "degraded"]
    ),
    "decisions": _COUNT,
    "graph_index_behind": _BEHIND,
    "search_index_behind": _BEHIND,
    "search_index_leftovers": of(
        "boolean", "Whether its files may keep words that were taken down, until `reindex`."
    ),
}

_RDF_TERM = _object(
    {"type": _TEXT, "value": {}, "datatype": _TEXT, "xml:lang": _TEXT},
    optional=("datatype", "xml:lang"),
)
_SPARQL = {
    "head": _object({"vars": list_of(_TEXT)}, optional=("vars",)),
    "results": _object({"bindings": list_of(of("object", additionalProperties=_RDF_TERM))}),
    "boolean": of("boolean"),
}

SCHEMAS = {
    "Decision": _object(_DECISION, "Keyed by the columns of a table of decisions."),
    "Act": _object(_LAW, "Keyed by the terms of the ELI ontology.") | _TERMS,
    "SearchResults": _object(_RESULTS),
    "Hit": _object(_SUMMARY | {"snippet": _object(_SNIPPET) | {"type": ["object", "null"]}}),
    "Choice": _object(_CHOICE, "A value of a filter."),
    "Health": _object(_HEALTH),
    "SparqlResults": _object(_SPARQL, "SPARQL 1.1 Query Results JSON.", ("results", "boolean")),
    "Problem": _object({"status": _COUNT, "title": _TEXT, "detail": _TEXT}, "RFC 9457."),
}
