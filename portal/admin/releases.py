"""Publish results after a confirmation, and list what has been published."""

from dataclasses import asdict
from datetime import timedelta

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.output.changes import changes
from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.change_rows import change_rows
from portal.models import Contest, Stage
from portal.queries.access import Right
from portal.queries.desk_text import release_name
from portal.queries.letterhead import gaps
from portal.words.dates import moment_text
from portal.workflow import NotAllowed
from portal.workflow.overview import Overview
from portal.workflow.releases import (
    MAX_TEXT_CHARS,
    Seen,
    obstacle_to_final,
    obstacle_to_release,
    publish_release,
)


class ReleaseForm(forms.Form):
    run = forms.IntegerField(widget=forms.HiddenInput)
    after = forms.IntegerField(widget=forms.HiddenInput)
    reason = forms.CharField(
        label=gettext_lazy("Reason not to wait"),
        help_text=gettext_lazy("It is published with the results and kept in the audit trail."),
        max_length=MAX_TEXT_CHARS,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    note = forms.CharField(
        label=gettext_lazy("Note to the entrants"),
        help_text=gettext_lazy("Optional. It is published with the results."),
        max_length=MAX_TEXT_CHARS,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )


@contest_page("publish/preliminary/", "contest_publish_preliminary", read=Right.LEAD)
def publish_preliminary(request: HttpRequest, contest: Contest) -> HttpResponse:
    return _publish(request, contest, _("Publish preliminary results"), final=False)


@contest_page("publish/final/", "contest_publish_final", read=Right.LEAD)
def publish_final(request: HttpRequest, contest: Contest) -> HttpResponse:
    return _publish(request, contest, _("Publish final results"), final=True)


@contest_page("releases/", "contest_releases")
def releases(request: HttpRequest, contest: Contest) -> HttpResponse:
    listed = contest.releases.select_related("published_by").order_by("-number")
    rows = [
        (release, release_name(release), change_rows(release.changes, release.run.rules))
        for release in listed
    ]
    return render_page(request, contest, "admin/desk/releases.html", _("Releases"), rows=rows)


def _publish(request: HttpRequest, contest: Contest, title: str, *, final: bool) -> HttpResponse:
    sent, error = ReleaseForm(request.POST), ""
    if request.method == "POST" and sent.is_valid():
        try:
            release = publish_release(
                contest,
                final=final,
                by=judge_of(request),
                note=sent.cleaned_data["note"],
                early_reason=sent.cleaned_data["reason"],
                seen=Seen(sent.cleaned_data["run"], sent.cleaned_data["after"]),
            )
        except NotAllowed as refusal:
            error = str(refusal)
        else:
            messages.success(request, _("Published: %(release)s.") % {"release": release_name(release)})
            return redirect("admin:contest_desk", contest.pk)

    overview = Overview(contest, request.user)
    run, previous = overview.result, overview.release
    context: dict[str, object] = {"overview": overview, "final": final}
    if (refused := obstacle_to_release(contest, final=final)) or run is None:
        context |= {"refused": refused, "typed": [request.POST.get(name) for name in ("reason", "note")]}
        return render_page(request, contest, "admin/desk/publish.html", title, **context)

    obstacle = obstacle_to_final(contest) if final else ""
    form = _form(request, Seen(run.pk, previous.number if previous else 0), bool(obstacle), overview.stage)
    context |= {
        "form": form,
        "gaps": gaps(contest),
        "error": error,
        "obstacle": "" if obstacle == error else obstacle,
    }
    if previous:
        found = changes(previous.run.summary, run.summary)
        context["changes"] = change_rows(map(asdict, found), run.rules)
    if not final and contest.rules.protest_days:
        context["protests_until"] = moment_text(timezone.now() + timedelta(days=contest.rules.protest_days))
    return render_page(request, contest, "admin/desk/publish.html", title, **context)


def _form(request: HttpRequest, seen: Seen, needs_reason: bool, stage: Stage) -> ReleaseForm:
    """It keeps what was typed, and stands for the results that are shown now."""
    shown = {"run": seen.run, "after": seen.release}
    form = ReleaseForm(request.POST.dict() | shown if request.method == "POST" else None, initial=shown)
    if needs_reason:
        form.fields["reason"].required = True
    else:
        del form.fields["reason"]
    if stage is Stage.FINAL:
        note = form.fields["note"]
        note.label, note.required = _("What was corrected, and why"), True
        note.help_text = _("It is published with the results and kept in the audit trail.")
    return form
