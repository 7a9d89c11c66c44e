from dataclasses import replace
from datetime import timedelta
from random import Random

import pytest

from contests.registry import BUILT_IN, by_name
from judging.check import check_log
from judging.core.clock import to_moment
from judging.core.exchange import REPORT, UNREAD, FieldKind, format_exchange, typed_field
from judging.core.problems import error, warning
from judging.judge import judge
from judging.readers import File, Reader, read_files
from judging.writers import invented_stations
from judging.writers.invented_logs import play, with_slips
from tests.judging.readers.samples import (
    AGES,
    AT_1606,
    CABRILLO,
    DISTRICTS,
    LOCATORS,
    SQUARES,
    START,
    codes,
    contacts,
    read_log,
    refusal,
)

USUAL = {
    "STATION_CALLSIGN": "RA1QZZ",
    "CALL": "UA1AZX",
    "QSO_DATE": "20260425",
    "TIME_ON": "160630",
    "FREQ": "7.012",
    "MODE": "CW",
}
SQUARE_FIELDS = {"STX": "1", "MY_GRIDSQUARE": "KO99aa", "SRX": "3", "GRIDSQUARE": "KO59"}


def record(separator=" ", **fields):
    values = (USUAL | fields).items()
    return "".join(f"<{name}:{len(value)}>{value}{separator}" for name, value in values if value) + "<EOR>\n"


def contact(**fields):
    return record(**(SQUARE_FIELDS | fields))


@pytest.mark.parametrize(
    "text",
    [
        contact(),
        "Exported by a logger\n<ADIF_VER:5>3.1.4<PROGRAMID:3>Log<EOH>\n" + contact(),
        contact().lower(),
        contact(separator="\r\n"),
        contact(separator=""),
        contact(separator=" // a remark\n"),
        contact().replace("<QSO_DATE:8>", "<QSO_DATE:8:D>"),
        contact().replace("<CALL:6>", "<CALL:5>"),
        contact().replace("<CALL:6>", "<CALL:19>"),
        contact(FREQ="7012"),
        contact(FREQ="7,0120000", BAND="40m"),
        contact(CALL="UА1АZХ"),
        contact(STATION_CALLSIGN="", OPERATOR="RA1QZZ"),
        contact(TIME_ON="", TIME_OFF="1606"),
        "<NAME:8>Иван" + contact(separator=""),
        "<NAME:4>Иван" + contact(separator=""),
        "<COMMENT:22>see <CALL:4>R1ZZ <EOR> " + contact(),
        contact().encode("utf-16"),
    ],
    ids=range(18),
)
def test_a_record_reads_as_the_cabrillo_line(text):
    log = read_log(text)
    assert (log.call, log.format, log.problems) == ("RA1QZZ", "adif", ())
    assert contacts(log) == contacts(read_log(CABRILLO))[:1]


