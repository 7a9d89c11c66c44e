"""The members of each kind of archive, letter and document. Sizes are counted as bytes come out, since headers can lie."""

import gzip
import io
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib import import_module
from typing import IO

from judging.core.problems import Problem, Refused, error
from judging.readers import rar
from judging.readers.encoding import guess_code_page
from judging.readers.formats import holds_log
from judging.readers.kinds import ZIP_HEADER_BYTES, office_kind
from judging.readers.limits import (
    MAX_ARCHIVE_BYTES,
    MAX_ARCHIVE_MEMBERS,
    MAX_DOCUMENT_BYTES,
    MAX_DOCUMENT_TAGS,
    MAX_FILE_BYTES,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
)

# A name, with the content or the reason why there is none.
Member = tuple[str, bytes | Problem]

CHUNK_BYTES = 64 * 1024
# A part of a letter takes as long to read as this many tags of a document.
TAGS_IN_PART = 50
ZIP_ENCRYPTED = 0x1
ZIP_UTF8_NAME = 0x800
ZIP_DIRECTORY_ENTRY = b"PK\x01\x02"
ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
TOO_LARGE = error("file_too_large", limit=MAX_FILE_BYTES // MEGABYTE)


class Allowance:
    """What one upload may still unpack to."""

    def __init__(self) -> None:
        self._members = self._bytes = self._document_bytes = self._tags = 0

    def expect(self, members: int = 0, size: int = 0) -> None:
        if self._members + members > MAX_ARCHIVE_MEMBERS:
            raise Refused(error("archive_too_many_files", limit=MAX_ARCHIVE_MEMBERS))
        if self._bytes + size > MAX_UNPACKED_BYTES:
            raise Refused(error("archive_unpacks_too_large", limit=MAX_UNPACKED_BYTES // MEGABYTE))

    def spend(self, members: int = 0, size: int = 0) -> None:
        self.expect(members, size)
        self._members += members
        self._bytes += size

    def spend_on_document(self, size: int = 0, tags: int = 0) -> None:
        """A document takes far longer to read than an archive of its size, so they have limits of their own."""
        if self._document_bytes + size > MAX_DOCUMENT_BYTES or self._tags + tags > MAX_DOCUMENT_TAGS:
            raise Refused(error("document_too_large", limit=MAX_DOCUMENT_BYTES // MEGABYTE))
        self._document_bytes += size
        self._tags += tags

    def collect(self, chunks: Iterable[bytes]) -> bytes | Problem:
        """A member may be as large as an archive, since it may be one."""
        content = bytearray()
        for chunk in chunks:
            self.spend(size=len(chunk))
            content += chunk
            if len(content) > MAX_ARCHIVE_BYTES:
                return TOO_LARGE
        return bytes(content)


def members(kind: str, name: str, data: bytes, allowance: Allowance) -> list[Member]:
    readers: dict[str, Callable[[bytes, Allowance], list[Member]]] = {
        "zip": _zip,
        "7z": _seven_zip,
        "rar": _rar,
        "tar": _tar,
        "gzip": partial(_gzip, name),
        "letter": _letter,
        "rtf": _rtf,
    }
    try:
        return readers[kind](data, allowance)
    except Refused:
        raise
    # Damaged archives make these libraries raise nearly every kind of exception.
    except Exception as cause:
        raise Refused(error("letter_without_log" if kind == "letter" else "archive_broken")) from cause


def _letter(data: bytes, allowance: Allowance) -> list[Member]:
    from judging.readers.letters import read_letter

    allowance.spend_on_document(tags=data.count(b"\n") + TAGS_IN_PART * data.count(b"\n--"))
    found: list[Member] = [*read_letter(data).possible_logs()]
    if not found:
        raise Refused(error("letter_without_log"))
    allowance.spend(len(found), len(data))
    return found


def _rtf(data: bytes, allowance: Allowance) -> list[Member]:
    from judging.readers.rtf import rtf_text

    tags = sum(map(data.count, (b"\\", b"{", b"}", b"\n", b"\r")))
    allowance.spend_on_document(len(data), tags)
    return _document("word_file", partial(rtf_text, data))


def _office(kind: str, archive: zipfile.ZipFile, allowance: Allowance) -> list[Member]:
    from judging.readers.office import docx_text
    from judging.readers.xlsx import xlsx_text

    # zipfile unpacks no more than a member's stated size, but only by the two methods that Office uses.
    if any(entry.compress_type not in ZIP_METHODS[:2] for entry in archive.infolist()):
        raise Refused(error(kind))
    # Pictures are not read, so they do not count.
    for entry in archive.infolist():
        if entry.filename.endswith(".xml"):
            allowance.spend_on_document(size=entry.file_size)
            with archive.open(entry) as stream:
                allowance.spend_on_document(tags=sum(chunk.count(b"<") for chunk in _chunks(stream)))
    return _document(kind, partial(docx_text if kind == "word_file" else xlsx_text, archive))


def _document(kind: str, read: Callable[[], str]) -> list[Member]:
    """Its text as a plain file, if that is a log."""
    try:
        text = read()
    except Refused:
        raise
    except Exception as cause:
        raise Refused(error(kind)) from cause
    if not holds_log(text):
        raise Refused(error(kind))
    return [("", text.encode())]


def _chunks(stream: IO[bytes] | gzip.GzipFile) -> Iterable[bytes]:
    return iter(partial(stream.read, CHUNK_BYTES), b"")


def _member_name(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        # Russian Windows writes cp866, so it wins a tie.
        return raw.decode(guess_code_page(raw, ("cp866", "cp1251")), errors="replace")


def _zip(data: bytes, allowance: Allowance) -> list[Member]:
    # Listing a million empty members would itself take seconds.
    if data.count(ZIP_DIRECTORY_ENTRY) > 2 * MAX_ARCHIVE_MEMBERS:
        allowance.expect(members=MAX_ARCHIVE_MEMBERS + 1)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if kind := office_kind(archive.namelist(), data):
            return _office(kind, archive, allowance)
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith(("/", "\\"))]
        allowance.expect(len(entries), sum(entry.file_size for entry in entries))
        if any(entry.flag_bits & ZIP_ENCRYPTED for entry in entries):
            raise Refused(error("archive_encrypted"))
        if any(entry.compress_type not in ZIP_METHODS for entry in entries):
            return _through_libarchive(data, allowance)
        allowance.spend(members=len(entries))
        return [_zip_member(archive, entry, data, allowance) for entry in entries]


def _zip_member(
    archive: zipfile.ZipFile, entry: zipfile.ZipInfo, data: bytes, allowance: Allowance
) -> Member:
    # From Python 3.12, `filename` is taken from the second, Unicode name that WinRAR adds.
    name = entry.orig_filename
    name = name if entry.flag_bits & ZIP_UTF8_NAME else _member_name(name.encode("cp437"))
    try:
        if entry.compress_type in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
            return name, allowance.collect(_unpack_in_steps(entry, data))
        with archive.open(entry) as stream:
            return name, allowance.collect(_chunks(stream))
    except Refused:
        raise
    # Members are packed apart, so one that is damaged does not cost the others.
    except Exception:
        return name, error("archive_broken")


def _unpack_in_steps(entry: zipfile.ZipInfo, data: bytes) -> Iterator[bytes]:
    """zipfile puts no bound on what one read of a BZip2 or LZMA member unpacks to."""
    import bz2
    import lzma

    name_size, extra_size = struct.unpack_from("<HH", data, entry.header_offset + ZIP_HEADER_BYTES - 4)
    start = entry.header_offset + ZIP_HEADER_BYTES + name_size + extra_size
    packed = data[start : start + entry.compress_size]
    decompressor: bz2.BZ2Decompressor | lzma.LZMADecompressor = bz2.BZ2Decompressor()
    if entry.compress_type == zipfile.ZIP_LZMA:
        # ZIP has a version and a length before LZMA's five bytes of properties, and no size after them.
        packed = packed[4:9] + b"\xff" * 8 + packed[9:]
        decompressor = lzma.LZMADecompressor(lzma.FORMAT_ALONE, memlimit=2 * MAX_UNPACKED_BYTES)
    left, checksum = entry.file_size, 0
    while left and (chunk := decompressor.decompress(packed, min(left, CHUNK_BYTES))):
        packed, left, checksum = b"", left - len(chunk), zlib.crc32(chunk, checksum)
        yield chunk
    if left or checksum != entry.CRC:
        raise zipfile.BadZipFile(entry.filename)


def _seven_zip(data: bytes, allowance: Allowance) -> list[Member]:
    # py7zr believes whatever size and count a header claims before we can count anything.
    return (_through_libarchive if _has_libarchive() else _through_py7zr)(data, allowance)


def _through_py7zr(data: bytes, allowance: Allowance) -> list[Member]:
    import py7zr
    from py7zr.io import Py7zBytesIO, WriterFactory

    written: list[Py7zBytesIO] = []

    class Counted(Py7zBytesIO):
        def write(self, chunk: bytes | bytearray) -> int:
            allowance.spend(size=len(chunk))
            return super().write(chunk)

    class InMemory(WriterFactory):
        def create(self, filename: str) -> Py7zBytesIO:
            written.append(Counted(filename, MAX_UNPACKED_BYTES))
            return written[-1]

    try:
        with py7zr.SevenZipFile(io.BytesIO(data)) as archive:
            if archive.needs_password():
                raise Refused(error("archive_encrypted"))
            entries = [entry for entry in archive.list() if not entry.is_directory]
            allowance.expect(size=sum(entry.uncompressed for entry in entries))
            allowance.spend(members=len(entries))
            archive.extractall(factory=InMemory())
    except py7zr.PasswordRequired as cause:
        raise Refused(error("archive_encrypted")) from cause
    for member in written:
        member.seek(0)
    return [(member.filename, member.read()) for member in written]


def _rar(data: bytes, allowance: Allowance) -> list[Member]:
    obstacles = rar.obstacles(data)
    # libarchive would take these for plain members, or give a part of one.
    for code in (rar.ENCRYPTED, rar.SPLIT):
        if code in obstacles:
            raise Refused(error(code))
    try:
        return _through_libarchive(data, allowance)
    except Refused as refusal:
        # It opens a solid RAR 4 archive of one file, and any solid RAR 5 archive.
        if refusal.problem.code == "archive_broken" and rar.SOLID in obstacles:
            raise Refused(error(rar.SOLID)) from refusal
        raise


def _has_libarchive() -> bool:
    try:
        import_module("libarchive")
    # The binding is there, but the system may lack the library itself.
    except (ImportError, OSError, AttributeError, TypeError):
        return False
    return True


def _through_libarchive(data: bytes, allowance: Allowance) -> list[Member]:
    if not _has_libarchive():
        raise Refused(error("archive_unsupported"))
    import libarchive

    found: list[Member] = []
    try:
        with libarchive.memory_reader(data) as archive:
            for entry in archive:
                allowance.spend(members=1)
                allowance.expect(size=entry.size or 0)
                if entry.isfile:
                    name = entry.pathname or ""
                    content = allowance.collect(entry.get_blocks(CHUNK_BYTES))
                    found.append((_member_name(name) if isinstance(name, bytes) else name, content))
    except libarchive.ArchiveError as cause:
        is_locked = any(word in str(cause).lower() for word in ("encrypt", "passphrase"))
        raise Refused(error("archive_encrypted" if is_locked else "archive_broken")) from cause
    if not found:
        raise Refused(error("archive_broken"))
    return found


def _tar(data: bytes, allowance: Allowance) -> list[Member]:
    found: list[Member] = []
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:", encoding="utf-8") as archive:
        for entry in archive:
            allowance.spend(members=1)
            if entry.isfile() and (stream := archive.extractfile(entry)):
                name = _member_name(entry.name.encode("utf-8", errors="surrogateescape"))
                found.append((name, allowance.collect(_chunks(stream))))
    return found


def _gzip(name: str, data: bytes, allowance: Allowance) -> list[Member]:
    allowance.spend(members=1)
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        return [(name.rpartition("/")[2].rsplit(".", 1)[0], allowance.collect(_chunks(stream)))]
