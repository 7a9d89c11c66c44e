"""Any finished run's results pages and papers, before or without publishing: the public views, for the panel."""

from collections.abc import Callable
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from portal.admin.access import contest_page
from portal.models import Contest, Run
from portal.public import entries, files, results
from portal.queries.results import Results
from portal.workflow.runs import is_stale

View = Callable[..., HttpResponse]

# By the name of the public address; Results.url turns that into the draft's.
DRAFTS: dict[str, tuple[str, View]] = {
    "results": ("", results.standings),
    "entry": ("entries/<call:call>/", entries.entry),
    "entry_text": ("entries/<call:call>/report.txt", entries.entry_text),
    "entry_map": ("entries/<call:call>/map.svg", entries.entry_map),
    "diploma_pdf": ("entries/<call:call>/diploma.pdf", files.diploma_pdf),
    "protocol_pdf": ("protocol.pdf", partial(files.protocol, extension="pdf")),
    "protocol_docx": ("protocol.docx", partial(files.protocol, extension="docx")),
    "results_xlsx": ("results.xlsx", files.results_xlsx),
    "results_csv": ("results.csv", files.results_csv),
}


def _of_run(view: View) -> View:
    """The admin keeps whatever it serves out of caches."""

    def draft_view(request: HttpRequest, contest: Contest, run_id: int, **arguments: str) -> HttpResponse:
        run = get_object_or_404(contest.runs.defer("findings"), pk=run_id, state=Run.State.DONE)
        return view(request, Results.draft(run, is_outdated=is_stale(run)), **arguments)

    return draft_view


for _name, (_route, _view) in DRAFTS.items():
    contest_page(f"runs/<int:run_id>/draft/{_route}", f"contest_draft_{_name}")(_of_run(_view))
