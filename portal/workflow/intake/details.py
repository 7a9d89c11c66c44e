"""Complete or correct what a log says of its station, with no new file."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.check import Checked, check_log
from judging.core.declarations import Demand
from judging.engine.details import Details, details_of, only_adds, with_details
from portal.models import LogVersion, Submission
from portal.words.intake import explain_intake
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.deadlines import is_in_time, why_closed
from portal.workflow.intake.receipts import send_status
from portal.workflow.intake.versions import locked, make_current, redraft

OF_OPERATORS = (Demand.NAMES, Demand.BIRTH_DATES, Demand.RANKS)


def lacking_details(checked: Checked) -> set[str]:
    """The keys of Details that may still be given after the deadline: those that the sender was asked for.

    Filling in any other blank, such as a location, could move the entry to another table.
    """
    asked = [*checked.missing, *checked.wanted]
    return {"coaches", *("operators" if key in OF_OPERATORS else key for key in asked)}


@transaction.atomic
def complete_details(
    submission: Submission, answers: Details, *, email: str = "", by: User | None = None
) -> LogVersion:
    """After the deadline a sender may only add what is lacking; a judge may always. Raises NotAllowed."""
    now = timezone.now()
    submission, current = locked(submission)
    contest, rules = submission.contest, submission.contest.rules
    if not by and (closed := why_closed(contest, now)):
        raise NotAllowed(explain_intake(closed))
    log = current.read_file(rules)
    before = details_of(with_details(log, current.details, rules).header, rules)
    changed = {key: value for key, value in answers.items() if value != before[key]}
    if changed and not by and not is_in_time(contest, now):
        lacking = lacking_details(check_log(current.read(rules), rules))
        if not (changed.keys() <= lacking and only_adds(before, before | changed)):
            raise NotAllowed(
                _("After the deadline you can add what is missing, but not change what was given.")
            )
    has_new_address = bool(email) and email != submission.email
    if not changed and not has_new_address:
        return current

    submission.email = email or submission.email
    version = redraft(current, current.details | changed, has_email=bool(submission.email)).version
    if changed or version.needs_details != current.needs_details:
        make_current(submission, version)
    else:
        submission.save()
        version = current
    fields = sorted([*changed, *["email"] * has_new_address])
    record(contest, by, "details_completed", call=submission.call, version=version.pk, fields=fields)
    if has_new_address or version.needs_details != current.needs_details:
        send_status(submission)
    return version
