"""Results for pandas and networkx, which are imported only here and only when asked for."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import EcliLdError
from ecli_ld.rdf.legislation import label_of
from ecli_ld.storage.search.documents import is_case_law

if TYPE_CHECKING:
    import networkx
    import pandas


def python_value(term: dict[str, Any] | None) -> Any:
    """A term of SPARQL's JSON results: a number, date or boolean if it is one, or else text."""
    if term is None:
        return None
    if "datatype" in term:
        from rdflib import Literal

        value = Literal(term["value"], datatype=term["datatype"]).toPython()
        if term["datatype"].endswith("#gYear"):  # rdflib's versions differ on this one
            return int(term["value"]) if term["value"].isdigit() else term["value"]
        if isinstance(value, int | float | Decimal | datetime.date):
            return value
    return term["value"]


def frame_of(columns: Sequence[str], rows: Sequence[dict[str, Any]]) -> "pandas.DataFrame":
    with _needing("pandas"):
        import pandas

    frame = pandas.DataFrame(list(rows), columns=list(columns))
    for name in columns:
        types = {type(row[name]) for row in rows} - {type(None)}
        if types == {datetime.date}:
            frame[name] = frame[name].astype("datetime64[s]")
        elif Decimal in types and types <= {Decimal, int, float}:
            frame[name] = frame[name].astype(float)
    return frame


def network_of(collection: Collection, *, legislation: bool) -> "networkx.DiGraph[str]":
    """Attributes are strings, numbers and booleans, so that GraphML and GEXF can hold them."""
    with _needing("networkx"):
        import networkx

    graph: networkx.DiGraph[str] = networkx.DiGraph()
    records, site, cited = collection.records, collection.site, set()
    with records.transaction():
        for entry in records.decisions.all():
            held, stated = entry.decision, set(entry.links.stated)
            graph.add_node(
                str(held.ecli),
                kind="decision",
                label=held.title,
                court=held.court,
                date=held.date.isoformat(),
                year=held.date.year,
            )
            for key in entry.links.targets:
                if key.startswith("/ECLI:"):
                    graph.add_edge(str(held.ecli), key[1:], stated=key in stated)
                elif legislation and not is_case_law(key):
                    cited.add(key)
                    graph.add_edge(str(held.ecli), site.resolve(key).value, stated=key in stated)
        named, rows = records.laws.named(cited), records.provisions.several(cited)
    for key in cited:
        iri, row = site.resolve(key).value, rows.get(key)
        graph.add_node(
            iri,
            kind="provision" if row and row.parent else "act",
            label=(label_of(named[key]) if key in named else None) or iri,
            act=site.resolve(row.law).value if row else iri,
        )
    return graph


@contextmanager
def _needing(package: str) -> Iterator[None]:
    try:
        yield
    except ImportError:
        raise EcliLdError(f"this needs {package}; run `pip install {package}`") from None
