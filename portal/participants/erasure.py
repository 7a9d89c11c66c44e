"""Ask, by the private link, for one's personal data to be erased."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from portal.participants.contest import get_or_post
from portal.queries.access import submission_or_404
from portal.workflow.erasure.requests import latest_request, request_erasure


@csrf_exempt
@get_or_post
def erase(request: HttpRequest, token: str) -> HttpResponse:
    submission = submission_or_404(token)
    if request.method == "POST":
        request_erasure(submission)
        return redirect("private_erase", token)
    context = {"contest": submission.contest, "submission": submission, "erasure": latest_request(submission)}
    return render(request, "participants/erase.html", context)
