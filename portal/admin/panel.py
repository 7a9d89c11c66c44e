"""A contest's panel of judges, and their logins."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest, PanelMember
from portal.queries.access import is_chief
from portal.workflow import NotAllowed
from portal.workflow.panel import invitation_link, remove_member, seat_member


class MemberForm(forms.ModelForm[PanelMember]):
    access = forms.ChoiceField(
        label=gettext_lazy("Access to these pages"),
        choices=[
            ("none", gettext_lazy("None: only named in the protocol")),
            ("new", gettext_lazy("Create a new login")),
            ("existing", gettext_lazy("The colleague already has a login here")),
        ],
        widget=forms.RadioSelect,
    )
    login = forms.CharField(
        label=pgettext_lazy("panel", "Login"),
        help_text=gettext_lazy(
            "A callsign makes a good new one. You will get a link to pass on, where the colleague sets a password."
        ),
        max_length=150,
        required=False,
        validators=[UnicodeUsernameValidator()],
    )

    class Meta:
        model = PanelMember
        fields = ("name", "role", "category", "region")
        help_texts = {
            "role": gettext_lazy(
                "Only a chief judge publishes results and changes the contest and its panel."
            ),
            "category": gettext_lazy("As it should stand in the protocol: ВК, 1К, 2К, 3К."),
        }

    def __init__(self, member: PanelMember, data: Any) -> None:
        initial = {"access": "existing", "login": member.user.username} if member.user else {"access": "none"}
        super().__init__(data, instance=member, initial=initial)

    def clean(self) -> None:
        access, login = self.cleaned_data.get("access"), self.cleaned_data.get("login")
        if access != "none" and login == "":
            self.add_error("login", _("Type the login."))
        elif access == "none" and login and login != self.initial.get("login"):
            self.add_error("access", _("You typed a login: say whether it is a new one."))


@contest_page("panel/", "contest_panel")
def panel(request: HttpRequest, contest: Contest) -> HttpResponse:
    may_invite = is_chief(request.user, contest)
    members = [
        (member, invitation_link(member) if may_invite else "")
        for member in contest.panel.select_related("user")
    ]
    return render_page(request, contest, "admin/desk/panel.html", _("Panel of judges"), members=members)


@contest_page("panel/add/", "contest_add_member", chief_only=True)
def add_member(request: HttpRequest, contest: Contest) -> HttpResponse:
    return _edit(request, PanelMember(contest=contest), _("Add a judge"))


@contest_page("panel/<int:member_id>/", "contest_member", chief_only=True)
def change_member(request: HttpRequest, contest: Contest, member_id: int) -> HttpResponse:
    member = get_object_or_404(contest.panel, pk=member_id)
    if "remove" not in request.POST:
        return _edit(request, member, member.name)
    try:
        remove_member(member, judge_of(request))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("%(name)s has left the panel.") % {"name": member.name})
    return redirect("admin:contest_panel", contest.pk)


def _edit(request: HttpRequest, member: PanelMember, title: str) -> HttpResponse:
    form = MemberForm(member, request.POST if request.method == "POST" else None)
    if form.is_valid():
        access = form.cleaned_data["access"]
        login = "" if access == "none" else form.cleaned_data["login"]
        try:
            seat_member(form.instance, judge_of(request), login=login, is_new_login=access == "new")
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("admin:contest_panel", member.contest_id)
    return render_page(request, member.contest, "admin/desk/member.html", title, form=form, member=member)
