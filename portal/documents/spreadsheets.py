"""Write sheets as CSV and XLSX, so that text stays text."""

import csv
import re
import textwrap
from datetime import datetime
from io import BytesIO, StringIO
from itertools import zip_longest
from math import ceil
from typing import Any, NamedTuple

from portal.documents.sheets import Sheet, Value
from portal.documents.text import printable
from portal.words.scores import number_words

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
# In letters. A page of A4 holds some 135 at full size; text wraps, so that a wide sheet need not shrink much.
PAGE_WIDTH, WIDEST_COLUMN, WIDEST_CROWDED_COLUMN = 135, 60, 22
NARROWEST_COLUMN, LETTER_TO_DIGIT = 6, 1.15
# Excel takes 255 with the codes.
MAX_HEADING_CHARS = 250
# In points.
LINE_HEIGHT, LETTER_WIDTH, FILTER_BUTTON = 15, 6.6, 16


def as_csv(sheet: Sheet) -> bytes:
    """The byte order mark tells Excel the encoding, and a Russian Excel parts columns at semicolons."""
    text = StringIO()
    csv.writer(text, delimiter=";").writerows(map(_csv_cell, row) for row in sheet.with_header())
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value) -> Value:
    """CSV has no types, so text that Excel would take for something else gets an apostrophe."""
    if not isinstance(value, str):
        return None if value is None else number_words(value)
    text = FORMULA.sub("'", _one_line(value))
    return f"'{text}" if NOT_TEXT.fullmatch(text) else text


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def as_xlsx(sheets: list[Sheet], heading: str, made_at: datetime) -> bytes:
    # Slow to import, and most processes make no workbook.
    import xlsxwriter

    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": made_at})
        for sheet in sheets:
            _add_sheet(book, sheet, heading, has_filter=sheet is not sheets[-1])
    return file.getvalue()


def _add_sheet(book: Any, sheet: Sheet, heading: str, *, has_filter: bool) -> None:
    page = book.add_worksheet(sheet.name)
    cell = {"valign": "top", "border": 1, "border_color": "#BBBBBB"}
    # The text format keeps a cell from becoming a formula when someone edits it.
    words = {**cell, "num_format": "@", "text_wrap": True}
    number, text = book.add_format({**cell, "align": "center"}), book.add_format(words)
    title = {**words, "bold": True, "bg_color": "#EBEBEB"}
    flat, upright = book.add_format(title), book.add_format({**title, "rotation": 90, "align": "center"})

    columns = _columns(sheet)
    for index, (column, name) in enumerate(zip(columns, sheet.header, strict=True)):
        page.set_column(index, index, column.width, None, {"hidden": column.is_hidden})
        _write_text(page, 0, index, _one_line(name), upright if column.has_upright_title else flat)
    # Heights are stated, since not every program finds them itself, and then one row prints over the next.
    heights = (column.title_height(name) for column, name in zip(columns, sheet.header, strict=True))
    page.set_row(0, max(heights) + FILTER_BUTTON * has_filter)
    for row, values in enumerate(sheet.rows, 1):
        lines = 1
        for index, (column, value) in enumerate(zip_longest(columns, values)):
            if isinstance(value, int | float):
                page.write_number(row, index, value, number)
            else:
                _write_text(page, row, index, shown := _one_line(value or ""), text)
                lines = max(lines, column.lines(shown))
        page.set_row(row, lines * LINE_HEIGHT)

    page.freeze_panes(1, 0)
    if has_filter:
        page.autofilter(0, 0, len(sheet.rows), len(sheet.header) - 1)
    if heading:
        page.set_header("&L" + _one_line(heading).replace("&", "+")[-MAX_HEADING_CHARS:])
    page.set_footer("&L&A&R&P / &N")
    page.set_margins(0.4, 0.4, 0.7, 0.6)
    page.set_landscape()
    page.set_paper(9)  # A4
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)


class _Column(NamedTuple):
    # In letters.
    width: int
    has_upright_title: bool = False
    is_hidden: bool = False

    def lines(self, text: str) -> int:
        # Letters are wider than the digit that widths are counted in.
        room = max(1, int(self.width / LETTER_TO_DIGIT))
        return 1 if len(text) <= room else len(textwrap.wrap(text, room))

    def title_height(self, title: str) -> float:
        if self.has_upright_title:
            return (_longest_word(title) + 2) * LETTER_WIDTH
        return 0 if self.is_hidden else (self.lines(title) + 1) * LINE_HEIGHT


def _columns(sheet: Sheet) -> list[_Column]:
    """Where all does not fit a page, text wraps, the titles of narrow columns stand upright, and empty ones hide."""
    cells = [
        [str(value) for value in values if value not in (None, "")]
        for _title, *values in zip_longest(*sheet.with_header())
    ]
    needed = [ceil(max(map(len, texts), default=0) * LETTER_TO_DIGIT) + 1 for texts in cells]
    titles = [ceil(_longest_word(title) * LETTER_TO_DIGIT) + 2 for title in sheet.header]
    roomy = [min(max(pair), WIDEST_COLUMN) for pair in zip(needed, titles, strict=True)]
    if sum(roomy) <= PAGE_WIDTH:
        return [_Column(width) for width in roomy]
    columns = []
    for texts, width, title in zip(cells, needed, titles, strict=True):
        if not texts:
            columns.append(_Column(title, is_hidden=True))
            continue
        word = ceil(max(map(_longest_word, texts)) * LETTER_TO_DIGIT) + 1
        width = min(width, WIDEST_CROWDED_COLUMN, max(word, ceil(width / 2) + 2))
        columns.append(_Column(max(width, NARROWEST_COLUMN), has_upright_title=width < title))
    return columns


def _longest_word(text: str) -> int:
    return max(map(len, text.split()), default=0)


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter takes a string of this form for its own markup, and would write it unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        page.write_rich_string(row, column, text[0], text[1], text[2:], style)
    elif text:
        page.write_string(row, column, text, style)
    else:
        page.write_blank(row, column, None, style)
