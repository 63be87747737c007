"""Real database servers of the tests' own, on the loopback interface."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager
from pathlib import Path
from sys import executable

import pytest
import requests

from tests.kit import Office, eventually

STORES = ("sqlite", "postgresql")

VIRTUOSO = """[Database]
DatabaseFile = graph.db
ErrorLogFile = graph.log
LockFile = graph.lck
TransactionFile = graph.trx
xa_persistent_file = graph.pxa
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 10000
CaseMode = 2
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
Charset = UTF-8
[Zero Config]
[SPARQL]
ResultSetMaxRows = 10000
MaxQueryExecutionTime = 20
"""


def office_for(request, folder):
    """An office whose records are in the store that the fixture's parameter names."""
    office = Office(folder)
    if getattr(request, "param", None) == "postgresql":
        url = request.getfixturevalue("postgresql").new_database()
        office.file("data/config.toml", f'database = "{url}"\n')
    return office


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def program(name, *folders):
    found = shutil.which(name, path=os.pathsep.join([*map(str, folders), os.environ["PATH"]]))
    return found or pytest.skip(f"{name} is not installed")


class Engine:
    """A server that can be stopped and started again on its data."""

    def __init__(self, folder, command, is_up, **options):
        self.folder, self.command, self.is_up, self.options = folder, command, is_up, options

    def start(self):
        with (self.folder / "output.log").open("ab") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder, stdout=log, stderr=log, **self.options
            )
        eventually(lambda: self.process.poll() is not None or self.is_up())
        assert self.process.poll() is None, (self.folder / "output.log").read_text()
        return self

    def stop(self):
        # SIGINT is PostgreSQL's quick stop. The others may have inherited an order to ignore it.
        self.process.send_signal(signal.SIGINT if "-D" in self.command else signal.SIGTERM)
        self.process.wait(60)


@contextmanager
def postgresql():
    psycopg = pytest.importorskip("psycopg")
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    initdb, postgres = program("initdb", *debian), program("postgres", *debian)
    with tempfile.TemporaryDirectory() as name:
        folder, port, options = Path(name), free_port(), {}
        if os.geteuid() == 0:  # PostgreSQL does not run as root
            options = {"user": pwd.getpwnam("nobody").pw_uid}
            os.chown(folder, options["user"], -1)
        setup = [initdb, "-D", "data", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(
            [*setup, "--locale=C"], cwd=folder, check=True, capture_output=True, **options
        )
        address = f"postgresql://test@127.0.0.1:{port}"

        def run(sql):
            try:
                with psycopg.connect(f"{address}/postgres", autocommit=True) as connection:
                    return connection.execute(sql)
            except psycopg.OperationalError:
                return None

        def new_database():
            database = f"d{uuid.uuid4().hex}"
            assert run(f"CREATE DATABASE {database}")
            return f"{address}/{database}"

        command = [postgres, "-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        engine = Engine(folder, command, lambda: run("SELECT 1"), **options).start()
        engine.new_database = new_database
        try:
            yield engine
        finally:
            engine.stop()


@contextmanager
def graph_store(name, folder):
    """Its `settings` are the lines of config.toml that lead to it."""
    port = free_port()
    if name == "virtuoso":
        (folder / "virtuoso.ini").write_text(VIRTUOSO.format(sql=free_port(), http=port))
        command = [program("virtuoso-t"), "+foreground", "+configfile", "virtuoso.ini"]
        paths, login = ("sparql", "sparql-auth", "sparql-graph-crud-auth"), "dba:dba"
    else:
        command = [program("oxigraph", Path(executable).parent), "serve", "--location", "data"]
        command += ["--bind", f"127.0.0.1:{port}", "--timeout-s", "2"]
        paths, login = ("query", "update", "store"), ""
    query, update, store = (f"http://127.0.0.1:{port}/{path}" for path in paths)

    def is_up():
        try:
            return requests.get(query, {"query": "ASK {}"}, timeout=5).ok
        except requests.RequestException:
            return False

    engine = Engine(folder, command, is_up).start()
    engine.settings = (
        f'graph_query_url = "{query}"\ngraph_update_url = "{update}"\n'
        f'graph_store_url = "{store}"\ngraph_login = "{login}"\n'
    )
    try:
        yield engine
    finally:
        engine.stop()
