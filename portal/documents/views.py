"""The public files of a release."""

from django.http import Http404, HttpRequest, HttpResponse


def _not_made(request: HttpRequest, **arguments: str) -> HttpResponse:
    raise Http404


results_csv = results_xlsx = protocol_pdf = protocol_docx = diploma_pdf = team_diploma_pdf = _not_made
