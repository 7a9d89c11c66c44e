"""Who takes part: one log for each call, and the category that it fits."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from judging.core.declarations import Category
from judging.core.exchange import REPORT, Exchange, FieldKind, name_of_kind
from judging.core.lines import Entrant
from judging.core.log import TRAITS, Header, Qso
from judging.core.on_air import subject_sent, usual_value
from judging.core.results import Reason
from judging.core.station import Station, age_class_of, is_russian_station, station_of
from judging.reference.subjects import subject_of
from judging.rules import Rules

# Enough to tell what a station usually sends.
SAMPLED_LINES = 20


class Directory(dict[str, Entrant]):
    """Stations by call. One that sent no log is known by its callsign alone."""

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self.rules = rules

    def __missing__(self, call: str) -> Entrant:
        entrant = self[call] = Entrant(call, subject_of(call, "") if call else None)
        entrant.standing = self.rules.standing(entrant, ())
        return entrant


def entrant_of(header: Header, rules: Rules, qsos: Sequence[Qso] = ()) -> Entrant:
    """Where the header gives no subject or no age, what the station sent in these contacts holds."""
    station = station_of(header, rules.start.year, rules.age_limits)
    subject = subject_of(header.call, station.location)
    if rules.as_in_1_0:
        station = replace(station, is_listener_abroad=False)
    elif station.declared.listener:
        subject = subject if is_russian_station(header) else None
    else:
        if not station.location and is_russian_station(header):
            subject = (
                subject_sent([qso.sent for qso in qsos], rules.exchange, subject, station.locator) or subject
            )
        if rules.age_limits and not station.has_all_ages:
            station = _with_age_sent(station, qsos, rules)
    station = replace(station, subject=subject, sent=_usual_exchange(qsos, rules) if rules.uses_sent else {})
    if rules.as_in_1_0 and "category" in rules.python_parts:
        # Such a module may compare the whole declaration with one that has none of these.
        unsaid: dict[str, Any] = dict.fromkeys(TRAITS, "")
        station = replace(station, declared=replace(station.declared, **unsaid))
    return Entrant(header.call, subject, station, header.call, category_of(station, rules))


def _usual_exchange(qsos: Sequence[Qso], rules: Rules) -> Exchange:
    sent = [qso.sent for qso in qsos[:: len(qsos) // SAMPLED_LINES + 1]]
    values = {field.name: usual_value(sent, field.name) for field in rules.exchange if field != REPORT}
    return {name: value for name, value in values.items() if value is not None}


def _with_age_sent(station: Station, qsos: Sequence[Qso], rules: Rules) -> Station:
    age = usual_value((qso.sent for qso in qsos), name_of_kind(rules.exchange, FieldKind.AGE))
    if not isinstance(age, int):
        return station
    return replace(station, age_class=max(station.age_class or 0, age_class_of(age, rules.age_limits)))


def category_of(station: Station, rules: Rules) -> Category | None:
    if station.operator_count > rules.most_operators:
        return None
    category = rules.category_by_code(rules.category(station))
    return category if category and category.declared.listener == station.declared.listener else None


def why_no_category(station: Station, rules: Rules) -> Reason:
    if station.operator_count > rules.most_operators:
        return Reason("too_many_operators", {"count": station.operator_count, "limit": rules.most_operators})
    return Reason("no_category", {"options": ", ".join(category.code for category in rules.categories)})
