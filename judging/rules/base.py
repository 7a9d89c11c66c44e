"""The base of every rule module: what it declares, its settings, and the functions it may define."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Any

from judging.core import geo
from judging.core.bands import Emission
from judging.core.clock import MINUTE, to_minute
from judging.core.declarations import Award, Category, Demand, Discipline, Prize, Table, TeamQuota
from judging.core.exchange import LOCATOR, REPORT, SQUARE, Exchange, Field
from judging.core.lines import Entrant, Line, Verdict
from judging.core.log import Intake
from judging.core.problems import Problem
from judging.core.results import Entry, Gain, Reason
from judging.core.station import Station
from judging.core.text import Text
from judging.readers import Layout
from judging.reference.countries import Countries
from judging.reference.subjects import SUBJECTS
from judging.rules.settings import BadSetting, Choice, Document, Flag, Moment, Number, RequiredMoment, Setting


class Rules:
    """One regulation with one contest's settings. docs/rule-modules.md explains each part."""

    name: str
    title: Text
    # The values of CONTEST or TName that raise no warning; the first is the official one.
    contest_tags: Sequence[str] = ()
    disciplines: Sequence[Discipline] = ()
    # The winner's title, where a table gives one.
    champion: Text | None = None

    # Judge by the method of wsem 1.0, which a module written for it and a bundle made by it rely on: a log
    # without a contact that counts is ranked, and nothing sent on the air gives a subject or an age.
    as_in_1_0 = True

    regular_start: datetime
    tours = 1
    tour_minutes: int
    # Both counted from 00:00 UTC of the contest's first day; None where intake has no last day.
    logs_until: timedelta
    late_logs_until: timedelta | None = None
    preliminary_results_end_intake = False

    bands: Sequence[str]
    # kHz, edges allowed.
    forbidden: Sequence[tuple[int, int]] = ()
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

    categories: Sequence[Category]
    most_operators = 3
    # The upper limits of the age classes, and the youngest age that the regulation names.
    age_limits: Sequence[int] = ()
    youngest = 0
    # The first is the official one: teams and per-band tables come from it.
    tables: Sequence[Table]
    team: Sequence[TeamQuota] = ()
    team_prize: Prize | None = None
    band_tables = False
    # The regulation's clause behind a verdict or a reason's code, for check reports.
    clauses: Mapping[str, str] = {}

    # This regulation's values, as text, for the settings below.
    defaults: Mapping[str, str] = {}
    start = RequiredMoment(Text("Start of the contest, UTC", "Начало соревнования, UTC"))
    deadline = RequiredMoment(
        Text("Last minute for logs, UTC", "Последняя минута приёма отчётов, UTC"), day_ends=True
    )
    closes = Moment(
        Text("Last minute for late logs, UTC", "Последняя минута приёма опоздавших отчётов, UTC"),
        day_ends=True,
    )
    late_logs = Choice(
        "checklog",
        Text("A log sent after the deadline", "Отчёт, присланный после срока"),
        {
            "checklog": Text("serves as a check log", "принимается только для контроля"),
            "judges": Text("waits for the judges' decision", "ожидает решения судейской коллегии"),
            "refused": Text("is refused", "не принимается"),
        },
    )
    missing_details = Choice(
        "scored",
        Text("A log that lacks a detail which is demanded", "Отчёт, в котором не хватает требуемых сведений"),
        {
            "scored": Text(
                "is scored, and the judges weigh what it lacks",
                "идёт в зачёт, а пробелы оценивает судейская коллегия",
            ),
            "checklog": Text(
                "serves as a check log until it is completed",
                "служит отчётом для контроля, пока его не дополнят",
            ),
        },
    )
    protest_days = Number(10, Text("Days for protests", "Срок подачи протестов, суток"), low=0, high=90)
    tolerance = Number(
        2, Text("Allowed time difference, minutes", "Допустимое расхождение времени, минут"), low=0, high=60
    )
    miscopy = Choice(
        "both",
        Text("A miscopied contact is lost by", "Связь с искажением снимается"),
        {
            "both": Text("both stations", "у обоих корреспондентов"),
            "receiver": Text("the station that miscopied", "только у ошибившегося"),
        },
    )
    pause_after = Choice(
        "confirmed",
        Text("The pause between repeats is counted from", "Пауза между повторными связями отсчитывается"),
        {
            "any": Text("any contact with that station", "от любой связи с этим корреспондентом"),
            "confirmed": Text("a confirmed contact only", "только от подтверждённой связи"),
        },
    )
    compare_reports = Flag(True, Text("RS(T) must agree", "RS(T) должны совпадать"))
    compare_modes = Flag(True, Text("Modes must agree", "Виды работы должны совпадать"))
    country_file = Document(
        Text("A newer country file (cty.dat)", "Обновлённый список стран (cty.dat)"), Countries
    )

    def __init__(self, settings: Mapping[str, str] | None = None) -> None:
        """Raises BadSetting. An empty value means the default."""
        offered = self.settings()
        if self.as_in_1_0:
            self.missing_details = "checklog"
        for key, text in (*self.defaults.items(), *(settings or {}).items()):
            if key not in offered:
                raise BadSetting("setting_unknown", key, options=", ".join(offered))
            if text.strip():
                setattr(self, key, offered[key].parse(text.strip()))
        self.countries = Countries(self.country_file)
        self.configure()
        self._fix_dates()

    @classmethod
    def settings(cls) -> dict[str, Setting[Any]]:
        """Those that can matter under this regulation, by name."""
        names = dict.fromkeys(name for base in reversed(cls.__mro__) for name in vars(base))
        found = {name: value for name in names if isinstance(value := getattr(cls, name, None), Setting)}
        if REPORT not in cls.exchange:
            del found["compare_reports"]
        if not cls.minutes_between_repeats:
            del found["pause_after"]
        if not cls.uses_countries:
            del found["country_file"]
        return found

    def values(self) -> dict[str, str]:
        """Every setting as text, so that the contest can be judged again whatever later defaults are."""
        return {name: setting.format(getattr(self, name)) for name, setting in self.settings().items()}

    def _fix_dates(self) -> None:
        self.start = self.start or self.regular_start
        self.ends = self.start + (self.tours * self.tour_minutes - 1) * MINUTE
        self.first_minute, self.last_minute = to_minute(self.start), to_minute(self.ends)
        regular = self.start.replace(hour=0, minute=0) + self.logs_until
        self.deadline = self.deadline or min(regular, self.closes or regular)
        if self.closes is None and self.late_logs_until is not None:
            self.closes = self.deadline + (self.late_logs_until - self.logs_until)
        if self.closes and self.closes < self.deadline:
            raise BadSetting("setting_before_deadline", "closes")
        # The names under which rule modules written for 1.0 read these two.
        self.begins, self.due = self.start, self.deadline

    @cached_property
    def layout(self) -> Layout:
        return Layout(
            tuple(self.exchange), self.start, frozenset(self.emissions), tuple(self.bands), end=self.ends
        )

    def intake_at(self, received: datetime) -> Intake | None:
        """How a log that arrives at this moment is taken; None if it is not. A deadline includes its last minute."""
        minute = to_minute(received)
        if minute <= to_minute(self.deadline):
            return Intake.IN_TIME
        if self.late_logs == "refused" or (self.closes and minute > to_minute(self.closes)):
            return None
        return Intake.LATE if self.late_logs == "checklog" else Intake.WAITING

    def tour_of(self, minute: int) -> int:
        return (minute - self.first_minute) // self.tour_minutes + 1

    def category_by_code(self, code: str | None) -> Category | None:
        return next((category for category in self.categories if category.code == code), None)

    def district_of(self, subject: str | None) -> str:
        """The subject's federal district on the contest's date, "" where it has none."""
        return SUBJECTS[subject].district_on(self.start.date()) if subject else ""

    def kilometres(self, line: Line) -> float | None:
        own, other = self.position(line.owner, line.qso.sent), self.position(line.worked, line.their_exchange)
        return geo.distance(own, other) if own and other else None

    # What a rule module defines. Only `points` has no default.

    def configure(self) -> None:
        """Adjust declarations that depend on the settings."""

    def describe(self) -> list[Text]:
        """Paragraphs on what the declarations do not say: points, multipliers, eligibility."""
        return []

    def allows(self, khz: float) -> bool:
        """Whether an exact frequency on one of the contest's bands may be used."""
        return not any(low < khz < high for low, high in self.forbidden)

    def category(self, station: Station) -> str | None:
        """The code of the station's category, None where it fits none."""
        return self.categories[0].code

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        """The code of the station's table. Its lines have their verdicts but no points yet."""
        return self.tables[0].code

    def position(self, entrant: Entrant, sent: Exchange) -> str:
        """The locator of a station that sent this exchange, "" where it is unknown."""
        in_header = entrant.station.locator if entrant.station else ""
        if LOCATOR in self.exchange:
            return str(sent.get("locator") or in_header)
        if SQUARE in self.exchange:
            return str(sent.get("square") or in_header[:4])
        return ""

    def points(self, line: Line) -> int:
        """For a line whose verdict is one of `scoring_verdicts`."""
        raise NotImplementedError

    def workings(self, line: Line) -> str:
        """The arithmetic behind `points`, such as "4 + 2", for check reports."""
        return ""

    def bonuses(self, line: Line) -> Iterable[Gain]:
        """Each distinct one adds `bonus_points`."""
        return ()

    def multipliers(self, line: Line) -> Iterable[Gain]:
        return ()

    def disqualify(self, entry: Entry) -> Iterable[Reason]:
        return ()

    def tie_break(self, entry: Entry) -> Fraction:
        """Between equal scores the higher value wins."""
        return Fraction(0)

    def extra_awards(self, entries: Sequence[Entry]) -> Iterable[tuple[Entry, Award]]:
        """Awards beyond those that the tables declare."""
        return ()

    def flags(self, entry: Entry) -> Iterable[Problem]:
        """What the judges should look at. A flag never changes a result."""
        return ()
