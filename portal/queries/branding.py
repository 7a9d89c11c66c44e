"""The site's and a contest's own names, contacts and logos, for pages."""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from django.db import InterfaceError, OperationalError
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from portal.models import Announcement, Contest, ContestInfo, Picture, SiteProfile


class Branding(NamedTuple):
    name: str
    contact: str
    logo: Picture | None


class ContestBranding(NamedTuple):
    info: ContestInfo
    logos: list[Picture]
    announcements: list[Announcement]


def site_branding() -> Branding:
    try:
        profile = SiteProfile.objects.first()
    except (OperationalError, InterfaceError):
        # An error page must open without the database too.
        profile = None
    if profile is None:
        return Branding("", "", None)
    return Branding(profile.name, profile.contact, logos_of(None).first())


@lru_cache(maxsize=1)
def site_branding_at(changed_at: datetime | None) -> Branding:
    """For a caller that already has the profile's `changed_at`: it costs no query."""
    return site_branding()


def context(request: HttpRequest) -> dict[str, object]:
    """A context processor."""
    return {"branding": SimpleLazyObject(site_branding)}


def contest_branding(contest: Contest) -> ContestBranding:
    return ContestBranding(info_of(contest), list(logos_of(contest)), list(contest.announcements.all()))


def info_of(contest: Contest) -> ContestInfo:
    """Unsaved, if nothing has been entered."""
    stored = ContestInfo.objects.filter(contest=contest).defer("regulation_data").first()
    return stored or ContestInfo(contest=contest)


def pictures_of(contest: Contest | None) -> QuerySet[Picture]:
    """With None, the site's."""
    return Picture.objects.filter(contest=contest, is_current=True).defer("data")


def logos_of(contest: Contest | None) -> QuerySet[Picture]:
    return pictures_of(contest).filter(kind=Picture.Kind.LOGO)
