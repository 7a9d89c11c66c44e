"""What a sender may still do, and when."""

from datetime import datetime

from judging.core.log import Intake
from judging.core.problems import Problem, error
from portal.models import Contest, LogVersion


def why_closed(contest: Contest, moment: datetime) -> Problem | None:
    """None while logs are taken at all, which is also how long details may be completed."""
    rules = contest.rules
    releases = list(contest.releases.values_list("is_final", "published_at"))
    if any(is_final for is_final, _ in releases):
        return error("closed_by_final")
    # By the moment, since mail that came before a release may be fetched after it.
    if rules.preliminary_results_end_intake and any(published <= moment for _, published in releases):
        return error("closed_by_preliminary")
    if rules.intake_at(moment) is None:
        last = rules.deadline if rules.late_logs == "refused" else rules.closes or rules.deadline
        return error("closed", time=f"{last:%d.%m.%Y %H:%M}")
    return None


def is_in_time(contest: Contest, moment: datetime) -> bool:
    return contest.rules.intake_at(moment) is Intake.IN_TIME


def may_replace(contest: Contest, current: LogVersion, moment: datetime) -> bool:
    """After the deadline only a late log, and only before the judges or the results have spoken of it."""
    return is_in_time(contest, moment) or (
        current.is_late(contest.rules)
        and not contest.rulings.filter(call=current.submission.call, revoked_at=None).exists()
        and not contest.releases.exists()
    )


def may_confirm(held: LogVersion) -> bool:
    """Whether the first sender may, or only a judge. Nobody picks among their files after seeing results."""
    contest = held.submission.contest
    return (
        held.submission.current_id is not None
        and is_in_time(contest, held.received_at)
        and not contest.releases.exists()
    )


def may_withdraw(contest: Contest, moment: datetime) -> bool:
    return is_in_time(contest, moment) and not contest.releases.exists()
