"""Talking to a graph store: SPARQL Query and Update, and the Graph Store Protocol."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from pyoxigraph import Triple

from ecli_ld.errors import StoreError
from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.settings import Settings
from ecli_ld.storage.graph.queries import Credentials

if TYPE_CHECKING:
    from requests import Response

_CONNECTING = 5  # seconds


class GraphStoreError(StoreError):
    """The graph store is down, or refuses."""


def credentials_in(settings: Settings) -> Credentials:
    return Credentials(settings.graph_login, settings.graph_token)


class Client:
    def __init__(self, settings: Settings, patience: float = 600) -> None:
        """`patience` is the seconds to wait for an answer."""
        from ecli_ld.storage.graph.remote.login import StoreSession

        self._settings = settings
        self._timeout = (_CONNECTING, patience)
        self._session = StoreSession(credentials_in(settings))

    def select(self, query: str) -> list[dict[str, str]]:
        url, accept = self._settings.graph_query_url, "application/sparql-results+json"
        response = self._send(self._session.submit, url, {"query": query}, accept)
        try:
            rows = response.json()["results"]["bindings"]
            return [{name: term["value"] for name, term in row.items()} for row in rows]
        except (ValueError, KeyError, TypeError, AttributeError):
            raise GraphStoreError(f"{url} gave no whole SPARQL result") from None

    def update(self, request: str) -> None:
        url = self._settings.graph_update_url
        self._send(self._session.submit, url, {"update": request}, "*/*")

    def add(self, graph: str, triples: Iterable[Triple]) -> None:
        # N-Triples is Turtle too, and every store takes that. INSERT DATA has small limits.
        if content := n_triples(triples):
            url, headers = self._settings.graph_store_url, {"Content-Type": "text/turtle"}
            self._send(self._session.deliver, url, content, headers, params={"graph": graph})

    def close(self) -> None:
        self._session.close()

    def _send(
        self, post: Callable[..., "Response"], url: str | None, *request: Any, **options: Any
    ) -> "Response":
        from requests import RequestException

        try:
            response = post(url, *request, timeout=self._timeout, **options)
        except RequestException as error:
            raise GraphStoreError(
                f"the graph store at {url} does not answer ({type(error).__name__})"
            ) from error
        if response.status_code >= 300:
            # The text of a refusal may repeat what it was sent.
            refused = response.status_code in (401, 403)
            cause = "check graph_login or graph_token" if refused else response.text[:300].strip()
            raise GraphStoreError(
                f"the graph store at {url} answers {response.status_code}: {cause}"
            )
        return response
