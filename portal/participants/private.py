"""The pages behind a private link. The link is the only proof, so they need no CSRF token either."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from judging.readers import File, Reader, decode, split_lines
from judging.readers.formats import FORMATS
from portal.common.arrival import arrival_time
from portal.common.files import attachment
from portal.models import LogVersion, Submission, Upload
from portal.participants.contest import answer_page, get_or_post
from portal.participants.details_form import DetailsForm
from portal.participants.receiving import Allowance, http_status, posted_files, posted_form, receive
from portal.queries.access import submission_or_404
from portal.workflow import NotAllowed
from portal.workflow.intake.answer_text import AnswerText, refusals
from portal.workflow.intake.answers import Outcome, Receipt, Sender, UploadRefused
from portal.workflow.intake.deadlines import is_in_time, may_confirm, may_replace, may_withdraw, why_closed
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.held import confirm_version, disown_version, withdraw_log
from portal.workflow.intake.receipts import current_answer
from portal.workflow.intake.versions import shown_versions
from portal.workflow.protests import published_entry

# A browser is slow with more, and a form's text is limited in size.
MAX_EDITED_LINES = 10_000


@require_safe
def private_page(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    context = _context(submission)
    answer_text: AnswerText = context["answer_text"]
    if context["can_complete"] and (asked := [*answer_text.missing, *answer_text.answer.checked.wanted]):
        context["form"] = DetailsForm(
            submission, answer_text.answer.checked, asked=asked, is_late=context["is_late"]
        )
    pending = submission.versions.filter(state=LogVersion.State.HELD).defer("data").order_by("pk")
    entry = published_entry(submission.contest, submission.call)
    if entry and not shown_versions(submission).filter(pk=entry.version_id).exists():
        entry = None
    context |= {
        "held": [version for version in pending[:10] if may_confirm(version)],
        "versions": shown_versions(submission).defer("data"),
        "entry": entry,
        "is_judged": entry and entry.version_id == submission.current_id,
    }
    return render(request, "participants/private.html", context)


@csrf_exempt
@get_or_post
def details(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    context = _context(submission)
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
def replace(request: HttpRequest, token: str) -> HttpResponse:
    sender = Sender(token=token, received_at=arrival_time(request))
    submission = submission_or_404(token)
    if request.method != "POST":
        return render(request, "participants/replace.html", _context(submission))
    text = ""
    try:
        text = posted_form(request).get("text", "")
        receipt = receive(request, submission.contest, posted_files(request), sender)
    except UploadRefused as refusal:
        context = _context(submission) | {"refused": refusals(refusal.rejected), "text": text}
        return render(request, "participants/replace.html", context, status=http_status(refusal))
    return _replaced(request, submission, receipt)


@csrf_exempt
@get_or_post
def edit(request: HttpRequest, token: str) -> HttpResponse:
    sender = Sender(token=token, received_at=arrival_time(request), channel=Upload.Channel.EDITOR)
    submission = submission_or_404(token)
    context, status = _context(submission), 200
    lines = context["lines"]
    if not context["can_edit"] and request.method != "POST":
        return redirect(submission)
    if request.method == "POST":
        try:
            text = posted_form(request).get("text", "")
            if (typed := split_lines(text)) == lines:
                messages.info(request, _("Nothing was changed."))
                return redirect(submission)
            lines = typed
            return _replaced(
                request, submission, receive(request, submission.contest, [File("", text.encode())], sender)
            )
        except UploadRefused as refusal:
            context["refused"], status = refusals(refusal.rejected), http_status(refusal)
    context |= {"text": "\n".join([*lines, ""]), "numbers": range(1, min(len(lines), MAX_EDITED_LINES) + 3)}
    return render(request, "participants/edit.html", context, status=status)


@require_safe
def download(request: HttpRequest, token: str, version_id: int) -> FileResponse:
    version = get_object_or_404(shown_versions(submission_or_404(token)), pk=version_id)
    if not _own_lines(version):
        raise Http404
    log = version.read_file(version.submission.contest.rules)
    return attachment(version.data, FORMATS[log.format].file_name(log.call))


@csrf_exempt
@get_or_post
def withdraw(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    if request.method != "POST":
        return render(request, "participants/withdraw.html", _context(submission))
    try:
        withdraw_log(submission)
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
        return redirect(submission)
    messages.info(request, _("The log of %(call)s is withdrawn") % {"call": submission.call})
    return redirect(submission.contest)


@csrf_exempt
@get_or_post
def confirm(request: HttpRequest, token: str) -> HttpResponse:
    """`token` is the held file's own secret. Mail scanners open every link, so only the button decides."""
    if not token.isalnum():
        raise Http404
    held = get_object_or_404(LogVersion.objects.exclude(submission__current=None), secret=token)
    submission = held.submission
    if request.method == "POST" and held.state in LogVersion.PENDING:
        try:
            if request.POST.get("decision") == "confirm":
                confirm_version(held)
                messages.success(request, _("The new file has replaced the earlier one."))
            else:
                disown_version(held)
                messages.info(request, _("Your log stands. The judges will look at the other file."))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect(submission)
    context = {
        "contest": submission.contest,
        "submission": submission,
        "held": held,
        "is_pending": held.state in LogVersion.PENDING,
        "may_confirm": may_confirm(held),
    }
    return render(request, "participants/confirm.html", context)


def _replaced(request: HttpRequest, submission: Submission, receipt: Receipt) -> HttpResponse:
    if [answer.outcome for answer in receipt.answers] == [Outcome.REPEATED]:
        messages.info(request, _("Nothing was changed."))
    elif len(receipt.answers) == 1:
        messages.success(request, _("The new file has replaced the earlier one."))
    return answer_page(request, submission.contest, receipt)


def _context(submission: Submission) -> dict[str, Any]:
    contest, now = submission.contest, timezone.now()
    answer = current_answer(submission)
    is_open, lines = why_closed(contest, now) is None, _own_lines(answer.version)
    is_withheld = answer.version.is_withheld
    # The same file discloses a withheld one, even after the deadline.
    can_replace = is_open and (is_withheld or may_replace(contest, answer.version, now))
    return {
        "contest": contest,
        "submission": submission,
        "answer_text": AnswerText(contest, answer, lines),
        "lines": lines,
        "is_open": is_open,
        "is_late": not is_in_time(contest, now),
        "is_withheld": is_withheld,
        "can_complete": is_open and not is_withheld,
        "can_replace": can_replace,
        "can_edit": can_replace and 0 < len(lines) <= MAX_EDITED_LINES,
        "can_withdraw": may_withdraw(contest, now),
    }


def _own_lines(version: LogVersion) -> list[str]:
    """None of a withheld file, or of one that also holds other stations' logs."""
    if version.is_withheld:
        return []
    data = bytes(version.data)
    logs = Reader(version.submission.contest.rules.layout).read(version.file_name, data)
    return split_lines(decode(data)) if len(logs) == 1 else []
