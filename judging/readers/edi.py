"""EDI (REG1TEST) files, with the operators that UA4NAL's logger puts in the remarks."""

import re
from dataclasses import dataclass, field, replace

from judging.core.log import Header, Person
from judging.core.problems import Problem, warning
from judging.readers.calls import read_call
from judging.readers.edi_records import RecordReader, Station, is_empty, split_cells
from judging.readers.exchanges import ExchangeReader
from judging.readers.frequency import Frequency, read_frequency
from judging.readers.header import Tags, build_header, by_key, choose_call, read_declared, tag_key
from judging.readers.layout import Layout
from judging.readers.people import distinct, read_columns, read_people
from judging.readers.personal import read_birth, read_rank
from judging.readers.records import FaultCounter, Part, check_part_count
from judging.readers.text import quote, words_of

KEYS = by_key(
    {
        "contest": "TName",
        "call": "PCall",
        "locator": "PWWLo PWWLoc",
        "exchange": "PExch",
        "category": "PSect",
        "band": "PBand",
        "club": "PClub",
        "name": "RName",
        "responsible_call": "RCall",
        "address": "RAdr1 RAdr2 RPoCo RCity RCoun",
        "email": "RHBBS REmail Email",
        "operators": "MOpe1 MOpe2",
        "equipment": "STXEq SPowe SRXEq SAnte",
    }
)
OPERATOR_KEY = re.compile(r"NALOP(NAME|YEAR|RAZR|CALL|TRNR|ADR)([1-9])[1-9]?")
RANK_CODES = {"0": "б/р", "1": "3", "2": "2", "3": "1", "4": "КМС", "5": "МС", "6": "МСМК", "7": "ЗМС"}
KEY_AND_VALUE = re.compile(r"[\s>\"]*([^\W\d][\w \t\xa0]{0,30})[=:](.*)")
BRACKETS = re.compile(r"\[([^\[\]]{0,80})\]")
START = re.compile(r"REG[1IL]?TEST[0-9]*")
RECORDS = re.compile(r"QS[O0]RECORDS?([0-9]{0,9})")
# Where a line end was lost: a date, a time and a call after the last flag.
RUN_ON = re.compile(r"(?<=[;D])(?=(?:20)?[0-9]{6};[0-9]{4};[A-Za-z0-9/]*[A-Za-z][A-Za-z0-9/]*;)")
# A line with this many cells is a record, whatever they hold.
CELLS_OF_A_RECORD = 5


@dataclass
class Section:
    tags: Tags = field(default_factory=Tags)
    records: list[tuple[int, str]] = field(default_factory=list)
    # Other lines, and whether each looks like a damaged record.
    ignored: list[tuple[int, bool]] = field(default_factory=list)
    # The line of [QSORecords;N] and its N.
    stated_count: tuple[int, int] | None = None
    in_records: bool = False


def _headings(text: str) -> list[str]:
    """The keys of a line such as [QSORecords;41], or [END][REG1TEST;1] where files were joined."""
    if text.lstrip(' \t\xa0>"').startswith("["):
        return [tag_key(inside) for inside in BRACKETS.findall(text)] or [tag_key(text[:40])]
    key = tag_key(text) if len(text) < 40 and "=" not in text else ""
    return [key] if START.fullmatch(key) or RECORDS.fullmatch(key) else []


def begins_log(text: str) -> bool:
    """Whether a line can belong to nothing but an EDI file."""
    if pair := KEY_AND_VALUE.match(text):
        return tag_key(pair[1]) in ("PCALL", "PWWLO")
    return any(START.fullmatch(key) or RECORDS.fullmatch(key) for key in _headings(text))


