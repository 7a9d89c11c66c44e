"""Erasure in the messages that came and the letters that went out."""

import re
from contextlib import suppress
from email.message import EmailMessage
from hashlib import sha256

from django.conf import settings

from judging.erasure.files import Sorter, members_of
from judging.readers import File
from judging.readers.formats import holds_log
from judging.readers.letters import read_letter
from portal.mail.outbox import one_line
from portal.models import IncomingMail, Letter, LogVersion, Submission
from portal.workflow.erasure.plan import Plan

# The digest stays, so that a message still in the mailbox is not taken again.
BLANK = {"sender": "", "subject": "", "text": "", "rejected": [], "data": b""}


def learn_senders(plan: Plan, sorter: Sorter) -> None:
    """A log may have come from an address, and with a phone number, that stand nowhere else."""
    for mail in plan.source.incoming_mail.iterator(chunk_size=5):
        headers = [header for file in members_of(_files_of(mail)) for header in plan.headers.of(file)]
        if not headers:
            is_theirs = sorter.names_call(f"{mail.subject}\n{mail.text}")
        else:
            is_theirs = all(plan.has_call(header.call) for header in headers)
        if headers and not is_theirs:
            plan.others_emails.add(mail.sender.lower())
        elif is_theirs and mail.sender.lower() not in plan.others_emails:
            plan.mentions.add_contacts(f"{mail.sender} {mail.text}")
    plan.mentions.emails -= plan.others_emails


def erase_messages(plan: Plan, sorter: Sorter | None) -> None:
    for mail in IncomingMail.objects.filter(contest__in=plan.contests).iterator(chunk_size=5):
        if sorter is None:
            plan.change(mail, **BLANK, needs_judge=False)
            continue
        kept, has_other_logs, is_changed = sorter.sort(_files_of(mail))
        sender, words = mail.sender.lower(), f"{mail.subject}\n{mail.text}"
        is_anothers = has_other_logs or (sender in plan.others_emails and not is_changed)
        if not is_anothers and (is_changed or sender in plan.mentions.emails or sorter.names_call(words)):
            plan.change(mail, **BLANK, needs_judge=False)
        elif is_changed or plan.mentions.found_in(words):
            # The text that came with their log may hold anything of theirs, or the log itself.
            subject, text = (
                "" if is_changed else plan.mentions.removed_from(each) for each in (mail.subject, mail.text)
            )
            data = _message(mail.sender, subject, text, kept) if mail.data else b""
            plan.change(mail, subject=one_line(subject), text=text, rejected=[], data=data)


def _files_of(mail: IncomingMail) -> list[File]:
    try:
        letter = read_letter(bytes(mail.data))
    # What could not be read on arrival cannot be now.
    except Exception:
        return []
    pasted = [File("", letter.text.encode())] if holds_log(letter.text) else []
    return [*(File(*file) for file in letter.files), *pasted]


def _message(sender: str, subject: str, text: str, files: list[File]) -> bytes:
    message = EmailMessage()
    message["From"], message["Subject"] = sender, one_line(subject)
    message.set_content(text)
    for file in files:
        name = one_line(file.name.rpartition("/")[2]) or "log.txt"
        message.add_attachment(file.data, "application", "octet-stream", filename=name)
    return message.as_bytes()


def erase_letters(plan: Plan) -> None:
    """Within the transaction, since letters are written all the time."""
    letters = Letter.objects.filter(contest__in=plan.contests)
    if plan.forgotten is None:
        letters.delete()
        return
    mentions = plan.mentions
    for letter in letters.only("to", "subject", "body", "sent_at").iterator():
        text, row = f"{letter.subject}\n{letter.body}", letters.filter(pk=letter.pk)
        links = re.findall(r"/my/(\w+)", letter.body)
        is_about_them = any(link in plan.secrets for link in links) or any(
            plan.has_call(word) for word in re.findall(r"[A-Z0-9/-]+", letter.subject)
        )
        # A club's one receipt holds the others' private links too, so it must still go out.
        is_awaited = letter.sent_at is None and _any_works(set(links) - plan.secrets)
        if not is_awaited and (letter.to.lower() in mentions.emails or is_about_them):
            row.delete()
        elif mentions.found_in(text):
            row.update(
                subject=one_line(mentions.removed_from(letter.subject)),
                body=mentions.removed_from(letter.body),
            )


def _any_works(secrets: set[str]) -> bool:
    """A link that has been replaced since is nobody's."""
    return (
        Submission.objects.filter(token__in=secrets).exists()
        or LogVersion.objects.filter(secret__in=secrets).exists()
    )


def delete_saved_letters() -> None:
    """Without a mail server letters are saved as files. Delete those that the database no longer holds as they are.

    It is also a job, since under Compose the files lie with the worker for mail.
    """
    paths = list(settings.EMAIL_FILE_PATH.glob("*.eml"))
    stored = (
        {_digest(body) for body in Letter.objects.values_list("body", flat=True).iterator()}
        if paths
        else set()
    )
    for path in paths:
        # A file that is being written is empty, and its letter is not erased.
        with suppress(FileNotFoundError):
            if (data := path.read_bytes()) and _digest(read_letter(data).text) not in stored:
                path.unlink()


def _digest(text: str) -> bytes:
    return sha256("".join(text.split()).encode()).digest()
