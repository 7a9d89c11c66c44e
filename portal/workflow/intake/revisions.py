"""Change a log with no new file: put an earlier version back, or take one band's file out."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.models import LogVersion, Submission
from portal.models.log_files import join
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.deadlines import may_replace, may_restore, why_closed
from portal.workflow.intake.drafts import Draft, draft_version, inherited_details, make_current
from portal.workflow.intake.receipts import send_status
from portal.workflow.intake.versions import current_of, locked_unchanged


def restore_version(
    submission: Submission, earlier: LogVersion, by: User | None = None, reason: str = ""
) -> LogVersion:
    """The earlier files become the log again, with their own time of receipt. Raises NotAllowed."""
    rules, current = submission.contest.rules, current_of(submission)
    if (
        earlier.submission_id != submission.pk
        or earlier.state != LogVersion.State.TAKEN
        or earlier == current
    ):
        raise NotAllowed(_("This version cannot be put back."))
    joined = join(earlier.files(rules), rules)
    details = earlier.details
    if earlier.digest != current.digest:
        # What was filled in after the files were replaced need not be given again.
        details = (
            inherited_details(current, join(current.files(rules), rules).log, joined.log, rules) | details
        )
    draft = draft_version(rules, joined, details, received_at=earlier.received_at, by_judge=earlier.by_judge)
    draft.version.is_withheld = earlier.is_withheld
    with transaction.atomic():
        submission = locked_unchanged(submission)
        if not by and (
            earlier.is_withheld or not may_restore(submission.contest, current, earlier, timezone.now())
        ):
            raise NotAllowed(_("The log can no longer be changed here."))
        return _store(draft, submission, "version_restored", by, reason)


def remove_file(submission: Submission, digest: str) -> LogVersion:
    """For a file that was sent with a wrong band, and so was added instead of replaced. Raises NotAllowed."""
    rules, current = submission.contest.rules, current_of(submission)
    files = current.files(rules)
    kept = [file for file in files if file.digest != digest]
    if len(kept) in (0, len(files)):
        raise NotAllowed(_("This file cannot be taken out."))
    draft = draft_version(
        rules, join(kept, rules), current.details, received_at=current.received_at, by_judge=current.by_judge
    )
    with transaction.atomic():
        submission = locked_unchanged(submission)
        contest, now = submission.contest, timezone.now()
        if current.is_withheld or why_closed(contest, now) or not may_replace(contest, current, now):
            raise NotAllowed(_("The log can no longer be changed here."))
        return _store(draft, submission, "file_removed", None, "")


def _store(draft: Draft, submission: Submission, action: str, by: User | None, reason: str) -> LogVersion:
    make_current(draft, submission)
    record(submission.contest, by, action, call=submission.call, version=draft.version.pk, reason=reason)
    if not by:
        send_status(submission)
    return draft.version
