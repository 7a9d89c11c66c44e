"""A paper log, typed in as briefly as it was written, as an ЕРМАК file.

A typed line is the time, then the band and mode where they change, the call, the sent exchange and the
received one. A form gives the same as a Row, with every cell in its place. The readers do the rest, so a
paper log is checked exactly as a sent one is.
"""

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from judging.check import Checked, check_log
from judging.core.bands import BANDS, CW, MODE_OF
from judging.core.clock import to_moment
from judging.core.exchange import REPORT, UNREAD, Exchange, Field, FieldKind
from judging.core.log import Header, Log, Qso
from judging.readers import File, Reader, split_lines
from judging.readers.dates import THREE_PARTS, read_day, read_time
from judging.readers.exchanges import ExchangeReader
from judging.readers.fields import ODD
from judging.readers.formats import CABRILLO
from judging.readers.frequency import Frequency, only_emission, read_emission, read_frequency
from judging.readers.limits import MAX_WORDS_IN_RECORD
from judging.readers.text import tidy, words_of
from judging.rules import Rules
from judging.writers.logs import CABRILLO_MODES, write_log

BAR = "|"
# Holds the place of a field that was left empty.
BLANK = "-"
# 1,8 and 3,5, where commas do not just part the cells.
DECIMAL_COMMA = re.compile(r"(?<![^\s;])([0-9]{1,4}),([0-9]{1,3})(?=[,;]?(?:\s|$))")


class PaperLog(NamedTuple):
    file: File
    # Typed line N is line N + offset of the file.
    offset: int


class Row(NamedTuple):
    """A contact in the cells of a form, typed with a BAR between them. An exchange has a word for each field."""

    date: str
    time: str
    frequency: str
    mode: str
    # For a listener: the first of the two stations heard.
    first_call: str
    sent: str
    call: str
    received: str


def write_paper_log(header: Header, typed: str, rules: Rules) -> PaperLog:
    """Raises Refused for a great deal of noise."""
    as_cabrillo = copy(rules)
    as_cabrillo.log_format = CABRILLO.name
    *top, end = split_lines(write_log(Log("", header, []), as_cabrillo).decode().rstrip())
    sheet = _Sheet(header, rules)
    lines = [*top, *map(sheet.record, split_lines(typed)), end]
    data = "".join(f"{line}\r\n" for line in lines).encode()
    return PaperLog(File(CABRILLO.file_name(header.call), data), len(top))


def check_paper_log(paper: PaperLog, header: Header, rules: Rules) -> Checked:
    """With lines numbered as they were typed. Raises Refused."""
    log, offset = Reader(rules.layout, is_upload=True).read(*paper.file)[0], paper.offset
    problems = [
        p._replace(line=p.line - offset if p.line and p.line > offset else None) for p in log.problems
    ]
    typed = replace(
        log,
        header=replace(log.header, declared=header.declared, lines={}),
        qsos=[replace(qso, line=qso.line - offset) for qso in log.qsos],
        problems=tuple(problems),
    )
    return check_log(typed, rules)


def rows_of(log: Log, lines: list[str], rules: Rules) -> str:
    """The typed text that gives a paper log's contacts again, faults included."""
    rows = []
    for qso in log.qsos:
        frequency, mode, day, time = [*lines[qso.line - 1].split()[1:], *[""] * 4][:4]
        sent, received = (" ".join(_cells(side, rules)) for side in (qso.sent, qso.received))
        first = qso.own_call if log.header.declared.listener else ""
        row = Row(day, time, frequency, qso.emission or mode, first, sent, qso.call, received)
        is_whole = not qso.excluded and (qso.call or not any(map(str.isalnum, sent + received)))
        rows.append(BAR.join(cell.strip("?") for cell in row) if is_whole else lines[qso.line - 1])
    return "\n".join(rows)


def brief_lines(log: Log, rules: Rules) -> Iterator[str]:
    """A log's contacts as one would type them."""
    place, last = _place_field(rules), ""
    for qso in log.qsos:
        where = f"{_band_word(qso)} {qso.emission}"
        sent = _cells(
            {name: value for name, value in qso.sent.items() if not place or name != place.name}, rules
        )
        cells = [f"{to_moment(qso.time):%H%M}", "" if where == last else where, qso.call, *sent]
        yield " ".join(cell for cell in [*cells, *_cells(qso.received, rules)] if cell not in ("", BLANK))
        last = where


def _band_word(qso: Qso) -> str:
    return qso.band.removesuffix("m") if qso.band[:-1].isdecimal() else qso.band


def _cells(exchange: Exchange, rules: Rules) -> list[str]:
    """What was malformed stands in the first cell that lacks its field."""
    cells, unread = [], str(exchange.get(UNREAD, ""))
    for field in rules.exchange:
        if field.name in exchange:
            cells.append(field.format(exchange[field.name]))
        elif field == REPORT or field.optional:
            cells.append(BLANK)
        else:
            cells.append(unread or BLANK)
            unread = ""
    return cells


def _place_field(rules: Rules) -> Field | None:
    """The part of the sent exchange that the header gives, and that paper logs write once."""
    return next((field for field in rules.exchange if field.kind is FieldKind.LOCATOR), None)


