"""Whenever a command is stopped, none of its processes stays."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

from ecli_ld.system.locks import locked
from tests.engines import free_port
from tests.kit import COMMAND, act, eventually, write_table

# The command, with a pause at one point of its start-up, in whichever process gets there.
PAUSING = """
import pkgutil, sys, time
from pathlib import Path
from ecli_ld.cli import main
owner, name, seconds = pkgutil.resolve_name(sys.argv[1]), sys.argv[2], float(sys.argv[3])
real = getattr(owner, name)
def paused(*arguments, **keywords):
    Path("paused").touch()
    time.sleep(seconds)
    return real(*arguments, **keywords)
setattr(owner, name, paused)
main(sys.argv[4:])
"""
MOMENTS = {
    "opening": ("ecli_ld.cli.serving", "mark_as_sample", "600"),
    "getting ready": ("ecli_ld.ingest.run", "read_inputs", "600"),
    "a worker starts": ("gunicorn.workers.base:Worker", "init_signals", "1"),
}


def members(process):
    """The command lines of the live processes in its session."""
    listing = subprocess.check_output(["ps", "-eo", "sess,state,args", "-ww"], text=True)
    rows = (line.split(None, 2) for line in listing.splitlines())
    return [row[2] for row in rows if row[0] == str(process.pid) and row[1] != "Z"]


@contextmanager
def session(folder, *call):
    (folder / "tmp").mkdir()
    env = os.environ | {"TMPDIR": str(folder / "tmp")}
    with subprocess.Popen(call, cwd=folder, env=env, start_new_session=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def assert_all_end(process, number):
    process.send_signal(number)
    eventually(lambda: not members(process), patience=20)


@pytest.mark.parametrize(
    ("moment", "number"),
    [
        ("opening", signal.SIGTERM),
        ("getting ready", signal.SIGTERM),
        ("getting ready", signal.SIGINT),
        ("getting ready", signal.SIGKILL),
        ("a worker starts", signal.SIGTERM),
        ("a worker starts", signal.SIGKILL),
    ],
)
def test_a_server_that_is_stopped_while_it_starts(tmp_path, moment, number):
    port = free_port()
    call = ("demo", "--port", str(port), "--workers", "1", "--query-timeout", "100")
    with session(tmp_path, sys.executable, "-c", PAUSING, *MOMENTS[moment], *call) as process:
        eventually((tmp_path / "paused").exists)
        assert_all_end(process, number)
        socket.create_server(("127.0.0.1", port)).close()
    if number != signal.SIGKILL:
        assert not list((tmp_path / "tmp").iterdir())


def test_a_fault_in_getting_ready_is_reported(office):
    office.file("data/laws.csv", "nonsense\n1\n")
    result = office.run("serve", "--port", "0")
    assert (result.exit_code, "laws.csv" in result.stderr) == (1, True)


def test_the_search_indexer_ends_with_its_ingest(office):
    office.add(act())
    table = write_table(office.folder / "many.csv", [act(case_number=n) for n in range(100, 310)])
    # The lock keeps the indexer at its work.
    with (
        locked(office.data / "search/generations"),
        session(office.folder, *COMMAND, "ingest", table, "--data", office.data) as process,
    ):
        eventually(lambda: any("search.worker" in line for line in members(process)))
        assert_all_end(process, signal.SIGKILL)


def test_a_busy_worker_ends_with_its_ingest(tmp_path):
    script = """
import pickle, time
from ecli_ld.system.subprocesses import start
worker = start("ecli_ld.ingest.workers")
worker.stdin.write(pickle.dumps(time.sleep) + pickle.dumps([0]) + pickle.dumps([600]))
worker.stdin.flush()
pickle.load(worker.stdout)
open("busy", "w").close()
time.sleep(600)
"""
    with session(tmp_path, sys.executable, "-c", script) as process:
        eventually((tmp_path / "busy").exists)
        assert_all_end(process, signal.SIGKILL)
