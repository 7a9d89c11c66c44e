"""What a valid regulation could be judged by, but no judge can have meant.

These checks grow stricter from version to version, so a stored or bundled definition is spared them
until it is edited.
"""

from collections.abc import Iterator
from operator import attrgetter

from judging.core.declarations import Demand
from judging.core.numbers import Number, number_text
from judging.reference.countries import Countries
from judging.rules import model
from judging.rules.categories import category_of, declared_by
from judging.rules.conditions import NONE, Condition, Test
from judging.rules.facts import NUMBER, OF_POSITION, split
from judging.rules.faults import Faults, within
from judging.rules.fields import field_of, typed_parts
from judging.rules.geography import contradicts_itself
from judging.rules.predicates import Compiler
from judging.rules.reachability import unreachable
from judging.rules.schedule import deadline_of
from judging.rules.usage import alternatives_of, values_in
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
    compiler = Compiler(regulation, Countries(regulation.country_file, regulation.r150_table))
    _impossible_numbers(regulation, faults, compiler)
    _contradictions(regulation, faults, compiler)
    _distance_gaps(regulation, faults)
    _positions_not_asked(regulation, faults)
    _idle_rows(regulation, faults)
    _repeated_rows(regulation, faults, compiler)
    _categories_without_a_mode(regulation, faults)
    _early_deadline(regulation, faults)
    _reachability(regulation, faults, compiler)
    faults.raise_any()


def _alternatives(regulation: model.Regulation) -> Iterator[tuple[str, str, tuple[Test, ...]]]:
    """Of every condition, each with its place and with what it is about."""
    for place, key, value in values_in(regulation):
        if isinstance(value, Condition):
            yield from ((here, key.about, tests) for here, tests in alternatives_of(value, place))


def _tests(regulation: model.Regulation) -> Iterator[tuple[str, Test]]:
    for place, _, tests in _alternatives(regulation):
        yield from ((within(place, test.fact), test) for test in tests)


def _impossible_numbers(regulation: model.Regulation, faults: Faults, compiler: Compiler) -> None:
    of_fields = {
        option.name: (row.low or 0, option.high)
        for row in regulation.exchange
        for option in field_of(row).options or [field_of(row)]
        if option.high is not None
    }
    for place, test in _tests(regulation):
        side, name = split(test.fact)
        if ends := (of_fields if side in ("sent", "received") else RANGES).get(name):
            low, high = ends
            meant = (compiler.meaning(value, NUMBER) for value in test.values)
            wrong = [each for each in meant if isinstance(each, Number) and not low <= each <= high]
            # A range may reach beyond the possible values, as long as it takes in some.
            wrong += [test.low] if test.low is not None and test.low > high else []
            wrong += [test.high] if test.high is not None and test.high < low else []
            for value in wrong:
                faults.add("out_of_range", place, value=number_text(value), low=low, high=high)


def _contradictions(regulation: model.Regulation, faults: Faults, compiler: Compiler) -> None:
    for place, about, tests in _alternatives(regulation):
        if len(tests) > 1:
            [checks] = compiler.predicate(Condition((tests,)), about).any_of
            if contradicts_itself(checks, compiler):
                faults.add("contradiction", place)


def _positions_not_asked(regulation: model.Regulation, faults: Faults) -> None:
    """Nothing would ask entrants for a locator, and a contact with whoever gave none would lose by it."""
    types, logs = {part.type for _, part in typed_parts(regulation.exchange)}, regulation.logs
    is_in_header = Demand.LOCATOR in logs.demands or logs.format == "edi"
    if types & {"square", "locator", "coordinates"} or is_in_header or regulation.positions:
        return
    facts = {"distance", *(f"their_{name}" for name in OF_POSITION.keys() - types)}
    tests = {place: test for place, test in _tests(regulation) if test.fact in facts}
    # Then the regulation itself says what becomes of a station without a position.
    if any(NONE in test.values for test in tests.values()):
        return
    places = list(tests)
    for place, key, value in values_in(regulation):
        is_fact = key.vocabulary in ("fact", "numeric_fact")
        if (is_fact and value in facts) or (key.name in ("per_step", "log_km") and value):
            places.append(place)
    if places:
        faults.add("no_positions", places[0])


def _repeated_rows(regulation: model.Regulation, faults: Faults, compiler: Compiler) -> None:
    """Every row of these that fits applies, so a copy would count everything twice."""
    for name in ("extra_points", "point_factors", "multipliers", "bonuses", "score.factors"):
        first: dict[object, int] = {}
        for number, row in enumerate(attrgetter(name)(regulation), 1):
            when = compiler.predicate(row.when, "entrant" if name == "score.factors" else "contact")
            # Whatever the order and the spelling.
            alike = {
                "when": frozenset(map(frozenset, when.any_of)),
                "per": frozenset(getattr(row, "per", ())),
            }
            said = row._asdict() | alike | {"title": None}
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


def _reachability(regulation: model.Regulation, faults: Faults, compiler: Compiler) -> None:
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
