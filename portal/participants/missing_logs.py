"""The list of stations that sent no log, once the judges have published it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from portal.models import MissingList
from portal.workflow.missing_logs import still_missing


@require_safe
def missing_logs(request: HttpRequest, slug: str) -> HttpResponse:
    published = get_object_or_404(MissingList.objects.select_related("contest"), contest__slug=slug)
    context = {"contest": published.contest, "published": published, "rows": still_missing(published)}
    return render(request, "participants/missing_logs.html", context)
