"""The W3C SPARQL 1.1 Protocol tests. Those of updates that succeed do not apply."""

from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from pyoxigraph import NamedNode, RdfFormat, Store
from rdflib import RDFS, Graph, Namespace
from rdflib.query import Result

from ecli_ld.storage import inventory
from tests.kit import Office, act, graph_of, serving

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = Namespace("http://www.w3.org/2011/http#")
CNT = Namespace("http://www.w3.org/2011/content#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
NAMES = [
    *("query_post_form", "query_post_direct", "query_get", "query_multiple_dataset"),
    *(
        f"query_dataset_{kind}_graphs_{way}"
        for kind in ("default", "named")
        for way in ("get", "post")
    ),
    "query_dataset_full",
    *(f"query_content_type_{form}" for form in ("select", "ask", "describe", "construct")),
    *(f"bad_query_{fault}" for fault in ("method", "wrong_media_type", "non_utf8", "syntax")),
    *("bad_query_missing_form_type", "bad_query_missing_direct_type", "bad_multiple_queries"),
    *(f"bad_update_{fault}" for fault in ("get", "wrong_media_type", "non_utf8", "syntax")),
    *("bad_update_missing_form_type", "bad_update_dataset_conflict", "bad_multiple_updates"),
]


@pytest.fixture(scope="module")
def manifest(shared):
    graph = Graph().parse(shared / "spec/sparql-protocol/manifest.ttl")
    return graph, {test.fragment: test for test in graph.subjects(MF.action)}


@pytest.fixture(scope="module")
def endpoint(manifest, tmp_path_factory):
    """We publish no named graphs, so the suite's are put straight into the index."""
    graph, office = manifest[0], Office(tmp_path_factory.mktemp("protocol"))
    office.add(act())
    [generation] = office.data.glob("graph/*/generations/*")
    store = Store(generation)
    for data in graph.objects(None, UT.graphData):
        path = Path(url2pathname(urlsplit(graph.value(data, UT.graph)).path))
        name = NamedNode(str(graph.value(data, RDFS.label)))
        store.load(path=path, format=RdfFormat.N_TRIPLES, to_graph=name)
    store.flush()
    del store
    inventory.take(generation)  # or the change would be taken for damage
    with serving(office.folder, "--data", office.data, "--base-url", "http://127.0.0.1:8000") as s:
        yield s


def test_none_is_left_out(manifest):
    assert set(NAMES) == {name for name in manifest[1] if not name.startswith("update_")}


@pytest.mark.parametrize("name", NAMES)
def test_protocol(manifest, endpoint, name):
    graph, tests = manifest
    [request] = graph.items(graph.value(graph.value(tests[name], MF.action), HT.requests))
    headers = {
        str(graph.value(header, HT.fieldName)): str(graph.value(header, HT.fieldValue))
        for header in graph.items(graph.value(request, HT.headers))
    }
    body = graph.value(request, HT.body)
    data = body and str(graph.value(body, CNT.chars)).encode(
        graph.value(body, CNT.characterEncoding)
    )
    method, path = (str(graph.value(request, term)) for term in (HT.methodName, HT.absolutePath))
    response = endpoint.request(method, path, headers=headers, data=data)

    expected = graph.value(request, HT.resp)
    classes = {status[-3] for status in graph.objects(expected, MF.expectedStatus)}
    assert str(response.status_code)[0] in classes - {"3"}, response.text
    form = str(graph.value(expected, MF.expectedFormat))
    if form == "RDF":
        assert isinstance(graph_of(response), Graph)
    elif form in ("boolean", "tabular"):
        result = Result.parse(
            BytesIO(response.content), content_type=response.headers["Content-Type"].split(";")[0]
        )
        assert result.type == {"boolean": "ASK", "tabular": "SELECT"}[form]
        if (answer := graph.value(expected, MF.expectedBoolean)) is not None:
            assert result.askAnswer == answer.value
