"""What judges can do about letters that have not gone out."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.jobs.queue import enqueue
from portal.mail.outbox import one_line, send_letters
from portal.mail.smtp import FAULTS, fault_text, hand_over, mail_server
from portal.models import Contest, Letter
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.limits import Limit, allows

TEST_LETTERS_PER_HOUR = 10


def stuck_letters(contest: Contest) -> QuerySet[Letter]:
    return contest.letters.filter(sent_at=None).exclude(error="", trouble="")


@transaction.atomic
def send_again(contest: Contest, by: User, letter_id: int | None = None) -> int:
    """One stuck letter, or all but those that were held back as a flood. Returns how many."""
    stuck = stuck_letters(contest.lock())
    chosen = stuck.filter(pk=letter_id) if letter_id else stuck.exclude(trouble=Letter.Trouble.FLOOD)
    count = chosen.update(due_at=timezone.now(), attempts=0, error="", trouble="")
    if count:
        record(contest, by, "letters_sent_again", count=count)
        enqueue(send_letters, queue="mail")
    return count


@transaction.atomic
def dismiss_letters(contest: Contest, by: User) -> None:
    """Take the letters that are no longer tried off the list."""
    if count := stuck_letters(contest.lock()).filter(due_at=None).update(error="", trouble=""):
        record(contest, by, "letters_dismissed", count=count)


def send_test_letter(contest: Contest, by: User, address: str) -> None:
    """At once and past the queue, so that the judge reads the server's answer. Raises NotAllowed with it."""
    if not allows(Limit(f"test-letter:{by.pk}", TEST_LETTERS_PER_HOUR, timedelta(hours=1))):
        raise NotAllowed(_("That is too many test letters. Try again in an hour."))
    letter = Letter(
        to=address,
        subject=_("A test letter"),
        body=_("A judge of “%(contest)s” has checked that the portal can send mail. It can.")
        % {"contest": contest},
    )
    try:
        with mail_server() as server:
            hand_over(letter, server)
    except FAULTS as fault:
        cause = one_line(fault_text(fault), 300)
        raise NotAllowed(_("The test letter did not go out: %(cause)s") % {"cause": cause}) from fault
