"""The home page."""

from typing import NamedTuple

from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from portal.models import Contest, Release, Stage
from portal.workflow.protests import is_in_window


class Listed(NamedTuple):
    contest: Contest
    release: Release | None
    stage: Stage

    @property
    def takes_late_logs(self) -> bool:
        return self.stage is Stage.JUDGING and self.contest.rules.intake_at(timezone.now()) is not None

    @property
    def takes_protests(self) -> bool:
        return is_in_window(self.release, timezone.now())


def current_releases() -> QuerySet[Release]:
    latest = Release.objects.filter(contest=OuterRef("contest")).order_by("-number").values("number")[:1]
    return Release.objects.filter(number=Subquery(latest)).defer("changes")


def all_contests() -> list[Listed]:
    """Latest first."""
    releases = {release.contest_id: release for release in current_releases()}
    return [
        Listed(contest, release := releases.get(contest.pk), contest.stage(release))
        for contest in Contest.objects.all()
    ]


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    contests = all_contests()

    def at(*stages: Stage) -> list[Listed]:
        return [listed for listed in contests if listed.stage in stages]

    context = {
        "open": sorted(at(Stage.ON_AIR, Stage.RECEIVING), key=lambda listed: listed.contest.rules.deadline),
        "upcoming": at(Stage.UPCOMING)[::-1],
        "finished": at(Stage.JUDGING, Stage.PRELIMINARY, Stage.FINAL),
    }
    return render(request, "public/home.html", context)