class EdiReader:
    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._layout, self._fields, self._work = layout, exchanges.fields, exchanges.work
        self._records = RecordReader(layout, exchanges)

    def read(self, file: str, lines: list[str]) -> list[Part]:
        faults = FaultCounter()
        sections = [
            section for section in self._sections(lines) if section.records or section.tags.all("call")
        ]
        return [self._read_section(file, section, faults) for section in sections]

    def _sections(self, lines: list[str]) -> list[Section]:
        sections = [Section()]
        for number, text in enumerate(lines, 1):
            section = sections[-1]
            text, joined, _ = text.partition("[REG1TEST") if text[:1].isdigit() else (text, "", "")
            if pair := KEY_AND_VALUE.match(text):
                key = tag_key(pair[1])
                name = KEYS.get(key) or (key if OPERATOR_KEY.fullmatch(key) else "")
                if name in ("call", "band") and section.records and section.tags.all(name):
                    sections.append(_continuation(section, name))
                if name:
                    sections[-1].tags.add(name, number, pair[2].strip().rstrip('"; '))
            elif headings := _headings(text):
                for heading in headings:
                    sections[-1].in_records = bool(count := RECORDS.fullmatch(heading))
                    if count and count[1]:
                        sections[-1].stated_count = number, int(count[1])
                    if START.fullmatch(heading):
                        sections.append(Section())
            elif self._is_record(text, section.in_records):
                records = [record for record in RUN_ON.split(text) if record.strip(" ;")]
                section.records += [(number, record) for record in records or [text]]
            elif text.strip():
                section.ignored.append((number, section.in_records and _is_like_a_record(text)))
            if joined:
                sections.append(Section())
            check_part_count(len(sections) - 1)
        return sections

    def _is_record(self, text: str, in_records: bool) -> bool:
        has_cells = text.count(";") >= CELLS_OF_A_RECORD - 1
        if in_records:
            # A date alone may be a signature's.
            is_long = ";" in text or len(words_of(text)) >= CELLS_OF_A_RECORD
            return has_cells or (is_long and self._records.begins_with_date(text))
        return len(split_cells(text)) >= CELLS_OF_A_RECORD and self._records.begins_with_date(text)

    def _read_section(self, file: str, section: Section, faults: FaultCounter) -> Part:
        tags, year = section.tags, self._layout.start.year
        self._work.spend(tags.steps())
        call, problems = choose_call(tags, (), file)
        declared, conflicts = read_declared(tags)
        header, flaws = build_header(tags, call, declared, _read_people(tags, year), year)
        header = _with_responsible(header, tags)
        frequency, band_doubts = self._band(tags)
        problems += conflicts + flaws + band_doubts
        station = Station(call, frequency, " ".join(words_of(tags.first("exchange"))), header.locator)
        # One message about the header says more than the same message on every record.
        lacks_locator = self._lacks_locator(header)
        if lacks_locator:
            problems.append(warning("own_locator_missing", header.lines.get("locator")))
        qsos = []
        for number, text in section.records:
            if is_empty(text):
                problems.append(warning("record_empty", number))
                faults.count()
                continue
            record = self._records.read(number, text, station)
            qsos.append(record.qso)
            if noticed := [p for p in record.problems if not (lacks_locator and p.code.startswith("sent_"))]:
                problems += noticed
                faults.count()
        for number, is_record in section.ignored:
            if is_record or (qsos and qsos[0].line < number < qsos[-1].line):
                problems.append(warning("line_ignored", number))
                faults.count()
        if section.stated_count and section.stated_count[1] > len(section.records):
            line, stated = section.stated_count
            problems.append(warning("records_fewer", line, stated=stated, found=len(section.records)))
        return Part(header, qsos, problems)

    def _band(self, tags: Tags) -> tuple[Frequency | None, list[Problem]]:
        for tag in tags.all("band"):
            words = words_of(tag.value)[:6]
            # "144 MHz (2 m)", "144-146"
            for text in (" ".join(words[:size]) for size in (3, 2, 1)):
                frequency = read_frequency(text) or read_frequency(re.split(r"[-/]", text)[0])
                if frequency and frequency.band:
                    return Frequency(None, frequency.band), []
            if frequency := read_frequency(" ".join(words)):
                return frequency, [warning("band_unknown", tag.line, text=quote(tag.value))]
        if len(self._layout.bands) != 1:
            return None, []
        line = next((tag.line for tag in tags.all("band")), None)
        return Frequency(None, self._layout.bands[0]), [warning("band_assumed", line)]

    def _lacks_locator(self, header: Header) -> bool:
        return any(len(header.locator) < f.length and not f.optional for f in self._fields)


def _is_like_a_record(text: str) -> bool:
    return ";" in text and re.search(r"[0-9]{4}", text) is not None


def _with_responsible(header: Header, tags: Tags) -> Header:
    """REG1TEST names a team's responsible operator in RName and RCall, and only the others in MOpe1."""
    if header.declared.operators != "multi" or tags.all("listed"):
        return header
    named, _ = read_people(tags.first("name"))
    call = read_call(tags.first("responsible_call")) or ""
    person = replace(named[0] if named else Person(), call="" if call == header.call else call)
    # Without a call of their own, they may be one of several bare calls in the list.
    may_be_listed = not person.call and sum(not other.full_name for other in header.operators) > 1
    if may_be_listed or len(distinct([*header.coaches, person])) == len(header.coaches):
        return header
    return replace(header, operators=distinct([person, *header.operators]))


def _continuation(section: Section, repeated: str) -> Section:
    """A further header without its [REG1TEST;1]. If it only names another band, the station is the same."""
    following = Section()
    if repeated == "band":
        for name in ("call", "locator", "exchange"):
            for line, value in section.tags.all(name):
                following.tags.add(name, line, value)
    return following


def _read_people(tags: Tags, year: int) -> tuple[tuple[Person, ...], tuple[Person, ...]]:
    operators: list[Person] = []
    coaches: list[Person] = []
    for place in range(1, 10):
        name, born, rank, call, coach = (
            tags.first(f"NALOP{key}{place}") for key in ("NAME", "YEAR", "RAZR", "CALL", "TRNR")
        )
        birth = read_birth(born, year) if born else None
        person = read_columns(name)
        # The logger fills the rank and the year of an unused place with its defaults.
        if person.full_name or (call and read_call(call)) or (birth and place == 1):
            for line, value in tags.all(f"NALOPNAME{place}"):
                tags.add("listed", line, value)
            rank = RANK_CODES.get(rank) or read_rank(rank)
            person = replace(person, rank=rank, call=read_call(call) or "")
            operators.append(
                replace(person, birth_year=birth.year, birth_date=birth.date) if birth else person
            )
        if coach:
            coaches += [person for people in read_people(coach, year) for person in people]
    for place in range(1, 10):
        if not tags.all("address"):
            for line, value in tags.all(f"NALOPADR{place}1") + tags.all(f"NALOPADR{place}2"):
                tags.add("address", line, value)
    if operators:
        return distinct(operators), distinct(coaches)
    listed, listed_coaches = read_people(tags.joined("operators", "\n"), year)
    return listed, distinct([*coaches, *listed_coaches])
