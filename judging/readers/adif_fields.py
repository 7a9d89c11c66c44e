"""The fields and records of an ADIF text: <CALL:6>RA1QZZ … <EOR>."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from judging.readers.limits import MAX_FIELD_CHARS

TAG = re.compile(r"<\s?(?:(EO[HR])|([A-Z][\w-]{0,60}):([0-9]{1,7})(?::\w?)?)\s?>", re.IGNORECASE)
REST_OF_WORD = re.compile(r"[^\s<]{0,40}")
# Only these may hold what looks like a tag. Elsewhere it means that a length was not mended after an edit.
FREE_TEXT = ("COMMENT", "NOTES", "QSLMSG", "ADDRESS", "QTH")
# A second one of these begins the next record, where an <EOR> was lost.
ONCE_IN_RECORD = ("CALL", "QSO_DATE", "TIME_ON")


class AdifRecord(NamedTuple):
    # That of the call, where a record takes several.
    line: int
    # By name in capitals. Empty ones are left out.
    fields: dict[str, str]
    is_closed: bool = True
    is_header: bool = False


def read_records(text: str) -> Iterator[AdifRecord]:
    fields: dict[str, str] = {}
    line, record_line, counted_to = 1, 0, 0
    for position, name, value in _fields(text):
        if name in ("EOH", "EOR") or (name in ONCE_IN_RECORD and name in fields):
            if fields or name == "EOH":
                yield AdifRecord(record_line, fields, is_header=name == "EOH" and "CALL" not in fields)
            fields = {}
        if value:
            if not fields or name == "CALL":
                line, counted_to = line + text.count("\n", counted_to, position), position
                record_line = line
            fields[name] = value
    if any(name in fields for name in ONCE_IN_RECORD):
        yield AdifRecord(record_line, fields, is_closed=False)


def _fields(text: str) -> Iterator[tuple[int, str, str]]:
    """Each tag's position, name and value. A length may count characters or bytes, or be wrong."""
    tag = TAG.search(text)
    while tag:
        name, start, length = (tag[1] or tag[2]).upper(), tag.end(), int(tag[3] or 0)
        following = TAG.search(text, start)
        if following and following.end() <= start + length and name.startswith(FREE_TEXT):
            shortest = text[start : start + min(length, MAX_FIELD_CHARS)].encode()[:length]
            while following and following.end() <= start + len(shortest.decode(errors="ignore")):
                following = TAG.search(text, following.end())
        limit = following.start() if following else len(text)
        end = min(start + length, limit)
        # RA1QZZ cut to RA1QZ would be another station.
        if length and end < limit and not text[end - 1].isspace():
            end = REST_OF_WORD.match(text, end, limit).end()  # type: ignore[union-attr]
        yield tag.start(), name, text[start:end].strip()[:MAX_FIELD_CHARS]
        tag = following
