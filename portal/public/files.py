"""The files of a release, or of a draft."""

from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse

from portal.common.files import private_file, public_file
from portal.common.language import current_language
from portal.documents.diplomas import entry_diploma, team_diploma
from portal.documents.files import file_name, paper_key
from portal.documents.protocol import protocol_file, protocol_key
from portal.documents.sheets import all_sheets, entries_sheet, heading_of
from portal.documents.spreadsheets import as_csv, as_xlsx
from portal.queries.results import Results


def results_csv(request: HttpRequest, results: Results) -> HttpResponse:
    name = file_name(results, "results", "csv")
    return _send(request, results, name, lambda: as_csv(entries_sheet(results, own_columns_last=True)))


def results_xlsx(request: HttpRequest, results: Results) -> HttpResponse:
    name = file_name(results, "results", "xlsx")
    return _send(
        request, results, name, lambda: as_xlsx(all_sheets(results), heading_of(results), results.made_at)
    )


def protocol(request: HttpRequest, results: Results, extension: str) -> HttpResponse:
    name = file_name(results, "protocol", extension)
    return _send(request, results, name, lambda: protocol_file(results, extension), protocol_key)


def diploma_pdf(request: HttpRequest, results: Results, call: str) -> HttpResponse:
    entry = results.entries.get(call)
    if entry is None or not entry.summary["awards"] or not (results.release.is_final or results.is_draft):
        raise Http404
    name = f"{results.contest.slug}-diploma-{call}{'-draft' * results.is_draft}.pdf"
    return _send(request, results, name, lambda: entry_diploma(results, entry))


def team_diploma_pdf(request: HttpRequest, results: Results, code: str, of_club: bool) -> HttpResponse:
    teams = results.clubs if of_club else results.teams
    team = next((team for team in teams if team.code == code.upper()), None)
    if team is None or team.award is None or not results.release.is_final:
        raise Http404
    name = f"{results.contest.slug}-{'club' if of_club else 'team'}-diploma-{team.code}.pdf"
    return _send(request, results, name, lambda: team_diploma(results, team))


def _key(results: Results) -> object:
    return paper_key(results), current_language()


def _send(
    request: HttpRequest,
    results: Results,
    name: str,
    make: Callable[[], bytes],
    key: Callable[[Results], object] = _key,
) -> HttpResponse:
    return private_file(name, make()) if results.is_draft else public_file(request, name, key(results), make)
