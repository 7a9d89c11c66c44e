"""Look over a judgement for what the cross-check leaves to the judges. Nothing here changes a result."""

from collections.abc import Iterable, Iterator

from judging.core.lines import Line
from judging.core.results import Judgement
from judging.engine.agreement import Agreement
from judging.findings.copies import copied_logs
from judging.findings.finding import Evidence, Finding, Proposal, lost, propose
from judging.findings.flags import flag_findings
from judging.findings.missing_logs import missing_logs
from judging.findings.systematic import MIN_CONTACTS, Detector, Pair, Strays, Suspicion
from judging.rules import Rules

__all__ = ["Evidence", "Finding", "Proposal", "find"]

# Beyond any operator; it bounds the work on a log whose lines all carry one time.
MAX_CONTACTS_A_MINUTE = 10


def find(judgement: Judgement, rules: Rules) -> list[Finding]:
    """Costliest first."""
    calls = {entry.entrant.filed_as: entry.call for entry in judgement.entries}
    systematic = [_finding(suspicion, calls) for suspicion in _borne_out(_suspicions(judgement, rules))]
    on_air = {finding.params["on_air"] for finding in systematic if finding.code == "wrong_call"}
    findings = [
        *systematic,
        *copied_logs(judgement),
        *missing_logs(judgement, rules, on_air),
        *flag_findings(judgement, rules),
    ]
    return sorted(findings, key=lambda finding: (-finding.cost, finding.key))


def _suspicions(judgement: Judgement, rules: Rules) -> Iterator[Suspicion]:
    agree = Agreement(rules)
    stations = [entry for entry in judgement.entries if not entry.entrant.is_listener]
    strays: Strays = {}
    for entry in stations:
        for line in entry.lines:
            if line.worked.station is None and line.qso.call and not line.qso.unreadable:
                minute = strays.setdefault((entry.call, line.qso.band, line.qso.time), {})
                if len(minute) < MAX_CONTACTS_A_MINUTE:
                    minute[line.qso.call] = line
    detectors = [Detector(entry, agree) for entry in stations]
    offsets = {detector.entry.call: detector.offsets() for detector in detectors}
    for detector in detectors:
        yield from detector.wrong_calls(strays)
        yield from detector.clock_offsets(offsets)
        yield from detector.wrong_bands()
        yield from detector.swapped_columns()
        yield from detector.wrong_exchanges()


def _borne_out(suspicions: Iterable[Suspicion]) -> Iterator[Suspicion]:
    """Those with enough partners behind them, once the better supported have taken their contacts."""
    explained: set[Line] = set()
    for suspicion in sorted(suspicions, key=lambda suspicion: _partners(suspicion.pairs), reverse=True):
        pairs = [pair for pair in suspicion.pairs if explained.isdisjoint(pair)]
        # Two partners are enough where nothing in the whole log speaks against it.
        if len(pairs) >= MIN_CONTACTS and _partners(pairs) >= (2 if suspicion.lines is None else 3):
            explained.update(line for line, _ in pairs)
            yield suspicion._replace(pairs=pairs)


def _partners(pairs: Iterable[Pair]) -> int:
    return len({other.owner.call for _, other in pairs})


def _finding(suspicion: Suspicion, calls: dict[str, str]) -> Finding:
    code, entry, params, pairs, kind, value, lines = suspicion
    where = lines[0].qso.line if lines else "all"
    return Finding(
        key=f"{code}:{entry.entrant.filed_as}:{value}:{where}",
        code=code,
        call=entry.call,
        params={**params, "count": len(pairs)},
        cost=lost(line for pair in pairs for line in pair),
        evidence=tuple(
            Evidence(entry.call, line.qso.line, calls[other.owner.filed_as], other.qso.line)
            for line, other in pairs
        ),
        proposals=(propose(entry, kind, value, lines),),
    )
