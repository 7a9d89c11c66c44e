"""What a regulation demands of a Russian station's header, and the header lacks."""

from judging.core.declarations import Demand
from judging.core.exchange import LOCATOR
from judging.core.log import Header, Log
from judging.core.problems import Problem, warning
from judging.core.station import is_russian_station
from judging.readers.text import quote
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules


def unmet_demands(log: Log, rules: Rules) -> dict[Demand, Problem]:
    if log.header.is_erased or not is_russian_station(log.header):
        return {}
    return {demand: problem for demand in rules.demands if (problem := _unmet(demand, log, rules))}


def location_problem(header: Header) -> Problem | None:
    if not header.location:
        return warning("location_missing")
    if header.location not in SUBJECTS:
        return warning("location_unknown", header.lines.get("location"), text=quote(header.location))
    return None


def _unmet(demand: Demand, log: Log, rules: Rules) -> Problem | None:
    header = log.header
    people, line = [person for person in header.operators if not person.erased], header.lines.get("operators")
    match demand:
        case Demand.LOCATION:
            return location_problem(header)
        case Demand.LOCATOR:
            is_given = len(header.locator) >= (6 if LOCATOR in rules.exchange else 4)
            if not is_given and not any("locator" in qso.sent for qso in log.qsos):
                return warning("locator_missing", header.lines.get("locator"))
        case Demand.NAMES if not people or not all(person.surname for person in people):
            return warning("names_missing", line)
        case Demand.BIRTH_DATES if not people or not all(person.birth_year for person in people):
            return warning("birth_dates_missing", line)
        case Demand.BIRTH_DATES if not all(person.birth_date for person in people):
            return warning("birth_year_only", line)
        case Demand.RANKS if not people or not all(person.rank for person in people):
            return warning("ranks_missing", line)
        case Demand.ADDRESS if not header.address:
            return warning("address_missing")
        case Demand.EQUIPMENT if not header.equipment:
            return warning("equipment_missing")
    return None
