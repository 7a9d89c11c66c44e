"""Turn an entry's verdicts into points, multipliers and a status."""

from judging.core.lines import Verdict
from judging.core.log import Intake
from judging.core.numbers import ROUNDINGS, plain
from judging.core.results import Entry, Reason, Status
from judging.engine.entrants import why_no_category
from judging.engine.ruled_log import RuledLog
from judging.engine.rulings import Kind
from judging.engine.status import came_as_checklog, ruled_status
from judging.engine.verdicts import in_time_order
from judging.rules import Rules


def score(entry: Entry, rules: Rules) -> None:
    """(points + bonuses − penalties) × multipliers × factor + late bonuses"""
    scorer, rounded, ok = rules.scorer, ROUNDINGS[rules.regulation.score.rounding], Verdict.OK
    total, lost, credited, entry.multipliers, entry.bonuses = scorer.tally(in_time_order(entry.lines))
    # An X-QSO that a judge has credited is claimed after all.
    others = [line for line in entry.lines if line.verdict is not ok]
    entry.confirmed_qsos = len(entry.lines) - len(others)
    entry.claimed_qsos = len(entry.lines) - sum(line.qso.excluded for line in others)
    entry.counted_qsos = entry.confirmed_qsos + credited

    bonuses = [scorer.bonus_row(gain) for gain in entry.bonuses]
    total += sum(bonus.points for bonus in bonuses if not bonus.after_multiplying)
    entry.points, entry.contact_penalty = plain(total), plain(lost)
    entry.late_bonus = sum(bonus.points for bonus in bonuses if bonus.after_multiplying)
    entry.multiplier = scorer.weight_of(entry.multipliers) or 1
    entry.factor = scorer.factor(entry.entrant)
    full, left = (rounded(each * entry.multiplier * entry.factor) for each in (total, max(0, total - lost)))
    entry.full_score, entry.penalty = full + entry.late_bonus, full - left


def apply_penalties(entry: Entry, ruled_log: RuledLog) -> None:
    """A percentage is of the score before any of the judges' penalties, rounded in the entrant's favour."""
    earned = entry.score
    for ruling in ruled_log.of_kind(Kind.PENALTY):
        amount = int(ruling.value.removesuffix("%"))
        entry.penalty += earned * amount // 100 if ruling.value.endswith("%") else amount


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
