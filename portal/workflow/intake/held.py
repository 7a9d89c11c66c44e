"""Settle whose log it is: a second upload for a call, a squatted call, a link gone astray."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.common.language import use_language
from portal.mail.outbox import queue_mail, render_letter
from portal.models import LogVersion, Submission
from portal.models.logs import new_token
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.deadlines import may_confirm, may_withdraw
from portal.workflow.intake.ownership import disclose, dispute, must_withhold
from portal.workflow.intake.receipts import send_status
from portal.workflow.intake.versions import inherited_details, locked, make_current, redraft
from portal.workflow.rulings import revoke_ruling

State = LogVersion.State


@transaction.atomic
def confirm_version(held: LogVersion, by: User | None = None, reason: str = "") -> LogVersion:
    """The held file becomes the log, with its own time of receipt. The link stays with the first sender."""
    held = _pending(held)
    submission, current = locked(held.submission)
    held.submission, rules = submission, submission.contest.rules
    if not by and not may_confirm(held):
        raise NotAllowed(_("Only the judges can let this file replace the log now."))
    log = held.read_file(rules)
    details = inherited_details(current, log, rules) | held.details
    is_withheld = not by and must_withhold(log, current, rules)
    if not is_withheld:
        submission.email = submission.email or held.email
    # A judge who lets a late file in does not mean to turn a log that was in time into a check log.
    by_judge = held.is_late(rules) and not current.is_late(rules)
    version = redraft(held, details, has_email=bool(submission.email), by_judge=by_judge).version
    version.is_withheld, version.email, version.language = is_withheld, held.email, held.language
    make_current(submission, version)
    _close(held, State.CONFIRMED, "log_confirmed", by, reason)
    send_status(submission)
    return version


@transaction.atomic
def disown_version(held: LogVersion) -> None:
    """The first sender's "not mine" leaves the file to the judges, since the first sender may be the impostor."""
    _close(_pending(held), State.DISOWNED, "log_disowned", None, "")


@transaction.atomic
def reject_version(held: LogVersion, by: User, reason: str) -> None:
    held = _pending(held)
    _close(held, State.REJECTED, "log_rejected", by, reason)
    _write(held.email, held.language, held.submission, "rejected", reason)


@transaction.atomic
def hand_over(held: LogVersion, by: User, reason: str, email: str = "") -> Submission:
    """Give the call to the held file's sender. The old link dies, and the new one shows nothing of the old files."""
    held = _pending(held)
    submission = held.submission
    _write(submission.email, submission.language, submission, "handed_over", reason)
    _vacate(submission)
    # They were about someone else's log.
    former = {"version__submission": submission, "version__state": State.FORMER}
    for ruling in submission.contest.rulings.filter(revoked_at=None, **former):
        revoke_ruling(ruling, by, reason=reason)
    submission.email, submission.language, held.is_withheld = email or held.email, held.language, False
    make_current(submission, redraft(held, held.details, has_email=bool(submission.email)).version)
    _close(held, State.CONFIRMED, "call_handed_over", by, reason)
    send_status(submission)
    return submission


@transaction.atomic
def renew_link(submission: Submission, by: User, reason: str, email: str = "") -> Submission:
    """For a link that leaked, or went to a mistyped address. The log stays as it is."""
    submission, current = locked(submission)
    _revoke_links(submission)
    submission.email = email or submission.email
    submission.save()
    disclose(current)
    version = redraft(current, current.details, has_email=bool(submission.email)).version
    if version.needs_details != current.needs_details:
        make_current(submission, version)
    record(submission.contest, by, "link_renewed", call=submission.call, reason=reason)
    send_status(submission)
    return submission


@transaction.atomic
def withdraw_log(submission: Submission, by: User | None = None, reason: str = "") -> None:
    """For a log under a mistyped or borrowed call. Its files are kept, and the call is free again."""
    submission, current = locked(submission)
    if not by and not may_withdraw(submission.contest, timezone.now()):
        raise NotAllowed(_("Only the judges can withdraw a log now."))
    _write(submission.email, submission.language, submission, "withdrawn", reason)
    if current.is_withheld and not by:
        dispute(current)
    _vacate(submission)
    submission.save()
    record(submission.contest, by, "log_withdrawn", call=submission.call, version=current.pk, reason=reason)


def _pending(held: LogVersion) -> LogVersion:
    """The version as it is now, with its contest locked."""
    contest = held.submission.contest.lock()
    fresh = LogVersion.objects.select_related("submission").get(pk=held.pk)
    if fresh.state not in LogVersion.PENDING:
        raise NotAllowed(_("This file has already been decided on."))
    fresh.submission.contest = contest
    return fresh


def _close(held: LogVersion, state: str, action: str, by: User | None, reason: str) -> None:
    LogVersion.objects.filter(pk=held.pk).update(state=state)
    record(held.submission.contest, by, action, call=held.submission.call, version=held.pk, reason=reason)


def _vacate(submission: Submission) -> None:
    _revoke_links(submission)
    submission.versions.filter(state=State.TAKEN).update(state=State.FORMER)
    submission.current, submission.email = None, ""


def _revoke_links(submission: Submission) -> None:
    submission.token = new_token()
    for pk in submission.versions.exclude(secret="").values_list("pk", flat=True):
        LogVersion.objects.filter(pk=pk).update(secret=new_token())


def _write(address: str, language: str, submission: Submission, decision: str, reason: str) -> None:
    context = {"contest": submission.contest, "call": submission.call, "decision": decision, "reason": reason}
    with use_language(language):
        subject, body = render_letter("participants/mail/decision.txt", context)
    queue_mail(address, subject, body, contest=submission.contest)
