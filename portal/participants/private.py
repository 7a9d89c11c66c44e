"""The pages behind a private link. The link is the only proof, so they need no CSRF token either."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from portal.models import LogVersion, PrivacyNotice, Submission, Upload
from portal.participants.contest import get_or_post
from portal.participants.details_form import DetailsForm
from portal.participants.receiving import Allowance
from portal.participants.remembered import forget, remembered_tokens
from portal.queries.access import submission_or_404
from portal.workflow import NotAllowed
from portal.workflow.erasure.requests import latest_request
from portal.workflow.intake.answer_text import AnswerText
from portal.workflow.intake.consent import lacking_consent
from portal.workflow.intake.deadlines import (
    is_in_time,
    may_confirm,
    may_replace,
    may_restore,
    may_withdraw,
    why_closed,
)
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.guest_claims import refresh_guest
from portal.workflow.intake.held import withdraw_log
from portal.workflow.intake.receipts import current_answer
from portal.workflow.intake.versions import current_of, shown_versions
from portal.workflow.protests import published_entry

# A browser is slow with more, and a form's text is limited in size.
MAX_EDITED_LINES = 10_000
# The newest versions that get a button to put them back.
MAX_RESTORABLE = 20


@require_safe
def private_page(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    for guest in submission.contest.guests.all():
        refresh_guest(guest, submission=submission)
    context = private_context(submission)
    contest, current, now = submission.contest, current_of(submission), timezone.now()
    answer_text: AnswerText = context["answer_text"]
    if context["can_complete"] and (asked := [*answer_text.asked, *answer_text.answer.checked.wanted]):
        context["form"] = DetailsForm(
            submission, answer_text.answer.checked, asked=asked, is_late=context["is_late"]
        )
    pending = submission.versions.filter(state=LogVersion.State.HELD).defer("data").order_by("pk")
    versions = list(shown_versions(submission).defer("data"))
    entry = published_entry(contest, submission.call)
    if entry and all(entry.version_id != version.pk for version in versions):
        entry = None
    can_restore = {
        version.pk for version in versions[:MAX_RESTORABLE] if may_restore(contest, current, version, now)
    }
    notice = PrivacyNotice.in_force()
    context |= {
        "held": [version for version in pending[:10] if may_confirm(version)],
        "versions": versions,
        "can_restore": can_restore,
        "way_back": current.lost_from_id if current.lost_from_id in can_restore else None,
        "entry": entry,
        "is_judged": entry and entry.version_id == submission.current_id,
        "is_remembered": token in remembered_tokens(request),
        "erasure": latest_request(submission),
        "notice": notice,
        "lacking_consent": notice
        and not current.is_withheld
        and lacking_consent(submission.consent, has_minor=current.has_minor),
    }
    return render(request, "participants/private.html", context)


@csrf_exempt
@get_or_post
def details(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    context = private_context(submission)
    answer, status = context["answer_text"].answer, 200
    if answer.version.is_withheld:
        return redirect(submission)
    posted = request.POST if request.method == "POST" else None
    form = DetailsForm(submission, answer.checked, posted, is_late=context["is_late"])
    if form.is_valid():
        try:
            Allowance(request).count(1, len(answer.version.data))
            version = complete_details(submission, form.answers(), email=form.cleaned_data["email"])
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            if version.needs_details:
                messages.warning(request, _("Saved, but something is still missing."))
            else:
                messages.success(request, _("The details are saved."))
            return redirect(submission)
    if form.errors:
        status = 400
    return render(request, "participants/details.html", context | {"form": form}, status=status)


@csrf_exempt
@get_or_post
def withdraw(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    if request.method != "POST":
        return render(request, "participants/withdraw.html", private_context(submission))
    try:
        withdraw_log(submission)
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
        return redirect(submission)
    messages.info(request, _("The log of %(call)s is withdrawn") % {"call": submission.call})
    return redirect(submission.contest)


@csrf_exempt
@require_POST
def forget_link(request: HttpRequest, token: str) -> HttpResponse:
    """Leads away from the private page, so that the next person at a shared computer does not find it open."""
    response = redirect(submission_or_404(token).contest)
    forget(request, response, [token])
    messages.success(request, _("This browser no longer remembers the private link."))
    return response


def private_context(submission: Submission) -> dict[str, Any]:
    """What every page behind the link knows: the log's answer, and what its sender may still do."""
    contest, now = submission.contest, timezone.now()
    answer = current_answer(submission)
    version, checked = answer.version, answer.checked
    is_open, is_withheld = why_closed(contest, now) is None, version.is_withheld
    # A file that also holds other stations' logs holds their personal data.
    shows_text = not is_withheld and all(file.is_alone for file in checked.files)
    is_quoted = shows_text and any(problem.line for problem in checked.problems)
    # Sending the same file opens a withheld one, even after the deadline.
    can_replace = is_open and (is_withheld or may_replace(contest, version, now))
    return {
        "contest": contest,
        "submission": submission,
        "answer_text": AnswerText(contest, answer, version.lines(contest.rules) if is_quoted else ()),
        "shows_text": shows_text,
        "is_open": is_open,
        "is_late": not is_in_time(contest, now),
        "is_withheld": is_withheld,
        "can_complete": is_open and not is_withheld,
        "can_replace": can_replace,
        "can_edit": can_replace and shows_text and version.size <= MAX_EDITED_LINES,
        "can_retype": can_replace
        and shows_text
        and len(checked.files) == 1
        and version.upload.channel == Upload.Channel.TYPED,
        # The name under which the browser keeps unsent corrections.
        "draft": f"{contest.slug}.{submission.pk}",
        "can_withdraw": not is_withheld and may_withdraw(contest, now),
    }
