"""The real server on a loopback port, with an application that stands in for the site."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from threading import Event, Semaphore, Thread

import pytest
from waitress import wasyncore

from portal.common.heavy_work import heavy_work
from portal.serving.web import THREADS, listen, make_server


@pytest.fixture
def serve(monkeypatch):
    """serve(application) returns a function that gets a path's status."""
    monkeypatch.setattr(heavy_work, "on_change", heavy_work.on_change)
    stopping, running = Event(), []

    def loop(server):
        while not stopping.is_set():
            wasyncore.loop(0.05, map=server._map, count=1)
        server.task_dispatcher.shutdown()
        wasyncore.close_all(server._map)

    def start(application):
        server = make_server(application, listen("127.0.0.1", 0))
        running.append(Thread(target=loop, args=[server]))
        running[0].start()

        def get(path):
            with closing(HTTPConnection("127.0.0.1", server.effective_port, timeout=60)) as site:
                site.request("GET", path)
                with site.getresponse() as response:
                    return response.status

        return get

    yield start
    stopping.set()
    running[0].join(60)


def test_more_long_logs_than_threads_leave_an_ordinary_request_a_thread(serve):
    arrived, may_finish, count = Semaphore(0), Event(), 2 * THREADS

    def application(environ, start_response):
        if environ["PATH_INFO"] == "/long":
            arrived.release()
            with heavy_work.turn(20_000):
                may_finish.wait(60)
        start_response("200 OK", [("Content-Length", "0")])
        return []

    get = serve(application)
    with ThreadPoolExecutor(count) as pool:
        long = [pool.submit(get, "/long") for _ in range(count)]
        try:
            assert all(arrived.acquire(timeout=30) for _ in range(count))
            assert (get("/"), any(each.done() for each in long)) == (200, False)
        finally:
            may_finish.set()
    assert [each.result() for each in long] == [200] * count
