"""What is wrong with a file or a log, as a code with parameters."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

Params = Mapping[str, str | int]


class Problem(NamedTuple):
    code: str
    # An error keeps the log from being scored; a warning may cost points.
    level: Literal["error", "warning"]
    line: int | None
    params: Params


def error(code: str, line: int | None = None, /, **params: str | int) -> Problem:
    return Problem(code, "error", line, params)


def warning(code: str, line: int | None = None, /, **params: str | int) -> Problem:
    return Problem(code, "warning", line, params)


class Refused(Exception):
    """A file that cannot be read as a log at all."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.code)
        self.problem = problem


class Rejected(NamedTuple):
    file: str
    problem: Problem
