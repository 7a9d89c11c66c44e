"""A paper log, typed in as briefly as it was written, as an ЕРМАК file.

A typed line is the time, then the band and mode where they change, the call, the sent exchange and the
received one. The readers do the rest, so a paper log is checked exactly as a sent one is.
"""

from copy import copy
from datetime import date, timedelta
from typing import NamedTuple

from judging.core.bands import BANDS
from judging.core.exchange import LOCATOR, SQUARE
from judging.core.log import Header, Log
from judging.readers import split_lines
from judging.readers.dates import THREE_PARTS, read_day, read_time
from judging.readers.frequency import read_emission, read_frequency
from judging.readers.places import locator_of
from judging.readers.text import tidy, words_of
from judging.rules import Rules
from judging.writers.logs import write_log


class PaperLog(NamedTuple):
    data: bytes
    # Typed line N is line N + offset of the file.
    offset: int


def write_paper_log(header: Header, typed: str, rules: Rules) -> PaperLog:
    as_cabrillo = copy(rules)
    as_cabrillo.log_format = "cabrillo"
    *top, end = split_lines(write_log(Log("", header, []), as_cabrillo).decode().rstrip())
    sheet = _Sheet(header, rules)
    lines = [*top, *map(sheet.record, split_lines(typed)), end]
    return PaperLog("".join(f"{line}\r\n" for line in lines).encode(), len(top))


def own_place(header: Header, rules: Rules) -> str:
    """The part of the sent exchange that never changes, which paper logs write once."""
    if LOCATOR in rules.exchange:
        return header.locator
    return header.locator[:4] if SQUARE in rules.exchange else ""


class _Sheet:
    """Carries the date, band and mode from line to line, as a blank cell does on paper."""

    def __init__(self, header: Header, rules: Rules) -> None:
        self.header, self.rules = header, rules
        self.carried = {"frequency": str(BANDS[rules.bands[0]][0])} if len(rules.bands) == 1 else {}

    def record(self, line: str) -> str:
        words = words_of(line)
        if words and words[0].startswith(("QSO:", "X-QSO:")):
            return tidy(line, len(line))
        cells, rest = self._leading_cells([word for word in words if word.strip('-"')])
        if "time" in cells and not rest and (band := read_frequency(cells["time"])) and band.band:
            # A line that names only the band: 144 is not 01:44.
            cells["frequency"] = cells.pop("time")
        row = self.carried | cells
        self._carry(cells)
        if not rest and "time" not in cells:
            return ""
        time = row.get("time", "?")
        start = [
            row.get("frequency", "?"),
            row.get("mode", ""),
            row.get("date") or str(self._day(time)),
            time,
        ]
        return " ".join(["QSO:", *filter(None, start), *self._contact(rest)])

    def _leading_cells(self, words: list[str]) -> tuple[dict[str, str], list[str]]:
        cells: dict[str, str] = {}
        for index, word in enumerate(words):
            fits = {
                "date": THREE_PARTS.fullmatch(word) and read_day(word, self.rules.start.date()) is not None,
                "time": read_time(word) is not None,
                "mode": read_emission(word),
                "frequency": (frequency := read_frequency(word)) and frequency.band,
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
        if (frequency := read_frequency(cells.get("frequency", ""))) and frequency.band:
            self.carried["frequency"] = str(BANDS[frequency.band][0])

    def _day(self, time: str) -> date:
        """In a contest that crosses midnight, the small hours belong to the next day."""
        begins, minutes = self.rules.start, read_time(time)
        is_next = minutes is not None and minutes < begins.hour * 60 + begins.minute
        next_day = begins.replace(hour=0, minute=0) + timedelta(days=1, minutes=minutes or 0)
        return next_day.date() if is_next and next_day <= self.rules.ends else begins.date()

    def _contact(self, words: list[str]) -> list[str]:
        if self.header.declared.listener or not words:
            return words
        call, *exchanges = words
        middle, place = (len(exchanges) + 1) // 2, own_place(self.header, self.rules)
        places = [index for index, word in enumerate(exchanges[:-1]) if place and locator_of(word)]
        if places:
            middle = places[0] + 1
        elif place and exchanges:
            middle = len(exchanges) // 2
            return [self.header.call, *exchanges[:middle], place, call, *exchanges[middle:]]
        return [self.header.call, *exchanges[:middle], call, *exchanges[middle:]]
