"""The model of a regulation. A TOML definition has exactly these keys, and a rule module builds the same parts.

Each part is immutable, and its annotations are its schema: see `schema.keys_of`.
docs/definitions.en.md explains every key.
"""

from collections.abc import Mapping
from datetime import datetime
from typing import Annotated, NamedTuple

from judging.core.numbers import Number
from judging.core.text import Text
from judging.rules.conditions import ALWAYS, Condition
from judging.rules.schema import DOCUMENT, PASTED, About, Between, Code, Shape

Name = Annotated[str, Shape("name")]
Bands = Annotated[tuple[str, ...], Code("band")]
Modes = Annotated[tuple[str, ...], Code("mode")]
Verdicts = Annotated[tuple[str, ...], Code("verdict")]
Rounding = Annotated[str, Code("rounding")]
Prize = Annotated[str, Code("prize")]
Prizes = Annotated[tuple[str, ...], Code("prize")]
Scope = Annotated[tuple[str, ...], Code("scope")]
Fact = Annotated[str, Code("fact")]
NumericFact = Annotated[str, Code("numeric_fact")]
OfContact = Annotated[Condition, About("contact")]
OfEntrant = Annotated[Condition, About("entrant")]
Count = Annotated[int, Between(0, 100_000)]
Minutes = Annotated[int, Between(0, 100_000)]
Points = Annotated[Number, Between(0, 100_000)]
Times = Annotated[Number, Between(0, 1000)]
Percent = Annotated[Number | None, Between(0, 100)]
Kilohertz = Annotated[Number, Between(100, 300_000_000)]
Values = Annotated[tuple[str, ...], PASTED]


class Period(NamedTuple):
    """A block of time, cut into equal tours. Tours are numbered through the whole contest."""

    start: datetime
    # The last minute.
    end: datetime
    tours: Annotated[int, Between(1, 500)] = 1
    # Empty: all of the contest's.
    bands: Bands = ()
    modes: Modes = ()


class Segment(NamedTuple):
    """Where a band has allowed segments for a mode, that mode must keep to them. Edges may always be used."""

    low: Kilohertz
    high: Kilohertz
    modes: Modes = ()
    forbidden: bool = False


class Alternative(NamedTuple):
    """What some stations send in a field. The first whose condition fits the sender is the one it sends."""

    type: Annotated[str, Code("field_type")]
    # The type, unless given.
    name: Name = ""
    values: Values = ()
    when: Annotated[Condition, About("call")] = ALWAYS


class ExchangeField(NamedTuple):
    """Has a `type`, or `either`. In TOML a bare type stands for the whole field."""

    type: Annotated[str, Code("field_type")] = ""
    # The type, unless given. Conditions know the field as sent_NAME and received_NAME.
    name: Name = ""
    title: Text | None = None
    # The codes of a `code`; none: any word that begins with a letter.
    values: Values = ()
    # The range of a `number` or a `zone`.
    low: Annotated[int | None, Between(0, 999_999)] = None
    high: Annotated[int | None, Between(0, 999_999)] = None
    # A `serial` starts anew on each band.
    per_band: bool = False
    optional: bool = False
    either: tuple[Alternative, ...] = ()


class Repeats(NamedTuple):
    # A station may be worked once for each combination of these.
    per: Annotated[tuple[str, ...], Code("repeat_scope")] = ("band", "mode")
    unlimited: bool = False
    # It may be worked again, whatever `per` says, this long after the last contact that counted.
    again_after_minutes: Minutes = 0
    # The least time between two contacts with one station that share `pause_per`.
    pause_minutes: Minutes = 0
    pause_per: Scope = ()
    pause_after: Annotated[str, Code("pause_after")] = "any"
    # No pause is needed once this many contacts with other stations came between.
    pause_unless_between: Count = 0


class Checking(NamedTuple):
    tolerance: Annotated[int, Between(0, 60)] = 2
    miscopy: Annotated[str, Code("miscopy")] = "both"
    compare_reports: bool = True
    compare_modes: bool = True


