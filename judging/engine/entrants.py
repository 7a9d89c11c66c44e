"""Who takes part: one log for each call, and the category that it fits."""

from collections.abc import Iterable

from judging.core.declarations import Category
from judging.core.lines import Entrant
from judging.core.log import Header, Log
from judging.core.problems import Rejected, error
from judging.core.results import Reason
from judging.core.station import Station, station_of
from judging.reference.subjects import subject_of
from judging.rules import Rules


class Directory(dict[str, Entrant]):
    """Stations by call. One that sent no log is known by its callsign alone."""

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self.rules = rules

    def __missing__(self, call: str) -> Entrant:
        entrant = self[call] = Entrant(call, subject_of(call, "") if call else None)
        entrant.standing = self.rules.standing(entrant, ())
        return entrant


def one_log_per_call(logs: Iterable[Log], rules: Rules) -> tuple[list[Log], list[Rejected]]:
    """The later file name wins, unless that file is wholly for another band, as in a VHF logger's folder."""
    by_call: dict[str, list[Log]] = {}
    for log in logs:
        by_call.setdefault(log.call, []).append(log)
    kept, rejected = [], []
    for call, rivals in sorted(by_call.items()):
        if len(rivals) > 1:
            rivals.sort(key=lambda log: (any(qso.band in rules.bands for qso in log.qsos), log.file))
        *losers, winner = rivals
        kept.append(winner)
        rejected += [Rejected(log.file, error("superseded", call=call, by=winner.file)) for log in losers]
    return kept, rejected


def entrant_of(header: Header, rules: Rules) -> Entrant:
    station = station_of(header, rules.start.year, rules.age_limits)
    subject = subject_of(header.call, station.location)
    return Entrant(header.call, subject, station, header.call, _category(station, rules))


def _category(station: Station, rules: Rules) -> Category | None:
    if station.operator_count > rules.most_operators:
        return None
    category = rules.category_by_code(rules.category(station))
    return category if category and category.declared.listener == station.declared.listener else None


def why_no_category(station: Station, rules: Rules) -> Reason:
    if station.operator_count > rules.most_operators:
        return Reason("too_many_operators", {"count": station.operator_count, "limit": rules.most_operators})
    return Reason("no_category", {"options": ", ".join(category.code for category in rules.categories)})
