"""HTTP with a graph store, under its login. It imports `requests`, which few commands need."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from requests import Response, Session
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from ecli_ld.storage.graph.queries import Credentials

# Without the charset, a Java servlet container reads a form as Latin-1.
_FORM = "application/x-www-form-urlencoded; charset=UTF-8"


class _Utf8Digest(HTTPDigestAuth):
    """`requests` hashes in UTF-8, but reads and writes the headers in Latin-1."""

    def build_digest_header(self, method: str, url: str) -> Any:
        challenge = self._thread_local.chal
        with suppress(UnicodeError):
            challenge["realm"] = challenge["realm"].encode("latin-1").decode()
        header = super().build_digest_header(method, url)
        return header and header.encode().decode("latin-1")


class StoreSession(Session):
    """A token goes with every request. A password goes once the store has asked for it, since
    Basic would show it to the network where the store offers Digest."""

    def __init__(self, credentials: Credentials) -> None:
        super().__init__()
        self.trust_env = False  # no proxy and no .netrc: only what the settings say
        self._login = credentials.login
        if credentials.token:
            self.headers["Authorization"] = f"Bearer {credentials.token}"

    def submit(self, url: str, fields: dict[str, str], accept: str, **options: Any) -> Response:
        headers = {"Content-Type": _FORM, "Accept": accept}
        return self.deliver(url, urlencode(fields).encode(), headers, **options)

    def deliver(self, url: str, body: bytes, headers: dict[str, str], **options: Any) -> Response:
        options |= {"headers": headers, "allow_redirects": False}
        response = self.post(url, body, **options)
        if response.status_code in (401, 403) and self._login and self.auth is None:
            response.close()
            user, _, password = self._login.partition(":")
            if "digest " in response.headers.get("WWW-Authenticate", "").lower():
                self.auth = _Utf8Digest(user, password)
            else:
                self.auth = HTTPBasicAuth(user.encode(), password.encode())  # RFC 7617, 2.1
            response = self.post(url, body, **options)
        return response
