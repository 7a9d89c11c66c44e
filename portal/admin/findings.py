"""What the latest run found, to accept or dismiss."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from judging.engine.rulings import CORRECTIONS, Kind
from judging.findings import Evidence, Finding
from portal.admin.access import contest_page, judge_of
from portal.admin.previews import show_preview
from portal.admin.review.pages import review_page
from portal.admin.review.records import JudgeNames
from portal.admin.review.rows import Pair, pair_of
from portal.admin.review.ruling_forms import published_reason, scope_field
from portal.common.paging import page_of
from portal.models import Contest, Ruling, Run
from portal.queries.logbook import Logbook, Logbooks
from portal.words.decisions import exception_text
from portal.words.findings import finding_text, proposals_text, ready_reason
from portal.words.plain import printable
from portal.workflow import NotAllowed
from portal.workflow.findings import (
    Review,
    dismiss_findings,
    obstacle_to_accepting,
    reopen_finding,
    review_of,
    reviews,
)
from portal.workflow.plans import Plan
from portal.workflow.rulings import MAX_REASON_CHARS
from portal.workflow.runs import latest_result

FINDINGS_PER_PAGE = 20
EVIDENCE_IN_A_LIST = 3
EVIDENCE_PER_PAGE = 100
# The ruling that most often answers a flag. Any other flag leads to the choice of a kind.
KIND_FOR_FLAG = {
    "subject_unknown": Kind.SUBJECT,
    "team_of_one": Kind.CATEGORY,
    "single_with_several": Kind.CATEGORY,
    "age_class_differs": Kind.CATEGORY,
    "rank_too_low": Kind.STANDING,
    "rank_not_stated": Kind.STANDING,
    "details_missing": Kind.CHECKLOG,
    "too_young": Kind.STANDING,
    "sideband_in_forbidden_segment": Kind.VOID,
}


class AcceptForm(forms.Form):
    def __init__(self, finding: Finding, **options: Any) -> None:
        super().__init__(initial={"reason": ready_reason(finding)}, **options)
        if finding.proposals and all(proposal.kind in CORRECTIONS for proposal in finding.proposals):
            self.fields["scope"] = scope_field()
        self.fields["reason"] = published_reason()


@dataclass
class Card:
    review: Review
    text: str
    ready: str
    # What in the regulation the ready ruling overrides, as a sentence; "" if nothing.
    exception: str
    pairs: list[Pair]
    # Corrections that the run applied to this log, which may themselves be the fault.
    corrections: list[Ruling]
    obstacle: str
    # Both empty for a station without a log.
    filed_as: str
    own_ruling_url: str
    accept: AcceptForm


@contest_page("findings/", "contest_findings")
def findings(request: HttpRequest, contest: Contest) -> HttpResponse:
    run = latest_result(contest)
    if run and request.method == "POST":
        return _leave(request, run)
    books, name = Logbooks(run, contest.rules), JudgeNames(contest)
    found = reviews(run) if run else []
    page = page_of(request, [review for review in found if review.is_open], FINDINGS_PER_PAGE)
    cards = [
        _card(run, books, review, review.finding.evidence[:EVIDENCE_IN_A_LIST], f"f{index}_%s")
        for index, review in enumerate(page)
        if run
    ]
    settled = [
        (review, finding_text(review.finding), name(review.dismissal.author) if review.dismissal else "")
        for review in found
        if not review.is_open
    ]
    return review_page(
        request,
        contest,
        "admin/review/findings.html",
        _("Findings"),
        run=run,
        page=page,
        cards=cards,
        open_keys=[review.finding.key for review in found if review.is_open],
        settled=settled,
    )


@contest_page("runs/<int:run_id>/finding/", "contest_finding")
def finding(request: HttpRequest, contest: Contest, run_id: int) -> HttpResponse:
    """The finding `?key=` with all its evidence. The forms of the list are sent here too."""
    run = get_object_or_404(contest.runs, pk=run_id, state=Run.State.DONE)
    try:
        review = review_of(run, request.GET.get("key", ""))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
        return redirect("admin:contest_findings", contest.pk)
    page = page_of(request, review.finding.evidence, EVIDENCE_PER_PAGE)
    card = _card(run, Logbooks(run, contest.rules), review, list(page), "id_%s")
    if request.method == "POST":
        try:
            if answer := _act(request, run, card):
                return answer
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
    title = _("Finding on %(call)s") % {"call": review.finding.call}
    return review_page(request, contest, "admin/review/finding.html", title, run=run, page=page, card=card)


def _leave(request: HttpRequest, run: Run) -> HttpResponse:
    """One finding by its own button, those that are ticked, or all that were open when the list was shown."""
    form = request.POST
    keys = form.get("all", "").splitlines() or form.getlist("leave") or form.getlist("key")
    count = dismiss_findings(
        run, set(keys), judge_of(request), reason=printable(form.get("why", ""))[:MAX_REASON_CHARS]
    )
    if count:
        done = ngettext(
            "%(count)d finding is left as it is.", "%(count)d findings are left as they are.", count
        )
        messages.success(request, done % {"count": count})
    elif not keys:
        messages.error(request, _("Tick at least one finding."))
    return redirect("admin:contest_findings", run.contest_id)


def _act(request: HttpRequest, run: Run, card: Card) -> HttpResponse | None:
    """None if the card now holds a form with errors."""
    found = card.review.finding
    if "reopen" in request.POST:
        reopen_finding(run.contest, found.key, judge_of(request))
        messages.success(request, _("The finding is open again."))
        return redirect("admin:contest_findings", run.contest_id)
    if card.review.rulings:
        raise NotAllowed(_("This finding has already been accepted."))
    card.accept = AcceptForm(found, data=request.POST)
    if not card.accept.is_valid():
        return None
    answers = card.accept.cleaned_data
    partners_only = answers.get("scope") == "partners"
    plan = Plan(answers["reason"], found.proposals, partners_only, finding=found.key, run_id=run.pk)
    return show_preview(request, run.contest, plan)


def _card(run: Run, books: Logbooks, review: Review, evidence: Sequence[Evidence], auto_id: str) -> Card:
    found = review.finding
    book = books.by_call(found.call)
    return Card(
        review,
        finding_text(found),
        proposals_text(found),
        "" if found.overrides is None else exception_text(found.overrides),
        [pair for row in evidence if (pair := _pair(books, row))],
        _corrections(run, book) if book and found.proposals else [],
        obstacle_to_accepting(run, found) if found.proposals else "",
        book.filed_as if book else "",
        _own_ruling_url(run, book, found) if book else "",
        AcceptForm(found, auto_id=auto_id),
    )


def _corrections(run: Run, book: Logbook) -> list[Ruling]:
    in_force = run.contest.rulings.filter(call=book.filed_as, kind__in=CORRECTIONS, revoked_at=None)
    return [ruling for ruling in in_force if ruling.pk in run.ruling_ids]


def _pair(books: Logbooks, evidence: Evidence) -> Pair | None:
    """None for a flag on a line of the header."""
    book, other = books.by_call(evidence.call), books.by_call(evidence.other_call)
    if book is None or (line := book.lines.get(evidence.line)) is None:
        return None
    if other and evidence.other_line:
        return pair_of(book, line, (other, other.lines[evidence.other_line]))
    return pair_of(book, line, books.partner_of(line))


def _own_ruling_url(run: Run, book: Logbook, found: Finding) -> str:
    query: dict[str, object] = {"call": book.filed_as, "finding": found.key}
    if kind := KIND_FOR_FLAG.get(found.code):
        query["kind"] = kind
    if kind is Kind.VOID:
        query |= {"version": book.entry.version_id, "line": [row.line for row in found.evidence]}
    return f"{reverse('admin:contest_new_ruling', args=[run.contest_id])}?{urlencode(query, doseq=True)}"
