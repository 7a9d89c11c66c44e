"""The language of a page. The switch is a plain link, so pages need no CSRF token and can be cached."""

from functools import cache, partial

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.utils.encoding import escape_uri_path
from django.utils.http import escape_leading_slashes

from portal.common.document_word import use_document
from portal.common.middleware import View
from portal.models import Contest


def switch_language(get_response: View) -> View:
    """`?lang=en` on any page remembers the choice and leads back to that page."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method != "GET" or request.GET.get("lang") not in dict(settings.LANGUAGES):
            return get_response(request)
        query = request.GET.copy()
        language = query.pop("lang")[-1]
        path = escape_leading_slashes(escape_uri_path(request.path))
        response = HttpResponseRedirect(f"{path}?{query.urlencode()}" if query else path)
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite="Lax",
        )
        return response

    return middleware


def name_document(get_response: View) -> View:
    """On a contest's pages, its regulation goes by its own Russian name."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        with use_document(cache(partial(_document_in_view, request))):
            return get_response(request)

    return middleware


def _document_in_view(request: HttpRequest) -> str:
    arguments = request.resolver_match.kwargs if request.resolver_match else {}
    # A private link is the host's, so a guest's slug beside it decides.
    for name, lookup in (("pk", "pk"), ("slug", "slug"), ("token", "submissions__token")):
        if name in arguments and (contest := Contest.objects.filter(**{lookup: arguments[name]}).first()):
            return contest.rules.regulation.document
    return ""
