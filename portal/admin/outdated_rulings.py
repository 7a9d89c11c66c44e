"""Revoke or keep, many at once, the rulings that a newer log may have made wrong."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of
from portal.admin.review.pages import number_in, review_page
from portal.admin.review.records import ruling_records
from portal.admin.review.ruling_forms import reason_field
from portal.models import Contest
from portal.queries.access import Right
from portal.workflow.outdated_rulings import outdated_rulings, settle_outdated


@contest_page("rulings/outdated/", "contest_outdated", change=Right.RULE)
def outdated(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = forms.Form(request.POST if request.method == "POST" else None)
    form.fields["reason"] = reason_field(
        _("Reason"), _("If the ruling has been published, this will be published too.")
    )
    ticked = {number_in(text) for text in request.POST.getlist("ruling")}
    if form.is_valid():
        choice = {"revoke": "revoke" in request.POST, **form.cleaned_data}
        if settle_outdated(contest, judge_of(request), ticked, **choice):
            messages.success(request, _("Saved."))
            return redirect("admin:contest_desk", contest.pk)
        form.add_error(None, _("Tick at least one ruling."))
    rulings = contest.rulings.filter(pk__in=[each.ruling.pk for each in outdated_rulings(contest)])
    return review_page(
        request,
        contest,
        "admin/review/outdated_rulings.html",
        _("Rulings to look at again"),
        records=ruling_records(contest, rulings),
        ticked=ticked,
        form=form,
    )
