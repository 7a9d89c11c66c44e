"""The frame that these pages share."""

from django.http import HttpRequest, HttpResponse
from django_stubs_ext import StrOrPromise

from portal.admin.access import render_page
from portal.models import Contest, Run
from portal.workflow.runs import is_stale, latest_result


def review_page(
    request: HttpRequest, contest: Contest, template: str, title: StrOrPromise, /, **context: object
) -> HttpResponse:
    """A page with the offer to judge again where the latest run is out of date."""
    latest = latest_result(contest)
    return render_page(
        request,
        contest,
        template,
        title,
        latest=latest,
        is_stale=latest is not None and is_stale(latest),
        pending=Run.objects.pending().filter(contest=contest).last(),
        **context,
    )


def number_in(text: str | None) -> int:
    """An id from an address or a form; 0, which names nothing, for anything else."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else 0
