from datetime import date

import pytest

from judging.core.log import Declared, Header, Person
from judging.readers import Reader, decode, split_lines
from tests.judging.readers.samples import CABRILLO, SQUARES, codes, contacts, read_log, with_header

QSO = "QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 UA1AZX 003 KO59"
OTHER_LOG = CABRILLO.replace("RA1QZZ", "RA1QZY")


def each_line(change):
    return lambda text: "\n".join(map(change, text.splitlines()))


def test_the_header_is_read():
    operator = Person("Иванов", "Пётр", "Ильич", 1975, date(1975, 3, 17), "КМС", "RA1QZZ", 1)
    header = read_log(CABRILLO).header
    assert header == Header(
        "RA1QZZ",
        "FO-CHAMP",
        Declared("single", "MIXED"),
        "VO",
        "KO99",
        (operator,),
        email="ra1qzz@example.org",
    )
    assert (header.lines["call"], header.lines["declared"], header.lines["operators"]) == (3, 4, 9)


@pytest.mark.parametrize(
    "change",
    [
        lambda text: (
            f"Здравствуйте!\nПозывной: UA1ZZZ\nQSO: 3\n\n{text}\n--\n73! Иван\nEmail: a@example.org\nQSO 3"
        ),
        lambda text: text.replace("START-OF-LOG: 3.0\n", "").replace("END-OF-LOG:\n", "\x1a"),
        lambda text: text.replace("END-OF-LOG:\n", "").replace("QSO: 3620", "END-OF-LOG:\nQSO: 3620"),
        lambda text: text.replace("\nEND-OF-LOG:", " END-OF-LOG:"),
        lambda text: text.replace("\nQSO: 3620", "QSO: 3620"),
        lambda text: text.replace("\nQSO: 7012", " QSO: 7012"),
        lambda text: text.replace(
            "CALLSIGN:", "CALLSIGN:\nLOCATION:\nX-FOO: 1\nSOAPBOX: QSO: 1 2 3\nCALLSIGN:"
        ),
        lambda text: text.replace("CALLSIGN: RA1QZZ\n", "START-OF-LOG: 3.0\n" + "CALLSIGN: RA1QZZ\n" * 2),
        lambda text: text.replace("CALLSIGN:", "Call Sign  :").replace("CATEGORY-", "CATEGORY_ "),
        lambda text: text.replace("CALLSIGN:", "САLLSIGN").replace("LOCATION: ", "Location="),
        lambda text: text.replace(" 003 KO59", "\n003 KO59").replace(" RK3AZT", "\n\nRK3AZT"),
        lambda text: text.replace(
            "Иванов, Пётр, Ильич, 17.03.1975, КМС, RA1QZZ, 1", "\n  Иванов Пётр Ильич 17.03.1975 КМС RA1QZZ 1"
        ),
        each_line(lambda line: f"> {line}"),
        each_line(lambda line: f"\t {line}  \n"),
        each_line(lambda line: f'"{line}";;;'),
        each_line(lambda line: line.replace(" ", "\xa0")),
    ],
)
def test_a_log_edited_by_hand_or_mail_reads_as_the_clean_one(change):
    log, clean = read_log(change(CABRILLO)), read_log(CABRILLO)
    assert (log.header, contacts(log), log.problems) == (clean.header, contacts(clean), ())


def test_a_records_line_is_its_index_in_the_decoded_text():
    data = ("Привет\r\n\r\n" + CABRILLO.replace("\n", "\r\n\r\n")).encode("utf-16")
    lines = split_lines(decode(data))
    assert [lines[qso.line - 1].split()[8] for qso in read_log(data).qsos] == [
        "UA1AZX",
        "RK3AZT",
        "UN7/RA9CZZ",
    ]


@pytest.mark.parametrize(
    ("lines", "declared"),
    [
        (["CATEGORY: SINGLE-OP ALL LOW CW"], Declared("single", "CW", power="LOW", band="ALL")),
        (["CATEGORY: SO-MIX-YL"], Declared("single", "MIXED", yl=True)),
        (["CATEGORY-OPERATOR: SO-SSB"], Declared("single", "PH")),
        (
            ["CATEGORY-OPERATOR: MULTI-OP", "CATEGORY-TRANSMITTER: SINGLE"],
            Declared("multi", transmitters="ONE"),
        ),
        (["CATEGORY-MODE: ALL", "CATEGORY-OVERLAY: YL"], Declared(mode="MIXED", yl=True, overlay="YL")),
        (["CATEGORY-OPERATOR: SINGLE-OP", "CATEGORY-POWER: CHECKLOG"], Declared("single", checklog=True)),
        (["CATEGORY-TRANSMITTER: SWL"], Declared(listener=True)),
        (
            ["CATEGORY-OPERATOR: SINGLE-OP", "CATEGORY-OVERLAY: SO15"],
            Declared("single", age_class=15, overlay="SO15"),
        ),
    ],
)
def test_the_category_is_gathered_from_all_its_tags(lines, declared):
    log = read_log(with_header(*lines, QSO))
    assert (log.header.declared, log.problems) == (declared, ())


