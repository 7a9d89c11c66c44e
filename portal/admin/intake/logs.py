"""The logs received, and each one with its versions."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from judging.engine.choices import ASKED
from judging.readers.text import fold, tidy
from portal.admin.access import contest_page, judge_of
from portal.admin.intake.action_form import ActionForm, new_link_text
from portal.admin.review.pages import review_page
from portal.common.files import attachment, safe_name
from portal.common.paging import page_of
from portal.models import Consent, Contest, LogStatus, LogVersion, PrivacyNotice, Submission
from portal.participants.details_form import DetailsForm
from portal.queries.access import Right
from portal.queries.log_downloads import download_of
from portal.workflow import NotAllowed
from portal.workflow.intake.answer_text import AnswerText
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.consent import give_consent, lacking_consent
from portal.workflow.intake.details import complete_details, lacking_details
from portal.workflow.intake.held import renew_link, withdraw_log
from portal.workflow.intake.receipts import current_answer
from portal.workflow.intake.revisions import restore_version
from portal.workflow.intake.versions import Received, addressees, current_of, received_logs
from portal.workflow.rulings import waiting_logs

LOGS_PER_PAGE = 200


@contest_page("logs/", "contest_logs")
def logs(request: HttpRequest, contest: Contest) -> HttpResponse:
    search = fold(tidy(request.GET.get("q", "")))
    found = [log for log in received_logs(contest) if search in log.call]
    unconsented = _without_consent(contest, found)
    if request.GET.get("consent"):
        found = [log for log in found if log.call in unconsented]
    # Those that may need a judge come first.
    found.sort(key=lambda log: log.status is LogStatus.ACCEPTED)
    held = LogVersion.objects.filter(submission__contest=contest, state__in=LogVersion.PENDING)
    return review_page(
        request,
        contest,
        "admin/intake/logs.html",
        _("Logs received"),
        page=page_of(request, found, LOGS_PER_PAGE),
        search=search,
        unconsented=unconsented,
        held=held.select_related("submission").defer("data").order_by("pk"),
        waiting=waiting_logs(contest),
        withdrawn=contest.submissions.filter(current=None).order_by("call"),
    )


def _without_consent(contest: Contest, logs: list[Received]) -> set[str]:
    """Their calls. None while the portal has no privacy notice. It tells who is a minor, so none of an outsider."""
    if not PrivacyNotice.in_force():
        return set()
    given = dict(addressees(contest).values_list("call", "consent"))
    own = (log for log in logs if log.call in given)
    return {log.call for log in own if lacking_consent(given[log.call], has_minor=log.version.has_minor)}


@contest_page("logs/<int:submission_id>/", "contest_log")
def log(request: HttpRequest, contest: Contest, submission_id: int) -> HttpResponse:
    submission = get_object_or_404(contest.submissions, pk=submission_id)
    actions = {
        "renew": _("Make a new private link: the old one leaked, or went to a wrong address"),
        "withdraw": _("Withdraw the log: it takes no part, and the call is free for another log"),
    }
    current, lacking = submission.current, None
    if current and current.lost_from_id:
        actions["restore"] = _("Put back the version that stood before the contacts were lost")
    if current and PrivacyNotice.in_force():
        lacking = lacking_consent(submission.consent, has_minor=current.has_minor)
    if lacking:
        actions[Consent.PARENT] = _("Record a parent's consent that reached the judges another way")
    if lacking == Consent.SELF:
        actions[Consent.SELF] = _("Record the entrant's consent that reached the judges another way")
    form = ActionForm(request, actions, submission.email)
    if form.is_valid():
        try:
            messages.success(request, _carry_out(request, submission, **form.cleaned_data))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_log", contest.pk, submission.pk)
    versions = submission.versions.select_related("upload").defer("data", "upload__data").order_by("-pk")
    context: dict[str, object] = {"submission": submission, "form": form, "versions": versions}
    if current:
        answer = current_answer(submission)
        # Judges see a withheld file too.
        context["is_withheld"], current.is_withheld = current.is_withheld, False
        context["answer_text"] = AnswerText(contest, answer, current.lines(contest.rules))
        context["lacking_consent"] = lacking
    title = _("The log of %(call)s") % {"call": submission.call}
    return review_page(request, contest, "admin/intake/log.html", title, **context)


def _carry_out(request: HttpRequest, submission: Submission, action: str, email: str, reason: str) -> str:
    if action == "withdraw":
        withdraw_log(submission, judge_of(request), reason)
        return _("The log of %(call)s is withdrawn") % {"call": submission.call}
    if action in Consent.values:
        give_consent(submission, Sender(consent=action), judge_of(request), reason)
        return _("The consent is recorded.")
    if action == "restore" and (earlier := current_of(submission).lost_from):
        restore_version(submission, earlier, judge_of(request), reason)
        return _("The earlier version is back in force.")
    return new_link_text(renew_link(submission, judge_of(request), reason, email))


@contest_page("logs/<int:submission_id>/details/", "contest_log_details", read=Right.JUDGE)
def details(request: HttpRequest, contest: Contest, submission_id: int) -> HttpResponse:
    submission = get_object_or_404(contest.submissions.exclude(current=None), pk=submission_id)
    posted = request.POST if request.method == "POST" else None
    checked = current_answer(submission).checked
    form = DetailsForm(submission, checked, posted)
    # To change these takes a ruling, with its published reason.
    for name in {"category", "location", *ASKED} - lacking_details(checked):
        form.fields.pop(name, None)
    form.fields["email"].label = _("e-mail")
    if form.is_valid():
        try:
            complete_details(
                submission, form.answers(), email=form.cleaned_data["email"], by=judge_of(request)
            )
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("The details are saved."))
            return redirect("admin:contest_log", contest.pk, submission.pk)
    title = _("Category and operators")
    return review_page(request, contest, "admin/intake/details.html", title, submission=submission, form=form)


@contest_page("logs/versions/<int:version_id>/", "contest_log_file")
def log_file(request: HttpRequest, contest: Contest, version_id: int) -> FileResponse:
    version = get_object_or_404(LogVersion, submission__contest=contest, pk=version_id)
    name, data = download_of(version, contest.rules)
    return attachment(data, safe_name(name))


@contest_page("logs/links/", "contest_links", read=Right.JUDGE)
def links(request: HttpRequest, contest: Contest) -> HttpResponse:
    """Only without a mail server. With one, a judge sees a link only by making a new one, which is recorded."""
    submissions = contest.submissions.exclude(current=None).order_by("call")
    return review_page(
        request, contest, "admin/intake/links.html", _("Private links"), submissions=submissions
    )


@contest_page("logs/uploads/<int:upload_id>/", "contest_upload")
def upload(request: HttpRequest, contest: Contest, upload_id: int) -> FileResponse:
    sent = get_object_or_404(contest.uploads, pk=upload_id)
    return attachment(sent.data, sent.name or "text.txt")
