"""The page on which the holder of a private link says whether a held file is theirs."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from portal.models import LogVersion
from portal.participants.contest import get_or_post
from portal.workflow import NotAllowed
from portal.workflow.intake.deadlines import may_confirm
from portal.workflow.intake.held import confirm_version, disown_version


@csrf_exempt
@get_or_post
def confirm(request: HttpRequest, token: str) -> HttpResponse:
    """`token` is the held file's own secret. Mail scanners open every link, so only the button decides."""
    if not token.isalnum():
        raise Http404
    held = get_object_or_404(LogVersion.objects.exclude(submission__current=None), secret=token)
    submission = held.submission
    is_pending = held.state in (LogVersion.State.HELD, LogVersion.State.DISOWNED)
    if request.method == "POST" and is_pending:
        try:
            if request.POST.get("decision") != "confirm":
                disown_version(held)
                messages.info(request, _("Your log stands. The judges will look at the other file."))
            elif not confirm_version(held).is_withheld:
                messages.success(request, _("The new file is now in your log."))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect(submission)
    context = {
        "contest": submission.contest,
        "submission": submission,
        "held": held,
        "is_pending": is_pending,
        "may_confirm": may_confirm(held),
    }
    return render(request, "participants/confirm.html", context)
