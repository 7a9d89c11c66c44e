"""Keep Python's cycle collector from costing time."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """A run builds several objects for each line and frees none, so collecting only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def collect_less_often() -> None:
    """For a process that loads Django. At Python's default, collecting takes a third of its start."""
    gc.set_threshold(50_000, 20, 20)
    # Nor is there any point in collecting what the end of the process frees.
    atexit.register(gc.freeze)


def collect_for_serving() -> None:
    """Once the site is loaded. A rendered page is left in cycles, which are cheapest to free while fresh."""
    gc.freeze()
    gc.set_threshold(10_000, 20, 20)
