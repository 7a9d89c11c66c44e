"""A contest's results: the tables, their JSON, and the releases with what each changed."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from portal.common.paging import page_of
from portal.public.search import MAX_QUERY_CHARS
from portal.public.tables import ROWS_ON_A_PAGE, narrowed, paged, tables_of
from portal.queries.branding import site_branding_at
from portal.queries.decisions import whole_decisions
from portal.queries.results import Results
from portal.words.results import subject_name


def standings(request: HttpRequest, results: Results) -> HttpResponse:
    query, region = request.GET.get("q", "").strip()[:MAX_QUERY_CHARS], request.GET.get("region", "")
    tables = paged(narrowed(tables_of(results), query, region))
    page = page_of(request, range(tables[-1].page if tables else 0), 1)
    subjects = {subject for result in results.entries.values() if (subject := result.summary["subject"])}
    context = {
        **release_context(results),
        "query": query,
        "region": region,
        "regions": sorted(((code, subject_name(code)) for code in subjects), key=lambda pair: pair[1]),
        "found": len({row.result.summary["call"] for t in tables if t.kind != "teams" for row in t.rows}),
        "contents": [table for table in tables if not table.is_continued],
        "tables": [table for table in tables if table.page == page.number],
        "page": page,
    }
    return render(request, "public/results.html", context)


def results_json(request: HttpRequest, results: Results) -> HttpResponse:
    release = results.release
    data = {
        "contest": results.contest.slug,
        "release": {
            "number": release.number,
            "final": release.is_final,
            "published_at": release.published_at,
        },
        # Version 1.0.0 stored neither.
        "clubs": [],
        "rankings": [],
        **results.summary,
        "entries": [
            {**each.summary, "claimed_score": each.claimed_score} for each in results.entries.values()
        ],
        # A file that is no log never reaches a run, and its name is not for publishing.
        "rejected": [],
    }
    response = JsonResponse(data, json_dumps_params={"ensure_ascii": False, "separators": (",", ":")})
    response["Access-Control-Allow-Origin"] = "*"
    return response


def releases(request: HttpRequest, results: Results) -> HttpResponse:
    context = {
        **release_context(results),
        "page": page_of(request, results.release.changes, ROWS_ON_A_PAGE),
        "decisions": whole_decisions(results.release) if results.contest.reports_public else [],
    }
    return render(request, "public/releases.html", context)


def release_context(results: Results) -> dict[str, Any]:
    context: dict[str, Any] = {"results": results, "contest": results.contest, "release": results.release}
    return context if results.is_draft else context | {"branding": site_branding_at(results.site_changed_at)}
