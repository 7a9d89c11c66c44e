"""Stations that were worked and sent no log. That is nobody's fault, so it is a table and not a finding."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from judging.core.lines import Line, Verdict
from judging.core.log import Log
from judging.core.results import Entry, Judgement
from judging.engine.rulings import Kind, Ruling
from judging.engine.verdicts import settle
from judging.findings.finding import Proposal, propose
from judging.judge import judge
from judging.readers.calls import is_call
from judging.rules import Rules


class MissingLog(NamedTuple):
    call: str
    # In how many logs it stands, and in how many of their lines.
    logs: int
    contacts: int
    # An entrant whose call differs by a suffix, or by one character where only one log has this call; else "".
    resembles: str


def missing_logs(logs: Iterable[Log], rules: Rules, rulings: Iterable[Ruling] = ()) -> list[MissingLog]:
    """The most worked first. It cross-checks the logs, so that a call known to be miscopied is left out."""
    logs = list(logs)
    sent = {log.call for log in logs}
    worked: defaultdict[str, list[str]] = defaultdict(list)
    for entry in judge(rules, logs, rulings).entries:
        for line in entry.lines if not entry.entrant.is_listener else ():
            if line.check is Verdict.NO_LOG and line.verdict not in (Verdict.UNREADABLE, Verdict.EXCLUDED):
                worked[line.qso.call].append(entry.call)
    ordered = sorted(sent, reverse=True)
    by_home = {_home(call): call for call in ordered}
    by_pattern = {pattern: call for call in ordered for pattern in _patterns(call)}
    rows = []
    for call, owners in worked.items():
        if call not in sent and is_call(call):
            count = len(set(owners))
            near = (
                by_pattern[pattern] for pattern in _patterns(call) if count == 1 and pattern in by_pattern
            )
            rows.append(MissingLog(call, count, len(owners), by_home.get(_home(call)) or next(near, "")))
    return sorted(rows, key=lambda row: (-row.logs, -row.contacts, row.call))


def credit_proposals(judgement: Judgement, rules: Rules, call: str) -> list[Proposal]:
    """The rulings that would credit the contacts with that station: an exception, see `overridden_clause`."""
    creditable = ((entry, _creditable(entry, call, rules)) for entry in judgement.entries)
    return [propose(entry, Kind.CREDIT, lines=lines) for entry, lines in creditable if lines]


def _creditable(entry: Entry, call: str, rules: Rules) -> list[Line]:
    """A credit overrides the rules on repeats, so it is offered only for lines that would score if confirmed."""
    lost = {
        line
        for line in entry.lines
        if line.qso.call == call and line.verdict is Verdict.NO_LOG and not line.points
    }
    if not lost:
        return []
    as_confirmed = [
        Line(line.qso, line.owner, line.worked, Verdict.OK if line in lost else line.check)
        for line in entry.lines
    ]
    credited = {line.qso.line: Verdict.OK for line in entry.lines if line.verdict is Verdict.OK}
    settle(as_confirmed, entry.entrant.category, rules, credited)
    pairs = zip(entry.lines, as_confirmed, strict=True)
    return [line for line, confirmed in pairs if line in lost and confirmed.verdict is Verdict.OK]


def _home(call: str) -> str:
    return max(call.split("/"), key=len)


def _patterns(call: str) -> list[str]:
    return [f"{call[:index]}?{call[index + 1 :]}" for index in range(len(call))]