def test_a_contradicting_category_is_reported():
    log = read_log(with_header("CATEGORY: SO-CW", "CATEGORY-MODE: MIXED", QSO))
    assert (log.header.declared, codes(log)) == (Declared("single", "MIXED"), [("category_conflict", 3)])


def test_a_listeners_number_makes_a_listeners_log():
    assert read_log(with_header(call="R3D-199")).header.declared == Declared(listener=True)


@pytest.mark.parametrize("call", ["", "Иванов"])
def test_without_a_callsign_the_lines_give_it(call):
    log = read_log(with_header(QSO, call=call))
    assert (log.call, [code for code, _ in codes(log)]) == ("RA1QZZ", ["call_from_lines"])


def test_failing_the_lines_the_files_name_gives_the_call():
    log = read_log(QSO.replace("RA1QZZ", ""), name="ra1qzz.log")
    assert (log.call, log.qsos[0].own_call, codes(log)) == (
        "RA1QZZ",
        "RA1QZZ",
        [("call_from_file_name", None)],
    )


def test_of_two_callsigns_the_one_in_the_lines_wins():
    log = read_log(with_header("CALLSIGN: RA1QZZ", QSO, call="UA1ZZZ"))
    assert (log.call, codes(log)) == ("RA1QZZ", [("call_repeated", 2)])


@pytest.mark.parametrize("operators", ["OPERATORS:", "OPERATORS: RA1QZZ"])
def test_name_gives_a_single_operators_name(operators):
    header = read_log(with_header(operators, "NAME: Иванов Иван, 17.03.1975, +7 921 1234567", QSO)).header
    assert (header.name, [p.full_name for p in header.operators]) == ("Иванов Иван", ["Иванов Иван"])


def test_the_stations_bare_call_is_no_further_operator():
    header = read_log(with_header("OPERATORS: RA1QZZ", "OPERATORS: Иванов Иван 2010 UA1ZZA", QSO)).header
    assert header.operators == (Person("Иванов", "Иван", birth_year=2010, call="UA1ZZA"),)


def test_name_is_not_given_to_one_of_a_team():
    header = read_log(with_header("OPERATORS: UA1ZZA UA1ZZB", "NAME: Иванов Иван", QSO)).header
    assert header.operators == (Person(call="UA1ZZA"), Person(call="UA1ZZB"))


def test_the_stations_square_in_location_is_no_subject():
    header = read_log(with_header("LOCATION: KO99", "GRID-LOCATOR: KO99AB", QSO)).header
    assert (header.location, header.locator) == ("", "KO99AB")


def test_a_bad_locator_is_reported():
    log = read_log(with_header("GRID-LOCATOR: KO9", QSO))
    assert (log.header.locator, codes(log)) == ("", [("locator_malformed", 3)])


@pytest.mark.parametrize("tag", ["", "QSP:"])
def test_a_contact_without_its_tag_is_read_with_a_warning(tag):
    log = read_log(with_header(QSO, QSO.replace("QSO:", tag)))
    assert (len(log.qsos), codes(log)) == (2, [("qso_tag_missing", 4)])


@pytest.mark.parametrize(
    ("line", "code"), [("второй тур", "line_ignored"), (f"# {QSO}", "line_ignored"), ("QSO:", "record_empty")]
)
def test_what_is_skipped_among_the_contacts_is_reported(line, code):
    log = read_log(with_header(QSO, line, QSO))
    assert (len(log.qsos), codes(log)) == (2, [(code, 4)])


@pytest.mark.parametrize("second", [OTHER_LOG, OTHER_LOG.removeprefix("START-OF-LOG: 3.0\n")])
def test_joined_logs_of_two_stations_are_two_logs(second):
    logs = Reader(SQUARES).read("both.log", (CABRILLO + second).encode())
    assert [(log.call, {qso.own_call for qso in log.qsos}, len(log.qsos)) for log in logs] == [
        ("RA1QZZ", {"RA1QZZ"}, 3),
        ("RA1QZY", {"RA1QZY"}, 3),
    ]


