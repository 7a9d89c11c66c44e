"""One fault that a log repeats: a wrong clock, band or mode, or swapped columns.

Each detector offers suspicions, and `evidence` weighs them.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import compress, pairwise
from typing import NamedTuple

from judging.core.bands import MODE_OF, Emission
from judging.core.lines import Line, Verdict
from judging.core.problems import Params
from judging.core.results import Entry
from judging.engine.agreement import Agreement
from judging.engine.rulings import NUMBERS_ONLY, Kind, swapped_exchanges
from judging.findings.stretches import Fit, stretches

# Fewer contacts than this can share a fault by chance.
MIN_CONTACTS = 3
# No clock is wrong in more ways in one contest, and each costs a walk over the log.
MAX_OFFSETS = 10
HOUR = 60
COINCIDING = (Verdict.OK, Verdict.BUSTED_EXCHANGE, Verdict.PARTNER_BUSTED_EXCHANGE)

# A line of the suspected log, and the other log's line that shows it wrong.
Pair = tuple[Line, Line]
# A ruling on the suspected log: its kind, its value, and its lines or None for the whole log.
Mending = tuple[Kind, str, list[Line] | None]


def never(pair: Pair) -> bool:
    return False


class Suspicion(NamedTuple):
    code: str
    entry: Entry
    params: Params
    pairs: list[Pair]
    mending: Sequence[Mending]
    # Whether a pair leaves no doubt, so that two in a row are enough.
    is_plain: Callable[[Pair], bool] = never


class Detector:
    def __init__(self, entry: Entry, unconfirmed: Sequence[Line], agree: Agreement) -> None:
        self.entry = entry
        self.agree = agree
        self.lost = self._open(unconfirmed)
        self.troubled = [(line, line.partner) for line in self.lost if line.partner]
        # Where the partner copied something other than this log says was sent.
        self.miscopied = [
            (line, other) for line, other in self.troubled if line.qso.sent != other.qso.received
        ]

    @cached_property
    def lines(self) -> list[Line]:
        return self._open(self.entry.lines)

    def _open(self, lines: Sequence[Line]) -> list[Line]:
        settled = self.entry.left_as_sent
        return [line for line in lines if not line.qso.unreadable and line.qso.line not in settled]

    def copied_right(self, pair: Pair) -> bool:
        line, other = pair
        return self.agree.exchanges(line.qso.received, other.qso.sent)

    def both_copied_right(self, pair: Pair) -> bool:
        return self.copied_right(pair) and self.copied_right((pair[1], pair[0]))

    def is_borne_out(self, line: Line) -> bool:
        """Whether the partner's line is surely the same contact, and not just a near one."""
        other = line.partner
        return other is not None and (
            self.agree.exchanges(line.qso.received, other.qso.sent)
            or self.agree.exchanges(other.qso.received, line.qso.sent)
        )

    def come_together(self, shown: Container[Line], fit_of: Callable[[Line], Fit]) -> bool:
        """Whether any two have no refuting line between them. Scattered slips then need no walk over the log."""
        lines = self.entry.lines
        places = compress(range(len(lines)), map(shown.__contains__, lines))
        return any(
            all(
                fit_of(line) is not Fit.REFUTES or not self._open([line])
                for line in lines[one + 1 : following]
            )
            for one, following in pairwise(places)
        )

    def over_stretches(
        self,
        code: str,
        fits: Sequence[Fit],
        kind: Kind,
        value: str,
        params: Params,
        is_plain: Callable[[Pair], bool] = never,
    ) -> Iterator[Suspicion]:
        for lines, shown in stretches(self.lines, fits):
            pairs = [(line, line.partner) for line in shown if line.partner]
            span = {**params, "first": lines[0].qso.line, "last": lines[-1].qso.line}
            is_whole = len(lines) == len(self.lines) and not self.entry.left_as_sent
            yield Suspicion(
                code, self.entry, span, pairs, [(kind, value, None if is_whole else lines)], is_plain
            )

    def offsets(self) -> list[int]:
        """The constants by which several lines miss their partners' times."""
        tolerance = self.agree.tolerance
        gaps = sorted(
            other.qso.time - line.qso.time
            for line, other in self.troubled
            if line.check is Verdict.TIME_MISMATCH
        )
        offsets: list[int] = []
        while len(offsets) < MAX_OFFSETS:
            offset, cluster = constant_offset(gaps, tolerance)
            if len(cluster) < 2:
                break
            offsets.append(offset)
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
            is_plain = partial(self._is_plainly_off_by, offset)
            for found in self.over_stretches(
                "clock_offset", fits, Kind.TIME, str(offset), {"minutes": offset}, is_plain
            ):
                if len(found.pairs) >= MIN_CONTACTS:
                    taken.update(found.mending[0][2] or self.lines)
                yield found

    def _is_plainly_off_by(self, offset: int, pair: Pair) -> bool:
        """Two slips may be alike by chance, unless they are of whole hours or within a minute."""
        is_exact = offset % HOUR == 0 or abs(pair[1].qso.time - pair[0].qso.time - offset) <= 1
        return is_exact and abs(offset) > 2 * self.agree.tolerance and self.both_copied_right(pair)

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
            if band and mix_ups.count((logged, band)) >= 2:
                fits = [self._band_fit(line, logged, band) for line in self.lines]
                yield from self.over_stretches(
                    "wrong_band",
                    fits,
                    Kind.BAND,
                    band,
                    {"band": band, "logged": logged},
                    self.both_copied_right,
                )

    def _band_fit(self, line: Line, logged: str, band: str) -> Fit:
        if line.qso.band != logged:
            return Fit.APART
        if not line.partner or not self.is_borne_out(line):
            return Fit.SILENT
        return {band: Fit.SHOWS, logged: Fit.REFUTES}.get(line.partner.qso.band, Fit.APART)

    def wrong_modes(self) -> Iterator[Suspicion]:
        mix_ups = Counter(
            (line.qso.emission, other.qso.emission)
            for line, other in self.troubled
            if line.check is Verdict.MODE_MISMATCH or line.verdict is Verdict.WRONG_MODE
            if other.qso.mode != line.qso.mode and other.verdict is not Verdict.WRONG_MODE
        )
        for (logged, emission), count in sorted(mix_ups.items()):
            if count >= 2 and MODE_OF[emission]:
                fits = [self._mode_fit(line, logged, MODE_OF[emission]) for line in self.lines]
                params = {"mode": emission.value, "logged": logged.value}
                yield from self.over_stretches(
                    "wrong_mode_run", fits, Kind.MODE, emission.value, params, self.both_copied_right
                )

    def _mode_fit(self, line: Line, logged: Emission, mode: str) -> Fit:
        if line.qso.emission != logged:
            return Fit.APART
        if not line.partner or not self.is_borne_out(line):
            return Fit.SILENT
        return {mode: Fit.SHOWS, line.qso.mode: Fit.REFUTES}.get(line.partner.qso.mode, Fit.APART)

    def swapped_columns(self) -> Iterator[Suspicion]:
        busted = [line for line, _ in self.troubled if line.check is Verdict.BUSTED_EXCHANGE]
        for value in ("", NUMBERS_ONLY) if len(busted) >= 2 else ():
            mended = {line for line in busted if self._agrees_swapped(line, value)}
            if len(mended) >= 2:
                fits = [self._swap_fit(line, value, mended) for line in self.lines]
                yield from self.over_stretches(
                    "swapped_exchange", fits, Kind.SWAP, value, {}, lambda pair: True
                )

    def _swap_fit(self, line: Line, value: str, mended: set[Line]) -> Fit:
        if line in mended:
            return Fit.SHOWS
        is_right = line.check is Verdict.OK and not self._agrees_swapped(line, value)
        return Fit.REFUTES if is_right else Fit.SILENT

    def _agrees_swapped(self, line: Line, value: str) -> bool:
        (sent, received), other = swapped_exchanges(line.qso, value), line.partner
        return (
            other is not None
            and self.agree.exchanges(received, other.qso.sent)
            and self.agree.exchanges(other.qso.received, sent)
        )


def constant_offset(gaps: Sequence[int], tolerance: int) -> tuple[int, Sequence[int]]:
    """The offset that most of the sorted gaps share, and those gaps."""
    cluster = _densest(gaps, 2 * tolerance)
    offset = cluster[(len(cluster) - 1) // 2] if cluster else 0
    # A time zone or a date is off by whole hours; the rest is the partners' clocks.
    hours = round(offset / HOUR) * HOUR
    return hours if hours and abs(offset - hours) <= tolerance else offset, cluster


def _densest(values: Sequence[int], width: int) -> Sequence[int]:
    """The most of the sorted values that lie within `width` of each other."""
    best, start = (0, 0), 0
    for end, value in enumerate(values, 1):
        while value - values[start] > width:
            start += 1
        if end - start > best[1] - best[0]:
            best = start, end
    return values[best[0] : best[1]]
