"""The outbox: a letter is stored with the action that it tells of, and a worker sends it."""

import logging
import re
from collections.abc import Mapping
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail.backends.base import BaseEmailBackend
from django.core.validators import validate_email
from django.db.models import F
from django.template import Context, Engine
from django.utils import timezone

from portal.common.document_word import use_document
from portal.common.language import use_language
from portal.jobs.queue import enqueue
from portal.mail.smtp import FAULTS, fault_text, hand_over, keeps_connection, mail_server, trouble_of
from portal.models import Contest, Letter, Submission

logger = logging.getLogger(__name__)

# A letter that a worker took and did not report on within this time is sent again.
LEASE = timedelta(minutes=5)
# The pauses double from a minute to an hour. The attempts are made for about three days while a recipient's
# mailbox is busy, and for a month while the fault is the portal's.
MAX_PAUSE_MINUTES = 60
MAX_ATTEMPTS = {Letter.Trouble.ADDRESS: 1, Letter.Trouble.BUSY: 3 * 24, Letter.Trouble.PORTAL: 30 * 24}
# Keeps one job short, so that the mailboxes are polled in between.
BATCH = 100
MAX_ADDRESS_CHARS = 254


def valid_address(text: str) -> str:
    """The address, or "" where mail cannot be sent to it."""
    text = text.strip()
    try:
        validate_email(text)
    except ValidationError:
        return ""
    return text if len(text) <= MAX_ADDRESS_CHARS and text.isprintable() and '"' not in text else ""


def one_line(text: str, length: int = 255) -> str:
    """Fit for a mail header or a text column, whatever the text held."""
    return " ".join("".join(char if char.isprintable() else " " for char in text[: 4 * length]).split())[
        :length
    ]


def queue_mail(
    to: str,
    subject: str,
    body: str,
    *,
    contest: Contest | None = None,
    in_reply_to: str = "",
    hold: bool = False,
) -> Letter | None:
    """Store a letter, which goes out once the transaction commits. None for an address that is not one.

    With `hold` it waits until a judge sends it.
    """
    if not (to := valid_address(to)):
        return None
    letter = Letter.objects.create(
        contest=contest,
        to=to,
        subject=one_line(subject),
        body=body.replace("\0", ""),
        in_reply_to=in_reply_to if re.fullmatch(r"<[!-;=?-~]{1,250}>", in_reply_to) else "",
        due_at=None if hold else timezone.now(),
        trouble=Letter.Trouble.FLOOD if hold else "",
    )
    enqueue(send_letters, queue="mail")
    return letter


def render_letter(template_name: str, context: Mapping[str, object]) -> tuple[str, str]:
    """A plain-text template's first line as the subject, and the rest as the body. Nothing is escaped."""
    template = Engine.get_default().get_template(template_name)
    contest = context.get("contest")
    with use_document(lambda: contest.rules.regulation.document if isinstance(contest, Contest) else ""):
        text = template.render(Context({"site_url": settings.SITE_URL, **context}, autoescape=False))
    subject, _, body = text.strip().partition("\n")
    return subject, re.sub(r"\n{3,}", "\n\n", body.strip()) + "\n"


def notify(
    submission: Submission, template_name: str, context: Mapping[str, object] | None = None
) -> Letter | None:
    """Write to an entrant in their language; None if they have no address.

    The template also gets `submission`, `contest`, `private_url` and `site_url`. A value that must be
    translated is passed as a function without arguments, which the template calls.
    """
    if not submission.email:
        return None
    common = {"submission": submission, "contest": submission.contest, "private_url": submission.private_url}
    with use_language(submission.language):
        subject, body = render_letter(template_name, {**common, **(context or {})})
    return queue_mail(submission.email, subject, body, contest=submission.contest)


def send_letters() -> None:
    """The job, also run periodically. While the mail server is away the letters simply stay due."""
    due = list(Letter.objects.filter(due_at__lte=timezone.now()).order_by("pk")[:BATCH])
    if not due:
        return
    try:
        with mail_server() as server:
            all_well = all(_send(letter, server) for letter in due)
    except FAULTS as fault:
        logger.warning("The mail server cannot be used, so letters wait in the database: %s", fault)
        waiting = Letter.objects.filter(pk__in=[letter.pk for letter in due], sent_at=None)
        waiting.update(error=one_line(fault_text(fault), 300), trouble=Letter.Trouble.PORTAL)
        return
    if all_well and len(due) == BATCH:
        enqueue(send_letters, queue="mail")


def _send(letter: Letter, server: BaseEmailBackend) -> bool:
    """Whether the connection can go on."""
    row, now = Letter.objects.filter(pk=letter.pk), timezone.now()
    if not row.filter(due_at__lte=now).update(due_at=now + LEASE, attempts=F("attempts") + 1):
        return True
    try:
        hand_over(letter, server)
    except FAULTS as fault:
        trouble, error = trouble_of(fault, letter), one_line(fault_text(fault), 300)
        if trouble is Letter.Trouble.PORTAL:
            logger.warning("The mail server refuses the portal's letters: %s", error.replace(letter.to, "…"))
        pause = timedelta(minutes=min(2**letter.attempts, MAX_PAUSE_MINUTES))
        again = now + pause if letter.attempts + 1 < MAX_ATTEMPTS[trouble] else None
        row.update(due_at=again, error=error, trouble=trouble)
        return keeps_connection(fault)
    row.update(due_at=None, sent_at=timezone.now(), error="", trouble="")
    return True
