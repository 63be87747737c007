import http.client
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

from ecli_ld.web.worker import Turns
from tests.kit import ECLI


def connect(site):
    return http.client.HTTPConnection(urlsplit(site.url).netloc, timeout=60)


def test_a_turn_is_waited_for():
    turns, order = Turns(600), []

    def second():
        with turns.take():
            order.append("second")

    thread = threading.Thread(target=second)
    with turns.take():
        thread.start()
        thread.join(0.1)
        order.append("first")
    thread.join()
    assert order == ["first", "second"]


def test_a_turn_that_runs_over_is_lost():
    turns, served = Turns(0.01), threading.Event()

    def second():
        with turns.take():
            served.set()

    with turns.take():
        threading.Thread(target=second).start()
        assert served.wait(60)


def test_more_busy_connections_than_threads_are_all_answered(site):
    def ask(_):
        connection, found = connect(site), set()
        for _ in range(10):
            connection.request("GET", f"/{ECLI}/metadata.nt")
            found.add(connection.getresponse().read())
        connection.close()
        return found

    with ThreadPoolExecutor(60) as pool:
        assert set().union(*pool.map(ask, range(60))) == {site.get(f"/{ECLI}/metadata.nt").content}


def test_pipelined_requests(site):
    address = urlsplit(site.url)
    request = f"GET /{ECLI}/metadata.nt HTTP/1.1\r\nHost: x\r\n"
    with socket.create_connection((address.hostname, address.port), 60) as client:
        client.sendall(f"{request}\r\n{request}\r\n{request}Connection: close\r\n\r\n".encode())
        with client.makefile("rb") as answers:
            assert answers.read().count(b"HTTP/1.1 200 OK") == 3
