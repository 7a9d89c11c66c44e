"""Why contacts lie outside the contest: local time, a wrong date, or just too early or too late."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from judging.check.grouping import as_one
from judging.core import geo
from judging.core.clock import to_moment
from judging.core.log import Qso
from judging.core.problems import Problem, warning
from judging.rules import Rules

DAY = 24 * 60
OFFSETS = [hours for hours in range(-12, 15) if hours]
MOSCOW = 3
# People do run a few minutes over, and that says nothing about their clocks.
OVERRUN = 10
ENOUGH_EVIDENCE = 3
SHARE_EXPLAINED = 0.9


def period_problems(qsos: Sequence[Qso], locator: str, rules: Rules) -> Iterator[Problem]:
    """Takes the log's readable, claimed lines."""
    outside = [qso for qso in qsos if _minutes_outside(qso.time, rules)]
    period = {"begins": f"{rules.start:%Y-%m-%d %H:%M}", "ends": f"{rules.ends:%Y-%m-%d %H:%M}"}
    if outside and (hours := _offset(qsos, locator, rules)):
        # The lines that the offset explains, and those of them that also kept the date of the day before.
        shifted = [qso for qso in outside if _fits_some_day(qso.time - 60 * hours, rules)]
        undated = [qso for qso in shifted if _minutes_outside(qso.time - 60 * hours, rules)]
        yield as_one([warning("local_time", qso.line, hours=hours) for qso in shifted])
        if undated:
            yield as_one([warning("date_past_midnight", qso.line, **period) for qso in undated])
        outside = [qso for qso in outside if not _fits_some_day(qso.time - 60 * hours, rules)]
    days = range(rules.first_minute // DAY, rules.last_minute // DAY + 1)
    for qso in outside:
        moment = to_moment(qso.time)
        if qso.time // DAY in days or _minutes_outside(qso.time, rules) <= 60:
            yield warning("out_of_period", qso.line, time=f"{moment:%H:%M}", **period)
        else:
            yield warning("wrong_date", qso.line, date=f"{moment:%Y-%m-%d}", **period)


def _minutes_outside(minute: int, rules: Rules) -> int:
    return max(rules.first_minute - minute, minute - rules.last_minute, 0)


def _fits_some_day(minute: int, rules: Rules) -> bool:
    return any(not _minutes_outside(minute + shift, rules) for shift in (0, DAY, -DAY))


def _offset(qsos: Sequence[Qso], locator: str, rules: Rules) -> int:
    """The hours by which the log's clock seems to be ahead of UTC, 0 if no offset explains it."""
    times = Counter(qso.time for qso in qsos)

    def count(fits: Callable[[int], bool], hours: int = 0) -> int:
        return sum(lines for time, lines in times.items() if fits(time - 60 * hours))

    def is_inside(minute: int) -> bool:
        return not _minutes_outside(minute, rules)

    if count(lambda minute: _minutes_outside(minute, rules) > OVERRUN) < min(ENOUGH_EVIDENCE, len(qsos)):
        return 0
    # Where the times of day are wrong too, the date may not have been changed at local midnight.
    fits: Callable[[int], bool] = partial(_fits_some_day, rules=rules)
    if count(fits) >= SHARE_EXPLAINED * len(qsos):
        fits = is_inside
    inside = {hours: count(fits, hours) for hours in (0, *OFFSETS)}
    # A short log fits several offsets. Civil time in Russia runs about an hour ahead of the sun.
    likely = geo.centre(locator)[1] / 15 + 0.8 if locator else MOSCOW
    best = max(OFFSETS, key=lambda hours: (inside[hours], -abs(hours - likely)))
    return best if inside[best] > inside[0] and inside[best] >= SHARE_EXPLAINED * len(qsos) else 0
