"""A log as judging needs it, and nothing personal: the station's classes, and the lines as they were understood."""

import json
from dataclasses import asdict, replace
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any, TypeVar

from judging.core import geo
from judging.core.bands import MODE_OF, Emission
from judging.core.clock import to_minute, to_moment
from judging.core.exchange import Exchange
from judging.core.log import Declared, Header, Intake, Log, Person, Qso
from judging.core.station import FEMININE_PATRONYMIC, Station, station_of
from judging.readers.limits import MAX_PEOPLE
from judging.readers.text import fold
from judging.rules import Rules
from judging.rules.usage import facts_used

T = TypeVar("T")
LINE_FLAGS = ("excluded", "unreadable")
# json.dumps would make an encoder for every contact.
_encode = json.JSONEncoder(ensure_ascii=False).encode


def dump_log(log: Log, rules: Rules) -> bytes:
    """JSON with one contact to a line."""
    facts = asdict(_public(station_of(log.header, rules.start.year, rules.age_limits), rules))
    # Judging works these out again. The club is published only where the results depend on it.
    left_out = {"call", "subject", "sent"} | (set() if rules.uses_clubs else {"club"})
    station = json.dumps({name: value for name, value in facts.items() if name not in left_out})
    qsos = ",".join(f"\n  {_encode(_contact(qso))}" for qso in log.qsos)
    head = f'"call": {json.dumps(log.call)},\n "intake": "{log.intake}",\n "station": {station}'
    return f'{{{head},\n "qsos": [{qsos}]}}\n'.encode()


def locator_length(rules: Rules) -> int:
    """How many characters of the locator in a log's header judging can need."""
    if rules.python_parts:
        return 6
    lengths = {option.length for field in rules.exchange for option in field.options or (field,)}
    if 4 in lengths and 6 not in lengths:
        return 4
    return 6 if 6 in lengths or rules.uses_positions else 0


def _public(station: Station, rules: Rules) -> Station:
    """Without what no result depends on. A module's own code may read all of it."""
    if rules.python_parts:
        return station
    used, declared = _facts_used(rules), station.declared
    names_category = any(fold(category.code) == declared.code for category in rules.categories)
    declared = replace(
        declared,
        code=declared.code if names_category or "code" in used else "",
        yl=declared.yl if used & {"sex", "overlay"} else None,
        overlay=declared.overlay if "overlay" in used else "",
        age_class=declared.age_class if rules.age_limits else None,
    )
    return replace(
        station,
        declared=declared,
        locator=station.locator[: locator_length(rules)],
        woman=station.woman if "sex" in used else bool(declared.yl),
        licence=station.licence if "licence" in used else None,
    )


@lru_cache(maxsize=1)
def _facts_used(rules: Rules) -> set[str]:
    return facts_used(rules.regulation)


def _contact(qso: Qso) -> dict[str, object]:
    return {
        "line": qso.line,
        "time": _time_text(qso.time),
        "khz": qso.khz,
        "band": qso.band,
        "mode": qso.emission,
        "own_call": qso.own_call,
        "sent": qso.sent,
        "call": qso.call,
        "received": qso.received,
        **({"transmitter": qso.transmitter} if qso.transmitter else {}),
        **{flag: True for flag in LINE_FLAGS if getattr(qso, flag)},
    }


@lru_cache(maxsize=4096)
def _time_text(minute: int) -> str:
    return to_moment(minute).replace(tzinfo=None).isoformat(" ", "minutes")


class LogLoader:
    """Use one for all the logs of a bundle: they then share their exchanges."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.exchanges: dict[object, Exchange] = {}

    def load(self, name: str, stored: dict[str, Any]) -> Log:
        """Raises LookupError, TypeError or ValueError where the data is not a log's."""
        station = Station(**{**stored["station"], "declared": Declared(**stored["station"]["declared"])})
        header = _stand_in(
            typed(stored["call"], str), station, self.rules, "has_all_ages" in stored["station"]
        )
        return Log(name, header, list(map(self._qso, stored["qsos"])), intake=Intake(stored["intake"]))

    def _qso(self, stored: dict[str, Any]) -> Qso:
        emission = Emission(stored["mode"])
        return Qso(
            line=typed(stored["line"], int),
            time=to_minute(datetime.fromisoformat(stored["time"]).replace(tzinfo=UTC)),
            khz=None if stored["khz"] is None else float(stored["khz"]),
            band=typed(stored["band"], str),
            emission=emission,
            mode=MODE_OF[emission],
            own_call=typed(stored["own_call"], str),
            sent=self._exchange(stored["sent"]),
            call=typed(stored["call"], str),
            received=self._exchange(stored["received"]),
            excluded=bool(stored.get("excluded")),
            unreadable=bool(stored.get("unreadable")),
            transmitter=typed(stored.get("transmitter", ""), str),
        )

    def _exchange(self, stored: object) -> Exchange:
        exchange = typed(stored, dict)
        return self.exchanges.setdefault(tuple(exchange.items()), exchange)


def typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{value!r:.40} is not {kind.__name__}")
    return value


def _stand_in(call: str, station: Station, rules: Rules, tells_of_ages: bool) -> Header:
    """A header with made-up operators, from which judging derives exactly this station."""
    if station.operator_count > MAX_PEOPLE or (station.locator and not geo.is_locator(station.locator)):
        raise ValueError("impossible station")
    year, location = rules.start.year, "DX" if station.is_listener_abroad else station.location
    person = Person(patronymic=FEMININE_PATRONYMIC[0] if station.woman else "", licence=station.licence)
    of_age = replace(person, birth_year=station.age_class and year - station.age_class)
    # The second is for an age class that was declared, and holds because a birth year is missing.
    # The third is for a team in which only some gave their years.
    for first, others in ((of_age, of_age), (replace(person, birth_year=year), person), (of_age, person)):
        operators = (first, *[others] * station.operator_count)[: station.operator_count]
        header = Header(call, "", station.declared, location, station.locator, operators, club=station.club)
        derived = station_of(header, year, rules.age_limits)
        # A bundle of 1.0 does not say whether all ages were given.
        if station == (derived if tells_of_ages else replace(derived, has_all_ages=False)):
            return header
    raise ValueError("impossible station")
