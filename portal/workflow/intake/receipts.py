"""The letters that answer an upload, and the private link sent again."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from hashlib import sha256

from django.db import transaction

from judging.core.problems import Rejected
from portal.common.language import use_language
from portal.mail.outbox import notify, queue_mail, render_letter
from portal.models import Contest, LogVersion, Submission, Upload
from portal.workflow.intake.answer_text import AnswerText, refusals
from portal.workflow.intake.answers import Answer, Outcome, Receipt, Sender
from portal.workflow.intake.deadlines import may_confirm
from portal.workflow.intake.limits import Limit, allows
from portal.workflow.intake.versions import ruling_kinds

# Anyone can cause these letters, so they must not flood an entrant's mailbox.
LETTERS_PER_HOUR = 5
HOUR = timedelta(hours=1)
# Any address can be put in From or in a log. Receipts beyond these wait for a judge.
RECEIPTS_PER_ADDRESS_AND_DAY = 20
REPLIES_PER_CONTEST_AND_HOUR = 300


def current_answer(submission: Submission) -> Answer:
    """What the holder of the private link is told now."""
    contest, version = submission.contest, submission.current
    assert version
    version.submission = submission
    status = version.status(contest.rules, ruling_kinds(contest, submission.call)[submission.call])
    return Answer(version, version.checked(contest.rules), status, Outcome.REPEATED, submission.token)


def send_receipts(contest: Contest, receipt: Receipt, sender: Sender) -> None:
    """One letter for each address, however many logs a club has sent."""
    if sender.is_robot:
        return
    by_address: defaultdict[str, list[Answer]] = defaultdict(list)
    for answer in receipt.answers:
        version, first_sender = answer.version, answer.version.submission.email
        if answer.outcome is Outcome.HELD:
            _ask_to_confirm(version)
        if sender.channel == Upload.Channel.MAIL:
            by_address[sender.email or version.email or _own_address(answer)].append(answer)
        elif answer.outcome is Outcome.HELD and version.email.lower() != first_sender.lower():
            by_address[version.email].append(answer)
        elif answer.outcome in (Outcome.FIRST, Outcome.REPLACED, Outcome.ADDED):
            by_address[first_sender].append(answer)
    for address, answers in by_address.items():
        if address:
            send_answers(
                contest, address, answers, receipt.rejected if address == sender.email else [], sender
            )


def send_answers(
    contest: Contest, address: str, answers: Sequence[Answer], rejected: Sequence[Rejected], sender: Sender
) -> None:
    with use_language(sender.language):
        context = {
            "contest": contest,
            "logs": [AnswerText(contest, answer) for answer in answers],
            "rejected": refusals(rejected),
        }
        subject, body = render_letter("participants/mail/answer.txt", context)
    is_flood = not _allows_receipt(contest, address, sender)
    queue_mail(address, subject, body, contest=contest, in_reply_to=sender.message_id, hold=is_flood)


def _allows_receipt(contest: Contest, address: str, sender: Sender) -> bool:
    # name+anything@ reaches the same mailbox as name@.
    mailbox = sha256(re.sub(r"\+[^@]*", "", address.lower()).encode()).hexdigest()
    return allows(Limit(f"receipt:{mailbox}", RECEIPTS_PER_ADDRESS_AND_DAY, timedelta(days=1))) and (
        sender.channel != Upload.Channel.MAIL
        or allows(Limit(f"replies:{contest.pk}", REPLIES_PER_CONTEST_AND_HOUR, HOUR))
    )


def send_status(submission: Submission) -> None:
    """The receipt for the log as it now stands, with the private link."""
    if submission.email:
        sender = Sender(language=submission.language)
        send_answers(submission.contest, submission.email, [current_answer(submission)], [], sender)


@transaction.atomic
def mail_link_again(contest: Contest, call: str) -> None:
    """To the address that came with the log. The caller learns nothing, not even whether there is one."""
    submission = contest.submissions.exclude(current=None).filter(call=call).first()
    if submission and allows(Limit(f"link:{submission.pk}", LETTERS_PER_HOUR, HOUR)):
        notify(submission, "participants/mail/link.txt")


def _own_address(answer: Answer) -> str:
    return answer.version.submission.email if answer.token else ""


def _ask_to_confirm(held: LogVersion) -> None:
    submission = held.submission
    if may_confirm(held) and allows(Limit(f"confirm:{submission.pk}", LETTERS_PER_HOUR, HOUR)):
        notify(submission, "participants/mail/confirm.txt", {"held": held, "link": held.confirm_url})
