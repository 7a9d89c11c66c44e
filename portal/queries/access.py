"""Who may see what: a judge the contests on whose panel they sit, an entrant what their private link names."""

from collections.abc import Collection
from enum import StrEnum

from django.contrib.auth.models import AnonymousUser, User
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from portal.models import Contest, PanelMember, Submission
from portal.queries.plain_sql import rows_where

Visitor = User | AnonymousUser


class Right(StrEnum):
    # See the contest's pages in the admin.
    READ = "read"
    # Handle logs and mail, run judging, review findings, answer protests, write to entrants.
    JUDGE = "judge"
    # Make and revoke rulings. Once results are final, only the chief judge has it.
    RULE = "rule"
    # Edit what the protocol and the diplomas say of the contest and its panel.
    PAPERS = "papers"
    # Change the regulation and the panel's access, publish, and revoke the chief judge's rulings.
    LEAD = "lead"


_JUDGES = frozenset({Right.READ, Right.JUDGE, Right.RULE})
RIGHTS: dict[str, frozenset[Right]] = {
    PanelMember.Role.CHIEF: frozenset(Right),
    PanelMember.Role.SECRETARY: _JUDGES | {Right.PAPERS},
    PanelMember.Role.DEPUTY: _JUDGES,
    PanelMember.Role.JUDGE: _JUDGES,
    PanelMember.Role.OBSERVER: frozenset({Right.READ}),
}


def contests_of(user: Visitor) -> QuerySet[Contest]:
    if not (isinstance(user, User) and user.is_active and user.is_staff):
        return Contest.objects.none()
    if user.is_superuser:
        return Contest.objects.all()
    return Contest.objects.filter(pk__in=PanelMember.objects.filter(user=user).values("contest"))


def rights_of(user: Visitor, contest: Contest) -> frozenset[Right]:
    if not (isinstance(user, User) and user.is_active and user.is_staff):
        return frozenset()
    if user.is_superuser:
        return frozenset(Right)
    role = contest.panel.filter(user=user).values_list("role", flat=True).first()
    rights = RIGHTS.get(role or "", frozenset())
    if Right.LEAD not in rights and contest.releases.filter(is_final=True).exists():
        return rights - {Right.RULE}
    return rights


def refusal_text(user: Visitor, contest: Contest, lacking: Collection[Right]) -> str:
    if Right.LEAD in lacking:
        return _("Only the chief judge can do this.")
    if Right.PAPERS in lacking:
        return _("Only the chief judge and the chief secretary can do this.")
    if Right.JUDGE in rights_of(user, contest):
        return _("The results are final, so only the chief judge can make or revoke a ruling.")
    return _("An observer can read the contest's pages, but change nothing.")


def is_chief(user: Visitor, contest: Contest) -> bool:
    return Right.LEAD in rights_of(user, contest)


def submission_or_404(token: str) -> Submission:
    """Its `current` is never None."""
    found = token.isalnum() and rows_where(Submission, "token = %s AND current_id IS NOT NULL", token)
    if not found:
        raise Http404
    [submission] = found
    [submission.contest] = rows_where(Contest, "id = %s", submission.contest_id)
    return submission


def entered_contest_or_404(submission: Submission, slug: str) -> Contest:
    """The guest contest of this name that takes the log; without a name, the contest that it was sent to."""
    return get_object_or_404(submission.contest.guests, slug=slug) if slug else submission.contest


def receiving_contest_or_404(slug: str) -> Contest:
    """A log that is sent to a guest contest goes to its host."""
    return get_object_or_404(Contest, slug=slug).log_source
