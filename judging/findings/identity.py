"""A log that its partners do not find at all: it was sent under another call, perhaps with a wrong clock too."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from judging.core.exchange import Exchange
from judging.core.lines import Line, Verdict
from judging.engine.agreement import Agreement
from judging.engine.rulings import Kind
from judging.findings.systematic import Detector, Pair, Suspicion, constant_offset

# Beyond any operator; it bounds the work on a log whose lines are all alike.
MAX_ALIKE = 10


class Strays:
    """The lines that no other log bears out, by what their log copied."""

    def __init__(self, troubled: Iterable[Sequence[Line]], agree: Agreement) -> None:
        self.troubled = troubled
        self.agree = agree

    @cached_property
    def _by_owner(self) -> dict[str, list[Line]]:
        return {lines[0].owner.call: list(lines) for lines in self.troubled if lines}

    @cached_property
    def _indexes(self) -> dict[str, dict[Hashable, list[Line]]]:
        return {}

    def like(self, line: Line) -> list[Line]:
        """Those in the log of the station worked that copied what this line sent, nearest in time first."""
        call = line.qso.call
        if call not in self._indexes:
            index = self._indexes[call] = defaultdict(list)
            for other in self._by_owner.get(call, ()):
                is_stray = other.worked.station is None or other.check is Verdict.NOT_IN_LOG
                if is_stray and other.qso.call and not other.qso.unreadable:
                    index[self._key(other.qso.received)].append(other)
        alike = self._indexes[call].get(self._key(line.qso.sent), [])[: MAX_ALIKE**2]
        return sorted(alike, key=lambda other: abs(other.qso.time - line.qso.time))[:MAX_ALIKE]

    def _key(self, exchange: Exchange) -> Hashable:
        return tuple(map(exchange.get, self.agree.names))


def wrong_identities(detector: Detector, strays: Strays) -> Iterator[Suspicion]:
    entry, agree = detector.entry, detector.agree
    unanswered = [
        line for line in detector.lost if line.check in (Verdict.NOT_IN_LOG, Verdict.PARTNER_BUSTED_CALL)
    ]
    if len(unanswered) < 2:
        return
    answerable = len(entry.lines) - sum(line.check is Verdict.NO_LOG for line in detector.lost)
    if 2 * len(unanswered) <= answerable:
        return
    named: defaultdict[str, list[Pair]] = defaultdict(list)
    for line in unanswered:
        for other in strays.like(line):
            is_own = other.worked.station is None or other.worked is entry.entrant
            if is_own and agree.exchanges(other.qso.received, line.qso.sent):
                named[other.qso.call].append((line, other))
    for call, pairs in named.items():
        in_time = _within([pair for pair in pairs if pair[0].qso.band == pair[1].qso.band], 0, agree)
        if call != entry.call and 2 * len(in_time) > answerable:
            yield Suspicion("wrong_call", entry, {"on_air": call}, in_time, [(Kind.CALL, call, None)])
            continue
        # With the time free, only both exchanges together show that it is the same contact.
        pairs = [(line, other) for line, other in pairs if agree.exchanges(line.qso.received, other.qso.sent)]
        offset, _ = constant_offset(sorted(_gap(pair) for pair in pairs), agree.tolerance)
        shifted = _within(pairs, offset, agree)
        if abs(offset) > agree.tolerance and 2 * len(shifted) > answerable:
            shift = (Kind.TIME, str(offset), None)
            if call == entry.call:
                yield Suspicion("clock_offset", entry, {"minutes": offset}, shifted, [shift])
            else:
                params: dict[str, str | int] = {"on_air": call, "minutes": offset}
                yield Suspicion(
                    "wrong_call_and_clock", entry, params, shifted, [(Kind.CALL, call, None), shift]
                )


def _gap(pair: Pair) -> int:
    return pair[1].qso.time - pair[0].qso.time


def _within(pairs: list[Pair], offset: int, agree: Agreement) -> list[Pair]:
    """One for each line."""
    return list(
        dict(pair for pair in reversed(pairs) if abs(_gap(pair) - offset) <= agree.tolerance).items()
    )[::-1]
