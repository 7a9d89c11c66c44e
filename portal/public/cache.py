"""Keep what is made from a release in this process. A release never changes, so nothing is invalidated."""

from collections.abc import Callable, Hashable
from functools import wraps
from hashlib import sha256
from threading import Condition
from typing import NamedTuple

from cachetools import TTLCache, cached
from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers

from portal.common.etags import with_etag
from portal.common.language import current_language
from portal.public.access import release_view
from portal.queries.results import CACHE_SECONDS, Results

MAX_BYTES = 64 * 2**20


class Page(NamedTuple):
    content: bytes
    headers: dict[str, str]
    status: int
    etag: str


def cached_page(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """A `release_view` whose pages are each made once. They must be the same for every visitor."""

    @release_view
    @wraps(view)
    def cached_view(request: HttpRequest, results: Results, **arguments: str) -> HttpResponse:
        page = page_of(results, request.get_full_path(), lambda: view(request, results, **arguments))
        response = with_etag(
            request, page.etag, lambda: HttpResponse(page.content, headers=page.headers, status=page.status)
        )
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        return response

    return cached_view


def _key(results: Results, name: str, make: Callable[[], HttpResponse]) -> Hashable:
    # A digest, since an address and a contest's settings may be long.
    state = results.key, results.replaced_by, results.release.protests_until, results.protests_are_open
    return _digest(repr((state, results.site_changed_at, current_language(), name)).encode())


def _size(page: Page) -> int:
    return len(page.content) + 1000


# The condition makes visitors who come together wait for one page rather than each make it.
@cached(TTLCache(MAX_BYTES, CACHE_SECONDS, getsizeof=_size), key=_key, condition=Condition())
def page_of(results: Results, name: str, make: Callable[[], HttpResponse]) -> Page:
    response = make()
    return Page(
        response.content, dict(response.headers), response.status_code, f'"{_digest(response.content)}"'
    )


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:32]
