"""Look over a judgement for what the cross-check leaves to the judges. Nothing here changes a result."""

from collections.abc import Iterator

from judging.core.exchange import FieldKind, name_of_kind
from judging.core.lines import Line, Verdict
from judging.core.results import Judgement
from judging.engine.agreement import Agreement
from judging.findings.copies import copied_logs
from judging.findings.evidence import borne_out
from judging.findings.exceptions import overridden_clause
from judging.findings.finding import Evidence, Finding, Proposal, lost, propose
from judging.findings.flags import flag_findings
from judging.findings.identity import Strays, wrong_identities
from judging.findings.losses import Troubled, heavy_losses, missing_parts
from judging.findings.sent_exchange import Serials, wrong_exchanges, wrong_serials
from judging.findings.systematic import Detector, Suspicion
from judging.rules import Rules

__all__ = ["Evidence", "Finding", "Proposal", "find"]


def find(judgement: Judgement, rules: Rules) -> list[Finding]:
    """Costliest first."""
    ok = Verdict.OK
    # Most lines are confirmed, and only this walk looks at them all.
    troubled = {
        entry: [line for line in entry.lines if line.check is not ok or line.verdict is not ok]
        for entry in judgement.entries
        if not entry.entrant.is_listener
    }
    calls = {entry.entrant.filed_as: entry.call for entry in judgement.entries}
    explained: set[Line] = set()
    serials = Serials(name_of_kind(rules.exchange, FieldKind.SERIAL))
    findings = [
        _finding(each, calls, rules)
        for each in borne_out(_suspicions(troubled, serials, rules), troubled, serials, explained)
    ]
    findings += copied_logs(judgement)
    # What else is lost says nothing where a whole log is at fault, or the judges have removed it.
    spoiled = {each.call for each in findings if not each.proposals[0].lines}
    spoiled |= {entry.call for entry in troubled if any(reason.code == "ruling" for reason in entry.reasons)}
    for entry, lines in troubled.items():
        explained.update(line for line in lines if entry.call in spoiled or line.worked.call in spoiled)
        # A ruling for the partners only leaves these lost on purpose.
        explained.update(line for line in lines if line.qso.line in entry.left_as_sent)
    findings += missing_parts(troubled, explained, rules)
    findings += heavy_losses(troubled, explained)
    findings += flag_findings(judgement, rules)
    return sorted(findings, key=lambda finding: (-finding.cost, finding.key))


def _suspicions(troubled: Troubled, serials: Serials, rules: Rules) -> Iterator[Suspicion]:
    agree = Agreement(rules)
    strays = Strays(troubled.values(), agree)
    detectors = [Detector(entry, lines, agree) for entry, lines in troubled.items()]
    offsets = {detector.entry.call: detector.offsets() for detector in detectors}
    for detector in detectors:
        yield from wrong_identities(detector, strays)
        if len(detector.troubled) >= 2:
            yield from detector.clock_offsets(offsets)
            yield from detector.wrong_bands()
            yield from detector.wrong_modes()
            yield from detector.swapped_columns()
        if len(detector.miscopied) >= 2:
            yield from wrong_exchanges(detector, serials)
            yield from wrong_serials(detector, serials, rules)


def _finding(suspicion: Suspicion, calls: dict[str, str], rules: Rules) -> Finding:
    code, entry, params, pairs, mending, _ = suspicion
    _, value, lines = mending[0]
    return Finding(
        key=f"{code}:{entry.entrant.filed_as}:{value}:{lines[0].qso.line if lines else 'all'}",
        code=code,
        call=entry.call,
        params={**params, "count": len(pairs)},
        cost=lost(line for pair in pairs for line in pair),
        evidence=tuple(
            Evidence(entry.call, line.qso.line, calls[other.owner.filed_as], other.qso.line)
            for line, other in pairs
        ),
        proposals=tuple(propose(entry, *each) for each in mending),
        overrides=overridden_clause(map(_lifted, (line for pair in pairs for line in pair)), rules),
    )


def _lifted(line: Line) -> Verdict:
    """What a correction would lift. A line that it brings into the period was never truly outside it."""
    return Verdict.OK if line.verdict is Verdict.OK else line.check
