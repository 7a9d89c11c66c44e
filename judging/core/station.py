"""What judging knows of a station. Names, birth dates and addresses stop here."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from judging.core.exchange import Exchange
from judging.core.log import ADULT, Declared, Header, Person
from judging.reference.subjects import SUBJECTS, is_russian

FEMININE_PATRONYMIC = ("вна", "чна", "кызы", "гызы", "vna", "chna")


@dataclass(frozen=True)
class Station:
    declared: Declared
    # A subject's code, or "" where the log names none.
    location: str
    locator: str
    operator_count: int
    # As declared, else from a single operator's patronymic.
    woman: bool
    # The lowest of the regulation's age limits that the oldest operator is within, or ADULT.
    # None where a birth year is missing that could decide it.
    age_class: int | None
    # Of a single operator.
    licence: int | None
    # Every operator is named, with a year of birth, so that no age sent on the air can add to them.
    has_all_ages: bool = False
    # A listener's number does not tell the country as a callsign does, so LOCATION: DX is believed.
    is_listener_abroad: bool = False
    # For conditions on a category, which see nothing but the station.
    call: str = field(default="", compare=False)
    subject: str | None = field(default=None, compare=False)
    club: str = field(default="", compare=False)
    # Its usual exchange.
    sent: Exchange = field(default_factory=dict, compare=False)


def is_russian_station(header: Header) -> bool:
    return is_russian(header.call) and not _is_listener_abroad(header)


def _is_listener_abroad(header: Header) -> bool:
    return header.declared.listener and header.location.upper() == "DX"


def age_class_of(age: int, age_limits: Sequence[int]) -> int:
    return min((limit for limit in age_limits if age <= limit), default=ADULT)


def age_of(person: Person, year: int) -> int | None:
    """By birth year alone. Where that is erased, the greatest age of their class."""
    return (
        year - person.birth_year if person.birth_year else person.erased.age_class if person.erased else None
    )


def is_woman(person: Person) -> bool:
    return person.patronymic.lower().endswith(FEMININE_PATRONYMIC) or bool(
        person.erased and person.erased.is_woman
    )


def oldest_age(header: Header, year: int) -> int | None:
    """Among the operators who gave a birth year."""
    return max(
        (age for person in header.operators if (age := age_of(person, year)) is not None), default=None
    )


def station_of(header: Header, year: int, age_limits: Sequence[int]) -> Station:
    people = header.operators
    alone = people[0] if len(people) == 1 else None
    woman = header.declared.yl
    if woman is None:
        woman = alone is not None and is_woman(alone)
    return Station(
        declared=header.declared,
        location=header.location if header.location in SUBJECTS else "",
        locator=header.locator,
        operator_count=len(people),
        woman=woman,
        age_class=_age_class(header, year, age_limits),
        licence=alone.licence if alone else None,
        has_all_ages=bool(age_limits) and _has_all_ages(header),
        is_listener_abroad=_is_listener_abroad(header),
        call=header.call,
        club=header.club,
    )


def _has_all_ages(header: Header) -> bool:
    least = 2 if header.declared.operators == "multi" else 1
    return len(header.operators) >= least and all(
        age_of(person, 0) is not None for person in header.operators
    )


def _age_class(header: Header, year: int, age_limits: Sequence[int]) -> int | None:
    age = oldest_age(header, year)
    if age is None or not age_limits:
        return None
    known = age_class_of(age, age_limits)
    if _has_all_ages(header):
        return known
    # An operator who is not named, or has no year, may be the oldest, so an older declared class holds.
    return max(known, header.declared.age_class or 0)
