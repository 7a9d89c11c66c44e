"""What judging returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from judging.core.declarations import Award, Category, Table
from judging.core.lines import Entrant, Line
from judging.core.log import Log
from judging.core.numbers import Number
from judging.core.problems import Params, Rejected
from judging.core.text import Text

# A multiplier or a bonus: its kind ("subject", "country", "square", …), its value, and where it counts:
# a band, or band, mode and tour as far as they matter ("80m CW 2"); "" for once in the contest.
Gain = tuple[str, str, str]


class Status(StrEnum):
    SCORED = "scored"
    CHECKLOG = "checklog"
    DISQUALIFIED = "disqualified"


class Reason(NamedTuple):
    code: str
    params: Params = {}


@dataclass(eq=False)
class Entry:
    # After the judges' corrections.
    log: Log
    entrant: Entrant
    # In file order.
    lines: list[Line]
    status: Status = Status.SCORED
    # Why the entry is not scored.
    reasons: list[Reason] = field(default_factory=list)
    claimed_qsos: int = 0
    confirmed_qsos: int = 0
    # The lines that bring anything: the confirmed ones, and those that the regulation credits.
    counted_qsos: int = 0
    # With the bonuses that are multiplied. An int, unless the regulation gives parts of a point.
    points: float = 0
    # Each with the line that first brought it.
    bonuses: dict[Gain, Line] = field(default_factory=dict)
    multipliers: dict[Gain, Line] = field(default_factory=dict)
    # Their weights added up; 1 where there is none.
    multiplier: int = 1
    factor: Number = 1
    # The bonuses that are added after multiplying.
    late_bonus: int = 0
    # The score before any penalty.
    full_score: int = 0
    # The points that penalised lines cost, before multiplying.
    contact_penalty: float = 0
    # All that the score loses: to those lines, and by the judges' rulings.
    penalty: int = 0
    place: int | None = None
    awards: list[Award] = field(default_factory=list)
    # The ids of the rulings that touch a line, by the line's number in the file.
    ruled_lines: dict[int, list[int]] = field(default_factory=dict)
    # The numbers of the lines that are judged as sent, though corrected for the partners.
    left_as_sent: set[int] = field(default_factory=set)
    # The log before any correction, where there is one.
    uncorrected: Log | None = None
    # The judges have ruled on its subject or its table.
    is_placed_by_ruling: bool = False

    @property
    def call(self) -> str:
        return self.entrant.call

    @property
    def category(self) -> str | None:
        return self.entrant.category.code if self.entrant.category else None

    @property
    def standing(self) -> str | None:
        return self.entrant.standing if self.status is Status.SCORED else None

    @property
    def is_empty(self) -> bool:
        """Whether none of its contacts counts."""
        return not self.counted_qsos

    @property
    def score(self) -> int:
        return max(0, self.full_score - self.penalty)


class Group(NamedTuple):
    """The entries that are ranked against each other, best first."""

    table: Table
    # None in a table that is not split by category.
    category: Category | None
    entries: list[Entry]
    # The entrants that count towards the table's minimums.
    field_size: int


class Team(NamedTuple):
    subject: str
    score: int
    place: int
    members: list[Entry]
    award: Award | None


class Club(NamedTuple):
    # As most of its members write it.
    name: str
    score: int
    place: int
    members: list[Entry]
    award: Award | None


class RankingRow(NamedTuple):
    entry: Entry
    place: int | None


class Ranking(NamedTuple):
    code: str
    title: Text
    # Best first.
    rows: list[RankingRow]


class BandRow(NamedTuple):
    call: str
    qsos: int
    score: float
    place: int


class BandTable(NamedTuple):
    band: str
    category: Category
    rows: list[BandRow]


@dataclass
class Judgement:
    # By call.
    entries: list[Entry]
    groups: list[Group]
    teams: list[Team]
    band_tables: list[BandTable]
    # Logs that took no part: displaced by another of the same call, or waiting for the judges.
    rejected: list[Rejected]
    # Rulings that could not be applied, or not in full, by id.
    idle_rulings: dict[int, Reason]
    # Every station named in any log, by call.
    stations: Mapping[str, Entrant]
    clubs: list[Club] = field(default_factory=list)
    rankings: list[Ranking] = field(default_factory=list)
