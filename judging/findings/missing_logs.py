"""Stations that many worked and that sent no log."""

from collections import defaultdict
from collections.abc import Container, Iterator

from judging.core.lines import Line, Verdict
from judging.core.results import Entry, Judgement
from judging.engine.repeats import slot_for
from judging.engine.rulings import Kind
from judging.engine.verdicts import in_time_order
from judging.findings.finding import Evidence, Finding, propose
from judging.rules import Rules

# More than judges will chase; the next move up as these logs come in.
MAX_SHOWN = 50


def missing_logs(judgement: Judgement, rules: Rules, explained: Container[object]) -> Iterator[Finding]:
    """`explained` are calls that another finding takes for an entrant's."""
    # A fifth of the field, so that a small contest has them too and a large one is not flooded.
    often = max(3, min(10, len(judgement.entries) // 5))
    worked: defaultdict[str, defaultdict[Entry, list[Line]]] = defaultdict(lambda: defaultdict(list))
    for entry in judgement.entries:
        for line in entry.lines:
            if line.verdict is Verdict.NO_LOG and not line.points:
                worked[line.qso.call][entry].append(line)
    for call, logs in sorted(worked.items(), key=lambda item: (-len(item[1]), item[0]))[:MAX_SHOWN]:
        if len(logs) >= often and call not in explained:
            creditable = {entry: _without_repeats(lines, rules) for entry, lines in logs.items()}
            evidence = tuple(
                Evidence(entry.call, line.qso.line) for entry, lines in logs.items() for line in lines
            )
            yield Finding(
                key=f"missing_log:{call}",
                code="missing_log",
                call=call,
                params={"count": len(evidence), "logs": len(logs)},
                cost=sum(map(len, creditable.values())),
                evidence=evidence,
                proposals=tuple(
                    propose(entry, Kind.CREDIT, lines=lines) for entry, lines in creditable.items()
                ),
            )


def _without_repeats(lines: list[Line], rules: Rules) -> list[Line]:
    """A credit overrides the rules on repeats, so it is offered only for lines that they would let score."""
    if rules.repeat_slot is None:
        return lines
    slot_of = slot_for(rules.repeat_slot, rules)
    kept: dict[object, Line] = {}
    last_worked: dict[str, int] = {}
    for line in in_time_order(lines):
        slot, qso, pause = slot_of(line), line.qso, rules.minutes_between_repeats
        if slot not in kept and qso.time - last_worked.get(qso.band, -pause) >= pause:
            kept[slot], last_worked[qso.band] = line, qso.time
    return list(kept.values())
