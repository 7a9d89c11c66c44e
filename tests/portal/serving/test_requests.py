from datetime import UTC, datetime
from types import SimpleNamespace

import pytest
from django.core.handlers.wsgi import WSGIRequest
from django.utils import timezone
from waitress.adjustments import Adjustments
from waitress.task import WSGITask

from portal.common import arrival
from portal.serving import requests

LAST_SECOND = datetime(2026, 5, 4, 23, 59, 59, tzinfo=UTC)


def handed_to_a_thread(monkeypatch, *, headers=b""):
    """A request whose head came a minute before its last byte, as waitress passes it on."""
    adjustments = Adjustments()
    parser = requests.Channel.parser_class(adjustments)
    head = b"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 3\r\n" + headers + b"\r\n"
    for part, seconds_early in ((head, 60), (b"QSO", 0)):
        monkeypatch.setattr(requests, "time", lambda early=seconds_early: LAST_SECOND.timestamp() - early)
        parser.received(part)
    server = SimpleNamespace(adj=adjustments, effective_port=80, server_name="localhost")
    channel = SimpleNamespace(server=server, addr=("127.0.0.1", 1), check_client_disconnected=None)
    return WSGIRequest(WSGITask(channel, parser).get_environment())


def test_a_request_that_waits_for_a_thread_keeps_the_time_of_its_last_byte(monkeypatch):
    assert arrival.arrival_time(handed_to_a_thread(monkeypatch)) == LAST_SECOND


def test_a_sender_cannot_choose_the_time(monkeypatch):
    request = handed_to_a_thread(monkeypatch, headers=f"{arrival.STAMP}: 0\r\n".encode())
    assert arrival.arrival_time(request) == LAST_SECOND


def test_under_another_server_the_time_is_now(rf):
    before = timezone.now()
    assert before <= arrival.arrival_time(rf.post("/", headers={arrival.STAMP: "0"})) <= timezone.now()


def parser_after(path, headers):
    parser = requests.Channel.parser_class(Adjustments())
    parser.received(f"POST {path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n\r\n".encode())
    return parser


@pytest.mark.parametrize(
    ("path", "megabytes"),
    [
        ("/", 3),
        ("/admin/login/", 3),
        ("/my/secret/details/", 3),
        ("/my/secret/replace/", 10),
        ("/contests/cup/upload/", 10),
        ("/api/contests/cup/logs", 10),
        ("/admin/contests/1/pictures/", 16),
        ("/admin/contests/1/import/", 50),
    ],
)
def test_a_body_is_stored_only_up_to_its_route_s_limit(path, megabytes):
    within, beyond = (
        parser_after(path, f"Content-Length: {size * 2**20}") for size in (megabytes, megabytes + 1)
    )
    assert (within.body_rcv is not None, beyond.body_rcv) == (True, None)


def test_a_body_somewhat_too_large_is_read_to_its_end_and_dropped():
    parser = parser_after("/", f"Content-Length: {4 * 2**20}")
    completed = [parser.completed]
    for _ in range(2):
        parser.received(bytes(2 * 2**20))
        completed.append(parser.completed)
    assert (completed, parser.get_body_stream().read()) == ([False, False, True], b"")


@pytest.mark.parametrize(
    "headers", ["Content-Length: 200000000", "Content-Length: 4000000\r\nExpect: 100-continue"]
)
def test_a_huge_body_or_one_that_asks_first_is_answered_before_it_is_sent(headers):
    parser = parser_after("/", headers)
    assert (parser.completed, parser.expect_continue, parser.headers["CONNECTION"]) == (True, False, "close")


def test_a_chunked_body_is_cut_off_at_the_limit():
    parser = parser_after("/", "Transfer-Encoding: chunked")
    parser.received(b"400000\r\n" + bytes(2**22))
    parser.close()
    assert parser.error.code == 413


def test_the_refusal_names_the_limit(client, db):
    response = client.post("/admin/login/", CONTENT_LENGTH="9000000", headers={"Accept-Language": "en"})
    assert (response.status_code, "up to 3 MB" in response.text) == (413, True)
