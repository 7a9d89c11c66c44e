from dataclasses import replace

import pytest

from judging.core.bands import ANY_REGION
from judging.core.exchange import REPORT, SERIAL, UNREAD, Field, degrees, either, format_exchange, typed_field
from judging.core.log import TRAITS
from tests.judging.readers.samples import SQUARES, read_log, with_header

SUBJECT_OR_SERIAL = either("code", typed_field("subject"), SERIAL)
CLUBS = typed_field("code", codes=["ant", "R-1", "ТОН", "07"])
MEMBER = typed_field("number", "member", optional=True)
NAME = typed_field("word", "name", optional=True)
COORDINATES = typed_field("coordinates")


def read(fields, contact):
    log = read_log(
        with_header(f"QSO: 7012 CW 2026-04-25 1606 RA1QZZ {contact}"), SQUARES._replace(exchange=fields)
    )
    [qso] = log.qsos
    return format_exchange(qso.sent, fields), qso.call, format_exchange(qso.received, fields)


@pytest.mark.parametrize(
    ("fields", "typed", "clean"),
    [
        ((REPORT, SUBJECT_OR_SERIAL), "599 VR", "599 VR"),
        ((REPORT, SUBJECT_OR_SERIAL), "599VR", "599 VR"),
        ((REPORT, SUBJECT_OR_SERIAL), "599 1", "599 001"),
        ((REPORT, SUBJECT_OR_SERIAL), "5NN TT1", "599 001"),
        ((REPORT, SUBJECT_OR_SERIAL), "599 TO", "599 TO"),
        ((REPORT, SUBJECT_OR_SERIAL), "599 NN", "599 NN"),
        ((REPORT, SUBJECT_OR_SERIAL), "599 м0", "599 MO"),
        ((REPORT, Field("code", r"[A-Z]{2}|\d{1,4}", 3)), "599 VR", "599 VR"),
        ((REPORT, Field("code", r"[A-Z]{2}|\d{1,4}", 3)), "599 TN", "599 TN"),
        ((REPORT, Field("code", r"[A-Z]{2}|\d{1,4}", 3)), "599 7", "599 007"),
        ((REPORT, either("code", CLUBS, SERIAL)), "599 ANT", "599 ANT"),
        ((REPORT, either("code", CLUBS, SERIAL)), "599 TAN", "599 TAN?"),
        ((REPORT, CLUBS), "599 r1", "599 R-1"),
        ((REPORT, CLUBS), "599 TOH", "599 ТОН"),
        ((REPORT, CLUBS), "599 7", "599 07"),
        ((REPORT, CLUBS), "599 XY", "599 XY?"),
        ((REPORT, typed_field("zone", high=40)), "599 5", "599 05"),
        ((REPORT, typed_field("zone", high=40)), "59940", "599 40"),
        ((REPORT, typed_field("zone", high=40)), "599 41", "599 41?"),
        ((REPORT, typed_field("number", low=10, high=999)), "599 010", "599 10"),
        ((REPORT, typed_field("number", low=10, high=999)), "599 9", "599 9?"),
        ((REPORT, typed_field("district")), "599 sp-20", "599 SP20"),
        ((typed_field("locator", length=2), SERIAL), "MO001", "MO 001"),
        ((typed_field("locator", length=2), SERIAL), "599 NO 012", "NO 012"),
        ((typed_field("locator", length=2), SERIAL), "MO06 012", "MO 012"),
        ((SERIAL, COORDINATES), "001 57N85O", "001 57N85O"),
        ((SERIAL, COORDINATES), "001 57N 085E", "001 57N85O"),
        ((SERIAL, COORDINATES), "001 57N850", "001 57N85O"),
        ((SERIAL, COORDINATES), "599 012 23S47W", "012 23S47W"),
        ((SERIAL, COORDINATES), "001 91N85O", "001 91N85O?"),
        ((SERIAL, typed_field("call")), "001 UA3ZZB/P", "001 UA3ZZB/P"),
        ((REPORT, SERIAL, typed_field("word")), "599 001 Anton", "599 001 ANTON"),
        ((REPORT, SERIAL, typed_field("word")), "599 001IVAN", "599 001 IVAN"),
    ],
)
def test_each_kind_is_read_on_both_sides(fields, typed, clean):
    assert read(fields, f"{typed} UA1AZX {typed}") == (clean, "UA1AZX", clean)


