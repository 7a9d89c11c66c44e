"""Keep what is made from a release in this process. A release never changes, so nothing is invalidated."""

from collections.abc import Callable, Hashable
from functools import wraps
from hashlib import blake2b
from threading import Condition
from typing import Concatenate, NamedTuple, ParamSpec

from cachetools import TTLCache, cached
from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from portal.common.etags import with_etag
from portal.common.language import current_language
from portal.public.access import results_or_404
from portal.queries.results import CACHE_SECONDS, Results

P = ParamSpec("P")

MAX_BYTES = 64 * 2**20


class Page(NamedTuple):
    content: bytes
    headers: dict[str, str]
    status: int
    etag: str


def release_view(
    view: Callable[Concatenate[HttpRequest, Results, P], HttpResponse],
) -> Callable[..., HttpResponse]:
    """Turn the route's slug into its Results, and make each page once. It must be the same for every visitor."""

    @require_safe
    @wraps(view)
    def cached_view(request: HttpRequest, /, slug: str, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        results = results_or_404(request, slug)
        page = page_of(results, request.get_full_path(), lambda: view(request, results, *args, **kwargs))
        response = with_etag(
            request, page.etag, lambda: HttpResponse(page.content, headers=page.headers, status=page.status)
        )
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        return response

    return cached_view


def _key(results: Results, name: str, make: Callable[[], HttpResponse]) -> Hashable:
    # A digest, since an address and a contest's settings may be long.
    state = results.key, results.replaced_by, results.release.protests_until, results.protests_are_open
    return _digest(repr((state, current_language(), name)).encode())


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
    return blake2b(data, digest_size=16).hexdigest()
