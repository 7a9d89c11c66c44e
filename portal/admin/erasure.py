"""A contest's personal data: requests for erasure, erasure by callsign, the retention period, deleting it all."""

import re

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.readers import read_call
from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest
from portal.queries.access import Right
from portal.workflow import NotAllowed
from portal.workflow.contests import change_particulars
from portal.workflow.erasure.erase import contests_sharing_logs, describe_forgetting, expires_at, forget_call
from portal.workflow.erasure.requests import decline_request, open_requests
from portal.workflow.erasure.traces import has_traces

MAX_RETENTION_DAYS = 36_500


class RetentionForm(forms.Form):
    retention_days = forms.IntegerField(
        label=gettext_lazy("Days after the final results"),
        help_text=gettext_lazy("Leave it blank to keep the data."),
        min_value=0,
        max_value=MAX_RETENTION_DAYS,
        required=False,
    )
    at_once = forms.BooleanField(
        label=gettext_lazy("I understand that the data will be erased within the hour"), required=False
    )

    def __init__(self, contest: Contest, data: QueryDict | None) -> None:
        super().__init__(data, initial={"retention_days": contest.retention_days})
        self.contest = contest

    def clean(self) -> None:
        days = self.cleaned_data.get("retention_days")
        moment = None if days is None else expires_at(self.contest, days)
        if moment and moment <= timezone.now() and not self.cleaned_data.get("at_once"):
            self.add_error("at_once", _("That period is already over, and erasure cannot be undone."))


class ForgetForm(forms.Form):
    call = forms.CharField(label=gettext_lazy("Callsign"), max_length=40)
    everywhere = forms.BooleanField(label=gettext_lazy("In all contests of the portal"), required=False)

    def clean_call(self) -> str:
        if not (call := read_call(self.cleaned_data["call"])):
            raise forms.ValidationError(
                _("“%(text)s” is not a callsign.") % {"text": self.cleaned_data["call"]}
            )
        return call


@contest_page("personal-data/", "contest_personal_data", change=Right.LEAD)
def personal_data(request: HttpRequest, contest: Contest) -> HttpResponse:
    judge, source = judge_of(request), contests_sharing_logs(contest)[0]
    is_posted = "retention_days" in request.POST and source == contest
    retention = RetentionForm(contest, request.POST if is_posted else None)
    if retention.is_valid():
        change_particulars(contest, judge, retention_days=retention.cleaned_data["retention_days"])
        messages.success(request, _("Saved."))
        return redirect("admin:contest_personal_data", contest.pk)
    if re.fullmatch("[0-9]{1,9}", declined := request.POST.get("decline", "")):
        try:
            decline_request(
                get_object_or_404(contest.erasures, pk=declined), judge, request.POST.get("reason", "")
            )
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_personal_data", contest.pk)
    return render_page(
        request,
        contest,
        "admin/erasure/personal_data.html",
        _("Personal data"),
        source=source,
        requests=open_requests(contest),
        done=source.erasures.exclude(done_at=None).order_by("-pk"),
        has_traces=has_traces(),
        retention=retention,
        retention_fields=[field for field in retention if field.name != "at_once" or field.errors],
        expires_at=None if source.retention_days is None else expires_at(source, source.retention_days),
    )


@contest_page("personal-data/erase/", "contest_forget", read=Right.LEAD)
def forget(request: HttpRequest, contest: Contest) -> HttpResponse:
    """First what would be erased, then the button."""
    judge = judge_of(request)
    if not contests_sharing_logs(contest)[0].is_led_by(judge):
        raise PermissionDenied(_("These logs belong to another contest, whose chief judge erases them."))
    form = ForgetForm(request.POST or request.GET or None)
    if not judge.is_superuser:
        del form.fields["everywhere"]
    found = []
    if form.is_valid():
        call = form.cleaned_data["call"]
        contests = list(Contest.objects.all()) if form.cleaned_data.get("everywhere") else [contest]
        try:
            if "erase" in request.POST and forget_call(call, contests, judge):
                done = _("The personal data of %(call)s is erased. Backups made earlier still hold it.")
                messages.success(request, done % {"call": call})
                return redirect("admin:contest_personal_data", contest.pk)
            if not (found := describe_forgetting(call, contests)):
                form.add_error("call", _("Nothing of %(call)s was found.") % {"call": call})
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
    title = _("Erase a callsign's data")
    return render_page(request, contest, "admin/erasure/forget.html", title, form=form, found=found)
