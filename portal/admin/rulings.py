"""List, make and revoke rulings."""

from contextlib import suppress
from itertools import groupby
from operator import itemgetter
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from judging.engine.rulings import CORRECTIONS, ON_LINES, Kind
from portal.admin.access import contest_page
from portal.admin.previews import show_preview
from portal.admin.review.pages import number_in, review_page
from portal.admin.review.records import decision_records
from portal.admin.review.rows import Pair, with_partners
from portal.admin.review.ruling_forms import RevocationForm, RulingForm, ruling_form
from portal.common.paging import page_of
from portal.models import Contest, Protest
from portal.queries.access import Right, rights_of
from portal.queries.logbook import Logbooks, read_ranges, write_ranges
from portal.words.findings import kind_help
from portal.words.rulings import kind_name
from portal.workflow import NotAllowed
from portal.workflow.findings import review_of
from portal.workflow.plans import Plan
from portal.workflow.rulings import TAKE_LINES, waiting_logs
from portal.workflow.runs import current_versions, latest_result

DECISIONS_PER_PAGE = 100
MAX_LINES_SHOWN = 50


@contest_page("rulings/", "contest_rulings", change=Right.RULE)
def rulings(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = RevocationForm(request)
    if form.is_valid():
        try:
            return show_preview(request, contest, form.plan(form.ticked))
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
    run, rights = latest_result(contest), rights_of(request.user, contest)
    numbers = contest.rulings.order_by("-number").values_list("number", flat=True).distinct()
    idle_numbers = list(numbers.filter(revoked_at=None, pk__in=list(run.idle_rulings) if run else []))
    page = page_of(request, list(numbers.exclude(number__in=idle_numbers)), DECISIONS_PER_PAGE)
    idle, records = (decision_records(contest, shown, rights) for shown in (idle_numbers, page))
    return review_page(
        request,
        contest,
        "admin/review/rulings.html",
        _("Rulings"),
        idle=idle,
        page=page,
        records=records,
        may_revoke=any(record.may_revoke for record in (*idle, *records)),
        form=form,
        ticked=form.ticked,
        waiting=waiting_logs(contest),
    )


@contest_page("rulings/<int:ruling_id>/", "contest_ruling", change=Right.RULE)
def ruling(request: HttpRequest, contest: Contest, ruling_id: int) -> HttpResponse:
    """The decision that has this ruling, with its lines as in the latest run, and the form that revokes it."""
    number = get_object_or_404(contest.rulings, pk=ruling_id).number
    form = RevocationForm(request)
    if form.is_valid():
        try:
            return show_preview(request, contest, form.plan([number]))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
    [record] = decision_records(contest, [number], rights_of(request.user, contest))
    page = page_of(
        request, [(each.call, key) for each in record.rulings for key in each.lines], MAX_LINES_SHOWN
    )
    books, pairs, gone = Logbooks(latest_result(contest), contest.rules), [], []
    for call, lines in groupby(page, key=itemgetter(0)):
        if book := books.filed_as(call):
            keys, present = [key for _call, key in lines], set(book.keys.values())
            pairs += with_partners(books, book, book.find(keys))
            gone += [key for key in keys if key not in present]
    return review_page(
        request,
        contest,
        "admin/review/ruling.html",
        _("Decision %(number)s") % {"number": number},
        record=record,
        page=page,
        pairs=pairs,
        gone=gone,
        form=form,
    )


@contest_page("rulings/new/", "contest_new_ruling", read=Right.RULE)
def new_ruling(request: HttpRequest, contest: Contest) -> HttpResponse:
    """The address says what is known: call, kind, line (any number of them), version, finding or protest."""
    query = request.GET
    protest = (
        get_object_or_404(contest.protests, pk=number_in(query["protest"])) if "protest" in query else None
    )
    logs = {version.submission.call: version for version in current_versions(contest).defer("data")}
    version, kind = logs.get(query.get("call", "")), query.get("kind", "")
    if version is None or kind not in list(Kind):
        return _choose(request, contest, sorted(logs), protest)
    books = Logbooks(latest_result(contest), contest.rules)
    data = request.POST if request.method == "POST" else None
    form = ruling_form(Kind(kind), version, books, data=data, initial=_initial(request))
    if protest:
        form.fields["reason"].label = _("Answer to the protest")
    if form.is_valid():
        try:
            return show_preview(request, contest, _plan(request, contest, form, protest))
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
    return review_page(
        request,
        contest,
        "admin/review/new_ruling.html",
        f"{form.call}: {kind_name(form.kind)}",
        form=form,
        help=kind_help(form.kind),
        protest=protest,
        book=books.filed_as(form.call),
        pairs=_chosen_lines(form),
    )


def _choose(
    request: HttpRequest, contest: Contest, calls: list[str], protest: Protest | None
) -> HttpResponse:
    groups = {
        _("Contacts"): [kind for kind in Kind if kind in ON_LINES],
        _("Corrections to a log"): [kind for kind in Kind if kind in CORRECTIONS],
        _("The entry as a whole"): [kind for kind in Kind if kind not in ON_LINES | CORRECTIONS],
    }
    has_lines = "line" in request.GET
    offered = {
        title: [
            (kind, kind_name(kind), kind_help(kind)) for kind in kinds if kind in TAKE_LINES or not has_lines
        ]
        for title, kinds in groups.items()
    }
    carried = [
        (name, value)
        for name in ("line", "version", "finding", "protest")
        for value in request.GET.getlist(name)
    ]
    return review_page(
        request,
        contest,
        "admin/review/choose_ruling.html",
        _("New ruling"),
        calls=calls,
        call=request.GET.get("call", ""),
        lines=_initial(request).get("lines"),
        groups=[(title, kinds) for title, kinds in offered.items() if kinds],
        carried=carried,
        protest=protest,
    )


def _initial(request: HttpRequest) -> dict[str, Any]:
    query = request.GET
    initial: dict[str, Any] = {"sides": "both"} if query.get("sides") == "both" else {}
    if numbers := [number for text in query.getlist("line") if (number := number_in(text))]:
        initial["lines"] = write_ranges(numbers)
        if "version" in query:
            initial["version"] = number_in(query["version"])
    return initial


def _chosen_lines(form: RulingForm) -> list[Pair]:
    book = form.books.filed_as(form.call) if "lines" in form.fields else None
    if book is None or str(book.entry.version_id) != str(form["version"].value()):
        return []
    with suppress(forms.ValidationError):
        numbers = read_ranges(form["lines"].value() or "", book.lines)
        return with_partners(form.books, book, [book.lines[number] for number in numbers[:MAX_LINES_SHOWN]])
    return []


def _plan(request: HttpRequest, contest: Contest, form: RulingForm, protest: Protest | None) -> Plan:
    return Plan(
        form.cleaned_data["reason"],
        tuple(form.proposals),
        form.partners_only,
        finding="" if protest else _answered_flag(contest, request.GET.get("finding", "")),
        protest_id=protest.pk if protest else None,
    )


def _answered_flag(contest: Contest, key: str) -> str:
    """The key if it names a flag. A finding with a ready ruling is settled only by accepting that."""
    if key and (run := latest_result(contest)):
        with suppress(NotAllowed):
            return "" if review_of(run, key).finding.proposals else key
    return ""
