"""One record of an EDI file."""

import re
from functools import partial
from typing import NamedTuple

from judging.core.bands import CW, MODE_OF, Emission
from judging.core.exchange import REPORT, UNREAD, Exchange, Field, FieldKind
from judging.core.geo import is_locator
from judging.core.log import Qso
from judging.core.problems import warning
from judging.readers.calls import as_copied
from judging.readers.dates import read_day, read_time
from judging.readers.exchanges import SEPARATORS, USUAL_REPORT, ExchangeReader, unread
from judging.readers.fields import IMPLAUSIBLE, read_report
from judging.readers.frequency import NO_FREQUENCY, Frequency, only_emission, read_emission
from judging.readers.layout import Layout
from judging.readers.memo import Memo
from judging.readers.records import Record, doubts, unreadable
from judging.readers.text import words_of

MODE_CODES = {
    "1": Emission.SSB,
    "2": Emission.CW,
    "3": Emission.CROSS,
    "4": Emission.CROSS,
    "5": Emission.AM,
    "6": Emission.FM,
    "7": Emission.RTTY,
    # Slow-scan and amateur television.
    "8": Emission.DIGITAL,
    "9": Emission.DIGITAL,
}
# Up to the locator. The points and flags after it are the logger's opinion, and are ignored.
CELLS = 10
MODE_CELL = 3
MAX_CELL_CHARS = 60
GLUED_NUMBERS = re.compile(r"[3-5][1-9]{1,2}[ /]?[0-9]{3,4}")
REPORT_AND_SERIAL = re.compile(r"(5[1-9]9??)[ /]?([0-9]{3})")
BEFORE_LOCATOR = re.compile(r"(?<=[0-9])(?=[A-R]{2}[0-9]{2}[A-X]{2}\b)")
# 004/B: some loggers add a mark to the serial.
MARK_AFTER_SERIAL = re.compile(r"(?<=[0-9])/[A-Z]?$")


class Side(NamedTuple):
    """The cells that hold what one station sent."""

    report: str
    serial: str
    other: str
    locator: str

    def cell_for(self, field: Field) -> str:
        cells = {
            FieldKind.REPORT: self.report,
            FieldKind.SERIAL: self.serial,
            FieldKind.LOCATOR: self.locator,
        }
        if not field.options:
            return cells.get(field.kind, self.other)
        own = (cells[option.kind] for option in field.options if option.kind in cells)
        return self.other or next(filter(None, own), "")


class Station(NamedTuple):
    """What the header adds to each record."""

    call: str
    frequency: Frequency | None
    exchange: str
    locator: str


def split_cells(text: str) -> list[str]:
    """A spreadsheet may have put tabs or commas for the semicolons."""
    return text.split(max(";\t,|", key=text.count) if text.count(";") < 3 else ";")


def is_empty(text: str) -> bool:
    """Loggers fill the date, the mode and the points even where there is no contact."""
    _, *cells = split_cells(text)[:CELLS]
    filled = [cell for cell in (cells or [text]) if any(map(str.isalnum, cell))]
    return all(len(cell.strip()) == 1 and cell.strip().isdigit() for cell in filled)


class RecordReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._exchanges = exchanges
        self._default_emission = only_emission(layout.emissions)
        self._cells: Memo[str, str] = Memo(lambda cell: " ".join(words_of(cell[:MAX_CELL_CHARS])))
        self._days = Memo(partial(read_day, start=layout.start.date()))
        self._times = Memo(read_time)
        self._calls: Memo[str, str | None] = Memo(lambda cell: as_copied(cell.replace(" ", "")))
        self._sides: Memo[tuple[Side, bool], Exchange] = Memo(lambda key: self._read_side(*key))

    def begins_with_date(self, text: str) -> bool:
        return self._days[next(iter(words_of(text[:MAX_CELL_CHARS])), "")] is not None

    def read(self, number: int, text: str, station: Station) -> Record:
        cells = self._aligned_cells(text)
        day, time, call = self._days[cells[0]], self._times[cells[1]], self._calls[cells[2]] or ""
        emission = MODE_CODES.get(cells[3].lstrip("0")) or read_emission(cells[3]) or self._default_emission
        telegraph = MODE_OF[emission] == CW
        sent = self._sides[Side(cells[4], cells[5], station.exchange, station.locator), telegraph]
        received = self._sides[Side(*cells[6:]), telegraph]
        cancelled = call == "ERROR"
        found = {"date": day, "time": time, "call": call or None, "frequency": station.frequency}
        missing = [] if cancelled else [name for name, value in found.items() if value is None]
        khz, band = station.frequency or NO_FREQUENCY
        qso = Qso(
            line=number,
            time=0 if day is None or time is None else day + time,
            khz=khz,
            band=band,
            emission=emission,
            mode=MODE_OF[emission],
            own_call=station.call,
            sent=sent,
            call="" if cancelled else call,
            received=received,
            excluded=cancelled,
            unreadable=bool(missing),
        )
        if missing == ["frequency"]:
            return Record(qso, [warning("band_missing", number)])
        if missing:
            return Record(qso, [unreadable(number, missing[0], cells[0 if day is None else 1])])
        return Record(qso, [] if cancelled else doubts(number, call, sent, received))

    def _aligned_cells(self, text: str) -> list[str]:
        cells = [self._cells[cell] for cell in split_cells(text.strip())[: CELLS + 1]]
        if len(cells) == 1:
            cells = words_of(text)
        # A report where the mode belongs means that the mode's cell was left out.
        if len(cells) > MODE_CELL and read_report(cells[MODE_CELL]):
            cells.insert(MODE_CELL, "")
        # Each report and serial in one cell, without the empty one beside it.
        if len(cells) > 7 and is_locator(cells[7]) and all(map(GLUED_NUMBERS.fullmatch, cells[4:6])):
            cells[4:6] = [cells[4], "", cells[5], ""]
        # One semicolon too many has pushed the locator into the points.
        if len(cells) > CELLS and not cells[CELLS - 1] and is_locator(cells[CELLS]):
            del cells[CELLS - 1]
        return [*cells, *[""] * CELLS][:CELLS]

    def _read_side(self, side: Side, telegraph: bool) -> Exchange:
        side = side._replace(serial=MARK_AFTER_SERIAL.sub("", side.serial))
        if not side.serial and (glued := REPORT_AND_SERIAL.fullmatch(side.report)):
            side = side._replace(report=glued[1], serial=glued[2])
        elif USUAL_REPORT.fullmatch(side.serial) and side.report.startswith("0"):
            side = side._replace(report=side.serial, serial=side.report)
        by_cells = self._by_cells(side)
        if UNREAD not in by_cells:
            return by_cells
        # Fields stray into each other's cells. A report alone in its cell is not one of them.
        words = BEFORE_LOCATOR.sub(" ", " ".join(side)).split()
        if (plain := self._exchanges.read_plain(words)) is not None:
            return plain
        report = read_report(side.report)
        numbers = side.serial if report else f"{side.report} {side.serial}"
        for rest in (side.locator, f"{side.other} {side.locator}", side.other):
            reading = self._exchanges.read(" ".join(f"{numbers} {rest}".split()), telegraph)
            if reading.is_whole and report and REPORT.name in by_cells:
                return {REPORT.name: report[0], **reading.exchange}
            if reading.is_whole:
                return reading.exchange
        return by_cells

    def _by_cells(self, side: Side) -> Exchange:
        values: dict[str, str | int] = {}
        malformed = []
        for slot in self._exchanges.slots:
            cell = side.cell_for(slot.field).strip(SEPARATORS)
            value = slot.values[cell]
            if value and value[1] < IMPLAUSIBLE:
                values[slot.field.name] = value[0]
            elif cell or slot.needed:
                malformed.append(cell)
        return unread(values, "".join(malformed)) if malformed else values
