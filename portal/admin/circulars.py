"""Write to the entrants. The letter is sent only after it and its recipients have been shown."""

import re

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext_lazy

from judging.readers.text import fold
from portal.admin.access import contest_page, judge_of, render_page
from portal.mail.backend import sends_mail
from portal.models import Contest
from portal.queries.access import Right
from portal.workflow import NotAllowed
from portal.workflow.circulars import Circular, Group, groups_of, send_circular

CHOSEN = "chosen"
GROUP_NAMES: dict[str, object] = {
    Group.ALL: gettext_lazy("Everyone who sent a log"),
    Group.INCOMPLETE: gettext_lazy("Those whose logs lack details"),
    Group.CHECKLOGS: gettext_lazy("Those whose logs are check logs"),
    Group.PRIZE_WINNERS: gettext_lazy("Prize-winners in the published results"),
}


class CircularForm(forms.Form):
    calls = forms.CharField(
        label=pgettext_lazy("letter", "Callsigns"),
        help_text=gettext_lazy("Only for the last choice above. Part them with spaces or commas."),
        required=False,
        max_length=50_000,
        widget=forms.Textarea({"rows": 2}),
    )
    subject = forms.CharField(label=pgettext_lazy("letter", "Subject"), max_length=150)
    text = forms.CharField(
        label=pgettext_lazy("letter", "Text"),
        help_text=gettext_lazy(
            "The contest's title, the judges' contact and the entrant's private link are added below it."
        ),
        max_length=10_000,
        widget=forms.Textarea({"rows": 10}),
    )

    def __init__(self, contest: Contest, data: QueryDict | None) -> None:
        super().__init__(data)
        self.groups = groups_of(contest)
        choices = [
            (group, f"{_group_name(group)} ({len(calls)})") for group, calls in self.groups.items() if calls
        ]
        self.fields["group"] = forms.ChoiceField(
            label=pgettext_lazy("letter", "To"),
            choices=[*choices, (CHOSEN, _("The callsigns typed below"))],
            widget=forms.RadioSelect,
        )
        self.order_fields(["group"])
        if not sends_mail():
            del self.fields["subject"], self.fields["text"]

    def clean(self) -> None:
        group, typed = (
            self.cleaned_data.get("group"),
            re.findall(r"[^\s,;]+", fold(self.cleaned_data.get("calls", ""))),
        )
        if group is None:
            return
        self.chosen = typed if group == CHOSEN else self.groups[group]
        if group != CHOSEN and typed:
            self.add_error(
                "calls", _("You typed callsigns but chose a group. Choose the callsigns, or clear them.")
            )
        elif not self.chosen:
            self.add_error("calls", _("Type at least one callsign."))
        elif unknown := sorted(set(typed) - set(self.groups[Group.ALL])):
            self.add_error(
                "calls", _("The contest has no log of %(call)s.") % {"call": ", ".join(unknown[:20])}
            )


def _group_name(group: str) -> str:
    return str(GROUP_NAMES.get(group) or group.removeprefix("category:"))


@contest_page("write/", "contest_write", read=Right.JUDGE)
def write(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = CircularForm(contest, request.POST if request.method == "POST" else None)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        typed = form.cleaned_data
        circular = Circular.to(contest, form.chosen, typed.get("subject", ""), typed.get("text", ""))
        # The button carries the digest of what was shown, so a later edit or a new recipient is shown first too.
        if circular.recipients and request.POST.get("send") == circular.digest:
            try:
                return _send(request, circular)
            except NotAllowed as refusal:
                form.add_error(None, str(refusal))
        else:
            context["circular"] = circular
            context["addresses"] = ", ".join(dict.fromkeys(each.email for each in circular.recipients))
            if circular.recipients:
                context["sample"] = circular.letter(circular.recipients[0], f"{settings.SITE_URL}/my/…/")
    return render_page(request, contest, "admin/desk/write.html", _("Write to the entrants"), **context)


def _send(request: HttpRequest, circular: Circular) -> HttpResponse:
    send_circular(circular, judge_of(request))
    count = len(circular.recipients)
    done = ngettext("%(count)d letter is in the outbox.", "%(count)d letters are in the outbox.", count)
    messages.success(request, done % {"count": count})
    return redirect("admin:contest_mail", circular.contest.pk)
