"""The text of a log that was saved from Word or Excel: a line for each paragraph or row, a tab between cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any
from xml.parsers import expat

from judging.core.problems import Refused, error
from judging.readers.limits import MAX_FILE_BYTES, MAX_LINES, MEGABYTE

# No log has more; a stray cell far to the right must not cost a search of the whole sheet.
MAX_COLUMNS = 40
WORD_SIGNS = {"br": "\n", "cr": "\n", "noBreakHyphen": "-"}
STARTS_RECORD = re.compile(r"(?:X-)?QSO\b|[0-9]", re.IGNORECASE)
DATE = re.compile(r"[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}|(?:20)?[0-9]{6}")


def docx_text(archive: zipfile.ZipFile) -> str:
    reader = _WordReader()
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = reader.characters, _refuse_entities
    name = min((name for name in archive.namelist() if name.startswith("word/document")), key=len)
    parser.Parse(archive.read(name), True)
    return "".join(reader.pieces)


def _refuse_entities(*_: object) -> None:
    raise ValueError("Word writes no DOCTYPE, and its entities could expand without end.")


class _WordReader:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self._in_text = False
        # A text box stands in the file twice: once more as a fallback for old programs.
        self._fallbacks = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        self._in_text = tag == "t"
        self._fallbacks += tag == "Fallback"
        # A tab with attributes only sets a tab stop.
        if not self._fallbacks and (tag in WORD_SIGNS or (tag == "tab" and not attributes)):
            self.pieces.append(WORD_SIGNS.get(tag, "\t"))

    def characters(self, text: str) -> None:
        if self._in_text and not self._fallbacks:
            self.pieces.append(text)

    def end(self, name: str) -> None:
        tag, self._in_text = name.rpartition(" ")[2], False
        self._fallbacks -= tag == "Fallback"
        if self._fallbacks:
            return
        if tag == "p":
            self.pieces.append("\n")
        # A cell's last paragraph ends the cell, and a row's last cell ends the line.
        elif tag in ("tc", "tr") and self.pieces:
            self.pieces[-1] = "\t" if tag == "tc" else "\n"


def xlsx_text(data: bytes) -> str:
    """Every sheet, one below the other."""
    import openpyxl

    # It warns of each feature of a workbook that it would lose on saving.
    warnings.filterwarnings("ignore", module=r"openpyxl\.")
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    lines, size = [], 0
    try:
        for cells in islice(_rows(book), MAX_LINES + 1):
            # One long string may be used by every cell.
            if (size := size + sum(map(len, cells))) > MAX_FILE_BYTES:
                raise Refused(error("file_too_large", limit=MAX_FILE_BYTES // MEGABYTE))
            lines.append("\t".join(_with_whole_time(cells)).rstrip("\t"))
    finally:
        book.close()
    if len(lines) > MAX_LINES:
        raise Refused(error("too_many_lines", limit=MAX_LINES))
    return "\n".join([*lines, ""])


def _rows(book: Any) -> Iterator[list[str]]:
    for sheet in book.worksheets:
        # The size that a sheet states is often wrong.
        sheet.reset_dimensions()
        for row in sheet.iter_rows(max_col=MAX_COLUMNS):
            yield ["" if cell.value is None else _cell_text(cell.value, cell.number_format) for cell in row]


def _cell_text(value: object, number_format: str) -> str:
    if isinstance(value, datetime):
        # Excel gives any cell with a date a time too, and shows it only if the format has hours.
        shows_time = value.time() != time() and "h" in number_format.lower()
        return f"{value:%Y-%m-%d %H%M}" if shows_time else f"{value:%Y-%m-%d}"
    if isinstance(value, time):
        return f"{value:%H%M}"
    if isinstance(value, timedelta):
        return "{:02}{:02}".format(*divmod(value.seconds // 60, 60))
    if isinstance(value, int | float):
        return f"{value:.12g}".zfill(len(number_format) if not number_format.strip("0") else 0)
    return str(value)


def _with_whole_time(cells: list[str]) -> list[str]:
    """Excel takes a contact's time for a number, and 0005 becomes 5."""
    if STARTS_RECORD.match(next(filter(None, cells), "")):
        for index, cell in enumerate(cells[:-1]):
            if DATE.fullmatch(cell) and (index < 1 or not cell.isdigit()):
                after = cells[index + 1]
                return [
                    *cells[: index + 1],
                    after.zfill(4) if after.isdigit() else after,
                    *cells[index + 2 :],
                ]
    return cells
