"""A regulation with one contest's settings: what the engine, the checks and the pages ask."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import Any

from judging.core import geo
from judging.core.bands import Emission
from judging.core.clock import to_minute
from judging.core.declarations import Award, Category
from judging.core.exchange import REPORT, Exchange, FieldKind
from judging.core.lines import Entrant, Line
from judging.core.log import Intake
from judging.core.numbers import Number
from judging.core.problems import Problem
from judging.core.results import Entry, Gain, Reason
from judging.core.station import Station
from judging.core.text import Text
from judging.readers import Layout
from judging.reference.countries import Countries
from judging.reference.subjects import SUBJECTS
from judging.rules.attributes import BLANK, NAMES, Attributes, attributes_of, with_attributes
from judging.rules.model import Regulation
from judging.rules.observer import Observer
from judging.rules.placement import Placement
from judging.rules.points import Arithmetic, Term
from judging.rules.schedule import Schedule, midnight, moved, with_deadlines
from judging.rules.scorer import Scorer
from judging.rules.settings import BadSetting, Setting
from judging.rules.shared_settings import SharedSettings, settings_in, with_settings
from judging.rules.vocabulary import REGIONS

# The functions by which a module can judge otherwise than its regulation says.
HOOKS = (
    *("allows", "category", "standing", "position", "kilometres", "tour_of", "district_of", "intake_at"),
    *("points", "multipliers", "bonuses", "disqualify", "tie_break", "extra_awards", "flags"),
)


class Rules(Attributes, SharedSettings):
    """A subclass sets `regulation`, or the attributes of `Attributes`, or both. See docs/rule-modules.md."""

    # On an instance: whole, with the module's attributes and the contest's settings written in.
    regulation: Regulation = BLANK
    # Judge by the method of wsem 1.0, which a module written for it and a bundle made by it rely on: a log
    # without a contact that counts is ranked, and nothing sent on the air gives a subject or an age.
    as_in_1_0 = True
    # The attributes as the class's regulation gives them.
    _derived: Mapping[str, Any] = {}

    def __init_subclass__(cls) -> None:
        if "regulation" in vars(cls):
            cls._derived = attributes_of(cls.regulation)
            for name, value in {**cls._derived, "as_in_1_0": False}.items():
                if name not in vars(cls):
                    setattr(cls, name, value)

    def __init__(self, settings: Mapping[str, str] | None = None) -> None:
        """Raises BadSetting. An empty value means the default."""
        self._read_settings(settings or {})
        regulation = self.define()
        derived = self._derived if regulation is self.regulation else attributes_of(regulation)
        vars(self).update({k: v for k, v in derived.items() if getattr(self, k) is self._derived.get(k)})
        self.countries = Countries(self.country_file, regulation.r150_table)
        self.configure()

        changed = {
            k for k in NAMES if hasattr(self, k) and (k not in derived or getattr(self, k) != derived[k])
        }
        if changed:
            regulation = with_attributes(regulation, self, changed)
        self.regulation = with_settings(self._with_dates(regulation), self)
        # What a definition cannot stand in for: the module's own functions, or else its attributes.
        own = (name for name in HOOKS if getattr(type(self), name) is not getattr(Rules, name))
        self.python_parts = frozenset(own) or frozenset(changed)

    def _read_settings(self, settings: Mapping[str, str]) -> None:
        offered = self.settings()
        if self.regulation is BLANK:
            self.missing_details = "checklog" if self.as_in_1_0 else "scored"
        else:
            said = settings_in(self.regulation).items()
            vars(self).update({k: v for k, v in said if getattr(type(self), k) is getattr(Rules, k)})
        for key, text in (*self.defaults.items(), *settings.items()):
            if key not in offered:
                raise BadSetting("setting_unknown", key, options=", ".join(offered))
            if text.strip():
                setattr(self, key, offered[key].parse(text.strip()))

    def _with_dates(self, regulation: Regulation) -> Regulation:
        self.start = self.start or self.regular_start
        regulation = moved(regulation, self.start)
        self.ends = regulation.periods[-1].end
        self.first_minute, self.last_minute = to_minute(self.start), to_minute(self.ends)
        regular = midnight(self.start) + self.logs_until
        self.deadline = self.deadline or min(regular, self.closes or regular)
        if self.closes is None and self.late_logs_until is not None:
            self.closes = self.deadline + (self.late_logs_until - self.logs_until)
        if self.closes and self.closes < self.deadline:
            raise BadSetting("setting_before_deadline", "closes")
        # The names under which rule modules written for 1.0 read these two.
        self.begins, self.due = self.start, self.deadline
        return with_deadlines(regulation, self.deadline, self.closes)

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

    # The regulation, compiled when it is first needed.

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.regulation)

    @cached_property
    def observer(self) -> Observer:
        return Observer(self)

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(self.observer)

    @cached_property
    def placement(self) -> Placement:
        return Placement(self.observer)

    @cached_property
    def layout(self) -> Layout:
        exchange, emissions, bands = tuple(self.exchange), frozenset(self.emissions), tuple(self.bands)
        region = REGIONS[self.regulation.band_edges]
        return Layout(exchange, self.start, emissions, bands, region=region, end=self.ends)

    @cached_property
    def _has_coordinates(self) -> bool:
        return any(field.has(FieldKind.COORDINATES) for field in self.exchange)

    def intake_at(self, received: datetime) -> Intake | None:
        """How a log that arrives at this moment is taken; None if it is not. A deadline includes its last minute."""
        minute = to_minute(received)
        if minute <= to_minute(self.deadline):
            return Intake.IN_TIME
        if self.late_logs == "refused" or (self.closes and minute > to_minute(self.closes)):
            return None
        return Intake.LATE if self.late_logs == "checklog" else Intake.WAITING

    def tour_of(self, minute: int) -> int:
        return self.schedule.number_at(minute)

    def category_by_code(self, code: str | None) -> Category | None:
        return next((category for category in self.categories if category.code == code), None)

    def district_of(self, subject: str | None) -> str:
        """The subject's federal district on the contest's date, "" where it has none."""
        return SUBJECTS[subject].district_on(self.start.date()) if subject else ""

    def kilometres(self, line: Line) -> float | None:
        if self._has_coordinates:
            point = self.observer.point
            here, there = point(line.owner, line.qso.sent), point(line.worked, line.their_exchange)
            return geo.distance_between(here, there) if here and there else None
        own, other = self.position(line.owner, line.qso.sent), self.position(line.worked, line.their_exchange)
        return geo.distance(own, other) if own and other else None

    def allows_mode(self, khz: float, emission: Emission) -> bool:
        """Whether an exact frequency on one of the contest's bands may be used in this mode."""
        return self.allows(khz) if "allows" in self.python_parts else self.schedule.allows(khz, emission)

    def arithmetic(self, line: Line) -> Arithmetic:
        """How a line's full points come about, whatever its verdict."""
        if "points" not in self.python_parts:
            return self.scorer.arithmetic(line)
        points = self.points(line)
        return Arithmetic((Term("module", points),), (), points)

    # What a rule module may define. Each defaults to what the regulation says.

    def define(self) -> Regulation:
        """The regulation under the module's own settings."""
        return self.regulation

    def configure(self) -> None:
        """Adjust attributes that depend on the settings."""

    def describe(self) -> list[Text]:
        """Paragraphs on what the regulation's keys do not say."""
        return list(self.regulation.notes)

    def allows(self, khz: float) -> bool:
        """Whether an exact frequency on one of the contest's bands may be used at all."""
        return any(self.schedule.allows(khz, emission) for emission in self.emissions)

    def category(self, station: Station) -> str | None:
        """The code of the station's category, None where it fits none."""
        return self.placement.category(station)

    def standing(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        """The code of the station's table. Its lines have their verdicts but no points yet."""
        return self.placement.table(entrant, lines)

    def position(self, entrant: Entrant, sent: Exchange) -> str:
        """The locator of a station that sent this exchange, "" where it is unknown."""
        return self.placement.position(entrant, sent)

    def points(self, line: Line) -> Number:
        """The full points of a line, before its verdict's share."""
        return self.scorer.arithmetic(line).points

    def workings(self, line: Line) -> str:
        """The arithmetic behind a line's points, such as "4 + 2", for check reports."""
        if "points" in self.python_parts:
            return ""
        outcome = self.scorer.outcome(line)
        return self.scorer.arithmetic(line).text(outcome.share if outcome and outcome.share else 1)

    def bonuses(self, line: Line) -> Iterable[Gain]:
        """Each distinct one that a module gives adds `bonus_points`."""
        return self.scorer.bonuses.of(line)

    def multipliers(self, line: Line) -> Iterable[Gain]:
        return self.scorer.multipliers.of(line)

    def disqualify(self, entry: Entry) -> Iterable[Reason]:
        return self.scorer.disqualify(entry)

    def tie_break(self, entry: Entry) -> Fraction | tuple[Fraction, ...]:
        """Between equal scores the higher value wins."""
        values = self.scorer.tie_break(entry)
        return values if len(values) > 1 else sum(values, Fraction(0))

    def extra_awards(self, entries: Sequence[Entry]) -> Iterable[tuple[Entry, Award]]:
        """Awards beyond those that the tables declare."""
        return self.placement.extra_awards(entries)

    def flags(self, entry: Entry) -> Iterable[Problem]:
        """What the judges should look at. A flag never changes a result."""
        return ()
