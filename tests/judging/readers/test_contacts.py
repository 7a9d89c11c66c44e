import pytest

from judging.core.exchange import REPORT, Field
from tests.judging.readers.samples import (
    AGES,
    COUNTIES,
    DISTRICTS,
    LOCATORS,
    SQUARES,
    codes,
    read_log,
    with_header,
)


def read(text, layout, mode="PH", header=(), call="RA1QZZ"):
    log = read_log(with_header(*header, f"QSO: 3620 {mode} 2026-04-25 1606 {text}", call=call), layout)
    [qso] = log.qsos
    return (qso.own_call, qso.sent, qso.call, qso.received), [code for code, _ in codes(log)]


@pytest.mark.parametrize(
    "text",
    [
        "RA1QZZ 1 KO99 UA1AZX 19 NO15",
        "RA1QZZ 000001 KO99 UA1AZX 0019 NO15",
        "RA1QZZ TTA KO99 UA1AZX OAN NO15",
        "RA1QZZ TT1KO99 UA1AZX T1NNO15",
        "RA1QZZ 001/KO99 UA1AZX 019-NO15",
        "RA1QZZ 001 / KO99 UA1AZX 019 - NO15",
        "RA1QZZ 59 001 KO99 UA1AZX 57 019 NO15",
        "RA1QZZ 5NN 001 KO99 UA1AZX 019 NO15",
        "RA1QZZ 59001 KO99 UA1AZX 599019 NO15",
        "RA1QZZ 59001KO99 UA1AZX 59/019/NO15 1",
        "RA1QZZ 001 KO99AB UA1AZX 019 no15xx",
        "RA1QZZ 001 KO 99 UA1AZX 019 NO-15",
        "RA1QZZ 001 K099 UA1AZX 019 NО15",
        "RA1QZZ KO99 001 UA1AZX NO15 019",
        "RA1QZZ 001 KO99UA1AZX 019 NO15",
        "RA1QZZ 001 KO99ABUA1AZX 019 NO15",
        "RA1QZZ001 KO99 UA1AZX019 NO15",
        "RA1QZZ001KO99UA1AZX019NO15",
        "RA1QZZTT1KO99 UA1AZXT19NO15",
        "RA1QZZ/001/KO99 UA1AZX/019/NO15",
        "RA1QZZ-001-KO99-UA1AZX-019-NO15",
        "RA1QZZ 001 KO99 UA1 AZX 019 NO15",
        "001 KO99 UA1AZX 019 NO15",
        "59 001 KO99 UA1AZX 59 019 NO15 0",
        "RА1QZZ 001 КО99 UА1АZХ Ø19 NО15",
    ],
)
def test_a_serial_and_square_read_alike_however_typed(text):
    sent, received = {"serial": 1, "square": "KO99"}, {"serial": 19, "square": "NO15"}
    assert read(text, SQUARES) == (("RA1QZZ", sent, "UA1AZX", received), [])


@pytest.mark.parametrize(
    "text",
    [
        "RA1QZZ 599 SP-02 UA1AZX 579 KO85",
        "RA1QZZ 599 SP 02 UA1AZX 579 KO85TS",
        "RA1QZZ 599 SP2 UA1AZX 57N KO85 0",
        "RA1QZZ 5NNSP02 UA1AZX 579/KO85",
        "RA1QZZ 599 000 SP02 UA1AZX 579 000 KO85",
        "RA1QZZ 599 0 SP-02 UA1AZX 579 017 KO85 1",
        "RA1QZZ 599000 SP02 UA1AZX 579000KO85",
        "RA1QZZ 599 SP-02UA1AZX 579 KO85",
        "RA1QZZ 599 СП-02 UA1AZX 579 КО85",
    ],
)
def test_a_report_and_district_read_alike_however_typed(text):
    sent, received = {"report": "599", "region": "SP02"}, {"report": "579", "region": "KO85"}
    assert read(text, DISTRICTS, "CW") == (("RA1QZZ", sent, "UA1AZX", received), [])


