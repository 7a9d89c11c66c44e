"""Let a process read only one long log at a time, so that ordinary requests are still answered quickly.

Python threads share one core, so sixteen long logs read at once finish no sooner than one after another,
and meanwhile every other request crawls.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from threading import Condition, get_ident

from django.db import connection

# Work is measured in lines. Less than this never waits.
MIN_HEAVY_LINES = 1500
# A file with very long lines counts by its size.
BYTES_PER_LINE = 100
# Waiting files are held in memory: this is about 300 MB of them.
MAX_WAITING_LINES = 3_000_000


class Busy(Exception):
    """Too much work is already waiting."""


def lines_in(files: Iterable[bytes]) -> int:
    return sum(max(data.count(b"\n"), data.count(b"\r"), len(data) // BYTES_PER_LINE) for data in files)


class HeavyWork:
    def __init__(self) -> None:
        # Called with the number of threads at heavy work or waiting for it. The server adds as many threads.
        self.on_change: Callable[[int], object] = lambda threads: None
        self._changed = Condition()
        self._waiting: list[tuple[int, int]] = []
        self._tickets = count()
        self._worker: int | None = None

    @contextmanager
    def turn(self, lines: int) -> Iterator[None]:
        """Wait until no other heavy work is being done. The shortest goes first. Raises Busy."""
        # Within a transaction, the thread whose turn it is may be waiting for our lock.
        if lines < MIN_HEAVY_LINES or self._worker == get_ident() or connection.in_atomic_block:
            yield
            return
        self._wait(lines)
        try:
            yield
        finally:
            with self._changed:
                self._worker = None
                self._announce()

    def _wait(self, lines: int) -> None:
        # A database server has only so many connections. Django opens another when it is needed.
        if self._worker is not None:
            connection.close()
        with self._changed:
            if self._waiting and lines + sum(size for size, _ in self._waiting) > MAX_WAITING_LINES:
                raise Busy
            place = (lines, next(self._tickets))
            heapq.heappush(self._waiting, place)
            self._announce()
            self._changed.wait_for(lambda: self._worker is None and self._waiting[0] == place)
            heapq.heappop(self._waiting)
            self._worker = get_ident()

    def _announce(self) -> None:
        self.on_change(len(self._waiting) + (self._worker is not None))
        self._changed.notify_all()


heavy_work = HeavyWork()
