"""Who may see what: a judge the contests on whose panel they sit, an entrant what their private link names."""

from django.contrib.auth.models import AnonymousUser, User
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from portal.models import Contest, PanelMember, Submission

Visitor = User | AnonymousUser


def contests_of(user: Visitor) -> QuerySet[Contest]:
    if not (isinstance(user, User) and user.is_active and user.is_staff):
        return Contest.objects.none()
    if user.is_superuser:
        return Contest.objects.all()
    return Contest.objects.filter(pk__in=PanelMember.objects.filter(user=user).values("contest"))


def is_chief(user: Visitor, contest: Contest) -> bool:
    return isinstance(user, User) and user.is_active and user.is_staff and contest.is_led_by(user)


def submission_or_404(token: str) -> Submission:
    """Its `current` is never None."""
    if not token.isalnum():
        raise Http404
    submissions = Submission.objects.select_related("contest").exclude(current=None)
    return get_object_or_404(submissions, token=token)
