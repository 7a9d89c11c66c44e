"""The list of contests with its actions; creating, describing and deleting one."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.rules.settings import BadSetting
from portal.admin.access import ContestScopedAdmin, contest_page, judge_of, render_page
from portal.admin.editor.new_contest import SLUG_HELP, new_contest_page
from portal.admin.runs import start_run
from portal.admin.setting_fields import SettingsForm
from portal.models import Contest, PanelMember
from portal.queries.access import Right, is_chief, rights_of
from portal.queries.desk_text import stage_name
from portal.words.problems import explain
from portal.workflow import NotAllowed
from portal.workflow.contests import (
    change_particulars,
    change_settings,
    delete_contest,
    has_logs,
)
from portal.workflow.erasure.contests import delete_whole_contest
from portal.workflow.regulations import version_mark
from portal.workflow.runs import is_stale, latest_result

GENERAL = ("slug", "title_ru", "title_en", "reports_public")
PROTOCOL = ("event_number", "organiser", "place", "approver_post", "approver_name")
CHIEFS_OWN = ("slug", "reports_public")


class ParticularsForm(forms.ModelForm[Contest]):
    class Meta:
        model = Contest
        fields = GENERAL + PROTOCOL
        help_texts = {
            "slug": SLUG_HELP,
            "reports_public": gettext_lazy(
                "Otherwise each entrant sees only their own, by the private link, and the bundle is not public."
            ),
        }

    def __init__(self, contest: Contest, data: Any, *, is_chief: bool) -> None:
        # A model form writes into its instance even when it is not valid.
        super().__init__(data, instance=Contest.objects.get(pk=contest.pk))
        for language in ("ru", "en"):
            title = contest.rules.title.in_language(language)
            self.fields[f"title_{language}"].help_text = _("By default: %(value)s.") % {"value": title}
        if has_logs(contest):
            self.fields["slug"].disabled = True
            self.fields["slug"].help_text = _("The contest has logs, so its address no longer changes.")
        if not is_chief:
            for name in CHIEFS_OWN:
                del self.fields[name]

    def general(self) -> list[forms.BoundField]:
        return [self[name] for name in GENERAL if name in self.fields]

    def protocol(self) -> list[forms.BoundField]:
        return [self[name] for name in PROTOCOL]


@contest_page("settings/", "contest_settings", read=Right.LEAD)
def edit_settings(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = SettingsForm(contest, *((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        try:
            change_settings(contest, form.settings, judge_of(request), seen=request.POST.get("seen"))
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        except BadSetting as fault:
            form.add_error(None, explain(fault.problem))
        else:
            stale = (run := latest_result(contest)) and is_stale(run)
            messages.success(
                request, _("Saved. Judge again for it to take effect.") if stale else _("Saved.")
            )
            return redirect("admin:contest_desk", contest.pk)
    # A form that comes back for a mistake is still as old as it was.
    seen = request.POST.get("seen") if form.errors and not form.non_field_errors() else None
    title = _("Dates and rules")
    return render_page(
        request, contest, "admin/desk/settings.html", title, form=form, seen=seen or version_mark(contest)
    )


@contest_page("particulars/", "contest_particulars", read=Right.PAPERS)
def edit_particulars(request: HttpRequest, contest: Contest) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form = ParticularsForm(contest, posted, is_chief=is_chief(request.user, contest))
    if form.is_valid():
        try:
            change_particulars(contest, judge_of(request), **form.cleaned_data)
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:contest_desk", contest.pk)
    title = _("Title and particulars")
    return render_page(
        request, contest, "admin/desk/particulars.html", title, form=form, has_logs=has_logs(contest)
    )


@contest_page("delete/", "contest_delete", read=Right.LEAD)
def delete(request: HttpRequest, contest: Contest) -> HttpResponse:
    if request.method == "POST":
        try:
            if judge_of(request).is_superuser and "name" in request.POST:
                delete_whole_contest(contest, judge_of(request), request.POST["name"])
            else:
                delete_contest(contest, judge_of(request))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
            return redirect(
                "admin:contest_delete" if "name" in request.POST else "admin:contest_desk", contest.pk
            )
        messages.success(request, _("The contest has been deleted."))
        return redirect("admin:index")
    title = _("Delete the contest")
    return render_page(request, contest, "admin/desk/delete.html", title, has_logs=has_logs(contest))


@admin.register(Contest)
class ContestAdmin(ContestScopedAdmin[Contest]):
    list_display = ("name", "start", "stage", "slug")
    search_fields = ("slug", "title_ru", "title_en")
    actions = ("judge", "publish_preliminary", "publish_final")

    @admin.display(description=gettext_lazy("contest"))
    def name(self, contest: Contest) -> str:
        return str(contest)

    @admin.display(description=gettext_lazy("Stage"))
    def stage(self, contest: Contest) -> str:
        return stage_name(contest.stage(contest.current_release()))

    @admin.action(description=gettext_lazy("Run judging"), permissions=["judge"])
    def judge(self, request: HttpRequest, chosen: QuerySet[Contest]) -> HttpResponse | None:
        if (contest := self._only(request, chosen)) is None:
            return None
        if Right.JUDGE not in rights_of(request.user, contest):
            raise PermissionDenied
        return start_run(request, contest)

    @admin.action(description=gettext_lazy("Publish preliminary results"), permissions=["publish"])
    def publish_preliminary(self, request: HttpRequest, chosen: QuerySet[Contest]) -> HttpResponse | None:
        return self._confirm(request, chosen, "admin:contest_publish_preliminary")

    @admin.action(description=gettext_lazy("Publish final results"), permissions=["publish"])
    def publish_final(self, request: HttpRequest, chosen: QuerySet[Contest]) -> HttpResponse | None:
        return self._confirm(request, chosen, "admin:contest_publish_final")

    def has_judge_permission(self, request: HttpRequest) -> bool:
        seats = PanelMember.objects.filter(user=judge_of(request)).exclude(role=PanelMember.Role.OBSERVER)
        return request.user.is_superuser or seats.exists()

    def has_publish_permission(self, request: HttpRequest) -> bool:
        seats = PanelMember.objects.filter(user=judge_of(request), role=PanelMember.Role.CHIEF)
        return request.user.is_superuser or seats.exists()

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("portal.add_contest")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(
            request, {"title": _("List with search and actions"), "add_label": _("New contest")}
        )

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        return new_contest_page(request)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("admin:contest_desk", self.get_object(request, object_id).pk)

    def history_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("admin:contest_audit", self.get_object(request, object_id).pk)

    def _confirm(self, request: HttpRequest, chosen: QuerySet[Contest], page: str) -> HttpResponse | None:
        if (contest := self._only(request, chosen)) is None:
            return None
        if not is_chief(request.user, contest):
            messages.error(request, _("Only the chief judge publishes results."))
            return None
        return redirect(page, contest.pk)

    def _only(self, request: HttpRequest, chosen: QuerySet[Contest]) -> Contest | None:
        if len(chosen) != 1:
            messages.error(request, _("Choose one contest."))
            return None
        return chosen[0]
