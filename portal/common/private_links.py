"""The addresses that hold a secret. All begin alike, so that logs, caches and search engines can skip them."""

PRIVATE_PREFIX = "my"


def private_route(page: str = "") -> str:
    """The URL pattern of a page behind a private link."""
    return f"{PRIVATE_PREFIX}/<str:token>/{page}"
