"""The privacy notice's page, and the consent that a form or the API gives to it."""

from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from judging.core.problems import error
from portal.models import Consent, PrivacyNotice
from portal.queries.access import submission_or_404
from portal.workflow import NotAllowed
from portal.workflow.intake.answers import Sender, UploadRefused
from portal.workflow.intake.consent import give_consent

# What programs send for a ticked and an empty box.
SPELLINGS = {
    **{each.value: each.value for each in Consent},
    **dict.fromkeys(("1", "true", "yes", "on"), Consent.SELF.value),
    **dict.fromkeys(("", "0", "false", "no", "off"), ""),
}


def with_consent(sender: Sender, form: QueryDict) -> Sender:
    """From the fields `consent` and `notice`. Raises UploadRefused."""
    consent = SPELLINGS.get(form.get("consent", "").strip().lower())
    if consent is None:
        raise UploadRefused.because(error("bad_consent"))
    shown = form.get("notice", "")
    return replace(
        sender, consent=consent, notice=int(shown) if shown.isdecimal() and len(shown) < 9 else None
    )


@require_safe
def notice_page(request: HttpRequest, number: int | None = None) -> HttpResponse:
    in_force = PrivacyNotice.in_force()
    notice = in_force if number is None else get_object_or_404(PrivacyNotice, number=number)
    if notice is None or not notice.text:
        raise Http404
    return render(request, "participants/notice.html", {"notice": notice, "is_in_force": notice == in_force})


@csrf_exempt
@require_POST
def consent(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    try:
        sender = with_consent(Sender(), request.POST)
        give_consent(submission, sender)
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    else:
        if sender.consent:
            messages.success(request, _("The consent is recorded."))
    return redirect(submission)
