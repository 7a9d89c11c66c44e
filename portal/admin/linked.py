"""One set of logs for several contests: ask for another contest's logs, and answer such requests."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest
from portal.queries.access import Right
from portal.workflow import NotAllowed
from portal.workflow.linked import answer_request, ask_for_logs, end_link, link_warnings, obstacle_to_asking

ACTIONS = ("ask", "consent", "refuse", "end")


@contest_page("linked/", "contest_linked", change=Right.LEAD)
def linked(request: HttpRequest, contest: Contest) -> HttpResponse:
    if request.method == "POST":
        try:
            _act(request, contest)
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_linked", contest.pk)
    hosts = Contest.objects.filter(logs_from=None).exclude(pk=contest.pk)
    return render_page(
        request,
        contest,
        "admin/desk/linked.html",
        _("Contests with the same logs"),
        obstacle=obstacle_to_asking(contest),
        hosts=sorted(hosts, key=lambda host: _apart(host, contest)),
        warnings=link_warnings(contest),
        applicants=[(each, link_warnings(each)) for each in contest.applicants.all()],
    )


def _apart(one: Contest, other: Contest) -> timedelta:
    return abs(one.start - other.start)


def _act(request: HttpRequest, contest: Contest) -> None:
    action = next((name for name in ACTIONS if name in request.POST), None)
    if action is None or not request.POST[action]:
        raise NotAllowed(_("Choose a contest."))
    other, by = get_object_or_404(Contest, slug=request.POST[action].replace("\0", "")), judge_of(request)
    if action == "ask":
        ask_for_logs(contest, other, by)
    elif action == "end":
        is_guest = other.pk in (contest.logs_from_id, contest.logs_asked_from_id)
        end_link(*((contest, other) if is_guest else (other, contest)), by)
    else:
        answer_request(other, contest, by, consent=action == "consent")
