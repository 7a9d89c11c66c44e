"""One callsign's results across contests."""

from typing import NamedTuple

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from judging.output.summary import Words
from judging.readers.calls import is_call, is_listener
from portal.models import Entry, Release, Run
from portal.public.home import current_releases
from portal.public.search import MAX_QUERY_CHARS, spellings


class Appearance(NamedTuple):
    entry: Entry
    release: Release
    # The title of its table, as that run had it.
    table: Words | None


def home_call(call: str) -> str:
    """RA9CAA for RA9CAA/P and UN7/RA9CAA."""
    return max(call.split("/"), key=lambda part: (is_call(part) or is_listener(part), len(part)))


@require_safe
def callsign(request: HttpRequest, call: str) -> HttpResponse:
    call = home_call(call)
    found = _appearances(call)
    context = {"call": call, "appearances": found, "query": "" if found else call[:MAX_QUERY_CHARS]}
    return render(request, "public/callsign.html", context, status=200 if found else 404)


@require_safe
def find_callsign(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()[:MAX_QUERY_CHARS]
    for call in map(home_call, spellings(query)):
        if found := _appearances(call):
            return redirect("callsign", home_call(found[0].entry.call))
    return render(request, "public/callsign.html", {"query": query})


def _appearances(call: str) -> list[Appearance]:
    """In each contest's current release, latest contest first."""
    if not call:
        return []
    releases = {release.run_id: release for release in current_releases().select_related("contest")}
    portable = Q(call__startswith=f"{call}/") | Q(call__endswith=f"/{call}") | Q(call__contains=f"/{call}/")
    entries = Entry.objects.filter(Q(call=call) | portable, run__in=releases).defer("packed_report")
    own = [entry for entry in entries.order_by("call") if home_call(entry.call) == call]
    runs = Run.objects.filter(pk__in=[entry.run_id for entry in own]).values_list("pk", "summary__groups")
    titles = {(run, group["standing"]): group["title"] for run, groups in runs for group in groups}
    found = [Appearance(e, releases[e.run_id], titles.get((e.run_id, e.summary["standing"]))) for e in own]
    return sorted(found, key=lambda each: each.release.contest.start, reverse=True)
