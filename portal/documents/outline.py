"""A protocol as plain data. The PDF and the DOCX are both set from it, and add only page numbers."""

from typing import Literal, TypedDict

# A4 landscape less the margins.
PAGE_WIDTH_MM = 267
SHORT_TABLE_LINES = 10

# A list gives each operator a line of their own, level with the other lists of the row.
Cell = str | list[str]


class Column(TypedDict):
    title: str
    millimetres: float
    align: Literal["left", "center", "right"]
    bold: bool


class Heading(TypedDict):
    kind: Literal["heading"]
    level: int
    text: str


class Note(TypedDict):
    kind: Literal["note"]
    text: str


class Facts(TypedDict):
    kind: Literal["facts"]
    # Each a label and its value.
    rows: list[list[str]]


class Table(TypedDict):
    kind: Literal["table"]
    columns: list[Column]
    rows: list[list[Cell]]
    # Short enough to be moved to the next page rather than split.
    is_short: bool


class Signatures(TypedDict):
    kind: Literal["signatures"]
    # Each a post and a name.
    rows: list[list[str]]


Block = Heading | Note | Facts | Table | Signatures


class Outline(TypedDict):
    # On every page: warnings above, the contest and the release below.
    warning: str
    footer: str
    watermark: str
    organiser: str
    approval: list[str]
    title: str
    contest: str
    status: str
    blocks: list[Block]


def heading(text: str, level: int = 1) -> Heading:
    return {"kind": "heading", "level": level, "text": text}


def note(text: str) -> Note:
    return {"kind": "note", "text": text}


def words(title: str, share: float) -> Column:
    """A column of text. These share the width that the others leave."""
    return {"title": title, "millimetres": share, "align": "left", "bold": False}


def label(title: str, millimetres: float, *, bold: bool = False) -> Column:
    return {"title": title, "millimetres": millimetres, "align": "center", "bold": bold}


def figure(title: str, millimetres: float, *, bold: bool = False) -> Column:
    return {"title": title, "millimetres": millimetres, "align": "right", "bold": bold}


def table(columns: list[Column], rows: list[list[Cell]]) -> Table:
    """As wide as the page."""
    shares = sum(column["millimetres"] for column in columns if column["align"] == "left")
    spare = PAGE_WIDTH_MM - sum(column["millimetres"] for column in columns) + shares
    fitted = [column.copy() for column in columns]
    for column in fitted:
        if column["align"] == "left":
            column["millimetres"] = round(column["millimetres"] * spare / shares, 1)
    is_short = sum(_lines_in(row) for row in rows) <= SHORT_TABLE_LINES
    return {"kind": "table", "columns": fitted, "rows": rows, "is_short": is_short}


def _lines_in(row: list[Cell]) -> int:
    """Roughly: what wraps in a column of names or reasons does so after some 30 letters."""
    cells = [cell if isinstance(cell, list) else cell.split("\n") for cell in row]
    return max(1, *(sum(1 + len(line) // 30 for line in lines) for lines in cells))
