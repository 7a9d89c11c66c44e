"""The private links that a browser remembers, so that a corrected file from the contest's page replaces the log."""

from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase

from portal.models import Contest, Submission

COOKIE = "links"
KEPT_FOR = timedelta(days=180)
# The newest are kept. A cookie holds 4 kB, and every request carries it.
MAX_LINKS = 50


def remembered_tokens(request: HttpRequest) -> list[str]:
    tokens = request.COOKIES.get(COOKIE, "").split(".")[-MAX_LINKS:]
    return [token for token in tokens if token.isascii() and token.isalnum()]


def tokens_for_upload(request: HttpRequest) -> list[str]:
    """None for a form on another site. The upload has no CSRF token, which could expire and cost a log."""
    origin = request.headers.get("Origin")
    is_foreign = (
        origin not in (None, settings.SITE_URL) and str(origin).partition("://")[2] != request.get_host()
    )
    return [] if is_foreign else remembered_tokens(request)


def remembered_logs(request: HttpRequest, contest: Contest) -> QuerySet[Submission]:
    logs = contest.submissions.filter(token__in=remembered_tokens(request)).exclude(current=None)
    return logs.order_by("call")


def remember(request: HttpRequest, response: HttpResponseBase, tokens: list[str]) -> None:
    if tokens:
        _store(response, [token for token in remembered_tokens(request) if token not in tokens] + tokens)


def forget(request: HttpRequest, response: HttpResponseBase, tokens: list[str] | None = None) -> None:
    """These links, or all."""
    _store(response, [token for token in remembered_tokens(request) if tokens and token not in tokens])


def _store(response: HttpResponseBase, tokens: list[str]) -> None:
    if not tokens:
        response.delete_cookie(COOKIE, samesite="Lax")
        return
    value = ".".join(tokens[-MAX_LINKS:])
    response.set_cookie(COOKIE, value, max_age=KEPT_FOR, secure=settings.HTTPS, httponly=True, samesite="Lax")
