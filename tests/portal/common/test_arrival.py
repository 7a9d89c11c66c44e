from datetime import UTC, datetime
from types import SimpleNamespace

from django.core.handlers.wsgi import WSGIRequest
from django.utils import timezone
from waitress.adjustments import Adjustments
from waitress.task import WSGITask

from portal.common import arrival

LAST_SECOND = datetime(2026, 5, 4, 23, 59, 59, tzinfo=UTC)


def handed_to_a_thread(monkeypatch, *, headers=b""):
    """A request whose head came a minute before its last byte, as waitress passes it on."""
    adjustments = Adjustments()
    parser = arrival.StampingChannel.parser_class(adjustments)
    head = b"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 3\r\n" + headers + b"\r\n"
    for part, seconds_early in ((head, 60), (b"QSO", 0)):
        monkeypatch.setattr(arrival, "time", lambda early=seconds_early: LAST_SECOND.timestamp() - early)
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
