"""A second file for a call, beside the log that stands."""

from difflib import unified_diff
from itertools import islice

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of
from portal.admin.intake.action_form import ActionForm, new_link_text
from portal.admin.previews import show_preview
from portal.admin.review.pages import review_page
from portal.models import Contest, LogVersion
from portal.workflow import NotAllowed
from portal.workflow.intake.held import (
    confirm_version,
    hand_over,
    reject_version,
    rulings_ended_by_handing_over,
)
from portal.workflow.intake.versions import shown_versions
from portal.workflow.plans import Plan

# difflib takes quadratic time on files that share little.
MAX_COMPARED_LINES = 3000
MAX_SHOWN_LINES = 200


@contest_page("logs/held/<int:version_id>/", "contest_held")
def held_page(request: HttpRequest, contest: Contest, version_id: int) -> HttpResponse:
    held = get_object_or_404(LogVersion, submission__contest=contest, pk=version_id)
    submission, current = held.submission, held.submission.current
    if held.state == LogVersion.State.CONTESTED:
        # The file is in force already, so it is compared with the log that the link's holder sent.
        current = shown_versions(submission).first() or current
    if held.state not in LogVersion.PENDING:
        messages.info(request, _("This file has already been decided on."))
        return redirect("admin:contest_log", contest.pk, submission.pk)
    actions = {
        "confirm": _("The same sender: this file replaces the log, and the private link stays"),
        "hand_over": _("The call belongs to this sender: the file counts, and they get a new private link"),
        "reject": _("Turn this file down: the earlier log stands"),
    }
    if current is None:
        del actions["confirm"]
    form = ActionForm(request, actions, held.email)
    if form.is_valid():
        asked = form.cleaned_data
        try:
            if asked["action"] == "hand_over" and rulings_ended_by_handing_over(held).exists():
                plan = Plan(asked["reason"], held_id=held.pk, email=asked["email"])
                return show_preview(request, contest, plan)
            messages.success(request, _carry_out(held, judge_of(request), **asked))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_log", contest.pk, submission.pk)
    return review_page(
        request,
        contest,
        "admin/intake/held.html",
        _("A second file for %(call)s") % {"call": submission.call},
        submission=submission,
        held=held,
        current=current,
        is_late=held.is_late(contest.rules),
        differences=_differences(current, held, contest) if current else [],
        form=form,
    )


def _carry_out(held: LogVersion, judge: User, action: str, email: str, reason: str) -> str:
    if action == "confirm":
        confirm_version(held, judge, reason)
        return _("The new file has replaced the earlier one.")
    if action == "reject":
        reject_version(held, judge, reason)
        return _("The file is turned down.")
    return new_link_text(hand_over(held, judge, reason, email))


def _differences(current: LogVersion, held: LogVersion, contest: Contest) -> list[str]:
    """The lines that only one file has, each after its - or +."""
    old, new = (each.lines(contest.rules)[:MAX_COMPARED_LINES] for each in (current, held))
    # The first two lines of a diff name the files.
    changed = (line for line in islice(unified_diff(old, new, n=0), 2, None) if line[0] in "+-")
    return list(islice(changed, MAX_SHOWN_LINES))
