"""Archives, opened in memory and within limits. A member's name is only a label: no path is written."""

import re
from typing import NamedTuple

from judging.core.problems import Refused, Rejected, error
from judging.readers.kinds import ZIP
from judging.readers.limits import MAX_ARCHIVE_BYTES, MAX_ARCHIVE_DEPTH, MAX_NAME_CHARS, MEGABYTE
from judging.readers.text import tidy

SIGNATURES = {
    "zip": ZIP,
    "7z": (b"7z\xbc\xaf\x27\x1c",),
    "rar": (b"Rar!\x1a\x07",),
    "gzip": (b"\x1f\x8b\x08",),
}
TAR_SIGNATURE_AT = 257
# What macOS and Windows slip into an archive unasked.
SYSTEM_FILE = re.compile(r"(?:^|/)(?:__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
# Past one of these the whole upload is refused, however deep the archive that broke it.
SHARED_LIMITS = ("archive_too_many_files", "archive_unpacks_too_large", "archive_too_deep")


class File(NamedTuple):
    name: str
    data: bytes


def archive_kind(data: bytes) -> str | None:
    if data.startswith((b"ustar\0", b"ustar  \0"), TAR_SIGNATURE_AT):
        return "tar"
    return next((kind for kind, signatures in SIGNATURES.items() if data.startswith(signatures)), None)


def unpack(name: str, data: bytes) -> tuple[list[File], list[Rejected]]:
    """The files in an archive and the members that could not be taken out; any other file as it is."""
    if archive_kind(data) is None:
        return [File(name, data)], []
    unpacker = _Unpacker()
    unpacker.open(name, data, depth=1)
    if not unpacker.files and not unpacker.rejected:
        raise Refused(error("archive_empty"))
    return unpacker.files, unpacker.rejected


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
        for member, content in self._members(str(archive_kind(data)), name, data, self._allowance):
            label = _label(member)
            path = f"{name}/{label}"
            if SYSTEM_FILE.search(label):
                continue
            if not isinstance(content, bytes):
                self.rejected.append(Rejected(path, content))
            elif archive_kind(content) is None:
                self.files.append(File(path, content))
            else:
                self._open_nested(path, content, depth + 1)

    def _open_nested(self, name: str, data: bytes, depth: int) -> None:
        try:
            self.open(name, data, depth)
        except Refused as refusal:
            if refusal.problem.code in SHARED_LIMITS:
                raise
            self.rejected.append(Rejected(name, refusal.problem))
