"""The table of log formats. All that differs between them, outside their readers and writers, stands here."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

from judging.readers import cabrillo, cabrillo_sections, edi
from judging.readers.exchanges import ExchangeReader
from judging.readers.header import tag_key
from judging.readers.layout import Layout
from judging.readers.records import Part

# As much of a line as it takes to know its format.
SAMPLE_CHARS = 200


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
    first_line: re.Pattern[str]
    # Marks a whole log in a letter's text. A question about one contact does not match.
    pasted: str
    one_band_per_file: bool = False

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
FORMATS = {each.name: each for each in (CABRILLO, EDI)}


def format_of(lines: Iterable[str]) -> Format | None:
    """By content: the first line that can belong to just one format decides."""
    for line in lines:
        for each in FORMATS.values():
            if each.begins_log(line[:SAMPLE_CHARS]):
                return each
    return None


def is_first_line(line: str) -> bool:
    key = tag_key(line[:40])
    return any(each.first_line.match(key) for each in FORMATS.values())


def has_pasted_log(text: str) -> bool:
    """The mark must stand at a line's very start, so that a quoted log is not taken for one that is sent."""
    marks = "|".join(each.pasted for each in FORMATS.values())
    return re.search(rf"^[ \t]*(?:{marks})", text, re.IGNORECASE | re.MULTILINE) is not None
