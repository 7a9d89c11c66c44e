"""The page that stands between any ruling or revocation and its being recorded: whose places and prizes change."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.change_rows import effects_of
from portal.admin.intake.action_form import new_link_text
from portal.admin.review.records import decision_records
from portal.jobs.queue import has_worker
from portal.models import Contest, LogVersion, Preview
from portal.queries.access import Right
from portal.words.decisions import decision_text, exception_text
from portal.workflow import NotAllowed
from portal.workflow.plans import Plan
from portal.workflow.previews import confirm_preview, start_preview


def show_preview(request: HttpRequest, contest: Contest, plan: Plan) -> HttpResponse:
    """Raises NotAllowed if the plan could not be carried out."""
    return redirect("admin:contest_preview", contest.pk, start_preview(contest, plan, judge_of(request)).pk)


@contest_page("rulings/previews/<int:preview_id>/", "contest_preview", read=Right.RULE)
def preview(request: HttpRequest, contest: Contest, preview_id: int) -> HttpResponse:
    shown = get_object_or_404(contest.previews, pk=preview_id)
    plan = Plan.from_stored(shown.plan)
    held = plan.held()
    if held and held.state not in LogVersion.PENDING:
        messages.info(request, _("This file has already been decided on."))
        return redirect(_list_page(plan), contest.pk)
    if "confirm" in request.POST:
        try:
            if confirm_preview(shown, judge_of(request), request.POST["confirm"]):
                messages.success(request, _done(plan))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
            return redirect("admin:contest_preview", contest.pk, shown.pk)
    if shown.state == Preview.State.CONFIRMED:
        return redirect(_list_page(plan), contest.pk)
    is_pending = shown.state == Preview.State.PENDING
    call = held.submission.call if held else ""
    revoked = plan.revoke or plan.revoked_rulings(contest).values_list("number", flat=True)
    return render_page(
        request,
        contest,
        "admin/review/preview.html",
        _("What would change"),
        preview=shown,
        plan=plan,
        calls=list(dict.fromkeys(proposal.call for proposal in plan.proposals)),
        text=decision_text(plan.new_rulings(), plan.credited_station) if plan.proposals else "",
        handed_over=call,
        records=decision_records(contest, revoked, call=call),
        exception=exception_text(shown.clause) if shown.is_exception else "",
        is_pending=is_pending,
        has_worker=not is_pending or has_worker(),
        effects=effects_of(shown.changes, contest.rules),
        list_page=_list_page(plan),
    )


def _done(plan: Plan) -> str:
    if held := plan.held():
        return new_link_text(held.submission)
    if plan.revoke:
        return _("Revoked. The results will show it after the next run.")
    return _("The protest is upheld.") if plan.protest_id else _("The ruling is recorded.")


def _list_page(plan: Plan) -> str:
    if plan.held_id:
        return "admin:contest_logs"
    if plan.protest_id:
        return "admin:contest_protests"
    if plan.credited_station:
        return "admin:contest_missing"
    return "admin:contest_findings" if plan.finding else "admin:contest_rulings"
