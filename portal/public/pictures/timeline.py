"""An entry's contacts over time: a row of bars for each band."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from judging.core.lines import Verdict
from judging.output.report import Report
from judging.rules import Rules
from portal.words.dates import clock_text

WIDTH, LEFT, RIGHT = 880, 44, 44
# A row holds the band's name above its bars.
CAPTION, AXIS, ALL_ROWS = 44, 48, 672
MAX_BARS, MAX_TICKS = 24, 6
INTERVALS = (5, 10, 15, 30, 60, 120, 240, 360, 720, 1440)


class Bar(NamedTuple):
    confirmed: int
    lost: int
    x: int
    # The tops and heights of the confirmed part, and of the lost part above it.
    y: int
    height: int
    lost_y: int
    lost_height: int


class Row(NamedTuple):
    band: str
    caption_y: int
    base_y: int
    bars: list[Bar]
    bar_width: int

    @property
    def confirmed_path(self) -> str:
        return "".join(_box(bar.x, bar.y, self.bar_width, bar.height) for bar in self.bars if bar.confirmed)

    @property
    def lost_path(self) -> str:
        """A little narrower, for its outline."""
        lost = (bar for bar in self.bars if bar.lost)
        return "".join(_box(bar.x + 1, bar.lost_y + 1, self.bar_width - 2, bar.lost_height) for bar in lost)

    @property
    def top_y(self) -> int:
        return self.caption_y + 12

    @property
    def confirmed(self) -> int:
        return sum(bar.confirmed for bar in self.bars)

    @property
    def total(self) -> int:
        return sum(bar.confirmed + bar.lost for bar in self.bars)


@dataclass
class Timeline:
    minutes: int
    # The most contacts in one bar.
    peak: int
    # When each bar begins.
    times: list[str]
    ticks: list[tuple[str, int]]
    rows: list[Row]
    height: int
    width: int = WIDTH
    left: int = LEFT
    right: int = WIDTH - RIGHT

    @property
    def hairlines(self) -> str:
        return "".join(f"M{x} {row.top_y}V{row.base_y}" for row in self.rows for _time, x in self.ticks)

    @property
    def by_time(self) -> list[tuple[str, list[Bar]]]:
        return [(time, [row.bars[n] for row in self.rows]) for n, time in enumerate(self.times)]


def timeline(report: Report, rules: Rules) -> Timeline | None:
    """None when the log has no contact within the contest's hours and bands."""
    length = rules.last_minute - rules.first_minute + 1
    minutes = next((each for each in INTERVALS if length <= each * MAX_BARS), -(-length // MAX_BARS))
    counts = Counter(
        (line.contact.band, (line.contact.time - rules.first_minute) // minutes, line.counts)
        for line in report.lines
        if rules.first_minute <= line.contact.time <= rules.last_minute
        and line.contact.band in rules.bands
        and line.verdict != Verdict.EXCLUDED
    )
    if not counts:
        return None
    worked = {band for band, _slot, _counts in counts}
    bands = [band for band in rules.bands if band in worked]
    slots = range(-(-length // minutes))
    peak = max(counts[band, slot, True] + counts[band, slot, False] for band, slot, _ in counts)
    row_height = max(110, ALL_ROWS // len(bands))
    unit, step = (row_height - CAPTION - 12) / peak, (WIDTH - LEFT - RIGHT) / len(slots)

    def bar(band: str, slot: int, base: int) -> Bar:
        confirmed, lost = counts[band, slot, True], counts[band, slot, False]
        y, top = round(base - confirmed * unit), round(base - (confirmed + lost) * unit)
        return Bar(confirmed, lost, round(LEFT + slot * step + 3), y, base - y, top, y - top)

    def clock(slot: int) -> str:
        return clock_text(rules.first_minute + slot * minutes)

    rows = [
        Row(
            band,
            base - row_height + CAPTION - 6,
            base,
            [bar(band, slot, base) for slot in slots],
            round(step - 6),
        )
        for band, base in zip(bands, range(row_height, row_height * len(bands) + 1, row_height), strict=True)
    ]
    every = next(n for n in (1, 2, 3, 4, 6) if n == 6 or _is_round(n * minutes, length))
    ticks = [(clock(slot), round(LEFT + slot * step)) for slot in range(0, len(slots) + 1, every)]
    return Timeline(minutes, peak, [*map(clock, slots)], ticks, rows, rows[-1].base_y + AXIS)


def _box(x: int, y: int, width: int, height: int) -> str:
    return f"M{x} {y}h{width}v{height}h{-width}z"


def _is_round(minutes_apart: int, length: int) -> bool:
    return minutes_apart * MAX_TICKS >= length and minutes_apart % 30 == 0
