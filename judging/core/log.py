"""A log as read from a file, whatever its format."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Literal, NamedTuple

from judging.core.bands import Emission
from judging.core.exchange import Exchange
from judging.core.problems import Problem

# Lowest first.
RANKS = ("б/р", "3 юн.", "2 юн.", "1 юн.", "3", "2", "1", "КМС", "МС", "МСМК", "ЗМС")
# The age class of those who are older than every limit.
ADULT = 200


@dataclass(slots=True)
class Qso:
    """One record. Not frozen only because that is slower to build: nothing changes it."""

    line: int
    # Minutes since 1970, UTC.
    time: int
    # None where the line names just the band (3500, 144, PBand).
    khz: float | None
    # A key of BANDS, or "" for a frequency outside them all.
    band: str
    emission: Emission
    # MODE_OF[emission], kept here for speed.
    mode: str
    # In a listener's log `own_call` and `sent` are the first station heard, `call` and `received` the second.
    own_call: str
    sent: Exchange
    # Empty in an EDI ERROR record.
    call: str
    received: Exchange
    # X-QSO or an ERROR record.
    excluded: bool = False
    # No usable time, frequency or callsign. The other fields hold what could be read, else 0 or "".
    unreadable: bool = False
    # Cabrillo's last column in a station with several, such as "0" or "1".
    transmitter: str = field(default="", compare=False)


class ErasedPerson(NamedTuple):
    """All that judging needs of a birth date and a patronymic, once those are erased."""

    # The lowest of the regulation's age limits that they were within, or ADULT; None if unknown.
    age_class: int | None
    is_woman: bool


@dataclass(frozen=True)
class Person:
    surname: str = ""
    name: str = ""
    patronymic: str = ""
    # Set whenever `birth_date` is.
    birth_year: int | None = None
    birth_date: date | None = None
    # One of RANKS, or "" when unset.
    rank: str = ""
    call: str = ""
    licence: int | None = None
    erased: ErasedPerson | None = None

    @property
    def full_name(self) -> str:
        return " ".join(part for part in (self.surname, self.name, self.patronymic) if part)


@dataclass(frozen=True)
class Declared:
    """The category as the sender put it, in terms that every regulation shares."""

    operators: Literal["single", "multi", ""] = ""
    mode: Literal["CW", "PH", "RY", "DG", "MIXED", ""] = ""
    # None where nothing was said.
    yl: bool | None = None
    # The upper age limit in a code such as SO15; ADULT for a bare SO or MO.
    age_class: int | None = None
    listener: bool = False
    checklog: bool = False
    # The TRAITS, in Cabrillo's words; "" where nothing was said. HIGH, LOW or QRP.
    power: str = ""
    # A key of BANDS, ALL, or another word such as VHF-3-BAND.
    band: str = ""
    # ONE, TWO, LIMITED or UNLIMITED.
    transmitters: str = ""
    # ASSISTED or NON-ASSISTED.
    assisted: str = ""
    # Any word: FIXED, PORTABLE; ROOKIE, OVER-100; 12-HOURS.
    station: str = ""
    overlay: str = ""
    time: str = ""
    # The general CATEGORY or PSect where it is one short word, since a regulation's codes may be A1 or B.
    code: str = field(default="", compare=False)


TRAITS = ("power", "band", "transmitters", "assisted", "station", "overlay", "time")


@dataclass(frozen=True)
class Header:
    """Holds personal data: never show it in public."""

    call: str
    contest: str = ""
    declared: Declared = Declared()
    # A subject's code where LOCATION names one (VO, VO-01, VO01), else the text as it stood.
    location: str = ""
    # Four or six characters, validated, in capitals; else "".
    locator: str = ""
    operators: tuple[Person, ...] = ()
    coaches: tuple[Person, ...] = ()
    name: str = ""
    address: str = ""
    email: str = ""
    club: str = ""
    equipment: str = ""
    # The file's line that gave a field, by the field's name, so that a problem can point at it.
    lines: dict[str, int] = field(default_factory=dict, compare=False)
    # Its personal data has been erased, so nothing is to be asked of it.
    is_erased: bool = False


class Intake(StrEnum):
    """How a log came in. A judge's ruling can admit any of them."""

    IN_TIME = "in_time"
    # These two serve as check logs.
    LATE = "late"
    NEEDS_DETAILS = "needs_details"
    # Late, and takes no part until the judges decide.
    WAITING = "waiting"


@dataclass(frozen=True)
class Log:
    file: str
    header: Header
    # Every record, in file order.
    qsos: list[Qso]
    # What the reader noticed; each unreadable record has one.
    problems: tuple[Problem, ...] = ()
    # A key of `judging.readers.FORMATS`.
    format: str = "cabrillo"
    intake: Intake = Intake.IN_TIME
    # Of a log joined from several files: each one's name, and what was added to its line numbers.
    parts: tuple[tuple[str, int], ...] = ()

    @property
    def call(self) -> str:
        return self.header.call