@pytest.mark.parametrize(
    ("optional", "value"),
    [(MEMBER, "5"), (MEMBER, "123"), (NAME, "IVAN"), (typed_field("call", optional=True), "UA3ZZB")],
)
@pytest.mark.parametrize("transmitter", ["", " 0"])
def test_an_optional_field_never_takes_the_call(optional, value, transmitter):
    for sent in ("599 001", f"599 001 {value}"):
        for received in ("599 002", f"599 002 {value}"):
            contact = f"{sent} UA1AZX {received}{transmitter}"
            assert read((REPORT, SERIAL, optional), contact) == (sent, "UA1AZX", received)


def test_a_number_and_a_code_keep_their_types():
    layout = SQUARES._replace(exchange=(REPORT, SUBJECT_OR_SERIAL))
    [qso] = read_log(with_header("QSO: 7012 CW 2026-04-25 1606 RA1QZZ 599 VO DL1ZZ 599 007"), layout).qsos
    assert (qso.sent["code"], qso.received["code"]) == ("VO", 7)
    assert UNREAD not in qso.received
    assert [SUBJECT_OR_SERIAL.option_of(value).kind for value in ("VO", 7)] == ["subject", "serial"]
    assert [SUBJECT_OR_SERIAL.parse(text) for text in ("007", "VO", "V")] == [7, "VO", None]


def test_the_ready_made_fields_equal_their_variants():
    assert typed_field("serial", per_band=True) == SERIAL == Field("serial", r"\d{1,5}", 3)
    assert replace(SERIAL, name="number") != SERIAL


@pytest.mark.parametrize(
    "kind", ["report", "serial", "number", "age", "zone", "locator", "coordinates", "call"]
)
def test_an_example_is_a_valid_value(kind):
    field = typed_field(kind)
    assert field.parse(field.format(field.example())) == field.example()


@pytest.mark.parametrize(
    ("kind", "options"),
    [("code", {}), ("locator", {"length": 3}), ("zone", {"low": 9, "high": 1}), ("x", {})],
)
def test_a_senseless_field_is_refused(kind, options):
    with pytest.raises(ValueError, match=r"kind|Kind|range"):
        typed_field(kind, **options)


def test_south_and_west_are_negative():
    assert (degrees("57N85O"), degrees("23S47W")) == ((57, 85), (-23, -47))


@pytest.mark.parametrize(
    ("frequency", "region", "band"),
    [
        ("7230", 1, ""),
        ("7230", ANY_REGION, "40m"),
        ("7301", ANY_REGION, ""),
        ("3890", 3, "80m"),
        ("3950", 3, ""),
        ("3950", 2, "80m"),
        ("47G", 1, "6mm"),
        ("75G", 1, "4mm"),
        ("122G", 1, "2.5mm"),
        ("241G", 1, "1mm"),
    ],
)
def test_band_edges_follow_the_region(frequency, region, band):
    text = with_header(f"QSO: {frequency} CW 2026-04-25 1606 RA1QZZ 001 KO99 UA1AZX 003 KO59")
    assert read_log(text, SQUARES._replace(region=region)).qsos[0].band == band


@pytest.mark.parametrize(
    ("lines", "traits"),
    [
        (
            "CATEGORY-POWER: low|CATEGORY-BAND: 160M|CATEGORY-TRANSMITTER: ONE|CATEGORY-ASSISTED: NON-ASSISTED",
            {"power": "LOW", "band": "160m", "transmitters": "ONE", "assisted": "NON-ASSISTED"},
        ),
        (
            "CATEGORY-STATION: PORTABLE|CATEGORY-OVERLAY: YL|CATEGORY-OVERLAY: over 100|CATEGORY-TIME: 12-HOURS",
            {"station": "PORTABLE", "overlay": "OVER-100", "time": "12-HOURS"},
        ),
        ("CATEGORY: SINGLE-OP-ASSISTED 80M QRP", {"assisted": "ASSISTED", "band": "80m", "power": "QRP"}),
        ("CATEGORY: MULTI-TWO ALL HIGH", {"transmitters": "TWO", "band": "ALL", "power": "HIGH"}),
        ("CATEGORY: SOAB-CW-HP|CATEGORY-POWER: 100 Вт", {"band": "ALL", "power": "LOW"}),
        ("CATEGORY: SOSB-20", {"band": "20m"}),
        ("CATEGORY: SO15|CATEGORY-MODE: ALL|CATEGORY-OVERLAY: NONE", {}),
    ],
)
def test_declared_traits(lines, traits):
    declared = read_log(with_header(*lines.split("|"))).header.declared
    assert {trait: value for trait in TRAITS if (value := getattr(declared, trait))} == traits
