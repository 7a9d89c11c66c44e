"""The table of stations that sent no log."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.core.lines import Verdict
from judging.findings.exceptions import overridden_clause
from judging.readers import read_call
from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.previews import show_preview
from portal.admin.review.ruling_forms import published_reason
from portal.common.files import private_file
from portal.common.paging import page_of
from portal.documents.sheets import Sheet
from portal.documents.spreadsheets import as_csv
from portal.jobs.queue import has_worker
from portal.models import Contest, MissingList
from portal.models.rulings import MISSING_LOG
from portal.queries.access import Right
from portal.words.decisions import exception_text
from portal.workflow import NotAllowed
from portal.workflow.intake.deadlines import is_in_time
from portal.workflow.missing_logs import missing_table, publish_missing, withdraw_missing
from portal.workflow.plans import Plan

ROWS_PER_PAGE = 200


class PublishForm(forms.Form):
    min_logs = forms.IntegerField(
        label=gettext_lazy("Least number of logs"),
        help_text=gettext_lazy("A call that stands in one log only is often a miscopy."),
        initial=2,
        min_value=1,
    )


@contest_page("missing/", "contest_missing")
def missing(request: HttpRequest, contest: Contest) -> HttpResponse:
    if "withdraw" in request.POST:
        withdraw_missing(contest, judge_of(request))
        return redirect("admin:contest_missing", contest.pk)
    form, trouble = PublishForm(request.POST if request.method == "POST" else None), ""
    try:
        if form.is_valid():
            publish_missing(contest, judge_of(request), **form.cleaned_data)
            return redirect("admin:contest_missing", contest.pk)
    except NotAllowed as refusal:
        trouble = str(refusal)
    credits = contest.rulings.filter(revoked_at=None, finding__startswith=MISSING_LOG)
    credited = {ruling.finding.removeprefix(MISSING_LOG): [ruling] for ruling in credits}
    table = missing_table(contest)
    page = page_of(request, table.rows, ROWS_PER_PAGE)
    return render_page(
        request,
        contest,
        "admin/review/missing.html",
        _("Stations that sent no log"),
        table=table,
        has_worker=not table.is_outdated or has_worker(),
        page=page,
        rows=[(row, credited.get(row.call)) for row in page],
        trouble=trouble,
        form=form,
        published=MissingList.objects.filter(contest=contest).first(),
        is_early=is_in_time(contest, timezone.now()),
    )


@contest_page("missing/stations.csv", "contest_missing_csv")
def missing_csv(request: HttpRequest, contest: Contest) -> HttpResponse:
    table = missing_table(contest)
    if table.made_at is None:
        return redirect("admin:contest_missing", contest.pk)
    header = [_("Call"), _("In how many logs"), _("Contacts"), _("Perhaps a miscopy of")]
    return private_file(
        f"{contest.slug}-missing-logs.csv", as_csv(Sheet("", header, [list(row) for row in table.rows]))
    )


@contest_page("missing/credit/", "contest_credit_missing", read=Right.RULE)
def credit(request: HttpRequest, contest: Contest) -> HttpResponse:
    """The contacts with the station `?call=`."""
    if not (call := read_call(request.GET.get("call", "")[:20])):
        return redirect("admin:contest_missing", contest.pk)
    form = forms.Form(request.POST if request.method == "POST" else None)
    form.fields["reason"] = published_reason()
    if form.is_valid():
        try:
            return show_preview(request, contest, Plan.to_credit(call, form.cleaned_data["reason"]))
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
    return render_page(
        request,
        contest,
        "admin/review/credit_missing.html",
        _("Credit the contacts with %(call)s") % {"call": call},
        form=form,
        exception=exception_text(overridden_clause([Verdict.NO_LOG], contest.rules) or ""),
    )
