"""A check report, arranged for its page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.translation import ngettext, pgettext

from judging.core.clock import to_moment
from judging.core.lines import PARTNERS_FAULTS, Verdict
from judging.core.numbers import exact, plain
from judging.output.report import Contact, Gained, Report, ReportLine
from portal.common.diffs import marked
from portal.words.dates import clock_text, on_one_day
from portal.words.results import band_name, gain_name, scope_name
from portal.words.scores import number_words
from portal.words.verdicts import arithmetic_text, blame, explain_line, frequency_text, is_lost, verdict_name

LINES_ON_A_PAGE = 1000


class Side(NamedTuple):
    """One log's line of a contact, with marks where the other log differs."""

    log: str
    line: int
    time: str
    band_and_mode: str
    correspondent: str
    # By whose it is, not by sent and received, so that the two logs' copies stand together.
    entrants_exchange: str
    partners_exchange: str


class Line(NamedTuple):
    """One that the report explains."""

    of: ReportLine
    report: Report
    call: str

    @property
    def sentence(self) -> str:
        return explain_line(self.of, self.report)

    @property
    def cost(self) -> str:
        """The points that it claimed and did not get. A penalty comes on top, and the sentence names it."""
        points = plain(exact(self.of.claimed_points) - exact(self.of.points))
        if points <= 0:
            return ""
        # In Russian a fraction takes the form that 2 does.
        form = ngettext("−%(points)s point", "−%(points)s points", points if isinstance(points, int) else 2)
        return form % {"points": number_words(points)}

    @property
    def sides(self) -> tuple[Side, ...]:
        mine, theirs, partner = self.of.contact, self.of.partner, self.of.partner_call
        if theirs is None:
            return ()
        check = self.of.check
        return (
            Side(
                marked(self.call, theirs.call),
                mine.line,
                *_when_and_where(mine, theirs, check),
                marked(mine.call, partner),
                marked(mine.sent, theirs.received),
                marked(mine.received, theirs.sent),
            ),
            Side(
                marked(partner, mine.call),
                theirs.line,
                *_when_and_where(theirs, mine, check),
                marked(theirs.call, self.call),
                marked(theirs.received, mine.sent),
                marked(theirs.sent, mine.received),
            ),
        )


class Losses(NamedTuple):
    anchor: str
    title: str
    # In the whole log; `lines` are those on this page.
    total: int
    lines: list[Line]


class Gains(NamedTuple):
    anchor: str
    title: str
    total: int
    # A band's name, "" for the whole contest, with its gains and its losses.
    bands: list[tuple[str, list[str], list[tuple[str, int]]]]


@dataclass
class CheckReport:
    call: str
    report: Report
    # This page's share of the report's lines.
    shown: Sequence[ReportLine]
    # The contest's bands, in their order.
    bands: Sequence[str]

    @cached_property
    def losses(self) -> list[Losses]:
        on_page = {line.contact.line for line in self.shown}
        explained = [(whose, line) for line in self.report.lines if (whose := _whose(line))]
        totals = Counter(whose for whose, _line in explained)
        shown = [
            (whose, Line(line, self.report, self.call))
            for whose, line in explained
            if line.contact.line in on_page
        ]
        titles = {
            "mine": pgettext("report", "My errors"),
            "partner": pgettext("report", "How others copied me"),
            "neither": pgettext("report", "Other contacts that were not confirmed"),
        }
        return [
            Losses(whose, title, totals[whose], [line for its, line in shown if its == whose])
            for whose, title in titles.items()
            if totals[whose]
        ]

    @cached_property
    def gains(self) -> list[Gains]:
        report = self.report
        kinds = [
            ("multipliers", pgettext("report", "Multipliers"), report.multipliers, report.lost_multipliers),
            ("bonuses", pgettext("report", "Bonuses"), report.bonuses, report.lost_bonuses),
        ]
        return [
            Gains(anchor, title, len(won), list(self._by_band(won, lost)))
            for anchor, title, won, lost in kinds
            if won or lost
        ]

    def _by_band(
        self, won: list[Gained], lost: list[Gained]
    ) -> Iterator[tuple[str, list[str], list[tuple[str, int]]]]:
        order = {band: n for n, band in enumerate(["", *self.bands])}
        gains = [(gain, is_won) for is_won, some in ((True, won), (False, lost)) for gain in some]
        gains.sort(key=lambda pair: (order.get(pair[0].band.partition(" ")[0], len(order)), pair[0].band))
        for band, on_band in groupby(gains, key=lambda pair: pair[0].band):
            named = sorted(
                # Zone 3 before zone 14.
                ((g.kind, len(g.value) * g.value.isdigit()), gain_name(g), g.line, is_won)
                for g, is_won in on_band
            )
            yield (
                scope_name(band),
                [name for _kind, name, _line, is_won in named if is_won],
                [(name, line) for _kind, name, line, is_won in named if not is_won],
            )


def remark(line: ReportLine, km: str) -> str:
    """The verdict unless it is confirmed, then its arithmetic. `km` is the translated form of a distance."""
    verdict = "" if line.verdict == Verdict.OK else verdict_name(line.verdict)
    is_measured = line.km is not None and (line.points or not verdict)
    distance = km % {"km": round(line.km or 0)} if is_measured else ""
    return " · ".join(filter(None, [verdict, arithmetic_text(line), distance, *line.heard]))


def clock(contact: Contact) -> str:
    return clock_text(contact.time) if contact.time else "?"


def frequency(contact: Contact) -> str:
    return frequency_text(contact) if contact.khz or contact.band else "?"


def _whose(line: ReportLine) -> str | None:
    """The heading under which it is explained. A partner's miscopy is news even where it cost nothing."""
    if line.verdict == Verdict.OK:
        return "partner" if line.check in PARTNERS_FAULTS else None
    return blame(line) if is_lost(line) else None


def _when_and_where(contact: Contact, other: Contact, check: str) -> tuple[str, str]:
    """Marked only where the difference is the fault: clocks may be a little apart, and SSB agrees with FM."""
    time, band, mode = _time_beside(contact, other), band_name(contact.band), contact.emission or "?"
    other_time = _time_beside(other, contact) if check == Verdict.TIME_MISMATCH else time
    other_band = "" if check == Verdict.BAND_MISMATCH else band
    other_mode = "" if check == Verdict.MODE_MISMATCH else mode
    return marked(time, other_time), SafeString(f"{marked(band, other_band)} {marked(mode, other_mode)}")


def _time_beside(contact: Contact, other: Contact) -> str:
    return (
        clock(contact)
        if on_one_day(contact.time, other.time)
        else f"{to_moment(contact.time):%Y-%m-%d %H:%M}"
    )
