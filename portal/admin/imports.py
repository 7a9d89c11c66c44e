"""Import logs that reached the judges some other way."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from judging.readers import File
from judging.readers.limits import MAX_ARCHIVE_BYTES, MEGABYTE
from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest
from portal.queries.access import Right
from portal.words.problems import explain
from portal.workflow.fit import misfits
from portal.workflow.intake.imports import import_logs


@contest_page("import/", "contest_import", read=Right.JUDGE, adds_logs=True)
def import_page(request: HttpRequest, contest: Contest) -> HttpResponse:
    context: dict[str, object] = {
        "megabytes": MAX_ARCHIVE_BYTES // MEGABYTE,
        "max_files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
    }
    if sent := request.FILES.getlist("files"):
        before = dict(contest.submissions.exclude(current=None).values_list("call", "current"))
        imported = import_logs(
            contest, [File(file.name or "", file.read()) for file in sent], judge_of(request)
        )
        calls: dict[str, list[str]] = {"new": [], "replaced": [], "same": []}
        for version in imported.versions:
            call = version.submission.call
            calls[
                "new" if call not in before else "same" if before[call] == version.pk else "replaced"
            ].append(call)
        rejected = [(file, explain(problem)) for file, problem in imported.rejected]
        context |= {"calls": calls, "count": len(imported.versions), "rejected": rejected}
        context["losses"] = [
            version
            for version in imported.versions
            if version.lost_qsos and version.pk not in before.values()
        ]
        context["misfits"] = misfits(contest)
    elif request.method == "POST":
        messages.error(request, _("Choose the files first."))
    return render_page(request, contest, "admin/desk/import.html", _("Import logs"), **context)
