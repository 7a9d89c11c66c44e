"""Whose data is erased, and what is left of them in a header."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from judging.bundle.logs import locator_length
from judging.core.log import ErasedPerson, Header, Person
from judging.core.station import age_class_of, age_of, is_woman
from judging.readers.calls import is_call
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules


def home_call(call: str) -> str:
    """RA1AAA of RA1AAA/P and of UN7/RA1AAA: they are one person's."""
    return max(call.split("/"), key=lambda part: (is_call(part), len(part)))


@dataclass(frozen=True)
class Forgotten:
    """The stations under one callsign, and its holder wherever they stand among another station's operators."""

    home_calls: frozenset[str]
    # The holder, as their own logs give them.
    holders: tuple[Person, ...] = ()

    def has_call(self, call: str) -> bool:
        return home_call(call) in self.home_calls

    def has_person(self, person: Person) -> bool:
        if person.call:
            return self.has_call(person.call)
        # A child in a team often has no call written beside the name.
        return any(
            _identity(person) == _identity(holder) for holder in self.holders if all(_identity(holder))
        )

    def people_in(self, header: Header) -> list[Person]:
        return [person for person in (*header.operators, *header.coaches) if self.has_person(person)]


def _identity(person: Person) -> tuple[str, str, int | None]:
    surname, name = (word.lower().replace("ё", "е") for word in (person.surname, person.name))
    return surname, name, person.birth_year


def erased_person(person: Person, regulations: Sequence[Rules], *, keep_name: bool = False) -> Person:
    """`regulations` are all that judge the log."""
    age = age_of(person, regulations[0].start.year)
    limits = [limit for rules in regulations for limit in rules.age_limits]
    left = ErasedPerson(age_class_of(age, limits) if limits and age is not None else None, is_woman(person))
    if keep_name:
        return replace(person, birth_year=None, birth_date=None, erased=left)
    return Person(rank=person.rank, licence=person.licence, erased=left)


def erased_header(header: Header, regulations: Sequence[Rules], *, keep_names: bool = False) -> Header:
    def erased(people: Iterable[Person]) -> tuple[Person, ...]:
        return tuple(erased_person(person, regulations, keep_name=keep_names) for person in people)

    return Header(
        header.call,
        declared=header.declared,
        location=erased_location(header.location),
        locator=erased_locator(header.locator, regulations),
        operators=erased(header.operators),
        coaches=erased(header.coaches) if keep_names else (),
        club=header.club if any(rules.uses_clubs for rules in regulations) else "",
        is_erased=True,
    )


def erased_location(location: str) -> str:
    return location if location in SUBJECTS or location.upper() == "DX" else ""


def erased_locator(locator: str, regulations: Sequence[Rules]) -> str:
    """Six characters come close to an address."""
    return locator[: max(4, *map(locator_length, regulations))]
