"""Walk one log in time order and give each line its final verdict."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter

from judging.core.bands import Emission
from judging.core.declarations import Category
from judging.core.lines import PARTNERS_FAULTS, Line, Verdict
from judging.engine.limits import over_limits
from judging.engine.repeats import Pause, slot_for
from judging.rules import Rules
from judging.rules.scorer import counts

# What the judges ruled, by line number: OK or VOIDED.
Ruled = Mapping[int, Verdict]

MAX_REMEMBERED = 5000
# Limits and pauses do not see these lines.
NOT_CLAIMED_IN_PERIOD = frozenset({Verdict.UNREADABLE, Verdict.EXCLUDED, Verdict.OUT_OF_PERIOD})


def in_time_order(lines: Sequence[Line]) -> list[Line]:
    return sorted(lines, key=attrgetter("qso.time"))


def own_faults(lines: Sequence[Line], category: Category | None, rules: Rules) -> dict[Line, Verdict | None]:
    """Each line, in time order, with the first fault that its own log shows."""
    schedule, fault = rules.schedule, _faults_on_air(category, rules)
    faults: dict[Line, Verdict | None] = {}
    tour = None
    for line in in_time_order(lines):
        qso = line.qso
        if qso.unreadable:
            faults[line] = Verdict.UNREADABLE
        elif qso.excluded:
            faults[line] = Verdict.EXCLUDED
        elif (tour and qso.time <= tour.last) or (tour := schedule.tour_at(qso.time)):
            faults[line] = fault(tour.number, qso.band, qso.khz, qso.emission)
        else:
            faults[line] = Verdict.OUT_OF_PERIOD
    if lines and (limits := rules.placement.limits(lines[0].owner)):
        claimed = [line for line, verdict in faults.items() if verdict not in NOT_CLAIMED_IN_PERIOD]
        for line, verdict in over_limits(claimed, limits, rules).items():
            faults[line] = faults[line] or verdict
    return faults


@lru_cache(maxsize=64)
def _faults_on_air(
    category: Category | None, rules: Rules
) -> Callable[[int, str, float | None, Emission], Verdict | None]:
    """By a line's tour, band, frequency and mode. The logs of a category share the answers."""

    @lru_cache(MAX_REMEMBERED)
    def fault(number: int, band: str, khz: float | None, emission: Emission) -> Verdict | None:
        tour = rules.schedule.tours[number - 1]
        if band not in tour.bands or (khz and not rules.allows_mode(khz, emission)):
            return Verdict.OUT_OF_BAND
        if emission not in tour.emissions:
            return Verdict.WRONG_MODE
        return Verdict.OUTSIDE_CATEGORY if category and not category.takes(band, emission, number) else None

    return fault


def settle(lines: Sequence[Line], category: Category | None, rules: Rules, ruled: Ruled) -> None:
    forgiven = PARTNERS_FAULTS if rules.miscopy == "receiver" else frozenset()
    repeats, ok = rules.regulation.repeats, Verdict.OK
    slot_of = None if repeats.unlimited else slot_for(repeats.per, rules)
    pause = Pause(rules) if repeats.pause_minutes else None
    # A module's own `points` may give nothing for a miscopy, so there only a station without a log uses a slot.
    credited = {Verdict.NO_LOG} if "points" in rules.python_parts else rules.scorer.outcomes.keys()
    again_after = repeats.again_after_minutes
    taken: dict[Hashable, Line] = {}
    for line, fault in own_faults(lines, category, rules).items():
        verdict = fault
        if ruled and line.qso.line in ruled:
            verdict = ruled[line.qso.line]
            if verdict is ok and line.partner and line.check is Verdict.BUSTED_CALL:
                line.worked = line.partner.owner
        slot = slot_of(line) if slot_of else None
        if verdict is None:
            earlier = taken.get(slot) if slot_of else None
            if earlier and not 0 < again_after <= line.qso.time - earlier.qso.time:
                verdict, line.repeats = Verdict.DUPE, earlier
            elif pause and (earlier := pause.broken_by(line)):
                verdict, line.repeats = Verdict.TOO_SOON, earlier
            else:
                verdict = ok if line.check in forgiven else line.check
        line.verdict = verdict
        if slot_of or pause:
            is_counted = verdict is ok or (verdict in credited and counts(rules.scorer.outcome(line)))
            if is_counted:
                taken[slot] = line
            if pause and (is_counted or fault not in NOT_CLAIMED_IN_PERIOD):
                pause.note(line, is_counted)
