"""Sort the files of an upload by station."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from judging.core.log import Log
from judging.core.problems import Refused, Rejected, error
from judging.readers import File, Reader, decode, split_lines
from judging.readers.formats import is_first_line
from judging.readers.reader import read_members, unpack_files
from judging.rules import Rules
from portal.mail.outbox import one_line
from portal.models import Contest, Upload
from portal.models.log_files import Contents, LogFile, digest_of, join


@dataclass(frozen=True)
class Arrival:
    """One station's files in an upload."""

    files: list[LogFile]
    # The files joined.
    log: Log

    @property
    def digests(self) -> set[str]:
        return {file.digest for file in self.files}


def unpack_all(files: Iterable[File]) -> tuple[list[tuple[File, File]], list[Rejected]]:
    """Pairs of a file as it was sent and a member of it that may be a log; and what was left out."""
    rejected: list[Rejected] = []
    members = unpack_files(map(_with_tidy_name, files), rejected)
    return [(source, _with_tidy_name(member)) for source, member in members], rejected


def read_arrivals(
    members: Iterable[tuple[File, File]], rules: Rules, is_upload: bool = False
) -> tuple[list[Arrival], list[Rejected]]:
    """The logs by call, and the files that gave none. A sender's upload may take only so much work."""
    reader = Reader(rules.layout)
    rejected: list[Rejected] = []
    by_call: dict[str, list[LogFile]] = {}
    for source, member, logs in read_members(members, Reader(rules.layout, is_upload), rejected):
        for data, contents in _parts(member, logs, reader):
            file = LogFile(member.name, data, digest_of(data), contents, source)
            by_call.setdefault(file.log.call, []).append(file)
    arrivals = []
    for call, files in sorted(by_call.items()):
        # As in a folder, the later name counts as the newer file.
        joined = join(sorted(files, key=lambda file: file.name), rules)
        arrivals.append(Arrival(joined.files, joined.log))
        rejected += [
            Rejected(old.name, error("superseded", call=call, by=new.name)) for old, new in joined.replaced
        ]
    return arrivals, rejected


def _with_tidy_name(file: File) -> File:
    return File(one_line(file.name[-255:]), file.data)


def _parts(file: File, logs: list[Log], reader: Reader) -> list[tuple[bytes, Contents]]:
    """A club's file is cut into its logs, so that one member's link does not show the others'.

    Where the pieces do not read as the whole did, each log keeps the whole file.
    """
    if len(logs) == 1:
        return [(file.data, Contents(logs[0]))]
    try:
        parts = [(data, log) for data in _cut(file, reader) for log in reader.read("", data)]
    except Refused:
        parts = []
    if [_meaning(log) for _, log in parts] == [_meaning(log) for log in logs]:
        return [(data, Contents(replace(log, file=file.name))) for data, log in parts]
    return [(file.data, Contents(log, is_alone=False)) for log in logs]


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

    def store(self, source: File) -> int:
        """Returns the id of the Upload."""
        if id(source) not in self.stored:
            self.stored[id(source)] = Upload.objects.create(name=source.name, data=source.data, **self.common)
        return self.stored[id(source)].pk
