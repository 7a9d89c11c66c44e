"""The versions of a contest's regulation, and going back to one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from portal.admin.access import contest_page, judge_of, render_page
from portal.admin.editor.drafts import Draft
from portal.admin.editor.text_page import versions_of
from portal.models import Contest
from portal.queries.access import Right


@contest_page("regulation/versions/", "contest_versions", change=Right.LEAD)
def history_page(request: HttpRequest, contest: Contest) -> HttpResponse:
    is_editable = not contest.rules.python_parts
    if is_editable and (text := versions_of(contest).get(request.POST.get("version", ""))):
        draft = Draft(contest, judge_of(request))
        draft.replace(text)
        draft.store()
        messages.info(request, _("That version is now your draft. Save it to put it in force."))
        return redirect("admin:contest_editor_save", contest.pk)
    changes = contest.regulation_changes.defer("before", "after").select_related("by").order_by("-number")
    title = _("Versions of the regulation")
    return render_page(
        request, contest, "admin/editor/history.html", title, changes=changes, is_editable=is_editable
    )
