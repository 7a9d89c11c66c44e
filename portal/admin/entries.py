"""A run's entries, each entry's lines, and both logs of a contact: for judges, before anything is published."""

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from judging.core.lines import Verdict
from judging.output.summary import EntrySummary
from judging.readers.text import fold, tidy
from portal.admin.access import contest_page
from portal.admin.review.pages import number_in, review_page
from portal.admin.review.records import decision_records
from portal.admin.review.rows import Row
from portal.admin.review.sides import sides_of
from portal.common.paging import page_of
from portal.models import Contest, Entry, Run
from portal.queries.logbook import Logbook, Logbooks
from portal.words.results import pick, reason_text, status_name
from portal.workflow.rulings import waiting_logs
from portal.workflow.runs import latest_result

ENTRIES_PER_PAGE = 200
# Ticked lines travel in an address, which proxies cut at 8 KB.
LINES_PER_PAGE = 500


@contest_page("entries/", "contest_entries")
def entries(request: HttpRequest, contest: Contest) -> HttpResponse:
    """Of the latest run, or of `?run=ID`. `?call=` leads straight to that log's entry."""
    run = latest_result(contest)
    if "run" in request.GET:
        run = get_object_or_404(contest.runs, pk=number_in(request.GET["run"]), state=Run.State.DONE)
    found = run.entries.defer("packed_report").order_by("call") if run else Entry.objects.none()
    search = fold(tidy(request.GET.get("call") or request.GET.get("q", "")))
    if "call" in request.GET and (exact := found.filter(version__submission__call=search).first()):
        return redirect("admin:contest_entry", contest.pk, exact.pk)
    if search:
        found = found.filter(Q(call__contains=search) | Q(version__submission__call__contains=search))
    page = page_of(request, found, ENTRIES_PER_PAGE)
    ruled = set(contest.rulings.filter(revoked_at=None).values_list("call", flat=True))
    rows = [
        {"entry": row, "is_ruled": row.summary["filed_as"] in ruled, **_standing(contest, row.summary)}
        for row in page
    ]
    return review_page(
        request,
        contest,
        "admin/review/entries.html",
        _("Scores and check reports"),
        run=run,
        page=page,
        rows=rows,
        search=search,
        waiting=waiting_logs(contest),
    )


@contest_page("entries/<int:entry_id>/", "contest_entry")
def entry(request: HttpRequest, contest: Contest, entry_id: int) -> HttpResponse:
    book = _logbook(contest, entry_id)
    only_lost = request.GET.get("show") == "lost"
    lost = [line for line in book.lines.values() if line.verdict != Verdict.OK]
    page = page_of(request, lost if only_lost else list(book.lines.values()), LINES_PER_PAGE)
    return review_page(
        request,
        contest,
        "admin/review/entry.html",
        book.call,
        book=book,
        run=book.entry.run,
        figures=book.entry.summary,
        page=page,
        rows=[
            Row(book, line, line.partner and line.partner._replace(own_call=line.partner_call))
            for line in page
        ],
        only_lost=only_lost,
        lost_count=len(lost),
        records=decision_records(
            contest, contest.rulings.filter(call=book.filed_as).values_list("number", flat=True)
        ),
        protests=contest.protests.filter(call=book.filed_as),
        **_standing(contest, book.entry.summary),
    )


@contest_page("entries/<int:entry_id>/lines/<int:line>/", "contest_contact")
def contact(request: HttpRequest, contest: Contest, entry_id: int, line: int) -> HttpResponse:
    book = _logbook(contest, entry_id)
    if line not in book.lines:
        raise Http404
    run = book.entry.run
    sides = sides_of(Logbooks(run, contest.rules), book, book.lines[line])
    title = _("%(call)s, line %(line)d") % {"call": book.call, "line": line}
    return review_page(
        request,
        contest,
        "admin/review/contact.html",
        title,
        book=book,
        run=run,
        sides=sides,
        row=sides[0].chosen,
    )


def _logbook(contest: Contest, entry_id: int) -> Logbook:
    return Logbook(get_object_or_404(Entry, run__contest=contest, pk=entry_id), contest.rules)


def _standing(contest: Contest, figures: EntrySummary) -> dict[str, object]:
    titles = {table.code: pick(table.title) for table in contest.rules.tables}
    return {
        "status": status_name(figures["status"]),
        "reasons": [reason_text(reason) for reason in figures["reasons"]],
        "table": titles.get(figures["standing"] or "", figures["standing"] or ""),
    }
