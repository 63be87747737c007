import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import requests

from tests.kit import ECLI, act, eventually, running_queries, serving

SLOW = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


def test_health_and_the_request_log(office):
    office.add(act())
    log = office.folder / "requests.log"
    with serving(office.folder, "--data", office.data, "--request-log", log) as server:
        assert server.get("/health").json() == {
            "status": "ok",
            "decisions": 1,
            "graph_index_behind": 0,
            "search_index_behind": 0,
            "search_index_leftovers": False,
        }
        server.get(f"/{ECLI}%0Aforged?q=name")
        eventually(lambda: log.read_text().count("\n") == 2)
    assert f"GET '/{ECLI}%0Aforged' 400 " in log.read_text()
    assert "name" not in log.read_text()


def test_a_clean_stop_answers_what_it_has_begun(office):
    with serving(office.folder, "--data", office.data, "--query-timeout", "2") as server:
        with requests.Session() as idle, ThreadPoolExecutor(1) as pool:
            idle.get(f"{server.url}/health")
            answer = pool.submit(server.query, SLOW)
            eventually(lambda: running_queries(server))
            server.process.send_signal(signal.SIGTERM)
            assert answer.result().status_code == 504
            assert server.process.wait(30) == 0
        assert running_queries(server) == 0
        assert "Traceback" not in server.log.read_text()


def test_a_port_that_is_taken(office):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = office.run("serve", "--port", taken.getsockname()[1])
    assert (result.exit_code, "try another --host or --port" in result.stderr) == (1, True)
