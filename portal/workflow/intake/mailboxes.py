"""Take logs out of the contests' mailboxes."""

import logging
import re
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.problems import Rejected, error
from judging.readers.limits import MEGABYTE
from judging.reference.subjects import is_russian
from portal.jobs.queue import enqueue
from portal.mail.imap import Fetched, Folder, MailboxFault, open_folder
from portal.mail.message import Message, read_message
from portal.mail.outbox import one_line
from portal.models import Contest, IncomingMail, Mailbox, Upload
from portal.models.log_files import digest_of
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.answers import Sender, UploadRefused
from portal.workflow.intake.imports import import_logs
from portal.workflow.intake.limits import Limit, allows
from portal.workflow.intake.receipts import send_answers
from portal.workflow.intake.uploads import Delivery

logger = logging.getLogger(__name__)

Outcome = IncomingMail.Outcome
# Keeps one job short; the next poll goes on from there.
BATCH = 100
MAX_TEXT_CHARS = 10_000
# In so many polls a message is asked for, before it goes to the judges and the next ones are taken.
MAX_FETCHES = 3
# Ends an exchange with a robot that does not say it is one.
REFUSALS_PER_DAY = 10
RUSSIAN = re.compile(r"[а-яё]|\.(?:ru|su|by|kz)$", re.IGNORECASE)


def poll_mailboxes() -> None:
    """A periodic job. Final results end it, so that next year's logs get no refusal from this year's contest."""
    active = Mailbox.objects.filter(is_active=True).exclude(contest__releases__is_final=True)
    for pk in active.values_list("pk", flat=True):
        enqueue(poll_mailbox, pk, queue="mail")


def poll_mailbox(mailbox_id: int) -> None:
    """Safe to run twice, or to be killed at any point: `handle_message` knows what it has handled."""
    mailbox = Mailbox.objects.select_related("contest").filter(pk=mailbox_id).first()
    if mailbox is None or not mailbox.is_active:
        return
    # A judge may point the mailbox elsewhere meanwhile, and this place in the folder would be wrong there.
    same = {name: getattr(mailbox, name) for name in ("pk", "host", "username", "folder", "since")}
    row, trouble = Mailbox.objects.filter(**same), ""
    try:
        with open_folder(mailbox) as folder:
            last, batch = mailbox.last_uid if folder.uid_validity == mailbox.uid_validity else 0, 0
            for uid, is_old in folder.messages_after(last):
                if not is_old:
                    _take(mailbox, folder, uid)
                    row.update(uid_validity=folder.uid_validity, last_uid=uid)
                last, batch = uid, batch + (not is_old)
                if batch == BATCH:
                    break
            # Old messages were passed over without a write for each.
            if last > mailbox.last_uid or folder.uid_validity != mailbox.uid_validity:
                row.update(uid_validity=folder.uid_validity, last_uid=last)
    except MailboxFault as fault:
        logger.warning("The mailbox of %s cannot be read: %s", mailbox.contest.slug, fault)
        trouble = one_line(str(fault), 300) or "?"
    row.update(polled_at=timezone.now(), error=trouble)


def _take(mailbox: Mailbox, folder: Folder, uid: int) -> None:
    """Raises MailboxFault where the next poll is to ask for the message again."""
    contest, place = mailbox.contest, f"{folder.uid_validity}:{uid}"
    unfetched = contest.incoming_mail.filter(digest=place)
    try:
        # Base64 makes an attachment a third larger.
        fetched = folder.fetch(uid, 2 * settings.UPLOAD_MEGABYTES * MEGABYTE)
    except MailboxFault as fault:
        if unfetched.exists():
            return
        failures = mailbox.failures + 1 if mailbox.failed_uid == uid else 1
        Mailbox.objects.filter(pk=mailbox.pk).update(failed_uid=uid, failures=failures)
        if failures < MAX_FETCHES:
            raise
        _pass_to_judges(contest, folder, uid, place, fault)
        return
    if fetched.received_at.date() >= mailbox.since:
        handle_message(contest, fetched)
    unfetched.delete()


def _pass_to_judges(contest: Contest, folder: Folder, uid: int, place: str, fault: MailboxFault) -> None:
    row = IncomingMail(contest=contest, digest=place, received_at=timezone.now(), data=b"", needs_judge=True)
    row.outcome, row.text = Outcome.UNFETCHED, one_line(str(fault), 300)
    # Its headers, if they can be had, tell the judges which message to look for.
    with suppress(MailboxFault):
        headers = folder.fetch(uid, largest=-1)
        message = read_message(headers.data)
        row.received_at, row.sender, row.subject = headers.received_at, message.sender, message.subject
    IncomingMail.objects.bulk_create([row], ignore_conflicts=True)


def handle_message(contest: Contest, fetched: Fetched) -> None:
    """The logs, the reply and the mark that the message is handled are stored together or not at all."""
    digest = digest_of(fetched.data)
    if contest.incoming_mail.filter(digest=digest).exists():
        return
    data = fetched.data if fetched.is_whole else b""
    row = IncomingMail(contest=contest, digest=digest, received_at=fetched.received_at, data=data)
    try:
        _handle(row, fetched)
    except (OperationalError, InterfaceError):
        # The database went away, not the message: the next poll takes it again.
        raise
    except Exception:
        logger.exception("A message to %s could not be handled, and goes to the judges", contest.slug)
        row.pk, row.outcome, row.needs_judge = None, Outcome.FAILED, True
        IncomingMail.objects.bulk_create([row], ignore_conflicts=True)


