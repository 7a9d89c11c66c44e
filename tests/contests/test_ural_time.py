from functools import partial

import pytest

from tests.builders import judged, verdicts
from tests.contests.air import Air, born, prizes

A, B = "RA9CAA", "RA9CBB"


def contest(a_tags=None, b_locator="MO07GT", **settings):
    air = Air("ural-time", "59 {serial:03} {sends}", "0305", **settings)
    air.work = partial(air.work, khz=144300)
    air.station(A, "MO06GT", **(a_tags or {}))
    air.station(B, b_locator)
    return air


def edi(call, other, mode):
    return (
        f"[REG1TEST;1]\nPCall={call}\nPWWLo=MO06GT\nPSect=SO\nPBand=144 MHz\n[QSORecords;1]\n"
        f"260104;0305;{other};{mode};59;001;59;001;;MO06GT;999;;;;D\n"
    ).encode()


@pytest.mark.parametrize(("other_time", "verdict"), [("0308", "ok"), ("0309", "time_mismatch")])
def test_times_may_differ_by_three_minutes(other_time, verdict):
    air = contest()
    air.work(A, B, other_time=other_time)
    assert air.verdicts(A) == verdict


def test_one_contact_in_a_tour_whatever_the_mode():
    air = contest()
    for time, mode in [("0300", "PH"), ("0359", "CW"), ("0400", "FM"), ("0559", "PH"), ("0600", "PH")]:
        air.work(A, B, time, mode=mode)
    assert air.verdicts(A) == "ok dupe ok ok out_of_period"


@pytest.mark.parametrize(
    ("mode", "verdict"), [*((mode, "ok") for mode in "012346"), ("5", "wrong_mode"), ("7", "wrong_mode")]
)
def test_edi_modes_need_not_agree_and_its_points_and_flags_are_ignored(mode, verdict):
    entries = judged("ural-time", edi(A, B, mode), edi(B, A, 1))
    assert (verdicts(entries[A]), entries[B].score) == ([verdict], 1)


@pytest.mark.parametrize(("mode", "verdict"), [(2, "mode_mismatch"), (6, "ok"), (3, "ok"), (0, "ok")])
def test_modes_may_be_made_to_agree(mode, verdict):
    assert verdicts(judged("ural-time", edi(A, B, mode), edi(B, A, 1), compare_modes="yes")[A]) == [verdict]


@pytest.mark.parametrize(
    ("locator", "rounding", "points"),
    [
        ("MO06GT", "plus_one", 1),
        ("MO07GT", "plus_one", 112),  # One degree: 111.2 km
        ("MO01GT", "plus_one", 557),  # Five: exactly 556 km
        ("MO03GT", "nearest", 334),  # Three: 333.6 km
        ("MO03GT", "down", 333),
    ],
)
def test_a_point_for_each_kilometre(locator, rounding, points):
    air = contest(b_locator=locator, distance_rounding=rounding)
    air.work(A, B)
    assert air.entry(A).score == points


@pytest.mark.parametrize(
    ("declared", "operators", "category", "flags"),
    [
        ("SO15", [born(2026 - 15)], "SO15", []),
        ("SO15", [born(2026 - 16)], "SO19", ["age_class_differs"]),
        ("SINGLE", [born(2026 - 19)], "SO19", []),
        ("SINGLE", [born(2026 - 20)], "SO", []),
        ("SO15", [born(2026 - 10)], "SO15", []),
        ("SO15", [born(2026 - 9)], "SO15", ["too_young"]),
        ("SO19", [A], "SO19", ["birth_year_missing"]),
        ("MO15", [born(2012), born(2011), born(1960, coach=True)], "MO15", []),
        ("MULTI", [born(2012), born(2010)], "MO19", []),
        ("MO19", [born(2012), "Примеров Олег Львович"], "MO19", ["birth_year_missing"]),
        ("MO19", [born(2012)], "MO19", ["team_of_one"]),
        ("MO", [born(1990)], "MO", ["team_of_one"]),
    ],
)
def test_groups_go_by_the_oldest_operator(declared, operators, category, flags):
    air = contest({"CATEGORY_OPERATOR": None, "CATEGORY": declared, "OPERATORS": operators})
    air.work(A, B)
    assert (air.entry(A).category, air.flags(A)) == (category, flags)


def with_neighbours(**settings):
    air = contest(**settings)
    air.work(air.station("RA9AAA", "MO05GT"), A)
    air.work(air.station("RA9ABB", "MO04GT", OPERATORS=born(2012)), A)
    air.work(air.station("RA9FCC", "LO88GT"), "RA9AAA", "0310")
    air.work("RA9FCC", A, one_sided=True)
    air.work(air.station("UN7DDD", "MO13GT"), A)
    return {entry.call: (entry.standing, entry.place, prizes(entry)) for entry in air.judge().entries}


def test_other_russian_stations_need_a_confirmed_contact_with_the_oblast():
    standings = with_neighbours()
    assert standings[A] == ("main", 1, ["medal", "honour"])
    assert [standings[call] for call in ("RA9AAA", "RA9ABB")] == [
        ("additional", n, ["honour"]) for n in (1, 2)
    ]
    assert (standings["RA9FCC"][0], standings["UN7DDD"][0]) == ("guests", "guests")


def test_the_additional_table_may_be_split_by_group():
    assert with_neighbours(additional_by_group="yes")["RA9ABB"] == ("additional", 1, ["honour"])


def test_a_station_of_unknown_subject_is_a_flagged_guest():
    air = contest()
    air.work(air.station("RA3AAA/9", "MO06AA"), A)
    assert (air.entry("RA3AAA/9").standing, air.flags("RA3AAA/9")) == ("guests", ["subject_unknown"])
