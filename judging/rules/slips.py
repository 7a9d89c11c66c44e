"""What a valid regulation could be judged by, but no judge can have meant.

These checks grow stricter from version to version, so a regulation that has already judged is spared them.
"""

from collections.abc import Iterator

from judging.core.declarations import Demand
from judging.core.numbers import number_text
from judging.reference.countries import Countries
from judging.rules import model
from judging.rules.categories import category_of, declared_by
from judging.rules.conditions import Condition, Test
from judging.rules.facts import split
from judging.rules.faults import Faults, within
from judging.rules.fields import name_of, typed_parts
from judging.rules.predicates import Compiler
from judging.rules.reachability import unreachable
from judging.rules.schedule import deadline_of
from judging.rules.usage import values_in
from judging.rules.vocabulary import emissions_of

# All the values that these facts can have.
RANGES = {
    "cq_zone": (1, 40),
    "itu_zone": (1, 90),
    "call_digit": (0, 9),
    "latitude": (-90, 90),
    "longitude": (-180, 180),
}


def refuse_slips(regulation: model.Regulation) -> None:
    """Takes one that `validate` has passed. Raises BadDefinition."""
    faults = Faults()
    for check in (
        *(_impossible_numbers, _distance_gaps, _distance_without_positions, _idle_rows, _repeated_rows),
        *(_categories_without_a_mode, _early_deadline, _reachability),
    ):
        check(regulation, faults)
    faults.raise_any()


def _tests(regulation: model.Regulation) -> Iterator[tuple[str, Test]]:
    for place, _, value in values_in(regulation):
        if isinstance(value, Condition):
            for number, tests in enumerate(value.any_of, 1):
                here = within(place, number) if len(value.any_of) > 1 else place
                yield from ((within(here, test.fact), test) for test in tests)


def _impossible_numbers(regulation: model.Regulation, faults: Faults) -> None:
    of_fields = {
        name_of(part): (row.low or 0, row.high)
        for row, part in typed_parts(regulation.exchange)
        if part.type in ("number", "zone") and row.high is not None
    }
    for place, test in _tests(regulation):
        side, name = split(test.fact)
        if ends := (of_fields if side in ("sent", "received") else RANGES).get(name):
            low, high = ends
            wrong = [
                value for value in test.values if not isinstance(value, str) and not low <= value <= high
            ]
            # A range may reach beyond the possible values, as long as it takes in some.
            wrong += [test.low] if test.low is not None and test.low > high else []
            wrong += [test.high] if test.high is not None and test.high < low else []
            for value in wrong:
                faults.add("out_of_range", place, value=number_text(value), low=low, high=high)


def _distance_without_positions(regulation: model.Regulation, faults: Faults) -> None:
    """Nothing would ask entrants for a locator, and a contact with whoever gave none would have no distance."""
    types, logs = {part.type for _, part in typed_parts(regulation.exchange)}, regulation.logs
    is_in_header = Demand.LOCATOR in logs.demands or logs.format == "edi"
    if types & {"square", "locator", "coordinates"} or is_in_header or regulation.positions:
        return
    places = [place for place, test in _tests(regulation) if test.fact == "distance"]
    places += [
        place for place, key, value in values_in(regulation) if key.name in ("per_step", "log_km") and value
    ]
    if places:
        faults.add("no_positions", places[0])


def _repeated_rows(regulation: model.Regulation, faults: Faults) -> None:
    """Every row of these that fits applies, so a copy would count everything twice."""
    for name in ("extra_points", "point_factors", "multipliers", "bonuses"):
        first: dict[object, int] = {}
        for number, row in enumerate(getattr(regulation, name), 1):
            said = row._asdict() | {"title": None, "per": frozenset(getattr(row, "per", ()))}
            if (earlier := first.setdefault(tuple(said.values()), number)) != number:
                faults.add("row_twice", within(name, number), other=earlier)


