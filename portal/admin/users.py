"""Logins: the administrator's list, a colleague's invitation, the lock-out."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import AdminPasswordChangeForm, SetPasswordForm, UserCreationForm
from django.contrib.auth.models import Group, Permission, User
from django.contrib.auth.views import PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from portal.admin.login_forms import word_passwords
from portal.workflow.panel import may_accept_invitation

# A seat on a panel grants access, so Django's groups and permissions would only mislead.
admin.site.unregister([User, Group])


def _creating_contests() -> Permission:
    return Permission.objects.get(content_type__app_label="portal", codename="add_contest")


class NewLoginForm(UserCreationForm[User]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _word_login(self.fields["username"])
        word_passwords(self.fields["password1"], self.fields["password2"])


class LoginForm(forms.ModelForm[User]):
    is_organiser = forms.BooleanField(
        label=gettext_lazy("May create contests"),
        help_text=gettext_lazy("Whoever creates a contest becomes its chief judge."),
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["is_organiser"] = self.instance.user_permissions.contains(_creating_contests())
        _word_login(self.fields["username"])
        self.fields["is_active"].label = _("May log in")
        self.fields["is_active"].help_text = _(
            "A login is never deleted, since rulings name their authors: switch it off instead."
        )
        self.fields["is_superuser"].label = _("Administrator")
        self.fields["is_superuser"].help_text = _("Acts as chief judge of every contest and manages logins.")


class NewPasswordForm(AdminPasswordChangeForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.pop("usable_password", None)
        word_passwords(self.fields["password1"], self.fields["password2"])


class InvitationForm(SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        word_passwords(self.fields["new_password1"], self.fields["new_password2"])


def _word_login(field: forms.Field) -> None:
    field.label, field.help_text = (
        pgettext("panel", "Login"),
        _("Without spaces. A callsign makes a good one."),
    )
    field.error_messages["unique"] = _("This login is taken. Choose another.")


@admin.register(User)
class LoginAdmin(UserAdmin[User]):
    """For administrators alone: whoever may edit a login can take over any contest."""

    form, add_form, change_password_form = LoginForm, NewLoginForm, NewPasswordForm
    # Django's own pages put a model's name into Russian sentences without declining it.
    add_form_template = change_form_template = "admin/desk/login_form.html"
    change_user_password_template = "admin/desk/password.html"
    fieldsets = (
        (None, {"fields": ("username", "last_name", "first_name", "email")}),
        (None, {"fields": ("is_active", "is_organiser", "is_superuser")}),
    )
    add_fieldsets = ((None, {"fields": ("username", "password1", "password2")}),)
    list_display = ("login", "last_name", "first_name", "may_log_in", "last_login")
    list_filter = ()

    @admin.display(description=pgettext_lazy("panel", "Login"), ordering="username")
    def login(self, user: User) -> str:
        return user.username

    @admin.display(description=gettext_lazy("May log in"), boolean=True)
    def may_log_in(self, user: User) -> bool:
        return user.is_active

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("Judges' logins"), "add_label": _("New login")})

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        user = context["original"]
        context |= {"title": user.username if user else _("New login"), "subtitle": None}
        return super().render_change_form(request, context, *args, **kwargs)

    def response_add(
        self, request: HttpRequest, obj: User, post_url_continue: str | None = None
    ) -> HttpResponse:
        messages.success(request, _("The login is created. Now say whose it is, and what it may do."))
        return redirect("admin:auth_user_change", obj.pk)

    def response_change(self, request: HttpRequest, obj: User) -> HttpResponse:
        messages.success(request, _("Saved."))
        return redirect("admin:auth_user_changelist")

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:auth_user_change", object_id)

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
    form_class = InvitationForm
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
