from dataclasses import replace
from datetime import date

import pytest

from judging.core.bands import Emission
from judging.core.log import Declared, Header, Person, Qso
from judging.readers import Reader
from tests.judging.readers.samples import (
    AGES,
    AT_1606,
    DISTRICTS,
    EDI,
    LOCATORS,
    SQUARES,
    codes,
    contacts,
    read_log,
)

RECORD = "260425;1606;RZ9CZY;2;599;001;599;005;;MO06HS;7;;;;"
SENT = {"report": "599", "serial": 1, "locator": "MO06GT"}
RECEIVED = {"report": "599", "serial": 5, "locator": "MO06HS"}
CLEAN = Qso(17, AT_1606, None, "2m", Emission.CW, "CW", "RA9CZZ", SENT, "RZ9CZY", RECEIVED)
OPERATOR = Person("Петров", "Олег", "Юрьевич", 2009, date(2009, 1, 22), "1")


def changed(old, new, layout=LOCATORS):
    assert old in EDI
    return read_log(EDI.replace(old, new), layout)


def test_the_header_is_read():
    log = read_log(EDI, LOCATORS)
    assert log.format == "edi"
    assert log.header == Header(
        call="RA9CZZ",
        contest="Проба",
        declared=Declared("single", age_class=19),
        locator="MO06GT",
        operators=(OPERATOR,),
        name="Петров Олег Юрьевич",
        address="ул. Примерная, 1",
        email="ra9czz@example.org",
        equipment="IC-9700",
    )


@pytest.mark.parametrize(
    "record",
    [
        RECORD,
        "20260425;16:06;rz9czy;2;599;1;599;0005;;mo06hs",
        "25.04.2026; 1606 ; RZ9СZY ; CW ;599;001 ;5NN;TT5 ;;МО06НS ;7;;;;D;;",
        "260425;1606;RZ9CZY;2;599001;;599005;;;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;;599001;;599 005;;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;599;001/;599;005/B;;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005 MO06HS;;;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005/MO06HS;;;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005MO06HS;;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599005MO06HS;;;;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005;;;MO06HS;7;;;;",
        "260425;1606;RZ9CZY;2;599;001;599;005;SV-01;MO06HS;7;;;;",
        "260425\t1606\tRZ9CZY\t2\t599\t001\t599\t005\t\tMO06HS\t7",
        "260425,1606,RZ9CZY,2,599,001,599,005,,MO06HS,7,,,,",
        "260425 1606 RZ9CZY 2 599 001 599 005 MO06HS 7",
        f'"{RECORD}"',
        f"> {RECORD}",
    ],
)
def test_every_spelling_of_a_record_reads_as_the_clean_one(record):
    log = changed(RECORD, record)
    assert (log.qsos[0], log.problems) == (CLEAN, ())


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("REG1TEST", "REGITEST").replace("TDate=20260425;20260425\n", ""),
        lambda text: text.replace("[REG1TEST;1]\n", "").replace("[END]\n", ""),
        lambda text: text.replace("[QSORecords;2]\n", ""),
        lambda text: text.replace("[QSORecords;2]", "[ qsorecords ; 1 ]"),
        lambda text: text.replace("=", " : "),
        lambda text: text.replace("PCall", "РСаll").replace("PWWLo", "РWWLо"),
        lambda text: text.replace("[Remarks]", "[Remarks]\nСпасибо; было; много; связей; 73!"),
        lambda text: f"Добрый день!\nEmail: a@example.org\n{text}\n73, Олег\n8 900 123 45 67",
        lambda text: text.replace("[END]", "-- \n73, Олег\n26.04.2026"),
        lambda text: text.replace("Петров;Олег;Юрьевич", "Петров;Юрьевич;Олег"),
        lambda text: text.replace("[QSO", "nalOpName2=!;;\nnalOpYear2=01.01.2000\nnalOpRazr2=1\n[QSO"),
        lambda text: text.replace("RName", "MOpe1=RA9CZZ\nRName"),
    ],
)
def test_a_file_edited_by_hand_or_mail_reads_as_the_clean_one(change):
    log, clean = read_log(change(EDI), LOCATORS), read_log(EDI, LOCATORS)
    assert (log.header, contacts(log), log.problems) == (clean.header, contacts(clean), ())


