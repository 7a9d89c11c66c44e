"""ADIF files. One may be a station's whole logbook, of which only the contest's days are kept."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from functools import partial
from operator import attrgetter

from judging.core.bands import CW, MODE_OF, Emission
from judging.core.clock import to_minute
from judging.core.log import Header, Person, Qso
from judging.core.problems import Problem, Refused, error, warning
from judging.readers import cabrillo_sections
from judging.readers.adif_exchanges import RECEIVED, SENT, AdifExchanges
from judging.readers.adif_fields import TAG, AdifRecord, read_records
from judging.readers.cabrillo import CabrilloReader
from judging.readers.calls import as_copied, call_in_file_name, read_call
from judging.readers.dates import MINUTES_IN_DAY, read_day, read_time
from judging.readers.exchanges import ExchangeReader
from judging.readers.frequency import NO_FREQUENCY, Frequency, only_emission, read_emission, read_frequency
from judging.readers.header import Tags, build_header, choose_call, combine_headers, read_declared
from judging.readers.layout import Layout
from judging.readers.limits import MAX_LINE_CHARS, MAX_LINES, MAX_PEOPLE
from judging.readers.memo import Memo
from judging.readers.records import FaultCounter, Part, Record, check_part_count, doubts, unreadable
from judging.readers.text import fold, quote

# The fields that give each tag of a header.
HEADER_FIELDS = {
    "contest": ("CONTEST_ID",),
    "locator": ("MY_GRIDSQUARE",),
    "location": ("MY_STATE", "MY_CNTY"),
    "name": ("MY_NAME",),
    "address": ("MY_POSTAL_CODE", "MY_CITY", "MY_STREET"),
    "equipment": ("MY_RIG", "MY_ANTENNA"),
}
# Besides those that Cabrillo logs also name.
DIGITAL_MODE = re.compile(
    r"OLIVIA|CONTESTI|DOMINO|HELL|THOR|MT63|PKT|PAC|ROS|Q65|JS8|JT.+|FSK.+|FST4|Q?PSK.*"
)
MEGAHERTZ = re.compile(r"[0-9]{1,9}(?:\.[0-9]*)?")


class AdifReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._layout = layout
        self._cabrillo = CabrilloReader(layout, exchanges)
        self._exchanges = AdifExchanges(exchanges)
        self._days = Memo(partial(read_day, start=layout.start.date()))
        self._times = Memo(read_time)
        self._frequencies = Memo(self._read_frequency)
        self._first, self._last = to_minute(layout.start), to_minute(layout.end or layout.start)

    def read(self, file: str, lines: list[str]) -> list[Part]:
        shared: dict[str, str] = {}
        kept: list[AdifRecord] = []
        undated: list[AdifRecord] = []
        others = 0
        # It names the station, should no record be kept.
        last_other: list[AdifRecord] = []
        for record in read_records("\n".join(lines)):
            day = self._days[fold(record.fields.get("QSO_DATE") or record.fields.get("QSO_DATE_OFF", ""))]
            if record.is_header:
                shared = record.fields | shared
            elif day is None:
                undated.append(record)
            elif self._first - MINUTES_IN_DAY < day <= self._last:
                kept.append(record)
            else:
                others, last_other = others + 1, [record]
            if len(kept) + len(undated) > MAX_LINES:
                raise Refused(error("too_many_lines", limit=MAX_LINES))
        faults, problems = FaultCounter(), []
        if others:
            # In a logbook, a record without a date may be any day's, and must not be published.
            faults.count(len(undated))
            problems = [warning("adif_other_days", count=others)]
            problems += [unreadable(r.line, "date", r.fields.get("QSO_DATE", "")) for r in undated]
        else:
            kept = sorted(kept + undated, key=attrgetter("line"))
        if typed := self._typed_headers(file, lines):
            parts = self._under_headers(typed, kept, faults)
        else:
            stations = self._by_station(kept, file, shared)
            if others and not kept:
                problems[0] = warning(
                    "adif_no_contest_days", count=others, date=f"{self._layout.start:%Y-%m-%d}"
                )
            parts = [
                self._part(self._header(file, call, records or last_other, shared), records, faults)
                for call, records in stations.items()
            ]
            if count := len(kept) - sum(map(len, stations.values())):
                problems.append(warning("adif_other_calls", count=count))
        for part in parts:
            part.problems += problems
        return parts

    def _typed_headers(self, file: str, lines: list[str]) -> list[Part]:
        """People who are told to send ЕРМАК put its header above their logger's records."""
        rest = ["" if TAG.search(line) else line[:MAX_LINE_CHARS] for line in lines[:MAX_LINES]]
        if not any(
            cabrillo_sections.begins_log(line[:200]) or line.startswith("CALLSIGN") for line in rest if line
        ):
            return []
        return [part for part in self._cabrillo.read(file, rest) if part.header.call]

    def _under_headers(
        self, parts: list[Part], records: list[AdifRecord], faults: FaultCounter
    ) -> list[Part]:
        starts = [min(part.header.lines.values(), default=0) for part in parts[1:]]
        shares: list[list[AdifRecord]] = [[] for _ in parts]
        for record in records:
            shares[bisect_right(starts, record.line)].append(record)
        for part, share in zip(parts, shares, strict=True):
            logged = self._header("", part.header.call, share, {}).header
            part.header = combine_headers([part.header, replace(logged, lines={})])
            self._part(part, share, faults).qsos.sort(key=attrgetter("line"))
        return parts

    def _by_station(
        self, records: list[AdifRecord], file: str, shared: dict[str, str]
    ) -> dict[str, list[AdifRecord]]:
        """A call that was used only before or after the contest, on the same day, has no log in it."""
        by_call: dict[str, list[AdifRecord]] = {}
        for record in records:
            by_call.setdefault(read_call(record.fields.get("STATION_CALLSIGN", "")) or "", []).append(record)
            check_part_count(len(by_call))
        unnamed = by_call.pop("", [])
        by_call = {c: own for c, own in by_call.items() if any(map(self._is_in_contest, own))} or by_call
        main = max(by_call, key=lambda call: len(by_call[call]), default="")
        return by_call | {main: sorted(by_call.get(main, []) + unnamed, key=attrgetter("line"))}

    def _is_in_contest(self, record: AdifRecord) -> bool:
        day, time = self._moment(record.fields)
        return day is not None and time is not None and self._first <= day + time <= self._last

    def _header(self, file: str, station: str, records: list[AdifRecord], shared: dict[str, str]) -> Part:
        """From what most of the contest's records say of the station."""
        records = list(filter(self._is_in_contest, records)) or records

        def usual(name: str) -> list[str]:
            values = Counter(record.fields[name] for record in records if name in record.fields)
            return [value for value, _ in values.most_common(MAX_PEOPLE)] + (
                [shared[name]] if name in shared else []
            )

        tags, line = Tags(), records[0].line if records else 1
        for tag, names in HEADER_FIELDS.items():
            for value in (value for name in names for value in usual(name)[:1]):
                tags.add(tag, line, value)
        operators = [call for value in usual("OPERATOR") if (call := read_call(value))]
        named = [*usual("STATION_CALLSIGN"), *usual("OWNER_CALLSIGN")]
        # Several operators worked under a call that is none of theirs.
        team = [call_in_file_name(file) or ""] if len(operators) > 1 else []
        tags.add("call", line, next(filter(read_call, [station, *named, *team, *operators]), ""))
        call, problems = choose_call(tags, (), file)
        people = tuple(Person(call=operator) for operator in operators if operators != [call])
        header, flaws = build_header(
            tags, call, read_declared(tags)[0], (people, ()), self._layout.start.year
        )
        return Part(replace(header, lines={}), [], problems + flaws)

    def _part(self, part: Part, records: list[AdifRecord], faults: FaultCounter) -> Part:
        for record in records:
            qso, problems = self._record(record, part.header)
            part.qsos.append(qso)
            part.problems += problems
            if qso.unreadable:
                faults.count()
            if not record.is_closed:
                part.problems.append(warning("adif_cut_short", record.line))
        return part

    def _moment(self, fields: dict[str, str]) -> tuple[int | None, int | None]:
        day = self._days[fold(fields.get("QSO_DATE") or fields.get("QSO_DATE_OFF", ""))]
        return day, self._times[fold(fields.get("TIME_ON") or fields.get("TIME_OFF", ""))]

    def _record(self, record: AdifRecord, header: Header) -> Record:
        line, fields = record.line, record.fields
        day, time = self._moment(fields)
        call = as_copied(fold(fields.get("CALL", "")).replace(" ", "")) or ""
        frequency, is_sure = self._frequencies[fields.get("FREQ", ""), fields.get("BAND", "")]
        named_emission = _emission(fields)
        emission = named_emission or only_emission(self._layout.emissions)
        mode = MODE_OF[emission]
        sent = self._exchanges.read(fields, SENT, mode == CW, header.locator)
        received = self._exchanges.read(fields, RECEIVED, mode == CW)
        found = {"frequency": frequency, "date": day, "time": time, "call": call or None}
        missing = next((name for name, value in found.items() if value is None), "")
        khz, band = frequency or NO_FREQUENCY
        minute = 0 if day is None or time is None else day + time
        qso = Qso(
            line,
            minute,
            khz,
            band,
            emission,
            mode,
            header.call,
            sent,
            call,
            received,
            unreadable=bool(missing),
        )
        if missing:
            source = {"frequency": "FREQ", "date": "QSO_DATE", "time": "TIME_ON", "call": "CALL"}[missing]
            return Record(qso, [unreadable(line, missing, fields.get(source, ""))])
        problems: list[Problem] = [] if named_emission else [warning("mode_unreadable", line)]
        if not is_sure:
            problems.append(warning("adif_band_differs", line, frequency=quote(fields["FREQ"]), band=band))
        return Record(qso, problems + doubts(line, call, sent, received))

    def _read_frequency(self, given: tuple[str, str]) -> tuple[Frequency | None, bool]:
        """And whether FREQ and BAND agree. A logger without a link to the rig leaves an old FREQ standing."""
        number, band = given[0].replace(",", "."), self._frequency(fold(given[1]))
        exact = None
        if MEGAHERTZ.fullmatch(number) and float(number):
            # Some programs write kilohertz.
            tries = [self._frequency(f"{float(number) * factor:.3f} KHZ") for factor in (1000, 1)]
            exact = next((found for found in tries if found and found.band), tries[0])
        if band and band.band and (not exact or exact.band != band.band):
            # One outside every band is a real frequency, and the judges' matter.
            is_outside = exact is not None and not exact.band
            return (exact, True) if is_outside else (Frequency(None, band.band), exact is None)
        if not exact and not any(given) and len(self._layout.bands) == 1:
            return Frequency(None, self._layout.bands[0]), True
        return exact or band, True

    def _frequency(self, text: str) -> Frequency | None:
        return read_frequency(text, self._layout.region)


def _emission(fields: dict[str, str]) -> Emission | None:
    for word in (fold(fields.get(name, "")) for name in ("MODE", "SUBMODE")):
        if emission := read_emission(word) or (Emission.DIGITAL if DIGITAL_MODE.fullmatch(word) else None):
            return emission
    return None
