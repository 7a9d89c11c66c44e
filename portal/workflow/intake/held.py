"""Settle whose log it is: a second upload for a call, a squatted call, a link gone astray."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.common.language import use_language
from portal.mail.outbox import queue_mail, render_letter
from portal.models import Consent, LogVersion, Ruling, Submission
from portal.models.logs import new_token
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.deadlines import may_confirm, may_withdraw
from portal.workflow.intake.drafts import draft_replacement, make_current, redraft
from portal.workflow.intake.ownership import disclose, must_withhold
from portal.workflow.intake.receipts import send_status
from portal.workflow.intake.versions import current_of, digests_of, locked, locked_unchanged, shown_versions
from portal.workflow.rulings import revoke_ruling

State = LogVersion.State


def confirm_version(held: LogVersion, by: User | None = None, reason: str = "") -> LogVersion:
    """The held files replace the log on their bands, with their own time of receipt. The link stays as it is.

    If the link's holder confirms files that are unlike their log, those are withheld: see `ownership`.
    """
    submission = Submission.objects.get(pk=held.submission_id)
    rules, current = submission.contest.rules, current_of(submission)
    files = held.files(rules)
    # A judge who lets a late file in does not mean to turn a log that was in time into a check log.
    by_judge = held.is_late(rules) and not current.is_late(rules)
    draft = draft_replacement(
        rules, current, files, held.details, received_at=held.received_at, by_judge=by_judge
    )
    version = draft.version
    is_in_force = digests_of(held) <= digests_of(current)
    if by:
        # The judge vouches for the held files, and not for a withheld one that stays beside them.
        version.is_withheld = current.is_withheld and not is_in_force and version.has_band_files
    else:
        version.is_withheld = not is_in_force and must_withhold((file.log for file in files), current, rules)
    version.email, version.language = held.email, held.language

    with transaction.atomic():
        held = _pending(held)
        submission = held.submission = locked_unchanged(submission)
        if not by and not may_confirm(held):
            raise NotAllowed(_("Only the judges can let this file replace the log now."))
        if not version.is_withheld:
            submission.email = submission.email or held.email
            if held.consent and submission.consent != Consent.PARENT:
                submission.take_consent(held)
        make_current(draft, submission)
        if by and is_in_force:
            disclose(current)
        if version.is_withheld and not by:
            _close(held, State.CONTESTED, "log_contested", by, reason)
        else:
            _close(held, State.CONFIRMED, "log_confirmed", by, reason)
        send_status(submission)
    return version


@transaction.atomic
def disown_version(held: LogVersion) -> None:
    """The link's holder says that the file is not theirs. They may be the squatter, so the judges decide."""
    held = _pending(held)
    if held.state == State.HELD:
        _close(held, State.DISOWNED, "log_disowned", None, "")


def reject_version(held: LogVersion, by: User, reason: str) -> None:
    """If the link's holder had confirmed the file, the log goes back to what it was before."""
    submission, draft = Submission.objects.get(pk=held.submission_id), None
    is_in_force = submission.current and submission.current.is_withheld and held.state == State.CONTESTED
    if is_in_force and (earlier := shown_versions(submission).first()):
        draft = redraft(earlier, earlier.details, submission.contest.rules)
    with transaction.atomic():
        held, submission = _pending(held), locked_unchanged(submission)
        if draft:
            make_current(draft, submission)
        _close(held, State.REJECTED, "log_rejected", by, reason)
        _write(held.email, held.language, submission, "rejected", reason)


def hand_over(held: LogVersion, by: User, reason: str, email: str = "") -> Submission:
    """Give the call to the held file's sender. The old link dies, and the new one shows nothing of the old files."""
    draft = redraft(held, held.details, held.submission.contest.rules)
    draft.version.is_withheld = False
    with transaction.atomic():
        held = _pending(held)
        submission = held.submission
        _write(submission.email, submission.language, submission, "handed_over", reason)
        for ruling in rulings_ended_by_handing_over(held):
            revoke_ruling(ruling, by, reason=reason)
        _vacate(submission)
        submission.email, submission.language = email or held.email, held.language
        submission.take_consent(held)
        make_current(draft, submission)
        _close(held, State.CONFIRMED, "call_handed_over", by, reason)
        send_status(submission)
    return submission


def rulings_ended_by_handing_over(held: LogVersion) -> QuerySet[Ruling]:
    """They were made on someone else's log."""
    return held.submission.contest.rulings.filter(
        revoked_at=None, version__submission=held.submission, version__state__in=(State.TAKEN, State.FORMER)
    )


def renew_link(submission: Submission, by: User, reason: str, email: str = "") -> Submission:
    """For a link that leaked, or went to a mistyped address. The log stays as it is."""
    # The letter needs the check, and making one may mean reading the files.
    current_of(submission).checked(submission.contest.rules)
    with transaction.atomic():
        submission, current = locked(submission)
        _revoke_links(submission)
        submission.email = email or submission.email
        submission.save()
        disclose(current)
        record(submission.contest, by, "link_renewed", call=submission.call, reason=reason)
        send_status(submission)
    return submission


@transaction.atomic
def withdraw_log(submission: Submission, by: User | None = None, reason: str = "") -> None:
    """For a log under a mistyped or borrowed call. Its files are kept, and the call is free again."""
    submission, current = locked(submission)
    if not by and (current.is_withheld or not may_withdraw(submission.contest, timezone.now())):
        raise NotAllowed(_("Only the judges can withdraw a log now."))
    _write(submission.email, submission.language, submission, "withdrawn", reason)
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
    submission.take_consent(None)


def _revoke_links(submission: Submission) -> None:
    submission.token = new_token()
    for pk in submission.versions.exclude(secret="").values_list("pk", flat=True):
        LogVersion.objects.filter(pk=pk).update(secret=new_token())


def _write(address: str, language: str, submission: Submission, decision: str, reason: str) -> None:
    context = {"contest": submission.contest, "call": submission.call, "decision": decision, "reason": reason}
    with use_language(language):
        subject, body = render_letter("participants/mail/decision.txt", context)
    queue_mail(address, subject, body, contest=submission.contest)
