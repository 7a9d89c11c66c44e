"""Answer 304 where the browser already has what it asks for."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, patch_cache_control


def with_etag(
    request: HttpRequest, etag: str, respond: Callable[[], HttpResponse], *, private: bool = False
) -> HttpResponse:
    """`respond` is called only if needed.

    An address stays while releases change, so browsers are told to ask every time.
    """
    response = get_conditional_response(request, etag) or respond()
    response["ETag"] = etag
    patch_cache_control(response, no_cache=True)
    if private:
        patch_cache_control(response, private=True, no_store=True)
    return response
