"""A run's entries opened for reading: each line's verdict, its key for rulings, and its text in the file."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from judging.engine.rulings import line_keys
from judging.output.report import ReportLine
from judging.rules import Rules
from portal.models import Entry, Ruling, Run

DASH = re.compile(r"\s*(?:[-–—]|\.\.+)\s*")
RANGE = re.compile(r"([0-9]{1,7})(?:-([0-9]{1,7}))?")


class Logbook:
    def __init__(self, entry: Entry, rules: Rules) -> None:
        self.entry = entry
        self.rules = rules
        self.call = entry.call
        self.filed_as: str = entry.summary["filed_as"]

    @cached_property
    def lines(self) -> dict[int, ReportLine]:
        """By line number, in file order."""
        return {line.contact.line: line for line in self.entry.report.lines}

    @cached_property
    def keys(self) -> dict[int, str]:
        """Of the log as sent, since the report shows lines after the judges' corrections."""
        return line_keys(self.entry.version.read(self.rules))

    @cached_property
    def rulings(self) -> dict[int, Ruling]:
        """The contest's, by the ids that lines name them with."""
        return Ruling.objects.filter(contest__runs=self.entry.run_id).only("number").in_bulk()

    def find(self, keys: Iterable[str]) -> list[ReportLine]:
        """The lines that have these keys, where the log still has them."""
        wanted = set(keys)
        return [self.lines[n] for n, key in self.keys.items() if key in wanted and n in self.lines]

    def raw(self, number: int) -> str:
        """For judges only: a file's line can hold anything."""
        return self._text[number - 1] if 0 < number <= len(self._text) else ""

    @cached_property
    def _text(self) -> list[str]:
        return [] if self.entry.is_outsider else self.entry.version.lines(self.rules)


class Logbooks:
    """The logbooks of one run, each opened once."""

    def __init__(self, run: Run | None, rules: Rules) -> None:
        self.entries = run.entries.all() if run else Entry.objects.none()
        self.rules = rules
        self._opened: dict[str, Logbook | None] = {}

    def by_call(self, call: str) -> Logbook | None:
        if call not in self._opened:
            entry = self.entries.filter(call=call).first() if call else None
            self._opened[call] = Logbook(entry, self.rules) if entry else None
        return self._opened[call]

    def filed_as(self, call: str) -> Logbook | None:
        return self.by_call(self._judged_as.get(call, ""))

    @cached_property
    def _judged_as(self) -> dict[str, str]:
        """For all at once, since SQLite goes through the whole run to find even one."""
        return dict(self.entries.values_list("version__submission__call", "call"))

    def partner_of(self, line: ReportLine) -> tuple[Logbook, ReportLine] | None:
        book = self.by_call(line.partner_call)
        return (book, book.lines[line.partner_line]) if book and line.partner_line else None


def read_ranges(text: str, known: Collection[int]) -> list[int]:
    """The known line numbers within "12-20, 25". Raises ValidationError."""
    chosen: set[int] = set()
    for part in dict.fromkeys(re.findall(r"[^\s,;]+", DASH.sub("-", text))):
        if not (match := RANGE.fullmatch(part)):
            raise ValidationError(_("Write line numbers and ranges, such as 12-20, 25."))
        first, last = sorted([int(match[1]), int(match[2] or match[1])])
        span = range(first, last + 1)
        found = {n for n in span if n in known} if len(span) < len(known) else {n for n in known if n in span}
        if not found:
            raise ValidationError(_("The log has no readable contact at %(lines)s.") % {"lines": part})
        chosen |= found
    return sorted(chosen)


def write_ranges(numbers: Iterable[int]) -> str:
    spans: list[list[int]] = []
    for number in sorted(set(numbers)):
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)
