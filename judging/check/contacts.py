"""What will cost a log's contacts their points, whatever the other logs say."""

from collections.abc import Iterator
from itertools import pairwise

from judging.check.grouping import as_one
from judging.check.period import period_problems
from judging.core.clock import to_moment
from judging.core.lines import Line, Verdict
from judging.core.problems import Problem, warning
from judging.core.results import Entry
from judging.engine.verdicts import in_time_order
from judging.output.report import repeated_lines
from judging.rules import Rules


def contact_problems(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """Takes the claimed entry."""
    lines = [line for line in entry.lines if not line.qso.unreadable and not line.qso.excluded]
    yield from period_problems([line.qso for line in lines], entry.log.header.locator, rules)
    earlier = {}
    if not entry.entrant.is_listener:
        earlier = repeated_lines(entry.lines, rules)
        yield from _call_problems(lines, entry.call)
    told = {problem.line for problem in entry.log.problems if problem.code == "mode_unreadable"}
    for line in lines:
        is_told = line.verdict is Verdict.WRONG_MODE and line.qso.line in told
        if not is_told and (problem := _fault(line, earlier.get(line), rules)):
            yield problem
    yield from _limit_problems(lines, entry, rules)


def _limit_problems(lines: list[Line], entry: Entry, rules: Rules) -> Iterator[Problem]:
    limits = rules.placement.limits(entry.entrant)
    in_all = [row.band_changes for row in limits if row.band_changes is not None]
    hourly = [row.band_changes_per_hour for row in limits if row.band_changes_per_hour is not None]
    # Where both bind, the changes in all are at fault only if the log has more than that.
    changes = sum(one.qso.band != other.qso.band for one, other in pairwise(in_time_order(lines)))
    is_hourly = hourly and not (in_all and changes > min(in_all))
    stays = [row.minutes_on_band for row in limits]
    operating = [row.operating_minutes for row in limits if row.operating_minutes]
    for verdict, code, limit in (
        (
            Verdict.BAND_CHANGE_LIMIT,
            "hourly_band_changes" if is_hourly else "band_change_limit",
            min(hourly if is_hourly else in_all, default=0),
        ),
        (Verdict.BAND_TIME_LIMIT, "band_time_limit", max(stays, default=0)),
        (Verdict.OPERATING_TIME_LIMIT, "operating_time_limit", min(operating, default=0)),
    ):
        if over := [warning(code, line.qso.line, limit=limit) for line in lines if line.verdict is verdict]:
            yield as_one(over)


def _call_problems(lines: list[Line], call: str) -> Iterator[Problem]:
    others: dict[str, list[Problem]] = {}
    for qso in (line.qso for line in lines):
        if qso.own_call != call:
            differs = warning("own_call_differs", qso.line, found=qso.own_call, call=call)
            others.setdefault(qso.own_call, []).append(differs)
        if qso.call == call:
            yield warning("contact_with_self", qso.line)
    yield from map(as_one, others.values())


def _fault(line: Line, earlier: int | None, rules: Rules) -> Problem | None:
    qso = line.qso
    khz = f"{qso.khz or 0:.10g}"
    if line.verdict is Verdict.OK:
        return None
    tour = rules.schedule.tour_at(qso.time)
    match line.verdict:
        case Verdict.OUT_OF_PERIOD if rules.first_minute < qso.time < rules.last_minute:
            return warning("in_break", qso.line, time=f"{to_moment(qso.time):%H:%M}")
        case Verdict.OUT_OF_BAND if tour and qso.band in rules.bands and qso.band not in tour.bands:
            return warning("band_not_in_tour", qso.line, band=qso.band, bands=" ".join(tour.bands))
        case Verdict.OUT_OF_BAND if qso.band in rules.bands and qso.khz and rules.allows(qso.khz):
            return warning("frequency_of_other_mode", qso.line, khz=khz, mode=qso.emission.value or "?")
        case Verdict.WRONG_MODE if tour and qso.emission in rules.emissions:
            modes = ", ".join(
                emission for emission in rules.emissions if emission and emission in tour.emissions
            )
            return warning("mode_not_in_tour", qso.line, mode=qso.emission.value or "?", modes=modes)
        case Verdict.OUTSIDE_CATEGORY if (
            (own := line.owner.category) and own.bands and qso.band not in own.bands
        ):
            return warning("band_outside_category", qso.line, band=qso.band, category=own.code)
        case Verdict.OUTSIDE_CATEGORY if (
            (own := line.owner.category) and tour and tour.number not in (own.tours or [tour.number])
        ):
            return warning("tour_outside_category", qso.line, tour=tour.number, category=own.code)
        case Verdict.DUPE if earlier and line.penalty:
            return warning("dupe_penalised", qso.line, call=qso.call, earlier=earlier)
        case Verdict.OUT_OF_BAND if qso.band in rules.bands:
            return warning("frequency_forbidden", qso.line, khz=khz)
        case Verdict.OUT_OF_BAND if qso.band:
            return warning("band_not_in_contest", qso.line, band=qso.band, bands=" ".join(rules.bands))
        case Verdict.OUT_OF_BAND:
            return warning("frequency_off_band", qso.line, khz=khz, bands=" ".join(rules.bands))
        case Verdict.WRONG_MODE:
            modes = ", ".join(filter(None, rules.emissions))
            return warning("wrong_mode", qso.line, mode=qso.emission.value or "?", modes=modes)
        case Verdict.OUTSIDE_CATEGORY if line.owner.category:
            category = line.owner.category.code
            return warning("outside_category", qso.line, mode=qso.emission.value, category=category)
        case Verdict.DUPE if earlier:
            return warning("dupe", qso.line, call=qso.call, earlier=earlier)
        case Verdict.DUPE:
            return warning("heard_again", qso.line)
        case Verdict.TOO_SOON if earlier:
            minutes = rules.minutes_between_repeats
            code = "too_soon_after_any" if rules.pause_after == "any" else "too_soon"
            return warning(code, qso.line, call=qso.call, earlier=earlier, minutes=minutes)
        case Verdict.SWL_LIMIT:
            return warning("swl_limit", qso.line, limit=rules.idle_hearings_per_tour)
    return None
