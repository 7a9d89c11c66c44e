"""A contest's public pages before results: its own page, the upload, the logs received, a lost link."""

from dataclasses import replace
from datetime import datetime
from io import BytesIO
from zoneinfo import ZoneInfo

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from judging.writers.sample import sample_log
from portal.common.arrival import arrival_time
from portal.models import Contest, Mailbox
from portal.models.logs import new_token
from portal.participants.received import as_call, listing
from portal.participants.receiving import Allowance, http_status, posted_files, posted_form, receive
from portal.words.intake import explain_intake
from portal.words.rules import describe_rules
from portal.workflow.intake.answer_text import AnswerText, refusals
from portal.workflow.intake.answers import Receipt, Sender, UploadRefused
from portal.workflow.intake.deadlines import is_in_time, why_closed
from portal.workflow.intake.receipts import mail_link_again

MOSCOW = ZoneInfo("Europe/Moscow")
get_or_post = require_http_methods(["GET", "HEAD", "POST"])


# Each visitor's form has a ticket of its own, so no shared cache may keep the page.
@cache_control(private=True, no_cache=True)
@require_safe
def contest_page(request: HttpRequest, slug: str) -> HttpResponse:
    contest = get_object_or_404(Contest, slug=slug)
    context = {
        **_form_context(contest),
        "listing": listing(request, contest),
        "release": contest.current_release(),
        "dates": _dates(contest),
        "rules": describe_rules(contest.rules),
    }
    return render(request, "participants/contest.html", context)


@require_safe
def logs_received(request: HttpRequest, slug: str) -> HttpResponse:
    contest = get_object_or_404(Contest, slug=slug)
    return render(
        request, "participants/received.html", {"contest": contest, "listing": listing(request, contest)}
    )


@require_safe
def sample(request: HttpRequest, slug: str) -> FileResponse:
    name, data = sample_log(get_object_or_404(Contest, slug=slug).rules)
    return FileResponse(BytesIO(data), as_attachment=True, filename=name, content_type="text/plain")


# No cookie gives any right here, so there is nothing to forge, and an expired cookie must not cost a log.
@csrf_exempt
@never_cache
@get_or_post
def upload(request: HttpRequest, slug: str) -> HttpResponse:
    received_at = arrival_time(request)
    contest = get_object_or_404(Contest, slug=slug)
    if request.method != "POST":
        return render(request, "participants/upload.html", _form_context(contest))
    typed = {}
    try:
        form = posted_form(request)
        typed = {"email": form.get("email", "").strip(), "text": form.get("text", "")}
        ticket = form.get("ticket", "")
        sender = Sender(typed["email"], received_at=received_at)
        if len(ticket) == len(new_token()) and ticket.isalnum():
            sender = replace(sender, ticket=ticket)
        receipt = receive(request, contest, posted_files(request), sender)
    except UploadRefused as refusal:
        context = {**_form_context(contest), **typed, "refused": refusals(refusal.rejected)}
        return render(request, "participants/upload.html", context, status=http_status(refusal))
    return answer_page(request, contest, receipt)


def answer_page(request: HttpRequest, contest: Contest, receipt: Receipt) -> HttpResponse:
    """For one log with its link, that is the private page."""
    first, *others = receipt.answers
    if first.token and not others and not receipt.rejected:
        return redirect("private", first.token)
    context = {
        "contest": contest,
        "logs": [AnswerText(contest, answer) for answer in receipt.answers],
        "refused": refusals(receipt.rejected),
    }
    return render(request, "participants/answer.html", context)


@csrf_exempt
@get_or_post
def lost_link(request: HttpRequest, slug: str) -> HttpResponse:
    contest = get_object_or_404(Contest, slug=slug)
    context: dict[str, object] = {"contest": contest}
    status = 200
    if request.method == "POST":
        call = as_call(request.POST.get("call", ""))
        try:
            Allowance(request).count(1, 0)
        except UploadRefused as refusal:
            context["error"], status = str(refusal), http_status(refusal)
        else:
            # Which calls have sent logs is public; whether a log has an address is not.
            if contest.submissions.exclude(current=None).filter(call=call).exists():
                mail_link_again(contest, call)
                context["is_sent"] = True
            else:
                context["error"], status = _("No log has been received for this call."), 400
        context["call"] = call
    return render(request, "participants/lost_link.html", context, status=status)


def _form_context(contest: Contest) -> dict[str, object]:
    now = timezone.now()
    closed = why_closed(contest, now)
    return {
        "contest": contest,
        "closed": explain_intake(closed) if closed else "",
        "is_late": not is_in_time(contest, now),
        "ticket": new_token(),
        "mailbox": Mailbox.objects.filter(contest=contest, is_active=True).values_list("address").first(),
    }


def _dates(contest: Contest) -> list[tuple[str, datetime, datetime]]:
    rules = contest.rules
    dates = [(_("The contest begins"), rules.start), (_("Its last minute"), rules.ends)]
    dates.append((_("Logs are due by"), rules.deadline))
    if rules.closes and rules.closes > rules.deadline and rules.late_logs != "refused":
        late = (
            _("Check logs are taken until")
            if rules.late_logs == "checklog"
            else _("Late logs are taken until")
        )
        dates.append((late, rules.closes))
    # Naive, or the template would turn it back into UTC.
    return [(label, moment, moment.astimezone(MOSCOW).replace(tzinfo=None)) for label, moment in dates]
