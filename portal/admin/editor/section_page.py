"""One section's form, with a contact to try, the effect on the results and the rules in prose beside it."""

import hashlib
import json
from copy import deepcopy

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.core.problems import Problem
from judging.readers import decode
from judging.readers.limits import MAX_FILE_BYTES, MEGABYTE
from judging.rules.model import Regulation
from portal.admin.editor.dates import add_modes_of_periods, move_to
from portal.admin.editor.drafts import Draft
from portal.admin.editor.mistakes import mark_mistakes
from portal.admin.editor.nodes import FILES
from portal.admin.editor.pages import editor_page, render_editor, section_url
from portal.admin.editor.part_nodes import form_of, submit
from portal.admin.editor.results import results_context
from portal.admin.editor.sections import SECTIONS
from portal.admin.editor.trial import TrialForm
from portal.admin.editor.typed import Typed, outline_of
from portal.words.results import pick
from portal.workflow.regulations import paragraphs_of
from portal.workflow.runs import current_versions

SALT = "editor section"


@editor_page("regulation/", "contest_editor")
def section_page(request: HttpRequest, draft: Draft) -> HttpResponse:
    name = request.GET.get("section", "")
    name = name if name in SECTIONS else next(iter(SECTIONS))
    keys = SECTIONS[name].keys
    if request.method != "POST":
        return _render(request, draft, name, _mark(draft.typed, keys))
    # Inputs are named by their rows' numbers, so they are read into the rows that the page showed.
    try:
        page = signing.loads(request.POST.get("page", ""), salt=SALT)
    except signing.BadSignature:
        page = {"shown": {}, "mark": _mark(draft.typed, keys)}
    typed = deepcopy(draft.typed | page["shown"])
    before = _mark(typed, keys)
    focus = submit(form_of(Regulation, typed, outline_of(typed), keys), request.POST)
    _take_files(request, typed, keys)
    if name == "dates":
        move_to(typed, request.POST.get("move_to", ""))
        add_modes_of_periods(typed, draft.typed)
    stored, after = _mark(draft.typed, keys), _mark(typed, keys)
    if stored == page["mark"] or after != before or before != page["mark"]:
        draft.typed.update(typed)
        if stored not in (page["mark"], after):
            messages.warning(
                request,
                _(
                    "This section was changed in another window or by another judge meanwhile. "
                    "Below is what you typed here. Press any button to keep it, "
                    "or open the section again to see the other version."
                ),
            )
            return _render(request, draft, name, stored)
    draft.store()
    return _go_on(request, draft, name, focus)


def _go_on(request: HttpRequest, draft: Draft, name: str, focus: str) -> HttpResponse:
    contest, trial, go = draft.contest, TrialForm(request, draft), request.POST.get("go", "")
    trial.remember(request.POST)
    if go == "keep" and trial.keep():
        messages.success(request, _("The contact is now among the draft's worked examples."))
    if go in ("try", "keep"):
        return redirect(section_url(contest, name, "trial"))
    if go in ("results", "prose"):
        return redirect(section_url(contest, name, go))
    if go in ("save", "text"):
        return redirect(f"admin:contest_editor_{go}", contest.pk)
    if go == "desk":
        return redirect("admin:contest_desk", contest.pk)
    if go == "next" and not focus:
        form = form_of(Regulation, draft.typed, outline_of(draft.typed))
        following = list(SECTIONS)[list(SECTIONS).index(name) + 1 :]
        if not any(mistake.section == name for mistake in mark_mistakes(form, draft.problems)):
            if not following:
                return redirect("admin:contest_editor_save", contest.pk)
            go = following[0]
    if go in SECTIONS:
        return redirect(section_url(contest, go))
    is_new = request.POST.get("do", "").partition(" ")[2].startswith(("add", "copy"))
    return redirect(section_url(contest, name, focus, is_new=is_new))


def _render(request: HttpRequest, draft: Draft, name: str, mark: str) -> HttpResponse:
    section, show = SECTIONS[name], request.GET.get("show", "")
    form = form_of(Regulation, draft.typed, outline_of(draft.typed), section.keys)
    # What has just been added is blank, and that is no mistake yet.
    problems = [each for each in draft.problems if not ("new" in request.GET and _is_within(each, show))]
    mark_mistakes(form, problems)
    for node in form.path_to(show):
        node.is_unfolded = True
    shown = {key: draft.typed[key] for key in section.keys}
    in_force = set(paragraphs_of(draft.contest.rules))
    following = list(SECTIONS.values())[list(SECTIONS).index(name) + 1 :]
    return render_editor(
        request,
        draft,
        "section",
        pgettext("editor", "Regulation"),
        subtitle=section.title,
        problems=problems,
        section=name,
        origin=pick(draft.rules.regulation.origin),
        following=following[0].title if following else "",
        form=form,
        page=signing.dumps({"shown": shown, "mark": mark}, salt=SALT, compress=True),
        prose=[(paragraph, paragraph not in in_force) for paragraph in paragraphs_of(draft.rules)],
        trial=TrialForm(request, draft),
        is_trying=show == "trial",
        has_logs=current_versions(draft.contest).exists(),
        **results_context(draft),
    )


def _is_within(problem: Problem, name: str) -> bool:
    return f"{problem.params.get('place')}.".startswith((f"{name}.", f"{name}["))


def _mark(typed: Typed, keys: tuple[str, ...]) -> str:
    return hashlib.sha256(json.dumps([typed[key] for key in keys], sort_keys=True).encode()).hexdigest()


def _take_files(request: HttpRequest, typed: Typed, keys: tuple[str, ...]) -> None:
    for key in set(FILES) & set(keys):
        if (file := request.FILES.get(key)) is None:
            continue
        if (file.size or 0) > MAX_FILE_BYTES:
            messages.error(
                request, _("The file is larger than %(limit)d MB.") % {"limit": MAX_FILE_BYTES // MEGABYTE}
            )
        else:
            typed[key] = decode(file.read()).replace("\0", "")
