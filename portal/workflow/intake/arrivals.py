"""From the files that were sent to one log for each call, each with bytes of its own."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from judging.core.log import Log
from judging.core.problems import Refused, Rejected
from judging.engine.entrants import one_log_per_call
from judging.readers import File, Reader, decode, split_lines
from judging.readers.formats import is_first_line
from judging.readers.reader import read_members, unpack_files
from judging.rules import Rules
from portal.mail.outbox import one_line
from portal.models import Contest, Upload


@dataclass(frozen=True)
class Arrival:
    # The file as it was sent, which may be an archive.
    source: File
    data: bytes
    log: Log


def unpack_all(files: Iterable[File]) -> tuple[list[tuple[File, File]], list[Rejected]]:
    """Pairs of a file as it was sent and a member of it that may be a log; and what was left out."""
    rejected: list[Rejected] = []
    members = unpack_files(map(_with_tidy_name, files), rejected)
    return [(source, _with_tidy_name(member)) for source, member in members], rejected


def read_arrivals(members: Iterable[tuple[File, File]], rules: Rules) -> tuple[list[Arrival], list[Rejected]]:
    """The logs by call, and the files that gave none."""
    reader = Reader(rules.layout)
    rejected: list[Rejected] = []
    found = [
        Arrival(source, data, log)
        for source, member, logs in read_members(members, reader, rejected)
        for data, log in _parts(member, logs, reader)
    ]
    kept, superseded = one_log_per_call([arrival.log for arrival in found], rules)
    by_log = {id(arrival.log): arrival for arrival in found}
    return [by_log[id(log)] for log in kept], rejected + superseded


def _with_tidy_name(file: File) -> File:
    return File(one_line(file.name[-255:]), file.data)


def _parts(file: File, logs: list[Log], reader: Reader) -> list[tuple[bytes, Log]]:
    """A club's file is cut into its logs, so that one member's link does not show the others'.

    Where the pieces do not read as the whole did, each log keeps the whole file.
    """
    if len(logs) == 1:
        return [(file.data, logs[0])]
    try:
        parts = [(data, log) for data in _cut(file, reader) for log in reader.read("", data)]
    except Refused:
        parts = []
    if [_meaning(log) for _, log in parts] == [_meaning(log) for log in logs]:
        return [(data, replace(log, file=file.name)) for data, log in parts]
    return [(file.data, log) for log in logs]


def _cut(file: File, reader: Reader) -> list[bytes]:
    lines = split_lines(decode(file.data))
    starts = [number for number, line in enumerate(lines) if is_first_line(line)]
    by_call: dict[str, bytes] = {}
    for start, end in zip([0, *starts[1:]], [*starts[1:], len(lines)], strict=True):
        piece = "\n".join([*lines[start:end], ""]).encode()
        call = reader.read("", piece)[0].call
        by_call[call] = by_call.get(call, b"") + piece
    return list(by_call.values())


def _meaning(log: Log) -> object:
    return log.header, [replace(qso, line=0) for qso in log.qsos]


class Uploads:
    """Stores each file as it came, once, and only if a version is made of it."""

    def __init__(self, contest: Contest, received_at: datetime, channel: str, ticket: str = "") -> None:
        self.common = {"contest": contest, "received_at": received_at, "channel": channel, "ticket": ticket}
        self.stored: dict[int, Upload] = {}

    def of(self, arrival: Arrival) -> Upload:
        source = arrival.source
        if id(source) not in self.stored:
            self.stored[id(source)] = Upload.objects.create(name=source.name, data=source.data, **self.common)
        return self.stored[id(source)]
