"""A regulation's scoring, compiled once. The functions of `Rules` default to it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import prod
from typing import NamedTuple

from judging.core.exchange import Exchange, FieldKind
from judging.core.lines import CROSS_CHECK_FAILURES, Entrant, Line, Verdict
from judging.core.numbers import ROUNDINGS, Number, exact, plain
from judging.core.on_air import serial_faults
from judging.core.results import Entry, Gain, Reason
from judging.rules.gains import gains_for, kinds_of
from judging.rules.model import Bonus, Outcome
from judging.rules.observer import Observer
from judging.rules.points import Arithmetic, Term, arithmetic_for

CONFIRMED = Outcome((Verdict.OK,), share=1, multipliers="yes")


class Yield(NamedTuple):
    """What one line brings to its log, if no earlier line brought the same gains."""

    points: Number = 0
    penalty: Number = 0
    multipliers: Iterable[Gain] = ()
    bonuses: Iterable[Gain] = ()


def counts(outcome: Outcome | None) -> bool:
    """Whether a line brings anything, and so uses up its repeat slot."""
    return outcome is not None and (outcome.share > 0 or outcome.multipliers != "no")


def as_logged(line: Line) -> Line:
    """Without what the partner's log says."""
    return Line(line.qso, line.owner, line.worked, points=line.points)


