"""Find the release and the entry that an address names."""

import re

from django.db.models import F
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from portal.models import Entry, Release


def release_or_404(request: HttpRequest, slug: str) -> Release:
    """The contest's current release, or the one that `?release=N` names."""
    return chosen_release(request, releases_of(slug))


def releases_of(slug: str) -> list[Release]:
    """Oldest first, in one light query: runs and lists of changes are loaded when they are read."""
    releases = Release.objects.filter(contest__slug=slug).select_related("contest").defer("changes")
    return list(releases.annotate(run_requested_at=F("run__requested_at")).order_by("number"))


def chosen_release(request: HttpRequest, releases: list[Release]) -> Release:
    number = request.GET.get("release", "")
    for release in reversed(releases):
        if not number or (re.fullmatch("[0-9]{1,9}", number) and int(number) == release.number):
            return release
    raise Http404


def entry_or_404(release: Release, call: str) -> Entry:
    return get_object_or_404(Entry, run=release.run_id, call=call)
