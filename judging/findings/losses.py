"""Losses that no repeated fault explains: a part of a log that is missing, and a log that loses far too much."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import sqrt
from operator import attrgetter

from judging.core.clock import to_moment
from judging.core.exchange import FieldKind, name_of_kind
from judging.core.lines import CROSS_CHECK_FAILURES, Line, Verdict
from judging.core.log import Qso
from judging.core.problems import Params
from judging.core.results import Entry
from judging.findings.finding import Evidence, Finding
from judging.findings.systematic import MIN_CONTACTS
from judging.rules import Rules

# A log stands out when its share of losses is this many standard deviations above the field's,
MIN_DEVIATIONS = 3.5
# and above it by this much, and at least twice as high.
MIN_EXCESS = 0.25
# A small or very clean field says little about what is usual.
MIN_USUAL_SHARE = 0.07
# A repeat, a broken limit or a contact outside the category explains itself; these may hide a fault of the log.
LOSSES = CROSS_CHECK_FAILURES | {
    Verdict.UNREADABLE,
    Verdict.OUT_OF_PERIOD,
    Verdict.OUT_OF_BAND,
    Verdict.WRONG_MODE,
    Verdict.NO_LOG,
}

# By entry, its lines that are not plainly confirmed.
Troubled = Mapping[Entry, Sequence[Line]]


def missing_parts(troubled: Troubled, explained: set[Line], rules: Rules) -> Iterator[Finding]:
    """Partners logged the station where its log has nothing. Adds their lines to `explained`."""
    unanswered: defaultdict[str, list[Line]] = defaultdict(list)
    for lines in troubled.values():
        for line in lines:
            if line.verdict is Verdict.NOT_IN_LOG and line not in explained and line.worked is not line.owner:
                unanswered[line.worked.call].append(line)
    for entry in troubled:
        # Where each log has a contact that the other lacks, it is one contact that was spoiled twice.
        spoiled = {line.qso.call for line in troubled[entry] if line.check is Verdict.NOT_IN_LOG}
        absent = [line for line in unanswered[entry.call] if line.owner.call not in spoiled]
        for code, params, lines in _parts(entry, absent, rules):
            explained.update(lines)
            yield Finding(
                key=f"{code}:{entry.entrant.filed_as}:{':'.join(map(str, params.values()))}",
                code=code,
                call=entry.call,
                params={**params, "count": len(lines), "partners": len({line.owner for line in lines})},
                cost=len(lines),
                evidence=tuple(Evidence(line.owner.call, line.qso.line) for line in lines),
            )


def _parts(entry: Entry, unanswered: list[Line], rules: Rules) -> Iterator[tuple[str, Params, list[Line]]]:
    is_unfinished = any(problem.code == "end_missing" for problem in entry.log.problems)
    if len(unanswered) < (1 if is_unfinished else 2):
        return
    qsos = sorted((qso for qso in entry.log.qsos if not qso.unreadable), key=attrgetter("time"))
    times, bands, tolerance = [qso.time for qso in qsos], {qso.band for qso in qsos}, rules.tolerance
    by_gap: defaultdict[int, list[Line]] = defaultdict(list)
    for line in unanswered:
        gap = bisect_left(times, line.qso.time)
        if 0 < gap < len(times) or all(
            abs(line.qso.time - time) > tolerance for time in times[:1] + times[-1:]
        ):
            by_gap[gap].append(line)
    taken = set()
    for gap, lines in sorted(by_gap.items()):
        partners = len({line.owner for line in lines})
        if not times and partners >= 2:
            yield "log_empty", {}, lines
        elif times and gap == len(times) and partners >= (1 if is_unfinished else 2):
            yield "log_cut_short", {"time": _clock(times[-1])}, lines
        elif times and gap == 0 and partners >= 2:
            yield "log_start_missing", {"time": _clock(times[0])}, lines
        elif partners >= MIN_CONTACTS or (partners == 2 and _skips_serials(qsos[gap - 1], qsos[gap], rules)):
            yield "log_has_gap", {"time": _clock(times[gap - 1]), "until": _clock(times[gap])}, lines
        else:
            continue
        taken.update(lines)
    for band in sorted({line.qso.band for line in unanswered} - bands):
        lines = [line for line in unanswered if line.qso.band == band and line not in taken]
        if len({line.owner for line in lines}) >= 2:
            yield "band_missing", {"band": band}, lines


def _skips_serials(before: Qso, after: Qso, rules: Rules) -> bool:
    one, other = (qso.sent.get(name_of_kind(rules.exchange, FieldKind.SERIAL)) for qso in (before, after))
    return isinstance(one, int) and isinstance(other, int) and other - one > 2


def _clock(minute: int) -> str:
    return f"{to_moment(minute):%H:%M}"


def heavy_losses(troubled: Troubled, explained: set[Line]) -> Iterator[Finding]:
    """The net under every other finding. Contacts with stations that sent no log are weighed apart."""
    lost = {entry: [line for line in lines if _is_lost(line)] for entry, lines in troubled.items()}
    no_log = Verdict.NO_LOG
    failed = {entry: [line for line in lines if line.verdict is not no_log] for entry, lines in lost.items()}
    checkable = {entry: len(entry.lines) - len(lost[entry]) + len(failed[entry]) for entry in lost}
    unchecked = {entry: [line for line in lines if line.verdict is no_log] for entry, lines in lost.items()}
    found = dict(_standing_out(unchecked, {entry: len(entry.lines) for entry in lost}, explained, shared=1))
    # A failed contact is as a rule lost in two logs.
    found |= _standing_out(failed, checkable, explained, shared=2)
    for entry, (lines, share, usual) in found.items():
        [(verdict, _)] = Counter(line.verdict for line in lines).most_common(1)
        params = {"count": len(lines), "share": round(100 * share), "usual": round(100 * usual)}
        yield Finding(
            key=f"heavy_losses:{entry.entrant.filed_as}",
            code="heavy_losses",
            call=entry.call,
            params={**params, "verdict": verdict.value},
            cost=len(lines),
            evidence=tuple(Evidence(entry.call, line.qso.line) for line in lines),
        )


def _is_lost(line: Line) -> bool:
    if line.verdict in (Verdict.WRONG_MODE, Verdict.OUT_OF_BAND) and line.check in (
        Verdict.OK,
        Verdict.NO_LOG,
    ):
        # A true contact that belongs to another contest, held at the same time.
        return line.qso.band == ""
    return line.verdict in LOSSES and not (line.verdict is Verdict.NO_LOG and line.points)


def _standing_out(
    lost: Troubled, totals: Mapping[Entry, int], explained: set[Line], shared: int
) -> Iterator[tuple[Entry, tuple[list[Line], float, float]]]:
    """The worst log first, so that what its partners lose with it is not held against them."""
    lost = {entry: [line for line in lines if line not in explained] for entry, lines in lost.items()}
    all_lost, all_lines = sum(map(len, lost.values())), sum(totals.values())
    blamed: set[str] = set()
    for entry in sorted(lost, key=lambda entry: len(lost[entry]) / (totals[entry] or 1), reverse=True):
        lines = [
            line
            for line in lost[entry]
            if (line.partner.owner if line.partner else line.worked).call not in blamed
        ]
        if len(lines) < MIN_CONTACTS:
            continue
        total, partners = totals[entry], len({line.qso.call for line in lines})
        others = all_lines - total
        usual = max(0, all_lost - shared * len(lost[entry])) / others if others else 1
        share, expected = len(lines) / total, max(usual, MIN_USUAL_SHARE)
        if (
            partners >= (2 if share > 0.75 else MIN_CONTACTS)
            and share >= max(min(2 * usual, 0.9), usual + MIN_EXCESS)
            and share - expected >= MIN_DEVIATIONS * sqrt(expected * (1 - expected) / total)
        ):
            blamed.add(entry.call)
            yield entry, (lines, share, usual)
