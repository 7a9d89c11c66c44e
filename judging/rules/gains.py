"""The multipliers and bonuses that a contact brings."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any

from judging.core.lines import Line
from judging.core.results import Gain
from judging.rules.facts import opposite, split
from judging.rules.model import Bonus, Multiplier
from judging.rules.observer import Observer
from judging.rules.vocabulary import LISTS_OF_COUNTRIES

Row = Multiplier | Bonus


def kinds_of(rows: Sequence[Row]) -> list[str]:
    """Each row's name in its gains: its fact, such as "country", and "country#2" for a second row of that fact."""
    facts = (split(row.each)[1] for row in rows)
    names = ["country" if fact in LISTS_OF_COUNTRIES else fact or "contact" for fact in facts]
    return [f"{name}#{n}" if (n := names[: i + 1].count(name)) > 1 else name for i, name in enumerate(names)]


class Gains:
    def __init__(self, rows: Sequence[Row], observer: Observer) -> None:
        self.rows = [
            (kind, _test(row, observer), _value(row, row.each, observer), _scope(row.per, observer))
            for kind, row in zip(kinds_of(rows), rows, strict=True)
        ]

    def first_lines(self, lines: Sequence[Line]) -> dict[Gain, Line]:
        """Each gain, row by row, with the first of the lines that brings it."""
        found: dict[Gain, Line] = {}
        for kind, fits, value_of, scope_of in self.rows:
            for line in filter(fits, lines) if fits else lines:
                if (value := value_of(line)) is not None:
                    found.setdefault((kind, str(value), scope_of(line)), line)
        return found

    def of(self, line: Line) -> list[Gain]:
        if not line.heard:
            return list(self.first_lines([line]))
        # A listener gains from each station that the line scores for.
        first_side = replace(line.qso, received=line.qso.sent)
        sides = [
            (line.qso if station.call == line.qso.call else first_side, station) for station in line.heard
        ]
        return list(
            self.first_lines([Line(qso, line.owner, station, points=line.points) for qso, station in sides])
        )


def _test(row: Row, observer: Observer) -> Callable[[Line], object] | None:
    tests: list[Callable[[Line], object]] = [attrgetter("points")] if row.needs_points else []
    if row.when.any_of:
        tests.append(observer.contact_test(row.when))
    if not row.own:
        theirs, ours = (_value(row, fact, observer) for fact in (row.each, opposite(row.each)))
        tests.append(lambda line: theirs(line) != ours(line))
    if len(tests) > 1:
        return lambda line: all(test(line) for test in tests)
    return tests[0] if tests else None


def _value(row: Row, fact: str, observer: Observer) -> Callable[[Line], Any]:
    if not fact:
        return lambda _: ""
    get = observer.of_line(fact)
    if not (row.first or row.last):
        return get
    return lambda line: None if (value := get(line)) is None else str(value)[: row.first or None][-row.last :]


def _scope(per: Sequence[str], observer: Observer) -> Callable[[Line], str]:
    """The band, the mode and the tour's number, as far as they matter: "80m CW 2"."""
    tour_of = observer.rules.tour_of
    parts: dict[str, Callable[[Line], str]] = {
        "band": lambda line: line.qso.band,
        "mode": lambda line: line.qso.mode,
        "tour": lambda line: str(tour_of(line.qso.time)),
    }
    getters = [get for name, get in parts.items() if name in per]
    if len(getters) > 1:
        return lambda line: " ".join([get(line) for get in getters])
    return getters[0] if getters else lambda _: ""
