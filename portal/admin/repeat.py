"""Repeat this contest: next year's edition from this one."""

from datetime import datetime, timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.rules import Rules
from judging.rules.settings import BadSetting
from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.editor.new_contest import SLUG_HELP
from portal.models import Contest
from portal.queries.access import Right
from portal.queries.desk_text import period_text
from portal.words.dates import moment_text
from portal.workflow import NotAllowed
from portal.workflow.repeat import free_slug, repeat_contest, repeated


class RepeatForm(forms.Form):
    """Once valid, `copy` is the new edition, unsaved."""

    day = forms.DateField(
        label=gettext_lazy("First day"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    time = forms.TimeField(
        label=gettext_lazy("Starting time, UTC"), widget=forms.TimeInput({"type": "time"}, "%H:%M")
    )
    slug = forms.SlugField(
        label=gettext_lazy("name in the address"), help_text=SLUG_HELP, max_length=50, required=False
    )

    def __init__(self, contest: Contest, data: Any) -> None:
        super().__init__(data)
        self.contest = contest

    def clean(self) -> None:
        if self.errors:
            return
        self.start = datetime.combine(self.cleaned_data["day"], self.cleaned_data["time"]).isoformat()
        try:
            self.copy = repeated(self.contest, self.start)
        except BadSetting:
            self.add_error("day", _("Check the year."))


def a_year_later(start: datetime) -> datetime:
    """The same weekday in the same week of the month, as regulations have it."""
    later = start + timedelta(weeks=52)
    is_same_week = later.month == start.month and (later.day - 1) // 7 == (start.day - 1) // 7
    next_week = later + timedelta(weeks=1)
    return later if is_same_week or next_week.month != start.month else next_week


@contest_page("repeat/", "contest_repeat", read=Right.LEAD)
def repeat(request: HttpRequest, contest: Contest) -> HttpResponse:
    proposed = a_year_later(contest.start)
    form = RepeatForm(contest, request.POST or {"day": proposed.date(), "time": proposed.time()})
    if form.is_valid() and "create" in request.POST and request.user.has_perm("portal.add_contest"):
        slug = form.cleaned_data["slug"] or free_slug(contest.slug, form.copy.start.year)
        try:
            copy = repeat_contest(contest, slug, form.start, judge_of(request))
        except NotAllowed as refusal:
            form.add_error("slug", str(refusal))
        else:
            message = _(
                "The new contest is held on %(period)s and takes logs until %(deadline)s. "
                "Check its panel, and its number in the calendar of events."
            )
            dates = {"period": period_text(copy.rules), "deadline": moment_text(copy.rules.deadline)}
            messages.success(request, message % dates)
            return redirect("admin:contest_desk", copy.pk)
    new = _dates(form.copy.rules) if hasattr(form, "copy") else {}
    rows = [(label, text, new.get(label, "—")) for label, text in _dates(contest.rules).items()]
    title = _("Repeat this contest")
    return render_page(request, contest, "admin/editor/repeat.html", title, form=form, dates=rows)


def _dates(rules: Rules) -> dict[str, str]:
    dates = {_("On the air"): period_text(rules), _("Logs are taken until"): moment_text(rules.deadline)}
    return dates | ({_("Late logs are taken until"): moment_text(rules.closes)} if rules.closes else {})
