"""Where a regulation puts a station: its category, its table, its position, its limits and extra awards."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from judging.core import geo
from judging.core.declarations import GUESTS, Award, Prize
from judging.core.exchange import Exchange
from judging.core.lines import Entrant, Line
from judging.core.ranking import ranked
from judging.core.results import Entry, Status
from judging.core.station import Station
from judging.readers.category import combine
from judging.readers.text import fold
from judging.rules.categories import declared_by
from judging.rules.model import Limit
from judging.rules.observer import Observer
from judging.rules.scorer import counts


class Placement:
    def __init__(self, observer: Observer) -> None:
        self.rules = observer.rules
        regulation, test = self.rules.regulation, observer.entrant_test
        self._categories = [(test(row.when), declared_by(row), row) for row in regulation.categories]
        self._tables = [(test(row.when), observer.contact_test(row.worked), row) for row in regulation.tables]
        self._positions = [(test(row.when), row) for row in regulation.positions]
        self._limits = [(test(row.when), row) for row in regulation.limits]
        self._awards = [(test(row.when), row) for row in regulation.awards]
        self._sent_locator = observer.sent_locator()
        # The header's locator is taken no more exactly than the exchange gives one.
        lengths = {option.length for field in self.rules.exchange for option in field.options or (field,)}
        self._length = 4 if max(lengths, default=0) == 4 else 6
        self._has_position = self._sent_locator is not None or self.rules.uses_positions

    def category(self, station: Station) -> str | None:
        """A log that gives only one of the regulation's own codes, such as A1, declares all that it stands for."""
        declared = station.declared
        for fits, said, row in self._categories if declared.code and not declared.operators else ():
            completed = replace(station, declared=combine(declared, said))
            if fold(row.code) == declared.code and fits(Entrant(station.call, station.subject, completed)):
                return row.code
        entrant = Entrant(station.call, station.subject, station)
        fitting = (
            row
            for fits, said, row in self._categories
            if said.listener == declared.listener and fits(entrant)
        )
        return next((row.code for row in fitting), None)

    def table(self, entrant: Entrant, lines: Sequence[Line]) -> str:
        for fits, is_wanted, row in self._tables:
            needed = row.min_worked or bool(row.worked.any_of)
            if fits(entrant):
                outcome = self.rules.scorer.outcome
                if not needed or sum(counts(outcome(line)) and is_wanted(line) for line in lines) >= needed:
                    return row.code
        return GUESTS.code

    def position(self, entrant: Entrant, sent: Exchange) -> str:
        if not self._has_position:
            return ""
        in_header = entrant.station.locator[: self._length] if entrant.station else ""
        on_air = self._sent_locator(entrant, sent) if self._sent_locator else None
        if not (isinstance(on_air, str) and geo.is_locator(on_air)):
            on_air = ""
        for fits, row in self._positions:
            if fits(entrant):
                sources = {"exchange": on_air, "header": in_header}
                return next(filter(None, (sources[name] for name in row.prefer)), row.locator)
        return on_air or in_header

    def limits(self, entrant: Entrant) -> list[Limit]:
        return [row for fits, row in self._limits if fits(entrant)]

    def extra_awards(self, entries: Sequence[Entry]) -> Iterator[tuple[Entry, Award]]:
        for fits, row in self._awards:
            fitting = [
                e for e in entries if (e.status is Status.SCORED or row.unscored_too) and fits(e.entrant)
            ]
            if not row.best:
                yield from (
                    (each, Award(Prize(row.prize), None, row.among)) for each in fitting if not each.awards
                )
            for table in self.rules.tables if row.best else ():
                rivals = [entry for entry in fitting if entry.standing == table.code]
                for place, entry in ranked(rivals, lambda entry: (entry.score, self.rules.tie_break(entry))):
                    if place <= row.best:
                        yield entry, Award(Prize(row.prize), place, row.among)