@pytest.mark.parametrize("line", ["7012 UA1AZX", QSO.replace("QSO:", "DUPE:")])
def test_a_skipped_line_after_the_last_contact_is_reported(line):
    assert codes(read_log(with_header(QSO, line))) == [("line_ignored", 4)]


def test_joined_parts_of_one_station_are_one_log():
    log = read_log(CABRILLO + with_header(QSO.replace("1606", "1900")))
    assert ([qso.line for qso in log.qsos], log.header.location) == ([10, 11, 12, 16], "VO")


def test_a_log_pasted_twice_counts_once():
    log = read_log(CABRILLO * 2)
    assert (len(log.qsos), codes(log)) == (3, [("part_repeated", 23)])


CHILD = "OPERATORS: Юнов, Иван, Ильич, 2012, 3, RA1QZZ, 3"
ADULT = "Старшов, Пётр, Львович, 02.03.1960, МС, RA1ZZY"


@pytest.mark.parametrize(
    ("lines", "coaches"),
    [
        ([CHILD, "OPERATORS: Тренер:", f"OPERATORS: {ADULT}"], ["Старшов"]),
        ([CHILD, f"OPERATORS: {ADULT}", "OPERATORS: тренер"], ["Старшов"]),
        ([f"OPERATORS: {ADULT},", "тренер", CHILD], ["Старшов"]),
        ([CHILD, f"OPERATORS: {ADULT},", "1, тренер"], ["Старшов"]),
        ([CHILD, "OPERATORS: Старшов, Пётр, Львович,", "02.03.1960, МС, тренер"], ["Старшов"]),
        ([CHILD, f"2. {ADULT}, тренер"], ["Старшов"]),
        ([CHILD, f"OPERATORS: {ADULT}, 1тренер"], ["Старшов"]),
        ([CHILD, f"OPERATORS: {ADULT}, 1, TPEHEP"], ["Старшов"]),
        ([CHILD, "OPERATORS: , , , , , , , тренер"], []),
        (["OPERATORS: ?, ?, ?, тренер", CHILD], []),
        ([CHILD, "OPERATORS: тренер: нет"], []),
        ([CHILD, "OPERATORS: Тренер:"], []),
        ([CHILD, "ТРЕНЕР: -"], []),
    ],
)
def test_a_coach_s_mark_goes_to_the_coach_and_never_to_the_operator(lines, coaches):
    header = read_log(with_header(*lines, QSO)).header
    assert [[person.surname for person in people] for people in (header.operators, header.coaches)] == [
        ["Юнов"],
        coaches,
    ]


@pytest.mark.parametrize(("calls", "count"), [("UA1ZZA, UA1ZZB", 2), ("UA1ZZA, UA1ZZB, UA1ZZC", 3)])
def test_a_logger_s_calls_and_the_names_typed_for_them_are_the_same_people(calls, count):
    people = ["Юнов Иван Ильич 2012", "Малов Пётр Львович 2011"]
    log = read_log(with_header(*(f"OPERATORS: {text}" for text in (calls, *people)), QSO))
    assert len(log.header.operators) == count


@pytest.mark.parametrize(
    ("lines", "location", "locator"),
    [
        (["LOCATION: KO99"], "", "KO99"),
        (["LOCATION: KO-05"], "KO", ""),
        (["LOCATION: AR KO99"], "AR", "KO99"),
        (["LOCATION: KO99AB, AR"], "AR", "KO99AB"),
        (["LOCATION: KO59/SP"], "SP", ""),
        (["LOCATION: SP - St.Petersburg"], "SP", ""),
        (["ARRL-SECTION: DX", "LOCATION: AR"], "AR", ""),
    ],
)
def test_the_subject_is_told_from_the_square_that_the_station_sends(lines, location, locator):
    header = read_log(with_header(*lines, QSO)).header
    assert (header.location, header.locator) == (location, locator)


@pytest.mark.parametrize(
    ("lines", "mode"),
    [
        (["CATEGORY: SINGLE-OP ALL LOW", QSO.replace("CW", "PH")], "MIXED"),
        (["CATEGORY: SINGLE-OP ALL LOW"], ""),
        (["CATEGORY-OPERATOR: SINGLE-OP", QSO.replace("CW", "PH")], ""),
        (["CATEGORY-OPERATOR: SINGLE-OP", "CATEGORY-OVERLAY: SO-MIX-YL"], "MIXED"),
        (["CATEGORY-MODE: CW", "CATEGORY-OVERLAY: SO-MIX-YL"], "CW"),
    ],
)
def test_a_mode_that_is_not_in_its_own_tag_is_taken_only_where_the_log_is_clear(lines, mode):
    assert read_log(with_header(*lines, QSO)).header.declared.mode == mode
