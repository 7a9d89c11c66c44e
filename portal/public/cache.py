"""Keep what is made from a release in this process. A release never changes, so nothing is invalidated."""

from collections.abc import Callable, Hashable
from functools import wraps
from hashlib import blake2b
from threading import Condition
from typing import Concatenate, NamedTuple, ParamSpec

from cachetools import TTLCache, cached
from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, patch_cache_control, patch_vary_headers
from django.views.decorators.http import require_safe

from portal.common.language import current_language
from portal.public.edition import Edition, edition_or_404

P = ParamSpec("P")

MAX_BYTES = 64 * 2**20
# So that a judge's corrected name, which no release holds, reaches the pages too.
SECONDS = 600


class Page(NamedTuple):
    content: bytes
    headers: dict[str, str]
    status: int


def release_view(
    view: Callable[Concatenate[HttpRequest, Edition, P], HttpResponse],
) -> Callable[..., HttpResponse]:
    """Turn the route's slug into an Edition, and make each page once. It must be the same for every visitor."""

    @require_safe
    @wraps(view)
    def cached_view(request: HttpRequest, /, slug: str, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        edition = edition_or_404(request, slug)
        page = page_of(edition, request.get_full_path(), lambda: view(request, edition, *args, **kwargs))
        response = HttpResponse(page.content, headers=page.headers, status=page.status)
        # A new release must show at once, so browsers ask every time, and mostly get a 304.
        patch_cache_control(response, no_cache=True)
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        return get_conditional_response(request, etag=response["ETag"], response=response) or response

    return cached_view


def _key(edition: Edition, name: str, make: Callable[[], HttpResponse]) -> Hashable:
    # A digest, since an address and a contest's settings may be long.
    return _digest(repr((edition.state, current_language(), name)).encode())


def _size(page: Page) -> int:
    return len(page.content) + 1000


# The condition makes visitors who come together wait for one page rather than each make it.
@cached(TTLCache(MAX_BYTES, SECONDS, getsizeof=_size), key=_key, condition=Condition())
def page_of(edition: Edition, name: str, make: Callable[[], HttpResponse]) -> Page:
    response = make()
    return Page(
        response.content, {**response.headers, "ETag": f'"{_digest(response.content)}"'}, response.status_code
    )


def _digest(data: bytes) -> str:
    return blake2b(data, digest_size=16).hexdigest()
