"""A release as a page shows it today: among the contest's other releases, and with the contest as it is now."""

from dataclasses import dataclass
from datetime import datetime

from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from portal.models import Contest, Release
from portal.public.access import chosen_release, releases_of
from portal.workflow.protests import is_in_window


@dataclass(frozen=True)
class Edition:
    release: Release
    # From `releases_of`.
    releases: list[Release]

    @property
    def contest(self) -> Contest:
        return self.release.contest

    @property
    def current(self) -> Release:
        return self.releases[-1]

    @property
    def is_current(self) -> bool:
        return self.release is self.current

    @property
    def query(self) -> str:
        """What a link needs to stay within this release."""
        return "" if self.is_current else f"?release={self.release.number}"

    @property
    def protests_are_open(self) -> bool:
        return is_in_window(self.current, timezone.now())

    @property
    def identity(self) -> tuple[int, datetime, datetime]:
        """Names the release in any database: ids alone come again in another, or after a restore."""
        return self.release.pk, self.release.published_at, vars(self.release)["run_requested_at"]

    @property
    def state(self) -> tuple[object, ...]:
        """All that a page of this release depends on."""
        contest = [getattr(self.contest, field.attname) for field in Contest._meta.concrete_fields]
        return (
            self.identity,
            self.current.number,
            self.current.protests_until,
            self.protests_are_open,
            contest,
        )

    def entry_url(self, call: str) -> str:
        return reverse("entry", args=[self.contest.slug, call]) + self.query


def edition_or_404(request: HttpRequest, slug: str) -> Edition:
    releases = releases_of(slug)
    return Edition(chosen_release(request, releases), releases)
