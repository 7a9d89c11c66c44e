"""Pair each line with at most one line of another log, and say what the pair shows."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from math import inf

from judging.core.exchange import SERIAL, UNREAD
from judging.core.lines import Line, Verdict
from judging.engine.agreement import Agreement, Keys, within_two_edits
from judging.engine.matching import LEFT, RIGHT, Lane, match
from judging.rules import Rules

# By whether the line's own log, and then the partner's, copied the exchange right.
COPYING = {
    (True, True): Verdict.OK,
    (True, False): Verdict.PARTNER_BUSTED_EXCHANGE,
    (False, True): Verdict.BUSTED_EXCHANGE,
    (False, False): Verdict.BUSTED_EXCHANGE,
}


def cross_check(logs: Mapping[str, Sequence[Line]], rules: Rules) -> None:
    """Set `check` and `partner` on the lines of transmitting stations, given by call."""
    CrossCheck(logs, rules).run()


class CrossCheck:
    def __init__(self, logs: Mapping[str, Sequence[Line]], rules: Rules) -> None:
        self.logs = logs
        self.agree = Agreement(rules)
        self.tolerance = rules.tolerance
        self.has_serials = SERIAL in rules.exchange

    def run(self) -> None:
        self.free = self._pair_plain_contacts()
        self.keys = Keys(self.agree, [line.qso for line in self.free])
        # Each pass takes the pairs with more agreeing exchanges first.
        for agreeing in (2, 1, 0):
            for one, other in match(self._coinciding(agreeing)):
                self._compare_exchanges(one, other)
        for agreeing in (2, 1):
            for miscopier, partner in match(self._miscalled(agreeing)):
                miscopier.check, partner.check = Verdict.BUSTED_CALL, Verdict.PARTNER_BUSTED_CALL
        for agreeing in (2, 1):
            for one, other in match(self._mismatched(agreeing)):
                one.check = other.check = self._mismatch(one, other)
        for line in self._still_free():
            line.check = Verdict.NOT_IN_LOG if line.qso.call in self.logs else Verdict.NO_LOG

    def _pair_plain_contacts(self) -> list[Line]:
        """The first pass for two stations that logged each other once on a band; returns all other lines.

        That is most of a contest, and no other line can compete for these.
        """
        free: list[Line] = []
        # By the band, the log's call and the call worked.
        sole: defaultdict[str, dict[str, dict[str, Line]]] = defaultdict(dict)
        for call, lines in self.logs.items():
            by_band: defaultdict[str, dict[str, Line]] = defaultdict(dict)
            repeated = set()
            for line in lines:
                qso = line.qso
                if (
                    qso.call
                    and not qso.unreadable
                    and by_band[qso.band].setdefault(qso.call, line) is not line
                ):
                    repeated.add((qso.band, qso.call))
                    free.append(line)
            free += (by_band[band].pop(worked) for band, worked in repeated)
            for band, slots in by_band.items():
                sole[band][call] = slots
        for on_band in sole.values():
            free += self._pair_sole_lines(on_band)
        return free

    def _pair_sole_lines(self, logs: dict[str, dict[str, Line]]) -> Iterator[Line]:
        """Yields those that stay free. Each line is taken out of `logs` when it is first looked at."""
        modes_agree, tolerance, ok = self.agree.modes, self.tolerance, Verdict.OK
        while logs:
            call, slots = logs.popitem()
            for worked, line in slots.items():
                other = logs[worked].pop(call, None) if worked in logs else None
                if other is None:
                    yield line
                    continue
                ours, theirs = line.qso, other.qso
                if abs(ours.time - theirs.time) > tolerance or not (
                    ours.mode == theirs.mode or modes_agree(ours, theirs)
                ):
                    yield from (line, other)
                    continue
                line.partner, other.partner = other, line
                # Equal exchanges are as a rule one object, and a tuple tries that first.
                is_same = (ours.sent, ours.received) == (theirs.received, theirs.sent)
                if is_same and UNREAD not in ours.sent and UNREAD not in ours.received:
                    line.check = other.check = ok
                else:
                    self._compare_exchanges(line, other)

    def _still_free(self) -> list[Line]:
        self.free = [line for line in self.free if not line.partner]
        return self.free

    def _naming_each_other(self) -> Iterator[tuple[Line, int, tuple[str, str]]]:
        """The free lines whose named station has a free line naming them, with a side and the two calls."""
        links = {(line.owner.call, line.qso.call) for line in self._still_free()}
        for line in self.free:
            own, worked = line.owner.call, line.qso.call
            if (worked, own) in links and own != worked:
                yield (line, LEFT, (own, worked)) if own < worked else (line, RIGHT, (worked, own))

    def _coinciding(self, agreeing: int) -> list[Lane]:
        lanes = Lanes()
        for line, side, calls in self._naming_each_other():
            for exchanges in self.keys.exchanges(line.qso, side, agreeing):
                for mode in self.keys.mode(line.qso, side):
                    lanes.add((calls, exchanges, line.qso.band, mode), side, line, self.tolerance)
        return lanes.all()

    def _miscalled(self, agreeing: int) -> list[Lane]:
        """Left: a line of A that names anybody. Right: a line of B that names A."""
        naming: defaultdict[Hashable, dict[str, Lane]] = defaultdict(dict)
        minutes: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
        for line in self._still_free():
            qso, sender = line.qso, line.owner.call
            if qso.call in self.logs and qso.call != sender:
                minutes[qso.call, qso.band].update(
                    range(qso.time - self.tolerance, qso.time + self.tolerance + 1)
                )
                for key in self._contact_keys(qso.call, line, RIGHT, agreeing):
                    naming[key].setdefault(sender, Lane(self.tolerance)).right.append(line)
        any_call_will_do = agreeing == 2 and self.has_serials
        for line in self.free:
            qso, own = line.qso, line.owner.call
            if qso.time in minutes.get((own, qso.band), ()):
                for key in self._contact_keys(own, line, LEFT, agreeing):
                    for sender, lane in naming.get(key, {}).items():
                        if any_call_will_do or within_two_edits(qso.call, sender):
                            lane.left.append(line)
        return [lane for by_sender in naming.values() for lane in by_sender.values()]

    def _contact_keys(self, call: str, line: Line, side: int, agreeing: int) -> list[Hashable]:
        return [
            (call, line.qso.band, mode, exchanges)
            for exchanges in self.keys.exchanges(line.qso, side, agreeing)
            for mode in self.keys.mode(line.qso, side)
        ]

    def _mismatched(self, agreeing: int) -> list[Lane]:
        """Each lane ignores one of time, band and mode. That one differs, or the first pass had taken the pair."""
        lanes = Lanes()
        for line, side, calls in self._naming_each_other():
            band = line.qso.band
            for exchanges in self.keys.exchanges(line.qso, side, agreeing):
                lanes.add(("any mode", calls, exchanges, band), side, line, self.tolerance)
                for mode in self.keys.mode(line.qso, side):
                    lanes.add(("any band", calls, exchanges, mode), side, line, self.tolerance)
                    lanes.add(("any time", calls, exchanges, band, mode), side, line, inf)
        return lanes.all()

    def _compare_exchanges(self, one: Line, other: Line) -> None:
        one_copied = self.agree.exchanges(one.qso.received, other.qso.sent)
        other_copied = self.agree.exchanges(other.qso.received, one.qso.sent)
        one.check, other.check = COPYING[one_copied, other_copied], COPYING[other_copied, one_copied]

    def _mismatch(self, one: Line, other: Line) -> Verdict:
        if not self.agree.times(one.qso, other.qso):
            return Verdict.TIME_MISMATCH
        return Verdict.BAND_MISMATCH if one.qso.band != other.qso.band else Verdict.MODE_MISMATCH


class Lanes:
    def __init__(self) -> None:
        self.by_key: dict[Hashable, Lane] = {}

    def add(self, key: Hashable, side: int, line: Line, reach: float) -> None:
        lane = self.by_key.get(key) or self.by_key.setdefault(key, Lane(reach))
        (lane.left if side == LEFT else lane.right).append(line)

    def all(self) -> list[Lane]:
        return list(self.by_key.values())
