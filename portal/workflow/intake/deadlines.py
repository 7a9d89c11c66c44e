"""What a sender may still do, and when."""

from datetime import datetime

from judging.core.log import Intake
from judging.core.problems import Problem, error
from portal.models import Contest, LogVersion
from portal.words.dates import time_text


def why_closed(contest: Contest, moment: datetime) -> Problem | None:
    """Why no log is taken at this moment, or None if logs are. Details can be added for just as long."""
    rules = contest.rules
    releases = list(contest.releases.values_list("is_final", "published_at"))
    if any(is_final for is_final, _ in releases):
        return error("closed_by_final")
    # By the moment, since mail that came before a release may be fetched after it.
    if rules.preliminary_results_end_intake and any(published <= moment for _, published in releases):
        return error("closed_by_preliminary")
    if rules.intake_at(moment) is None:
        last = rules.deadline if rules.late_logs == "refused" else rules.closes or rules.deadline
        return error("closed", time=time_text(last))
    return None


def is_in_time(contest: Contest, moment: datetime) -> bool:
    return contest.rules.intake_at(moment) is Intake.IN_TIME


def may_replace(contest: Contest, current: LogVersion, moment: datetime) -> bool:
    """Until the deadline, any log. After it only a late log, and only while it has no ruling and no result."""
    return is_in_time(contest, moment) or (
        current.is_late(contest.rules)
        and not contest.rulings.filter(call=current.submission.call, revoked_at=None).exists()
        and not contest.releases.exists()
    )


def may_confirm(held: LogVersion) -> bool:
    """Whether the link's holder may let a held file replace the log. Otherwise only a judge may.

    Not once results are published: the entrant could then choose whichever file scores better.
    """
    contest = held.submission.contest
    current = held.submission.current
    return (
        current is not None
        and not current.is_withheld
        and is_in_time(contest, held.received_at)
        and not contest.releases.exists()
    )


def may_restore(contest: Contest, current: LogVersion, earlier: LogVersion, moment: datetime) -> bool:
    """Whether the sender may put an earlier version back.

    A loss that is noticed only after the deadline can still be undone, until results are published.
    """
    if current.is_withheld or earlier.pk == current.pk or why_closed(contest, moment):
        return False
    return may_replace(contest, current, moment) or (
        earlier.pk == current.lost_from_id and not contest.releases.exists()
    )


def may_withdraw(contest: Contest, moment: datetime) -> bool:
    return is_in_time(contest, moment) and not contest.releases.exists()
