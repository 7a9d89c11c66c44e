"""Write sheets as CSV and XLSX, so that text stays text."""

import csv
import re
from datetime import datetime
from io import BytesIO, StringIO
from typing import Any

import xlsxwriter

from portal.documents.sheets import Sheet, Value
from portal.documents.text import printable

# After a comma too: an Excel that is not Russian splits the line there.
FORMULA = re.compile(r"""(?:^|(?<=,))(?=["\s]*[=+\-@＝＋－＠])""")
MONTH = (
    r"(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
# What Excel would read as a number, a date, a time, a truth value or an error.
NOT_TEXT = re.compile(
    rf"(?=.*\d)(?:[\d\s.,:/()%$€₽+-]|{MONTH}[а-яa-z]{{0,6}}+|[ap]m|[eр]|г\.?)+"
    r"|true|false|истина|ложь|#[\w/]+[!?]?",
    re.IGNORECASE,
)
WIDEST_COLUMN = 60


def as_csv(sheet: Sheet) -> bytes:
    """The byte order mark tells Excel the encoding, and a Russian Excel parts columns at semicolons."""
    text = StringIO()
    csv.writer(text, delimiter=";").writerows(map(_csv_cell, row) for row in sheet.with_header())
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value) -> Value:
    """CSV has no types, so text that Excel would take for something else gets an apostrophe."""
    if not isinstance(value, str):
        return value
    text = FORMULA.sub("'", _one_line(value))
    return f"'{text}" if NOT_TEXT.fullmatch(text) else text


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def as_xlsx(sheets: list[Sheet], heading: str, made_at: datetime) -> bytes:
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": made_at})
        for sheet in sheets:
            _add_sheet(book, sheet, heading, has_filter=sheet is not sheets[-1])
    return file.getvalue()


def _add_sheet(book: Any, sheet: Sheet, heading: str, *, has_filter: bool) -> None:
    page = book.add_worksheet(sheet.name)
    # The text format keeps a cell from becoming a formula when someone edits it.
    text = book.add_format({"num_format": "@"})
    title = book.add_format(
        {
            "num_format": "@",
            "bold": True,
            "bg_color": "#EBEBEB",
            "bottom": 1,
            "text_wrap": True,
            "valign": "top",
        }
    )
    # A title wraps between words, and leaves room for the filter's button.
    widths = [max(map(len, words.split()), default=0) + 4 for words in sheet.header]
    for row, cells in enumerate(sheet.with_header()):
        for column, value in enumerate(cells):
            if isinstance(value, int):
                page.write_number(row, column, value)
            elif value:
                _write_text(page, row, column, _one_line(value), text if row else title)
            if row and value is not None:
                widths[column] = max(widths[column], len(str(value)) + 2)
    for column, width in enumerate(widths):
        page.set_column(column, column, min(width, WIDEST_COLUMN))
    page.freeze_panes(1, 0)
    if has_filter:
        page.autofilter(0, 0, len(sheet.rows), len(sheet.header) - 1)
    page.set_header("&L" + _one_line(heading)[-200:].replace("&", "&&"))
    page.set_landscape()
    page.set_paper(9)  # A4
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter takes a string of this form for its own markup, and would write it unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        page.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        page.write_string(row, column, text, style)
