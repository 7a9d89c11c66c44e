"""Conditions as data: one vocabulary for points, multipliers, categories and tables."""

from collections.abc import Iterator
from typing import NamedTuple

from judging.core.numbers import Number

Value = str | bool | Number

# A fact of one station against the same fact of the other. Neither holds where one is unknown.
SAME, OTHER = "same", "other"
# Among a test's values: the fact is unknown, or the log does not state it.
NONE = "none"


class Test(NamedTuple):
    """Has one of: `values`, a range, `listed`, `relation`. A text value that ends in * is a beginning."""

    fact: str
    values: tuple[Value, ...] = ()
    # Inclusive.
    low: Number | None = None
    high: Number | None = None
    # The name of one of the regulation's lists.
    listed: str = ""
    relation: str = ""
    # An unknown fact fails a test, and so passes a negated one.
    negated: bool = False


class Condition(NamedTuple):
    """Holds where every test of any one alternative does. Without alternatives it always holds."""

    any_of: tuple[tuple[Test, ...], ...] = ()

    def tests(self) -> Iterator[Test]:
        return (test for alternative in self.any_of for test in alternative)


ALWAYS = Condition()
