"""Run judging, watch it, and see what it changed."""

from dataclasses import asdict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from judging.output.changes import changes
from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.change_rows import change_rows
from portal.jobs.queue import has_worker
from portal.models import Contest, Run
from portal.queries.desk_text import failure_text, release_name, run_state
from portal.words.dates import moment_text
from portal.workflow.overview import Overview
from portal.workflow.runs import current_versions, request_run


def start_run(request: HttpRequest, contest: Contest) -> HttpResponse:
    if not current_versions(contest).exists():
        messages.error(request, _("The contest has no logs to judge yet."))
        return redirect("admin:contest_desk", contest.pk)
    return redirect("admin:contest_run", contest.pk, request_run(contest, judge_of(request)).pk)


contest_page("judge/", "contest_judge")(require_POST(start_run))


@contest_page("runs/", "contest_runs")
def runs(request: HttpRequest, contest: Contest) -> HttpResponse:
    published: dict[int, list[str]] = {}
    for release in contest.releases.defer("changes").order_by("number"):
        published.setdefault(release.run_id, []).append(release_name(release))
    listed = Run.objects.without_results().filter(contest=contest).select_related("requested_by")
    rows = [(run, run_state(run), published.get(run.pk, [])) for run in listed.order_by("-pk")]
    return render_page(request, contest, "admin/desk/runs.html", _("Judging runs"), rows=rows)


@contest_page("runs/<int:run_id>/", "contest_run")
def run_page(request: HttpRequest, contest: Contest, run_id: int) -> HttpResponse:
    run = get_object_or_404(contest.runs, pk=run_id)
    context: dict[str, object] = {"run": run, **_progress(run)}
    if run.state == Run.State.FAILED:
        context["failure"] = failure_text(run)
    elif run.state == Run.State.DONE:
        overview = Overview(contest, request.user)
        context |= {
            "overview": overview,
            "is_latest": run == overview.result,
            "comparisons": _comparisons(run),
        }
    title = _("Judging run of %(time)s") % {"time": moment_text(run.requested_at)}
    return render_page(request, contest, "admin/desk/run.html", title, **context)


@contest_page("runs/<int:run_id>/progress/", "contest_run_progress")
def run_progress(request: HttpRequest, contest: Contest, run_id: int) -> HttpResponse:
    return JsonResponse(
        _progress(get_object_or_404(Run.objects.without_results(), contest=contest, pk=run_id))
    )


def _progress(run: Run) -> dict[str, object]:
    return {
        "pending": run.is_pending,
        "state": run_state(run),
        "percent": run.percent,
        "unattended": run.is_pending and not has_worker(),
    }


def _comparisons(run: Run) -> list[tuple[str, object]]:
    """Against the run before and against what is published, once if they are the same."""
    contest = run.contest
    earlier = contest.runs.filter(state=Run.State.DONE, pk__lt=run.pk).order_by("pk").last()
    release = contest.current_release()
    bases = []
    if earlier and not (release and release.run_id == earlier.pk):
        bases.append((_("Changes since the previous run"), earlier))
    if release and release.run_id < run.pk:
        if release.run_id == getattr(earlier, "pk", None):
            title = _("Changes since the previous run, which is published as release %(number)d")
        else:
            title = _("Changes since release %(number)d, which is published now")
        bases.append((title % {"number": release.number}, release.run))
    return [
        (title, change_rows(map(asdict, changes(base.summary, run.summary)), contest.rules))
        for title, base in bases
    ]
