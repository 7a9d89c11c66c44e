"""A contest's results: the tables, their JSON, and the releases with what each changed."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from portal.common.paging import page_of
from portal.public.board import board_of, decisions_of
from portal.public.cache import release_view
from portal.public.edition import Edition
from portal.public.search import MAX_QUERY_CHARS
from portal.public.tables import ROWS_ON_A_PAGE, narrowed, paged, tables_of
from portal.words.results import subject_name


@release_view
def results(request: HttpRequest, edition: Edition) -> HttpResponse:
    board = board_of(edition)
    query, region = request.GET.get("q", "").strip()[:MAX_QUERY_CHARS], request.GET.get("region", "")
    tables = paged(narrowed(tables_of(board), query, region))
    page = page_of(request, range(tables[-1].page if tables else 0), 1)
    subjects = {subject for result in board.results.values() if (subject := result.entry["subject"])}
    context = {
        **release_context(edition),
        "board": board,
        "query": query,
        "region": region,
        "regions": sorted(((code, subject_name(code)) for code in subjects), key=lambda pair: pair[1]),
        "found": len({row.result.entry["call"] for t in tables if t.kind != "teams" for row in t.rows}),
        "contents": [table for table in tables if not table.is_continued],
        "tables": [table for table in tables if table.page == page.number],
        "page": page,
    }
    return render(request, "public/results.html", context)


@release_view
def results_json(request: HttpRequest, edition: Edition) -> HttpResponse:
    board, release = board_of(edition), edition.release
    data = {
        "contest": edition.contest.slug,
        "release": {
            "number": release.number,
            "final": release.is_final,
            "published_at": release.published_at,
        },
        **board.summary,
        "entries": [{**each.entry, "claimed_score": each.claimed_score} for each in board.results.values()],
        # A file that is no log never reaches a run, and its name is not for publishing.
        "rejected": [],
    }
    response = JsonResponse(data, json_dumps_params={"ensure_ascii": False, "separators": (",", ":")})
    response["Access-Control-Allow-Origin"] = "*"
    return response


@release_view
def releases(request: HttpRequest, edition: Edition) -> HttpResponse:
    context = {
        **release_context(edition),
        "page": page_of(request, edition.release.changes, ROWS_ON_A_PAGE),
        "decisions": decisions_of(edition) if edition.contest.reports_public else [],
    }
    return render(request, "public/releases.html", context)


def release_context(edition: Edition) -> dict[str, Any]:
    return {"edition": edition, "contest": edition.contest, "release": edition.release}
