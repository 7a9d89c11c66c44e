"""Walk a regulation for the conditions and the facts that it uses."""

from collections.abc import Iterator
from math import ceil, floor
from typing import Any

from judging.core.log import ADULT
from judging.rules.conditions import Condition, Test
from judging.rules.facts import split
from judging.rules.faults import within
from judging.rules.model import Regulation
from judging.rules.schema import Key, keys_of


def values_in(part: Any, place: str = "") -> Iterator[tuple[str, Key, Any]]:
    """Every value that is not a default, at any depth, with its place and its key."""
    for key, given in zip(keys_of(type(part)), part, strict=True):
        if key.pasted or (given is key.default and not key.required) or given is None:
            continue
        here = within(place, key.name)
        for number, value in enumerate(given, 1) if key.many else [(0, given)]:
            there = within(here, number) if number else here
            yield there, key, value
            if key.kind == "part":
                yield from values_in(value, there)


def alternatives_of(condition: Condition, place: str) -> Iterator[tuple[str, tuple[Test, ...]]]:
    """Each with its place, which has a number only where there are several."""
    for number, tests in enumerate(condition.any_of, 1):
        yield within(place, number) if len(condition.any_of) > 1 else place, tests


def facts_used(regulation: Regulation) -> set[str]:
    """Without `my_` and `their_`."""
    facts = {"distance" for row in regulation.points + regulation.extra_points if row.per_step or row.log_km}
    for _, key, value in values_in(regulation):
        if isinstance(value, Condition):
            facts.update(test.fact for test in value.tests())
        elif key.vocabulary in ("fact", "numeric_fact"):
            facts.add(value)
    return {name if side in ("", "my", "their") else fact for fact in facts for side, name in [split(fact)]}


def age_limits(regulation: Regulation) -> tuple[int, ...]:
    """The upper ends of the age classes that its conditions tell apart."""
    limits = set()
    conditions = (value for _, _, value in values_in(regulation) if isinstance(value, Condition))
    for test in (test for condition in conditions for test in condition.tests()):
        if test.fact in ("age", "my_age", "their_age"):
            ages = [value for value in test.values if isinstance(value, int)]
            limits |= {ceil(low) - 1 for low in (test.low, *ages) if low}
            limits |= {floor(high) for high in (test.high, *ages) if high}
    return tuple(sorted(limit for limit in limits if 0 < limit < ADULT))
