"""ЕРМАК and Cabrillo 2 and 3 files."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from judging.core.bands import CW, PHONE
from judging.core.exchange import LOCATOR, SQUARE
from judging.core.log import Qso
from judging.core.problems import Problem, warning
from judging.readers.cabrillo_lines import LineReader
from judging.readers.cabrillo_sections import (
    COMMENT,
    DIGITS_IN_CONTACT,
    Candidate,
    Section,
    count_digits,
    split_sections,
)
from judging.readers.calls import read_call
from judging.readers.exchanges import ExchangeReader
from judging.readers.header import build_header, choose_call, read_declared
from judging.readers.layout import Layout
from judging.readers.limits import MAX_FIELD_CHARS
from judging.readers.people import read_people
from judging.readers.records import FaultCounter, Part, Record
from judging.readers.text import words_of


def _is_mixed_by_default(category: str, qsos: list[Qso]) -> bool:
    """Cabrillo 2's SINGLE-OP ALL LOW may leave the mode out. The contacts must bear that out."""
    return "ALL" in words_of(category[:MAX_FIELD_CHARS]) and {CW, PHONE} <= {qso.mode for qso in qsos}


class CabrilloReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._year = layout.start.year
        self._lines = LineReader(layout, exchanges)

    def read(self, file: str, lines: list[str]) -> list[Part]:
        tidy, others = self._lines.read_tidy(lines)
        numbers = [qso.line for qso in tidy]
        sections = split_sections(lines, others, numbers)
        starts = [bisect_left(numbers, section.first_line) for section in sections]
        faults = FaultCounter()
        parts = [
            self._read_section(file, section, tidy[start:end], faults)
            for section, start, end in zip(sections, starts, [*starts[1:], len(tidy)], strict=True)
        ]
        return [part for part, section in zip(parts, sections, strict=True) if part.qsos or section.started]

    def _read_section(self, file: str, section: Section, qsos: list[Qso], faults: FaultCounter) -> Part:
        tags = section.tags
        tags.complete_from(section.outer_tags)
        declared, problems = read_declared(tags)
        station = read_call(tags.first("call")) or ""
        untagged = []
        for candidate, record in self._records(section.candidates, station, declared.listener, faults):
            if record:
                qsos.append(record.qso)
                problems += record.problems
            elif candidate.tagged:
                problems.append(warning("record_empty", candidate.line))
            else:
                untagged.append(candidate.line)
        if section.candidates:
            qsos.sort(key=attrgetter("line"))
        # A greeting above and a signature below are no loss, but text among the contacts may be one.
        if qsos:
            last = max(qsos[-1].line, section.ended)
            problems += [warning("line_ignored", line) for line in untagged if qsos[0].line < line < last]
        call, doubts = choose_call(tags, () if declared.listener else (qso.own_call for qso in qsos), file)
        if not station and not declared.listener:
            qsos = [qso if qso.own_call else replace(qso, own_call=call) for qso in qsos]
        coaches = "".join(f"\nтренер {tag.value}" for tag in tags.all("coach"))
        people = read_people(tags.joined("operators", "\n") + coaches, self._year)
        if not declared.mode and _is_mixed_by_default(tags.first("category"), qsos):
            declared = replace(declared, mode="MIXED")
        sent = qsos[0].sent if qsos and not declared.listener else {}
        square = str(sent.get(SQUARE.name) or sent.get(LOCATOR.name, ""))[:4]
        header, flaws = build_header(tags, call, declared, people, self._year, square)
        return Part(header, qsos, problems + doubts + flaws)

    def _records(
        self, candidates: list[Candidate], station: str, listener: bool, faults: FaultCounter
    ) -> list[tuple[Candidate, Record | None]]:
        results: list[tuple[Candidate, Record | None]] = []
        for candidate in candidates:
            if (
                not candidate.tagged
                and results
                and (mended := self._mend(*results[-1], candidate, station, listener))
            ):
                above, unmended = results[-1]
                faults.count(-1 if unmended and unmended.problems else 0)
                results[-1] = above, mended
                continue
            record = self._record(candidate, station, listener)
            if record is None or record.problems:
                faults.count()
            results.append((candidate, record))
        return results

    def _record(self, candidate: Candidate, station: str, listener: bool) -> Record | None:
        line, text, tagged, excluded = candidate
        if tagged:
            is_empty = not any(map(str.isalnum, text))
            return None if is_empty else self._lines.read(line, text, station, listener, excluded)
        if count_digits(text) < DIGITS_IN_CONTACT or text.lstrip().startswith(COMMENT):
            return None
        record = self._lines.read(line, text, station, listener, excluded)
        problems: list[Problem] = [warning("qso_tag_missing", line), *record.problems]
        return None if record.qso.unreadable else Record(record.qso, problems)

    def _mend(
        self, above: Candidate, record: Record | None, below: Candidate, station: str, listener: bool
    ) -> Record | None:
        """The record that a mail program wrapped over two lines, if that is what they are."""
        if record is None or below.text.lstrip().startswith(COMMENT) or below.line - above.line > 2:
            return None
        joined = self._lines.read(above.line, f"{above.text} {below.text}", station, listener, above.excluded)
        return joined if not joined.problems and (record.problems or joined.qso != record.qso) else None
