"""What every path may carry besides its resource: the site's prefix, a format, a last slash."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request

_KEY = "ecli_ld.asked"
_PATH = re.compile(r"(.*?)(?:/metadata\.(\w+))?(/*)", re.S)


class Asked(NamedTuple):
    suffix: str | None  # of /metadata.{suffix}
    trailing_slash: bool


def asked() -> Asked:
    found: Asked = request.environ[_KEY]
    return found


def stripping(app: WSGIApplication, prefix: str) -> WSGIApplication:
    """Hand `app` the bare path. A proxy may pass the prefix on, or take it off itself."""

    def application(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if prefix and (path == prefix or path.startswith(f"{prefix}/")):
            path = path[len(prefix) :]
        match = _PATH.fullmatch(path)
        assert match
        environ["SCRIPT_NAME"], environ["PATH_INFO"] = "", match[1] or "/"
        environ[_KEY] = Asked(match[2], bool(match[1] and match[3]))
        return app(environ, start)

    return application
