"""From the bytes of files to logs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from judging.core.log import Log, Qso
from judging.core.problems import Refused, Rejected, error, warning
from judging.readers.archives import File, unpack
from judging.readers.encoding import decode
from judging.readers.exchanges import ExchangeReader
from judging.readers.formats import Format, FormatReader, format_of
from judging.readers.header import combine_headers
from judging.readers.kinds import binary_kind, text_kind
from judging.readers.layout import Layout
from judging.readers.limits import MAX_FILE_BYTES, MAX_LINE_CHARS, MAX_LINES, MEGABYTE
from judging.readers.records import Part
from judging.readers.text import split_lines
from judging.readers.work import Work

# A file of few but long lines counts by its size.
BYTES_IN_LINE = MAX_FILE_BYTES // MAX_LINES


class Reader:
    """Reads the files of one contest. Use one for them all: their logs then share memory."""

    def __init__(self, layout: Layout, is_upload: bool = False) -> None:
        """All the files of a stranger's upload together may take no more work than one file may."""
        self.layout, self._work = layout, Work(is_upload)
        self._exchanges = ExchangeReader(layout.exchange, self._work)
        self._readers: dict[str, FormatReader] = {}

    def read(self, name: str, data: bytes) -> list[Log]:
        """One log for each station in a file that is not an archive. Raises Refused and nothing else."""
        self._work.begin_file()
        if binary := binary_kind(data):
            raise Refused(error(binary))
        if len(data) > MAX_FILE_BYTES:
            raise Refused(error("file_too_large", limit=MAX_FILE_BYTES // MEGABYTE))
        text = decode(data)
        lines = split_lines(text)
        self._work.count_lines(max(len(lines), len(data) // BYTES_IN_LINE))
        log_format = format_of(lines)
        # A long web page is better told what it is than that it is long.
        if log_format is None and (kind := text_kind(text)) != "not_a_log":
            raise Refused(error(kind))
        if log_format is None or not log_format.is_logbook:
            _check_lines(lines)
        if log_format is None:
            raise Refused(error("not_a_log"))
        if log_format.name not in self._readers:
            self._readers[log_format.name] = log_format.reader(self.layout, self._exchanges)
        return _logs(name, self._readers[log_format.name].read(name, lines), log_format)


def read_files(files: Iterable[File], layout: Layout) -> tuple[list[Log], list[Rejected]]:
    """Every log in the files and archives, and every file that gave none, with the reason."""
    rejected: list[Rejected] = []
    found = read_members(unpack_files(files, rejected), Reader(layout), rejected)
    return [log for _, _, logs in found for log in logs], rejected


def unpack_files(files: Iterable[File], rejected: list[Rejected]) -> Iterator[tuple[File, File]]:
    """Pairs of a file as given and a member of it that may be a log. What is left out is added to `rejected`."""
    for file in files:
        try:
            members, left_out = unpack(*file)
        except Refused as refusal:
            members, left_out = [], [Rejected(file.name, refusal.problem)]
        rejected += left_out
        yield from ((file, member) for member in members)


def read_members(
    members: Iterable[tuple[File, File]], reader: Reader, rejected: list[Rejected]
) -> Iterator[tuple[File, File, list[Log]]]:
    """Each pair from `unpack_files` with the member's logs. A member without any is added to `rejected`."""
    for file, member in members:
        try:
            yield file, member, reader.read(*member)
        except Refused as refusal:
            rejected.append(Rejected(member.name, refusal.problem))


def _check_lines(lines: list[str]) -> None:
    if len(lines) > MAX_LINES:
        raise Refused(error("too_many_lines", limit=MAX_LINES))
    if max(map(len, lines), default=0) > MAX_LINE_CHARS:
        number = next(number for number, line in enumerate(lines, 1) if len(line) > MAX_LINE_CHARS)
        raise Refused(error("line_too_long", number, limit=MAX_LINE_CHARS))


def _logs(name: str, parts: list[Part], log_format: Format) -> list[Log]:
    by_call: dict[str, list[Part]] = {}
    for part in parts:
        if part.header.call or part.qsos:
            by_call.setdefault(part.header.call, []).append(part)
    nameless = by_call.pop("", [])
    if not by_call:
        raise Refused(error("callsign_not_found"))
    logs = [_join(name, own_parts, log_format) for own_parts in by_call.values()]
    lost = tuple(warning("part_without_call", part.qsos[0].line) for part in nameless)
    return [replace(log, problems=log.problems + lost) for log in logs] if lost else logs


def _join(name: str, parts: list[Part], log_format: Format) -> Log:
    """One station's parts as one log. A part that was pasted twice counts once."""
    qsos, problems = parts[0].qsos, parts[0].problems
    seen = {_contents(qsos)} if len(parts) > 1 else set()
    for part in parts[1:]:
        if part.qsos and _contents(part.qsos) in seen:
            problems.append(warning("part_repeated", part.qsos[0].line))
        else:
            seen.add(_contents(part.qsos))
            qsos += part.qsos
            problems += part.problems
    header = combine_headers([part.header for part in parts]) if len(parts) > 1 else parts[0].header
    problems.sort(key=lambda problem: problem.line or 0)
    return Log(name, header, qsos, tuple(problems), log_format.name)


def _contents(qsos: list[Qso]) -> tuple[object, ...]:
    return tuple((q.time, q.band, q.mode, q.call, *q.sent.values(), *q.received.values()) for q in qsos)
