from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The sender's IP address, for rate limits and login throttling.

    Each proxy appends the address it saw to X-Forwarded-For. Only what our own proxies appended
    is believed: the rest of the header is the client's to invent.
    """
    peer: str = request.META.get("REMOTE_ADDR", "")
    hops = request.headers.get("X-Forwarded-For", "").split(",")
    if not 0 < settings.TRUSTED_PROXIES <= len(hops):
        return peer
    try:
        return str(ip_address(_without_port(hops[-settings.TRUSTED_PROXIES].strip())))
    except ValueError:
        return peer


def _without_port(hop: str) -> str:
    if hop.startswith("["):
        return hop[1:].partition("]")[0]
    return hop.partition(":")[0] if hop.count(":") == 1 else hop
