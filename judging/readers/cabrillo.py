"""ЕРМАК and Cabrillo 2 and 3 files: which line is what, and where one log ends and the next begins."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from judging.log import Qso
from judging.problems import Problem, warning
from judging.readers.cabrillo_lines import LineReader
from judging.readers.calls import read_call
from judging.readers.exchanges import ExchangeReader
from judging.readers.header import Tags, build_header, by_key, choose_call, read_declared, tag_key
from judging.readers.layout import Layout
from judging.readers.people import read_people
from judging.readers.records import FaultCounter, Part, Record, check_part_count
from judging.readers.text import fold

TAGS = by_key(
    {
        "start": "START-OF-LOG",
        "end": "END-OF-LOG",
        "call": "CALLSIGN CALL MYCALL STATION-CALLSIGN ПОЗЫВНОЙ",
        "contest": "CONTEST",
        "category": "CATEGORY КАТЕГОРИЯ ГРУППА ПОДГРУППА",
        "category_operator": "CATEGORY-OPERATOR CATEGORY-OPERATORS CATEGORY-OP",
        "category_mode": "CATEGORY-MODE",
        "location": "LOCATION ARRL-SECTION SECTION RDA X-RDA OBLAST REGION ОБЛАСТЬ РЕГИОН",
        "locator": "GRID-LOCATOR LOCATOR GRID GRID-SQUARE QTH-LOCATOR QTH-LOC HQ-GRID-LOCATOR ЛОКАТОР",
        "operators": "OPERATORS OPERATOR ОПЕРАТОРЫ ОПЕРАТОР",
        "coach": "COACH TRAINER ТРЕНЕР",
        "name": "NAME ФИО",
        "address": "ADDRESS ADRESS АДРЕС",
        "email": "EMAIL X-EMAIL",
        "club": "CLUB CLUB-NAME КЛУБ",
        "equipment": "RIG RIGS EQUIPMENT ANTENNA ANTENNAS X-RADIOS X-ANTENNAS АППАРАТУРА АНТЕННА",
        "other": "SOAPBOX CREATED-BY CLAIMED-SCORE OFFTIME QTC X-QTC CERTIFICATE",
    }
)
FAMILIES = {"CATEGORY": "category_other", "ADDRESS": "address"}
# Mail programs quote with ">", and spreadsheets add quotes and row numbers.
LEAD = r"[\s>\"',;]*"
TAGGED = re.compile(rf"{LEAD}([^\W\d][\w \t\xa0.‐-—-]{{0,40}})[:=：](.*)")
FIRST_WORD = re.compile(rf"{LEAD}([^\W\d][\w‐-—-]{{0,40}})(.*)")
QSO_TAG = re.compile(rf"{LEAD}(?:[0-9]{{1,5}}[.)]?\s+)?(X\s?[-_]?\s?)?[QO0]\s?S\s?[O0](?![A-Z])\s*([:;=.,]?)")
# Where a line end was lost.
RUN_ON = re.compile(r"(?=X-QSO:|(?<!X-)(?<!X-\s)QSO:\s*[0-9]|END-OF-LOG|START-OF-LOG)", re.IGNORECASE)
COMMENT = ("#", "//", "*")
# The least that a contact without its tag can be recognised by.
DIGITS_IN_CONTACT = 12


class Candidate(NamedTuple):
    """A line that is a record, or may turn out to be one."""

    line: int
    text: str
    # It has a QSO tag, so it counts even if it cannot be read.
    tagged: bool
    excluded: bool = False


@dataclass
class Section:
    first_line: int
    tags: Tags = field(default_factory=Tags)
    # From above START-OF-LOG and below END-OF-LOG: a letter's text, trusted only for what is missing.
    outer_tags: Tags = field(default_factory=Tags)
    candidates: list[Candidate] = field(default_factory=list)
    started: bool = False
    ended: bool = False


def read_tag(text: str) -> tuple[str, str] | None:
    """The field that a header line gives ("other" for an unknown tag), and its value."""
    tagged = TAGGED.match(text)
    for match in (tagged, FIRST_WORD.match(text)):
        if match:
            key = tag_key(match[1])
            name = TAGS.get(key) or next(
                (name for stem, name in FAMILIES.items() if key.startswith(stem)), ""
            )
            # Without a colon, an everyday word is more likely a sentence's first than a tag.
            if name and (match is tagged or match[1].isupper() or "-" in match[1]):
                return name, match[2].strip().lstrip(":=;,").strip().strip('",;')
    return ("other", "") if tagged and not re.search(r"[0-9]{3}", tagged[1]) else None


def begins_log(text: str) -> bool:
    """Whether a line can belong to nothing but a Cabrillo log."""
    folded = fold(text)
    if tag := QSO_TAG.match(folded):
        return sum(map(str.isdigit, folded[tag.end() :])) >= DIGITS_IN_CONTACT
    return "STARTOFLOG" in tag_key(folded[:40])


class CabrilloReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._year = layout.start.year
        self._lines = LineReader(layout, exchanges)

    def read(self, file: str, lines: list[str]) -> list[Part]:
        tidy, others = self._lines.read_tidy(lines)
        sections = _sections(lines, others, tidy)
        starts = [bisect_left(tidy, section.first_line, key=attrgetter("line")) for section in sections]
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
        qsos.sort(key=attrgetter("line"))
        # A greeting above and a signature below are no loss, but text among the contacts may be one.
        problems += [
            warning("line_ignored", line) for line in untagged if qsos and qsos[0].line < line < qsos[-1].line
        ]
        call, doubts = choose_call(tags, () if declared.listener else (qso.own_call for qso in qsos), file)
        for qso in () if declared.listener else qsos:
            if not qso.own_call:
                qso.own_call = call
        coaches = "".join(f"\nтренер {tag.value}" for tag in tags.all("coach"))
        people = read_people(tags.joined("operators", "\n") + coaches, self._year)
        header, flaws = build_header(tags, call, declared, people, self._year)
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
                results[-1] = results[-1][0], mended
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
        if sum(map(str.isdigit, text)) < DIGITS_IN_CONTACT or text.lstrip().startswith(COMMENT):
            return None
        record = self._lines.read(line, text, station, listener, excluded)
        problems: list[Problem] = [warning("qso_tag_missing", line), *record.problems]
        return None if record.qso.unreadable else Record(record.qso, problems)

    def _mend(
        self, above: Candidate, record: Record | None, below: Candidate, station: str, listener: bool
    ) -> Record | None:
        """The record that a mail program wrapped over two lines, if that is what they are."""
        if record is None or below.line - above.line > 2:
            return None
        joined = self._lines.read(above.line, f"{above.text} {below.text}", station, listener, above.excluded)
        return joined if not joined.problems and (record.problems or joined.qso != record.qso) else None


def _sections(lines: list[str], numbers: list[int], tidy: list[Qso]) -> list[Section]:
    """Sorts the lines that the fast path left into tags and candidates, log by log."""
    sections = [Section(1)]
    first_tidy = tidy[0].line if tidy else len(lines) + 1
    for number in numbers:
        for text in _pieces(lines[number - 1]):
            section = sections[-1]
            if candidate := _as_record(number, text, inside=section.started and not section.ended):
                section.candidates.append(candidate)
                continue
            name, value = read_tag(text) or ("", "")
            has_records = first_tidy < number or any(c.tagged for c in section.candidates[-3:])
            if name == "start" and not section.started and not has_records:
                section.tags, section.outer_tags, section.started = Tags(), section.tags, True
            elif name == "start" and not has_records and not section.tags.all("call"):
                continue
            elif name == "start" or (name == "call" and has_records and _is_other_call(section, value)):
                sections.append(Section(number, started=name == "start"))
                check_part_count(len(sections))
                sections[-1].tags.add(name, number, value)
                index = bisect_left(tidy, number, key=attrgetter("line"))
                first_tidy = tidy[index].line if index < len(tidy) else len(lines) + 1
            elif name == "end":
                section.ended = True
            elif name == "other" and (mistagged := _under_wrong_tag(number, text)):
                section.candidates.append(mistagged)
            elif name:
                (section.outer_tags if section.ended else section.tags).add(name, number, value)
            elif any(map(str.isalnum, text)):
                section.candidates.append(Candidate(number, text, tagged=False))
    return sections


def _pieces(line: str) -> list[str]:
    if line.count(":") < 2 and "-OF-" not in line.upper():
        return [line]
    if line.lstrip().startswith(COMMENT) or line.lstrip().upper().startswith("SOAPBOX"):
        return [line]
    return [piece for piece in RUN_ON.split(line) if piece.strip()]


def _as_record(number: int, text: str, inside: bool) -> Candidate | None:
    folded = fold(text)
    tag = QSO_TAG.match(folded)
    if tag is None:
        return None
    rest = folded[tag.end() :]
    # "QSO: 41" in a covering letter is a count.
    if (inside and tag[2] == ":") or sum(map(str.isdigit, rest)) >= DIGITS_IN_CONTACT // (2 if tag[2] else 1):
        return Candidate(number, rest, tagged=True, excluded=bool(tag[1]))
    return None


def _under_wrong_tag(number: int, text: str) -> Candidate | None:
    """A contact under a misspelt tag such as QSP: or SO:."""
    tag, _, rest = text.partition(":")
    is_like_qso = len(tag.strip()) <= len("QSO:") and len(set(fold(tag)) & set("QSO")) >= 2
    return Candidate(number, rest, tagged=False) if is_like_qso else None


def _is_other_call(section: Section, value: str) -> bool:
    call, known = read_call(value), read_call(section.tags.first("call"))
    return bool(call and known) and call != known
