"""An entrant asks for erasure by the private link. A judge decides, since the link's holder may be a squatter."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.erasure.people import home_call
from portal.models import Contest, Erasure, Submission
from portal.workflow import NotAllowed
from portal.workflow.audit import record


def open_requests(contest: Contest) -> QuerySet[Erasure]:
    return contest.erasures.filter(done_at=None, refusal="").order_by("pk")


def latest_request(submission: Submission) -> Erasure | None:
    """Or the erasure itself, unless a new file has come since."""
    last = submission.contest.erasures.filter(call__in=("", home_call(submission.call))).order_by("pk").last()
    is_outdated = last and last.done_at and submission.versions.filter(created_at__gt=last.done_at).exists()
    return None if is_outdated else last


@transaction.atomic
def request_erasure(submission: Submission) -> None:
    contest, call = submission.contest.lock(), home_call(submission.call)
    if not open_requests(contest).filter(call=call).exists():
        contest.erasures.create(call=call, requested_at=timezone.now())
        record(contest, None, "erasure_requested", call=submission.call)


@transaction.atomic
def decline_request(request: Erasure, by: User, reason: str) -> None:
    """The entrant reads the reason on the private page. Raises NotAllowed."""
    assert request.contest
    if not reason.strip():
        raise NotAllowed(_("Say why the request is declined: the entrant will read it."))
    if open_requests(request.contest.lock()).filter(pk=request.pk).update(refusal=reason.strip()):
        record(request.contest, by, "erasure_declined", call=request.call, reason=reason.strip())
