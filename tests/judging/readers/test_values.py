"""Frequencies, dates, calls and places, each on its own."""

from datetime import date

import pytest

from judging.core.clock import to_moment
from judging.readers import read_call, read_location, read_locator
from judging.readers.calls import call_in_file_name
from judging.readers.dates import read_day, read_time
from judging.readers.frequency import read_frequency
from judging.readers.personal import public_part


@pytest.mark.parametrize(
    ("text", "khz", "band"),
    [
        ("3620", 3620, "80m"),
        ("03620", 3620, "80m"),
        ("3620.5", 3620.5, "80m"),
        ("3.62", 3620, "80m"),
        ("3.620.50", 3620.5, "80m"),
        ("3620000", 3620, "80m"),
        ("14.025", 14025, "20m"),
        ("145.5", 145500, "2m"),
        ("145500", 145500, "2m"),
        ("7200", 7200, "40m"),
        ("7201", 7201, ""),
        ("3450", 3450, ""),
        ("7000", None, "40m"),
        ("7", None, "40m"),
        ("3.5", None, "80m"),
        ("1.8", None, "160m"),
        ("80", None, "80m"),
        ("160M", None, "160m"),
        ("144", None, "2m"),
        ("145", None, "2m"),
        ("432", None, "70cm"),
        ("1 3 GHZ", None, "23cm"),
        ("1.2G", None, "23cm"),
    ],
)
def test_a_frequency_is_exact_or_names_its_band(text, khz, band):
    assert read_frequency(text) == (khz, band)


@pytest.mark.parametrize(
    "text",
    [
        "2026-01-04",
        "2026/1/4",
        "04.01.2026",
        "4.1.26",
        "26-01-04",
        "01/04/2026",
        "20260104",
        "04012026",
        "260104",
        "040126",
        "4-JAN-2026",
        "04.01",
    ],
)
def test_the_contests_start_settles_the_order_of_a_date(text):
    assert to_moment(read_day(text, date(2026, 1, 4))).date() == date(2026, 1, 4)


@pytest.mark.parametrize(
    ("text", "day"),
    [("160525", date(2016, 5, 25)), ("05.06.2025", date(2025, 6, 5)), ("2026-04-01", date(2026, 4, 1))],
)
def test_a_date_far_from_the_contest_is_read_in_the_usual_order(text, day):
    assert to_moment(read_day(text, date(2026, 1, 4))).date() == day


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("0302", 182),
        ("302", 182),
        ("3:02", 182),
        ("03.02", 182),
        ("030259", 182),
        ("0000", 0),
        ("2359", 1439),
        ("2400", 1440),
        ("12:05 AM", 5),
        ("2401", None),
        ("0360", None),
        ("3", None),
        ("30259", None),
    ],
)
def test_a_time_is_whole_minutes_since_midnight(text, minutes):
    assert read_time(text) == minutes


@pytest.mark.parametrize(
    ("text", "call"),
    [
        (" rа1qzz ", "RA1QZZ"),
        ("RA1QZZ / p", "RA1QZZ/P"),
        ("RA1QZZ\\3", "RA1QZZ/3"),
        ("RA1 QZZ", "RA1QZZ"),
        ("RA1QZZ (Иванов)", "RA1QZZ"),
        ("RA1QZZ - Иван", "RA1QZZ"),
        ("RAØAZZ", "RA0AZZ"),
        ("RA1QZ0", "RA1QZ0"),
        ("r3d–101", "R3D-101"),
        ("UA3-170-101", "UA3-170-101"),
        ("KO85", None),
        ("Иванов", None),
        ("12345", None),
        ("../../etc", None),
        ("RA1" + "Z" * 30, None),
        ("", None),
    ],
)
def test_a_call_is_found_in_its_field(text, call):
    assert read_call(text) == call


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("a.zip/OUT/ra9czz_144.edi", "RA9CZZ"),
        ("RA9CZZ-P.log", "RA9CZZ/P"),
        ("R3D-101.LOG", "R3D-101"),
        ("log-2026.txt", None),
    ],
)
def test_a_call_is_found_in_a_files_name(name, call):
    assert call_in_file_name(name) == call


@pytest.mark.parametrize(
    ("text", "locator"),
    [
        ("ко85тs", "KO85TS"),
        ("KO 85", "KO85"),
        ("K085 ts", "KO85TS"),
        ("KO85TS12", "KO85TS"),
        ("QTH KO85.", "KO85"),
        ("KO85!!", ""),
        ("ZZ85", ""),
        ("KO8", ""),
        ("", ""),
    ],
)
def test_a_locator_is_validated(text, locator):
    assert read_locator(text) == locator


@pytest.mark.parametrize(
    ("text", "location"),
    [
        ("vo", "VO"),
        ("VO-01", "VO"),
        ("VО01", "VO"),
        ("vo 1", "VO"),
        ("МО", "MO"),
        ("VO (Вологда)", "VO"),
        ("Вологодская обл.", "VO"),
        ("г. Санкт-Петербург", "SP"),
        ("Москва", "MA"),
        ("Московская область", "MO"),
        ("Ненецкий АО", "NO"),
        ("dx", "DX"),
        ("Moscow", "Moscow"),
        ("Somewhere far", "Somewhere far"),
    ],
)
def test_location_gives_a_subjects_code_where_it_names_one(text, location):
    assert read_location(text) == location


@pytest.mark.parametrize(
    ("written", "published"),
    [
        ("Радиоклуб «Эфир», ул. Тайная, д. 7", "Радиоклуб «Эфир»"),
        ("Эфир (тел. +7 900 555-01-23)", "Эфир"),
        ("Эфир 89005550123", "Эфир"),
        ("Эфир, secret@example.org", "Эфир"),
        ("Эфир 23.08.2012", "Эфир"),
        ("Дом творчества №2, Пермь", "Дом творчества №2, Пермь"),
        ("QRZ.RU 73 Contest Club", "QRZ.RU 73 Contest Club"),
    ],
)
def test_a_club_s_name_is_cut_where_personal_data_begins(written, published):
    assert public_part(written) == published
