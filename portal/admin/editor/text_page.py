"""A regulation as TOML: edit, upload, download, or start again from another."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from judging.rules.definition import BadDefinition, dump, load, moved
from portal.admin.access import contest_page
from portal.admin.editor.drafts import Draft
from portal.admin.editor.pages import editor_page, render_editor
from portal.admin.editor.sources import shipped, shipped_definition, text_of_upload
from portal.common.toml_comments import with_comments_of
from portal.models import Contest
from portal.words.problems import explain
from portal.workflow.regulations import definition_in_force


@editor_page("regulation/text/", "contest_editor_text")
def text_page(request: HttpRequest, draft: Draft) -> HttpResponse:
    contest, text, errors = draft.contest, draft.text, []
    sources = [source for source in shipped() if source.is_editable]
    if "download" in request.GET:
        return _download(text, contest.slug)
    if request.method == "POST" and request.POST.keys() & {"text", "source"}:
        text = request.POST.get("text", text).replace("\r\n", "\n").replace("\0", "")
        if file := request.FILES.get("file"):
            text = text_of_upload(file)
        elif request.POST.get("source") in {source.name for source in sources}:
            text = shipped_definition(request.POST["source"])
            text = with_comments_of(text, dump(moved(load(text), draft.rules.start)))
        try:
            draft.replace(text)
        except BadDefinition as fault:
            errors = [explain(problem) for problem in fault.problems]
        else:
            draft.store()
            messages.success(request, _("The text has no mistakes. It is now your draft."))
            return redirect("admin:contest_editor_save", contest.pk)
    return render_editor(
        request, draft, "text", _("Regulation as a file"), text=text, errors=errors, sources=sources
    )


@contest_page("regulation/definition.toml", "contest_definition")
def definition(request: HttpRequest, contest: Contest) -> HttpResponse:
    """The one in force, or the `version` asked for."""
    asked = request.GET.get("version", "")
    text = versions_of(contest).get(asked) if asked else definition_in_force(contest)
    if not text:
        raise Http404
    return _download(text, f"{contest.slug}-{asked}" if asked else contest.slug)


def versions_of(contest: Contest) -> dict[str, str]:
    """Each version's definition, by its number."""
    versions: dict[str, str] = {}
    for change in contest.regulation_changes.order_by("number"):
        versions.setdefault("1", change.before)
        versions[str(change.number)] = change.after
    return versions


def _download(text: str, name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{name}.toml")}
    return HttpResponse(text, content_type="application/toml; charset=utf-8", headers=headers)
