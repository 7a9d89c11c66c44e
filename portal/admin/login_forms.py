"""Django's forms for logging in and changing a password, in the portal's words."""

from typing import Any

from django import forms
from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth.forms import PasswordChangeForm
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext


def word_passwords(first: forms.Field, second: forms.Field) -> None:
    first.label, second.label = _("New password"), _("The same password again")
    first.help_text = _(
        "At least 8 characters, and not digits alone. It must not be a common password or resemble the login."
    )
    second.help_text = ""


class SignInForm(AdminAuthenticationForm):
    error_messages = {
        **AdminAuthenticationForm.error_messages,
        "invalid_login": gettext_lazy(
            "The login or the password is wrong. Check the keyboard layout and Caps Lock."
        ),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = pgettext("panel", "Login")


class OwnPasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        word_passwords(self.fields["new_password1"], self.fields["new_password2"])
