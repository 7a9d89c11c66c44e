"""Find the release that an address names."""

import re
from collections.abc import Callable
from functools import wraps

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.common.document_word import use_document
from portal.models import Release
from portal.queries.releases import releases_at
from portal.queries.results import Results


def release_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Serve `view(request, results, ...)` at a route that has the contest's slug.

    Results name people, and a log need not say who is a minor, so search engines get none of them.
    """

    @require_safe
    @wraps(view)
    def served(request: HttpRequest, slug: str, **arguments: str) -> HttpResponse:
        results = chosen_results(request, releases_at(slug))
        with use_document(lambda: results.rules.regulation.document):
            response = view(request, results, **arguments)
        response["X-Robots-Tag"] = "noindex, noarchive"
        return response

    return served


def chosen_results(request: HttpRequest, releases: list[Release]) -> Results:
    """Of the current release, or of the one that `?release=N` names. Raises Http404."""
    number = request.GET.get("release", "")
    for release in reversed(releases):
        if not number or (re.fullmatch("[0-9]{1,9}", number) and int(number) == release.number):
            return Results(release, releases)
    raise Http404
