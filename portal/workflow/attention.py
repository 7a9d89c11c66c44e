"""What of a contest's intake waits for a judge."""

from typing import NamedTuple

from portal.models import Contest, LogStatus, LogVersion, Mailbox
from portal.workflow.versions import received_logs


class IntakeAttention(NamedTuple):
    # Second uploads for a call.
    held: int
    # Late logs that take no part until a ruling.
    waiting: int
    incomplete: int
    # Messages that gave no log.
    mail: int
    # Letters that no mail server has taken yet, though one was tried.
    stuck_letters: int
    mailbox_error: str


def intake_attention(contest: Contest) -> IntakeAttention:
    logs = received_logs(contest)
    mailbox = Mailbox.objects.filter(contest=contest, is_active=True).first()
    return IntakeAttention(
        held=LogVersion.objects.filter(submission__contest=contest, state__in=LogVersion.PENDING).count(),
        waiting=sum(log.status is LogStatus.HELD for log in logs),
        incomplete=sum(log.status is LogStatus.NEEDS_DETAILS for log in logs),
        mail=contest.incoming_mail.filter(needs_judge=True).count(),
        stuck_letters=contest.letters.exclude(due_at=None).exclude(error="").count(),
        mailbox_error=mailbox.error if mailbox else "",
    )
