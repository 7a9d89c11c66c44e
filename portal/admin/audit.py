"""Read the audit trail. Nobody, not even an administrator, can change it."""

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from portal.admin.access import ContestScopedAdmin, contest_page, render_page
from portal.admin.audit_text import actor_name, audit_lines
from portal.common.paging import page_of
from portal.models import AuditEvent, Contest
from portal.words.plain import printable

PER_PAGE = 100


@contest_page("audit/", "contest_audit")
def audit(request: HttpRequest, contest: Contest) -> HttpResponse:
    events = contest.audit.select_related("actor").order_by("-pk")
    if call := printable(request.GET.get("call", "")).strip().upper():
        events = events.filter(details__call=call)
    if judges_only := "judges" in request.GET:
        events = events.exclude(actor=None)
    page = page_of(request, events, PER_PAGE)
    return render_page(
        request,
        contest,
        "admin/desk/audit.html",
        capfirst(_("audit trail")) or "",
        page=page,
        rows=[(event.at, actor_name(event), audit_lines(event)) for event in page],
        call=call,
        judges_only=judges_only,
    )


@admin.register(AuditEvent)
class AuditAdmin(ContestScopedAdmin[AuditEvent]):
    """Across contests, and for an administrator those that were deleted too."""

    fields = list_display = ("at", "contest", "who", "what")
    list_display_links = None
    list_filter = ("contest",)
    list_select_related = ("contest", "actor")
    ordering = ("-pk",)

    @admin.display(description=pgettext_lazy("audit", "Who"))
    def who(self, event: AuditEvent) -> str:
        return actor_name(event)

    @admin.display(description=pgettext_lazy("audit", "What happened"))
    def what(self, event: AuditEvent) -> str:
        return " ".join(audit_lines(event))

    def changelist_view(self, request: HttpRequest, extra_context: object = None) -> HttpResponse:
        return super().changelist_view(request, {"title": capfirst(_("audit trail"))})
