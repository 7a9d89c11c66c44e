"""One log that was sent twice, under two calls. The copy would swell the field on which medals depend."""

from collections import Counter
from collections.abc import Hashable, Iterator

from judging.core.lines import Line, Verdict
from judging.core.results import Entry, Judgement, Status
from judging.engine.rulings import Kind
from judging.findings.finding import Evidence, Finding, lost, propose
from judging.findings.systematic import MIN_CONTACTS


def copied_logs(judgement: Judgement) -> Iterator[Finding]:
    """A partner's line confirms only one of the two, so the copy has at most half of its contacts confirmed."""
    stations = [entry for entry in judgement.entries if not entry.entrant.is_listener]
    suspects = [e for e in stations if e.status is Status.SCORED and 2 * e.confirmed_qsos <= e.claimed_qsos]
    # A copy's contacts are not in the partners' logs; one that was merely unlucky has other losses.
    unanswered = (Verdict.NOT_IN_LOG, Verdict.NO_LOG, Verdict.PARTNER_BUSTED_CALL)
    suspects = [e for e in suspects if 2 * sum(line.check in unanswered for line in e.lines) >= len(e.lines)]
    wanted = {_what(line) for entry in suspects for line in entry.lines if not line.qso.unreadable}
    calls = {line.qso.call for entry in suspects for line in entry.lines}
    # Of each such contact, the best confirmed log that has it.
    best: dict[Hashable, tuple[Entry, Line]] = {}
    for entry in sorted(stations, key=lambda entry: entry.confirmed_qsos) if wanted else ():
        best |= {
            key: (entry, line)
            for line in entry.lines
            if line.qso.call in calls and (key := _what(line)) in wanted
        }
    for entry in suspects:
        twins = [(line, *best[_what(line)]) for line in entry.lines if not line.qso.unreadable]
        for original, count in Counter(other for _, other, _ in twins if other is not entry).most_common(1):
            if count >= MIN_CONTACTS and 2 * count > len(entry.lines):
                yield Finding(
                    key=f"copied_log:{entry.entrant.filed_as}",
                    code="copied_log",
                    call=entry.call,
                    params={"original": original.call, "count": count},
                    cost=lost(entry.lines),
                    evidence=tuple(
                        Evidence(entry.call, line.qso.line, other.call, twin.qso.line)
                        for line, other, twin in twins
                        if other is original
                    ),
                    proposals=(propose(entry, Kind.CHECKLOG),),
                )


def _what(line: Line) -> Hashable:
    qso = line.qso
    return qso.time, qso.band, qso.call, *qso.received.values()
