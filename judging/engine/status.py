"""Whether a log takes part, and as what. Judging and the portal's lists of logs both ask here."""

from collections.abc import Iterable, Sequence

from judging.core.log import Intake
from judging.core.results import Status
from judging.engine.rulings import Kind
from judging.rules import Rules

# Any of these lets in a late log that waits for the judges.
ADMITTING = (Kind.ADMIT, Kind.CHECKLOG, Kind.REINSTATE)


def takes_part(intake: Intake, rulings: Iterable[str]) -> bool:
    """`rulings` are the kinds of the rulings in force on the log, here and below."""
    return intake is not Intake.WAITING or any(kind in ADMITTING for kind in rulings)


def came_as_checklog(intake: Intake, rulings: Sequence[str], rules: Rules) -> bool:
    """Whether the way in which the log came, late or incomplete, keeps it from being scored."""
    if intake is Intake.NEEDS_DETAILS and rules.missing_details == "scored":
        return False
    return intake is not Intake.IN_TIME and Kind.ADMIT not in rulings


def ruled_status(
    by_the_rules: Status, rulings: Sequence[str], *, has_category: bool
) -> tuple[Status, int | None]:
    """The status after the rulings, oldest first, and the index of the ruling that set it, if one did."""
    status, deciding = by_the_rules, None
    for index, kind in enumerate(rulings):
        match kind:
            case Kind.CHECKLOG:
                status, deciding = Status.CHECKLOG, index
            case Kind.DISQUALIFY:
                status, deciding = Status.DISQUALIFIED, index
            case Kind.REINSTATE:
                status, deciding = Status.SCORED if has_category else Status.CHECKLOG, index
            case Kind.ADMIT if status is Status.CHECKLOG:
                status, deciding = by_the_rules, None
    return status, deciding
