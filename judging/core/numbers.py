"""Exact numbers for points and scores, and their rounding."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor

Number = int | Fraction

ROUNDINGS: dict[str, Callable[[Number], int]] = {
    "up": ceil,
    # A half goes up, not to the even number.
    "nearest": lambda value: (2 * value + 1) // 2,
    "down": floor,
}


def exact(value: float | Number) -> Number:
    """A float is taken as the decimal that it prints as."""
    if isinstance(value, int):
        return value
    fraction = Fraction(repr(value)) if isinstance(value, float) else value
    return fraction.numerator if fraction.denominator == 1 else fraction


def plain(value: Number) -> float:
    """For showing and for JSON: an int where it is whole."""
    return value.numerator if value.denominator == 1 else round(float(value), 4)


def number_text(value: Number) -> str:
    """2, 1.5 or 1/3"""
    return str(plain(value)) if 10_000 % value.denominator == 0 else str(value)
