"""Complete or correct what a log says of its station, with no new file."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.declarations import Demand
from judging.engine.choices import ASKED
from judging.engine.details import Details, details_of, only_adds
from portal.models import LogVersion, Submission
from portal.models.log_files import LogCheck
from portal.words.intake import explain_intake
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.deadlines import is_in_time, why_closed
from portal.workflow.intake.drafts import make_current, redraft
from portal.workflow.intake.receipts import send_status
from portal.workflow.intake.versions import current_of, locked_unchanged

OF_OPERATORS = (Demand.NAMES, Demand.BIRTH_DATES, Demand.RANKS)


def lacking_details(checked: LogCheck) -> set[str]:
    """The keys of Details that may still be given after the deadline: those that the sender was asked for.

    Filling in any other blank, such as a location, could move the entry to another table.
    """
    asked = [*checked.missing, *checked.wanted]
    asked += ASKED if "category" in asked else ()
    return {"coaches", *("operators" if key in OF_OPERATORS else key for key in asked)}


def complete_details(
    submission: Submission, answers: Details, *, email: str = "", by: User | None = None
) -> LogVersion:
    """After the deadline a sender may only add what is lacking; a judge may always. Raises NotAllowed."""
    now, contest, current = timezone.now(), submission.contest, current_of(submission)
    checked = current.checked(contest.rules)
    before = details_of(checked.header, contest.rules)
    changed = {key: value for key, value in answers.items() if value != before[key]}
    only_completes = changed.keys() <= lacking_details(checked) and only_adds(before, before | changed)
    if not by and not only_completes and not is_in_time(contest, now):
        raise NotAllowed(_("After the deadline you can add what is missing, but not change what was given."))
    draft = redraft(current, current.details | changed, contest.rules) if changed else None

    with transaction.atomic():
        submission = locked_unchanged(submission)
        if not by and (closed := why_closed(submission.contest, now)):
            raise NotAllowed(explain_intake(closed))
        if draft is None:
            change_address(submission, email, by)
            return current
        has_new_address = email not in ("", submission.email)
        submission.email = email or submission.email
        make_current(draft, submission)
        _record(submission, by, [*changed, *["email"] * has_new_address])
        if has_new_address or draft.version.needs_details != current.needs_details:
            send_status(submission)
    return draft.version


def change_address(submission: Submission, email: str, by: User | None = None) -> None:
    """A new address gets the receipt and the private link. The contest must be locked."""
    if email not in ("", submission.email):
        submission.email = email
        submission.save()
        _record(submission, by, ["email"])
        send_status(submission)


def _record(submission: Submission, by: User | None, fields: list[str]) -> None:
    facts = {"call": submission.call, "version": submission.current_id, "fields": sorted(fields)}
    record(submission.contest, by, "details_completed", **facts)
