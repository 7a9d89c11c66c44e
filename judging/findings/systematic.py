"""One fault that a log repeats: a wrong clock, band, call or exchange, or swapped columns.

Each detector offers suspicions. Both logs of a contact show the same disagreement, so it is laid at
the door of the log that has it with more partners.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import median_low
from typing import NamedTuple

from judging.core.exchange import REPORT, SERIAL
from judging.core.lines import Line, Verdict
from judging.core.problems import Params
from judging.core.results import Entry
from judging.engine.agreement import Agreement
from judging.engine.rulings import NUMBERS_ONLY, Kind, swapped
from judging.findings.stretches import Fit, stretches

# Fewer contacts than this can share a fault by chance.
MIN_CONTACTS = 3
# No clock is wrong in more ways in one contest, and each costs a walk over the log.
MAX_OFFSETS = 10
HOUR = 60
COINCIDING = (Verdict.OK, Verdict.BUSTED_EXCHANGE, Verdict.PARTNER_BUSTED_EXCHANGE)

# A line of the suspected log, and the other log's line that shows it wrong.
Pair = tuple[Line, Line]
# Lines that name a station without a log: by their log's call, band and minute, then by the call named.
Strays = dict[tuple[str, str, int], dict[str, Line]]


class Suspicion(NamedTuple):
    code: str
    entry: Entry
    params: Params
    pairs: list[Pair]
    kind: Kind
    value: str
    # None for the whole log.
    lines: list[Line] | None


class Detector:
    def __init__(self, entry: Entry, agree: Agreement) -> None:
        self.entry = entry
        self.agree = agree
        self.lines = [
            line
            for line in entry.lines
            if not line.qso.unreadable and line.qso.line not in entry.left_as_sent
        ]
        self.troubled = [
            (line, line.partner) for line in self.lines if line.check is not Verdict.OK and line.partner
        ]

    def is_borne_out(self, line: Line) -> bool:
        """Whether the partner's line is surely the same contact, and not just a near one."""
        other = line.partner
        return other is not None and (
            self.agree.exchanges(line.qso.received, other.qso.sent)
            or self.agree.exchanges(other.qso.received, line.qso.sent)
        )

    def over_stretches(
        self, code: str, fits: Sequence[Fit], kind: Kind, value: str, params: Params
    ) -> Iterator[Suspicion]:
        for lines, shown in stretches(self.lines, fits):
            pairs = [(line, line.partner) for line in shown if line.partner]
            span = {**params, "first": lines[0].qso.line, "last": lines[-1].qso.line}
            is_whole = len(lines) == len(self.lines) and not self.entry.left_as_sent
            yield Suspicion(code, self.entry, span, pairs, kind, value, None if is_whole else lines)

    def offsets(self) -> list[int]:
        """The constants by which several lines miss their partners' times."""
        tolerance = self.agree.tolerance
        gaps = sorted(
            other.qso.time - line.qso.time
            for line, other in self.troubled
            if line.check is Verdict.TIME_MISMATCH
        )
        offsets: list[int] = []
        while len(offsets) < MAX_OFFSETS and len(cluster := _densest(gaps, 2 * tolerance)) >= MIN_CONTACTS:
            offset = median_low(cluster)
            # A time zone or a date is off by whole hours; the rest is the partners' clocks.
            hours = round(offset / HOUR) * HOUR
            offsets.append(hours if hours and abs(offset - hours) <= tolerance else offset)
            gaps = [gap for gap in gaps if not cluster[0] <= gap <= cluster[-1]]
        return offsets

    def clock_offsets(self, offsets: Mapping[str, Sequence[int]]) -> Iterator[Suspicion]:
        """`offsets` are every log's, by call, the commonest first.

        A clock may have been reset. A rarer offset must hold over a stretch that a commoner one does
        not enter, and then keeps that stretch to itself.
        """
        own, taken = offsets[self.entry.call], set[Line]()
        for rank, offset in reversed(list(enumerate(own))):
            fits = [
                Fit.APART if line in taken else self._clock_fit(line, offset, own[:rank], offsets)
                for line in self.lines
            ]
            for found in self.over_stretches(
                "clock_offset", fits, Kind.TIME, str(offset), {"minutes": offset}
            ):
                if len(found.pairs) >= MIN_CONTACTS:
                    taken.update(found.lines or self.lines)
                    yield found

    def _clock_fit(
        self, line: Line, offset: int, commoner: Sequence[int], offsets: Mapping[str, Sequence[int]]
    ) -> Fit:
        if not line.partner or not self.is_borne_out(line):
            return Fit.SILENT
        gap, tolerance = line.partner.qso.time - line.qso.time, self.agree.tolerance
        if any(abs(gap - other) <= tolerance for other in commoner):
            return Fit.REFUTES
        if abs(gap - offset) <= tolerance:
            return Fit.SHOWS if line.check is Verdict.TIME_MISMATCH else Fit.SILENT
        # Two logs that are both kept in local time confirm each other.
        is_alike = offset in offsets.get(line.partner.owner.call, ())
        return Fit.REFUTES if line.check in COINCIDING and not is_alike else Fit.SILENT

    def wrong_bands(self) -> Iterator[Suspicion]:
        mix_ups = [
            (line.qso.band, other.qso.band)
            for line, other in self.troubled
            if line.check is Verdict.BAND_MISMATCH
        ]
        for logged, band in sorted(set(mix_ups)):
            if band and mix_ups.count((logged, band)) >= MIN_CONTACTS:
                fits = [self._band_fit(line, logged, band) for line in self.lines]
                yield from self.over_stretches(
                    "wrong_band", fits, Kind.BAND, band, {"band": band, "logged": logged}
                )

    def _band_fit(self, line: Line, logged: str, band: str) -> Fit:
        if line.qso.band != logged:
            return Fit.APART
        if not line.partner or not self.is_borne_out(line):
            return Fit.SILENT
        return {band: Fit.SHOWS, logged: Fit.REFUTES}.get(line.partner.qso.band, Fit.SILENT)

    def swapped_columns(self) -> Iterator[Suspicion]:
        busted = [line for line, _ in self.troubled if line.check is Verdict.BUSTED_EXCHANGE]
        for value in ("", NUMBERS_ONLY):
            mended = {line for line in busted if self._agrees_swapped(line, value)}
            if len(mended) >= MIN_CONTACTS:
                fits = [self._swap_fit(line, value, mended) for line in self.lines]
                yield from self.over_stretches("swapped_exchange", fits, Kind.SWAP, value, {})

    def _swap_fit(self, line: Line, value: str, mended: set[Line]) -> Fit:
        if line in mended:
            return Fit.SHOWS
        is_right = line.check is Verdict.OK and not self._agrees_swapped(line, value)
        return Fit.REFUTES if is_right else Fit.SILENT

    def _agrees_swapped(self, line: Line, value: str) -> bool:
        qso, other = swapped(line.qso, value), line.partner
        return (
            other is not None
            and self.agree.exchanges(qso.received, other.qso.sent)
            and self.agree.exchanges(other.qso.received, qso.sent)
        )

    def wrong_exchanges(self) -> Iterator[Suspicion]:
        names = [name for name in self.agree.names if name != SERIAL.name]
        for name in [*names, REPORT.name] if self.agree.compare_reports else names:
            copies: dict[tuple[str | int, str | int], list[Pair]] = defaultdict(list)
            for line, other in self.troubled:
                sent, copied = line.qso.sent.get(name, ""), other.qso.received.get(name, "")
                if copied and sent != copied and (sent or name != REPORT.name):
                    copies[sent, copied].append((line, other))
            if not (copies := {key: pairs for key, pairs in copies.items() if len(pairs) >= MIN_CONTACTS}):
                continue
            sending: defaultdict[str | int, list[Line]] = defaultdict(list)
            for line in self.lines:
                sending[line.qso.sent.get(name, "")].append(line)
            paired = Counter(line.qso.sent.get(name, "") for line in self.lines if line.partner)
            for (sent, copied), pairs in copies.items():
                # One partner in four may have miscopied it as well.
                if 4 * len(pairs) >= 3 * paired[sent]:
                    lines = sending[sent]
                    is_whole = len(lines) == len(self.lines)
                    is_locator = is_whole and name in ("square", "locator")
                    kind, value = (
                        (Kind.LOCATOR, str(copied)) if is_locator else (Kind.EXCHANGE, f"{name}={copied}")
                    )
                    params = {"field": name, "sent": sent, "copied": copied}
                    yield Suspicion(
                        "wrong_exchange", self.entry, params, pairs, kind, value, None if is_whole else lines
                    )

    def wrong_calls(self, strays: Strays) -> Iterator[Suspicion]:
        unanswered = [
            line for line in self.lines if line.check in (Verdict.NOT_IN_LOG, Verdict.PARTNER_BUSTED_CALL)
        ]
        answerable = sum(line.check is not Verdict.NO_LOG for line in self.lines)
        if 2 * len(unanswered) <= answerable:
            return
        named: defaultdict[str, list[Pair]] = defaultdict(list)
        for line in unanswered:
            qso, tolerance = line.qso, self.agree.tolerance
            near = {
                other.qso.call: other
                for time in range(qso.time - tolerance, qso.time + tolerance + 1)
                for other in strays.get((qso.call, qso.band, time), {}).values()
                if self.agree.exchanges(other.qso.received, qso.sent)
            }
            for call, other in near.items():
                named[call].append((line, other))
        for call, pairs in named.items():
            if 2 * len(pairs) > answerable:
                yield Suspicion("wrong_call", self.entry, {"on_air": call}, pairs, Kind.CALL, call, None)


def _densest(values: Sequence[int], width: int) -> Sequence[int]:
    """The most of the sorted values that lie within `width` of each other."""
    best, start = (0, 0), 0
    for end, value in enumerate(values, 1):
        while value - values[start] > width:
            start += 1
        if end - start > best[1] - best[0]:
            best = start, end
    return values[best[0] : best[1]]
