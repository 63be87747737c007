"""/openapi.json is valid, and true of real answers."""

from urllib.parse import quote

import pytest
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from tests.search.kit import FOREIGN

DECISION, ACT = "/{ecli}/metadata.json", "/eli/{path}/metadata.json"
SELECT = "SELECT * { ?d dcterms:date ?date ; dcterms:title ?title }"


@pytest.fixture(scope="module")
def document(site):
    site.collection.open_graph()
    return site.client.get("/openapi.json").json


def strict(schema):
    """The published schemas allow further properties. Here each must be described."""
    if not isinstance(schema, dict):
        return schema
    closed = {"additionalProperties": False} if "properties" in schema else {}
    return closed | {name: strict(value) for name, value in schema.items()}


def test_it_is_valid_openapi(document):
    validate(document)
    assert set(document["paths"]) == {"/search", DECISION, ACT, "/sparql", "/health"}


@pytest.mark.parametrize(
    ("route", "values", "status"),
    [
        ("/search", {}, 200),
        ("/search", {"q": "чл. 45 ЗЗД -срок", "size": 1, "sort": "oldest", "page": 1}, 200),
        ("/search", {"court": ["RC125", "RC124"], "year": ["2016"], "cites": ["ЗЗД"]}, 200),
        ("/search", {"act_kind": ["Решение"], "case_kind": ["гр. д."], "format": "json"}, 200),
        ("/search", {"year": ["x"]}, 400),
        (DECISION, {"ecli": "ECLI:BG:RC124:2016:20160100003.001"}, 200),
        (DECISION, {"ecli": "ECLI:BG:RC125:2018:20180100005.001"}, 200),
        (DECISION, {"ecli": "ECLI:BG:RC125:2021:20210100008.001"}, 200),
        (DECISION, {"ecli": FOREIGN}, 200),
        (DECISION, {"ecli": "ECLI:BG"}, 400),
        (DECISION, {"ecli": "ECLI:NL:HR:2020:1"}, 404),
        (ACT, {"path": "bg/kodeks/2007/gpk"}, 200),
        (ACT, {"path": "bg/zakon/1950/zzd/art_45"}, 200),
        (ACT, {"path": "bg/zakon/2007/none"}, 404),
        ("/health", {}, 200),
        ("/sparql", {"query": SELECT}, 200),
        ("/sparql", {"query": "ASK {}"}, 200),
        ("/sparql", {"query": "DESCRIBE <court/RC125>"}, 200),
        ("/sparql", {"query": "SELECT"}, 400),
    ],
)
def test_answers_are_as_described(site, document, route, values, status):
    operations = document["paths"][route]
    described = {p["name"]: p for p in operations["get"]["parameters"]}
    for name, value in values.items():
        Draft202012Validator(described[name]["schema"]).validate(value)
    in_path = {n: quote(v, safe="") for n, v in values.items() if described[n]["in"] == "path"}
    given = {name: value for name, value in values.items() if name not in in_path}
    for method, operation in operations.items():
        response = site.client.open(
            route.format(**in_path),
            method=method,
            headers={"Accept": "application/json"},
            **{"data" if method == "post" else "query_string": given},
        )
        assert response.status_code == status
        schema = operation["responses"][str(status)]["content"][response.mimetype]["schema"]
        whole = schema | {"components": strict(document["components"])}
        checker = Draft202012Validator.FORMAT_CHECKER
        Draft202012Validator(whole, format_checker=checker).validate(response.json)
