"""New contest: choose what it starts from, and its date."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from contests import registry
from judging.rules.definition import BadDefinition, class_from
from judging.rules.settings import BadSetting
from portal.admin.access import judge_of
from portal.admin.editor.sources import Source, shipped, text_of_upload
from portal.models import Contest
from portal.queries.desk_text import period_text
from portal.words.dates import day_text
from portal.words.problems import explain
from portal.words.prose.on_air import mode_names
from portal.words.results import band_name
from portal.workflow import NotAllowed
from portal.workflow.contests import create_contest
from portal.workflow.linked import ask_for_logs, link_warnings
from portal.workflow.repeat import free_slug, settings_moved_to

MAX_EARLIER = 60
SLUG_HELP = gettext_lazy("Latin letters, digits and hyphens. The contest's page will be /contests/NAME/.")


class HostField(forms.ModelChoiceField[Contest]):
    def label_from_instance(self, obj: Contest) -> str:
        """With the day, since two contests of one year may have the same title."""
        return f"{obj.title}, {day_text(obj.start)}"


class NewContestForm(forms.Form):
    """Once valid, `draft` is an unsaved contest with the regulation, the settings and the address."""

    rules_name = forms.ChoiceField(required=False)
    file = forms.FileField(label=gettext_lazy("A file with a regulation (.toml)"), required=False)
    day = forms.DateField(
        label=gettext_lazy("Date of the contest"),
        help_text=gettext_lazy("If left blank, the regulation's own date. The deadlines move with it."),
        required=False,
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
    )
    slug = forms.SlugField(
        label=gettext_lazy("name in the address"), help_text=SLUG_HELP, max_length=50, required=False
    )

    host = HostField(
        Contest.objects.filter(logs_from=None),
        label=gettext_lazy("Take the logs of"),
        help_text=gettext_lazy(
            "For a championship that is held inside another, on its date. Its chief judge is asked for consent."
        ),
        empty_label=gettext_lazy("no other: entrants send their logs here"),
        to_field_name="slug",
        required=False,
    )

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        # Any contest's rules are public, so any may be started from.
        self.earlier = {f"contest:{each.pk}": each for each in Contest.objects.all()[:MAX_EARLIER]}
        self.shipped = shipped()
        names = [*(source.name for source in self.shipped), *self.earlier, "file"]
        self.fields["rules_name"] = forms.ChoiceField(
            choices=[(name, name) for name in names], required=False
        )

    def groups(self) -> list[tuple[str, str, list[Source]]]:
        return [
            (_("Ready regulations"), "", [each for each in self.shipped if not each.is_template]),
            (
                _("Templates"),
                _("Each is only modelled on a real contest. Compare it with the regulation in force."),
                [each for each in self.shipped if each.is_template],
            ),
            (
                _("Earlier contests"),
                _(
                    "Only the regulation is taken. To take the panel too, use “Repeat this contest” on that contest's page."
                ),
                [
                    Source(name, each.title, _summary(each), False, True)
                    for name, each in self.earlier.items()
                ],
            ),
        ]

    def particulars(self) -> list[forms.BoundField]:
        return [self["day"], self["host"], self["slug"]]

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.draft = self._start()
        except BadDefinition as fault:
            self.add_error(None, forms.ValidationError([explain(problem) for problem in fault.problems]))
            return
        draft, host = self.draft, self.cleaned_data["host"]
        day = self.cleaned_data["day"] or (host and host.start.date())
        try:
            if day:
                draft.settings = settings_moved_to(
                    draft, datetime.combine(day, draft.rules.start.timetz()).isoformat()
                )
        except BadSetting:
            self.add_error("day", _("Check the year."))
            return
        draft.slug = self.cleaned_data["slug"] or free_slug(draft.rules.name, (day or draft.rules.start).year)

    def _start(self) -> Contest:
        name, file = self.cleaned_data["rules_name"], self.cleaned_data["file"]
        if file and name in ("", "file"):
            text = text_of_upload(file)
            return Contest(rules_name=class_from(text).regulation.name, definition=text)
        if file:
            raise forms.ValidationError(_("You chose both a regulation and a file. Choose one of them."))
        if name in ("", "file"):
            raise forms.ValidationError(_("Choose a regulation to start from, or a file."))
        if earlier := self.earlier.get(name):
            return Contest(
                rules_name=earlier.rules_name, definition=earlier.definition, settings=earlier.settings
            )
        return Contest(
            rules_name=name, definition=registry.template_text(name) if registry.is_template(name) else ""
        )


def new_contest_page(request: HttpRequest) -> HttpResponse:
    form = NewContestForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        draft = form.draft
        try:
            contest = create_contest(
                draft.rules_name,
                draft.slug,
                draft.settings,
                by=judge_of(request),
                definition=draft.definition,
            )
        except NotAllowed as refusal:
            form.add_error("slug", str(refusal))
        else:
            messages.success(request, _("The contest has been created. Check its dates and rules."))
            if host := form.cleaned_data["host"]:
                _ask_for_logs(request, contest, host)
            return redirect(
                "admin:contest_settings" if contest.rules.python_parts else "admin:contest_editor", contest.pk
            )
    context = {**admin.site.each_context(request), "title": _("New contest"), "form": form}
    return render(request, "admin/editor/new_contest.html", context)


def _ask_for_logs(request: HttpRequest, contest: Contest, host: Contest) -> None:
    try:
        contest = ask_for_logs(contest, host, judge_of(request))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
        return
    if contest.logs_from is None:
        messages.info(request, _("Your request waits for the consent of the chief judge of:") + f" {host}")
    for text in link_warnings(contest):
        messages.warning(request, text)


def _summary(contest: Contest) -> str:
    rules = contest.rules
    bands, modes = map(band_name, rules.bands), mode_names(rules.regulation.modes)
    return f"{period_text(rules)}. {', '.join(bands)}; {', '.join(modes)}."
