"""Fold a fault that runs through a log into one problem."""

from collections.abc import Container, Iterable

from judging.core.problems import Problem

MAX_ALIKE = 5
# Each of these is a contact lost for certain, and is mended in its own way.
MAX_UNREADABLE = 30
MAX_RANGES = 20


def grouped(problems: Iterable[Problem], unreadable_lines: Container[int | None]) -> list[Problem]:
    by_code: dict[str, list[Problem]] = {}
    kept = []
    for problem in problems:
        if problem.line:
            by_code.setdefault(problem.code, []).append(problem)
        elif problem not in kept:
            kept.append(problem)
    for alike in by_code.values():
        limit = MAX_UNREADABLE if alike[0].line in unreadable_lines else MAX_ALIKE
        kept += alike if len(alike) <= limit else [as_one(alike)]
    return sorted(kept, key=lambda problem: problem.line or 0)


def as_one(alike: list[Problem]) -> Problem:
    """The first, with the count of the other lines as `more` and their numbers as `lines`."""
    first = min(alike, key=lambda problem: problem.line or 0)
    others = {problem.line for problem in alike if problem.line and problem.line != first.line}
    if not others:
        return first
    return first._replace(params={**first.params, "more": len(others), "lines": ranges(others)})


def ranges(numbers: Iterable[int]) -> str:
    """12–40, 45"""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    shown = [str(low) if low == high else f"{low}–{high}" for low, high in runs[:MAX_RANGES]]
    return ", ".join([*shown, "…"] if len(runs) > MAX_RANGES else shown)