class Outcome(NamedTuple):
    """What lines with these verdicts give or cost. Without a row, only `ok` gives anything."""

    verdicts: Verdicts
    share: Annotated[Number, Between(0, 1)] = 0
    # Bonuses go with them. Unless given: "yes" where there is a share.
    multipliers: Annotated[str, Code("multipliers_count")] = ""
    # So many times the points that the line would give as logged.
    penalty: Times = 0
    penalty_points: Points = 0
    # The row holds only for a station that stands in this many logs, or lines, of the contest.
    min_logs: Count = 0
    min_lines: Count = 0


class PointRow(NamedTuple):
    """Its terms add up. In TOML a bare number stands for a row with `points` alone."""

    when: OfContact = ALWAYS
    points: Points = 0
    # For each `step_km` of the distance; `rounding` says how steps are counted.
    per_step: Points = 0
    step_km: Annotated[Number, Between(1, 20_000)] = 1
    # So many times the decimal logarithm of the kilometres, then `rounding`.
    log_km: Times = 0
    rounding: Rounding = "up"
    value: NumericFact = ""
    # Two facts, such as sent_age and received_age; the sign is dropped.
    difference: Annotated[tuple[str, ...], Code("numeric_fact")] = ()
    # A two-way table: the facts that choose its row and its column, and the table as pasted. Its first
    # line holds the columns' heads, and each further line begins with its own.
    table_by: Annotated[tuple[str, ...], Code("fact")] = ()
    table: Annotated[str, DOCUMENT] = ""
    # Multiplies `value`, `difference` and `table`.
    times: Times = 1
    # Of an extra row, for the protocol's columns.
    title: Text | None = None


class PointFactor(NamedTuple):
    times: Times
    when: OfContact = ALWAYS


class Multiplier(NamedTuple):
    """Each different value of the fact counts once in the contest, or once for each of `per`."""

    each: Fact
    per: Scope = ()
    when: OfContact = ALWAYS
    # Only so many characters of the value, from its start or its end.
    first: Annotated[int, Between(0, 20)] = 0
    last: Annotated[int, Between(0, 20)] = 0
    # Whether the value that is also the entrant's own counts.
    own: bool = True
    # Not from a contact of 0 points.
    needs_points: bool = False
    weight: Annotated[int, Between(1, 1000)] = 1
    title: Text | None = None


class Bonus(NamedTuple):
    """As a multiplier, but it adds points. Without `each`, the first contact that fits brings it."""

    points: Annotated[int, Between(1, 1_000_000)]
    each: Fact = ""
    per: Scope = ()
    when: OfContact = ALWAYS
    first: Annotated[int, Between(0, 20)] = 0
    last: Annotated[int, Between(0, 20)] = 0
    own: bool = True
    needs_points: bool = False
    after_multiplying: bool = False
    title: Text | None = None


class ScoreFactor(NamedTuple):
    times: Times
    when: OfEntrant = ALWAYS


class Score(NamedTuple):
    """(points + bonuses − penalties) × multipliers × factors + late bonuses"""

    # Of each contact's points, after its factors and its verdict's share.
    contact_rounding: Annotated[str, Code("contact_rounding")] = "exact"
    rounding: Rounding = "nearest"
    # Every one that fits.
    factors: tuple[ScoreFactor, ...] = ()
    tie_break: Annotated[tuple[str, ...], Code("tie_break")] = ()


class Position(NamedTuple):
    """Where some stations are taken to be. The first row that fits decides."""

    when: Annotated[Condition, About("call")] = ALWAYS
    locator: Annotated[str, Shape("locator")] = ""
    # These come before `locator`, in this order, where they give one.
    prefer: Annotated[tuple[str, ...], Code("position_source")] = ()


class Category(NamedTuple):
    """A log stands in the first that fits it."""

    code: Annotated[str, Shape("code")]
    title: Text | None = None
    when: Annotated[Condition, About("log")] = ALWAYS
    # Only these count. Unless given: the band and the mode that `when` asks for, else all.
    bands: Bands = ()
    modes: Modes = ()
    tours: Annotated[tuple[int, ...], Between(1, 500)] = ()