@pytest.mark.parametrize(
    ("text", "band"),
    [
        ("145", "2m"),
        ("144MHz", "2m"),
        ("144 МГц", "2m"),
        ("2 m", "2m"),
        ("144-146 MHz", "2m"),
        ("145,500", "2m"),
        ("435 MHz", "70cm"),
        ("70 см", "70cm"),
        ("1,3 GHz", "23cm"),
        ("1296", "23cm"),
        ("5,7 GHz", "6cm"),
        ("10 GHz", "3cm"),
    ],
)
def test_pband_names_the_band(text, band):
    log = changed("144 MHz", text)
    assert ({(qso.khz, qso.band) for qso in log.qsos}, log.problems) == ({(None, band)}, ())


def test_without_pband_the_contests_only_band_is_assumed():
    log = changed("144 MHz", "")
    assert (log.qsos[0], codes(log)) == (CLEAN, [("band_assumed", None)])


def test_without_pband_in_a_contest_of_several_bands_the_records_are_unreadable():
    log = changed("144 MHz", "", SQUARES)
    assert ([q.unreadable for q in log.qsos], codes(log)) == (
        [True] * 2,
        [("band_missing", 17), ("band_missing", 18)],
    )


@pytest.mark.parametrize(
    ("code", "emission"),
    [
        ("", ""),
        ("0", ""),
        ("1", "SSB"),
        ("2", "CW"),
        ("3", "SSB/CW"),
        ("4", "SSB/CW"),
        ("5", "AM"),
        ("6", "FM"),
        ("7", "RTTY"),
    ],
)
def test_mode_codes(code, emission):
    assert changed("RZ9CZY;2;", f"RZ9CZY;{code};").qsos[0].emission == emission


def test_a_record_without_the_modes_cell_is_read():
    assert changed("RZ9CZY;2;", "RZ9CZY;").qsos[0] == replace(CLEAN, emission=Emission.UNKNOWN, mode="")


@pytest.mark.parametrize("record", ["260425;1606;ERROR;;;001;;;;;;;;;", ";;error;;;001;;;;;;;;;"])
def test_an_error_record_is_excluded(record):
    log = changed(RECORD, record)
    qso = log.qsos[0]
    assert (qso.excluded, qso.unreadable, qso.call, qso.sent["serial"], log.problems) == (
        True,
        False,
        "",
        1,
        (),
    )


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("260425;1606", "269999;1606", "date_unreadable"),
        ("1606", "", "time_missing"),
        ("RZ9CZY", "", "call_missing"),
    ],
)
def test_an_unreadable_record_costs_only_its_line(old, new, code):
    log = changed(old, new)
    assert ([qso.unreadable for qso in log.qsos], codes(log)) == ([True, False], [(code, 17)])


def test_an_empty_record_is_skipped_with_a_warning():
    log = changed(RECORD, " ;;;;;;;;;;;;;;")
    assert (len(log.qsos), codes(log)) == (1, [("record_empty", 17)])


@pytest.mark.parametrize(
    ("cells", "received"),
    [
        ("599;;;MO06HS", {"report": "599", "locator": "MO06HS", "unread": ""}),
        ("599;005;;M06HS", {"report": "599", "serial": 5, "unread": "M06HS"}),
        (";005;;MO06HS", {"serial": 5, "locator": "MO06HS"}),
        ("599;MO06HS;;", {"report": "599", "unread": "MO06HS"}),
    ],
)
def test_a_faulty_exchange_keeps_its_good_fields(cells, received):
    assert changed("599;005;;MO06HS", cells).qsos[0].received == received


def test_a_missing_own_locator_is_reported_once():
    assert codes(changed("PWWLo=MO06GT", "PWWLo=MO06")) == [("own_locator_missing", 5)]


