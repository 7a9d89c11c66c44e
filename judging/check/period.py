"""Why contacts lie outside the contest: local time, a wrong date, or just too early or too late."""

from collections.abc import Iterator, Sequence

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
        shifted = [qso for qso in outside if not _minutes_outside(qso.time - 60 * hours, rules)]
        yield as_one([warning("local_time", qso.line, hours=hours) for qso in shifted])
        outside = [qso for qso in outside if _minutes_outside(qso.time - 60 * hours, rules)]
    days = range(rules.first_minute // DAY, rules.last_minute // DAY + 1)
    for qso in outside:
        moment = to_moment(qso.time)
        if qso.time // DAY in days or _minutes_outside(qso.time, rules) <= 60:
            yield warning("out_of_period", qso.line, time=f"{moment:%H:%M}", **period)
        else:
            yield warning("wrong_date", qso.line, date=f"{moment:%Y-%m-%d}", **period)


def _minutes_outside(minute: int, rules: Rules) -> int:
    return max(rules.first_minute - minute, minute - rules.last_minute, 0)


def _offset(qsos: Sequence[Qso], locator: str, rules: Rules) -> int:
    """The hours by which the log's clock seems to be ahead of UTC, 0 if no offset explains it."""
    far_outside = sum(_minutes_outside(qso.time, rules) > OVERRUN for qso in qsos)
    if far_outside < min(ENOUGH_EVIDENCE, len(qsos)):
        return 0
    inside = {
        hours: sum(not _minutes_outside(qso.time - 60 * hours, rules) for qso in qsos)
        for hours in (0, *OFFSETS)
    }
    # A short log fits several offsets. Civil time in Russia runs about an hour ahead of the sun.
    likely = geo.centre(locator)[1] / 15 + 0.8 if locator else MOSCOW
    best = max(OFFSETS, key=lambda hours: (inside[hours], -abs(hours - likely)))
    return best if inside[best] > inside[0] and inside[best] >= SHARE_EXPLAINED * len(qsos) else 0
