"""An entry's check report as data: all that is needed to explain its score, and nothing personal.

Lines are kept as they were understood, never as raw text, which could hold anything.
Runs store these tuples by position: a new field goes last and has a default.
"""

import json
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

from judging.core.exchange import Exchange, format_exchange
from judging.core.lines import Line, Verdict
from judging.core.log import Log, Qso
from judging.core.numbers import number_text
from judging.core.results import Entry, Gain, Judgement
from judging.engine.claim import claim_of
from judging.rules import Rules
from judging.rules.model import Outcome
from judging.rules.scorer import as_logged, counts


class Contact(NamedTuple):
    """One line of a log. The fields are those of Qso, with the exchanges as text."""

    line: int
    time: int
    khz: float | None
    band: str
    emission: str
    own_call: str
    sent: str
    call: str
    received: str


class ReportLine(NamedTuple):
    contact: Contact
    verdict: str
    # What the cross-check said, which a repeat, a fault of the line or a ruling may have overridden.
    check: str
    points: float
    # What the line would give if it were confirmed.
    claimed_points: float
    workings: str
    km: float | None
    # The other station's locator, "" where it is unknown.
    position: str
    # The entry and the line number that this line paired with.
    partner_call: str
    partner_line: int | None
    # That line, where the two disagree.
    partner: Contact | None
    # For `dupe` and `too_soon`, the earlier line that scored.
    repeats: int | None
    # For a listener, the calls that scored.
    heard: Sequence[str]
    rulings: Sequence[int]
    # What the line costs before multiplying, and its arithmetic, such as "5 × 3".
    penalty: float = 0
    penalty_workings: str = ""
    # Though not confirmed, it gives points or multipliers under the regulation.
    is_credited: bool = False

    @property
    def counts(self) -> bool:
        return self.verdict == Verdict.OK or self.is_credited


class Gained(NamedTuple):
    kind: str
    value: str
    band: str
    line: int


class Report(NamedTuple):
    position: str
    is_listener: bool
    claimed_score: int
    bonus_points: int
    tolerance: int
    # By verdict.
    clauses: Mapping[str, str]
    lines: list[ReportLine]
    bonuses: list[Gained]
    multipliers: list[Gained]
    # What the log claimed and did not get, each with the line that would have brought it.
    lost_bonuses: list[Gained]
    lost_multipliers: list[Gained]
    # Lines of other logs that name this station and are not in its log; `own_call` is that entry's call.
    unanswered: list[Contact]
    # Of a log joined from several files: each one's bands, and what was added to its line numbers.
    files: Sequence[tuple[str, int]] = ()


def pack(report: Report) -> bytes:
    return zlib.compress(json.dumps(report, separators=(",", ":"), check_circular=False).encode(), level=1)


def _unpacked_line(row: Sequence[Any]) -> ReportLine:
    line = ReportLine(Contact(*row[0]), *row[1:])
    return line._replace(partner=Contact(*line.partner)) if line.partner else line


def unpack(data: bytes) -> Report:
    report = Report(*json.loads(zlib.decompress(data)))
    return report._replace(
        lines=list(map(_unpacked_line, report.lines)),
        bonuses=[Gained(*row) for row in report.bonuses],
        multipliers=[Gained(*row) for row in report.multipliers],
        lost_bonuses=[Gained(*row) for row in report.lost_bonuses],
        lost_multipliers=[Gained(*row) for row in report.lost_multipliers],
        unanswered=[Contact(*row) for row in report.unanswered],
    )


def reports(judgement: Judgement, rules: Rules) -> Iterator[tuple[Entry, Report]]:
    """One at a time, so that a large contest's reports need not be in memory together."""
    reporter = _Reporter(judgement, rules)
    for entry in judgement.entries:
        yield entry, reporter.report(entry)


