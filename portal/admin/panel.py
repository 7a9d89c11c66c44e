"""A contest's panel of judges, and their logins."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from portal.admin.access import contest_page, judge_of, render_page
from portal.models import Contest, PanelMember
from portal.queries.access import Right, is_chief
from portal.workflow import NotAllowed
from portal.workflow.panel import invitation_link, remove_member, seat_member

ROLE_HELP = {
    PanelMember.Role.CHIEF: gettext_lazy("does everything, and alone publishes results"),
    PanelMember.Role.SECRETARY: gettext_lazy("judges, and edits the protocol's particulars"),
    PanelMember.Role.DEPUTY: gettext_lazy(
        "has a judge's rights, and stands above the judges in the protocol"
    ),
    PanelMember.Role.JUDGE: gettext_lazy("handles logs and protests, and rules until the results are final"),
    PanelMember.Role.OBSERVER: gettext_lazy("only reads, and is in the protocol only if given a post"),
}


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
        fields = ("name", "post", "category", "region", "role")
        widgets = {"role": forms.RadioSelect}
        help_texts = {
            "post": gettext_lazy(
                "As it should stand in the protocol, such as «Старший судья-контролёр». If blank, the role stands there."
            ),
            "category": gettext_lazy("As it should stand in the protocol: ВК, 1К, 2К, 3К."),
        }

    def __init__(self, member: PanelMember, data: Any, *, is_chief: bool) -> None:
        initial = {"access": "existing", "login": member.user.username} if member.user else {"access": "none"}
        super().__init__(data, instance=member, initial=initial)
        self.fields["role"].widget.choices = [
            (role, f"{role.label}: {ROLE_HELP[role]}") for role in PanelMember.Role
        ]
        # The chief secretary words the panel for the protocol, but gives nobody access.
        for name in ("role", "access", "login"):
            self.fields[name].disabled = not is_chief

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


@contest_page("panel/add/", "contest_add_member", read=Right.PAPERS)
def add_member(request: HttpRequest, contest: Contest) -> HttpResponse:
    return _edit(request, PanelMember(contest=contest), _("Add a judge"))


@contest_page("panel/<int:member_id>/", "contest_member", read=Right.PAPERS)
def change_member(request: HttpRequest, contest: Contest, member_id: int) -> HttpResponse:
    member = get_object_or_404(contest.panel, pk=member_id)
    if "remove" not in request.POST:
        return _edit(request, member, member.name)
    if not is_chief(request.user, contest):
        raise PermissionDenied
    try:
        remove_member(member, judge_of(request))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("%(name)s has left the panel.") % {"name": member.name})
    return redirect("admin:contest_panel", contest.pk)


def _edit(request: HttpRequest, member: PanelMember, title: str) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form = MemberForm(member, posted, is_chief=is_chief(request.user, member.contest))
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
