"""Type in a paper log. It is stored only after its problems have been shown."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from judging.check import Checked
from judging.core.problems import Refused
from judging.readers import split_lines
from judging.rules import Rules
from judging.writers.paper import check_paper_log, write_paper_log
from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest
from portal.models.log_files import digest_of
from portal.participants.paper_form import PaperForm, contacts_as_read, example_lines
from portal.queries.access import Right
from portal.words.problems import explain
from portal.workflow.intake.imports import import_logs


@contest_page("paper/", "contest_paper_log", read=Right.JUDGE, adds_logs=True)
def paper_log(request: HttpRequest, contest: Contest) -> HttpResponse:
    rules = contest.rules
    form = PaperForm(rules, request.POST if request.method == "POST" else None)
    context: dict[str, object] = {"form": form, "example": example_lines(rules)}
    if form.is_valid():
        header, typed, call = form.header(), form.cleaned_data["lines"], form.cleaned_data["call"]
        try:
            paper = write_paper_log(header, typed, rules)
            checked = check_paper_log(paper, header, rules)
        except Refused as refusal:
            form.add_error("lines", explain(refusal.problem))
        else:
            # The button carries the digest of what was shown, so a later edit is shown first too.
            if request.POST.get("store") == (digest := digest_of(paper.file.data)):
                import_logs(contest, [paper.file], judge_of(request))
                messages.success(request, _("The log of %(call)s is stored.") % {"call": call})
                return redirect("admin:contest_desk", contest.pk)
            context |= _preview(checked, typed, rules) | {"digest": digest}
            context["replaces"] = contest.submissions.filter(call=call).exclude(current=None).exists()
    return render_page(request, contest, "admin/desk/paper.html", _("Type in a paper log"), **context)


def _preview(checked: Checked, typed: str, rules: Rules) -> dict[str, object]:
    lines = split_lines(typed)
    problems = [
        (problem.line, lines[problem.line - 1] if problem.line else "", explain(problem), problem.level)
        for problem in checked.problems
    ]
    return {"entry": checked.claimed, "problems": problems, "contacts": contacts_as_read(checked, rules)}
