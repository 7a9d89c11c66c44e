"""Name a contest's judges and give them logins.

A chief judge never sees or sets a colleague's password and never changes an existing login, so running one
contest gives no hold on another.
"""

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from portal.models import Contest, PanelMember
from portal.workflow import NotAllowed
from portal.workflow.audit import record


@transaction.atomic
def seat_member(member: PanelMember, by: User, *, login: str = "", is_new_login: bool = False) -> PanelMember:
    """Add or change a member. A new login has no password until its owner follows `invitation_link`."""
    contest = member.contest.lock()
    before = contest.panel.filter(pk=member.pk).first()
    if is_new_login:
        member.user = _new_login(login)
    elif not (member.user and member.user.username == login):
        member.user = _existing_login(login) if login else None
    if member.user and contest.panel.filter(user=member.user).exclude(pk=member.pk).exists():
        raise NotAllowed(
            _("Another member of this panel already has the login %(login)s.") % {"login": login}
        )
    if before and (before.user, before.role) != (member.user, member.role):
        _keep_own_seat(before, by)
    member.save()
    record(
        contest,
        by,
        "panel_changed" if before else "panel_added",
        name=member.name,
        role=member.role,
        post=member.post,
        login=member.user.username if member.user else "",
    )
    return member


@transaction.atomic
def remove_member(member: PanelMember, by: User) -> None:
    contest = member.contest.lock()
    _keep_own_seat(member, by)
    member.delete()
    record(contest, by, "panel_removed", name=member.name, role=member.role)


def invitation_link(member: PanelMember) -> str:
    """Where the owner of a login that is still unused, and made for this contest alone, sets its password."""
    user = member.user
    if user is None or not _is_unused(user) or _has_powers_beyond(user, member.contest):
        return ""
    arguments = {
        "token": default_token_generator.make_token(user),
        "uidb64": urlsafe_base64_encode(force_bytes(user.pk)),
    }
    return settings.SITE_URL + reverse("invitation", kwargs=arguments)


def may_accept_invitation(user: User) -> bool:
    """False once an administrator has given the unused login more than its one seat."""
    seat = PanelMember.objects.filter(user=user).first()
    return seat is not None and invitation_link(seat) != ""


def _new_login(login: str) -> User:
    taken = NotAllowed(_("The login %(login)s is taken. Choose another.") % {"login": login})
    # An invitation that was withdrawn has left an empty login behind. A new blank password voids its link.
    for user in User.objects.select_for_update().filter(username__iexact=login):
        if not _is_unused(user) or _has_powers_beyond(user, None):
            raise taken
        user.username = login
        user.set_unusable_password()
        user.save()
        return user
    try:
        with transaction.atomic():
            return User.objects.create_user(login, is_staff=True)
    except IntegrityError:
        raise taken from None


def _existing_login(login: str) -> User:
    user = User.objects.filter(username=login, is_active=True, is_staff=True).first()
    # Whoever holds the invitation to an unused login would come into this contest with it.
    if user is None or _is_unused(user):
        message = _("Nobody uses the login %(login)s. Check it with your colleague, or create a new one.")
        raise NotAllowed(message % {"login": login})
    return user


def _is_unused(user: User) -> bool:
    return user.is_active and user.is_staff and user.last_login is None and not user.has_usable_password()


def _has_powers_beyond(user: User, contest: Contest | None) -> bool:
    seats = PanelMember.objects.filter(user=user).exclude(contest=contest)
    return user.is_superuser or user.user_permissions.exists() or user.groups.exists() or seats.exists()


def _keep_own_seat(member: PanelMember, by: User) -> None:
    if member.user == by and not by.is_superuser:
        raise NotAllowed(
            _(
                "You cannot give up your own seat as chief judge. Name another chief judge, who can then do it."
            )
        )
