"""The first page after logging in: the judge's own contests."""

from django.contrib import admin
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from portal.models import Release
from portal.queries.access import contests_of
from portal.queries.desk_text import stage_name


def index(request: HttpRequest) -> HttpResponse:
    contests = contests_of(request.user)
    releases = Release.objects.filter(contest__in=contests).only("contest", "is_final").order_by("number")
    current = {release.contest_id: release for release in releases}
    # A contest has either logs of its own or those of another, never both.
    logs = Count("submissions__current") + Count("logs_from__submissions__current")
    listed = contests.annotate(logs=logs).order_by("-start", "slug")
    context = {
        "title": _("Contests"),
        "contests": [(contest, stage_name(contest.stage(current.get(contest.pk)))) for contest in listed],
        "may_create": request.user.has_perm("portal.add_contest"),
    }
    return render(request, "admin/desk/index.html", admin.site.each_context(request) | context)
