"""Find the release that an address names."""

import re

from django.http import Http404, HttpRequest

from portal.models import Release
from portal.queries.results import Results, releases_of


def results_or_404(request: HttpRequest, slug: str) -> Results:
    """Of the contest's current release, or of the one that `?release=N` names."""
    return chosen_results(request, releases_of(slug))


def chosen_results(request: HttpRequest, releases: list[Release]) -> Results:
    number = request.GET.get("release", "")
    for release in reversed(releases):
        if not number or (re.fullmatch("[0-9]{1,9}", number) and int(number) == release.number):
            return Results(release, releases)
    raise Http404
