"""Archives, saved letters and documents, opened in memory and within limits.

A member's name is only a label: no path is written. A document, or a letter's text, goes by its file's name.
"""

import re
from typing import NamedTuple

from judging.core.problems import Refused, Rejected, error
from judging.readers.encoding import decode, wide_encoding
from judging.readers.kinds import container_kind
from judging.readers.limits import (
    MAX_ARCHIVE_BYTES,
    MAX_ARCHIVE_DEPTH,
    MAX_FILE_BYTES,
    MAX_NAME_CHARS,
    MEGABYTE,
)
from judging.readers.text import tidy

# What macOS and Windows slip into an archive unasked.
SYSTEM_FILE = re.compile(r"(?:^|/)(?:__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
# Past one of these the whole upload is refused, however deep the archive that broke it.
SHARED_LIMITS = ("archive_too_many_files", "archive_unpacks_too_large", "archive_too_deep")
RECORD_AFTER_RECORD = re.compile(rb"(<[Ee][Oo][Rr]>)[ \t]?(?=[ \t]{0,20}<)")


class File(NamedTuple):
    name: str
    data: bytes


def unpack(name: str, data: bytes) -> tuple[list[File], list[Rejected]]:
    """The files in an archive and the members that could not be taken out; any other file as it is."""
    if container_kind(data) is None:
        return [_plain(name, data)], []
    unpacker = _Unpacker()
    unpacker.open(name, data, depth=1)
    if not unpacker.files and not unpacker.rejected:
        raise Refused(error("archive_empty"))
    return unpacker.files, unpacker.rejected


def _plain(name: str, data: bytes) -> File:
    """Contacts and rulings go by line numbers, so ADIF records that share a line are each given their own."""
    text = decode(data).encode() if wide_encoding(data) and len(data) <= MAX_FILE_BYTES else data
    if len(text) <= MAX_FILE_BYTES and b"<" in text and RECORD_AFTER_RECORD.search(text):
        return File(name, RECORD_AFTER_RECORD.sub(rb"\1\n", text))
    return File(name, data)


def _label(member: str) -> str:
    parts = [tidy(part) for part in re.split(r"[/\\]", member)]
    return "/".join(part for part in parts if part.strip(". "))[-MAX_NAME_CHARS:] or "_"


class _Unpacker:
    def __init__(self) -> None:
        # The libraries behind this take longer to import than a log takes to check.
        from judging.readers import archive_formats

        self._members = archive_formats.members
        self._allowance = archive_formats.Allowance()
        self.files: list[File] = []
        self.rejected: list[Rejected] = []

    def open(self, name: str, data: bytes, depth: int) -> None:
        if len(data) > MAX_ARCHIVE_BYTES:
            raise Refused(error("archive_too_large", limit=MAX_ARCHIVE_BYTES // MEGABYTE))
        if depth > MAX_ARCHIVE_DEPTH:
            raise Refused(error("archive_too_deep", limit=MAX_ARCHIVE_DEPTH))
        for member, content in self._members(str(container_kind(data)), name, data, self._allowance):
            label = _label(member)
            path = f"{name}/{label}" if member and name else label if member else name
            if SYSTEM_FILE.search(label):
                continue
            if not isinstance(content, bytes):
                self.rejected.append(Rejected(path, content))
            elif container_kind(content) is None:
                self.files.append(_plain(path, content))
            else:
                self._open_nested(path, content, depth + 1)

    def _open_nested(self, name: str, data: bytes, depth: int) -> None:
        try:
            self.open(name, data, depth)
        except Refused as refusal:
            if refusal.problem.code in SHARED_LIMITS:
                raise
            self.rejected.append(Rejected(name, refusal.problem))
