"""Turn an entry's verdicts into points, multipliers and a status."""

from judging.core.lines import Verdict
from judging.core.log import Intake
from judging.core.results import Entry, Reason, Status
from judging.engine.entrants import why_no_category
from judging.engine.ruled_log import RuledLog
from judging.engine.rulings import Kind
from judging.engine.status import came_as_checklog, ruled_status
from judging.engine.verdicts import in_time_order
from judging.rules import Rules


def score(entry: Entry, rules: Rules) -> None:
    scoring, ok = rules.scoring_verdicts, Verdict.OK
    total = claimed = confirmed = 0
    for line in in_time_order(entry.lines):
        if line.verdict is ok:
            confirmed += 1
        # An X-QSO that a judge has credited is claimed after all.
        if line.verdict is ok or not line.qso.excluded:
            claimed += 1
        if line.verdict in scoring:
            line.points = rules.points(line)
            if line.points:
                total += line.points
                for gain in rules.multipliers(line):
                    entry.multipliers.setdefault(gain, line)
                if rules.bonus_points:
                    for gain in rules.bonuses(line):
                        entry.bonuses.setdefault(gain, line)
    entry.claimed_qsos, entry.confirmed_qsos = claimed, confirmed
    entry.points = total + rules.bonus_points * len(entry.bonuses)


def apply_penalties(entry: Entry, ruled_log: RuledLog) -> None:
    """A percentage is of the score before any penalty, rounded in the entrant's favour."""
    for ruling in ruled_log.of_kind(Kind.PENALTY):
        amount = int(ruling.value.removesuffix("%"))
        is_share = ruling.value.endswith("%")
        entry.penalty += entry.points * entry.multiplier * amount // 100 if is_share else amount


def decide_status(entry: Entry, ruled_log: RuledLog, rules: Rules) -> None:
    station = entry.entrant.station
    assert station
    unfit = [] if entry.entrant.category else [why_no_category(station, rules)]
    reasons = [Reason("declared_checklog")] if station.declared.checklog else list(unfit)
    kinds = ruled_log.kinds
    if came_as_checklog(entry.log.intake, kinds, rules):
        reasons.append(Reason("needs_details" if entry.log.intake is Intake.NEEDS_DETAILS else "late"))
    if reasons:
        entry.status, entry.reasons = Status.CHECKLOG, reasons
    elif reasons := list(rules.disqualify(entry)):
        entry.status, entry.reasons = Status.DISQUALIFIED, reasons

    entry.status, deciding = ruled_status(entry.status, kinds, has_category=not unfit)
    if deciding is not None:
        ruling = ruled_log.rulings[deciding]
        entry.reasons = unfit if ruling.kind is Kind.REINSTATE else [Reason("ruling", {"ruling": ruling.id})]
    if unfit:
        ruled_log.idle |= {each.id: Reason("needs_category") for each in ruled_log.of_kind(Kind.REINSTATE)}
