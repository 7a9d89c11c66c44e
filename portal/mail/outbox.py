"""The outbox: a letter is stored with the action that it tells of, and a worker sends it."""

import logging
import re
import smtplib
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from email.utils import make_msgid, parseaddr

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.core.validators import validate_email
from django.db.models import F
from django.template import Context, Engine
from django.utils import timezone

from portal.common.language import use_language
from portal.jobs.queue import enqueue
from portal.models import Contest, Letter, Submission

logger = logging.getLogger(__name__)

# A letter that a worker took and did not report on within this time is sent again.
LEASE = timedelta(minutes=5)
# The pauses between them double from a minute, so the last comes after about three days.
MAX_ATTEMPTS = 13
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
    to: str, subject: str, body: str, *, contest: Contest | None = None, in_reply_to: str = ""
) -> Letter | None:
    """Store a letter, which goes out once the transaction commits. None for an address that is not one."""
    if not (to := valid_address(to)):
        return None
    letter = Letter.objects.create(
        contest=contest,
        to=to,
        subject=one_line(subject),
        body=body.replace("\0", ""),
        in_reply_to=in_reply_to if re.fullmatch(r"<[!-;=?-~]{1,250}>", in_reply_to) else "",
    )
    enqueue(send_letters, queue="mail")
    return letter


def render_letter(template_name: str, context: Mapping[str, object]) -> tuple[str, str]:
    """A plain-text template's first line as the subject, and the rest as the body. Nothing is escaped."""
    template = Engine.get_default().get_template(template_name)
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
    server = get_connection()
    try:
        server.open()
    except OSError as fault:
        logger.warning("The mail server cannot be used, so letters wait in the database: %s", fault)
        Letter.objects.filter(pk__in=[letter.pk for letter in due]).update(error=one_line(str(fault), 300))
        return
    try:
        all_well = all(_send(letter, server) for letter in due)
    finally:
        with suppress(OSError):
            server.close()
    if all_well and len(due) == BATCH:
        enqueue(send_letters, queue="mail")


def _send(letter: Letter, server: BaseEmailBackend) -> bool:
    """Whether the connection can go on."""
    row, now = Letter.objects.filter(pk=letter.pk), timezone.now()
    if not row.filter(due_at__lte=now).update(due_at=now + LEASE, attempts=F("attempts") + 1):
        return True
    try:
        server.send_messages([_message(letter)])
    except (OSError, ValueError) as fault:
        is_hopeless = letter.attempts + 1 >= MAX_ATTEMPTS or _is_permanent(fault)
        again = None if is_hopeless else now + timedelta(minutes=2**letter.attempts)
        row.update(due_at=again, error=one_line(str(fault), 300))
        return isinstance(fault, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError | ValueError)
    row.update(due_at=None, sent_at=timezone.now(), error="")
    return True


def _is_permanent(fault: Exception) -> bool:
    if isinstance(fault, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in fault.recipients.values())
    return isinstance(fault, ValueError)


def _message(letter: Letter) -> EmailMessage:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    # RFC 3834, and Exchange's own header: no robot is to answer a robot.
    headers = {
        "Auto-Submitted": "auto-replied" if letter.in_reply_to else "auto-generated",
        "X-Auto-Response-Suppress": "All",
        "Message-ID": make_msgid(domain=domain.encode("idna").decode()),
    }
    if letter.in_reply_to:
        headers |= {"In-Reply-To": letter.in_reply_to, "References": letter.in_reply_to}
    return EmailMessage(letter.subject, letter.body, to=[letter.to], headers=headers)
