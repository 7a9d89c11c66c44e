"""/contests/S/bundle.zip"""

from django.http import Http404, HttpRequest, HttpResponse

from portal.common.etags import with_etag
from portal.common.files import download
from portal.queries.access import contests_of
from portal.queries.results import Results
from portal.workflow.bundles import store_bundle


def bundle(request: HttpRequest, results: Results) -> HttpResponse:
    """It holds every contact, so it is as public as the check reports are."""
    release = results.release
    contest = release.contest
    if not contest.reports_public and not contests_of(request.user).filter(pk=contest.pk).exists():
        raise Http404
    stored = store_bundle(release.pk)
    return with_etag(
        request,
        f'"{stored.sha256}"',
        lambda: download("bundle.zip", bytes(stored.data)),
        private=not contest.reports_public,
    )
