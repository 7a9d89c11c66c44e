"""The addresses that hold a secret. All begin alike, so that logs, caches and search engines can skip them."""

import re

PRIVATE_PREFIX = "my"
SECRET = re.compile(rf"(?<=/{PRIVATE_PREFIX}/)[0-9A-Za-z]{{20,}}")


def private_route(page: str = "") -> str:
    """The URL pattern of a page behind a private link."""
    return f"{PRIVATE_PREFIX}/<str:token>/{page}"


def without_secrets(text: str) -> str:
    """A reply to one of our letters quotes its private link, and whoever reads that can act as the entrant."""
    return SECRET.sub("…", text)
