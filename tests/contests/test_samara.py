import pytest

from tests.contests.air import Air, born, prizes

A, B = "RA4HAA", "RA3ABB"


def contest(a_tags=None, **settings):
    air = Air("samara", "{serial:03} {sends}", "1605", **settings)
    air.station(A, "LO53", **{"CATEGORY_MODE": "SSB", **(a_tags or {})})
    air.station(B, "KO85", CATEGORY_MODE="SSB")
    return air


@pytest.mark.parametrize(
    ("second", "verdict"), [({"time": "1759"}, "dupe"), ({"time": "1800"}, "ok"), ({"khz": 1850}, "ok")]
)
def test_a_repeat_needs_another_tour_or_band(second, verdict):
    air = contest()
    air.work(A, B)
    air.work(A, B, **{"time": "1630", **second})
    assert air.verdicts(A) == f"ok {verdict}"


def test_a_mixed_log_is_scored_for_its_phone_contacts():
    air = contest({"CATEGORY_MODE": "MIXED"})
    air.work(A, B)
    air.work(A, B, "1610", mode="CW")
    assert (air.verdicts(A), air.entry(A).category, air.entry(A).score) == (
        "ok wrong_mode",
        "SO-SSB",
        4 + 1 + 2,
    )


def test_mixed_logs_may_be_check_logs_instead():
    air = contest({"CATEGORY_MODE": "MIXED"}, accept_mixed_logs="no")
    air.work(A, B)
    assert air.entry(A).status == "checklog"


@pytest.mark.parametrize(
    ("tags", "category"),
    [
        ({}, "SO-SSB"),
        ({"CATEGORY_OVERLAY": "YL"}, "SO-SSB-YL"),
        ({"OPERATORS": born(1980, patronymic="Ильинична")}, "SO-SSB-YL"),
        ({"OPERATORS": [born(1980), born(1950, patronymic="Петровна", coach=True)]}, "SO-SSB"),
        ({"CATEGORY_MODE": "CW"}, None),
        ({"CATEGORY_OPERATOR": "MULTI-OP"}, None),
    ],
)
def test_categories(tags, category):
    air = contest(tags)
    air.work(A, B)
    assert air.entry(A).category == category


@pytest.mark.parametrize(("home", "standings"), [("SR", ["guests", "main"]), ("MA,MO", ["main", "guests"])])
def test_the_main_table_is_the_home_subjects(home, standings):
    air = contest(home=home)
    air.work(A, B)
    judgement = air.judge()
    assert ([entry.standing for entry in judgement.entries], judgement.teams) == (standings, [])


@pytest.mark.parametrize(("others", "expected"), [(2, ["certificate"]), (3, ["title", "medal", "diploma"])])
def test_awards_need_four_entrants(others, expected):
    air = contest()
    for letter in "XYZ"[:others]:
        air.work(A, air.station(f"RA4H{letter * 2}", "LO53", CATEGORY_MODE="SSB"))
    assert prizes(air.entry(A)) == expected


def test_each_band_has_a_table_of_its_own_points_and_squares():
    air = contest()
    rival = air.station("RA4HZZ", "LO53", CATEGORY_MODE="SSB")
    air.work(A, B)
    air.work(rival, A, khz=7080)
    air.work(rival, B, "1610", khz=7080)
    tables = [(table.band, [tuple(row) for row in table.rows]) for table in air.judge().band_tables]
    assert tables == [("80m", [(A, 1, 7, 1)]), ("40m", [(rival, 2, 11, 1), (A, 1, 4, 2)])]


def test_a_sideband_in_the_forbidden_segment_is_flagged():
    air = contest()
    air.work(A, B, khz=7061)
    assert air.flags(A) == ["sideband_in_forbidden_segment"]


def test_the_districts_flags_are_not_raised():
    air = contest({"OPERATORS": born(1975, rank="б/р")})
    air.work(A, B, khz=3500)
    assert air.flags(A) == []
