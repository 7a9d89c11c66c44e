"""A contact's points, with the arithmetic as data."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from math import log10, prod
from typing import NamedTuple

from judging.core.lines import Line
from judging.core.numbers import ROUNDINGS, Number, exact, number_text
from judging.rules.facts import Fact, facts_for, split
from judging.rules.model import PointRow
from judging.rules.observer import Observer
from judging.rules.predicates import Compiler, Values

FULL_CIRCLE = 360


class Term(NamedTuple):
    # "constant", "steps", "logarithm", "value", "difference", "table", or "module" for a module's own function.
    kind: str
    points: Number
    # The row that gave it: 0 for the one of `points`, else its number among `extra_points`.
    extra: int = 0
    # What went in: the kilometres, the value, the two values, or the heads of the table's row and column.
    figures: tuple[float | str, ...] = ()
    # What one step, or one unit of the figure, gives.
    times: Number = 1

    def text(self) -> str:
        if self.kind == "logarithm" and self.points:
            return f"{number_text(self.times)} × lg {self.figures[0]:.1f}"
        if self.times in (0, 1) or not self.points:
            return number_text(self.points)
        return f"{number_text(exact(self.points / Fraction(self.times)))} × {number_text(self.times)}"


class Arithmetic(NamedTuple):
    """The sum of the terms, times every factor."""

    terms: tuple[Term, ...]
    factors: tuple[Number, ...]
    points: Number
    # The number of the row of `points` that fitted, 0 if none did.
    row: int = 0

    def text(self, *more_factors: Number) -> str:
        """Such as (112 + 1) × 2; "" for a bare number."""
        factors = [number_text(factor) for factor in (*self.factors, *more_factors) if factor != 1]
        text = " + ".join(term.text() for term in self.terms) or "0"
        if factors:
            return " × ".join([f"({text})" if len(self.terms) > 1 else text, *factors])
        return "" if text == number_text(self.points) else text


def arithmetic_for(observer: Observer) -> Callable[[Line], Arithmetic]:
    return observer.remembering(*_compiled(observer), observer.of_line)


def points_for(observer: Observer) -> Callable[[Line], Number]:
    facts, work = _compiled(observer)
    return observer.remembering(facts, lambda known: work(known).points, observer.of_line)


def _compiled(observer: Observer) -> tuple[list[str], Callable[[Values], Arithmetic]]:
    """The facts that points depend on, and the function of them."""
    regulation, compiler = observer.rules.regulation, observer.compiler
    first, extra = (
        [(compiler.predicate(row.when, "contact"), row, _by_values(row, compiler)) for row in rows]
        for rows in (regulation.points, regulation.extra_points)
    )
    factors = [(compiler.predicate(each.when, "contact"), each.times) for each in regulation.point_factors]

    def work(known: Values) -> Arithmetic:
        fitting = ((n, row, grid) for n, (when, row, grid) in enumerate(first, 1) if when.holds(known))
        number, row, grid = next(fitting, (0, PointRow(), {}))
        terms = list(_terms(row, grid, known)) or [Term("constant", 0)]
        for index, (when, row, grid) in enumerate(extra, 1):
            if when.holds(known):
                terms += (term._replace(extra=index) for term in _terms(row, grid, known))
        times = tuple(times for when, times in factors if when.holds(known))
        return Arithmetic(
            tuple(terms), times, exact(sum(term.points for term in terms) * prod(times)), number
        )

    facts = [fact for when, _ in factors for fact in when.facts]
    facts += (fact for when, row, _ in (*first, *extra) for fact in (*when.facts, *facts_of(row)))
    return facts, work


def facts_of(row: PointRow) -> list[str]:
    """Those that its terms read."""
    distance = "distance" if row.per_step or row.log_km else ""
    return [fact for fact in (distance, row.value, *row.difference, *row.table_by) if fact]


def _terms(row: PointRow, grid: "Grid", known: Values) -> Iterator[Term]:
    """A term whose fact is unknown gives 0."""
    rounded = ROUNDINGS[row.rounding]
    if row.per_step:
        km = known["distance"] or 0
        yield Term("steps", rounded(Fraction(exact(km)) / row.step_km) * row.per_step, 0, (km,), row.per_step)
    if row.log_km:
        km = known["distance"] or 0
        logarithm = exact(round(row.log_km * log10(km), 9)) if km > 1 else 0
        yield Term("logarithm", rounded(logarithm), 0, (km,), row.log_km)
    if row.value:
        value = known[row.value] or 0
        yield Term("value", exact(abs(value)) * row.times, 0, (value,), row.times)
    if row.difference:
        one, other = values = tuple(known[fact] for fact in row.difference)
        gap = 0 if None in values else exact(round(abs(one - other), 6))
        if all(split(fact)[1] == "longitude" for fact in row.difference):
            gap = min(gap, FULL_CIRCLE - gap)
        yield Term("difference", gap * row.times, 0, () if None in values else values, row.times)
    if row.table_by:
        heads = tuple(_head(str(known[fact])) for fact in row.table_by)
        yield Term("table", grid.get(heads, 0) * row.times, 0, heads, row.times)
    if row.points:
        yield Term("constant", row.points)


# By the heads of the row and the column.
Grid = dict[tuple[str, ...], Number]


class BadGrid(ValueError):
    def __init__(self, line: int) -> None:
        super().__init__(line)
        self.line = line


def grid_of(text: str) -> Grid:
    """Cells are parted by tabs or semicolons, else by spaces. The first line may begin with a corner's label."""
    lines = [(number, _cells(line)) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if not lines:
        return {}
    (first, columns), *rows = lines
    if rows and len(columns) == len(rows[0][1]):
        columns = columns[1:]
    if not rows or not columns or len(set(map(_head, columns))) < len(columns):
        raise BadGrid(first)
    grid: Grid = {}
    for number, (head, *cells) in rows:
        numbers = [re.fullmatch(r"[0-9]{1,6}(?:[.,][0-9]{1,4})?", cell) for cell in cells]
        if len(cells) != len(columns) or not all(numbers) or (_head(head), _head(columns[0])) in grid:
            raise BadGrid(number)
        for column, cell in zip(columns, cells, strict=True):
            grid[_head(head), _head(column)] = exact(Fraction(cell.replace(",", ".")))
    return grid


def _by_values(row: PointRow, compiler: Compiler) -> Grid:
    """A head is written as in a condition: UA9 for a country, PHONE for three modes."""
    grid = grid_of(row.table)
    if not grid:
        return grid
    facts = facts_for("contact", compiler.regulation)
    rows, columns = (
        {head: _heads(head, facts[name], compiler) for head in {heads[side] for heads in grid}}
        for side, name in enumerate(row.table_by)
    )
    return {key: cell for (one, other), cell in grid.items() for key in product(rows[one], columns[other])}


def _heads(head: str, fact: Fact, compiler: Compiler) -> list[str]:
    if (fact.kind != "code" and not fact.form) or compiler.meaning(head, fact) is None:
        return [head]
    return [_head(str(value)) for value in compiler.values_named(head, fact)]


def _cells(line: str) -> list[str]:
    cells = re.split(r"[\t;]", line) if re.search(r"[\t;]", line) else line.split()
    return [cell.strip() for cell in cells if cell.strip()] or [""]


def _head(text: str) -> str:
    """05 is 5."""
    return text.lstrip("0") or "0" if text.isdigit() else text.upper()