def _handle(row: IncomingMail, fetched: Fetched) -> None:
    contest, message = row.contest, read_message(fetched.data)
    row.sender, row.subject, row.text = message.sender, message.subject, message.text[:MAX_TEXT_CHARS]
    is_in_russian = RUSSIAN.search(f"{message.subject} {row.text} {message.sender}")
    sender = Sender(
        email=message.sender,
        received_at=fetched.received_at,
        channel=Upload.Channel.MAIL,
        language="ru" if is_in_russian else "en",
        message_id=message.message_id,
        is_robot=message.is_automatic,
    )
    delivery, rejected = None, []
    try:
        delivery = _delivery(contest, message, sender, fetched.is_whole)
    except UploadRefused as refusal:
        rejected = refusal.rejected
    with transaction.atomic():
        if contest.lock().incoming_mail.filter(digest=row.digest).exists():
            return
        row.outcome = Outcome.TAKEN
        if delivery:
            try:
                rejected = delivery.store().rejected
            except UploadRefused as refusal:
                row.outcome, rejected = Outcome.REFUSED, refusal.rejected
        elif message.is_bounce or (message.is_automatic and not message.files and not message.pasted_log):
            row.outcome = Outcome.AUTOMATIC
        else:
            row.outcome = Outcome.REFUSED if rejected[0].problem.code.startswith("closed") else Outcome.NO_LOG
        row.needs_judge = row.outcome in (Outcome.NO_LOG, Outcome.REFUSED)
        row.rejected = [[file, *problem] for file, problem in rejected]
        row.save()
        # Through a list come newsletters too, so only what was taken for a log is answered.
        is_answered = row.outcome == Outcome.REFUSED or not message.is_from_list
        if row.needs_judge and is_answered and not message.is_automatic:
            _refuse(contest, rejected, sender)


def _delivery(contest: Contest, message: Message, sender: Sender, is_whole: bool) -> Delivery:
    if not is_whole or sum(len(file.data) for file in message.files) > settings.UPLOAD_MEGABYTES * MEGABYTE:
        raise UploadRefused.because(error("upload_too_large", limit=settings.UPLOAD_MEGABYTES))
    if message.is_bounce or not (message.files or message.pasted_log):
        raise UploadRefused.because(error("no_attachment"))
    try:
        delivery = Delivery(
            contest, message.files, replace(sender, text=f"{message.subject}\n{message.text}")
        )
    except UploadRefused:
        if not message.pasted_log:
            raise
        delivery = Delivery(contest, [message.pasted_log], sender)
    if any(is_russian(arrival.log.call) for arrival in delivery.arrivals):
        delivery.sender = replace(delivery.sender, language="ru")
    return delivery


def _refuse(contest: Contest, rejected: list[Rejected], sender: Sender) -> None:
    key = f"refusal:{digest_of(sender.email.lower().encode())}"
    if sender.email and allows(Limit(key, REFUSALS_PER_DAY, timedelta(days=1))):
        send_answers(contest, sender.email, [], rejected, sender)


@transaction.atomic
def save_mailbox(mailbox: Mailbox, by: User) -> None:
    """The folder is then read from its start again, which repeats nothing."""
    contest = mailbox.contest.lock()
    mailbox.last_uid, mailbox.failures, mailbox.error = 0, 0, ""
    mailbox.save()
    record(contest, by, "mailbox_changed", host=mailbox.host, folder=mailbox.folder, active=mailbox.is_active)
    enqueue(poll_mailbox, mailbox.pk, queue="mail")


@transaction.atomic
def fetch_again(mail: IncomingMail) -> None:
    """Ask the server again for a message that it would not give. The later ones are not handled twice."""
    validity, uid = map(int, mail.digest.split(":"))
    mailbox = Mailbox.objects.filter(contest=mail.contest.lock(), is_active=True).first()
    if mailbox is None or mailbox.uid_validity != validity:
        raise NotAllowed(_("The mailbox that held this message is switched off or was changed."))
    Mailbox.objects.filter(pk=mailbox.pk, last_uid__gte=uid).update(last_uid=uid - 1)
    enqueue(poll_mailbox, mailbox.pk, queue="mail")


def import_mail(mail: IncomingMail, by: User) -> list[str]:
    """A judge takes the logs of a message that was refused, such as a late one. Returns their calls."""
    message = read_message(bytes(mail.data))
    versions = import_logs(mail.contest, message.files, by).versions
    if not versions and message.pasted_log:
        versions = import_logs(mail.contest, [message.pasted_log], by).versions
    if not versions:
        raise NotAllowed(_("No log was found"))
    settle_mail(mail, by)
    return [version.submission.call for version in versions]


@transaction.atomic
def settle_mail(mail: IncomingMail, by: User) -> None:
    contest = mail.contest.lock()
    if IncomingMail.objects.filter(pk=mail.pk, needs_judge=True).update(needs_judge=False):
        record(contest, by, "mail_settled", mail=mail.pk)