class Limit(NamedTuple):
    """Every row that fits an entrant binds it."""

    when: Annotated[Condition, About("entry")] = ALWAYS
    band_changes: Annotated[int | None, Between(0, 100_000)] = None
    # In a clock hour.
    band_changes_per_hour: Annotated[int | None, Between(0, 1000)] = None
    minutes_on_band: Minutes = 0
    # Whether a new multiplier may be worked on another band before those minutes are over.
    multiplier_exception: Annotated[str, Code("multiplier_exception")] = "none"
    operating_minutes: Minutes = 0
    min_break_minutes: Annotated[int, Between(1, 100_000)] = 60
    # Each transmitter, by the last column of a Cabrillo line, is counted apart.
    per_transmitter: bool = False


class Table(NamedTuple):
    """An entry stands in the first that fits it, and among the guests if none does."""

    code: Annotated[str, Shape("code")]
    title: Text | None = None
    when: Annotated[Condition, About("entry")] = ALWAYS
    # It also takes `min_worked` contacts that count and fit this.
    worked: OfContact = ALWAYS
    min_worked: Count = 0
    by_category: bool = True
    podium: Prizes = ()
    others: Prize = ""
    min_for_places: Count = 0
    min_for_podium: Count = 0
    # Tables with the same pool count their entrants together towards those minimums.
    pool: Annotated[str, Shape("code")] = ""


class Ranking(NamedTuple):
    """The scored entries that fit, ranked again across tables and categories. Guests only if `when` names them."""

    code: Annotated[str, Shape("code")]
    title: Text | None = None
    when: OfEntrant = ALWAYS
    podium: Prizes = ()
    min_for_places: Count = 0
    min_for_podium: Count = 0


class Quota(NamedTuple):
    # 0: all.
    best: Count = 0
    # Empty: any.
    categories: Annotated[tuple[str, ...], Code("category")] = ()


class Teams(NamedTuple):
    """The sum of the members' scores: for a subject under `teams`, for a club under `clubs`."""

    members: tuple[Quota, ...] = (Quota(),)
    # Empty: every table but the guests'.
    tables: Annotated[tuple[str, ...], Code("table")] = ()
    min_members: Count = 0
    prize: Prize = ""


class ExtraAward(NamedTuple):
    """For the `best` of each table among those who fit; with `best` 0, for all who fit and have no other."""

    prize: Prize
    when: OfEntrant = ALWAYS
    best: Count = 0
    among: Text | None = None
    # Check logs and disqualified entries too, where `best` is 0.
    unscored_too: bool = False


class Listeners(NamedTuple):
    both_sides: Count = 3
    one_side: Count = 1
    # How often in a tour one call may be the side that does not score.
    idle_per_tour: Count = 5


class Disqualification(NamedTuple):
    # More than this share of the claimed lines has one of `lost_verdicts`; unless given, a cross-check failure.
    lost_percent: Percent = None
    lost_verdicts: Verdicts = ()
    # Skipped and repeated serials are more than this share of the lines.
    serial_faults_percent: Percent = None


class Logs(NamedTuple):
    # Logs are taken until `time`, UTC, this many days after the contest's last day.
    days: Annotated[int, Between(0, 366)] = 5
    time: Annotated[str, Shape("time")] = "23:59"
    late: Annotated[str, Code("late_logs")] = "checklog"
    # After the deadline. Unless given, late logs have no last day.
    late_days: Annotated[int | None, Between(0, 366)] = None
    # Exact minutes, in place of `days` and `late_days`.
    deadline: datetime | None = None
    closes: datetime | None = None
    preliminary_results_end_intake: bool = False
    protest_days: Annotated[int, Between(0, 90)] = 10
    format: Annotated[str, Code("log_format")] = "cabrillo"
    # The values of CONTEST or TName that raise no warning; the first is the official one.
    contest_tags: tuple[str, ...] = ()
    demands: Annotated[tuple[str, ...], Code("demand")] = ()
    # What becomes of a log that lacks one of them.
    missing_details: Annotated[str, Code("missing_details")] = "scored"


