"""Logins: the administrator's list, a colleague's invitation, the lock-out."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import Group, Permission, User
from django.contrib.auth.views import PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.workflow.panel import may_accept_invitation

# A seat on a panel grants access, so Django's groups and permissions would only mislead.
admin.site.unregister([User, Group])


def _creating_contests() -> Permission:
    return Permission.objects.get(content_type__app_label="portal", codename="add_contest")


class LoginForm(UserChangeForm[User]):
    is_organiser = forms.BooleanField(
        label=gettext_lazy("May create contests"),
        help_text=gettext_lazy("Whoever creates a contest becomes its chief judge."),
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["is_organiser"] = self.instance.user_permissions.contains(_creating_contests())
        self.fields["is_superuser"].label = _("Administrator")
        self.fields["is_superuser"].help_text = _("Acts as chief judge of every contest and manages logins.")


@admin.register(User)
class LoginAdmin(UserAdmin[User]):
    """For administrators alone: whoever may edit a login can take over any contest."""

    form = LoginForm
    fieldsets = (
        (None, {"fields": ("username", "password", "last_name", "first_name", "email")}),
        (None, {"fields": ("is_active", "is_organiser", "is_superuser")}),
    )
    add_fieldsets = ((None, {"fields": ("username", "password1", "password2")}),)
    list_display = ("username", "last_name", "first_name", "is_active", "last_login")
    list_filter = ()

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.is_staff = True
        super().save_model(request, obj, form, change)
        obj.user_permissions.set([_creating_contests()] if form.cleaned_data.get("is_organiser") else [])

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_view_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return request.user.is_superuser

    def has_change_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return request.user.is_superuser

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        """Rulings and the audit trail name their authors, so a login is switched off instead."""
        return False


class Invitation(PasswordResetConfirmView):
    template_name = "admin/desk/invitation.html"
    success_url = reverse_lazy("admin:index")
    post_reset_login = True
    post_reset_login_backend = "django.contrib.auth.backends.ModelBackend"

    def get_user(self, uidb64: str) -> User | None:
        user = super().get_user(uidb64)
        return user if isinstance(user, User) and may_accept_invitation(user) else None

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        own = {"title": _("Invitation to a panel of judges"), "invited": self.user}
        return super().get_context_data(**context) | admin.site.each_context(self.request) | own


def locked_out(request: HttpRequest, response: HttpResponse | None, credentials: object) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    context = {
        **admin.site.each_context(request),
        "title": _("Too many wrong passwords"),
        "minutes": seconds // 60,
    }
    page = render(request, "admin/desk/locked_out.html", context, status=429)
    page["Retry-After"] = seconds
    return page
