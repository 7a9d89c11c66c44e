"""Look over what a draft changes, and put it in force."""

import hashlib

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from judging.rules.model import Regulation
from portal.admin.access import judge_of
from portal.admin.editor.drafts import Draft
from portal.admin.editor.inherited import half_translated, inherited
from portal.admin.editor.labels import LABELS
from portal.admin.editor.pages import editor_page, render_editor
from portal.admin.editor.results import results_context
from portal.admin.editor.trial import rework_examples
from portal.workflow import NotAllowed
from portal.workflow.regulations import change_regulation, changed_paragraphs, has_started, version_mark
from portal.workflow.runs import latest_result

MAX_NOTE_CHARS = 1000


@editor_page("regulation/save/", "contest_editor_save")
def save_page(request: HttpRequest, draft: Draft) -> HttpResponse:
    contest, refusal = draft.contest, ""
    if "discard" in request.POST:
        draft.discard()
        messages.success(request, _("The draft is discarded. The regulation is as it was."))
        return redirect("admin:contest_editor", contest.pk)
    if "rework" in request.POST:
        rework_examples(draft)
        return redirect("admin:contest_editor_save", contest.pk)
    is_ready = draft.has_changes and not draft.problems
    if "save" in request.POST and is_ready:
        try:
            return _save(request, draft)
        except NotAllowed as fault:
            refusal = str(fault)
    context = _review(draft) if is_ready else {}
    return render_editor(
        request,
        draft,
        "save",
        _("Check and save the regulation"),
        problems=draft.problems,
        refusal=refusal,
        sent=request.POST,
        max_note=MAX_NOTE_CHARS,
        **context,
    )


def _review(draft: Draft) -> dict[str, object]:
    contest = draft.contest
    return {
        "seen": _mark(draft),
        "paragraphs": changed_paragraphs(contest.rules, draft.rules),
        "inherited": inherited(draft),
        "half_translated": half_translated(draft),
        "asks_about_clauses": _asks_about_clauses(draft),
        "conflicts": [LABELS[Regulation].of(key).text for key in _conflicts(draft)],
        "is_public": has_started(contest, draft.rules),
        "has_release": contest.releases.exists(),
        **results_context(draft),
    }


def _save(request: HttpRequest, draft: Draft) -> HttpResponse:
    post, contest = request.POST, draft.contest
    if post.get("seen") != _mark(draft):
        raise NotAllowed(
            _(
                "The draft or the regulation was changed while this page was open. Nothing is saved yet: look it over again."
            )
        )
    if _conflicts(draft) and not post.get("overrule"):
        raise NotAllowed(
            _("Nothing is saved yet: confirm that your version is to replace the other judge's.")
        )
    if _asks_about_clauses(draft) and post.get("clauses") not in ("keep", "remove"):
        raise NotAllowed(_("Nothing is saved yet: say whether the clause numbers are right."))
    if post.get("clauses") == "remove":
        draft.typed["clauses"] = {}
        draft.store()
    note = post.get("note", "").replace("\0", "").strip()[:MAX_NOTE_CHARS]
    change_regulation(contest, draft.text, judge_of(request), note=note, seen=version_mark(contest))
    draft.discard()
    messages.success(
        request, _("Saved. Judge again for it to take effect.") if latest_result(contest) else _("Saved.")
    )
    return redirect("admin:contest_desk", contest.pk)


def _mark(draft: Draft) -> str:
    return hashlib.sha256(f"{version_mark(draft.contest)}{draft.text}".encode()).hexdigest()


def _conflicts(draft: Draft) -> list[str]:
    return [key for key in draft.row.conflicts if key in draft.changed_keys]


def _asks_about_clauses(draft: Draft) -> bool:
    """When the rules first depart from the regulation that the numbers belong to, and when its title changes."""
    is_first = not draft.contest.definition or not draft.contest.regulation_changes.exists()
    has_old_clauses = any(leftover.name == "clauses" for leftover in inherited(draft))
    return has_old_clauses and (is_first or "title" in draft.changed_keys)
