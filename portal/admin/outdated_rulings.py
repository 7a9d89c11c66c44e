"""Revoke or keep, many at once, the decisions that a newer log may have made wrong."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of
from portal.admin.previews import show_preview
from portal.admin.review.pages import review_page
from portal.admin.review.records import decision_records
from portal.admin.review.ruling_forms import RevocationForm
from portal.models import Contest
from portal.queries.access import Right, rights_of
from portal.workflow import NotAllowed
from portal.workflow.outdated_rulings import keep_decisions, outdated_rulings


@contest_page("rulings/outdated/", "contest_outdated", change=Right.RULE)
def outdated(request: HttpRequest, contest: Contest) -> HttpResponse:
    numbers = sorted({each.ruling.number for each in outdated_rulings(contest)})
    records = decision_records(contest, numbers, rights_of(request.user, contest))
    offered = {record.first.number for record in records if record.may_revoke}
    form = RevocationForm(request, _("Reason"))
    if form.is_valid():
        try:
            plan = form.plan(form.ticked & offered)
            if "revoke" in request.POST:
                return show_preview(request, contest, plan)
            keep_decisions(contest, judge_of(request), plan.revoke, reason=plan.reason)
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:contest_desk", contest.pk)
    return review_page(
        request,
        contest,
        "admin/review/outdated_rulings.html",
        _("Rulings to look at again"),
        records=records,
        may_revoke=bool(offered),
        ticked=form.ticked if form.is_bound else offered,
        form=form,
    )
