"""Let one contest, the guest, take its logs from another, the host. The host's chief judge must consent."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from portal.jobs.queue import enqueue
from portal.models import Contest, Entry, Mailbox, MissingTable, Run
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.contests import has_logs
from portal.workflow.erasure.tables import unfrozen
from portal.workflow.intake.guest_claims import refresh_guest_claims


@transaction.atomic
def ask_for_logs(guest: Contest, host: Contest, by: User | None = None) -> Contest:
    """Granted at once to whoever leads the host too, and on the command line. Raises NotAllowed."""
    guest, host = _lock_both(guest, host)
    _require_chief(guest, by)
    if obstacle := obstacle_to_link(guest, host):
        raise NotAllowed(obstacle)
    guest.logs_asked_from = host
    guest.save()
    _record(guest, host, by, "logs_asked")
    return answer_request(guest, host, by, consent=True) if by is None or host.is_led_by(by) else guest


@transaction.atomic
def answer_request(guest: Contest, host: Contest, by: User | None, *, consent: bool) -> Contest:
    """Raises NotAllowed."""
    guest, host = _lock_both(guest, host)
    _require_chief(host, by)
    if guest.logs_asked_from_id != host.pk:
        raise NotAllowed(_("This request has been withdrawn or answered already."))
    if consent and (obstacle := obstacle_to_link(guest, host)):
        raise NotAllowed(obstacle)
    guest.logs_asked_from, guest.logs_from = None, host if consent else None
    guest.save()
    _record(guest, host, by, "logs_shared" if consent else "logs_refused")
    enqueue(refresh_guest_claims)
    return guest


@transaction.atomic
def end_link(guest: Contest, host: Contest, by: User) -> None:
    """Also takes back a request. Either chief judge may. Raises NotAllowed."""
    guest, host = _lock_both(guest, host)
    if not host.is_led_by(by):
        _require_chief(guest, by)
    if host.pk not in (guest.logs_from_id, guest.logs_asked_from_id):
        raise NotAllowed(_("This request has been withdrawn or answered already."))
    if guest.releases.exists():
        raise NotAllowed(_("Results that rest on these logs have been published, so the link stays."))
    if guest.logs_from_id:
        _drop_shared_data(guest)
    guest.logs_from = guest.logs_asked_from = None
    guest.save()
    _record(guest, host, by, "logs_unshared")


def _drop_shared_data(guest: Contest) -> None:
    """Its runs would go on showing the host's files to its panel, and no erasure at the host would reach its letters."""
    unfrozen(Entry, run__contest=guest).delete()
    unfrozen(Run, contest=guest).delete()
    MissingTable.objects.filter(contest=guest).delete()
    for rows in (guest.guest_claims, guest.previews, guest.letters):
        rows.all().delete()


def obstacle_to_link(guest: Contest, host: Contest) -> str:
    if host.pk == guest.pk:
        return _("A contest cannot take logs from itself.")
    if host.logs_from:
        message = _("%(contest)s itself takes its logs from %(host)s. Choose that one.")
        return message % {"contest": host, "host": host.logs_from}
    return obstacle_to_asking(guest)


def obstacle_to_asking(guest: Contest) -> str:
    if guest.logs_from:
        return own_logs_refusal(guest)
    if guest.guests.exists():
        return _("Other contests take their logs from this one, so it cannot take them from a third.")
    if has_logs(guest) or Mailbox.objects.filter(contest=guest, is_active=True).exists():
        return _("A contest with logs or a mailbox of its own cannot take the logs of another.")
    return ""


def own_logs_refusal(guest: Contest) -> str:
    message = _("%(contest)s takes its logs from %(host)s. They are sent and changed only there.")
    return message % {"contest": guest, "host": guest.logs_from}


def link_warnings(guest: Contest) -> list[str]:
    """Where the two regulations disagree in a way that costs entrants their contacts or their place."""
    host = guest.logs_from or guest.logs_asked_from
    if host is None:
        return []
    ours, theirs, found = guest.rules, host.rules, []
    if ours.ends < theirs.start or theirs.ends < ours.start:
        found.append(_("The two contests are not held at the same time, so no contact would count in both."))
    if ours.deadline < theirs.deadline:
        message = _(
            "%(contest)s has the earlier deadline, so a log may be in time for one and late for the other."
        )
        found.append(message % {"contest": guest})
    return found


def _lock_both(guest: Contest, host: Contest) -> tuple[Contest, Contest]:
    """In one order, so that two contests that ask each other cannot wait for each other."""
    locked = {each.pk: each.lock() for each in sorted((guest, host), key=lambda each: each.pk)}
    return locked[guest.pk], locked[host.pk]


def _require_chief(contest: Contest, by: User | None) -> None:
    if by and not contest.is_led_by(by):
        raise NotAllowed(_("Only the chief judge can do this."))


def _record(guest: Contest, host: Contest, by: User | None, action: str) -> None:
    for contest in (guest, host):
        record(contest, by, action, guest=guest.slug, host=host.slug)