@pytest.mark.parametrize(
    ("layout", "fields", "exchange"),
    [
        (SQUARES, {"SRX_STRING": "003 KO59", "GRIDSQUARE": "KO48"}, "003 KO59"),
        (SQUARES, {"SRX": "3", "SRX_STRING": "KO59", "GRIDSQUARE": "KO48"}, "003 KO59"),
        (SQUARES, {"SRX_STRING": "003", "GRIDSQUARE": "KO59DW12"}, "003 KO59"),
        (SQUARES, {"RST_RCVD": "599", "SRX": "3", "SRX_STRING": "599 KO59"}, "003 KO59"),
        (SQUARES, {"RST_RCVD": "599 003KO59"}, "003 KO59"),
        (SQUARES, {"RST_RCVD": "599", "SRX": "0", "SRX_STRING": "3 KO59"}, "003 KO59"),
        (SQUARES, {"RST_RCVD": "599", "GRIDSQUARE": "KO59"}, "KO59 ?"),
        (AGES, {"SRX": "2", "SRX_STRING": "16"}, "16 002"),
        (AGES, {"SRX": "2", "SRX_STRING": "16002"}, "16 002"),
        (AGES, {"SRX": "16002", "RST_RCVD": "59"}, "16 002"),
        (AGES, {"SRX": "2", "AGE": "16"}, "16 002"),
        (AGES, {"SRX": "102", "SRX_STRING": "9"}, "09 102"),
        (DISTRICTS, {"RST_RCVD": "579", "SRX_STRING": "SP-20", "GRIDSQUARE": "KO59"}, "579 SP20"),
        (DISTRICTS, {"RST_RCVD": "579", "SRX": "7", "GRIDSQUARE": "KO85TS"}, "579 KO85"),
        (DISTRICTS, {"RST_RCVD": "579", "CNTY": "SP-20"}, "579 SP20"),
        (LOCATORS, {"RST_RCVD": "57", "SRX": "59", "GRIDSQUARE": "mo06hs"}, "57 059 MO06HS"),
        (LOCATORS, {"RST_RCVD": "59", "SRX_STRING": "59 014 MO06HS"}, "59 014 MO06HS"),
        (LOCATORS, {"RST_RCVD": "59", "GRIDSQUARE": "MO06HS"}, "59 MO06HS ?"),
        (SQUARES._replace(exchange=(REPORT, typed_field(FieldKind.ZONE))), {"ITUZ": "29"}, "29"),
        (SQUARES._replace(exchange=(REPORT, typed_field(FieldKind.ZONE))), {"SRX": "29"}, "29"),
    ],
)
def test_the_exchange_is_found_wherever_the_logger_put_it(layout, fields, exchange):
    [qso] = read_log(record(**fields), layout).qsos
    assert format_exchange(qso.received, layout.exchange) == exchange


def test_of_a_logbook_only_the_contests_days_are_kept():
    days = ["20190101", "20260424", "20260425", "20260426", "20260427", ""]
    text = "".join(contact(QSO_DATE=day, TIME_ON="0010") for day in days)
    log = read_log(text, SQUARES._replace(end=START + timedelta(hours=12)))
    assert [qso.line for qso in log.qsos] == [3, 4]
    assert log.problems == (warning("adif_other_days", count=3), warning("date_missing", 6))


def test_a_regulation_tells_the_reader_its_last_day():
    rules = by_name("fo-champ")({"start": "2026-04-25T23:00"})
    assert len(read_log(contact(QSO_DATE="20260426", TIME_ON="0010"), rules.layout).qsos) == 1


def test_a_logbook_without_the_contest_says_so():
    log = read_log(contact(QSO_DATE="20250425"))
    assert (log.call, log.qsos, codes(log)) == ("RA1QZZ", [], [("adif_no_contest_days", None)])


def test_a_logbook_may_have_more_lines_than_a_log():
    text = contact(QSO_DATE="20200101") + "\n" * 200_000 + contact()
    assert [qso.line for qso in read_log(text).qsos] == [200_002]


def test_records_on_one_line_each_get_a_line():
    [log], _ = read_files([File("a.adi", (contact().strip() * 300).encode())], SQUARES)
    assert [qso.line for qso in log.qsos] == list(range(1, 301))


def test_a_bad_record_costs_only_itself():
    text = contact(CALL="") + contact(TIME_ON="2961") + contact(FREQ="") + contact().replace("<EOR>", "")
    log = read_log(text)
    assert [qso.unreadable for qso in log.qsos] == [True, True, True, False]
    assert codes(log) == [
        ("call_missing", 1),
        ("time_unreadable", 2),
        ("frequency_missing", 3),
        ("adif_cut_short", 4),
    ]


def test_a_band_outranks_a_frequency_left_from_another():
    log = read_log(contact(BAND="80M") + contact(BAND="80M", FREQ="") + contact(BAND="40M", FREQ="7.250"))
    assert [(qso.band, qso.khz) for qso in log.qsos] == [("80m", None), ("80m", None), ("", 7250)]
    assert codes(log) == [("adif_band_differs", 1)]


