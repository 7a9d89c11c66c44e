from datetime import UTC, datetime, timedelta

import pytest

from contests.registry import BUILT_IN, by_name
from judging.core.log import Intake
from judging.rules.settings import BadSetting


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("name", "deadline", "then"),
    [
        ("fo-champ", "2026-04-30T23:59", Intake.LATE),
        ("samara", "2025-05-01T23:59", Intake.LATE),
        ("st-petersburg", "2023-04-28T18:00", Intake.WAITING),
        ("ural-time", "2026-01-14T23:59", Intake.WAITING),
        ("youth-zonal", "2015-03-03T20:59", Intake.WAITING),
    ],
)
def test_a_deadline_includes_its_last_minute(name, deadline, then):
    rules = by_name(name)()
    assert [rules.intake_at(at(deadline) + timedelta(seconds=s)) for s in (59, 60)] == [Intake.IN_TIME, then]


@pytest.mark.parametrize(
    ("name", "closes"), [("fo-champ", "2026-05-05T23:59"), ("samara", "2025-05-11T23:59")]
)
def test_check_logs_are_taken_until_intake_closes(name, closes):
    rules = by_name(name)()
    assert [rules.intake_at(at(closes) + timedelta(seconds=s)) for s in (59, 60)] == [Intake.LATE, None]


def test_late_logs_may_be_refused():
    assert by_name("ural-time")({"late_logs": "refused"}).intake_at(at("2026-01-15T00:00")) is None


def test_next_years_edition_needs_only_its_start():
    rules = by_name("fo-champ")({"start": "2027-04-24T19:00+03:00"})
    assert (rules.start, rules.ends, rules.deadline, rules.closes) == (
        at("2027-04-24T16:00"),
        at("2027-04-24T19:59"),
        at("2027-04-29T23:59"),
        at("2027-05-04T23:59"),
    )


def test_a_moved_deadline_moves_the_close_and_an_early_close_moves_the_deadline():
    assert by_name("fo-champ")({"deadline": "2026-06-01"}).closes == at("2026-06-06T23:59")
    assert by_name("fo-champ")({"closes": "2026-04-27T12:00"}).deadline == at("2026-04-27T12:00")


@pytest.mark.parametrize(
    ("name", "settings", "code"),
    [
        ("fo-champ", {"colour": "red"}, "setting_unknown"),
        ("fo-champ", {"compare_reports": "no"}, "setting_unknown"),
        ("fo-champ", {"tolerance": "two"}, "setting_number"),
        ("fo-champ", {"tolerance": "-1"}, "setting_number"),
        ("fo-champ", {"district": "XX"}, "setting_choice"),
        ("fo-champ", {"start": "tomorrow"}, "setting_time"),
        ("fo-champ", {"start": "2027-04-24"}, "setting_time"),
        ("fo-champ", {"start": "9999-12-31T23:00"}, "setting_time"),
        ("fo-champ", {"deadline": "2026-05-02", "closes": "2026-05-01"}, "setting_before_deadline"),
        ("samara", {"home": "SR,XX"}, "setting_subject"),
        ("samara", {"accept_mixed_logs": "maybe"}, "setting_choice"),
        ("st-petersburg", {"home_square": "ZZ99"}, "setting_square"),
        ("st-petersburg", {"r150_table": "nonsense"}, "setting_document"),
        ("youth-zonal", {"country_file": "nonsense"}, "setting_document"),
    ],
)
def test_a_bad_setting_is_named(name, settings, code):
    with pytest.raises(BadSetting) as caught:
        by_name(name)(settings)
    assert (caught.value.problem.code, caught.value.key in settings) == (code, True)


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_values_of_all_settings_give_the_same_rules_again(name):
    values = by_name(name)({"tolerance": "5"}).values()
    assert (by_name(name)(values).values(), values["tolerance"]) == (values, "5")


def test_one_contests_settings_do_not_leak_into_another():
    by_name("fo-champ")({"district": "C", "tolerance": "9"})
    rules = by_name("fo-champ")()
    assert (rules.district, rules.tolerance, rules.champion.ru) == ("NW", 2, "Чемпион СЗФО")