def test_a_file_cut_short_is_reported():
    assert codes(changed("Records;2", "Records;9")) == [("records_fewer", 16)]


def test_without_pcall_rcall_gives_the_call():
    log = changed("PCall=", "RCall=")
    assert (log.call, codes(log)) == ("RA9CZZ", [("call_from_responsible", None)])


def test_the_operator_block_gives_a_team_and_its_coach():
    block = "nalOpName2=Рабинович;Ильинична;Марина\nnalOpYear2=2011\nnalOpRazr2=4\nnalOpCall2=ra9czx\n"
    header = changed("[QSO", f"{block}nalOpTrnr1=Волков С.М.\nnalOpTrnr2=Волков Семён Маркович\n[QSO").header
    assert header.operators == (
        OPERATOR,
        Person("Рабинович", "Марина", "Ильинична", 2011, None, "КМС", "RA9CZX"),
    )
    assert header.coaches == (Person("Волков", "Семён", "Маркович"),)


def test_without_the_block_rname_gives_the_operator():
    assert changed("nalOp", "x").header.operators == (Person("Петров", "Олег", "Юрьевич"),)


@pytest.mark.parametrize("first", [EDI, EDI.rstrip(), EDI.removesuffix("\n[END]\n")])
def test_joined_bands_of_one_station_are_one_log(first):
    log = read_log(first + EDI.replace("144 MHz", "432 MHz"), LOCATORS)
    assert ([qso.band for qso in log.qsos], log.problems) == (["2m", "2m", "70cm", "70cm"], ())


def test_a_further_band_may_follow_without_a_full_header():
    log = read_log(f"{EDI}PBand=432\n[QSORecords;1]\n{RECORD}", LOCATORS)
    assert (log.qsos[2].band, log.qsos[2].sent) == ("70cm", SENT)


def test_joined_files_of_two_stations_are_two_logs():
    logs = Reader(LOCATORS).read("both.edi", (EDI + EDI.replace("RA9CZZ", "RA9CZW")).encode())
    assert [(log.call, len(log.qsos)) for log in logs] == [("RA9CZZ", 2), ("RA9CZW", 2)]


@pytest.mark.parametrize(
    ("layout", "own", "cells", "sent", "received"),
    [
        (SQUARES, "", "001;599;005;", {"serial": 1, "square": "MO06"}, {"serial": 5, "square": "MO06"}),
        (
            DISTRICTS,
            "",
            ";599;;SP-20",
            {"report": "599", "region": "MO06"},
            {"report": "599", "region": "SP20"},
        ),
        (AGES, "15", "001;599;005;16", {"age": 15, "serial": 1}, {"age": 16, "serial": 5}),
        (AGES, "", "15001;599;16005;", {"age": 15, "serial": 1}, {"age": 16, "serial": 5}),
    ],
)
def test_edi_is_read_under_any_layout(layout, own, cells, sent, received):
    text = EDI.replace("PSect", f"PExch={own}\nPSect").replace("001;599;005;", cells)
    qso = read_log(text, layout).qsos[0]
    assert (qso.sent, qso.received) == (sent, received)


@pytest.mark.parametrize("joint", ["", "D"])
def test_two_records_that_lost_the_line_end_between_them_are_both_read(joint):
    assert contacts(changed(f"{RECORD}\n", RECORD + joint)) == contacts(read_log(EDI, LOCATORS))


@pytest.mark.parametrize("record", [";" + RECORD, "260425;1606;RZ9CZY;2;599001;599005;;MO06HS;7;;;;"])
def test_a_record_with_a_cell_too_many_or_two_too_few_is_read(record):
    assert changed(RECORD, record).qsos[0] == CLEAN


@pytest.mark.parametrize("record", [";;;0;;;;;;;0;;;;", "260425;;;;;;;;;;;;;;"])
def test_a_record_with_only_the_logger_s_defaults_is_empty(record):
    log = changed(RECORD, record)
    assert (len(log.qsos), codes(log)) == (1, [("record_empty", 17)])
