"""Periods, segments, band edges and deadlines."""

from datetime import UTC, datetime

import pytest

from judging.rules.definition import definition_of, moved, rules_from, rules_of
from tests.judging.rules.defined import Contest, regulation

TWO_BLOCKS = """
repeats.per = ["tour"]
periods = [
    { start = "2026-04-25 16:00", end = "2026-04-25 16:59", tours = 2, modes = ["SSB"] },
    { start = "2026-04-25 17:30", end = "2026-04-25 18:29", bands = ["40m"] },
]
"""


@pytest.mark.parametrize(
    ("time", "verdict"),
    [
        *((time, "ok") for time in ("1600", "1659", "1730", "1829")),
        *((time, "out_of_period") for time in ("1559", "1700", "1729", "1830")),
    ],
)
def test_a_period_includes_its_last_minute_and_a_break_is_outside(time, verdict):
    assert Contest(TWO_BLOCKS).work(time=time, band=40, mode="PH").verdicts() == verdict


def test_tours_are_numbered_through_the_periods():
    contest = Contest(TWO_BLOCKS)
    for time in ("1600", "1629", "1630", "1659", "1730", "1829"):
        contest.work(time=time, band=40, mode="PH")
    assert contest.verdicts() == "ok dupe ok dupe ok dupe"


def test_a_period_has_its_own_modes_and_bands():
    contest = Contest(TWO_BLOCKS).work(time="1659").work(time="1730").work(time="1740", band=40)
    assert contest.verdicts() == "wrong_mode out_of_band ok"


SEGMENTS = """segments = [
    { low = 3510, high = 3560, modes = ["CW"] },
    { low = 3600, high = 3720, modes = ["SSB"] },
    { low = 7040, high = 7060, forbidden = true },
    { low = 14000, high = 14100, forbidden = true, modes = ["SSB"] },
]"""


@pytest.mark.parametrize(
    ("mode", "allowed", "refused"),
    [
        ("CW", [3500, 3510, 3560, 7040, 7060, 1990, 14050], [3509, 3561, 3650, 7041, 7059]),
        ("PH", [3500, 3600, 3720, 7040, 14100], [3550, 3599, 3721, 7050, 14099]),
    ],
)
def test_segments_bind_their_modes_and_bands_and_edges_are_allowed(mode, allowed, refused):
    verdicts = {khz: Contest(SEGMENTS).work(khz=khz, mode=mode).verdicts() for khz in allowed + refused}
    assert verdicts == dict.fromkeys(allowed, "ok") | dict.fromkeys(refused, "out_of_band")


@pytest.mark.parametrize(
    ("edges", "khz", "verdict"),
    [
        ("region-1", 7200, "ok"),
        ("region-1", 7230, "out_of_band"),
        ("widest", 7300, "ok"),
        ("widest", 7301, "out_of_band"),
        ("region-3", 3890, "ok"),
        ("region-3", 3950, "out_of_band"),
        ("region-2", 3950, "ok"),
    ],
)
def test_band_edges_follow_the_region(edges, khz, verdict):
    assert Contest(f'band_edges = "{edges}"').work(khz=khz).verdicts() == verdict


def test_a_band_above_24_ghz_can_be_judged():
    assert Contest('bands = ["6mm"]').work(khz="47G").verdicts() == "ok"


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def test_the_deadline_counts_from_the_last_day():
    text = 'periods = [{ start = "2026-04-25 12:00", end = "2026-04-26 11:59" }]\n'
    rules = rules_of(regulation(text + 'logs = { days = 3, time = "18:00", late_days = 2 }'))
    assert (rules.deadline, rules.closes) == (utc(2026, 4, 29, 18, 0), utc(2026, 5, 1, 18, 0))
    assert rules.intake_at(utc(2026, 4, 29, 18, 0, 59)) == "in_time"
    assert rules.intake_at(utc(2026, 4, 29, 18, 1)) == "late"
    assert rules.intake_at(utc(2026, 5, 1, 18, 1)) is None


def test_another_start_moves_every_period_and_deadline():
    original = regulation(TWO_BLOCKS + 'logs.deadline = "2026-05-01 12:00"')
    rules = rules_of(original, {"start": "2027-04-24T15:00"})
    assert rules.regulation == moved(original, utc(2027, 4, 24, 15, 0))
    assert (rules.regulation.periods[1].start, rules.ends) == (
        utc(2027, 4, 24, 16, 30),
        utc(2027, 4, 24, 17, 29),
    )
    assert rules.deadline == utc(2027, 4, 30, 12, 0)


@pytest.mark.parametrize(
    "settings",
    [
        {"deadline": "2026-05-03T10:00"},
        {"closes": "2026-04-27"},
        {"start": "2026-04-25T22:00"},
        {"tolerance": "7"},
    ],
)
def test_settings_are_written_into_the_definition(settings):
    rules = rules_of(regulation("logs.late_days = 4"), settings)
    assert rules_from(definition_of(rules)).values() == rules.values()
