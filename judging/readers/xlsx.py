"""The text of an Excel workbook: a line for each row of each sheet, a tab between cells.

It is read in one pass. The usual libraries build every style or the whole grid, so that a small file can cost
minutes or all the memory, and anyone may send one.
"""

import re
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from judging.core.problems import Refused, error
from judging.readers.limits import MAX_FILE_BYTES, MAX_LINE_CHARS, MAX_LINES, MEGABYTE
from judging.readers.office import parse_xml

# No log has more; a stray cell far to the right is left out.
MAX_COLUMNS = 40
SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
# Stand-ins for the built-in number formats that show a date, a time or both.
BUILT_IN_FORMATS = {
    **dict.fromkeys(("14", "15", "16", "17"), "d"),
    **dict.fromkeys(("18", "19", "20", "21", "45", "46", "47"), "h"),
    "22": "d h",
}
# Literal text, colours and the locale in a number format.
NOT_A_CODE = re.compile(r'"[^"]*"|\\.|\[(?!h+\])[^\[\]]*\]|general')
STARTS_RECORD = re.compile(r"(?:X-)?QSO\b|[0-9]", re.IGNORECASE)
DATE = re.compile(r"[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}|(?:20)?[0-9]{6}")


def xlsx_text(archive: ZipFile) -> str:
    lines: list[str] = []
    book, size = _Book(archive), 0
    for name in sorted(filter(SHEET.fullmatch, set(archive.namelist())), key=lambda name: (len(name), name)):
        first = len(lines)
        for row in parse_xml(archive.read(name)).iterfind("{*}sheetData/{*}row"):
            # Empty rows are not stored, and a line's number should be its row's.
            number = max(first + int(row.get("r", 0)), len(lines) + 1)
            if number > MAX_LINES:
                raise Refused(error("too_many_lines", limit=MAX_LINES))
            line = "\t".join(_with_whole_time(book.cells(row))).rstrip("\t")
            # One long string may be used by every cell.
            if (size := size + len(line)) > MAX_FILE_BYTES:
                raise Refused(error("file_too_large", limit=MAX_FILE_BYTES // MEGABYTE))
            lines += [*[""] * (number - len(lines) - 1), line]
    return "\n".join([*lines, ""])


class _Book:
    def __init__(self, archive: ZipFile) -> None:
        def part(name: str) -> Element:
            return parse_xml(archive.read(name)) if name in archive.NameToInfo else Element("absent")

        self._strings = [_text(item)[: MAX_LINE_CHARS + 1] for item in part("xl/sharedStrings.xml")]
        styles = part("xl/styles.xml")
        formats = BUILT_IN_FORMATS | {
            each.get("numFmtId", ""): NOT_A_CODE.sub("", each.get("formatCode", "")[:100].lower())
            for each in styles.iterfind("{*}numFmts/*")
        }
        self._formats = [
            formats.get(each.get("numFmtId", ""), "") for each in styles.iterfind("{*}cellXfs/*")
        ]
        # Excel for the Mac once counted days from 1904.
        is_mac = any(each.get("date1904") in ("1", "true") for each in part("xl/workbook.xml"))
        self._day_zero = datetime(1904, 1, 1, tzinfo=UTC) if is_mac else datetime(1899, 12, 30, tzinfo=UTC)

    def cells(self, row: Element) -> list[str]:
        cells: list[str] = []
        for cell in row:
            column = 0
            for letter in cell.get("r", "")[:4].rstrip("0123456789"):
                column = column * 26 + ord(letter) - ord("A") + 1
            if max(column, len(cells) + 1) > MAX_COLUMNS:
                break
            cells += [*[""] * (column - len(cells) - 1), self._value(cell)]
        return cells

    def _value(self, cell: Element) -> str:
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            return "".join(map(_text, cell))
        value = next((child.text or "" for child in cell if child.tag.endswith("}v")), "")
        if not value or kind not in ("n", "s"):
            return value
        if kind == "s":
            return self._strings[int(value)]
        style = int(cell.get("s", 0))
        return self._number(float(value), self._formats[style] if style < len(self._formats) else "")

    def _number(self, number: float, code: str) -> str:
        has_day, has_time = "d" in code or "y" in code, "h" in code or "s" in code
        # Typed into a date's cell, 260425 is no count of days.
        if (has_day or has_time) and 0 <= number < 100_000:
            moment = self._day_zero + timedelta(seconds=round(number * 24 * 3600))
            return " ".join([f"{moment:%Y-%m-%d}"] * has_day + [f"{moment:%H%M}"] * has_time)
        return f"{number:.12g}".zfill(0 if code.strip("0") else len(code))


def _text(item: Element) -> str:
    """Plain, or in runs of different fonts."""
    return "".join(each.text or "" for each in item.iter() if each.tag.endswith("}t"))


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