@pytest.mark.parametrize(
    "text",
    [
        "RA1QZZ 15001 UA1AZX 09012",
        "RA1QZZ 15001 UA1AZX 9012 1",
        "RA1QZZ 15 001 UA1AZX 9 012",
        "RA1QZZ 15 1 UA1AZX 9 12",
        "RA1QZZ 15 0001 UA1AZX 090012",
        "RA1QZZ 15/001 UA1AZX 09-012",
        "RA1QZZ 59 15001 UA1AZX 57 09012",
        "RA1QZZ 59 15 001 UA1AZX 59 09 012 0",
        "RA1QZZ 5915001 UA1AZX 5709012",
        "RA1QZZ 15TT1 UA1AZX TNT12",
        "RA1QZZ 15001UA1AZX 09012",
        "RA1QZZ15001 UA1AZX09012",
        "RA1QZZ 15001 UA1AZX 09 12",
        "RA1QZZ 59 151 UA1AZX 09012",
    ],
)
def test_an_age_and_serial_read_alike_however_typed(text):
    assert read(text, AGES) == (("RA1QZZ", {"age": 15, "serial": 1}, "UA1AZX", {"age": 9, "serial": 12}), [])


@pytest.mark.parametrize(
    "text",
    [
        "RA1QZZ 59 001 MO06GT UA1AZX 57 123 MO06AA",
        "RA1QZZ 59001 MO06GT UA1AZX 57123MO06AA",
        "RA1QZZ 59/001 MO06 GT UA1AZX 57-123 MO06aa",
        "RA1QZZ 59 001 MO06GTUA1AZX 57 123 MOO6AA",
        "59 001 MO06GT UA1AZX 57 123 MO06AA",
    ],
)
def test_a_report_serial_and_locator_read_alike_however_typed(text):
    sent = {"report": "59", "serial": 1, "locator": "MO06GT"}
    received = {"report": "57", "serial": 123, "locator": "MO06AA"}
    assert read(text, LOCATORS) == (("RA1QZZ", sent, "UA1AZX", received), [])


@pytest.mark.parametrize(("mode", "report", "serial"), [("CW", "599", 12), ("PH", "59", 912)])
def test_the_mode_says_where_a_glued_report_ends(mode, report, serial):
    (_, _, _, received), _ = read("RA1QZZ 599 1 UU UA1AZX 59912 TA", COUNTIES, mode)
    assert received == {"report": report, "serial": serial, "county": "TA"}


def test_cut_numbers_are_read_in_numbers_only():
    (_, _, call, received), _ = read("RA1QZZ 5NN TT1 NN N1AT 5NN ATT ANT", COUNTIES, "CW")
    assert (call, received) == ("N1AT", {"report": "599", "serial": 100, "county": "ANT"})


def test_a_report_may_be_left_out():
    (_, sent, _, received), problems = read("RA1QZZ 058 UU UA1AZX 45 TA", COUNTIES)
    assert (sent, received, problems) == ({"serial": 58, "county": "UU"}, {"serial": 45, "county": "TA"}, [])


def test_serial_59_is_not_taken_for_a_report():
    (_, sent, _, _), _ = read("RA1QZZ 59 KO99 UA1AZX 59 59 KO59", SQUARES)
    assert sent == {"serial": 59, "square": "KO99"}