def _categories_without_a_mode(regulation: model.Regulation, faults: Faults) -> None:
    for number, row in enumerate(regulation.categories, 1):
        own = category_of(row, regulation._replace(categories=(), limits=())).emissions
        if own and own.isdisjoint(emissions_of(regulation.modes)):
            faults.add("no_such_mode", f"categories[{number}].when", options=", ".join(regulation.modes))


def _early_deadline(regulation: model.Regulation, faults: Faults) -> None:
    if deadline_of(regulation) < regulation.periods[-1].end:
        faults.add("deadline_before_end", "logs.deadline" if regulation.logs.deadline else "logs.days")


def _distance_gaps(regulation: model.Regulation, faults: Faults) -> None:
    """Regulations print "to 1000" and "from 1001", between which 1000.4 km would fall."""
    ranges = [
        (number, test)
        for number, row in enumerate(regulation.points, 1)
        for test in row.when.tests()
        if test.fact == "distance" and not test.negated
    ]
    ends = {test.high for _, test in ranges}
    for number, test in ranges:
        if test.low and test.low - 1 in ends and test.low not in ends:
            low, high = number_text(test.low - 1), number_text(test.low)
            faults.add("distance_gap", f"points[{number}].when.distance", low=low, high=high)


def _idle_rows(regulation: model.Regulation, faults: Faults) -> None:
    """What is half written, and so would do nothing."""
    for number, limit in enumerate(regulation.limits, 1):
        if limit.min_break_minutes != model.Limit().min_break_minutes and not limit.operating_minutes:
            faults.add("key_needs", f"limits[{number}].min_break_minutes", needed="operating_minutes")
        elif limit._replace(per_transmitter=False) == model.Limit(limit.when):
            needed = "band_changes / band_changes_per_hour / minutes_on_band / operating_minutes"
            faults.add("key_needs", within("limits", number), needed=needed)
    for number, row in enumerate(regulation.outcomes, 1):
        acts = row.share or row.penalty or row.penalty_points or row.multipliers
        # It may spare some lines the penalty of a later row.
        later = {verdict for other in regulation.outcomes[number:] for verdict in other.verdicts}
        if (row.min_logs or row.min_lines) and not acts and later.isdisjoint(row.verdicts):
            faults.add("key_needs", within("outcomes", number), needed="share / multipliers / penalty")
    for number, bonus in enumerate(regulation.bonuses, 1):
        for key in ("first", "last"):
            if getattr(bonus, key) and not bonus.each:
                faults.add("key_needs", f"bonuses[{number}].{key}", needed="each")


def _reachability(regulation: model.Regulation, faults: Faults) -> None:
    compiler = Compiler(regulation, Countries(regulation.country_file, regulation.r150_table))
    categories, tables = list(enumerate(regulation.categories, 1)), list(enumerate(regulation.tables, 1))
    lists = [
        ("points", "contact", [(n, row.when, True) for n, row in enumerate(regulation.points, 1)]),
        ("positions", "call", [(n, row.when, True) for n, row in enumerate(regulation.positions, 1)]),
        ("tables", "entry", [(n, row.when, not (row.min_worked or row.worked.any_of)) for n, row in tables]),
        *(
            (
                "categories",
                "log",
                [(n, row.when, True) for n, row in categories if declared_by(row).listener == swl],
            )
            for swl in (False, True)
        ),
    ]
    for name, about, rows in lists:
        compiled = [(number, compiler.predicate(when, about), takes_all) for number, when, takes_all in rows]
        for number, takers in unreachable(compiled, compiler, about):
            faults.add("unreachable", within(name, number), other=", ".join(map(str, takers)))
    for number, row in enumerate(regulation.outcomes, 1):
        for verdict in row.verdicts:
            for earlier, other in enumerate(regulation.outcomes[: number - 1], 1):
                if (
                    verdict in other.verdicts
                    and other.min_logs <= row.min_logs
                    and other.min_lines <= row.min_lines
                ):
                    faults.add("unreachable", f"outcomes[{number}].verdicts: {verdict}", other=str(earlier))
