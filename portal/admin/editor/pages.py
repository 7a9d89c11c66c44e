"""What every page of the editor has: the draft, the list of sections, and the way to saving."""

from collections.abc import Callable, Sequence
from functools import wraps
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from judging.core.problems import Problem
from judging.rules.model import Regulation
from portal.admin.access import View, contest_page, judge_of, render_page
from portal.admin.editor.drafts import Draft
from portal.admin.editor.mistakes import mark_mistakes
from portal.admin.editor.part_nodes import form_of
from portal.admin.editor.sections import SECTIONS
from portal.admin.editor.typed import outline_of
from portal.models import Contest
from portal.queries.access import Right

EditorView = Callable[[HttpRequest, Draft], HttpResponse]


def editor_page(route: str, name: str) -> Callable[[EditorView], View]:
    """A page for the chief judge, whose view takes that judge's draft."""

    def register(view: EditorView) -> View:
        @wraps(view)
        def with_draft(request: HttpRequest, contest: Contest) -> HttpResponse:
            if contest.rules.python_parts:
                messages.info(
                    request, _("This regulation is a program, so only its settings can be changed.")
                )
                return redirect("admin:contest_settings", contest.pk)
            return view(request, Draft(contest, judge_of(request)))

        return contest_page(route, name, read=Right.LEAD)(with_draft)

    return register


def section_url(contest: Contest, section: str, show: str = "", *, is_new: bool = False) -> str:
    """`show` is the name of a node to unfold and scroll to."""
    query = {"section": section, "show": show, "new": "1" if is_new else ""}
    url = f"{reverse('admin:contest_editor', args=[contest.pk])}?{urlencode({k: v for k, v in query.items() if v})}"
    return f"{url}#{show}" if show else url


def render_editor(
    request: HttpRequest,
    draft: Draft,
    template: str,
    title: StrOrPromise,
    /,
    problems: Sequence[Problem] | None = None,
    **context: object,
) -> HttpResponse:
    contest, changed = draft.contest, draft.changed_keys
    mistakes = mark_mistakes(
        form_of(Regulation, draft.typed, outline_of(draft.typed)),
        draft.problems if problems is None else problems,
    )
    sections = [
        {
            "name": name,
            "title": section.title,
            "url": section_url(contest, name),
            "is_changed": not changed.isdisjoint(section.keys),
            "has_mistakes": any(mistake.section == name for mistake in mistakes),
        }
        for name, section in SECTIONS.items()
    ]
    links = [(mistake, section_url(contest, mistake.section, mistake.name)) for mistake in mistakes]
    template = f"admin/editor/{template}.html"
    return render_page(
        request, contest, template, title, draft=draft, sections=sections, mistakes=links, **context
    )
