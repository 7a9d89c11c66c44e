import logging
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from portal.common.body_limits import UPLOAD, is_too_large, max_megabytes
from portal.common.heavy_work import Busy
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


def refuse_large_bodies(get_response: View) -> View:
    """The views that take logs refuse by themselves, on their own page."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not is_too_large(request) or UPLOAD.fullmatch(request.path_info):
            return get_response(request)
        message = _("Nothing was saved: this page takes up to %(limit)d MB. Go back and choose less.")
        return _plain(message % {"limit": max_megabytes(request.path_info)}, 413)

    return middleware


def _plain(message: str, status: int, headers: dict[str, str] | None = None) -> HttpResponse:
    return HttpResponse(message, content_type="text/plain; charset=utf-8", status=status, headers=headers)


class DatabaseOutage(MiddlewareMixin):
    """A sender must learn that the log did not get in, and that trying again is the cure."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        headers = {"Retry-After": "60"}
        if isinstance(error, Busy):
            return _plain(_("The portal is busy with other long logs. Try again in a minute."), 503, headers)
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("The database failed: %s", error, exc_info=error)
        message = _(
            "The portal cannot reach its database. If you were sending a log, send it again in a minute."
        )
        if request.path.startswith("/api/"):
            problem = {"level": "error", "line": None, "message": message}
            return JsonResponse({"problems": [problem]}, status=503, headers=headers)
        return _plain(message, 503, headers)
