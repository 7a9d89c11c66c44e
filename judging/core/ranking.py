"""Places."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")
PODIUM = 3


def ranked(items: Iterable[T], merit: Callable[[T], Any]) -> Iterator[tuple[int, T]]:
    """Best first, each with its place. Equals share one (1, 1, 3) and keep their order."""
    place, previous = 0, None
    for position, item in enumerate(sorted(items, key=merit, reverse=True), 1):
        if merit(item) != previous:
            place, previous = position, merit(item)
        yield place, item
