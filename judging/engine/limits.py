"""Limits on changing bands and on operating time. Each watches all of a log's claimed lines inside the period."""

from collections.abc import Iterator, Sequence

from judging.core.lines import Line, Verdict
from judging.core.results import Gain
from judging.rules import Rules
from judging.rules.model import Limit
from judging.rules.scorer import as_logged

HOUR = 60


def over_limits(lines: Sequence[Line], limits: Sequence[Limit], rules: Rules) -> dict[Line, Verdict]:
    """Of those lines, in time order, the ones that a limit takes."""
    lost: dict[Line, Verdict] = {}
    wants_multipliers = any(limit.multiplier_exception != "none" for limit in limits)
    new_multipliers = set(_bringing_multipliers(lines, rules)) if wants_multipliers else set()
    for limit in limits:
        by_transmitter: dict[str, list[Line]] = {}
        for line in lines:
            by_transmitter.setdefault(line.qso.transmitter if limit.per_transmitter else "", []).append(line)
        for own in by_transmitter.values():
            for verdict, over in (
                (Verdict.BAND_CHANGE_LIMIT, _over_band_changes(own, limit)),
                (Verdict.BAND_TIME_LIMIT, _leaving_early(own, limit, new_multipliers)),
                (Verdict.OPERATING_TIME_LIMIT, _over_operating_time(own, limit)),
            ):
                for line in over:
                    lost.setdefault(line, verdict)
    return lost


def _over_band_changes(lines: Sequence[Line], limit: Limit) -> Iterator[Line]:
    """A change belongs to the hour of the line that makes it."""
    in_all = in_hour = hour = 0
    band = lines[0].qso.band
    for line in lines:
        if line.qso.time // HOUR != hour:
            hour, in_hour = line.qso.time // HOUR, 0
        if line.qso.band != band:
            band, in_all, in_hour = line.qso.band, in_all + 1, in_hour + 1
        if (limit.band_changes is not None and in_all > limit.band_changes) or (
            limit.band_changes_per_hour is not None and in_hour > limit.band_changes_per_hour
        ):
            yield line


def _leaving_early(lines: Sequence[Line], limit: Limit, new_multipliers: set[Line]) -> Iterator[Line]:
    """A line on another band before the stay is over starts no stay."""
    band, since, second_band = lines[0].qso.band, lines[0].qso.time, None
    for line in lines if limit.minutes_on_band else ():
        qso = line.qso
        if qso.band == band:
            continue
        if qso.time - since >= limit.minutes_on_band:
            band, since, second_band = qso.band, qso.time, None
        elif limit.multiplier_exception == "none" or line not in new_multipliers:
            yield line
        elif limit.multiplier_exception == "one_band":
            second_band = second_band or qso.band
            if qso.band != second_band:
                yield line


def _bringing_multipliers(lines: Sequence[Line], rules: Rules) -> Iterator[Line]:
    """As logged, and whatever their verdicts will be."""
    seen: set[Gain] = set()
    for line in lines:
        # Tables are settled after the verdicts, so a multiplier that depends on one goes by the header.
        for station in (line.owner, line.worked):
            station.standing = station.standing or rules.standing(station, ())
        logged = as_logged(line)
        logged.points = 1
        if gains := set(rules.multipliers(logged)) - seen:
            seen |= gains
            yield line


def _over_operating_time(lines: Sequence[Line], limit: Limit) -> Iterator[Line]:
    """The time between two lines is operating time unless it is a break. The first line's minute is the first."""
    used, previous = 0, lines[0].qso.time
    for line in lines if limit.operating_minutes else ():
        gap, previous = line.qso.time - previous, line.qso.time
        used += gap if gap < limit.min_break_minutes else 0
        if used >= limit.operating_minutes:
            yield line
