"""/contests/S/bundle.zip"""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, patch_cache_control
from django.views.decorators.http import require_safe

from portal.public.access import release_or_404
from portal.queries.access import contests_of
from portal.workflow.bundles import store_bundle


@require_safe
def bundle(request: HttpRequest, slug: str) -> HttpResponse:
    """It holds every contact, so it is as public as the check reports are."""
    release = release_or_404(request, slug)
    contest = release.contest
    if not contest.reports_public and not contests_of(request.user).filter(pk=contest.pk).exists():
        raise Http404
    stored = store_bundle(release.pk)
    etag = f'"{stored.sha256}"'
    response = get_conditional_response(request, etag) or HttpResponse(
        bytes(stored.data),
        "application/zip",
        headers={"Content-Disposition": 'attachment; filename="bundle.zip"'},
    )
    response["ETag"] = etag
    # The address stays while releases change, so it is asked about every time.
    patch_cache_control(
        response, no_cache=True, **({} if contest.reports_public else {"private": True, "no_store": True})
    )
    return response