class _Reporter:
    def __init__(self, judgement: Judgement, rules: Rules) -> None:
        self.rules = rules
        self.stations = judgement.stations
        self.calls = {entry.entrant.filed_as: entry.call for entry in judgement.entries}
        # Lines share their exchanges, and the judgement keeps each alive, so its id names it.
        self.texts: dict[int, str] = {}
        self.unanswered: defaultdict[str, list[Contact]] = defaultdict(list)
        for entry in judgement.entries:
            for line in entry.lines:
                if line.verdict is Verdict.NOT_IN_LOG and line.worked is not entry.entrant:
                    self.unanswered[line.worked.call].append(
                        self.contact(line.qso)._replace(own_call=entry.call)
                    )

    def text(self, exchange: Exchange) -> str:
        if (text := self.texts.get(id(exchange))) is None:
            text = self.texts[id(exchange)] = format_exchange(exchange, self.rules.exchange)
        return text

    def contact(self, qso: Qso) -> Contact:
        sent, received = self.text(qso.sent), self.text(qso.received)
        return Contact(
            qso.line, qso.time, qso.khz, qso.band, qso.emission, qso.own_call, sent, qso.call, received
        )

    def report(self, entry: Entry) -> Report:
        rules = self.rules
        claimed = claim_of(entry, self.stations, rules)
        repeats = {} if entry.entrant.is_listener else repeated_lines(entry.lines, rules)
        positions = (rules.position(entry.entrant, line.qso.sent) for line in entry.lines)
        position = "" if entry.entrant.is_listener else next(filter(None, positions), "")
        return Report(
            position=position,
            is_listener=entry.entrant.is_listener,
            claimed_score=claimed.score,
            bonus_points=rules.bonus_points,
            tolerance=rules.tolerance,
            clauses={verdict: rules.clauses[verdict] for verdict in Verdict if verdict in rules.clauses},
            lines=[
                self.line(line, as_claimed.points, repeats.get(line), entry, bool(position))
                for line, as_claimed in zip(entry.lines, claimed.lines, strict=True)
            ],
            bonuses=_gained(entry.bonuses),
            multipliers=_gained(entry.multipliers),
            lost_bonuses=_gained(claimed.bonuses, but=entry.bonuses),
            lost_multipliers=_gained(claimed.multipliers, but=entry.multipliers),
            unanswered=self.unanswered[entry.call],
            files=_files(entry.log),
        )

    def line(
        self, line: Line, claimed: float, repeats: int | None, entry: Entry, has_position: bool
    ) -> ReportLine:
        rules, partner = self.rules, line.partner
        outcome = None if line.verdict is Verdict.OK else rules.scorer.outcome(line)
        return ReportLine(
            self.contact(line.qso),
            line.verdict,
            line.check,
            line.points,
            claimed,
            rules.workings(line) if line.points else "",
            rules.kilometres(line) if has_position else None,
            rules.position(line.worked, line.their_exchange) if has_position else "",
            self.calls[partner.owner.filed_as] if partner else "",
            partner.qso.line if partner else None,
            self.contact(partner.qso) if partner and line.check is not Verdict.OK else None,
            repeats,
            [station.call for station in line.heard] if line.heard else (),
            entry.ruled_lines.get(line.qso.line, ()),
            line.penalty,
            _penalty_workings(line, outcome, rules) if outcome and line.penalty else "",
            outcome is not None
            and (bool(line.points) if "points" in rules.python_parts else counts(outcome)),
        )


def _penalty_workings(line: Line, outcome: Outcome, rules: Rules) -> str:
    if not outcome.penalty:
        return ""
    text = f"{number_text(rules.points(as_logged(line)))} × {number_text(outcome.penalty)}"
    return f"{text} + {number_text(outcome.penalty_points)}" if outcome.penalty_points else text


def _files(log: Log) -> list[tuple[str, int]]:
    """Each by its bands, since a file's name may hold anything."""
    ends = [offset for _, offset in log.parts[1:]] + [inf]
    return [
        (
            " ".join(dict.fromkeys(qso.band for qso in log.qsos if offset < qso.line <= end and qso.band)),
            offset,
        )
        for (_, offset), end in zip(log.parts, ends, strict=False)
    ]


def _gained(gains: Mapping[Gain, Line], but: Mapping[Gain, Line] = {}) -> list[Gained]:
    return [Gained(*gain, line.qso.line) for gain, line in gains.items() if gain not in but]


def repeated_lines(lines: Sequence[Line], rules: Rules) -> dict[Line, int]:
    return {line: line.repeats.qso.line for line in lines if line.repeats}
