import pytest

from judging.core.bands import Emission
from judging.core.log import Qso
from tests.judging.readers.samples import AGES, AT_1606, codes, read_log, with_header

CONTACT = "RA1QZZ 001 KO99 UA1AZX 003 KO59"
SENT, RECEIVED = {"serial": 1, "square": "KO99"}, {"serial": 3, "square": "KO59"}
CLEAN = Qso(3, AT_1606, 7012, "40m", Emission.CW, "CW", "RA1QZZ", SENT, "UA1AZX", RECEIVED)


@pytest.mark.parametrize(
    "line",
    [
        f"QSO: 7012 CW 2026-04-25 1606 {CONTACT}",
        f"QSO:7012 CW 2026-04-25 1606 {CONTACT}",
        f"  qso : 7012 cw 2026-04-25 1606 {CONTACT.lower()}",
        f"QSO 7012 CW 2026-04-25 1606 {CONTACT}",
        f"QS0: 7012 CW 2026-04-25 1606 {CONTACT}",
        f"QSО: 7012 СW 2026-04-25 1606 {CONTACT}",
        f"> QSO: 7012 CW 2026-04-25 1606 {CONTACT}",
        f"12. QSO: 7012 CW 2026-04-25 1606 {CONTACT}",
        f"QSO:\t7012\tCW\t2026-04-25\t1606\t{CONTACT}",
        f"QSO:\xa07012\xa0CW\xa02026-04-25\xa01606\xa0{CONTACT}",
        "QSO:;7012;CW;2026-04-25;1606;RA1QZZ;001;KO99;UA1AZX;003;KO59;;",
        '"QSO:","7012","CW","2026-04-25","1606","RA1QZZ","001","KO99","UA1AZX","003","KO59"',
        f"QSO: 7012CW 2026-04-25 1606 {CONTACT}",
        f"QSO: 7012 CW2026-04-25 1606 {CONTACT}",
        f"QSO: 7012CW2026-04-251606{CONTACT}",
        f"QSO: 7012/CW 2026-04-25/1606 {CONTACT}",
        f"QSO: 7012 CW 20260425 1606{CONTACT}",
        f"QSO: 7012 CW 202604251606 {CONTACT}",
        f"QSO: 7012 CW 2026-04-25T16:06:59Z {CONTACT}",
        f"QSO: 12 7012 CW Apr 25, 2026 16 : 06 {CONTACT}",
        f"QSO: 7,0120 CW 2026 -04-25 16: 06 {CONTACT}".replace("003", "00З"),
        f"QSO: CW 7012 2026-04-25 1606 {CONTACT}",
        f"QSO: 7012 CW 16:06 25.04.2026 {CONTACT}",
        f"QSO: 2026-04-25 1606 7012 CW {CONTACT}",
        f"QSO: 7,012 CW 25,04,2026 16,06 {CONTACT}",
        f"QSO: 7 012 CW 2026 04 25 16 06 {CONTACT}",
        f"QSO: 7012 kHz ТЛГ 25 апреля 2026 16:06 UTC {CONTACT}",
        f"QSO: 7.012 МГц CW 25-Apr-26 4:06 PM {CONTACT}",
        f"QSO: 7O12 CW 2O26-O4-25 16Ø6 {CONTACT}",
        f"QSO: 7012 CW 2026–04–25 1606 {CONTACT} 1",
    ],
)
def test_every_spelling_of_a_line_reads_as_the_clean_one(line):
    log = read_log(with_header(line))
    assert (log.qsos, log.problems) == ([CLEAN], ())


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (f"QSO: ???? CW 2026-04-25 1606 {CONTACT}", "frequency_unreadable"),
        (f"QSO: CW 2026-04-25 1606 {CONTACT}", "frequency_missing"),
        (f"QSO: 0 CW 2026-04-25 1606 {CONTACT}", "frequency_unreadable"),
        (f"QSO: 7012 CW 2026-13-45 1606 {CONTACT}", "date_unreadable"),
        (f"QSO: 7012 CW 2026-02-30 1606 {CONTACT}", "date_unreadable"),
        (f"QSO: 7012 CW 1606 {CONTACT}", "date_missing"),
        (f"QSO: 7012 CW 2026-04-25 2599 {CONTACT}", "time_unreadable"),
        (f"QSO: 7012 CW 2026-04-25 16:60 {CONTACT}", "time_unreadable"),
        (f"QSO: 7012 CW 2026-04-25 {CONTACT}", "time_missing"),
        ("QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 003 KO59", "call_missing"),
        ("QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 ??? 003 KO59", "call_missing"),
        ("QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99", "call_missing"),
        ("QSO: 7012 CW 2026-04-25 1606", "call_missing"),
        ("QSO: what a day", "frequency_unreadable"),
    ],
)
def test_an_unreadable_line_is_kept_and_reported_with_its_cause(line, code):
    log = read_log(with_header(line, f"QSO: 7012 CW 2026-04-25 1606 {CONTACT}"))
    assert [qso.unreadable for qso in log.qsos] == [True, False]
    assert codes(log) == [(code, 3)]


def test_an_unreadable_line_keeps_what_could_be_read():
    [qso] = read_log(with_header(f"QSO: 7012 CW 2026-04-25 25:99 {CONTACT}")).qsos
    assert (qso.time, qso.band, qso.call, qso.sent) == (0, "40m", "UA1AZX", SENT)


@pytest.mark.parametrize("tag", ["X-QSO:", "x-qso:", "Х-QSO:", "X QSO:", "XQSO:", "X-QSO", "X–QSO :"])
def test_an_x_qso_line_is_read_and_excluded(tag):
    [qso] = read_log(with_header(f"{tag} 7012 CW 2026-04-25 1606 {CONTACT}")).qsos
    assert (qso.excluded, qso.unreadable, qso.call) == (True, False, "UA1AZX")


@pytest.mark.parametrize("mode", ["", "ZZ"])
def test_a_line_without_a_known_mode_is_read_with_a_warning(mode):
    log = read_log(with_header(f"QSO: 7012 {mode} 2026-04-25 1606 {CONTACT}"))
    assert (log.qsos[0].emission, log.qsos[0].call) == (Emission.UNKNOWN, "UA1AZX")
    assert codes(log) == [("mode_unreadable", 3)]


def test_a_missing_mode_is_the_contests_only_one():
    log = read_log(with_header("QSO: 3620 2026-04-25 1606 RA1QZZ 15001 UA1AZX 16002"), AGES)
    assert log.qsos[0].emission == Emission.SSB
