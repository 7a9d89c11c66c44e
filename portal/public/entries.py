"""An entry's result and check report: in public, and under its private link."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from judging.core.declarations import Prize
from portal.common.document_word import set_document
from portal.common.paging import page_of
from portal.models import Entry, Submission
from portal.public.access import chosen_results
from portal.public.check_report import LINES_ON_A_PAGE, CheckReport
from portal.public.pictures.contact_map import contact_map, places_of
from portal.public.pictures.timeline import timeline
from portal.public.results import release_context
from portal.queries.access import entered_contest_or_404, submission_or_404
from portal.queries.decisions import Decision
from portal.queries.releases import entry_by_call, entry_filed_as, releases_of
from portal.queries.results import Results
from portal.words.dates import day_text
from portal.words.report_text import files_text, report_text
from portal.words.results import pick, small_field_note, subject_name
from portal.words.scores import score_sum

# A picture cannot load a style sheet, so its own styles are allowed, and nothing else.
MAP_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"


def entry(request: HttpRequest, results: Results, call: str) -> HttpResponse:
    if call not in results.entries:
        # A ruling may have corrected the call since the link was made.
        for result in results.entries.values():
            if result.summary["filed_as"] == call:
                return redirect(results.url("entry", result.summary["call"]))
    found = _entry_or_404(results, call)
    context = _result(results, found)
    if results.shows_reports:
        context |= _report(request, results, found)
        context |= {"text_url": results.url("entry_text", call), "map_url": results.url("entry_map", call)}
    return render(request, "public/entry.html", context)


def entry_text(request: HttpRequest, results: Results, call: str) -> HttpResponse:
    if not results.shows_reports:
        raise Http404
    return _text(results, _entry_or_404(results, call))


def entry_map(request: HttpRequest, results: Results, call: str) -> HttpResponse:
    if not results.shows_reports:
        raise Http404
    return _map(_entry_or_404(results, call))


@require_safe
def private_report(request: HttpRequest, token: str, slug: str = "") -> HttpResponse:
    submission = submission_or_404(token)
    contest = entered_contest_or_404(submission, slug)
    context: dict[str, Any] = {"submission": submission, "contest": contest}
    releases = releases_of(contest)
    results = chosen_results(request, releases) if releases else None
    if results is None or (found := _entry_of(submission, results)) is None:
        return render(request, "public/no_report.html", context | {"results": results})
    set_document(results.rules.regulation.document)
    context |= _result(results, found) | _report(request, results, found)
    context["text_url"] = submission.private_path("private_report_text", contest) + results.query
    context["map_url"] = submission.private_path("private_report_map", contest) + results.query
    return render(request, "public/entry.html", context)


@require_safe
def private_report_text(request: HttpRequest, token: str, slug: str = "") -> HttpResponse:
    return _text(*_own_or_404(request, token, slug))


@require_safe
def private_report_map(request: HttpRequest, token: str, slug: str = "") -> HttpResponse:
    _results, found = _own_or_404(request, token, slug)
    return _map(found)


def _own_or_404(request: HttpRequest, token: str, slug: str) -> tuple[Results, Entry]:
    submission = submission_or_404(token)
    results = chosen_results(request, releases_of(entered_contest_or_404(submission, slug)))
    if (found := _entry_of(submission, results)) is None:
        raise Http404
    return results, found


def _entry_or_404(results: Results, call: str) -> Entry:
    if (found := entry_by_call(results.release, call)) is None:
        raise Http404
    return found


def _entry_of(submission: Submission, results: Results) -> Entry | None:
    return entry_filed_as(results.release, submission.call, with_withheld=False)


def _result(results: Results, found: Entry) -> dict[str, Any]:
    """No more than the tables of results and the protocol say."""
    group = results.group_of(found.call)
    return {
        **release_context(results),
        "call": found.call,
        "entry": found.summary,
        "stored": found,
        "group": group,
        "category": results.rules.category_by_code(found.summary["category"]),
        "small_field": small_field_note(group) if group else "",
        "region": results.region(found.summary),
        "notes": list(_notes(results, found.call)),
        "is_certificate": all(award["prize"] == Prize.CERTIFICATE for award in found.summary["awards"]),
        "is_honour": any(award["prize"] == Prize.HONOUR for award in found.summary["awards"]),
    }


def _notes(results: Results, call: str) -> Iterator[str]:
    """On the entry's place, and on the other tables that it stands in."""
    yield from (tie.text for tie in results.ties_of(call))
    for ranking in results.rankings:
        for row in ranking["entries"]:
            if row["call"] == call and row["place"]:
                figures = {
                    "title": pick(ranking["title"]),
                    "place": row["place"],
                    "of": len(ranking["entries"]),
                }
                yield _("In the ranking “%(title)s”: place %(place)d of %(of)d.") % figures
    for team in results.summary["teams"]:
        if call in team["calls"]:
            text = _("This score counts for the team: %(subject)s, place %(place)s.")
            yield text % {"subject": subject_name(team["subject"]), "place": team["place"]}
    for club in results.summary.get("clubs", []):
        if call in club["calls"]:
            yield _("This score counts for the club: %(club)s, place %(place)s.") % club


def _report(request: HttpRequest, results: Results, found: Entry) -> dict[str, Any]:
    report, rules = found.report, results.rules
    page = page_of(request, report.lines, LINES_ON_A_PAGE)
    return {
        "report": report,
        "check": CheckReport(found.call, report, list(page.object_list), rules.bands),
        "page": page,
        "files": files_text(report),
        "sum": score_sum(found.summary, report),
        "decisions": _decisions(results, found),
        "chart": timeline(report, rules),
        "map": places_of(report),
    }


def _map(found: Entry) -> HttpResponse:
    if (places := places_of(found.report)) is None:
        raise Http404
    picture = render_to_string("public/map.svg", {"map": contact_map(places)})
    return HttpResponse(picture, "image/svg+xml", headers={"Content-Security-Policy": MAP_POLICY})


def _decisions(results: Results, found: Entry) -> list[Decision]:
    return [decision for decision in results.decisions if decision.call == found.call]


def _text(results: Results, found: Entry) -> HttpResponse:
    contest, release = results.contest, results.release
    title = [
        results.contest_name,
        _("Final results") if release.is_final else _("Preliminary results"),
        _("Release %(number)s of %(day)s.")
        % {"number": release.number, "day": day_text(release.published_at)},
    ]
    if results.is_draft:
        title[1:] = [_("Draft: not published, for the judges only.")]
    notes = [_("A later release has replaced it.")] if results.replaced_by else []
    notes += [_("A demonstration: the logs, names and results are invented.")] * contest.is_demo
    heading = " ".join([". ".join(title), *notes])
    text = report_text(
        heading,
        found.summary,
        found.report,
        [*map(str, _decisions(results, found))],
        tables=results.rules.tables,
        notes=list(_notes(results, found.call)),
    )
    # With the mark, Notepad and phones show the Russian rather than guess an encoding.
    response = HttpResponse(text.encode("utf-8-sig"), content_type="text/plain; charset=utf-8")
    name = f"{found.call.replace('/', '_')}-{contest.slug}.txt"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
