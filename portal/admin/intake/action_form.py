"""The form with which a judge decides whose log it is."""

from collections.abc import Mapping

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.mail.backend import sends_mail
from portal.mail.outbox import valid_address
from portal.models import Submission
from portal.workflow.releases import MAX_TEXT_CHARS


class ActionForm(forms.Form):
    action = forms.ChoiceField(label=gettext_lazy("What to do"), widget=forms.RadioSelect)
    email = forms.EmailField(label=gettext_lazy("Address for the new link"), required=False)
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=MAX_TEXT_CHARS,
        widget=forms.Textarea({"rows": 2}),
    )

    def __init__(self, request: HttpRequest, actions: Mapping[str, str], email: str) -> None:
        initial = {"email": email, "action": request.GET.get("action")}
        super().__init__(request.POST if request.method == "POST" else None, initial=initial)
        self.fields["reason"].help_text = (
            _("It is kept in the audit trail, and a sender who loses by it is told. Write no personal data.")
            if sends_mail()
            else _(
                "It is kept in the audit trail. Write no personal data. No letter goes out, so tell the sender yourself."
            )
        )
        field = self.fields["action"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(actions.items())

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if email and not valid_address(email):
            raise forms.ValidationError(
                _("The e-mail address is mistyped. It should look like name@example.org.")
            )
        return email


def new_link_text(submission: Submission) -> str:
    """Show it only once, for an entrant without e-mail: whoever has the link acts as the entrant."""
    return _("The new private link, for the entrant alone: %(link)s") % {"link": submission.private_url}
