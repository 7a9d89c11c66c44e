import csv
from datetime import date

import pytest

from judging.reference.subjects import DISTRICTS, SUBJECTS, is_russian, subject_by_call_area, subject_of
from tests.shared import SHARED, needs_shared


@pytest.mark.parametrize(
    ("code", "day", "district"),
    [
        ("VO", "2026-04-25", "NW"),
        ("BU", "2018-11-02", "SIB"),
        ("BU", "2018-11-03", "FE"),
        ("ZK", "2015-02-21", "SIB"),
        ("ST", "2010-01-18", "S"),
        ("ST", "2010-01-19", "NC"),
        ("RK", "2014-03-20", ""),
        ("RK", "2016-07-27", "CR"),
        ("SE", "2016-07-28", "S"),
        ("DO", "2026-01-01", ""),
    ],
)
def test_a_subjects_district_depends_on_the_date(code, day, district):
    assert SUBJECTS[code].district_on(date.fromisoformat(day)) == district


def test_no_call_area_belongs_to_two_subjects():
    areas = [area for subject in SUBJECTS.values() for area in subject.call_areas]
    assert len(areas) == len(set(areas))


def test_a_district_is_named_in_both_cases():
    assert DISTRICTS["U"][:3] == ("УФО", "Уральский федеральный округ", "Уральского федерального округа")


@pytest.mark.parametrize(
    "call",
    [
        "RA9CZZ",
        "R1Z",
        "UI3A",
        "U1AZ",
        "RA9CZZ/P",
        "RA9CZZ/3",
        "RA9CZZ/M",
        "RA9CZZ/QRP",
        "RA3/DL1ZZZ",
        "DL1ZZZ/RA3",
        "R3D-101",
    ],
)
def test_russian_calls(call):
    assert is_russian(call)


@pytest.mark.parametrize(
    "call",
    ["UN7/RA9CZZ", "RA9CZZ/UN7", "RA9CZZ/UN/P", "M/RA9CZZ", "UJ8AZ", "UR5ZZZ", "U5ZZ", "EW1ZZ", "", "/"],
)
def test_foreign_calls(call):
    assert not is_russian(call)


@pytest.mark.parametrize(
    ("call", "subject"),
    [
        ("RA1QZZ", "VO"),
        ("R9CZ/P", "SV"),
        ("R3D-101", "MO"),
        ("R3A/DL1ZZZ", "MA"),
        ("RA9CZZ/3", None),
        ("RA9CZZ/3/P", None),
        ("RA9CZZ/MM", None),
        ("RA3/DL1ZZZ", None),
        ("R100A", None),
        ("RI1ANZ", None),
        ("OH1AZZ", None),
    ],
)
def test_the_call_area_gives_the_subject(call, subject):
    assert subject_by_call_area(call) == subject


@pytest.mark.parametrize(
    ("call", "location", "subject"),
    [
        ("RA9CZZ/1", "VO", "VO"),
        ("RA9CZZ", "VO-01", "VO"),
        ("RA9CZZ", "VO01", "VO"),
        ("RA9CZZ", "DX", "SV"),
        ("RA9CZZ", "", "SV"),
        ("RA9CZZ/1", "", None),
        ("UN7/RA9CZZ", "SV", None),
    ],
)
def test_location_outranks_the_call_area_for_russian_stations_only(call, location, subject):
    assert subject_of(call, location) == subject


@needs_shared
def test_the_table_agrees_with_its_source():
    short = {code: district.short_ru for code, district in DISTRICTS.items()} | {"": ""}
    ours = {
        code: (
            short[s.district_on(date(2026, 1, 1))],
            short[s.district_on(date(2015, 2, 21))],
            s.republic,
            s.call_areas,
        )
        for code, s in SUBJECTS.items()
    }
    rows = csv.DictReader((SHARED / "reference/subjects.csv").read_text("utf-8").splitlines())
    assert ours == {
        row["code"]: (
            row["district"],
            row["district_2015"],
            bool(row["republic"]),
            tuple(row["call_areas"].split()),
        )
        for row in rows
    }
