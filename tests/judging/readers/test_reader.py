import pytest

from judging.core.problems import error
from judging.readers import File, Reader, limits, read_files
from judging.readers.kinds import OLE
from tests.judging.readers.samples import CABRILLO, EDI, SQUARES, read_log, refusal, with_header

QSO = "QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 UA1AZX 003 KO59"


def refused(data):
    return refusal(Reader(SQUARES).read, "x.log", data if isinstance(data, bytes) else data.encode())


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "empty_file"),
        (b"\xef\xbb\xbf \r\n\x1a", "empty_file"),
        (b"\0" * 5000, "empty_file"),
        ("Здравствуйте! Отчёт во вложении.", "not_a_log"),
        ("CALLSIGN: RA1QZZ\nNAME: Иванов Иван", "not_a_log"),
        ("<?xml version='1.0'?><ADX><RECORDS><RECORD><CALL>UA1AZX</CALL>", "adif_file"),
        (OLE + "__substg1.0_0037001F".encode("utf-16-le"), "outlook_file"),
        (b"%PDF-1.7\n" + CABRILLO.encode(), "pdf_file"),
        (b"{\\rtf1\\ansi " + CABRILLO.encode(), "word_file"),
        (OLE + "WordDocument".encode("utf-16-le"), "word_file"),
        (OLE + "Workbook\0".encode("utf-16-le"), "excel_file"),
        (b"\xff\xd8\xff\xe0", "image_file"),
        ("<!DOCTYPE html><p>Hello", "web_page"),
        (bytes(range(256)) * 4, "binary_file"),
        ("START-OF-LOG: 3.0\nEND-OF-LOG:", "callsign_not_found"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_what_is_no_log_is_refused_by_its_kind(data, code):
    assert refused(data) == error(code)


def test_the_format_is_known_by_content_not_by_name():
    assert (read_log(EDI, name="a.log").format, read_log(CABRILLO, name="a.edi").format) == (
        "edi",
        "cabrillo",
    )


def test_a_file_is_refused_only_past_its_size_limit():
    data = (CABRILLO + (" " * 999 + "\n") * 11_000).encode()
    assert refused(data[: limits.MAX_FILE_BYTES]) is None
    assert refused(data[: limits.MAX_FILE_BYTES + 1]) == error("file_too_large", limit=10)


def test_a_file_is_refused_only_past_its_limit_of_lines():
    text = CABRILLO + "\n" * (limits.MAX_LINES - CABRILLO.count("\n"))
    assert (refused(text), refused(text + "\n")) == (None, error("too_many_lines", limit=100_000))


def test_a_file_is_refused_only_past_the_limit_of_a_lines_length():
    text = CABRILLO + "x" * limits.MAX_LINE_CHARS
    assert (refused(text), refused(text + "x")) == (None, error("line_too_long", 14, limit=10_000))


def test_a_file_is_refused_only_past_its_limit_of_faulty_lines():
    lines = ["QSO: noise"] * limits.MAX_FAULTY_LINES
    assert refused(with_header(*lines)) is None
    assert refused(with_header(*lines, "QSO: noise")) == error("too_many_faulty_lines", limit=5000)


def test_a_file_is_refused_only_past_its_limit_of_joined_logs():
    text = f"{with_header(QSO)}\n"
    assert refused(text * limits.MAX_LOGS_IN_FILE) is None
    assert refused(text * (limits.MAX_LOGS_IN_FILE + 1)) == error("too_many_logs", limit=500)


def test_a_log_of_20000_lines_is_within_the_limits_in_its_bulkiest_form():
    data = with_header(*[f"{QSO:<100}\r\n"] * 20_000).encode("utf-16")
    assert len(read_log(data).qsos) == 20_000


def test_one_bad_file_does_not_cost_the_others():
    files = [File("a.doc", OLE), File("b.zip", b"PK\x03\x04"), File("c.log", CABRILLO.encode())]
    logs, rejected = read_files(files, SQUARES)
    assert [log.file for log in logs] == ["c.log"]
    assert rejected == [("a.doc", error("word_file")), ("b.zip", error("archive_broken"))]


def test_logs_read_together_share_their_exchanges():
    (one, other), _ = read_files([File("a", CABRILLO.encode()), File("b", CABRILLO.encode())], SQUARES)
    assert one.qsos[0].received is other.qsos[0].received