class Scorer:
    def __init__(self, observer: Observer) -> None:
        self.rules = rules = observer.rules
        self.regulation = regulation = rules.regulation
        self._arithmetic = arithmetic_for(observer)
        self._multipliers = gains_for(regulation.multipliers, observer)
        self._bonuses = gains_for(regulation.bonuses, observer)
        self._factors = [(observer.entrant_test(each.when), each.times) for each in regulation.score.factors]
        self._round = ROUNDINGS.get(regulation.score.contact_rounding, exact)
        self.multiplier_rows = dict(
            zip(kinds_of(regulation.multipliers), regulation.multipliers, strict=True)
        )
        self.weights = {kind: row.weight for kind, row in self.multiplier_rows.items()}
        self.bonus_rows = dict(zip(kinds_of(regulation.bonuses), regulation.bonuses, strict=True))
        self.outcomes: dict[str, list[Outcome]] = {Verdict.OK: [CONFIRMED]}
        for row in regulation.outcomes:
            row = row._replace(multipliers=row.multipliers or ("yes" if row.share else "no"))
            for verdict in row.verdicts:
                self.outcomes.setdefault(verdict, []).append(row)

    def outcome(self, line: Line, verdict: Verdict | None = None) -> Outcome | None:
        for row in self.outcomes.get(verdict or line.verdict, ()):
            if line.worked.logs >= row.min_logs and line.worked.mentions >= row.min_lines:
                return row
        return None

    def arithmetic(self, line: Line) -> Arithmetic:
        if not line.heard:
            return self._arithmetic(line)
        listeners = self.regulation.listeners
        points = listeners.both_sides if len(line.heard) == 2 else listeners.one_side
        return Arithmetic((Term("constant", points),), (), points)

    def multipliers(self, line: Line) -> list[Gain]:
        return _as_heard(line, self._multipliers) if line.heard else self._multipliers(line)

    def bonuses(self, line: Line) -> list[Gain]:
        return _as_heard(line, self._bonuses) if line.heard else self._bonuses(line)

    def for_lines(self) -> Callable[[Line, Outcome], Yield]:
        """The function that scores a line, and sets its `points`. It goes through the module's own functions."""
        rules, rounded, own = self.rules, self._round, self.rules.python_parts
        points_of = rules.points if "points" in own else lambda line: self.arithmetic(line).points
        multipliers_of = _from_module(rules.multipliers) if "multipliers" in own else self.multipliers
        bonuses_of = _from_module(rules.bonuses) if "bonuses" in own and rules.bonus_points else self.bonuses

        def score(line: Line, outcome: Outcome) -> Yield:
            points: Number = 0
            penalty: Number = 0
            if outcome.share:
                points = rounded(points_of(line) * outcome.share)
                line.points = plain(points)
            if outcome.penalty or outcome.penalty_points:
                value = points_of(as_logged(line)) if outcome.penalty else 0
                penalty = rounded(value * outcome.penalty) + outcome.penalty_points
            if outcome.multipliers == "no":
                return Yield(points, penalty)
            gains = multipliers_of(line), bonuses_of(line)
            if outcome.multipliers == "if_copied":
                logged = multipliers_of(as_logged(line)), bonuses_of(as_logged(line))
                gains = [g for g in gains[0] if g in logged[0]], [g for g in gains[1] if g in logged[1]]
            return Yield(points, penalty, *gains)

        return score

    def bonus_row(self, gain: Gain) -> Bonus:
        if "bonuses" in self.rules.python_parts:
            return Bonus(self.rules.bonus_points)
        return self.bonus_rows[gain[0]]

    def factor(self, entrant: Entrant) -> Number:
        return exact(prod(times for fits, times in self._factors if fits(entrant)))

    def tie_break(self, entry: Entry) -> tuple[Fraction, ...]:
        def value(name: str) -> Number:
            match name:
                case "confirmed_share":
                    return Fraction(entry.confirmed_qsos, entry.claimed_qsos or 1)
                case "more_contacts" | "fewer_contacts":
                    return entry.confirmed_qsos if name == "more_contacts" else -entry.confirmed_qsos
                case "more_multipliers":
                    return entry.multiplier
            return -max((line.qso.time for line in entry.lines if counts(self.outcome(line))), default=0)

        return tuple(Fraction(value(name)) for name in self.regulation.score.tie_break)

    def disqualify(self, entry: Entry) -> Iterator[Reason]:
        limits = self.regulation.disqualification
        if entry.entrant.is_listener:
            return
        if (limit := limits.lost_percent) is not None:
            lost = frozenset(limits.lost_verdicts) or CROSS_CHECK_FAILURES
            count = sum(line.verdict in lost and not line.qso.excluded for line in entry.lines)
            if count * 100 > limit * entry.claimed_qsos:
                yield Reason(
                    "failures", {"count": count, "total": entry.claimed_qsos, "limit": _shown(limit)}
                )
        if (limit := limits.serial_faults_percent) is not None:
            skipped, repeated = self._serial_faults(entry)
            if (skipped + repeated) * 100 > limit * len(entry.lines):
                figures = {"skipped": skipped, "repeated": repeated, "total": len(entry.lines)}
                yield Reason("serials", {**figures, "limit": _shown(limit)})

    def _serial_faults(self, entry: Entry) -> tuple[int, int]:
        field = next(field for field in self.rules.exchange if field.has(FieldKind.SERIAL))
        series: dict[str, list[Exchange]] = {}
        for qso in (line.qso for line in entry.lines):
            sent = {**qso.sent, "serial": qso.sent[field.name]} if field.name in qso.sent else qso.sent
            series.setdefault(qso.band if field.per_band else "", []).append(sent)
        faults = [serial_faults(each, forgive_slips=not self.rules.as_in_1_0) for each in series.values()]
        return sum(each.skipped for each in faults), sum(each.repeated for each in faults)


def _shown(number: Number) -> int | str:
    return number if isinstance(number, int) else str(plain(number))


def _from_module(gains: Callable[[Line], Iterable[Gain]]) -> Callable[[Line], list[Gain]]:
    """A module's own function is asked only about a line that has points."""
    return lambda line: list(gains(line)) if line.points else []


def _as_heard(line: Line, gains: Callable[[Line], list[Gain]]) -> list[Gain]:
    """A listener gains from each station that the line scores for."""
    found = []
    for station in line.heard:
        qso = line.qso if station.call == line.qso.call else replace(line.qso, received=line.qso.sent)
        found += gains(Line(qso, line.owner, station, points=line.points))
    return found
