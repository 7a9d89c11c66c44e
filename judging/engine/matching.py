"""Pair lines greedily, closest in time first, without listing every possible pair.

A lane is a set of lines on two sides, any two of which from opposite sides may pair. Its lines stand
in buckets of one side and minute, in time order. The closest free pair of a lane always lies in two
neighbouring buckets, so only neighbours enter the heap, and n lines take O(n log n) even when they all
name one station in one minute.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count, pairwise

from judging.core.lines import Line

LEFT, RIGHT = 0, 1

Rank = tuple[int, int, str, int, str, int]


@dataclass(slots=True)
class Lane:
    # The most minutes between two lines of a pair.
    reach: float
    left: list[Line] = field(default_factory=list)
    right: list[Line] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class _Bucket:
    time: int
    side: int
    # The next to pair is last.
    lines: list[Line] = field(default_factory=list)
    earlier: "_Bucket | None" = None
    later: "_Bucket | None" = None

    def has_free_line(self) -> bool:
        while self.lines and self.lines[-1].partner:
            self.lines.pop()
        return bool(self.lines)

    def unlink(self) -> None:
        if self.earlier:
            self.earlier.later = self.later
        if self.later:
            self.later.earlier = self.earlier
        self.earlier = self.later = None


def match(lanes: Iterable[Lane]) -> Iterator[tuple[Line, Line]]:
    """Set `partner` on both lines of each pair, and yield it as (left, right). A line may be in many lanes."""
    heap: list[tuple[Rank, int, _Bucket, _Bucket, float]] = []
    order = count()

    def offer(first: _Bucket | None, second: _Bucket | None, reach: float) -> None:
        while first and second and first.side != second.side and second.time - first.time <= reach:
            if not first.has_free_line():
                gone, first = first, first.earlier
            elif not second.has_free_line():
                gone, second = second, second.later
            else:
                heappush(heap, (_rank(first, second), next(order), first, second, reach))
                return
            gone.unlink()

    for lane in lanes:
        if lane.left and lane.right:
            for first, second in pairwise(_timeline(lane)):
                offer(first, second, lane.reach)

    while heap:
        rank, _, first, second, reach = heappop(heap)
        if first.later is not second:
            continue
        # Another lane may have taken a line since; then the pair is ranked anew.
        if first.has_free_line() and second.has_free_line() and _rank(first, second) == rank:
            left, right = _heads(first, second)
            left.partner, right.partner = right, left
            yield left, right
        offer(first, second, reach)


def _timeline(lane: Lane) -> list[_Bucket]:
    buckets: dict[tuple[int, int], _Bucket] = {}
    for side, lines in ((LEFT, lane.left), (RIGHT, lane.right)):
        for line in sorted(lines, key=lambda line: (line.owner.call, line.qso.line), reverse=True):
            time = line.qso.time
            buckets.setdefault((time, side), _Bucket(time, side)).lines.append(line)
    timeline = [buckets[key] for key in sorted(buckets)]
    for earlier, later in pairwise(timeline):
        earlier.later, later.earlier = later, earlier
    return timeline


def _heads(first: _Bucket, second: _Bucket) -> tuple[Line, Line]:
    left, right = (first, second) if first.side == LEFT else (second, first)
    return left.lines[-1], right.lines[-1]


def _rank(first: _Bucket, second: _Bucket) -> Rank:
    left, right = _heads(first, second)
    gap = second.time - first.time
    return gap, first.time, left.owner.call, left.qso.line, right.owner.call, right.qso.line
