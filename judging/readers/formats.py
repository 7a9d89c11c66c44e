"""The table of log formats. All that differs between them, outside their readers and writers, stands here."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from judging.readers import cabrillo, cabrillo_sections, edi
from judging.readers.exchanges import ExchangeReader
from judging.readers.header import tag_key
from judging.readers.layout import Layout
from judging.readers.limits import MAX_LINES
from judging.readers.records import Part
from judging.readers.text import split_lines

# As much of a line as it takes to know its format.
SAMPLE_CHARS = 200
LOGBOOK_SAMPLE_BYTES = 16 * 1024
BYTES_IN_RECORD = 150
ADIF_FIELD = re.compile(r"<(?:CALL|QSO_DATE|TIME_ON):[0-9]+(?::\w)?>", re.IGNORECASE)


class FormatReader(Protocol):
    def read(self, file: str, lines: list[str]) -> list[Part]: ...


class Format(NamedTuple):
    # The value of `Log.format` and `Rules.log_format`.
    name: str
    # What senders call it; several names where it goes by several.
    titles: tuple[str, ...]
    extension: str
    reader: Callable[[Layout, ExchangeReader], FormatReader]
    # Whether a line can belong to nothing but a log in this format.
    begins_log: Callable[[str], bool]
    # Matches the `tag_key` of a log's first line, which is where joined logs are cut apart.
    first_line: re.Pattern[str] | None
    # Marks a whole log in a letter's text. A question about one contact does not match.
    pasted: str
    one_band_per_file: bool = False
    # An export of a general logbook: it has no header, any name, and any number of lines of any length.
    is_logbook: bool = False

    def file_name(self, call: str) -> str:
        return f"{call.replace('/', '_')}.{self.extension}"


CABRILLO = Format(
    name="cabrillo",
    titles=("ЕРМАК", "Cabrillo"),
    extension="LOG",
    reader=cabrillo.CabrilloReader,
    begins_log=cabrillo_sections.begins_log,
    first_line=re.compile("STARTOFLOG"),
    pasted=r"START-OF-LOG|CALLSIGN[ \t]*:",
)
EDI = Format(
    name="edi",
    titles=("EDI",),
    extension="EDI",
    reader=edi.EdiReader,
    begins_log=edi.begins_log,
    first_line=re.compile("REG[1IL]?TEST"),
    pasted=r"\[REG1TEST",
    one_band_per_file=True,
)


def _adif_reader(layout: Layout, exchanges: ExchangeReader) -> FormatReader:
    # Few logs need it, and `wsem check` must start fast.
    from judging.readers.adif import AdifReader

    return AdifReader(layout, exchanges)


ADIF = Format(
    name="adif",
    titles=("ADIF",),
    extension="ADI",
    reader=_adif_reader,
    begins_log=lambda line: "<" in line and ADIF_FIELD.search(line) is not None,
    # Its logs are told apart record by record.
    first_line=None,
    pasted=r"<\w+:[0-9]+(?::\w)?>",
    is_logbook=True,
)
FORMATS = {each.name: each for each in (CABRILLO, EDI, ADIF)}


def format_of(lines: Sequence[str]) -> Format | None:
    """By content: the first line that can belong to just one format decides."""
    for line in lines[:MAX_LINES]:
        for each in FORMATS.values():
            if each.begins_log(line if each.is_logbook else line[:SAMPLE_CHARS]):
                # ADIF records may stand under a Cabrillo header.
                return ADIF if each is CABRILLO and ADIF.begins_log("".join(lines)) else each
    return None


def count_lines(data: bytes) -> int:
    """For limits on work. A logbook may give each field a line, so its records are counted."""
    if b"<eor>" in data[:LOGBOOK_SAMPLE_BYTES].lower():
        return max(data.lower().count(b"<eor>"), len(data) // BYTES_IN_RECORD)
    return max(map(data.count, (b"\n", b"\r")))


def holds_log(text: str) -> bool:
    return format_of(split_lines(text)) is not None


def is_first_line(line: str) -> bool:
    key = tag_key(line[:40])
    return any(each.first_line and each.first_line.match(key) for each in FORMATS.values())


def has_pasted_log(text: str) -> bool:
    """The mark must stand at a line's very start, so that a quoted log is not taken for one that is sent."""
    marks = "|".join(each.pasted for each in FORMATS.values())
    return re.search(rf"^[ \t]*(?:{marks})", text, re.IGNORECASE | re.MULTILINE) is not None
