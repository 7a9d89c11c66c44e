import logging
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from portal.common.private_links import PRIVATE_PREFIX

logger = logging.getLogger(__name__)

View = Callable[[HttpRequest], HttpResponseBase]

# No inline script or style: text from a log that slipped into a page still could not run.
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def protect_pages(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        # Browsers show a PDF through an embedded viewer, which the policy would forbid.
        if response.get("Content-Type") != "application/pdf":
            response.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        if request.path.startswith(f"/{PRIVATE_PREFIX}/"):
            add_never_cache_headers(response)
            response["X-Robots-Tag"] = "noindex, nofollow"
        return response

    return middleware


class DatabaseOutage(MiddlewareMixin):
    """A sender must learn that the log did not get in, and that trying again is the cure."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("The database failed: %s", error, exc_info=error)
        message = _(
            "The portal cannot reach its database. If you were sending a log, send it again in a minute."
        )
        headers = {"Retry-After": "60"}
        if request.path.startswith("/api/"):
            problem = {"level": "error", "line": None, "message": message}
            return JsonResponse({"problems": [problem]}, status=503, headers=headers)
        return HttpResponse(message, content_type="text/plain; charset=utf-8", status=503, headers=headers)
