import io
from datetime import date, time

import docx
import pytest
import xlsxwriter

from judging.core.problems import error
from judging.readers import File, read_files
from tests.judging.readers.samples import CABRILLO, EDI, LOCATORS, SQUARES, contacts, read_log, zipped


def word(text="", table=()):
    document, buffer = docx.Document(), io.BytesIO()
    for line in text.splitlines():
        paragraph = document.add_paragraph(line[:7])
        paragraph.paragraph_format.tab_stops.add_tab_stop(1000)
        paragraph.add_run(line[7:]).bold = True
    if table:
        for row, values in zip(document.add_table(len(table), 12).rows, table, strict=True):
            for cell, value in zip(row.cells, values, strict=False):
                cell.text = value
    document.save(buffer)
    return buffer.getvalue()


def excel(rows, far_cell=False):
    """Cells that look like numbers are numbers, as Excel makes them."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"strings_to_numbers": True, "in_memory": True}) as book:
        sheet = book.add_worksheet()
        formats = {
            date: book.add_format({"num_format": "dd.mm.yyyy"}),
            time: book.add_format({"num_format": "h:mm"}),
        }
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number, column, value, formats.get(type(value)))
        if far_cell:
            sheet.write(200_000, 16_000, "x")
    return buffer.getvalue()


def rtf(
    text, letter, start=r"{\rtf1\ansi\ansicpg1251{\fonttbl{\f0\fcharset204 Courier;}}{\*\generator W;}\f0 "
):
    body = "".join(char if char.isascii() else letter(char) for char in text)
    return (start + body.replace("\n", "\\par\r\n") + r"{\info{\author QSO: 1}}}").encode()


def in_cp1251(char):
    return f"\\'{char.encode('cp1251').hex()}"


def cells(text):
    return [line.split() if line.startswith("QSO") else line.split(" ", 1) for line in text.splitlines()]


def read(data, layout=SQUARES):
    logs, rejected = read_files([File("log", data)], layout)
    return logs[0] if logs else rejected[0].problem


@pytest.mark.parametrize(
    "data",
    [
        word(CABRILLO),
        word(table=cells(CABRILLO)),
        rtf(CABRILLO, in_cp1251),
        rtf(CABRILLO, in_cp1251, r"{\rtf1\ansi\ansicpg1252 "),
        rtf(CABRILLO, lambda char: f"\\u{ord(char)}\\'3f"),
        rtf(CABRILLO, lambda char: f"\\uc0\\u{ord(char)} "),
        excel([[line] for line in CABRILLO.splitlines()]),
        excel(cells(CABRILLO)),
        zipped({"a.docx": word(CABRILLO)}),
    ],
    ids=range(9),
)
def test_a_log_saved_from_office_reads_as_the_text(data):
    log, plain = read(data), read_log(CABRILLO)
    assert (log.header, log.qsos, log.problems) == (plain.header, plain.qsos, ())


def test_excels_dates_times_and_lost_zeros_are_restored():
    rows = cells(CABRILLO)
    rows[9][3:5] = date(2026, 4, 25), time(16, 6)
    rows[10][4] = "0005"
    rows[8] = ["OPERATORS:", "Иванов", "Пётр", "Ильич", date(1975, 3, 17), "КМС", "RA1QZZ", "1"]
    log, plain = read(excel(rows)), read_log(CABRILLO.replace("1610", "0005"))
    assert (log.header, contacts(log)) == (plain.header, contacts(plain))


def test_an_edi_file_that_excel_split_into_cells_reads_as_the_text():
    text = EDI.replace(";1606;", ";0007;")
    log, plain = (
        read(excel([line.split(";") for line in text.splitlines()]), LOCATORS),
        read_log(text, LOCATORS),
    )
    assert (log.header, log.qsos) == (plain.header, plain.qsos)


def test_a_document_that_is_no_log_is_named_as_such():
    assert read(word("Анкета участника")) == read(b"{\\rtf1 Hello}") == error("word_file")
    assert read(excel([["Позывной", "Очки"]])) == error("excel_file")


def test_a_document_cannot_cost_much_more_than_its_size():
    entities = b'<!DOCTYPE d [<!ENTITY a "START-OF-LOG:">]><d><p><t>&a;</t></p></d>'
    assert read(zipped({"word/document.xml": entities})) == error("word_file")
    assert read(zipped({"word/document.xml": bytes(21 * 2**20)})) == error("document_too_large", limit=20)
    assert read(excel([["x" * 30_000] * 40] * 30)) == error("file_too_large", limit=10)
    assert read(excel(cells(CABRILLO), far_cell=True)) == error("too_many_lines", limit=100_000)
    for data in (zipped({"word/document.xml": b"<p/>" * 1_000_001}), b"{\\rtf1" + b"{}" * 500_000):
        assert read(data).code == "document_too_large"
    assert read(b"{\\rtf1" + b"{" * 1000) == error("word_file")