class Entrants(NamedTuple):
    # A log that names more fits no category.
    max_operators: Annotated[int | None, Between(1, 1000)] = None
    # These three only put an entry before the judges.
    min_age: Annotated[int, Between(0, 120)] = 0
    min_rank: Annotated[str, Code("rank")] = ""
    flags: Annotated[tuple[str, ...], Code("flag")] = ()


class Discipline(NamedTuple):
    """An entry of the national register of sports (ВРВС)."""

    code: str
    title: Text


class NamedList(NamedTuple):
    name: Name
    values: Values


class Example(NamedTuple):
    """One contact, and what it must give as the first of its log. All are run whenever a definition is read."""

    my_call: Annotated[str, Shape("call")]
    their_call: Annotated[str, Shape("call")]
    # The exchanges, as a Cabrillo line has them.
    sent: str = ""
    received: str = ""
    # Unless given: the first that the tour allows.
    band: Annotated[str, Code("band")] = ""
    mode: Annotated[str, Code("mode")] = ""
    tour: Annotated[int, Between(1, 500)] = 1
    # Unless given: by the call.
    my_subject: Annotated[str, Code("subject")] = ""
    their_subject: Annotated[str, Code("subject")] = ""
    my_category: Annotated[str, Code("category")] = ""
    their_category: Annotated[str, Code("category")] = ""
    verdict: Annotated[str, Code("example_verdict")] = "ok"
    # What is not given is not compared. `bonus` is in points, `multipliers` a count.
    points: Annotated[Number | None, Between(0, 10**9)] = None
    bonus: Annotated[int | None, Between(0, 10**9)] = None
    multipliers: Annotated[int | None, Between(0, 10**9)] = None
    penalty: Annotated[Number | None, Between(0, 10**9)] = None


class Regulation(NamedTuple):
    name: Annotated[str, Shape("slug")]
    title: Text
    periods: tuple[Period, ...]
    bands: Bands
    modes: Modes
    exchange: tuple[ExchangeField, ...]
    # The first row that fits a contact gives its points; none, 0.
    points: tuple[PointRow, ...]
    # Two lines for a judge who chooses where to start, and what the regulation is modelled on.
    summary: Text | None = None
    origin: Text | None = None
    # What the document calls itself in Russian.
    document: Annotated[str, Code("document")] = "reglament"
    band_edges: Annotated[str, Code("band_edges")] = "region-1"
    segments: tuple[Segment, ...] = ()
    repeats: Repeats = Repeats()
    # Every row that fits adds its points, and then every factor that fits multiplies the sum.
    extra_points: tuple[PointRow, ...] = ()
    point_factors: tuple[PointFactor, ...] = ()
    positions: tuple[Position, ...] = ()
    multipliers: tuple[Multiplier, ...] = ()
    bonuses: tuple[Bonus, ...] = ()
    score: Score = Score()
    checking: Checking = Checking()
    outcomes: tuple[Outcome, ...] = ()
    disqualification: Disqualification = Disqualification()
    entrants: Entrants = Entrants()
    categories: tuple[Category, ...] = (Category("ALL", Text("All entrants", "Все участники")),)
    limits: tuple[Limit, ...] = ()
    listeners: Listeners = Listeners()
    # The first is the official one.
    tables: tuple[Table, ...] = (Table("main", Text("Main standings", "Основной зачёт")),)
    band_tables: bool = False
    rankings: tuple[Ranking, ...] = ()
    teams: Teams | None = None
    clubs: Teams | None = None
    awards: tuple[ExtraAward, ...] = ()
    # The winner's title, where a table gives one.
    champion: Text | None = None
    disciplines: tuple[Discipline, ...] = ()
    logs: Logs = Logs()
    # The regulation's clause behind a verdict, a reason or a flag.
    clauses: Annotated[Mapping[str, str], Code("clause")] = {}
    # Paragraphs for entrants on what the keys do not say.
    notes: tuple[Text, ...] = ()
    lists: tuple[NamedList, ...] = ()
    examples: tuple[Example, ...] = ()
    # The organiser's own files, in place of the built-in ones.
    country_file: Annotated[str, DOCUMENT] = ""
    r150_table: Annotated[str, DOCUMENT] = ""
