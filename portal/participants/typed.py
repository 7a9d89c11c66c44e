"""Typing a log on the contest's page, and correcting it in the same form behind its private link."""

import re
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.csrf import csrf_exempt

from judging.check import Checked
from judging.core.problems import Refused
from judging.readers import split_lines
from judging.writers.paper import check_paper_log, rows_of, write_paper_log
from portal.common.arrival import arrival_time
from portal.common.heavy_work import heavy_work, lines_in
from portal.models import Contest, Upload
from portal.participants.contest import answer_page, form_context, get_or_post, sender_of
from portal.participants.paper_form import PaperForm, contacts_as_read, example_lines
from portal.participants.private import private_context
from portal.participants.receiving import Allowance, http_status, posted_form, receive
from portal.participants.typed_rows import row_context
from portal.queries.access import receiving_contest_or_404, submission_or_404
from portal.words.problems import explain
from portal.workflow.intake.answer_text import missing_name, refusals
from portal.workflow.intake.answers import Sender, UploadRefused
from portal.workflow.intake.limits import spend
from portal.workflow.intake.versions import current_of

# Names the draft that the browser may now delete. Only the server's answer can tell that a log has arrived.
SENT_COOKIE = "draft_sent"
SENT_COOKIE_SECONDS = 24 * 60 * 60
# Rows can be checked before the sender has typed a call.
STAND_IN_CALL = "N0CALL"
# These tell how to write a file's header. The form names its empty fields instead.
NOT_FOR_A_FORM = re.compile(r"file_name_differs|contest_tag_\w+|\w+_missing|birth_year_only|subject_unknown")


# Not no-store, under which a browser without scripts would forget the text on the way back to the page.
@csrf_exempt
@cache_control(private=True, no_cache=True)
@get_or_post
def type_log(request: HttpRequest, slug: str) -> HttpResponse:
    received_at = arrival_time(request)
    contest = receiving_contest_or_404(slug)
    page = _Page(request, contest, {**form_context(request, contest), "draft": slug})
    if request.method != "POST":
        return page.render(PaperForm(contest.rules, None))
    form = PaperForm(contest.rules, None)
    try:
        posted = posted_form(request)
        form = PaperForm(contest.rules, posted)
        page.context |= {
            name: posted[name] for name in ("email", "consent", "shared", "ticket") if name in posted
        }
        if posted.get("action") != "send":
            return page.check(form)
        return page.send(form, replace(sender_of(request, received_at), channel=Upload.Channel.TYPED))
    except UploadRefused as refusal:
        return page.refuse(form, refusal)


@csrf_exempt
@get_or_post
def retype_log(request: HttpRequest, token: str) -> HttpResponse:
    received_at = arrival_time(request)
    submission = submission_or_404(token)
    contest, context = submission.contest, private_context(submission)
    if not context["shows_text"] or (request.method != "POST" and not context["can_retype"]):
        return redirect(submission)
    version, checked, rules = current_of(submission), context["answer_text"].answer.checked, contest.rules
    page = _Page(request, contest, context)
    if request.method != "POST":
        return page.render(
            PaperForm(rules, None, checked.header, rows_of(version.read(rules), version.lines(rules), rules))
        )
    form = PaperForm(rules, None, checked.header)
    try:
        form = PaperForm(rules, posted := posted_form(request), checked.header)
        del form.fields["email"]
        if posted.get("action") != "send":
            return page.check(form)
        digest = checked.files[0].digest
        return page.send(form, Sender("", token, received_at, Upload.Channel.TYPED, edited=digest))
    except UploadRefused as refusal:
        return page.refuse(form, refusal)


class _Page:
    def __init__(self, request: HttpRequest, contest: Contest, context: dict[str, Any]) -> None:
        self.request, self.contest, self.rules, self.context = request, contest, contest.rules, context
        # The page's script checks as the sender types.
        self.wants_json = request.headers.get("Accept") == "application/json"

    def render(self, form: PaperForm, status: int = 200) -> HttpResponse:
        context = (
            self.context | row_context(self.rules) | {"form": form, "example": example_lines(self.rules)}
        )
        return render(self.request, "participants/typed.html", context, status=status)

    def refuse(self, form: PaperForm, refusal: UploadRefused) -> HttpResponse:
        refused = self.context["refused"] = refusals(refusal.rejected)
        if self.wants_json:
            return JsonResponse(
                {"rows": {}, "remarks": [remark.message for _, remark in refused], "total": ""}
            )
        return self.render(form, http_status(refusal))

    def check(self, form: PaperForm) -> HttpResponse:
        """Stores nothing. Raises UploadRefused."""
        allowance, checked = Allowance(self.request), None
        form.is_valid()
        if typed := form.cleaned_data.get("lines", ""):
            header = form.header()
            header = header if header.call else replace(header, call=STAND_IN_CALL)
            try:
                with heavy_work.turn(lines_in([typed.encode()])):
                    checked = check_paper_log(write_paper_log(header, typed, self.rules), header, self.rules)
            except Refused as refusal:
                spend((allowance.refusals, 1))
                raise UploadRefused.because(refusal.problem) from None
        result: dict[str, Any] = _outcome(checked) if checked else {"rows": {}, "remarks": [], "total": ""}
        if self.wants_json:
            faults = [name for name in form.errors if form[name].value()]
            result["remarks"][:0] = [f"{form[name].label}: {form.errors[name][0]}" for name in faults]
            return JsonResponse(result)
        if checked:
            lines = split_lines(typed)
            by_line = [(number, lines[number - 1], texts) for number, texts in sorted(result["rows"].items())]
            self.context |= {
                "checked": result,
                "by_line": by_line,
                "contacts": contacts_as_read(checked, self.rules),
            }
        return self.render(form)

    def send(self, form: PaperForm, sender: Sender) -> HttpResponse:
        """Raises UploadRefused."""
        if not form.is_valid():
            return self.render(form, 400)
        try:
            paper = write_paper_log(form.header(), form.cleaned_data["lines"], self.rules)
        except Refused as refusal:
            raise UploadRefused.because(refusal.problem) from None
        sender = replace(sender, details=form.answers())
        receipt = receive(self.request, self.contest, [paper.file], sender)
        response = answer_page(self.request, self.contest, receipt, remembers=not sender.token)
        response.set_cookie(
            SENT_COOKIE, self.context["draft"], SENT_COOKIE_SECONDS, secure=settings.HTTPS, samesite="Lax"
        )
        return response


def _outcome(checked: Checked) -> dict[str, Any]:
    """The remarks on each row and on the whole log, and its total."""
    rows: dict[int, list[str]] = {}
    lacking = ", ".join(map(missing_name, dict.fromkeys([*checked.missing, *checked.wanted])))
    remarks = [_("Under “Your station”, add %(details)s.") % {"details": lacking}] if lacking else []
    for problem in checked.problems:
        if problem.line:
            rows.setdefault(problem.line, []).append(explain(problem))
            for low, high in re.findall(r"([0-9]+)(?:–([0-9]+))?", str(problem.params.get("lines", ""))):
                for number in range(int(low), int(high or low) + 1):
                    rows.setdefault(number, []).append(_("As in line %(number)d.") % {"number": problem.line})
        elif not NOT_FOR_A_FORM.fullmatch(problem.code):
            remarks.append(explain(problem))
    figures = {"contacts": checked.claimed.claimed_qsos, "score": checked.claimed.score}
    total = _("Contacts: %(contacts)s. Claimed score: %(score)s.") % figures
    return {"rows": rows, "remarks": remarks, "total": total}
