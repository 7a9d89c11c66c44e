"""What a RAR archive's headers say of it. libarchive calls every archive that it cannot open damaged."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from judging.readers.limits import MAX_ARCHIVE_MEMBERS

RAR4, RAR5 = b"Rar!\x1a\x07\0", b"Rar!\x1a\x07\x01\0"
ENCRYPTED, SOLID, SPLIT = "archive_encrypted", "archive_solid", "archive_split"
# By a block's type, what each bit of its flags means.
RAR4_FLAGS = {0x73: {0x1: SPLIT, 0x8: SOLID, 0x80: ENCRYPTED}, 0x74: {0x4: ENCRYPTED}}
RAR4_HAS_DATA = 0x8000
RAR5_MAIN, RAR5_FILE, RAR5_ENCRYPTION = 1, 2, 4
RAR5_HAS_EXTRA, RAR5_HAS_DATA = 0x1, 0x2


def obstacles(data: bytes) -> set[str]:
    """The problem codes of what may keep the archive from opening, as far as its headers can be followed."""
    found: set[str] = set()
    with suppress(IndexError):
        for codes in islice(_rar4(data) if data.startswith(RAR4) else _rar5(data), MAX_ARCHIVE_MEMBERS):
            found.update(codes)
    return found


def _rar4(data: bytes) -> Iterator[list[str]]:
    at = len(RAR4)
    while True:
        kind, flags, size = data[at + 2], _number(data, at + 3, 2), _number(data, at + 5, 2)
        yield [code for bit, code in RAR4_FLAGS.get(kind, {}).items() if flags & bit]
        at += size + (_number(data, at + 7, 4) if flags & RAR4_HAS_DATA else 0)


def _rar5(data: bytes) -> Iterator[list[str]]:
    at = len(RAR5)
    while True:
        size, at = _varint(data, at + 4)
        end = at + size
        kind, at = _varint(data, at)
        flags, at = _varint(data, at)
        extra, at = _varint(data, at) if flags & RAR5_HAS_EXTRA else (0, at)
        packed, at = _varint(data, at) if flags & RAR5_HAS_DATA else (0, at)
        if kind == RAR5_ENCRYPTION or (kind == RAR5_FILE and _has_password(data, end - extra, end)):
            yield [ENCRYPTED]
        else:
            yield [SPLIT] if kind == RAR5_MAIN and _varint(data, at)[0] & 0x1 else []
        at = end + packed


def _has_password(data: bytes, at: int, end: int) -> bool:
    """A file's extra area has a few records, each a size and a type. Type 1 is its encryption."""
    for _ in range(10):
        if at < end:
            size, at = _varint(data, at)
            if _varint(data, at)[0] == 1:
                return True
            at += size
    return False


def _number(data: bytes, at: int, size: int) -> int:
    return int.from_bytes(data[at : at + size], "little")


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """The value, seven bits to a byte, and the position after it."""
    value = 0
    for count in range(10):
        value |= (data[at + count] & 0x7F) << 7 * count
        if data[at + count] < 0x80:
            return value, at + count + 1
    raise IndexError
