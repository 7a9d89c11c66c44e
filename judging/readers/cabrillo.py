"""ЕРМАК and Cabrillo 2 and 3 files."""

import re
from bisect import bisect_left
from dataclasses import replace
from functools import partial
from operator import itemgetter

from judging.core.bands import CW, PHONE
from judging.core.exchange import LOCATOR, SQUARE
from judging.core.log import Qso
from judging.readers.cabrillo_lines import LineReader, Style, leading_columns
from judging.readers.cabrillo_records import read_records
from judging.readers.cabrillo_sections import (
    DIGITS_IN_CONTACT,
    Candidate,
    Section,
    count_digits,
    split_sections,
)
from judging.readers.cabrillo_tidy import TidyReader
from judging.readers.calls import read_call
from judging.readers.columns import SAMPLE_LINES, are_in_doubt, settle
from judging.readers.exchanges import ExchangeReader
from judging.readers.header import build_header, choose_call, read_declared
from judging.readers.layout import Layout
from judging.readers.limits import MAX_FIELD_CHARS
from judging.readers.people import read_people
from judging.readers.records import FaultCounter, Part
from judging.readers.text import words_of

# Glued to more, 5901 may be read rightly in the first lines and as a serial in a later one.
REPORT_AND_SHORT_SERIAL = re.compile(r"(?<![0-9])5[5-9][0-9]{2}(?![0-9])")
MAX_UNSAMPLED_LINES = 5_000
TIDY_SAMPLE_LINES = 200


def _is_mixed_by_default(category: str, qsos: list[Qso]) -> bool:
    """Cabrillo 2's SINGLE-OP ALL LOW may leave the mode out. The contacts must bear that out."""
    return "ALL" in words_of(category[:MAX_FIELD_CHARS]) and {CW, PHONE} <= {qso.mode for qso in qsos}


class CabrilloReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._layout, self._year, self._exchanges = layout, layout.start.year, exchanges
        self._tidy = TidyReader(layout, exchanges)
        self._columns = leading_columns(layout)

    def read(self, file: str, lines: list[str]) -> list[Part]:
        tidy, others = self._read_tidy(lines)
        numbers = [qso.line for qso in tidy]
        sections = split_sections(lines, others, numbers)
        starts = [bisect_left(numbers, section.first_line) for section in sections]
        faults = FaultCounter()
        parts = [
            self._read_section(file, lines, section, tidy[start:end], faults)
            for section, start, end in zip(sections, starts, [*starts[1:], len(tidy)], strict=True)
        ]
        return [part for part, section in zip(parts, sections, strict=True) if part.qsos or section.started]

    def _read_tidy(self, lines: list[str]) -> tuple[list[Qso], list[int]]:
        """Looking up the words of a long file of noise would take seconds, so a sample goes first."""
        if len(lines) > MAX_UNSAMPLED_LINES:
            tidy, others = self._tidy.read(lines[:: len(lines) // TIDY_SAMPLE_LINES])
            if len(others) > len(tidy) // 4:
                return [], [number for number, line in enumerate(lines, 1) if line.strip()]
        return self._tidy.read(lines)

    def _read_section(
        self, file: str, lines: list[str], section: Section, tidy: list[Qso], faults: FaultCounter
    ) -> Part:
        tags = section.tags
        tags.complete_from(section.outer_tags)
        self._exchanges.work.spend(tags.steps())
        declared, problems = read_declared(tags)
        station = read_call(tags.first("call")) or ""
        style, candidates = (
            self._style(Style(station, declared.listener), lines, section, tidy),
            section.candidates,
        )
        if any(style.orders):
            # What looked tidy was misread.
            candidates, tidy = (
                sorted([*candidates, *map(partial(_candidate, lines), tidy)], key=itemgetter(0)),
                [],
            )
        qsos, noticed = read_records(self._lines(style), candidates, tidy, section, faults)
        problems += noticed
        call, doubts = choose_call(tags, () if declared.listener else (qso.own_call for qso in qsos), file)
        if not station and not declared.listener:
            qsos = [qso if qso.own_call else replace(qso, own_call=call) for qso in qsos]
        coaches = "".join(f"\nтренер {tag.value}" for tag in tags.all("coach"))
        people = read_people(tags.joined("operators", "\n") + coaches, self._year)
        if not declared.mode and _is_mixed_by_default(tags.first("category"), qsos):
            declared = replace(declared, mode="MIXED")
        sent = qsos[0].sent if qsos and not declared.listener else {}
        square = str(sent.get(SQUARE.name) or sent.get(LOCATOR.name, ""))[:4]
        header, flaws = build_header(tags, self._tidy.shared_call(call), declared, people, self._year, square)
        return Part(header, qsos, problems + doubts + flaws)

    def _lines(self, style: Style) -> LineReader:
        return LineReader(self._layout, self._columns, self._exchanges, style)

    def _style(self, style: Style, lines: list[str], section: Section, tidy: list[Qso]) -> Style:
        """With what the log's first contacts show of its columns."""
        candidates = [c for c in section.candidates if c.tagged or count_digits(c.text) >= DIGITS_IN_CONTACT]
        if self._exchanges.has_optional and len(candidates) > 1 and not tidy:
            style = style._replace(numbered=all(c.text.split()[-1:] in (["0"], ["1"]) for c in candidates))
        reader = self._lines(style)
        sample = {qso.line: qso for qso in tidy[:SAMPLE_LINES]}
        written = {candidate.line: candidate for candidate in candidates[:SAMPLE_LINES]}
        records = [reader.read(line, candidate.text) for line, candidate in written.items()]
        sample |= {record.qso.line: record.qso for record in records}
        left_over = sum(any(p.code == "words_ignored" for p in record.problems) for record in records)
        qsos = [qso for _, qso in sorted(sample.items())[:SAMPLE_LINES] if not qso.unreadable]
        sent, received = [qso.sent for qso in qsos], [qso.received for qso in qsos]
        short = sum(bool(REPORT_AND_SHORT_SERIAL.search(candidate.text)) for candidate in written.values())
        is_in_doubt = style.listener or 2 * max(left_over, short) > len(qsos)
        if not qsos or not (is_in_doubt or are_in_doubt(sent, received, self._exchanges.fields)):
            return style
        texts = [reader.exchanges_of((written.get(q.line) or _candidate(lines, q)).text) for q in qsos]
        first, second = zip(*texts, strict=True)
        return style._replace(orders=settle(first, second, self._exchanges, is_own=not style.listener))


def _candidate(lines: list[str], tidy: Qso) -> Candidate:
    return Candidate(tidy.line, lines[tidy.line - 1].partition(":")[2], tagged=True)
