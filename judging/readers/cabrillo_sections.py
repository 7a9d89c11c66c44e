"""Which line of a Cabrillo file is a tag and which a record, and where the next joined log begins."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from judging.core.problems import Refused, error
from judging.readers.calls import read_call
from judging.readers.frequency import read_emission
from judging.readers.header import Tags, by_key, tag_key
from judging.readers.limits import MAX_LINES
from judging.readers.records import check_part_count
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
        "category_power": "CATEGORY-POWER POWER МОЩНОСТЬ",
        "category_band": "CATEGORY-BAND CATEGORY-BANDS",
        "category_transmitters": "CATEGORY-TRANSMITTER CATEGORY-TRANSMITTERS CATEGORY-TX",
        "category_assisted": "CATEGORY-ASSISTED",
        "category_station": "CATEGORY-STATION",
        "category_overlay": "CATEGORY-OVERLAY OVERLAY",
        "category_time": "CATEGORY-TIME",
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
# Mail programs quote with ">", and spreadsheets add quotes and empty cells.
LEAD = r"[\s>\"',;]*"
TAG_NAME = re.compile(rf"{LEAD}([^\W\d][\w \t\xa0.‐-—-]{{0,40}})\"?")
OTHER_SIGN = re.compile(rf"{LEAD}([^\W\d][\w‐-—-]{{0,40}})\s*(=?)(.*)")
QSO_TAG = re.compile(rf"{LEAD}(?:[0-9]{{1,5}}[.)]?\s+)?(X\s?[-_]?\s?)?[QO0]\s?S\s?[O0](?![A-Z])\s*([:;=.,]?)")
# Where a line end was lost.
RUN_ON = re.compile(r"(?:[XХ]-)?QS[OО]:\s*[0-9]|END-OF-LOG|START-OF-LOG", re.IGNORECASE)
FURTHER_PERSON = re.compile(r"\s*(?:[1-9][.)]\s*)?[^\W\d_]")
COMMENT = ("#", "//", "*")
# The least that a contact without its tag can be recognised by.
DIGITS_IN_CONTACT = 12
NO_DIGITS = str.maketrans("", "", "0123456789")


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
    started: bool = False
    # The line of END-OF-LOG, once it has come.
    ended: int = 0
    tags: Tags = field(default_factory=Tags)
    # From above START-OF-LOG and below END-OF-LOG: a letter's text, trusted only for what is missing.
    outer_tags: Tags = field(default_factory=Tags)
    candidates: list[Candidate] = field(default_factory=list)
    has_tagged_records: bool = False
    # The lines of remarks that hold what looks like a record.
    quoted: list[int] = field(default_factory=list)


def count_digits(text: str) -> int:
    return len(text) - len(text.translate(NO_DIGITS))


def begins_log(text: str) -> bool:
    """Whether a line can belong to nothing but a Cabrillo log."""
    folded = fold(text)
    if tag := QSO_TAG.match(folded):
        return count_digits(folded[tag.end() :]) >= DIGITS_IN_CONTACT
    return tag_key(folded[:40]).startswith("STARTOFLOG")


def split_sections(lines: list[str], numbers: list[int], tidy_numbers: list[int]) -> list[Section]:
    """Sorts the lines with these numbers. `tidy_numbers` are the records that are read already."""
    sorter, count = _Sorter(tidy_numbers), len(tidy_numbers) + len(numbers)
    for number in numbers:
        line = lines[number - 1]
        if line.startswith("QSO:") and sorter.add_record(number, line):
            continue
        before, colon, value = line.partition(":")
        name = _field_of(before) if colon else ""
        if name == "other" or (name not in ("", "unknown") and ":" not in value):
            sorter.add_tag(number, name, value)
            # A remark may quote a contact, or have swallowed one with its line end.
            if name == "other" and (quoted := RUN_ON.search(value)) and begins_log(value[quoted.start() :]):
                sorter.sections[-1].quoted.append(number)
        elif line.lstrip().startswith(COMMENT):
            sorter.add_text(number, line)
        else:
            starts = [match.start() for match in RUN_ON.finditer(line, len(before))]
            if (count := count + len(starts)) > MAX_LINES and starts:
                raise Refused(error("too_many_lines", limit=MAX_LINES))
            for start, end in pairwise([0, *starts, len(line)]):
                sorter.add_line(number, line[start:end])
    return sorter.sections


@lru_cache(maxsize=1024)
def _field_of(tag: str) -> str:
    """The field that the text before a colon names: "unknown" for a tag of no use, "" for no tag."""
    match = TAG_NAME.fullmatch(tag)
    if match is None or count_digits(tag) > 2:
        return ""
    key = tag_key(match[1])
    return TAGS.get(key) or next((name for stem, name in FAMILIES.items() if key.startswith(stem)), "unknown")


class _Sorter:
    def __init__(self, tidy_numbers: list[int]) -> None:
        self.sections = [Section(1)]
        self._tidy_numbers = tidy_numbers
        self._last_operators_line = -1

    def add_record(self, number: int, text: str) -> bool:
        """The short way for a plain record inside a log. False where it is not one."""
        section = self.sections[-1]
        if not section.started or section.ended or RUN_ON.search(text, len("QSO:")):
            return False
        section.candidates.append(Candidate(number, text[len("QSO:") :], True))
        section.has_tagged_records = True
        return True

    def add_line(self, number: int, text: str) -> None:
        section, folded = self.sections[-1], fold(text)
        if tag := QSO_TAG.match(folded):
            rest = folded[tag.end() :]
            # "QSO: 41" in a covering letter is a count.
            is_inside = section.started and not section.ended and tag[2] == ":"
            if is_inside or count_digits(rest) >= DIGITS_IN_CONTACT // (2 if tag[2] else 1):
                section.candidates.append(Candidate(number, rest, tagged=True, excluded=bool(tag[1])))
                section.has_tagged_records = True
                return
        before, colon, value = text.partition(":")
        name = _field_of(before) if colon else ""
        if name in ("", "unknown") and (spelled := _without_colon(text)):
            self.add_tag(number, *spelled)
        elif name == "unknown":
            # A contact under a misspelt tag, such as QSP: or SO:.
            if len(before.strip()) <= len("QSO:") and len(set(fold(before)) & set("QSO")) >= 2:
                self.add_text(number, value)
            elif count_digits(value) >= DIGITS_IN_CONTACT:
                self.add_text(number, text)
        elif name:
            self.add_tag(number, name, value)
        elif number == self._last_operators_line + 1 and _continues_a_person(folded):
            section.tags.extend("operators", text.strip())
            self._last_operators_line = number
        elif number == self._last_operators_line + 1 and _is_further_person(folded):
            self.add_tag(number, "operators", text)
        else:
            self.add_text(number, text)

    def add_text(self, number: int, text: str) -> None:
        if any(map(str.isalnum, text)):
            self.sections[-1].candidates.append(Candidate(number, text, tagged=False))

    def add_tag(self, number: int, name: str, value: str) -> None:
        section = self.sections[-1]
        value = value.strip(' \t\xa0:=",;')
        if name == "start":
            self._start(number)
        elif name == "end":
            section.ended = number
        elif name == "call" and self._has_records(number) and _is_other_call(section, value):
            self._begin(Section(number)).tags.add(name, number, value)
        elif name != "other":
            (section.outer_tags if section.ended else section.tags).add(name, number, value)
            if name == "operators" and not section.ended:
                self._last_operators_line = number

    def _start(self, number: int) -> None:
        section = self.sections[-1]
        if self._has_records(number) or (section.started and section.tags.all("call")):
            self._begin(Section(number, started=True))
        elif not section.started:
            section.tags, section.outer_tags = Tags(), section.tags
            section.started, section.ended = True, 0

    def _begin(self, section: Section) -> Section:
        self.sections.append(section)
        check_part_count(len(self.sections))
        return section

    def _has_records(self, number: int) -> bool:
        section, tidy = self.sections[-1], self._tidy_numbers
        return section.has_tagged_records or bisect_left(tidy, section.first_line) < bisect_left(tidy, number)


def _without_colon(text: str) -> tuple[str, str] | None:
    """CALLSIGN RA1ZZZ or Callsign=RA1ZZZ; but "Call me" in a letter is a sentence."""
    match = OTHER_SIGN.match(text)
    if match is None or not (
        match[2] or match[1].isupper() or "-" in match[1] or match[1].lower() == "callsign"
    ):
        return None
    name = _field_of(match[1])
    return None if name in ("", "unknown") else (name, match[3])


def _is_further_person(folded: str) -> bool:
    """And not a contact that has lost its beginning."""
    return bool(FURTHER_PERSON.match(folded)) and not read_emission(folded.split()[0])


def _continues_a_person(folded: str) -> bool:
    if FURTHER_PERSON.match(folded):
        return folded.strip(" \t,.") == fold("тренер")
    return 0 < count_digits(folded) < DIGITS_IN_CONTACT and not folded.lstrip().startswith(COMMENT)


def _is_other_call(section: Section, value: str) -> bool:
    call, known = read_call(value), read_call(section.tags.first("call"))
    return bool(call and known) and call != known
