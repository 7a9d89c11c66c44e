"""Walk one log in time order and give each line its final verdict."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from operator import attrgetter

from judging.core.bands import ANY_MODE
from judging.core.declarations import Category
from judging.core.lines import PARTNERS_FAULTS, Line, Verdict
from judging.rules import Rules

# What the judges ruled, by line number: OK or VOIDED.
Ruled = Mapping[int, Verdict]


def in_time_order(lines: Sequence[Line]) -> list[Line]:
    return sorted(lines, key=attrgetter("qso.time"))


def own_faults(
    lines: Sequence[Line], category: Category | None, rules: Rules
) -> Iterator[tuple[Line, Verdict | None]]:
    """Each line, in time order, with the first fault that its own log shows."""
    first, last, bands, emissions = rules.first_minute, rules.last_minute, rules.bands, rules.emissions
    allows = cache(rules.allows)
    only_mode = category.declared.mode if category and category.declared.mode != "MIXED" else ""
    limit = category.band_changes if category else None
    changes, band = -1, None
    for line in in_time_order(lines):
        qso = line.qso
        if qso.unreadable:
            yield line, Verdict.UNREADABLE
        elif qso.excluded:
            yield line, Verdict.EXCLUDED
        elif not first <= qso.time <= last:
            yield line, Verdict.OUT_OF_PERIOD
        else:
            if qso.band != band:
                changes, band = changes + 1, qso.band
            if band not in bands or (qso.khz and not allows(qso.khz)):
                yield line, Verdict.OUT_OF_BAND
            elif qso.emission not in emissions:
                yield line, Verdict.WRONG_MODE
            elif only_mode and qso.mode not in (only_mode, ANY_MODE):
                yield line, Verdict.OUTSIDE_CATEGORY
            elif limit is not None and changes > limit:
                yield line, Verdict.BAND_CHANGE_LIMIT
            else:
                yield line, None


def is_claimed_in_period(line: Line, rules: Rules) -> bool:
    qso = line.qso
    return not qso.unreadable and not qso.excluded and rules.first_minute <= qso.time <= rules.last_minute


def repeat_slot(line: Line, rules: Rules) -> tuple[str, int, str, str]:
    parts, qso = rules.repeat_slot or (), line.qso
    return (
        line.worked.call,
        rules.tour_of(qso.time) if "tour" in parts else 0,
        qso.band if "band" in parts else "",
        qso.mode if "mode" in parts else "",
    )


def settle(lines: Sequence[Line], category: Category | None, rules: Rules, ruled: Ruled) -> None:
    forgiven = PARTNERS_FAULTS if rules.miscopy == "receiver" else frozenset()
    checks_repeats, pause, ok = rules.repeat_slot is not None, rules.minutes_between_repeats, Verdict.OK
    after_any_line = pause and rules.pause_after == "any"
    taken = set()
    last_worked: dict[tuple[str, str], int] = {}
    for line, verdict in own_faults(lines, category, rules):
        qso = line.qso
        if qso.line in ruled:
            verdict = ruled[qso.line]
            if verdict is ok and line.partner and line.check is Verdict.BUSTED_CALL:
                line.worked = line.partner.owner
        if verdict is None:
            if checks_repeats and repeat_slot(line, rules) in taken:
                verdict = Verdict.DUPE
            elif pause and qso.time - last_worked.get((qso.call, qso.band), -pause) < pause:
                verdict = Verdict.TOO_SOON
            else:
                verdict = ok if line.check in forgiven else line.check
        line.verdict = verdict
        if verdict is ok:
            if checks_repeats:
                taken.add(repeat_slot(line, rules))
            if pause:
                last_worked[line.worked.call, qso.band] = qso.time
        if after_any_line and is_claimed_in_period(line, rules):
            last_worked[qso.call, qso.band] = qso.time
