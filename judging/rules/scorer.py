"""A regulation's scoring, compiled once. The functions of `Rules` default to it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from judging.core.exchange import Exchange, FieldKind
from judging.core.lines import CROSS_CHECK_FAILURES, Entrant, Line, Verdict
from judging.core.numbers import ROUNDINGS, Number, exact, plain
from judging.core.on_air import serial_faults
from judging.core.results import Entry, Gain, Reason
from judging.rules.gains import Gains, kinds_of
from judging.rules.model import Bonus, Outcome
from judging.rules.observer import Observer
from judging.rules.points import Arithmetic, Term, arithmetic_for, points_for

CONFIRMED = Outcome((Verdict.OK,), share=1, multipliers="yes")


class Tally(NamedTuple):
    """What a log's lines bring, before anything is multiplied."""

    points: Number
    penalty: Number
    # The lines that count without being confirmed.
    credited: int
    # Each with the line that first brought it.
    multipliers: dict[Gain, Line]
    bonuses: dict[Gain, Line]


def counts(outcome: Outcome | None) -> bool:
    """Whether a line brings anything, and so uses up its repeat slot."""
    return outcome is not None and (bool(outcome.share) or outcome.multipliers != "no")


def as_logged(line: Line) -> Line:
    """Without what the partner's log says."""
    return Line(line.qso, line.owner, line.worked, points=line.points)


class Scorer:
    def __init__(self, observer: Observer) -> None:
        self.rules = rules = observer.rules
        self.regulation = regulation = rules.regulation
        self._arithmetic = arithmetic_for(observer)
        self._points = points_for(observer)
        self.multipliers = Gains(regulation.multipliers, observer)
        self.bonuses = Gains(regulation.bonuses, observer)
        self._factors = [(observer.entrant_test(each.when), each.times) for each in regulation.score.factors]
        self._round = ROUNDINGS.get(regulation.score.contact_rounding, exact)
        self.multiplier_rows = dict(
            zip(kinds_of(regulation.multipliers), regulation.multipliers, strict=True)
        )
        # Of the kinds that count more than once.
        self._weights = {kind: row.weight for kind, row in self.multiplier_rows.items() if row.weight > 1}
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

    def tally(self, lines: Sequence[Line]) -> Tally:
        """Of one log's lines in time order; sets their `points` and `penalty`. A module's own functions are asked."""
        rules, ok = self.rules, Verdict.OK
        is_listener = bool(lines) and lines[0].owner.is_listener
        points_of = rules.points if is_listener or "points" in rules.python_parts else self._points
        total: Number = 0
        lost: Number = 0
        credited, gaining, if_copied = 0, [], set()
        for line in lines:
            if line.verdict is ok:
                points = points_of(line)
                if isinstance(points, int):
                    line.points = points
                else:
                    line.points = plain(points := self._round(points))
                total += points
                gaining.append(line)
            elif line.verdict in self.outcomes and (outcome := self.outcome(line)):
                points, penalty = self._by_outcome(line, outcome, points_of)
                total, lost, line.points, line.penalty = (
                    total + points,
                    lost + penalty,
                    plain(points),
                    plain(penalty),
                )
                # A module's own `points` gives 0 for what it does not credit.
                credited += bool(points) if "points" in rules.python_parts else counts(outcome)
                if outcome.multipliers != "no":
                    gaining.append(line)
                if outcome.multipliers == "if_copied":
                    if_copied.add(line)
        own_multipliers = rules.multipliers if "multipliers" in rules.python_parts else None
        own_bonuses = rules.bonuses if "bonuses" in rules.python_parts and rules.bonus_points else None
        multipliers = _gained(gaining, if_copied, self.multipliers, own_multipliers)
        return Tally(
            total, lost, credited, multipliers, _gained(gaining, if_copied, self.bonuses, own_bonuses)
        )

    def _by_outcome(
        self, line: Line, outcome: Outcome, points_of: Callable[[Line], Number]
    ) -> tuple[Number, Number]:
        """Its points and its penalty."""
        points = self._share(points_of(line), outcome.share) if outcome.share else 0
        penalty = self._share(points_of(as_logged(line)), outcome.penalty) if outcome.penalty else 0
        return points, penalty + outcome.penalty_points

    def _share(self, points: Number, times: Number) -> Number:
        numerator, denominator = times.as_integer_ratio()
        whole, rest = divmod(points * numerator, denominator)
        # Fractions are slow, and seldom needed.
        return self._round(points * times) if rest else whole

    def bonus_row(self, gain: Gain) -> Bonus:
        if "bonuses" in self.rules.python_parts:
            return Bonus(self.rules.bonus_points)
        return self.bonus_rows[gain[0]]

    def weight_of(self, multipliers: Collection[Gain]) -> int:
        weights = self._weights
        return sum(weights.get(kind, 1) for kind, _, _ in multipliers) if weights else len(multipliers)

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


def _gained(
    lines: Sequence[Line], if_copied: set[Line], gains: Gains, own: Callable[[Line], Iterable[Gain]] | None
) -> dict[Gain, Line]:
    """`own` is a module's function, which is asked only about a line that has points."""
    if own is None and not gains.rows:
        return {}
    if own is None and not (lines and lines[0].heard):
        found = gains.first_lines([line for line in lines if line not in if_copied] if if_copied else lines)
        lines = sorted(if_copied, key=_in_time)
    else:
        found = {}
    gains_of = own or gains.of
    for line in lines:
        for gain in gains_of(line) if line.points or not own else ():
            is_first = gain not in found or _in_time(line) < _in_time(found[gain])
            if is_first and (line not in if_copied or gain in gains_of(as_logged(line))):
                found[gain] = line
    return found


def _in_time(line: Line) -> tuple[int, int]:
    return line.qso.time, line.qso.line
