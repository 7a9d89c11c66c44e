"""The public files of a release."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.common.files import public_file
from portal.common.language import current_language
from portal.documents.diplomas import entry_diploma, team_diploma
from portal.documents.protocol import protocol_file, protocol_shows
from portal.documents.published import Published
from portal.documents.sheets import all_sheets, entries_sheet
from portal.documents.spreadsheets import as_csv, as_xlsx
from portal.public.access import entry_or_404, release_or_404


@require_safe
def results_csv(request: HttpRequest, slug: str) -> HttpResponse:
    published = Published(release_or_404(request, slug))
    name = published.file_name("results", "csv")
    return public_file(request, name, _shows(published), lambda: as_csv(entries_sheet(published)))


@require_safe
def results_xlsx(request: HttpRequest, slug: str) -> HttpResponse:
    published = Published(release_or_404(request, slug))
    name = published.file_name("results", "xlsx")
    return public_file(
        request, name, _shows(published), lambda: as_xlsx(all_sheets(published), published.made_at)
    )


@require_safe
def protocol(request: HttpRequest, slug: str, extension: str) -> HttpResponse:
    published = Published(release_or_404(request, slug))
    name = published.file_name("protocol", extension)
    return public_file(request, name, protocol_shows(published), lambda: protocol_file(published, extension))


@require_safe
def diploma_pdf(request: HttpRequest, slug: str, call: str) -> HttpResponse:
    published = _final_or_404(request, slug)
    entry = entry_or_404(published.release, call)
    if not entry.summary["awards"]:
        raise Http404
    name = f"{slug}-diploma-{call}.pdf"
    return public_file(request, name, _shows(published), lambda: entry_diploma(published, entry))


@require_safe
def team_diploma_pdf(request: HttpRequest, slug: str, subject: str) -> HttpResponse:
    published = _final_or_404(request, slug)
    team = next((team for team in published.summary["teams"] if team["subject"] == subject.upper()), None)
    if team is None or team["award"] is None:
        raise Http404
    name = f"{slug}-team-diploma-{team['subject']}.pdf"
    return public_file(request, name, _shows(published), lambda: team_diploma(published, team))


def _final_or_404(request: HttpRequest, slug: str) -> Published:
    release = release_or_404(request, slug)
    if not release.is_final:
        raise Http404
    return Published(release)


def _shows(published: Published) -> tuple[object, ...]:
    return published.letterhead(), current_language()
