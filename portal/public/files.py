"""The public files of a release."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.common.files import public_file
from portal.common.language import current_language
from portal.documents.diplomas import entry_diploma, team_diploma
from portal.documents.letterhead import file_name, letterhead_key
from portal.documents.protocol import protocol_file, protocol_key
from portal.documents.sheets import all_sheets, entries_sheet
from portal.documents.spreadsheets import as_csv, as_xlsx
from portal.public.access import results_or_404
from portal.queries.results import Results


@require_safe
def results_csv(request: HttpRequest, slug: str) -> HttpResponse:
    results = results_or_404(request, slug)
    name = file_name(results, "results", "csv")
    return public_file(request, name, _key(results), lambda: as_csv(entries_sheet(results)))


@require_safe
def results_xlsx(request: HttpRequest, slug: str) -> HttpResponse:
    results = results_or_404(request, slug)
    name = file_name(results, "results", "xlsx")
    return public_file(request, name, _key(results), lambda: as_xlsx(all_sheets(results), results.made_at))


@require_safe
def protocol(request: HttpRequest, slug: str, extension: str) -> HttpResponse:
    results = results_or_404(request, slug)
    name = file_name(results, "protocol", extension)
    return public_file(request, name, protocol_key(results), lambda: protocol_file(results, extension))


@require_safe
def diploma_pdf(request: HttpRequest, slug: str, call: str) -> HttpResponse:
    results = _final_or_404(request, slug)
    entry = results.entries.get(call)
    if entry is None or not entry.summary["awards"]:
        raise Http404
    name = f"{slug}-diploma-{call}.pdf"
    return public_file(request, name, _key(results), lambda: entry_diploma(results, entry))


@require_safe
def team_diploma_pdf(request: HttpRequest, slug: str, subject: str) -> HttpResponse:
    results = _final_or_404(request, slug)
    team = next((team for team in results.summary["teams"] if team["subject"] == subject.upper()), None)
    if team is None or team["award"] is None:
        raise Http404
    name = f"{slug}-team-diploma-{team['subject']}.pdf"
    return public_file(request, name, _key(results), lambda: team_diploma(results, team))


def _final_or_404(request: HttpRequest, slug: str) -> Results:
    results = results_or_404(request, slug)
    if not results.release.is_final:
        raise Http404
    return results


def _key(results: Results) -> tuple[object, ...]:
    return letterhead_key(results), current_language()
