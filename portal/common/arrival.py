"""When a request's last byte came. At a deadline it may then wait for a thread, and that must not make it late."""

from datetime import UTC, datetime
from time import time

from django.http import HttpRequest
from django.utils import timezone
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

# Servers put the names of real headers in capitals, so no client can send this one.
STAMP = "wsem.arrived"


class _StampingParser(HTTPRequestParser):
    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        if self.completed:
            self.headers = {**self.headers, STAMP: str(time())}
        return consumed


class StampingChannel(HTTPChannel):
    parser_class = _StampingParser


def arrival_time(request: HttpRequest) -> datetime:
    """Under another server, now."""
    stamp = request.META.get(f"HTTP_{STAMP}")
    return datetime.fromtimestamp(float(stamp), UTC) if stamp else timezone.now()
