"""What keeps a regulation from being used although its keys and types are all right. See also `slips`."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from judging.core.bands import band_edges
from judging.core.clock import MINUTE
from judging.core.exchange import UNREAD
from judging.core.numbers import number_text
from judging.reference.countries import Countries
from judging.rules import model
from judging.rules.conditions import NONE, Condition, Test, Value
from judging.rules.facts import Fact, facts_for, opposite
from judging.rules.faults import Faults, shown, within
from judging.rules.fields import field_of, name_of, typed_parts
from judging.rules.points import BadGrid, grid_of
from judging.rules.predicates import Compiler, bare
from judging.rules.schedule import closing_of, deadline_of
from judging.rules.usage import alternatives_of, values_in
from judging.rules.vocabulary import CREDITABLE, FIXED, LISTS_OF_COUNTRIES, REGIONS, choices

MAX_TESTS = 2000
MAX_FIELDS = 8
MAX_CODES = 5000
MAX_TABLE_CHARS = 100_000
MAX_GAIN_ROWS = 30
MAX_TOURS = 500
MAX_DAYS = 366
RUSSIA = ("russia", "russian federation", "россия", "рф", "российская федерация")


def validate(regulation: model.Regulation) -> None:
    """Raises BadDefinition. Each round relies on the one before."""
    faults = Faults()
    for checks in (
        (_sizes,),
        (_files, _periods, _segments, _exchange, _unique_codes),
        (_references, _points, _gains, _outcomes, _standings, _deadlines),
        (_table_heads,),
    ):
        for check in checks:
            check(regulation, faults)
        faults.raise_any()


def _sizes(regulation: model.Regulation, faults: Faults) -> None:
    limits = {"exchange": MAX_FIELDS, "multipliers": MAX_GAIN_ROWS, "bonuses": MAX_GAIN_ROWS}
    for name, limit in limits.items():
        if len(getattr(regulation, name)) > limit:
            faults.add("too_many", name, limit=limit)
    if sum(len(row.table) for row in regulation.points + regulation.extra_points) > MAX_TABLE_CHARS:
        faults.add("too_long", "points.table", limit=MAX_TABLE_CHARS)
    if sum(len(part.values) for _, part in typed_parts(regulation.exchange)) > MAX_CODES:
        faults.add("too_many", "exchange.values", limit=MAX_CODES)
    conditions = (value for _, _, value in values_in(regulation) if isinstance(value, Condition))
    if sum(len(tests) for condition in conditions for tests in condition.any_of) > MAX_TESTS:
        faults.add("too_many", "when", limit=MAX_TESTS)


def _files(regulation: model.Regulation, faults: Faults) -> None:
    for place, r150 in (("country_file", ""), ("r150_table", regulation.r150_table)):
        try:
            Countries(regulation.country_file, r150)
        except ValueError as fault:
            faults.add("bad_file", place, cause=str(fault))
            return


def _periods(regulation: model.Regulation, faults: Faults) -> None:
    periods = regulation.periods
    for number, period in enumerate(periods, 1):
        place, minutes = within("periods", number), (period.end - period.start) // MINUTE + 1
        if minutes < 1:
            faults.add("ends_before_start", within(place, "end"))
        elif minutes % period.tours:
            faults.add("uneven_tours", within(place, "tours"), minutes=minutes, tours=period.tours)
        _of_the_contest(period.bands, period.modes, place, regulation, faults)
    for number, (earlier, later) in enumerate(pairwise(periods), 2):
        if later.start <= earlier.end:
            code = "periods_overlap" if earlier.start <= later.end else "periods_out_of_order"
            faults.add(code, within(within("periods", number), "start"), other=number - 1)
    if sum(period.tours for period in periods) > MAX_TOURS:
        faults.add("too_many", "periods.tours", limit=MAX_TOURS)
    if (periods[-1].end - periods[0].start).days >= MAX_DAYS:
        faults.add("too_many_days", "periods", limit=MAX_DAYS)


def _of_the_contest(
    bands: Iterable[str], modes: Iterable[str], place: str, regulation: model.Regulation, faults: Faults
) -> None:
    for name, codes in (("band", bands), ("mode", modes)):
        options = choices(f"contest_{name}", regulation)
        for code in set(codes) - set(options):
            faults.add("not_in_contest", within(place, f"{name}s"), value=code, options=", ".join(options))


def _segments(regulation: model.Regulation, faults: Faults) -> None:
    edges = band_edges(REGIONS[regulation.band_edges])
    for number, segment in enumerate(regulation.segments, 1):
        place = within("segments", number)
        ends = {"low": number_text(segment.low), "high": number_text(segment.high)}
        if segment.low > segment.high:
            faults.add("range_reversed", place, **ends)
        elif not any(edges[b][0] <= segment.low and segment.high <= edges[b][1] for b in regulation.bands):
            faults.add("segment_off_band", place, **ends)
        _of_the_contest((), segment.modes, place, regulation, faults)


def _exchange(regulation: model.Regulation, faults: Faults) -> None:
    for number, row in enumerate(regulation.exchange, 1):
        place, types = within("exchange", number), {part.type for part in row.either or (row,)}
        if not row.type and not row.either:
            faults.add("key_missing", within(place, "type"))
        elif row.type and row.either:
            faults.add("keys_exclusive", place, one="type", other="either")
        elif row.either and (len(row.either) < 2 or "report" in types):
            faults.add("bad_alternatives", within(place, "either"))
        elif row.low is not None and row.high is not None and row.low > row.high:
            faults.add("range_reversed", place, low=row.low, high=row.high)
        else:
            try:
                field_of(row)
            except ValueError:
                faults.add("bad_field", place)
        needs = {
            "values": {"code"},
            "low": {"number", "zone"},
            "high": {"number", "zone"},
            "per_band": {"serial"},
        }
        for key, fitting in needs.items():
            if getattr(row, key) and not fitting & ({row.type} if key == "values" else types):
                faults.add("key_needs", within(place, key), needed=f"type = {' / '.join(sorted(fitting))}")
        if any(each.values and each.type != "code" for each in row.either):
            faults.add("key_needs", within(place, "either.values"), needed="type = code")
        if row.type == "report" and row.name not in ("", "report"):
            faults.add("key_useless", within(place, "name"))
    names = [name_of(part) for row, part in typed_parts(regulation.exchange) if part is not row]
    _unique("exchange.name", [UNREAD, *map(name_of, regulation.exchange), *names], faults)


def _unique_codes(regulation: model.Regulation, faults: Faults) -> None:
    for name in ("categories", "tables", "rankings"):
        _unique(f"{name}.code", [row.code.upper() for row in getattr(regulation, name)], faults)
    _unique("lists.name", [each.name for each in regulation.lists], faults)
    for name in ("bands", "modes"):
        _unique(name, getattr(regulation, name), faults)
    if any(row.code.upper() == "CHECKLOG" for row in regulation.categories):
        faults.add("repeated", "categories.code", value="CHECKLOG")


def _unique(place: str, codes: Iterable[str], faults: Faults) -> None:
    for code, count in Counter(codes).items():
        if count > 1:
            faults.add("repeated", place, value=code)


def _references(regulation: model.Regulation, faults: Faults) -> None:
    """Codes and facts that the regulation itself defines."""
    tests = _Tests(regulation, faults)
    for place, key, value in values_in(regulation):
        if isinstance(value, Condition):
            for here, alternative in alternatives_of(value, place):
                for test in alternative:
                    tests.check(test, key.about, within(here, test.fact))
        elif key.kind == "code" and key.vocabulary not in FIXED and value:
            options = choices(key.vocabulary, regulation)
            if value not in options:
                faults.unknown("code", place, value, options)


class _Tests:
    def __init__(self, regulation: model.Regulation, faults: Faults) -> None:
        self.regulation, self.faults = regulation, faults
        self.compiler = Compiler(regulation, Countries(regulation.country_file, regulation.r150_table))
        self.codes: dict[str, frozenset[str]] = {}
        self.lists_checked: set[tuple[str, Fact]] = set()

    def check(self, test: Test, about: str, place: str) -> None:
        facts, name, faults = facts_for(about, self.regulation), bare(test.fact, about), self.faults
        if name not in facts:
            if about != "contact" and name in facts_for("entrant", self.regulation):
                return faults.add("fact_too_early", place)
            return faults.unknown("key", place, name, facts)
        fact = facts[name]
        if test.relation and (about != "contact" or not opposite(name)):
            faults.add("no_other_station", place, value=test.relation)
        if test.low is not None or test.high is not None:
            if fact.kind not in ("number", "range"):
                faults.add("not_numeric", place)
            elif test.low is not None and test.high is not None and test.low > test.high:
                faults.add("range_reversed", place, low=number_text(test.low), high=number_text(test.high))
        if test.listed and test.listed not in self.compiler.lists:
            faults.unknown("code", within(place, "list"), test.listed, self.compiler.lists)
        elif test.listed and (test.listed, fact) not in self.lists_checked:
            self.lists_checked.add((test.listed, fact))
            self.values(self.compiler.lists[test.listed], name, fact, f"lists.{test.listed}")
        for value in test.values if fact.form == "call" else ():
            if value in self.compiler.lists:
                faults.add("code_typo", place, value=shown(value), likely=f'{{ list = "{value}" }}')
        self.values(test.values, name, fact, place)

    def values(self, values: Iterable[Value], name: str, fact: Fact, place: str) -> None:
        if name not in self.codes:
            self.codes[name] = self._codes(name)
        codes = self.codes[name]
        for value in values:
            meant = self.compiler.meaning(value, fact)
            if value == NONE and fact.vocabulary not in ("contest_mode", "contest_band"):
                continue
            if meant is None and fact.vocabulary in LISTS_OF_COUNTRIES and str(value).lower() in RUSSIA:
                self.faults.add("russia", place)
            elif meant is None and fact.form:
                self.faults.add(
                    "not_call" if fact.form == "call" else "not_locator", place, value=shown(value)
                )
            elif meant is None and fact.kind == "code":
                self.faults.unknown("code", place, value, choices(fact.vocabulary, self.regulation))
            elif meant is None:
                kind = {"range": "number"}.get(fact.kind, fact.kind)
                self.faults.add(f"not_{kind}", place, value=shown(value))
            elif codes and meant not in codes and not str(meant).endswith("*"):
                self.faults.unknown("code", place, value, codes)
            elif name == "tour" and meant not in range(1, (tours := _tours(self.regulation)) + 1):
                self.faults.add("out_of_range", place, value=shown(value), low=1, high=tours)

    def _codes(self, name: str) -> frozenset[str]:
        """Of a field that is a code from a list."""
        parts = (part for _, part in typed_parts(self.regulation.exchange))
        fitting = (part for part in parts if name in (f"sent_{name_of(part)}", f"received_{name_of(part)}"))
        return frozenset(code.upper() for part in fitting for code in part.values)


def _tours(regulation: model.Regulation) -> int:
    return sum(period.tours for period in regulation.periods)


def _points(regulation: model.Regulation, faults: Faults) -> None:
    blank = model.PointRow()
    for name in ("points", "extra_points"):
        for number, row in enumerate(getattr(regulation, name), 1):
            place = within(name, number)
            for key in ("difference", "table_by"):
                if len(getattr(row, key)) not in (0, 2):
                    faults.add("not_two", within(place, key))
            needs = {
                "step_km": ("per_step",),
                "rounding": ("per_step", "log_km"),
                "times": ("value", "difference", "table"),
                "table": ("table_by",),
                "table_by": ("table",),
            }
            for key, others in needs.items():
                if getattr(row, key) != getattr(blank, key) and not any(
                    getattr(row, each) for each in others
                ):
                    faults.add("key_needs", within(place, key), needed=" / ".join(others))
            try:
                grid_of(row.table)
            except BadGrid as fault:
                faults.add("bad_table", within(place, "table"), row=fault.line)


def _table_heads(regulation: model.Regulation, faults: Faults) -> None:
    """A head that its fact cannot have would give 0 points, unnoticed."""
    tests, facts = _Tests(regulation, faults), facts_for("contact", regulation)
    for name in ("points", "extra_points"):
        for number, row in enumerate(getattr(regulation, name), 1):
            grid = grid_of(row.table)
            for side, fact in enumerate(row.table_by):
                heads = sorted({heads[side] for heads in grid} - {NONE.upper()})
                tests.values(heads, fact, facts[fact], f"{name}[{number}].table")


def _gains(regulation: model.Regulation, faults: Faults) -> None:
    for name in ("multipliers", "bonuses"):
        for number, row in enumerate(getattr(regulation, name), 1):
            if not row.own and not opposite(row.each):
                faults.add("no_other_station", within(within(name, number), "own"), value="own")
    repeats = regulation.repeats
    if repeats.unlimited and (repeats.per != model.Repeats().per or repeats.again_after_minutes):
        faults.add("keys_exclusive", "repeats", one="unlimited", other="per / again_after_minutes")
    for key in ("pause_per", "pause_unless_between"):
        if getattr(repeats, key) and not repeats.pause_minutes:
            faults.add("key_needs", within("repeats", key), needed="pause_minutes")


def _outcomes(regulation: model.Regulation, faults: Faults) -> None:
    for number, row in enumerate(regulation.outcomes, 1):
        place, gives = within("outcomes", number), row.share or row.multipliers not in ("", "no")
        for verdict in sorted(set(row.verdicts) - CREDITABLE) if gives else ():
            faults.add("cannot_count", within(place, "verdicts"), value=verdict)
        if row.share and (row.penalty or row.penalty_points):
            faults.add("keys_exclusive", place, one="share", other="penalty")
    has_serial = any(part.type == "serial" for _, part in typed_parts(regulation.exchange))
    if regulation.disqualification.serial_faults_percent is not None and not has_serial:
        faults.add("key_needs", "disqualification.serial_faults_percent", needed="exchange: serial")


def _standings(regulation: model.Regulation, faults: Faults) -> None:
    for number, category in enumerate(regulation.categories, 1):
        place = within("categories", number)
        _of_the_contest(category.bands, category.modes, place, regulation, faults)
        if max(category.tours, default=0) > _tours(regulation):
            value, high = max(category.tours), _tours(regulation)
            faults.add("out_of_range", within(place, "tours"), value=value, low=1, high=high)
    for number, table in enumerate(regulation.tables, 1):
        for fact in {test.fact for test in table.worked.tests()} & {"my_table", "their_table"}:
            faults.add("fact_too_early", f"tables[{number}].worked.{fact}")
    for name in ("tables", "rankings"):
        for number, row in enumerate(getattr(regulation, name), 1):
            if len(set(row.podium)) < len(row.podium):
                faults.add("prize_twice", f"{name}[{number}].podium")
    for number, limit in enumerate(regulation.limits, 1):
        if limit.multiplier_exception != "none" and not limit.minutes_on_band:
            faults.add("key_needs", f"limits[{number}].multiplier_exception", needed="minutes_on_band")
    for number, award in enumerate(regulation.awards, 1):
        if award.best and award.unscored_too:
            faults.add("keys_exclusive", within("awards", number), one="best", other="unscored_too")


def _deadlines(regulation: model.Regulation, faults: Faults) -> None:
    if (closing := closing_of(regulation)) and closing < deadline_of(regulation):
        faults.add("closes_before_deadline", "logs.closes")
