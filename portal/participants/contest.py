"""A contest's public pages before results: its own page, the upload, the logs received, a lost link."""

from collections.abc import Hashable
from dataclasses import replace
from datetime import datetime
from io import BytesIO
from threading import Lock
from zoneinfo import ZoneInfo

from cachetools import LRUCache, cached
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from judging.writers.sample import sample_log
from portal.common.arrival import arrival_time
from portal.common.language import current_language
from portal.mail.backend import sends_mail
from portal.models import Contest, Mailbox, PrivacyNotice
from portal.models.logs import new_token
from portal.participants.category_form import CategoryForm
from portal.participants.consent import with_consent
from portal.participants.received import listing, spellings_of
from portal.participants.receiving import Allowance, http_status, posted_files, posted_form, receive
from portal.participants.remembered import forget, remember, remembered_logs, tokens_for_upload
from portal.queries.access import receiving_contest_or_404
from portal.words.intake import explain_intake
from portal.words.rules import describe_rules
from portal.workflow.intake.answer_text import AnswerText, refusals
from portal.workflow.intake.answers import Outcome, Receipt, Sender, UploadRefused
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
        **form_context(request, contest),
        "listing": listing(request, contest),
        "release": contest.current_release(),
        "dates": _dates(contest),
        "rules": _rules_in_prose(contest),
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
    name, data = sample_log(receiving_contest_or_404(slug).rules)
    return FileResponse(BytesIO(data), as_attachment=True, filename=name, content_type="text/plain")


# An expired CSRF cookie must not cost a log. `tokens_for_upload` keeps other sites from using remembered links.
@csrf_exempt
@never_cache
@get_or_post
def upload(request: HttpRequest, slug: str) -> HttpResponse:
    received_at = arrival_time(request)
    contest = receiving_contest_or_404(slug)
    if request.method != "POST":
        return render(request, "participants/upload.html", form_context(request, contest))
    typed: dict[str, object] = {}
    try:
        form = posted_form(request)
        typed = {name: form.get(name, "") for name in ("email", "text", "consent", "shared")}
        typed["chosen"] = chosen = CategoryForm(contest.rules, form)
        sender = replace(sender_of(request, received_at), details=chosen.answers())
        receipt = receive(request, contest, posted_files(request), sender)
    except UploadRefused as refusal:
        context = {**form_context(request, contest), **typed, "refused": refusals(refusal.rejected)}
        return render(request, "participants/upload.html", context, status=http_status(refusal))
    return answer_page(request, contest, receipt)


def sender_of(request: HttpRequest, received_at: datetime) -> Sender:
    """From a form with the fields of parts/sender_fields.html. Raises UploadRefused."""
    form = posted_form(request)
    ticket = form.get("ticket", "")
    sender = Sender(
        form.get("email", "").strip(),
        received_at=received_at,
        ticket=ticket if len(ticket) == len(new_token()) and ticket.isalnum() else "",
        remembered=tokens_for_upload(request),
    )
    return with_consent(sender, form)


def answer_page(
    request: HttpRequest, contest: Contest, receipt: Receipt, *, remembers: bool = True
) -> HttpResponse:
    """For one log with its link, that is the private page. The browser remembers the links, unless it is shared."""
    response = _answer(request, contest, receipt)
    tokens = [answer.token for answer in receipt.answers if answer.token]
    if request.POST.get("shared"):
        forget(request, response)
    elif remembers:
        remember(request, response, tokens)
    return response


def _answer(request: HttpRequest, contest: Contest, receipt: Receipt) -> HttpResponse:
    first, *others = receipt.answers
    if first.token and not others and not receipt.rejected:
        # A second click on the button must not deny what the first did.
        is_double_click = request.POST.get("ticket") == first.version.upload.ticket
        if first.outcome is Outcome.REPEATED and not is_double_click:
            messages.info(request, _("Nothing was changed."))
        elif first.outcome is Outcome.ADDED:
            messages.success(request, _("The file is for another band, so it has been added to the log."))
        elif first.outcome is Outcome.REPLACED and not first.version.lost_qsos:
            messages.success(request, _("The new file has replaced the earlier one."))
        return redirect("private", first.token)
    context = {
        "contest": contest,
        "logs": [AnswerText(contest, answer) for answer in receipt.answers],
        "refused": refusals(receipt.rejected),
    }
    return render(request, "participants/answer.html", context)


@csrf_exempt
@require_POST
def forget_links(request: HttpRequest, slug: str) -> HttpResponse:
    """Those of every contest: whoever asks is leaving a shared computer."""
    response = redirect(get_object_or_404(Contest, slug=slug))
    forget(request, response)
    messages.success(request, _("This browser no longer remembers any private link."))
    return response


@csrf_exempt
@never_cache
@get_or_post
def lost_link(request: HttpRequest, slug: str) -> HttpResponse:
    contest = receiving_contest_or_404(slug)
    context: dict[str, object] = {"contest": contest, "remembered": remembered_logs(request, contest)}
    status = 200
    if request.method == "POST" and sends_mail():
        spellings = spellings_of(request.POST.get("call", ""))
        known = (
            contest.submissions.exclude(current=None)
            .filter(call__in=spellings)
            .values_list("call", flat=True)
        )
        call = min(known, key=spellings.index, default=spellings[0])
        try:
            Allowance(request).count(1, 0)
        except UploadRefused as refusal:
            context["error"], status = str(refusal), http_status(refusal)
        else:
            # Which calls have sent logs is public; whether a log has an address is not.
            if known:
                mail_link_again(contest, call)
                context["is_sent"] = True
            else:
                context["error"], status = _("No log has been received for this call."), 400
        context["call"] = call
    return render(request, "participants/lost_link.html", context, status=status)


def form_context(request: HttpRequest, contest: Contest) -> dict[str, object]:
    """For a page with a form that sends a log."""
    now = timezone.now()
    closed = why_closed(contest.log_source, now)
    return {
        "contest": contest,
        "closed": explain_intake(closed) if closed else "",
        "is_late": not is_in_time(contest, now),
        "ticket": new_token(),
        "chosen": CategoryForm(contest.rules),
        "remembered": remembered_logs(request, contest),
        "notice": PrivacyNotice.in_force(),
        "mailbox": Mailbox.objects.filter(contest=contest.log_source, is_active=True)
        .values_list("address")
        .first(),
    }


def _prose_key(contest: Contest) -> Hashable:
    return contest.rules_name, contest.definition, *sorted(contest.settings.items()), current_language()


@cached(LRUCache(64), key=_prose_key, lock=Lock())
def _rules_in_prose(contest: Contest) -> list[str]:
    """Writing them takes longer than the rest of the page."""
    return describe_rules(contest.rules)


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
