"""A contest's mail: its mailbox, the messages that came, and the letters that could not be sent."""

import re
from ipaddress import ip_address
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.core.problems import Problem, error
from portal.admin.access import contest_page, judge_of, render_page
from portal.common.files import attachment
from portal.common.paging import page_of
from portal.common.private_links import without_secrets
from portal.mail.outbox import valid_address
from portal.models import Contest, IncomingMail, Letter, Mailbox
from portal.queries.access import Right
from portal.words.intake import explain_intake
from portal.workflow import NotAllowed
from portal.workflow.intake.mailboxes import fetch_again, import_mail, save_mailbox, settle_mail
from portal.workflow.outbox import dismiss_letters, send_again, send_test_letter, stuck_letters

MESSAGES_PER_PAGE = 100
MAX_LETTERS = 50
SERVER = ("host", "port", "security", "username")


class MailboxForm(forms.ModelForm[Mailbox]):
    new_password = forms.CharField(
        label=gettext_lazy("Password"),
        help_text=gettext_lazy("Many providers want a separate password for mail programs."),
        max_length=255,
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    field_order = ["address", *SERVER, "new_password"]

    class Meta:
        model = Mailbox
        fields = ("address", *SERVER, "folder", "since", "is_active")
        widgets = {"since": forms.DateInput({"type": "date"}, "%Y-%m-%d")}

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if values.get("port", 1) not in range(1, 2**16):
            self.add_error("port", _("A port is a number from 1 to 65535, usually 993."))
        if values.get("security") == Mailbox.Security.NONE and not _is_loopback(values.get("host", "")):
            self.add_error("security", _("Without encryption the password would cross the network openly."))
        if values.get("new_password"):
            self.instance.password = values["new_password"]
        # Otherwise a stored password could be had by pointing the mailbox at a server of one's own.
        elif not self.instance.pk or {*SERVER} & {*self.changed_data}:
            self.add_error("new_password", _("Type the password for this server and login."))
        return values


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


@contest_page("mail/", "contest_mail")
def mail(request: HttpRequest, contest: Contest) -> HttpResponse:
    if request.method == "POST":
        try:
            messages.success(request, _act_on_letters(request, contest))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_mail", contest.pk)
    incoming = contest.incoming_mail.defer("data", "text").order_by("-needs_judge", "-received_at", "-pk")
    unsent = stuck_letters(contest).defer("body").order_by("-trouble", "-pk")
    return render_page(
        request,
        contest,
        "admin/intake/mail.html",
        _("Mail"),
        mailbox=Mailbox.objects.filter(contest=contest).first(),
        page=page_of(request, incoming, MESSAGES_PER_PAGE),
        unsent=unsent[:MAX_LETTERS],
        unlisted=max(0, unsent.count() - MAX_LETTERS),
        may_send_all=unsent.exclude(trouble=Letter.Trouble.FLOOD).exists(),
        may_dismiss=unsent.filter(due_at=None).exists(),
        sends_mail=bool(settings.EMAIL_HOST),
    )


def _act_on_letters(request: HttpRequest, contest: Contest) -> str:
    """What to tell the judge. Raises NotAllowed."""
    form, judge = request.POST, judge_of(request)
    if "dismiss" in form:
        dismiss_letters(contest, judge)
        return _("The undelivered letters are off the list.")
    if not settings.EMAIL_HOST:
        raise NotAllowed(_("The portal has no server for outgoing mail."))
    if "again" in form:
        count = send_again(
            contest, judge, int(form["again"]) if re.fullmatch("[0-9]{1,9}", form["again"]) else None
        )
        return _("Letters queued again: %(count)d. Any that fail return to this list.") % {"count": count}
    if not (address := valid_address(form.get("test", ""))):
        raise NotAllowed(explain_intake(error("bad_email")))
    send_test_letter(contest, judge, address)
    return _("The mail server took the test letter. See that it has reached %(address)s.") % {
        "address": address
    }


@contest_page("mail/mailbox/", "contest_mailbox", read=Right.LEAD, adds_logs=True)
def edit_mailbox(request: HttpRequest, contest: Contest) -> HttpResponse:
    stored = Mailbox.objects.filter(contest=contest).first()
    mailbox = stored or Mailbox(contest=contest, since=contest.rules.start.date())
    form = MailboxForm(request.POST if request.method == "POST" else None, instance=mailbox)
    if form.is_valid():
        save_mailbox(form.instance, judge_of(request))
        messages.success(request, _("Saved. This page shows within a minute whether the mailbox opens."))
        return redirect("admin:contest_mail", contest.pk)
    return render_page(request, contest, "admin/intake/mailbox.html", _("Mailbox for logs"), form=form)


@contest_page("mail/<int:mail_id>/", "contest_message")
def message(request: HttpRequest, contest: Contest, mail_id: int) -> HttpResponse:
    row = get_object_or_404(contest.incoming_mail, pk=mail_id)
    if request.method == "POST":
        try:
            if "import" in request.POST:
                calls = ", ".join(import_mail(row, judge_of(request)))
                messages.success(request, _("Taken as sent in time: %(calls)s.") % {"calls": calls})
            elif "fetch" in request.POST and row.outcome == IncomingMail.Outcome.UNFETCHED:
                fetch_again(row)
                messages.success(request, _("The message is being asked for again."))
            else:
                settle_mail(row, judge_of(request))
        except NotAllowed as refusal:
            messages.error(request, str(refusal))
        return redirect("admin:contest_mail", contest.pk)
    return render_page(
        request,
        contest,
        "admin/intake/message.html",
        row.subject or _("A message without a subject"),
        mail=row,
        text=without_secrets(row.text),
        rejected=[(file, explain_intake(Problem(*fields))) for file, *fields in row.rejected],
        may_import=row.needs_judge and row.outcome == IncomingMail.Outcome.REFUSED,
    )


@contest_page("mail/<int:mail_id>/message.eml", "contest_message_file", read=Right.JUDGE)
def message_file(request: HttpRequest, contest: Contest, mail_id: int) -> FileResponse:
    """Not for observers, since it may quote a private link."""
    return attachment(get_object_or_404(contest.incoming_mail, pk=mail_id).data, f"message-{mail_id}.eml")
