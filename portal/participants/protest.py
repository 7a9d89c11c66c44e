"""File a protest from the private link."""

from dataclasses import dataclass

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from judging.core.lines import Verdict
from judging.output.report import Report, ReportLine
from portal.queries.access import entered_contest_or_404, submission_or_404
from portal.queries.logbook import Logbook
from portal.words.dates import clock_text
from portal.words.results import band_name
from portal.words.verdicts import explain_line
from portal.workflow import NotAllowed
from portal.workflow.protests import (
    MAX_PROTEST_CHARS,
    file_protest,
    obstacle_to_protest,
    protests_by,
    protests_path,
    published_entry,
)


class ProtestForm(forms.Form):
    line = forms.TypedMultipleChoiceField(
        coerce=int,
        required=False,
        error_messages={
            "invalid_choice": _("The published check report does not have some of these contacts.")
        },
    )
    # Line numbers mean something only in the log that the entrant was looking at.
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    text = forms.CharField(
        label=_("What you disagree with, and why"),
        help_text=_("Only the judges read this. Their answer will be published with the results."),
        max_length=MAX_PROTEST_CHARS,
        widget=forms.Textarea({"rows": 6}),
        error_messages={"required": _("Say what you disagree with, and why.")},
    )


@dataclass
class Choice:
    line: ReportLine
    report: Report
    is_ticked: bool

    @property
    def label(self) -> str:
        contact = self.line.contact
        when = clock_text(contact.time)
        return ", ".join(filter(None, [when, contact.band and band_name(contact.band), contact.emission]))

    @property
    def explanation(self) -> str:
        return "" if self.line.verdict == Verdict.OK else explain_line(self.line, self.report)


def protest(request: HttpRequest, token: str, slug: str = "") -> HttpResponse:
    """`?line=N` ticks a contact beforehand."""
    submission = submission_or_404(token)
    contest, is_post = entered_contest_or_404(submission, slug), request.method == "POST"
    entry = published_entry(contest, submission.call)
    if entry and entry.version.is_withheld:
        return redirect(submission)
    book = Logbook(entry, contest.rules) if entry else None
    keys, version = (book.keys, book.entry.version_id) if book else ({}, None)
    form = ProtestForm(request.POST if is_post else None, initial={"version": version})
    form.fields["line"].choices = [(number, number) for number in keys]  # type: ignore[attr-defined]
    ticked = set((request.POST if is_post else request.GET).getlist("line"))
    if form.is_valid():
        answers = form.cleaned_data
        try:
            if answers["line"] and answers["version"] != version:
                ticked = set()
                raise NotAllowed(_("New results have just been published. Choose the contacts again."))
            filed = file_protest(
                contest, submission.call, answers["text"], lines=[keys[n] for n in answers["line"]]
            )
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(f"{protests_path(submission, contest)}#protest-{filed.pk}")
    choices = [
        Choice(line, book.entry.report, str(number) in ticked)
        for number, line in (book.lines.items() if book else ())
        if book and number in keys
    ]
    confirmed = [choice for choice in choices if choice.line.verdict == Verdict.OK]
    release = contest.current_release()
    context = {
        "contest": contest,
        "submission": submission,
        "release": release,
        "obstacle": obstacle_to_protest(release, protests_by(contest, submission.call)),
        "form": form,
        "version": version,
        "lost": [choice for choice in choices if choice.line.verdict != Verdict.OK],
        "confirmed": confirmed,
        "shows_confirmed": any(choice.is_ticked for choice in confirmed),
    }
    return render(request, "protests/form.html", context)