@pytest.mark.parametrize(
    ("layout", "text", "received", "code"),
    [
        (SQUARES, "001 KO99 UA1AAT", {"unread": ""}, "received_incomplete"),
        (SQUARES, "001 KO99 UA1AAT 003", {"serial": 3, "unread": ""}, "received_incomplete"),
        (SQUARES, "001 KO99 UA1AAT NO15", {"square": "NO15", "unread": ""}, "received_incomplete"),
        (SQUARES, "001 KO99 UA1AAT 003 KO5", {"serial": 3, "unread": "KO5"}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 003 ZZ59", {"serial": 3, "unread": "ZZ59"}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 003 KOT9", {"serial": 3, "unread": "KOT9"}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 003 KO599", {"serial": 3, "unread": "KO599"}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 0?3 KO59", {"square": "KO59", "unread": "03"}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 003 89005550123", {"serial": 3, "unread": "890..."}, "received_malformed"),
        (SQUARES, "001 KO99 UA1AAT 003 23.08.2012", {"serial": 3, "unread": "230..."}, "received_malformed"),
        (AGES, "15001 UA1AAT 16?02", {"unread": "1602"}, "received_malformed"),
        (AGES, "15001 UA1AAT 002", {"serial": 2, "unread": ""}, "received_incomplete"),
        (DISTRICTS, "59 KO99 UA1AAT 59 SP020", {"report": "59", "unread": "SP020"}, "received_malformed"),
        (AGES, "15001 UA1AAT 0", {"unread": ""}, "received_incomplete"),
        (DISTRICTS, "59 KO99 UA1AAT 59", {"report": "59", "unread": ""}, "received_incomplete"),
        (
            COUNTIES,
            "59 1 UU UA1AAT 59 TA",
            {"report": "59", "county": "TA", "unread": ""},
            "received_incomplete",
        ),
        (
            COUNTIES,
            "59 1 UU UA1AAT 99 2 TA",
            {"serial": 2, "county": "TA", "unread": "99"},
            "received_malformed",
        ),
        (
            LOCATORS,
            "59 1 MO06GT UA1AAT 59 2 MO06",
            {"report": "59", "serial": 2, "unread": "MO06"},
            "received_malformed",
        ),
    ],
)
def test_a_faulty_exchange_keeps_its_line_and_its_good_fields(layout, text, received, code):
    (_, _, call, found), problems = read(f"RA1QZZ {text}", layout)
    assert (call, found, problems) == ("UA1AAT", received, [code])


def test_a_missing_sent_exchange_leaves_the_call_in_place():
    contact, problems = read("RA1QZZ UA1AZX 003 KO59", SQUARES)
    assert contact == ("RA1QZZ", {"unread": ""}, "UA1AZX", {"serial": 3, "square": "KO59"})
    assert problems == ["sent_incomplete"]


@pytest.mark.parametrize(
    ("typed", "call"),
    [("UAAZX", "UAAZX"), ("UA1?ZX", "UA1-ZX"), ("UA1", "UA1"), ("UA1AZ0", "UA1AZ0"), ("UA1ЖZX", "UA1-ZX")],
)
def test_a_miscopied_call_is_read_where_its_place_is_plain(typed, call):
    (_, _, found, received), problems = read(f"RA1QZZ 001 KO99 {typed} 003 KO59", SQUARES)
    assert (found, received, problems) == (call, {"serial": 3, "square": "KO59"}, ["call_malformed"])


@pytest.mark.parametrize(
    "call", ["RA9OJO", "RA10HE", "9A1A", "UN7/RA9CZZ/P", "RA9CZZ/3", "R2014A", "RAEM", "E71W"]
)
@pytest.mark.parametrize(
    "form", ["RA1QZZ 001 KO99 {} 003 KO59", "RA1QZZ 001KO99{} 003KO59", "RA1QZZ 1 KO99 {} 3"]
)
def test_unusual_calls_are_read_whole(form, call):
    (_, sent, found, _), _ = read(form.format(call), SQUARES)
    assert (sent, found) == ({"serial": 1, "square": "KO99"}, call)


@pytest.mark.parametrize("call", ["9A1A", "R3DX", "UA1AAT", "UA1AZX/3", "UN7/RA9CZZ"])
def test_a_call_glued_between_numbers_is_found_by_their_widths(call):
    contact, _ = read(f"RA1QZZ 15001{call}16002", AGES)
    assert contact == ("RA1QZZ", {"age": 15, "serial": 1}, call, {"age": 16, "serial": 2})


def test_a_locator_is_not_taken_for_the_missing_call():
    _, problems = read("RA1QZZ 59 001 MO06GT 59 002 MO06AA", LOCATORS)
    assert problems == ["call_missing"]


def test_a_portable_mark_after_a_space_joins_its_call():
    (own_call, _, call, _), _ = read("RA1QZZ /P 001 KO99 UA1AZX / 3 003 KO59", SQUARES)
    assert (own_call, call) == ("RA1QZZ/P", "UA1AZX/3")


def test_words_after_the_exchange_are_ignored_with_a_warning():
    (_, _, _, received), problems = read("RA1QZZ 001 KO99 UA1AZX 003 KO59 dupe", SQUARES)
    assert (received, problems) == ({"serial": 3, "square": "KO59"}, ["words_ignored"])


def test_a_word_before_the_own_call_is_ignored_with_a_warning():
    (own_call, sent, _, _), problems = read("MSK RA1QZZ 001 KO99 UA1AZX 003 KO59", SQUARES)
    assert (own_call, sent, problems) == ("RA1QZZ", {"serial": 1, "square": "KO99"}, ["words_ignored"])


def test_an_outside_module_may_declare_its_own_fields():
    layout = SQUARES._replace(
        exchange=(REPORT, Field("zone", r"[1-8]?\d|90", 2), Field("name", "[A-Z]{2,10}"))
    )
    contact, _ = read("RA1QZZ 59 029 OLEG UA1AZX 5930IVAN", layout)
    sent, received = (
        {"report": "59", "zone": 29, "name": "OLEG"},
        {"report": "59", "zone": 30, "name": "IVAN"},
    )
    assert contact == ("RA1QZZ", sent, "UA1AZX", received)


def test_a_number_too_long_for_any_exchange_is_malformed():
    layout = SQUARES._replace(exchange=(Field("number", r"\d+", 1),))
    _, problems = read(f"RA1QZZ 1 UA1AZX {'7' * 5000}", layout)
    assert problems == ["received_malformed"]


HEARD_1, HEARD_2, NOT_HEARD = {"age": 15, "serial": 1}, {"age": 16, "serial": 2}, {"unread": ""}


@pytest.mark.parametrize("front", ["", "R3D-199 ", "R3D199 - ", "R3D-199 59 "])
@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("RA9OJO 15001 UA1AZX 16002", HEARD_1, HEARD_2),
        ("RA9OJO 59 15 001 UA1AZX 59 16 002 0", HEARD_1, HEARD_2),
        ("RA9OJO UA1AZX 16002", NOT_HEARD, HEARD_2),
        ("RA9OJO UA1AZX 16002 0", NOT_HEARD, HEARD_2),
        ("RA9OJO ----- UA1AZX 16002", NOT_HEARD, HEARD_2),
        ("RA9OJO 15001 UA1AZX", HEARD_1, NOT_HEARD),
        ("RA9OJO 15001 UA1AZX 0", HEARD_1, NOT_HEARD),
        ("RA9OJO 15 001 UA1AZX 0", HEARD_1, NOT_HEARD),
        ("RA9OJO 59 15001 UA1AZX 59", HEARD_1, NOT_HEARD),
        ("RA9OJO 59 UA1AZX 59 16002", NOT_HEARD, HEARD_2),
    ],
)
def test_a_listeners_line_holds_two_stations(front, text, first, second):
    found = read(front + text, AGES, header=["CATEGORY-TRANSMITTER: SWL"], call="R3D-199")
    assert found == (("RA9OJO", first, "UA1AZX", second), [])


@pytest.mark.parametrize(
    ("text", "call"),
    [
        ("UA1AZX/59 SP20", "UA1AZX"),
        ("UA1AZX/59/SP20", "UA1AZX"),
        ("RA9OAJ59 SP20", "RA9OAJ"),
        ("R1AZ/30 59 SP20", "R1AZ/30"),
    ],
)
def test_a_phone_report_glued_to_the_call_is_no_part_of_it(text, call):
    contact, problems = read(f"RA1QZZ 59 KO99 {text}", DISTRICTS)
    assert (contact[2:], problems) == ((call, {"report": "59", "region": "SP20"}), [])


@pytest.mark.parametrize("listener", ["R3D-101", "R3D-7"])
def test_a_call_with_a_dash_before_its_exchange_is_not_the_listener_s_number(listener):
    heard = ("RA1QZZ", {"age": 15, "serial": 1}, "UA1AZX", {"age": 16, "serial": 2})
    for text in ("RA1QZZ-15001 UA1AZX-16002", f"{listener} RA1QZZ 15001 UA1AZX 16002"):
        assert read(text, AGES, call=listener) == (heard, [])
