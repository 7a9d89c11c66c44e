"""Write one letter to all entrants, or to a group of them."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.common.language import use_language
from portal.jobs.queue import enqueue
from portal.mail.backend import sends_mail
from portal.mail.outbox import one_line, render_letter, send_letters, valid_address
from portal.models import Contest, ContestInfo, Letter, LogStatus, Submission
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.versions import addressees, received_logs

# The same letter to the same people within this time is taken for a second click.
MIN_PAUSE = timedelta(hours=1)


class Group(StrEnum):
    ALL = "all"
    INCOMPLETE = "incomplete"
    CHECKLOGS = "checklogs"
    PRIZE_WINNERS = "prize_winners"


def groups_of(contest: Contest) -> dict[str, list[str]]:
    """The calls of each Group, and of each category under "category:CODE"."""
    groups: dict[str, list[str]] = {group: [] for group in Group}
    groups |= {f"category:{category.code}": [] for category in contest.rules.categories}
    release = contest.current_release()
    # Of what is published: a letter must not give away results that are not.
    winners = {
        entry["filed_as"]
        for entry in (release.run.summary["entries"] if release else ())
        if any(award["place"] for award in entry["awards"])
    }
    reachable = set(addressees(contest).values_list("call", flat=True))
    for log in (log for log in received_logs(contest) if log.call in reachable):
        belongs = {
            Group.ALL: True,
            Group.INCOMPLETE: log.version.needs_details,
            Group.CHECKLOGS: log.status is LogStatus.CHECKLOG,
            Group.PRIZE_WINNERS: log.call in winners,
            f"category:{log.version.category}": True,
        }
        for group, is_in in belongs.items():
            if is_in and group in groups:
                groups[group].append(log.call)
    return groups


@dataclass
class Circular:
    contest: Contest
    subject: str
    text: str
    recipients: list[Submission]
    # Calls in the group that have no address.
    unreachable: list[str]
    contact: str

    @classmethod
    def to(cls, contest: Contest, calls: Collection[str], subject: str, text: str) -> "Circular":
        wanted = set(calls)
        chosen = [
            each for each in addressees(contest).exclude(current=None).order_by("call") if each.call in wanted
        ]
        contact = ContestInfo.objects.filter(contest=contest).values_list("contact", flat=True).first()
        return cls(
            contest,
            one_line(subject),
            text.replace("\r\n", "\n"),
            [each for each in chosen if valid_address(each.email)],
            [each.call for each in chosen if not valid_address(each.email)],
            contact or "",
        )

    @property
    def digest(self) -> str:
        facts = [self.subject, self.text, [each.call for each in self.recipients]]
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()

    def letter(self, recipient: Submission, private_url: str) -> Letter:
        """Unsaved. The words around the judge's text are in the recipient's language."""
        context = {"circular": self, "call": recipient.call, "private_url": private_url}
        with use_language(recipient.language):
            subject, body = render_letter("admin/desk/circular.txt", context)
        return Letter(contest=self.contest, to=recipient.email, subject=one_line(subject), body=body)


def send_circular(circular: Circular, by: User) -> None:
    """Each entrant gets a letter of their own, so nobody sees another's address. Raises NotAllowed."""
    if not sends_mail():
        raise NotAllowed(_("This portal has no mail server, so it cannot send letters."))
    letters = [circular.letter(each, each.private_url) for each in circular.recipients]
    with transaction.atomic():
        contest = circular.contest.lock()
        recent = contest.audit.filter(action="circular_sent", at__gt=timezone.now() - MIN_PAUSE)
        if recent.filter(details__digest=circular.digest).exists():
            raise NotAllowed(_("This letter has just been sent to these entrants, and is not sent again."))
        Letter.objects.bulk_create(letters, batch_size=500)
        record(
            contest, by, "circular_sent", subject=circular.subject, count=len(letters), digest=circular.digest
        )
        enqueue(send_letters, queue="mail")