def test_each_station_that_worked_in_the_contest_has_its_log():
    text = (
        contact() + contact(STATION_CALLSIGN="RK1QZZ") + contact(STATION_CALLSIGN="RA1QZZ/M", TIME_ON="0800")
    )
    logs = Reader(SQUARES._replace(end=START + timedelta(hours=4))).read("a.adi", text.encode())
    assert [(log.call, len(log.qsos)) for log in logs] == [("RA1QZZ", 1), ("RK1QZZ", 1)]
    assert warning("adif_other_calls", count=1) in logs[0].problems


def test_a_teams_operators_do_not_split_its_log():
    text = contact(STATION_CALLSIGN="", OPERATOR="UA1ZZA") + contact(STATION_CALLSIGN="", OPERATOR="UA1ZZB")
    log = read_log(text, name="RK1QZZ.adi")
    assert (log.call, [person.call for person in log.header.operators]) == ("RK1QZZ", ["UA1ZZA", "UA1ZZB"])


def test_without_a_sender_the_files_name_must_tell():
    text = contact(STATION_CALLSIGN="")
    assert codes(read_log(text, name="ra1qzz.adi")) == [("call_from_file_name", None)]
    assert refusal(read_log, text) == error("callsign_not_found")


def test_records_under_a_cabrillo_header_take_its_details():
    text = CABRILLO.replace("END-OF", record(STATION_CALLSIGN="", TIME_ON="1710") + "END-OF")
    log = read_log(text)
    assert log.header == read_log(CABRILLO).header
    assert [qso.line for qso in log.qsos] == [10, 11, 12, 13]
    assert (log.qsos[-1].time, log.qsos[-1].received) == (AT_1606 + 64, {UNREAD: ""})


def test_the_form_is_left_to_ask_for_the_category():
    checked = check_log(read_log(contact(), name="export.adif"), by_name("fo-champ")())
    assert "category" in checked.missing
    assert not {"file_name_differs", "contest_tag_missing"} & {problem.code for problem in checked.problems}


def as_adif(log, rules, random):
    """A whole logbook, with the exchange in one text or spread over the fields meant for it."""
    in_one_text, records = random.random() < 0.5, [record(STATION_CALLSIGN=log.call, QSO_DATE="20200202")]
    for qso in log.qsos:
        fields = {"STATION_CALLSIGN": log.call, "CALL": qso.call, "MODE": qso.emission.value}
        fields |= {"FREQ": f"{qso.khz / 1000:.6f}", "QSO_DATE": f"{to_moment(qso.time):%Y%m%d}"}
        fields["TIME_ON"] = f"{to_moment(qso.time):%H%M}17"
        for exchange, report, number, grid in (
            (qso.sent, "RST_SENT", "STX", "MY_GRIDSQUARE"),
            (qso.received, "RST_RCVD", "SRX", "GRIDSQUARE"),
        ):
            rest = dict(exchange)
            fields[report] = rest.pop("report", "59")
            if not in_one_text:
                fields[number] = str(rest.pop("serial", ""))
                fields[grid] = rest.pop("square", "") or rest.pop("locator", "")
            fields[f"{number}_STRING"] = format_exchange(rest, rules.exchange)
        records.append(record(random.choice(["", " ", "\n"]), **fields))
    return File(f"{log.call}.adi", "".join(records).encode())


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_simulated_contest_keeps_its_verdicts_with_logs_sent_as_adif(name):
    rules, random = by_name(name)(), Random(name)
    played = play(
        rules,
        invented_stations.cast(rules, ["SP", *list(invented_stations.SQUARES)[::2]], random),
        400,
        random,
    )
    logs = [with_slips(log, 0.1, random) for log in played]
    read, rejected = read_files([as_adif(log, rules, random) for log in logs], rules.layout)
    # The upload form supplies what ADIF has no place for.
    completed = [replace(log, header=sent.header) for log, sent in zip(read, logs, strict=True)]

    def outcome(logs):
        entries = judge(rules, logs).entries
        return {e.call: (e.score, [(line.verdict, line.points) for line in e.lines]) for e in entries}

    assert rejected == []
    assert outcome(completed) == outcome(logs)
    assert len({verdict for _, lines in outcome(logs).values() for verdict, _ in lines}) > 2
