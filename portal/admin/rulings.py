"""List, make and revoke rulings."""

from contextlib import suppress
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from judging.engine.rulings import CORRECTIONS, ON_LINES, Kind
from portal.admin.access import contest_page, judge_of
from portal.admin.review.pages import number_in, review_page
from portal.admin.review.records import ruling_records
from portal.admin.review.rows import Pair, with_partners
from portal.admin.review.ruling_forms import RulingForm, reason_field, ruling_form
from portal.common.paging import page_of
from portal.models import Contest, Protest
from portal.queries.access import Right
from portal.queries.logbook import Shelf, read_ranges, write_ranges
from portal.words.findings import kind_help
from portal.words.rulings import kind_name
from portal.workflow import NotAllowed
from portal.workflow.findings import review_of
from portal.workflow.protests import uphold_protest
from portal.workflow.rulings import TAKE_LINES, make_rulings, revoke_ruling, waiting_logs
from portal.workflow.runs import current_versions, latest_result

RULINGS_PER_PAGE = 100
MAX_LINES_SHOWN = 50


@contest_page("rulings/", "contest_rulings")
def rulings(request: HttpRequest, contest: Contest) -> HttpResponse:
    run = latest_result(contest)
    idle = contest.rulings.filter(revoked_at=None, pk__in=list(run.idle_rulings) if run else [])
    page = page_of(request, contest.rulings.exclude(pk__in=idle).order_by("-pk"), RULINGS_PER_PAGE)
    return review_page(
        request,
        contest,
        "admin/review/rulings.html",
        _("Rulings"),
        idle=ruling_records(contest, idle),
        page=page,
        records=ruling_records(contest, page.object_list),  # type: ignore[arg-type]
        waiting=waiting_logs(contest),
    )


@contest_page("rulings/<int:ruling_id>/", "contest_ruling", change=Right.RULE)
def ruling(request: HttpRequest, contest: Contest, ruling_id: int) -> HttpResponse:
    """One ruling with its lines as they stand in the latest run, and the form that revokes it."""
    shown = get_object_or_404(contest.rulings, pk=ruling_id)
    form = forms.Form(request.POST if request.method == "POST" else None)
    form.fields["reason"] = reason_field(
        _("Why it is revoked"), _("If the ruling has been published, this will be published too.")
    )
    if form.is_valid():
        try:
            revoke_ruling(shown, judge_of(request), reason=form.cleaned_data["reason"])
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, _("The ruling is revoked."))
        return redirect("admin:contest_rulings", contest.pk)
    shelf = Shelf(latest_result(contest), contest.rules)
    book = shelf.filed_as(shown.call) if shown.lines else None
    page = page_of(request, book.find(shown.lines) if book else [], MAX_LINES_SHOWN)
    present = set(book.keys.values()) if book else set(shown.lines)
    return review_page(
        request,
        contest,
        "admin/review/ruling.html",
        _("Ruling %(number)d") % {"number": shown.pk},
        record=ruling_records(contest, contest.rulings.filter(pk=ruling_id))[0],
        page=page,
        pairs=with_partners(shelf, book, list(page)) if book else [],
        gone=[key for key in shown.lines if key not in present],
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
    shelf = Shelf(latest_result(contest), contest.rules)
    data = request.POST if request.method == "POST" else None
    form = ruling_form(Kind(kind), version, shelf, data=data, initial=_initial(request))
    if protest:
        form.fields["reason"].label = _("Answer to the protest")
    if form.is_valid():
        try:
            return _rule(request, contest, form, protest)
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
        book=shelf.filed_as(form.call),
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
    book = form.shelf.filed_as(form.call) if "lines" in form.fields else None
    if book is None or str(book.entry.version_id) != str(form["version"].value()):
        return []
    with suppress(forms.ValidationError):
        numbers = read_ranges(form["lines"].value() or "", book.lines)
        return with_partners(form.shelf, book, [book.lines[number] for number in numbers[:MAX_LINES_SHOWN]])
    return []


def _rule(request: HttpRequest, contest: Contest, form: RulingForm, protest: Protest | None) -> HttpResponse:
    judge, reason = judge_of(request), form.cleaned_data["reason"]
    if protest:
        uphold_protest(
            protest, judge, answer=reason, proposals=form.proposals, partners_only=form.partners_only
        )
        messages.success(request, _("The protest is upheld."))
        return redirect("admin:contest_protests", contest.pk)
    finding = _answered_flag(contest, request.GET.get("finding", ""))
    make_rulings(
        contest, judge, form.proposals, reason=reason, partners_only=form.partners_only, finding=finding
    )
    messages.success(request, _("The ruling is recorded."))
    return redirect("admin:contest_findings" if finding else "admin:contest_rulings", contest.pk)


def _answered_flag(contest: Contest, key: str) -> str:
    """The key if it names a flag. A finding with a ready ruling is settled only by accepting that."""
    if key and (run := latest_result(contest)):
        with suppress(NotAllowed):
            return "" if review_of(run, key).finding.proposals else key
    return ""