class _Sheet:
    """Carries the date, band and mode from line to line, as a blank cell does on paper."""

    def __init__(self, header: Header, rules: Rules) -> None:
        self.header, self.rules = header, rules
        self.exchanges = ExchangeReader(rules.exchange)
        self.carried = {"frequency": str(BANDS[rules.bands[0]][0])} if len(rules.bands) == 1 else {}
        if emission := only_emission(rules.layout.emissions):
            self.carried["mode"] = emission.value

    def record(self, line: str) -> str:
        if line.count(BAR) == len(Row._fields) - 1:
            return self._from_row(Row(*(" ".join(words_of(cell)) for cell in line.split(BAR))))
        words = words_of(DECIMAL_COMMA.sub(self._without_comma, line))[:MAX_WORDS_IN_RECORD]
        if words and words[0].startswith(("QSO:", "X-QSO:")):
            return tidy(line, len(line))
        cells, rest = self._leading_cells(_filled(words))
        if "time" in cells and not rest and self._frequency(cells["time"]):
            # A line that names only the band: 144 is not 01:44.
            cells["frequency"] = cells.pop("time")
        row = self.carried | cells
        self._carry(cells)
        if not rest and "time" not in cells:
            return ""
        emission = read_emission(row.get("mode", ""))
        return self._line(row, self._contact(rest, emission is not None and MODE_OF[emission] == CW))

    def _from_row(self, row: Row) -> str:
        cells = {kind: word for kind in ("date", "time", "frequency", "mode") if (word := getattr(row, kind))}
        first = row.first_call if self.header.declared.listener else self.header.call
        words = [first, *row.sent.split(), row.call.replace(" ", ""), *row.received.split()]
        filled = self.carried | cells
        self._carry(cells)
        return self._line(filled, _filled(words))

    def _line(self, cells: dict[str, str], contact: list[str]) -> str:
        """In the usual spelling, so that other programs read the file too. What cannot be read stays as typed."""
        khz, mode, time = (cells.get(kind, "?").replace(" ", "") for kind in ("frequency", "mode", "time"))
        if frequency := self._frequency(khz):
            khz = f"{frequency.khz or BANDS[frequency.band][0]:.10g}"
        if emission := read_emission(mode):
            mode = CABRILLO_MODES.get(emission, emission.value)
        day = cells.get("date") or str(self._day(time))
        if (minutes := read_time(time)) is not None:
            time = "{:02}{:02}".format(*divmod(minutes, 60))
        if (midnight := read_day(day, self.rules.start.date())) is not None:
            day = f"{to_moment(midnight):%Y-%m-%d}"
        return " ".join(["QSO:", khz, mode, day, time, *contact])

    def _frequency(self, text: str) -> Frequency | None:
        """Only one within a band."""
        frequency = read_frequency(text, self.rules.layout.region)
        return frequency if frequency and frequency.band else None

    def _without_comma(self, number: re.Match[str]) -> str:
        """With its unit a frequency is not taken for a time, as 7,05 could be."""
        megahertz = f"{number[1]}.{number[2]}MHZ"
        is_time = number.start() == 0 and not re.match(
            r"\W*[0-9]{2}\W?[0-9]{2}\b", number.string[number.end() :]
        )
        if is_time and read_time(point := f"{number[1]}.{number[2]}") is not None:
            return point
        frequency = self._frequency(megahertz)
        return megahertz if frequency and frequency.band in self.rules.bands else number[0]

    def _leading_cells(self, words: list[str]) -> tuple[dict[str, str], list[str]]:
        cells: dict[str, str] = {}
        for index, word in enumerate(words):
            fits = {
                "date": THREE_PARTS.fullmatch(word) and read_day(word, self.rules.start.date()) is not None,
                "time": read_time(word) is not None,
                "mode": read_emission(word),
                "frequency": self._frequency(word),
            }
            kind = next((kind for kind, does in fits.items() if does and kind not in cells), None)
            # Digits before the call that are nothing else are a mistyped time or frequency: the reader will say.
            if kind is None and word.replace(":", "").replace(".", "").isdigit():
                kind = next((kind for kind in ("time", "frequency") if kind not in cells), None)
            if kind is None:
                return cells, words[index:]
            cells[kind] = word
        return cells, []

    def _carry(self, cells: dict[str, str]) -> None:
        self.carried |= {kind: word for kind, word in cells.items() if kind != "time"}
        # The next contact was on the same band, but nobody said on the same frequency.
        if frequency := self._frequency(cells.get("frequency", "")):
            self.carried["frequency"] = str(BANDS[frequency.band][0])

    def _day(self, time: str) -> date:
        """In a contest that crosses midnight, the small hours belong to the next day."""
        begins, minutes = self.rules.start, read_time(time)
        is_next = minutes is not None and minutes < begins.hour * 60 + begins.minute
        next_day = begins.replace(hour=0, minute=0) + timedelta(days=1, minutes=minutes or 0)
        return next_day.date() if is_next and next_day <= self.rules.ends else begins.date()

    def _contact(self, words: list[str], telegraph: bool) -> list[str]:
        if self.header.declared.listener or not words:
            return words
        call, *both = words
        ways = []
        for sent, received in self._divisions(both):
            readings = [self.exchanges.read(" ".join(side), telegraph) for side in (sent, received)]
            ways.append((sum(reading.cost for reading in readings), sent, received))
            if all(reading.is_clean and reading.cost < ODD for reading in readings):
                break
        _, sent, received = min(ways, key=lambda way: way[0])
        return [self.header.call, *sent, call, *received]

    def _divisions(self, words: list[str]) -> list[tuple[list[str], list[str]]]:
        """The likeliest ways to part the sent exchange from the received one, the most even first."""
        ways = [(words[:cut], words[cut:]) for cut in range(len(words) + 1)]
        field = _place_field(self.rules)
        if field and words and len(place := self.header.locator[: field.length]) == field.length:
            is_first = (
                len(self.rules.exchange) > 1 and next(f for f in self.rules.exchange if f != REPORT) == field
            )
            ways += [([place, *sent] if is_first else [*sent, place], received) for sent, received in ways]
        return sorted(ways, key=lambda way: abs(len(way[0]) - len(way[1])))[:6]


def _filled(words: list[str]) -> list[str]:
    return [word for word in words if word.strip(f'{BLANK}"')]
