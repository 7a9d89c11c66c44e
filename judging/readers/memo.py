"""A dictionary that fills itself: contests repeat the same few words thousands of times."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

# It starts afresh past this size, so that a flood of distinct junk cannot fill the memory.
MAX_ENTRIES = 200_000


class Memo(dict[Key, Value]):
    def __init__(self, compute: Callable[[Key], Value]) -> None:
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        if len(self) >= MAX_ENTRIES:
            self.clear()
        value = self[key] = self._compute(key)
        return value
