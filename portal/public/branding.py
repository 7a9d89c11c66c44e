"""Logos, a contest's regulation as its organiser wrote it, and robots.txt."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from portal.common.etags import with_etag
from portal.common.files import download
from portal.models import ContestInfo, Picture

# Results are not listed: a crawler must fetch a page to see that it may not be indexed.
ROBOTS = "User-agent: *\nDisallow: /admin/\nDisallow: /api/\nDisallow: /my/\n"


@require_safe
@cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)
def logo(request: HttpRequest, sha256: str) -> HttpResponse:
    found = Picture.objects.filter(kind=Picture.Kind.LOGO, is_current=True, sha256=sha256).first()
    if found is None:
        raise Http404
    return HttpResponse(bytes(found.data), "image/png")


@require_safe
def regulation(request: HttpRequest, slug: str) -> HttpResponse:
    stored = ContestInfo.objects.exclude(regulation_format="").defer("regulation_data")
    info = get_object_or_404(stored, contest__slug=slug)
    name = f"{slug}-regulation.{info.regulation_format}"
    # It is not of our making, so the browser only saves it.
    return with_etag(
        request,
        f'"{info.regulation_sha256}"',
        lambda: download(name, bytes(info.regulation_data), inline=False),
    )


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    return HttpResponse(ROBOTS, "text/plain; charset=utf-8")
