"""When and where a regulation allows contacts: tours, segments and deadlines."""

from bisect import bisect_right
from datetime import datetime, timedelta
from typing import NamedTuple

from judging.core.bands import ANY_MODE, MODE_OF, Emission, band_of
from judging.core.clock import to_minute
from judging.rules.model import Regulation
from judging.rules.vocabulary import REGIONS, emissions_of


class Tour(NamedTuple):
    number: int
    # Minutes since 1970, both inclusive.
    first: int
    last: int
    bands: tuple[str, ...]
    emissions: frozenset[Emission]


class Schedule:
    def __init__(self, regulation: Regulation) -> None:
        self.tours: list[Tour] = []
        for period in regulation.periods:
            first, end = to_minute(period.start), to_minute(period.end) + 1
            length = (end - first) // period.tours
            bands, emissions = period.bands or regulation.bands, emissions_of(regulation.modes)
            if period.modes:
                # A line whose mode is not known may be in any tour.
                emissions &= emissions_of(period.modes) | {Emission.UNKNOWN}
            for start in range(first, end, length):
                self.tours.append(Tour(len(self.tours) + 1, start, start + length - 1, bands, emissions))
        self._starts = [tour.first for tour in self.tours]
        self._region = REGIONS[regulation.band_edges]
        self._segments = [
            (each, band_of(float(each.low + each.high) / 2, self._region), emissions_of(each.modes))
            for each in regulation.segments
        ]

    def number_at(self, minute: int) -> int:
        """Of the last tour that has begun; 0 before the first."""
        return bisect_right(self._starts, minute)

    def tour_at(self, minute: int) -> Tour | None:
        """None before the start, in a break and after the end."""
        number = bisect_right(self._starts, minute)
        return self.tours[number - 1] if number and minute <= self.tours[number - 1].last else None

    def allows(self, khz: float, emission: Emission) -> bool:
        """Of an exact frequency. A line in no one mode may use the segments of any."""
        band, is_any_mode = band_of(khz, self._region), MODE_OF[emission] == ANY_MODE
        allowed = []
        for segment, its_band, emissions in self._segments:
            low, high, applies = (
                float(segment.low),
                float(segment.high),
                not emissions or emission in emissions,
            )
            if segment.forbidden and applies and low < khz < high:
                return False
            if not segment.forbidden and its_band == band and (applies or is_any_mode):
                allowed.append(low <= khz <= high)
        return not allowed or any(allowed)


def midnight(moment: datetime) -> datetime:
    return moment.replace(hour=0, minute=0)


def deadline_of(regulation: Regulation) -> datetime:
    logs = regulation.logs
    hours, minutes = map(int, logs.time.split(":"))
    last_day = midnight(regulation.periods[-1].end)
    return logs.deadline or last_day + timedelta(days=logs.days, hours=hours, minutes=minutes)


def closing_of(regulation: Regulation) -> datetime | None:
    """The last minute for late logs."""
    logs = regulation.logs
    return logs.closes or (
        None if logs.late_days is None else deadline_of(regulation) + timedelta(logs.late_days)
    )


def moved(regulation: Regulation, start: datetime) -> Regulation:
    """The same regulation with another start. Exact deadlines move by as many days as the first day does."""
    old, logs = regulation.periods[0].start, regulation.logs
    shift, days = start - old, midnight(start) - midnight(old)
    return regulation._replace(
        periods=tuple(
            each._replace(start=each.start + shift, end=each.end + shift) for each in regulation.periods
        ),
        logs=logs._replace(
            deadline=logs.deadline and logs.deadline + days, closes=logs.closes and logs.closes + days
        ),
    )


def with_deadlines(regulation: Regulation, deadline: datetime, closes: datetime | None) -> Regulation:
    """Stated exactly only where the regulation's days do not give them."""
    if deadline_of(regulation) != deadline:
        regulation = regulation._replace(logs=regulation.logs._replace(deadline=deadline))
    if closing_of(regulation) != closes:
        regulation = regulation._replace(logs=regulation.logs._replace(closes=closes, late_days=None))
    return regulation
