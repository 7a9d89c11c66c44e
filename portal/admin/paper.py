"""Type in a paper log. It is stored only after its problems have been shown."""

import re
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from judging.check import Checked, check_log
from judging.core.clock import to_moment
from judging.core.declarations import Demand
from judging.core.exchange import format_exchange
from judging.core.log import Declared, Header
from judging.core.problems import Refused
from judging.readers import File, Reader, read_call, read_locator, read_people, split_lines
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.writers.paper import PaperLog, own_place, write_paper_log
from judging.writers.sample import sample_log
from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest
from portal.models.log_files import digest_of
from portal.queries.access import Right
from portal.words.dates import time_text
from portal.words.problems import explain
from portal.words.results import band_name, pick, subject_name
from portal.workflow.intake.imports import import_logs

CHECKLOG = "checklog"


class PaperForm(forms.Form):
    call = forms.CharField(label=pgettext_lazy("paper log", "Callsign"), max_length=20)
    category = forms.ChoiceField(label=pgettext_lazy("paper log", "Category"))
    location = forms.ChoiceField(label=pgettext_lazy("paper log", "Subject of Russia"), required=False)
    locator = forms.CharField(label=pgettext_lazy("paper log", "Locator"), max_length=10, required=False)
    people = forms.CharField(
        label=pgettext_lazy("paper log", "Operators and coach"),
        help_text=gettext_lazy(
            "One to a line: Иванов Иван Иванович, 17.03.1975, КМС, RA1ZZZ. Add «тренер» to a coach's line."
        ),
        required=False,
        max_length=5000,
        widget=forms.Textarea({"rows": 3}),
    )
    address = forms.CharField(label=pgettext_lazy("paper log", "Address"), max_length=300, required=False)
    equipment = forms.CharField(label=pgettext_lazy("paper log", "Equipment"), max_length=300, required=False)
    email = forms.EmailField(
        label=pgettext_lazy("paper log", "E-mail"),
        help_text=gettext_lazy("If there is one, the entrant is told of the results and can protest."),
        required=False,
    )
    lines = forms.CharField(
        label=pgettext_lazy("paper log", "Contacts"),
        strip=False,
        widget=forms.Textarea({"rows": 14, "class": "typed", "spellcheck": "false", "wrap": "off"}),
    )

    def __init__(self, rules: Rules, data: Any) -> None:
        super().__init__(data)
        self.rules = rules
        categories = [
            (category.code, f"{category.code}: {pick(category.title)}") for category in rules.categories
        ]
        subjects = sorted(((code, subject_name(code)) for code in SUBJECTS), key=lambda pair: pair[1])
        for name, choices in (
            ("category", [*categories, (CHECKLOG, _("For checking only"))]),
            ("location", subjects),
        ):
            self.fields[name] = forms.ChoiceField(
                label=self.fields[name].label,
                required=self.fields[name].required,
                choices=[("", "—"), *choices],
            )
        for demand in {Demand.ADDRESS, Demand.EQUIPMENT} - set(rules.demands):
            del self.fields[demand]

    def clean_call(self) -> str:
        if not (call := read_call(self.cleaned_data["call"])):
            raise forms.ValidationError(_("This is not a callsign."))
        return call

    def clean_locator(self) -> str:
        typed = self.cleaned_data["locator"]
        if typed and not read_locator(typed):
            raise forms.ValidationError(_("A locator looks like KO59 or KO59DW."))
        return read_locator(typed)

    def paper_log(self) -> PaperLog:
        values, rules = self.cleaned_data, self.rules
        category = rules.category_by_code(values["category"])
        operators, coaches = read_people(values["people"], rules.start.year)
        header = Header(
            contest=next(iter(rules.contest_tags), ""),
            declared=category.declared if category else Declared(checklog=True),
            operators=operators,
            coaches=coaches,
            **{
                name: values.get(name, "")
                for name in ("call", "location", "locator", "address", "equipment", "email")
            },
        )
        return write_paper_log(header, values["lines"], rules)


@contest_page("paper/", "contest_paper_log", read=Right.JUDGE, adds_logs=True)
def paper_log(request: HttpRequest, contest: Contest) -> HttpResponse:
    rules = contest.rules
    form = PaperForm(rules, request.POST if request.method == "POST" else None)
    context: dict[str, object] = {"form": form, "example": _example(rules)}
    if form.is_valid():
        paper, call = form.paper_log(), form.cleaned_data["call"]
        file = File(f"{call.replace('/', '_')}.LOG", paper.data)
        try:
            checked = check_log(Reader(rules.layout).read(*file)[0], rules)
        except Refused as refusal:
            form.add_error("lines", explain(refusal.problem))
        else:
            # The button carries the digest of what was shown, so a later edit is shown first too.
            if request.POST.get("store") == digest_of(paper.data):
                import_logs(contest, [file], judge_of(request))
                messages.success(request, _("The log of %(call)s is stored.") % {"call": call})
                return redirect("admin:contest_desk", contest.pk)
            context |= _preview(checked, paper, form.cleaned_data["lines"], rules)
            context["replaces"] = contest.submissions.filter(call=call).exclude(current=None).exists()
    return render_page(request, contest, "admin/desk/paper.html", _("Type in a paper log"), **context)


def _preview(checked: Checked, paper: PaperLog, typed: str, rules: Rules) -> dict[str, object]:
    lines, entry = split_lines(typed), checked.claimed
    problems = []
    for problem in checked.problems:
        number = (problem.line or 0) - paper.offset
        # Numbers of further lines are the file's, which the judge never sees.
        if "lines" in problem.params:
            shifted = re.sub(
                r"\d+", lambda found: str(int(found[0]) - paper.offset), str(problem.params["lines"])
            )
            problem = problem._replace(params={**problem.params, "lines": shifted})
        where = (number, lines[number - 1]) if 0 < number <= len(lines) else (None, "")
        problems.append((*where, explain(problem), problem.level))
    contacts = [
        (
            qso.line - paper.offset,
            time_text(to_moment(qso.time)),
            band_name(qso.band) if qso.band else "?",
            qso.emission,
            f"{qso.own_call} {format_exchange(qso.sent, rules.exchange)}",
            f"{qso.call} {format_exchange(qso.received, rules.exchange)}",
        )
        for qso in entry.log.qsos
        if not qso.unreadable
    ]
    return {"entry": entry, "problems": problems, "contacts": contacts, "digest": digest_of(paper.data)}


def _example(rules: Rules) -> str:
    """The sample log's first contacts, as one would type them."""
    log = Reader(rules.layout).read(*sample_log(rules))[0]
    place, rows, last = own_place(log.header, rules), [], ""
    for qso in log.qsos[:3]:
        where = f"{qso.band.removesuffix('m')} {qso.emission}"
        sent = format_exchange(qso.sent, rules.exchange).removesuffix(place).strip()
        cells = [f"{to_moment(qso.time):%H%M}", "" if where == last else where, qso.call, sent]
        rows.append(" ".join(filter(None, [*cells, format_exchange(qso.received, rules.exchange)])))
        last = where
    return "\n".join(rows)
