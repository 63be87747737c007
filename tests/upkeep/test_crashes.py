"""Nothing reported as stored is lost, and nothing taken down is served.

`make crash-test` runs all 50 rounds.
"""

import os
import random
import re
import resource
import signal
import subprocess
import sys
import time

import pytest

from tests.engines import graph_store
from tests.kit import COMMAND, Office, act, eventually, serving, write_table

ROUNDS = int(os.environ.get("ECLI_TESTS_CRASHES", "3"))
ROWS = 900


def reported(output):
    """The ECLI of each row, from whole lines."""
    return dict(re.findall(r"row (\d+): (ECLI:\S+) \(\w+\)\n", output))


def ingest(table, office, **options):
    call = [*COMMAND, "ingest", table, "-v", "--data", office.data]
    return subprocess.Popen(
        call, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    """A table, the ECLIs that it gives, and how long that takes."""
    office = Office(tmp_path_factory.mktemp("undisturbed"))
    noise = random.Random(0)
    rows = [
        act(
            act_number=str(n + 1),
            case_number=str(n % 300 + 1),
            text=f"Акт {n + 1}.\nСпоред чл. {n % 90 + 1} ЗЗД. {noise.randbytes(900).hex('x')}",
        )
        for n in range(ROWS)
    ]
    table = write_table(office.folder / "acts.csv", rows)
    started = time.monotonic()
    eclis = reported(ingest(table, office).communicate()[0])
    assert len(eclis) == ROWS
    return table, eclis, time.monotonic() - started


def assert_recovers(office, undisturbed, output):
    table, eclis, _ = undisturbed
    assert set(reported(output).values()) <= set(office.eclis())
    # `check` finds any decision whose files or counts are only half there.
    faults = office.run("check").stderr.splitlines()
    assert [fault for fault in faults if "graph index" not in fault and "search" not in fault] == []
    assert reported(office.run("ingest", table, "-v").stdout) == eclis
    assert office.run("check").stdout.startswith(f"clean: {ROWS} decisions")


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_kill_at_a_random_moment(office, undisturbed, seed):
    table, eclis, seconds = undisturbed
    with (
        serving(office.folder, "--data", office.data) as server,
        (office.folder / "out").open("w+") as out,
    ):
        process = subprocess.Popen(
            [*COMMAND, "ingest", table, "-v", "--data", office.data], stdout=out
        )
        time.sleep(random.Random(seed).uniform(0.1, 0.9) * seconds)
        process.send_signal(signal.SIGKILL)
        process.wait()
        out.seek(0)
        output = out.read()
        for row, ecli in list(reported(output).items())[-20:]:
            assert server.get(f"/{ecli}/bul/txt").text.startswith(f"Акт {int(row) - 1}.")
        assert_recovers(office, undisturbed, output)
        assert server.select("SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }") == [
            (str(len(eclis)),)
        ]


@pytest.mark.parametrize("megabytes", [2, 3])
def test_a_write_that_fails(office, undisturbed, megabytes):
    """A limit on the size of files stands in for a full disk, as it needs no privileges."""
    office.add(act(court="RC124"))
    office.run("withdraw", office.eclis()[0])
    limit = int(megabytes * 2**20)
    process = ingest(
        undisturbed[0],
        office,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    output, errors = process.communicate()
    assert (process.returncode, "room" in errors, "Traceback" in errors) == (1, True, False), errors
    assert_recovers(office, undisturbed, output)


@pytest.mark.parametrize("megabytes", [5, 12])
def test_a_full_disk(office, undisturbed, megabytes):
    """On a small file system of the test's own, in a mount namespace."""
    (office.folder / "disk").mkdir()
    script = (
        f'mount -t tmpfs -o size={megabytes}m tmpfs disk || exit 77; "$@" --data disk/data; '
        "status=$?; cp -a disk/data data; exit $status"
    )
    call = ["unshare", "-rm", "sh", "-c", script, "sh", *COMMAND, "ingest", undisturbed[0], "-v"]
    try:
        result = subprocess.run(call, cwd=office.folder, capture_output=True, text=True)
    except FileNotFoundError:
        pytest.skip("this system has no unshare")
    if result.returncode == 77 or result.stderr.startswith("unshare:"):
        pytest.skip("this system lets no user mount a file system")
    assert (result.returncode, "room" in result.stderr) == (1, True), result.stderr
    assert "Traceback" not in result.stderr
    assert reported(result.stdout)
    assert_recovers(office, undisturbed, result.stdout)


# The command, killed as it enters or leaves a step: each commit, file put in place and request.
KILLED_AT_A_STEP = """
import contextlib, itertools, os, sys
from ecli_ld.cli import main
from ecli_ld.storage import generations
from ecli_ld.storage.graph.remote.client import Client
from ecli_ld.storage.records.postgres import Postgres
from ecli_ld.storage.records.sqlite import Sqlite

last, steps = int(sys.argv[1]), itertools.count()

@contextlib.contextmanager
def step():
    for is_before in (True, False):
        if next(steps) == last:
            os.kill(os.getpid(), 9)
        if is_before:
            yield

def stepwise(transaction):
    @contextlib.contextmanager
    def watched(self, *, write=False):
        with step() if write else contextlib.nullcontext(), transaction(self, write=write):
            yield
    return watched

for database in (Sqlite, Postgres):
    database.transaction = stepwise(database.transaction)
generations.write_atomically = step()(generations.write_atomically)
Client.add, Client.update = step()(Client.add), step()(Client.update)
main(sys.argv[2:])
"""


@pytest.fixture(params=["embedded", "remote"])
def graph_settings(request, tmp_path):
    if request.param == "embedded":
        yield ""
    else:
        with graph_store("oxigraph", tmp_path) as store:
            yield store.settings


def served(server, judge):
    """How often SPARQL and search have the judge's decision. None stands for 503."""
    graph = server.query(f'SELECT ?d {{ ?d dcterms:contributor "{judge}" }}')
    search = server.get("/search", "application/json", params={"q": judge})
    for response in (graph, search):
        assert response.ok or (response.status_code, response.headers["Retry-After"]) == (503, "5")
    return (
        len(graph.json()["results"]["bindings"]) if graph.ok else None,
        search.json()["total"] if search.ok else None,
    )


@pytest.mark.both_stores
def test_kill_withdraw_and_ask_the_server_at_once(office, graph_settings):
    """With 20 rounds or more it is killed at every step in turn, and with fewer at some."""
    office.data.mkdir(exist_ok=True)
    with (office.data / "config.toml").open("a") as file:
        file.write(f'base_url = "https://law.example"\n{graph_settings}')
    office.add(*(act(act_number=str(n + 1), judges=f"Judge{n}x") for n in range(30)))
    judges = {office.record(ecli)["judges"][0]: ecli for ecli in office.eclis()}
    outcomes = set()
    with serving(office.folder, "--data", office.data) as server:
        for step in range(30) if ROUNDS >= 20 else (0, 1, 3, 4):
            judge = f"Judge{step}x"
            call = [sys.executable, "-c", KILLED_AT_A_STEP, str(step), "withdraw", judges[judge]]
            status = subprocess.run([*call, "--data", office.data], capture_output=True).returncode
            is_up = server.get(f"/{judges[judge]}").status_code != 410
            assert set(served(server, judge)) <= ({1} if is_up else {0, None})
            eventually(lambda: served(server, judge) == (is_up, is_up))  # noqa: B023
            outcomes.add((status, is_up))
            if status == 0:
                break
        assert served(server, "Judge29x") == (1, 1)
    assert outcomes - {(0, False)} == {(-signal.SIGKILL, True), (-signal.SIGKILL, False)}
    assert office.run("check").exit_code == 0
