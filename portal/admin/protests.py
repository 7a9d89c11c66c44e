"""The judges' queue of protests."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of
from portal.admin.previews import show_preview
from portal.admin.review.pages import review_page
from portal.admin.review.protest_forms import AnswerForm, MailedProtestForm
from portal.admin.review.records import JudgeNames, decision_records
from portal.admin.review.rows import with_partners
from portal.common.paging import page_of
from portal.models import Contest, Protest
from portal.queries.access import Right, rights_of
from portal.queries.logbook import Logbooks
from portal.workflow import NotAllowed
from portal.workflow.plans import Plan
from portal.workflow.protests import dismiss_protest, file_protest, is_in_window, uphold_protest
from portal.workflow.runs import latest_result

PROTESTS_PER_PAGE = 100


@contest_page("protests/", "contest_protests")
def protests(request: HttpRequest, contest: Contest) -> HttpResponse:
    release = contest.current_release()
    answered = contest.protests.exclude(state=Protest.State.OPEN).order_by("-answered_at", "-pk")
    return review_page(
        request,
        contest,
        "admin/review/protests.html",
        _("Protests"),
        release=release,
        is_open=is_in_window(release, timezone.now()),
        queue=contest.protests.filter(state=Protest.State.OPEN).order_by("filed_at", "pk"),
        page=page_of(request, answered, PROTESTS_PER_PAGE),
    )


@contest_page("protests/<int:protest_id>/", "contest_protest")
def protest(request: HttpRequest, contest: Contest, protest_id: int) -> HttpResponse:
    shown = get_object_or_404(contest.protests, pk=protest_id)
    books, name = Logbooks(latest_result(contest), contest.rules), JudgeNames(contest)
    book = books.filed_as(shown.call)
    posted = request.POST if request.method == "POST" else None
    form = AnswerForm(shown, books, posted, may_rule=Right.RULE in rights_of(request.user, contest))
    if form.is_valid():
        try:
            if form.proposals:
                plan = Plan(form.cleaned_data["answer"], tuple(form.proposals), protest_id=shown.pk)
                return show_preview(request, contest, plan)
            _answer(request, shown, form)
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        else:
            return redirect("admin:contest_protests", contest.pk)
    pairs = with_partners(books, book, form.lines) if book else []
    for pair in pairs:
        pair.mine.is_chosen = str(pair.mine.number) in form.ticked
    return review_page(
        request,
        contest,
        "admin/review/protest.html",
        _("Protest %(number)d from %(call)s") % {"number": shown.pk, "call": shown.call},
        protest=shown,
        book=book,
        pairs=pairs,
        gone=len(shown.lines) - len(pairs),
        form=form,
        entered_by=name(shown.entered_by),
        answered_by=name(shown.answered_by),
        records=decision_records(contest, shown.rulings.values_list("number", flat=True)),
    )


@contest_page("protests/new/", "contest_new_protest", read=Right.JUDGE)
def new_protest(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = MailedProtestForm(contest, data=request.POST if request.method == "POST" else None)
    if form.is_valid():
        answers = form.cleaned_data
        try:
            filed = file_protest(
                contest,
                answers["call"],
                answers["text"],
                lines=answers["lines"],
                by=judge_of(request),
                filed_at=answers["filed_at"],
            )
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("admin:contest_protest", contest.pk, filed.pk)
    return review_page(
        request, contest, "admin/review/new_protest.html", _("Enter a protest that came by mail"), form=form
    )


def _answer(request: HttpRequest, shown: Protest, form: AnswerForm) -> None:
    judge, answer = judge_of(request), form.cleaned_data["answer"]
    if form.upholds:
        uphold_protest(shown, judge, answer=answer, made=form.made)
        messages.success(request, _("The protest is upheld."))
    else:
        dismiss_protest(shown, judge, answer=answer)
        messages.success(request, _("The protest is dismissed."))
