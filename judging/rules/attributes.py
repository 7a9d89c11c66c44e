"""A regulation as flat attributes. Pages and checks read them; a rule module may also declare itself by them."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from judging.core.bands import Emission
from judging.core.clock import MINUTE
from judging.core.declarations import GUESTS, Category, Demand, Discipline, Prize, Table, TeamQuota
from judging.core.exchange import Field
from judging.core.lines import Verdict
from judging.core.numbers import exact, plain
from judging.core.text import Text
from judging.rules import model
from judging.rules.categories import category_of
from judging.rules.conditions import Condition, Test
from judging.rules.facts import NEED_COUNTRIES, OF_POSITION
from judging.rules.fields import field_of, row_of
from judging.rules.schedule import closing_of, deadline_of, midnight
from judging.rules.usage import age_limits, facts_used
from judging.rules.vocabulary import FLAGS, MODE_NAMES, MODES

# `most_operators` where a regulation sets no limit.
ANY_NUMBER_OF_OPERATORS = 1000
USUAL_TITLES = {"main": Text("Main standings", "Основной зачёт"), GUESTS.code: GUESTS.title}


class Attributes:
    """docs/rule-modules.md explains each."""

    name: str
    title: Text
    # The values of CONTEST or TName that raise no warning; the first is the official one.
    contest_tags: Sequence[str] = ()
    disciplines: Sequence[Discipline] = ()
    # The winner's title, where a table gives one.
    champion: Text | None = None

    regular_start: datetime
    # In all, and the length of the first. `Rules.schedule` has each.
    tours = 1
    tour_minutes: int
    # Both counted from 00:00 UTC of the contest's first day; None where intake has no last day.
    logs_until: timedelta
    late_logs_until: timedelta | None = None
    preliminary_results_end_intake = False

    bands: Sequence[str]
    # kHz, edges allowed.
    forbidden: Sequence[tuple[float, float]] = ()
    emissions: Sequence[Emission]
    exchange: Sequence[Field]
    log_format = "cabrillo"
    demands: Sequence[Demand] = ()

    # What is flagged for the judges, and never changes a result by itself. The lowest of RANKS that the
    # official table admits; a prize-winner must state one.
    min_rank = ""
    # Prize-winners must log frequencies to the kilohertz.
    exact_frequencies = False
    # A station outside its callsign's federal district must sign /digit.
    suffix_when_away = False
    # The whole sideband, not only the dial frequency, must keep out of the forbidden segments.
    whole_sideband = False
    # Surname, name and patronymic, in Russian.
    names_in_russian = False

    # A station may be worked once for each combination of these ("tour", "band", "mode"); None: any number of times.
    repeat_slot: Sequence[str] | None
    minutes_between_repeats = 0
    # How often in a tour a listener may log one call as the half of a line that does not score.
    idle_hearings_per_tour = 0

    scoring_verdicts = frozenset({Verdict.OK})
    bonus_points = 0
    uses_countries = False
    uses_positions = False
    uses_clubs = False
    uses_sent = False

    categories: Sequence[Category]
    most_operators = 3
    # The upper limits of the age classes, and the youngest age that the regulation names.
    age_limits: Sequence[int] = ()
    youngest = 0
    # The first is the official one: per-band tables come from it.
    tables: Sequence[Table]
    team: Sequence[TeamQuota] = ()
    team_prize: Prize | None = None
    band_tables = False
    # The regulation's clause behind a verdict or a reason's code, for check reports.
    clauses: Mapping[str, str] = {}


NAMES = tuple(
    dict.fromkeys(name for name in (*Attributes.__annotations__, *vars(Attributes)) if name[0] != "_")
)
# What a module that has only attributes starts from.
BLANK = model.Regulation("", Text("", ""), (), (), (), (), ())


def attributes_of(regulation: model.Regulation) -> dict[str, Any]:
    logs, entrants, repeats, teams = (
        regulation.logs,
        regulation.entrants,
        regulation.repeats,
        regulation.teams,
    )
    first, closing, facts = regulation.periods[0], closing_of(regulation), facts_used(regulation)
    credited = (verdict for row in regulation.outcomes if row.share for verdict in row.verdicts)
    return {
        **{name: getattr(regulation, name) for name in ("name", "title", "champion", "bands", "band_tables")},
        **{flag: flag in entrants.flags for flag in FLAGS},
        "clauses": regulation.clauses,
        "contest_tags": logs.contest_tags,
        "disciplines": tuple(Discipline(*each) for each in regulation.disciplines),
        "regular_start": first.start,
        "tours": sum(period.tours for period in regulation.periods),
        "tour_minutes": ((first.end - first.start) // MINUTE + 1) // first.tours,
        "logs_until": deadline_of(regulation) - midnight(first.start),
        "late_logs_until": closing and closing - midnight(first.start),
        "preliminary_results_end_intake": logs.preliminary_results_end_intake,
        "forbidden": tuple(
            (plain(each.low), plain(each.high)) for each in regulation.segments if each.forbidden
        ),
        "emissions": tuple(dict.fromkeys(emission for mode in regulation.modes for emission in MODES[mode])),
        "exchange": tuple(map(field_of, regulation.exchange)),
        "log_format": logs.format,
        "demands": tuple(map(Demand, logs.demands)),
        "min_rank": entrants.min_rank,
        "repeat_slot": None if repeats.unlimited else repeats.per,
        "minutes_between_repeats": repeats.pause_minutes,
        "idle_hearings_per_tour": regulation.listeners.idle_per_tour,
        "scoring_verdicts": frozenset(map(Verdict, (Verdict.OK, *credited))),
        "bonus_points": regulation.bonuses[0].points if regulation.bonuses else 0,
        "uses_countries": not facts.isdisjoint(NEED_COUNTRIES),
        "uses_positions": bool(regulation.positions) or not facts.isdisjoint({"distance", *OF_POSITION}),
        "uses_clubs": regulation.clubs is not None or "club" in facts,
        "uses_sent": any(fact in OF_POSITION or fact.startswith("sent_") for fact in facts),
        "categories": tuple(category_of(row, regulation) for row in regulation.categories),
        "most_operators": entrants.max_operators or ANY_NUMBER_OF_OPERATORS,
        "age_limits": age_limits(regulation) if "age" in facts else (),
        "youngest": entrants.min_age,
        "tables": _tables(regulation.tables),
        "team": tuple(TeamQuota(*quota) for quota in teams.members) if teams else (),
        "team_prize": Prize(teams.prize) if teams and teams.prize else None,
    }


def _tables(rows: Sequence[model.Table]) -> tuple[Table, ...]:
    tables = [
        Table(
            row.code,
            row.title or USUAL_TITLES.get(row.code) or Text(row.code, row.code),
            row.by_category,
            tuple(map(Prize, row.podium)),
            Prize(row.others) if row.others else None,
            row.min_for_places,
            row.min_for_podium,
            row.pool,
        )
        for row in rows
    ]
    takes_all = not (rows[-1].when.any_of or rows[-1].worked.any_of or rows[-1].min_worked)
    return (*tables,) if takes_all or any(row.code == GUESTS.code for row in rows) else (*tables, GUESTS)


def with_attributes(regulation: model.Regulation, given: Attributes, changed: set[str]) -> model.Regulation:
    """The regulation, with what a module has declared by the attributes named in `changed`."""
    parts: dict[str, Any] = {
        name: getattr(given, name) for name in ("name", "title", "champion", "band_tables", "clauses")
    }
    parts["bands"] = tuple(given.bands)
    parts["disciplines"] = tuple(model.Discipline(*each) for each in given.disciplines)
    parts["logs"] = regulation.logs._replace(
        preliminary_results_end_intake=given.preliminary_results_end_intake,
        format=given.log_format,
        contest_tags=tuple(given.contest_tags),
        demands=tuple(map(str, given.demands)),
    )
    parts["entrants"] = model.Entrants(
        None if given.most_operators == ANY_NUMBER_OF_OPERATORS else given.most_operators,
        given.youngest,
        given.min_rank,
        tuple(flag for flag in FLAGS if getattr(given, flag)),
    )
    parts["listeners"] = regulation.listeners._replace(idle_per_tour=given.idle_hearings_per_tour)
    if changed & {"regular_start", "tours", "tour_minutes"}:
        end = given.regular_start + (given.tours * given.tour_minutes - 1) * MINUTE
        parts["periods"] = (model.Period(given.regular_start, end, given.tours),)
    if "forbidden" in changed:
        forbidden = (model.Segment(exact(low), exact(high), forbidden=True) for low, high in given.forbidden)
        parts["segments"] = (*(each for each in regulation.segments if not each.forbidden), *forbidden)
    if "emissions" in changed:
        parts["modes"] = tuple(MODE_NAMES[emission] for emission in given.emissions)
    if "exchange" in changed:
        parts["exchange"] = tuple(map(row_of, given.exchange))
    repeats = regulation.repeats._replace(unlimited=given.repeat_slot is None)
    if given.repeat_slot is not None:
        repeats = repeats._replace(per=tuple(given.repeat_slot))
    if "minutes_between_repeats" in changed:
        repeats = repeats._replace(pause_minutes=given.minutes_between_repeats, pause_per=("band",))
    if "scoring_verdicts" in changed:
        credited = tuple(sorted(map(str, given.scoring_verdicts - {Verdict.OK})))
        parts["outcomes"] = (model.Outcome(credited, share=1),) if credited else ()
    if "bonus_points" in changed:
        points = given.bonus_points
        parts["bonuses"] = tuple(each._replace(points=points) for each in regulation.bonuses if points)
    return regulation._replace(repeats=repeats, **parts, **_standings(regulation, given, changed))


def _standings(regulation: model.Regulation, given: Attributes, changed: set[str]) -> dict[str, Any]:
    parts: dict[str, Any] = {}
    if "categories" in changed:
        known = {row.code: row for row in regulation.categories if regulation is not BLANK}
        rows = [(known.get(each.code, model.Category(each.code)), each) for each in given.categories]
        parts["categories"] = tuple(row._replace(title=each.title) for row, each in rows)
        parts["limits"] = tuple(
            model.Limit(Condition(((Test("category", (each.code,)),),)), each.band_changes)
            for each in given.categories
            if each.band_changes is not None
        )
    if "tables" in changed:
        tables = {row.code: row for row in regulation.tables}
        parts["tables"] = tuple(
            tables.get(each.code, model.Table(each.code))._replace(
                title=each.title,
                by_category=each.by_category,
                podium=tuple(map(str, each.podium)),
                others=str(each.others or ""),
                min_for_places=each.min_for_places,
                min_for_podium=each.min_for_podium,
                pool=each.pool,
            )
            for each in given.tables
        )
    if changed & {"team", "team_prize"} and hasattr(given, "tables"):
        quotas = tuple(model.Quota(best, tuple(categories)) for best, categories in given.team)
        teams = model.Teams(quotas, (given.tables[0].code,), prize=str(given.team_prize or ""))
        parts["teams"] = teams if quotas else None
    return parts
