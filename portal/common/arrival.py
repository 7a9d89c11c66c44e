"""When a request's last byte came. At a deadline it may then wait for a thread, and that must not make it late."""

from datetime import UTC, datetime

from django.http import HttpRequest
from django.utils import timezone

# Servers put the names of real headers in capitals, so no client can send this one.
STAMP = "wsem.arrived"


def arrival_time(request: HttpRequest) -> datetime:
    """Under another server, now."""
    stamp = request.META.get(f"HTTP_{STAMP}")
    return datetime.fromtimestamp(float(stamp), UTC) if stamp else timezone.now()
