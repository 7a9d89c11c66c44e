"""Who may see and do what. A judge sees the contests on whose panel they sit; an administrator, all.

A page of one contest:

    @contest_page("findings/", "contest_findings")
    def findings(request, contest):
        return render_page(request, contest, "admin/findings.html", _("Findings"), findings=...)

By default the whole panel may open it, and all but observers may post to it; see `contest_page`.
Its template extends "admin/contest_base.html". Name any further id in the route after its model
(`<int:ruling_id>`) and fetch it through the contest. A model's own pages derive from ContestScopedAdmin.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.contrib import admin, messages
from django.contrib.admin.utils import get_fields_from_path
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from portal.admin.site import PAGES
from portal.models import Contest
from portal.queries.access import Right, Visitor, contests_of, refusal_text, rights_of
from portal.workflow.linked import own_logs_refusal

M = TypeVar("M", bound=Model)
View = Callable[..., HttpResponseBase]


def judge_of(request: HttpRequest) -> User:
    """The user behind a request that the admin has let in."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def contest_view(view: View, *, read: Right, change: Right, adds_logs: bool = False) -> View:
    """Guard `view(request, contest, ...)`, whose route gives the contest as `pk`.

    A visitor is sent to log in, another contest's judge gets 404, and a member who lacks the right gets 403.
    """

    @wraps(view)
    def guarded(request: HttpRequest, pk: int, **arguments: Any) -> Any:
        contest = get_object_or_404(contests_of(request.user), pk=pk)
        needed = {read} if request.method in ("GET", "HEAD") else {read, change}
        if lacking := needed - rights_of(request.user, contest):
            return _refusal(request, contest, lacking)
        if adds_logs and contest.logs_from_id:
            messages.error(request, own_logs_refusal(contest))
            return redirect("admin:contest_linked", contest.pk)
        return view(request, contest, **arguments)

    return admin.site.admin_view(guarded)


def contest_page(
    route: str,
    name: str,
    *,
    read: Right = Right.READ,
    change: Right = Right.JUDGE,
    adds_logs: bool = False,
) -> Callable[[View], View]:
    """Serve a view at /admin/contests/PK/ROUTE under the URL name admin:NAME.

    Opening it takes the right `read`; posting to it takes `change` as well. A page that `adds_logs` is
    closed in a contest that takes its logs from another.
    """

    def register(view: View) -> View:
        guarded = contest_view(view, read=read, change=change, adds_logs=adds_logs)
        PAGES.append(path(f"contests/<int:pk>/{route}", guarded, name=name))
        return view

    return register


def render_page(
    request: HttpRequest, contest: Contest, template: str, title: StrOrPromise, /, **context: object
) -> HttpResponse:
    """The template also gets `may`, to offer only what the visitor has the right to: `{% if may.judge %}`."""
    rights = rights_of(request.user, contest)
    may = {right.value: right in rights for right in Right}
    common = {"contest": contest, "title": title, "may": may}
    return render(request, template, {**admin.site.each_context(request), **common, **context})


def _refusal(request: HttpRequest, contest: Contest, lacking: set[Right]) -> HttpResponse:
    why = refusal_text(request.user, contest, lacking)
    page = render_page(
        request, contest, "admin/desk/refused.html", _("Your role does not allow this"), why=why
    )
    page.status_code = 403
    return page


def path_to_contest(model: type[Model]) -> str | None:
    """The shortest lookup from a model to its contest, such as "run__contest"; None if it has none."""
    if model is Contest:
        return "pk"
    ways: list[tuple[type[Model], list[str]]] = [(model, [])]
    for here, way in ways:
        for field in here._meta.fields:
            if field.related_model is Contest:
                return "__".join([*way, field.name])
            if isinstance(field.related_model, type) and not field.null:
                ways.append((field.related_model, [*way, field.name]))
    return None


def visible_to(user: Visitor, rows: QuerySet[M]) -> QuerySet[M]:
    """What belongs to no contest, such as logins, is for administrators alone."""
    if user.is_superuser:
        return rows
    lookup = path_to_contest(rows.model)
    return rows.filter(**{f"{lookup}__in": contests_of(user)}) if lookup else rows.none()


class ContestScopedAdmin(admin.ModelAdmin[M]):
    """Lists, filters, history and direct addresses show only the judge's own contests.

    It is read-only: a change goes through a workflow function, from an action or a contest's page.
    """

    view_on_site = False
    show_facets = admin.ShowFacets.NEVER

    def get_queryset(self, request: HttpRequest) -> QuerySet[M]:
        return visible_to(request.user, super().get_queryset(request))

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> M:
        if (found := super().get_object(request, object_id, from_field)) is None:
            raise Http404
        return found

    def get_list_filter(self, request: HttpRequest) -> Any:
        """Django's own filters on a relation list every row of the related table."""
        return [
            (name, admin.RelatedOnlyFieldListFilter) if self._is_relation(name) else name
            for name in super().get_list_filter(request)
        ]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_staff

    def has_view_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return request.user.is_staff

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def _is_relation(self, name: object) -> bool:
        return isinstance(name, str) and bool(get_fields_from_path(self.model, name)[-1].is_relation)
