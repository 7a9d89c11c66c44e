"""A log's line as the cells of a table, marked where another log's line disagrees."""

from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse
from django.utils.html import format_html

from judging.core.bands import MODE_OF, Emission
from judging.core.clock import to_moment
from judging.core.lines import Verdict
from judging.output.report import Contact, ReportLine
from portal.common.diffs import marked
from portal.models import Ruling
from portal.queries.logbook import Logbook, Logbooks
from portal.words.dates import time_text
from portal.words.results import band_name
from portal.words.verdicts import explain_line, verdict_name


@dataclass
class Row:
    book: Logbook
    line: ReportLine
    # The other log's line to compare with, as seen from its own side.
    other: Contact | None = None
    is_chosen: bool = False

    @property
    def number(self) -> int:
        return self.line.contact.line

    @property
    def is_readable(self) -> bool:
        return self.line.verdict != Verdict.UNREADABLE

    @property
    def is_ok(self) -> bool:
        return self.line.verdict == Verdict.OK

    @property
    def url(self) -> str:
        entry = self.book.entry
        return reverse("admin:contest_contact", args=[entry.run.contest_id, entry.pk, self.number])

    @property
    def rulings(self) -> list[Ruling]:
        return [self.book.rulings[pk] for pk in self.line.rulings]

    @property
    def verdict(self) -> str:
        return verdict_name(self.line.verdict)

    @property
    def explanation(self) -> str:
        return explain_line(self.line, self.book.entry.report)

    @property
    def raw(self) -> str:
        return self.book.raw(self.number)

    @cached_property
    def cells(self) -> list[str]:
        """Time, frequency, mode, call, sent and received."""
        mine, other = self.line.contact, self.other
        if self.book.entry.report.is_listener:
            calls = f"{mine.own_call} → {mine.call}"
            return [self._time(mine), _frequency(mine), mine.emission, calls, mine.sent, mine.received]
        if other is None:
            return [self._time(mine), _frequency(mine), mine.emission, mine.call, mine.sent, mine.received]
        is_in_time = abs(mine.time - other.time) <= self.book.entry.report.tolerance
        modes = {MODE_OF[Emission(contact.emission)] for contact in (mine, other)} - {""}
        return [
            self._time(mine) if is_in_time else marked(self._time(mine), self._time(other)),
            _frequency(mine) if mine.band == other.band else _whole(_frequency(mine)),
            _whole(mine.emission) if len(modes) > 1 and self.book.rules.compare_modes else mine.emission,
            marked(mine.call, other.own_call),
            marked(mine.sent, other.received),
            marked(mine.received, other.sent),
        ]

    def _time(self, contact: Contact) -> str:
        """With the date only where one of the two lines is not on the contest's first day."""
        if not contact.time:
            return ""
        times = (self.line.contact.time, self.other.time if self.other else contact.time)
        is_usual = {to_moment(time).date() for time in times} == {self.book.rules.start.date()}
        moment = to_moment(contact.time)
        return f"{moment:%H:%M}" if is_usual else time_text(moment)


@dataclass
class Pair:
    mine: Row
    theirs: Row | None


def as_sent_by(book: Logbook, line: ReportLine) -> Contact:
    """Partners are checked against the entry's call, whatever its lines say."""
    return line.contact._replace(own_call=book.call)


def pair_of(book: Logbook, line: ReportLine, partner: tuple[Logbook, ReportLine] | None) -> Pair:
    if partner is None:
        return Pair(Row(book, line), None)
    return Pair(Row(book, line, as_sent_by(*partner)), Row(*partner, as_sent_by(book, line)))


def with_partners(books: Logbooks, book: Logbook, lines: list[ReportLine]) -> list[Pair]:
    return [pair_of(book, line, books.partner_of(line)) for line in lines]


def _frequency(contact: Contact) -> str:
    if contact.khz:
        return f"{contact.khz:.1f}".removesuffix(".0")
    return band_name(contact.band) if contact.band else ""


def _whole(text: str) -> str:
    return format_html("<mark>{}</mark>", text)
