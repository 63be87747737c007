"""The production server: gunicorn, with several processes of several threads."""

import gc
import logging
import socket
from collections.abc import Callable
from logging.handlers import WatchedFileHandler
from pathlib import Path
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.glogging import Logger
from gunicorn.http import message

from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import EcliLdError
from ecli_ld.system.stopping import admit_stops, stops_held
from ecli_ld.web.app import create_app
from ecli_ld.web.http.slots import DUMPS, QUEUE
from ecli_ld.web.worker import TurnTakingWorker, Worker

_FREE_THREADS = 8  # in each process, beyond those that queries and dumps can occupy
_REQUEST_LINE = 65_536  # bytes; clients send queries by GET, where a Cyrillic letter takes six
_REQUESTS = logging.getLogger("ecli_ld.requests")


class _Logger(Logger):  # type: ignore[misc]
    def access(self, resp: Any, req: Any, environ: Any, request_time: Any) -> None:
        """The query string is left out: what people search for is often a name."""
        _REQUESTS.info(
            "%s %s %s %a %s %d %.0fms %a",
            *(self.now(), environ.get("REMOTE_ADDR", "-"), req.method, req.path),
            *(str(resp.status)[:3], resp.sent, request_time.total_seconds() * 1000),
            environ.get("HTTP_USER_AGENT", ""),
        )


class _Arbiter(Arbiter):  # type: ignore[misc]
    def spawn_worker(self) -> object:
        """A worker would miss a signal to stop that came before it had its own handlers."""
        with stops_held():
            return super().spawn_worker()


def _log_requests(target: str) -> None:
    # A watched file is opened again when logrotate moves it.
    handler = (
        logging.StreamHandler() if target == "-" else WatchedFileHandler(target, encoding="utf-8")
    )
    _REQUESTS.addHandler(handler)
    _REQUESTS.setLevel(logging.INFO)
    _REQUESTS.propagate = False


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family, backlog=2048)
    except OSError as error:
        raise EcliLdError(
            f"cannot listen on {host} port {port}: {error.strerror}; try another --host or --port"
        ) from None


def own_address(host: str, listener: socket.socket) -> str:
    name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host).lower()
    return f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"


def serve(
    collection: Collection, listener: socket.socket, scratch: Path, ready: Callable[[], None]
) -> None:
    """Serve until SIGTERM or SIGINT, and then exit. The workers share the folder `scratch`."""
    settings = collection.settings
    app = create_app(collection, scratch)
    collection.records.database.close()  # each process opens its own connections
    message.MAX_REQUEST_LINE = _REQUEST_LINE  # gunicorn's choice is otherwise 8,190 or no limit

    def started(worker: Worker) -> None:
        admit_stops()
        if worker.alive and worker.age == settings.workers:
            ready()

    options: dict[str, Any] = {
        "bind": f"fd://{listener.detach()}",
        "workers": settings.workers,
        # The threaded worker hands us the client's socket, so a query stops when its client leaves.
        "worker_class": Worker if settings.database else TurnTakingWorker,
        "threads": settings.query_concurrency + QUEUE + DUMPS + _FREE_THREADS,
        "limit_request_line": _REQUEST_LINE,
        "graceful_timeout": int(settings.query_timeout) + 5,
        "preload_app": True,
        "control_socket_disable": True,
        "forwarded_allow_ips": "",
        "loglevel": "warning",
        "post_worker_init": started,
        "worker_exit": lambda _server, _worker: collection.queries.close(),
    }

    if settings.request_log != "off":
        _log_requests(settings.request_log)
        options["logger_class"] = _Logger

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return app

    # The collector need not walk again and again through what every worker inherits.
    gc.freeze()
    _Arbiter(Server()).run()
