"""Files that hold others' logs too: what is left of them without the forgotten station or person."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

from judging.core.log import Header, Log, Person
from judging.core.problems import Refused
from judging.erasure.bare_logs import dump_bare, is_bare, load_bare
from judging.erasure.mentions import Mentions, name_pattern
from judging.erasure.people import Forgotten, home_call
from judging.readers import File, Layout, Reader, decode, split_lines, unpack
from judging.readers.calls import call_in_file_name
from judging.readers.formats import is_first_line
from judging.readers.kinds import binary_kind
from judging.readers.text import fold

EDI_OPERATOR = re.compile(r"\W*nalOp(?:Name|Year|Razr|Call|Trnr|Adr)([1-9])", re.IGNORECASE)
TAG = re.compile(r"[^:=]{0,40}[:=]")


class Headers:
    """Reads each distinct file once, and keeps only whose logs it holds."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self._reader = layout, Reader(layout)
        self._known: dict[tuple[str | None, bytes], list[Header]] = {}

    def logs(self, file: File) -> list[Log]:
        try:
            return [load_bare(file.data, self.layout)] if is_bare(file.data) else self._reader.read(*file)
        except Refused:
            return []

    def of(self, file: File) -> list[Header]:
        key = call_in_file_name(file.name), sha256(file.data).digest()
        if key not in self._known:
            self._known[key] = [log.header for log in self.logs(file)]
        return self._known[key]


class Sorted(NamedTuple):
    # What belongs to others.
    kept: list[File]
    has_other_logs: bool
    is_changed: bool


class Sorter:
    def __init__(self, headers: Headers, forgotten: Forgotten, mentions: Mentions) -> None:
        self._headers, self._forgotten, self._mentions = headers, forgotten, mentions
        calls = "|".join(map(re.escape, sorted(forgotten.home_calls)))
        self._call = re.compile(rf"(?<![A-Z0-9])(?:{calls})(?![A-Z0-9])")

    def names_call(self, text: str) -> bool:
        return self._call.search(fold(text)) is not None

    def concerns(self, file: File) -> bool:
        forgotten = self._forgotten
        return any(forgotten.has_call(h.call) or forgotten.people_in(h) for h in self._headers.of(file))

    def sort(self, files: Iterable[File]) -> Sorted:
        """The members of an upload or a message. Once it is known to be shared, what is of no known owner goes."""
        logs: list[File] = []
        extras: list[File] = []
        is_changed = False
        for member in members_of(files):
            if self.concerns(member):
                logs += self._rest_of(member)
                is_changed = True
            else:
                (logs if self._headers.of(member) else extras).append(member)
        others = [file for file in extras if not self._is_theirs(file)]
        is_changed = is_changed or len(others) < len(extras)
        if is_changed:
            others = [file for file in others if call_in_file_name(file.name) or not binary_kind(file.data)]
        return Sorted([File(self.name_of(f.name), f.data) for f in (*logs, *others)], bool(logs), is_changed)

    def name_of(self, name: str) -> str:
        return self._mentions.removed_from(name)

    def _is_theirs(self, file: File) -> bool:
        name, text = file.name.rpartition("/")[2], "" if binary_kind(file.data) else decode(file.data)
        return self.names_call(name) or self._mentions.found_in(f"{name}\n{text}")

    def _rest_of(self, file: File) -> list[File]:
        logs = [log for log in self._headers.logs(file) if not self._forgotten.has_call(log.call)]
        if not logs:
            return []
        if (text := self.text_without(file)) is not None:
            return [File(file.name, text)]
        return [File(f"{home_call(log.call)}.txt", self.bare(log)) for log in logs]

    def bare(self, log: Log) -> bytes:
        """For a log whose text cannot be parted from the forgotten one's."""
        header, gone = log.header, self._forgotten.people_in(log.header)
        operators, coaches = (
            tuple(p for p in each if p not in gone) for each in (header.operators, header.coaches)
        )
        header = replace(header, operators=operators, coaches=coaches, name=self.name_of(header.name))
        return dump_bare([(self._headers.layout, replace(log, header=header))])

    def text_without(self, file: File) -> bytes | None:
        """With their lines left blank, so that no line's number changes. None if the rest then reads otherwise."""
        if is_bare(file.data):
            return None
        logs, lines = self._headers.logs(file), split_lines(decode(file.data))
        others = [log for log in logs if not self._forgotten.has_call(log.call)]
        for number in self._lines_of_forgotten(logs, lines):
            lines[number - 1] = ""
        people = [person for log in others for person in self._forgotten.people_in(log.header)]
        _remove_people(lines, people, {qso.line for log in others for qso in log.qsos})
        data = "\n".join([*lines, ""]).encode()
        after = self._headers.logs(File(file.name, data))
        if [self._essence(log) for log in after] != [self._essence(log) for log in others]:
            return None
        # A bare call is no personal data, but a name that the search has missed is.
        left = [
            p for log in after for p in self._forgotten.people_in(log.header) if p.surname or p.birth_year
        ]
        return None if left else data

    def _essence(self, log: Log) -> object:
        """The operators are not compared: those of a team that loses one are kept in its details."""
        return replace(log.header, operators=(), coaches=(), name=""), log.qsos

    def _lines_of_forgotten(self, logs: list[Log], lines: list[str]) -> list[int]:
        """Between two logs, a line goes with the later one from the line that opens it."""
        owners = {
            number: self._forgotten.has_call(log.call)
            for log in logs
            for number in (*log.header.lines.values(), *(qso.line for qso in log.qsos))
        }
        if not any(owners.values()):
            return []
        known, found = sorted(owners), []
        starts = [number for number, line in enumerate(lines, 1) if is_first_line(line)]
        for number in range(1, len(lines) + 1):
            at = bisect_left(known, number)
            before, after = known[max(at - 1, 0)], known[min(at, len(known) - 1)]
            next_start = bisect_left(starts, before + 1)
            if number in owners or owners[before] == owners[after]:
                is_forgotten = owners[after]
            elif next_start < len(starts) and starts[next_start] <= after:
                is_forgotten = owners[after if number >= starts[next_start] else before]
            else:
                is_forgotten = True
            if is_forgotten:
                found.append(number)
        return found


def members_of(files: Iterable[File]) -> list[File]:
    """An archive that does not open is one member."""
    found = []
    for file in files:
        try:
            found += unpack(*file)[0]
        except Refused:
            found.append(file)
    return found


def _remove_people(lines: list[str], people: list[Person], records: set[int]) -> None:
    """From a team's header: a whole line, or one of several people whom semicolons part."""
    patterns = [name_pattern(person, surname_is_enough=False) for person in people if person.surname]
    if not patterns:
        return
    named = re.compile("|".join(patterns), re.IGNORECASE)
    places = {found[1] for line in lines if (found := EDI_OPERATOR.match(line)) and _is_name(line, named)}
    for index, line in enumerate(lines):
        place = EDI_OPERATOR.match(line)
        if place and place[1] in places:
            lines[index] = ""
        elif index + 1 not in records and named.search(line):
            tag = found[0] if (found := TAG.match(line)) and not named.search(found[0]) else ""
            parts = line.removeprefix(tag).split(";")
            rest = [part for part in parts if not named.search(part)]
            lines[index] = tag + ";".join(rest) if 0 < len(rest) < len(parts) and not place else ""


def _is_name(line: str, named: re.Pattern[str]) -> bool:
    return "name" in line[:12].lower() and named.search(line) is not None
