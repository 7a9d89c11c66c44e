"""The frame that these pages share."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django_stubs_ext import StrOrPromise

from portal.admin.access import render_page
from portal.models import Contest, Run
from portal.workflow.runs import is_stale, latest_result


def review_page(
    request: HttpRequest, contest: Contest, name: str, title: StrOrPromise, /, **context: object
) -> HttpResponse:
    """A page with the offer to judge again where the latest run is out of date.

    `name` is a template in admin/review, or one in another folder of admin, as "intake/logs".
    """
    latest = latest_result(contest)
    return render_page(
        request,
        contest,
        f"admin/{name}.html" if "/" in name else f"admin/review/{name}.html",
        title,
        latest=latest,
        is_stale=latest is not None and is_stale(latest),
        pending=Run.objects.pending().filter(contest=contest).last(),
        **context,
    )


def page_of(request: HttpRequest, items: Any, size: int) -> Page[Any]:
    return Paginator(items, size).get_page(request.GET.get("page"))


def number_in(text: str | None) -> int:
    """An id from an address or a form; 0, which names nothing, for anything else."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else 0
