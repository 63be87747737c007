"""Talking to a graph store: SPARQL Query and Update, and the Graph Store Protocol."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from pyoxigraph import Triple

from ecli_ld.errors import StoreError
from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.settings import Settings

if TYPE_CHECKING:
    from requests import Response, Session

_PATIENCE = (5, 600)  # seconds to connect, and to wait for an answer


class GraphStoreError(StoreError):
    """The graph store is down, or refuses."""


def session() -> "Session":
    import requests

    made = requests.Session()
    made.trust_env = False  # no proxy and no .netrc: only what the settings say
    return made


class Client:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._session = session()

    def select(self, query: str) -> list[dict[str, str]]:
        accept = {"Accept": "application/sparql-results+json"}
        response = self._post(self._settings.graph_query_url, data={"query": query}, headers=accept)
        try:
            rows = response.json()["results"]["bindings"]
        except (ValueError, KeyError):
            raise GraphStoreError(f"{response.url} gave no whole SPARQL result") from None
        return [{name: term["value"] for name, term in row.items()} for row in rows]

    def update(self, request: str) -> None:
        self._post(self._settings.graph_update_url, data={"update": request})

    def add(self, graph: str, triples: Iterable[Triple]) -> None:
        # N-Triples is Turtle too, and every store takes that. INSERT DATA has small limits.
        if content := n_triples(triples):
            headers = {"Content-Type": "text/turtle"}
            url = self._settings.graph_store_url
            self._post(url, params={"graph": graph}, data=content, headers=headers)

    def close(self) -> None:
        self._session.close()

    def _post(self, url: str | None, **request: Any) -> "Response":
        from requests import RequestException
        from requests.auth import HTTPBasicAuth, HTTPDigestAuth

        request |= {"timeout": _PATIENCE, "allow_redirects": False}
        try:
            response = self._session.post(url or "", **request)
            if response.status_code == 401 and self._settings.graph_login:
                user, _, password = self._settings.graph_login.partition(":")
                is_digest = "digest" in response.headers.get("WWW-Authenticate", "").lower()
                self._session.auth = (HTTPDigestAuth if is_digest else HTTPBasicAuth)(
                    user, password
                )
                response = self._session.post(url or "", **request)
        except RequestException as error:
            raise GraphStoreError(
                f"the graph store at {url} does not answer ({type(error).__name__})"
            ) from error
        if response.status_code >= 300:
            cause = (
                "check graph_login" if response.status_code == 401 else response.text[:300].strip()
            )
            raise GraphStoreError(
                f"the graph store at {url} answers {response.status_code}: {cause}"
            )
        return response
