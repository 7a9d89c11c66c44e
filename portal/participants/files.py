"""The files behind a private link: send a new one, correct or download one, take one out, put earlier ones back."""

from dataclasses import replace as changed

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from judging.readers import File, decode, split_lines
from portal.common.arrival import arrival_time
from portal.common.files import attachment
from portal.models import LogVersion, Upload
from portal.models.log_files import FileFacts
from portal.participants.contest import answer_page, get_or_post
from portal.participants.private import MAX_EDITED_LINES, private_context
from portal.participants.receiving import Allowance, http_status, posted_files, posted_form, receive
from portal.queries.access import submission_or_404
from portal.queries.log_downloads import download_of
from portal.workflow import NotAllowed
from portal.workflow.intake.answer_text import refusals
from portal.workflow.intake.answers import Sender, UploadRefused
from portal.workflow.intake.revisions import remove_file, restore_version
from portal.workflow.intake.versions import current_of, shown_versions


@csrf_exempt
@get_or_post
def replace(request: HttpRequest, token: str) -> HttpResponse:
    sender = Sender(token=token, received_at=arrival_time(request))
    submission = submission_or_404(token)
    if request.method != "POST":
        return render(request, "participants/replace.html", private_context(submission))
    text = ""
    try:
        text = posted_form(request).get("text", "")
        receipt = receive(request, submission.contest, posted_files(request), sender)
    except UploadRefused as refusal:
        context = private_context(submission) | {"refused": refusals(refusal.rejected), "text": text}
        return render(request, "participants/replace.html", context, status=http_status(refusal))
    return answer_page(request, submission.contest, receipt, remembers=False)


@csrf_exempt
@get_or_post
def edit(request: HttpRequest, token: str) -> HttpResponse:
    """Of a log joined from several files, `?line=N` chooses the file that holds that line."""
    sender = Sender(token=token, received_at=arrival_time(request), channel=Upload.Channel.EDITOR)
    submission = submission_or_404(token)
    context, status = private_context(submission), 200
    if not context["can_edit"] and request.method != "POST":
        return redirect(submission)
    version, files = current_of(submission), context["answer_text"].answer.checked.files
    file = _file_at(files, request.GET.get("line", ""))
    lines = _text_of(version, file) if context["can_edit"] else []
    if request.method == "POST":
        try:
            form = posted_form(request)
            text = form.get("text", "")
            if (typed := split_lines(text)) == lines:
                messages.info(request, _("Nothing was changed."))
                return redirect(submission)
            lines, sender = typed, changed(sender, edited=form.get("edited") or file.digest)
            corrected = File(file.name if len(files) > 1 else "", text.encode())
            receipt = receive(request, submission.contest, [corrected], sender)
            return answer_page(request, submission.contest, receipt, remembers=False)
        except UploadRefused as refusal:
            context["refused"], status = refusals(refusal.rejected), http_status(refusal)
    first = (file.offset or 0) + 1
    numbers = range(first, first + min(len(lines), MAX_EDITED_LINES) + 2)
    context |= {
        "text": "\n".join([*lines, ""]),
        "numbers": numbers,
        "file": file,
        "is_joined": len(files) > 1,
    }
    return render(request, "participants/edit.html", context, status=status)


@require_safe
def download(request: HttpRequest, token: str, version_id: int) -> FileResponse:
    submission = submission_or_404(token)
    version = get_object_or_404(shown_versions(submission), pk=version_id)
    rules = submission.contest.rules
    # A file that also holds other stations' logs holds their personal data.
    if not all(file.is_alone for file in version.checked(rules).files):
        raise Http404
    name, data = download_of(version, rules)
    return attachment(data, name)


@csrf_exempt
@require_POST
def restore(request: HttpRequest, token: str, version_id: int) -> HttpResponse:
    submission = submission_or_404(token)
    earlier = get_object_or_404(shown_versions(submission), pk=version_id)
    try:
        Allowance(request).count(1, len(earlier.data))
        restore_version(submission, earlier)
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The earlier version is back in force."))
    return redirect(submission)


@csrf_exempt
@require_POST
def remove(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    try:
        Allowance(request).count(1, len(current_of(submission).data))
        remove_file(submission, request.POST.get("file", ""))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The file is taken out. You can undo this under “Versions”."))
    return redirect(submission)


def _file_at(files: list[FileFacts], line: str) -> FileFacts:
    number = int(line) if line.isdecimal() and len(line) < 9 else 1
    in_order = sorted(files, key=lambda file: file.offset or 0)
    return next((file for file in reversed(in_order) if (file.offset or 0) < number), in_order[0])


def _text_of(version: LogVersion, file: FileFacts) -> list[str]:
    row = next(row for row in version.stored_files() if row.digest == file.digest)
    return split_lines(decode(bytes(row.data)))
