"""The values of facts, for a line or for a station, and conditions on them."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

from judging.core import geo
from judging.core.exchange import Exchange, degrees
from judging.core.lines import Entrant, Line, Verdict
from judging.core.log import ADULT
from judging.core.on_air import is_district
from judging.core.station import Station
from judging.reference.calls import home_call, suffixes, wpx_prefix
from judging.reference.subjects import SUBJECTS
from judging.rules.conditions import Condition
from judging.rules.facts import OF_HEADER, OF_POSITION, split
from judging.rules.fields import field_of, name_of, typed_parts
from judging.rules.model import Alternative, ExchangeField
from judging.rules.predicates import Compiler, Values
from judging.rules.vocabulary import DECLARED_MODES, MODE_NAMES

if TYPE_CHECKING:
    from judging.rules.base import Rules

T = TypeVar("T")
Subject = TypeVar("Subject", Line, Entrant)
# Of a station that sent this exchange.
Reading = Callable[[Entrant, Exchange], Any]

# Answers that are remembered, of each kind. Rules outlive a run, so there is a bound.
MAX_REMEMBERED = 50_000
NAMES_OF_MODES = {mode: name for name, mode in DECLARED_MODES.items()}
LETTERS = re.compile(r"[A-Z]*$")


def _overlay(station: Station) -> str:
    words = [word for word in station.declared.overlay.split() if word != "YL" or station.declared.yl is None]
    return " ".join(words + ["YL"] * bool(station.declared.yl))


def _age(station: Station) -> int | None:
    """The upper end of the age class. A bare SO says nothing of the age."""
    declared = station.declared.age_class
    return station.age_class or (None if declared == ADULT else declared)


FROM_HEADER: dict[str, Callable[[Station], Any]] = {
    **{
        name: attrgetter(f"declared.{name}")
        for name in ("operators", "power", "band", "transmitters", "station", "time", "listener", "code")
    },
    "mode": lambda station: NAMES_OF_MODES.get(station.declared.mode),
    "assisted": lambda station: station.declared.assisted == "ASSISTED",
    "overlay": _overlay,
    "age": _age,
    "sex": lambda station: "female" if station.woman else "male",
    "operator_count": attrgetter("operator_count"),
    "licence": attrgetter("licence"),
    "club": lambda station: " ".join(station.club.upper().split()),
}


class Observer:
    def __init__(self, rules: "Rules") -> None:
        self.rules = rules
        self.compiler = Compiler(rules.regulation, rules.countries)
        self._parts = list(typed_parts(rules.regulation.exchange))

    def contact_test(self, condition: Condition) -> Callable[[Line], bool]:
        predicate = self.compiler.predicate(condition, "contact")
        return self.remembering(predicate.facts, predicate.holds, self.of_line)

    def entrant_test(self, condition: Condition) -> Callable[[Entrant], bool]:
        predicate = self.compiler.predicate(condition, "entrant")
        return self.remembering(predicate.facts, predicate.holds, self.of_entrant)

    def remembering(
        self,
        facts: Iterable[str],
        work: Callable[[Values], T],
        getter: Callable[[str], Callable[[Subject], Any]],
    ) -> Callable[[Subject], T]:
        """`work` is done once for each combination of the facts' values: a contest has few."""
        names = tuple(dict.fromkeys(facts))
        getters = [getter(name) for name in names]
        known = lru_cache(MAX_REMEMBERED)(lambda *values: work(dict(zip(names, values, strict=True))))
        if not names:
            answer = work({})
            return lambda _: answer
        if len(names) == 1:
            only = getters[0]
            return lambda subject: known(only(subject))
        return lambda subject: known(*[get(subject) for get in getters])

    def of_line(self, fact: str) -> Callable[[Line], Any]:
        side, name = split(fact)
        if not side:
            return self._of_contact(name)
        if side == "received" and self._is_plain_field(name):
            ok = Verdict.OK
            # Most lines agree with their partners', which need then not be fetched.
            return lambda line: (line.qso.received if line.check is ok else line.their_exchange).get(name)
        if side in ("sent", "received") or name in OF_POSITION:
            read = self._field(name) if side in ("sent", "received") else self._of_position(name)
            if side in ("sent", "my"):
                return lambda line: read(line.owner, line.qso.sent)
            return lambda line: read(line.worked, line.their_exchange)
        if by_call := self._of_call(name):
            if side == "my":
                return lambda line: by_call(line.owner.call)
            return lambda line: by_call(line.worked.call)
        get = self.of_entrant(name)
        return (lambda line: get(line.owner)) if side == "my" else (lambda line: get(line.worked))

    def _of_contact(self, name: str) -> Callable[[Line], Any]:
        tour_of = self.rules.tour_of
        getters: dict[str, Callable[[Line], Any]] = {
            "band": attrgetter("qso.band"),
            "mode": lambda line: MODE_NAMES[line.qso.emission],
            "tour": lambda line: tour_of(line.qso.time),
            "distance": self.rules.kilometres,
        }
        return getters[name]

    def of_entrant(self, fact: str) -> Callable[[Entrant], Any]:
        side, name = split(fact)
        if side or name in OF_POSITION:
            read = self._field(name) if side else self._of_position(name)
            return lambda entrant: read(entrant, entrant.station.sent if entrant.station else {})
        if by_call := self._of_call(name):
            return lambda entrant: by_call(entrant.call)
        if name in OF_HEADER and name != "has_log":
            get = FROM_HEADER[name]
            return lambda entrant: (
                value if entrant.station and (value := get(entrant.station)) != "" else None
            )
        rules = self.rules
        getters: dict[str, Callable[[Entrant], Any]] = {
            "subject": attrgetter("subject"),
            "russian": attrgetter("is_russian"),
            "federal_district": lambda entrant: rules.district_of(entrant.subject) or None,
            "r150": lambda entrant: rules.countries.r150(entrant.call, entrant.subject),
            "category": lambda entrant: entrant.category.code if entrant.category else None,
            "table": lambda entrant: entrant.standing or None,
            "has_log": lambda entrant: entrant.station is not None,
        }
        return getters[name]

    def _of_call(self, name: str) -> Callable[[str], Any] | None:
        """For the facts that the callsign alone gives."""
        countries = self.rules.countries

        def call_area(call: str) -> str | None:
            place = countries.place(call)
            return place and place.main_prefix.rstrip("0123456789") + wpx_prefix(call)[-1]

        getters: dict[str, Callable[[str], Any]] = {
            "call": str,
            "country": countries.dxcc,
            "suffix": lambda call: " ".join(suffixes(call)) or None,
            "prefix": wpx_prefix,
            "call_area": call_area,
            "call_digit": lambda call: int(wpx_prefix(call)[-1]),
            "call_letters": lambda call: LETTERS.findall(home_call(call))[0] or None,
        }
        if name in ("wae", "continent", "cq_zone", "itu_zone"):
            getters[name] = lambda call: getattr(countries.place(call), name, None)
        return lru_cache(MAX_REMEMBERED)(getters[name]) if name in getters else None

    def _of_position(self, name: str) -> Reading:
        if name in ("latitude", "longitude"):
            index = int(name == "longitude")
            return lambda entrant, sent: point[index] if (point := self.point(entrant, sent)) else None
        length, position = {"field": 2, "square": 4, "locator": 6}[name], self.rules.position
        sent_field = self._sent_as("field") if name == "field" else None
        return lambda entrant, sent: (
            (sent_field and sent_field(entrant, sent)) or position(entrant, sent)[:length] or None
        )

    def point(self, entrant: Entrant, sent: Exchange) -> tuple[float, float] | None:
        """Latitude and longitude: as sent, else the middle of the station's square."""
        for row, part in self._parts:
            if part.type == "coordinates" and (found := _degrees(sent.get(name_of(row)))):
                return found
        locator = self.rules.position(entrant, sent)
        return geo.centre(locator) if locator else None

    def _sent_as(self, kind: str) -> Reading | None:
        """Reads the first field of this type, if there is one."""
        return next((self._field(name_of(part)) for _, part in self._parts if part.type == kind), None)

    def sent_locator(self) -> Reading | None:
        return self._sent_as("locator") or self._sent_as("square")

    def _is_plain_field(self, name: str) -> bool:
        """Whether the value stands in the exchange under this name, and needs no second look."""
        parts = [(row, part) for row, part in self._parts if name_of(part) == name]
        return not parts or (parts[0][0] is parts[0][1] and parts[0][1].type != "subject")

    def _field(self, name: str) -> Reading:
        if self._is_plain_field(name):
            return lambda _, sent: sent.get(name)
        row, part = next((row, part) for row, part in self._parts if name_of(part) == name)
        key, which = name_of(row), self.alternative_in(row) if row.either else None
        is_subject = part.type == "subject"

        def read(entrant: Entrant, sent: Exchange) -> str | int | None:
            value = sent.get(key)
            if value is None or (is_subject and value not in SUBJECTS):
                return None
            return value if which is None or which(entrant, value) is part else None

        return read

    def alternative_in(self, row: ExchangeField) -> Callable[[Entrant, str | int], Alternative | None]:
        """Which alternative a value is: by its form, and where several forms fit, by its sender."""
        options = list(zip(row.either, field_of(row).options, strict=True))
        senders = {each: self.entrant_test(each.when) for each in row.either}

        @lru_cache(MAX_REMEMBERED)
        def by_form(value: str | int) -> list[Alternative]:
            is_number = isinstance(value, int)
            return [
                each for each, field in options if bool(field.digits) == is_number and field.option_of(value)
            ]

        def which(entrant: Entrant, value: str | int) -> Alternative | None:
            fitting = by_form(value)
            if len(fitting) < 2:
                return fitting[0] if fitting else None
            by_type = {each.type: each for each in fitting}
            if by_type.keys() == {"district", "square"} and not self.rules.as_in_1_0:
                in_header = entrant.station.locator if entrant.station else ""
                return by_type[
                    "district" if is_district(str(value), entrant.subject, in_header) else "square"
                ]
            return next((each for each in fitting if senders[each](entrant)), fitting[0])

        return which


@lru_cache(MAX_REMEMBERED)
def _degrees(value: str | int | None) -> tuple[int, int] | None:
    return degrees(value) if isinstance(value, str) and re.fullmatch(r"\d+[NS]\d+[OW]", value) else None
