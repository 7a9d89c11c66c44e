import pytest

from tests.contests.air import Air, born, prizes

A, B = "RA1AAA", "RA1QBB"


def contest(b_square="KO99", a_tags=None, **settings):
    air = Air("fo-champ", "{serial:03} {sends}", "1605", **settings)
    air.station(A, "KO59", **(a_tags or {}))
    air.station(B, b_square)
    return air


@pytest.mark.parametrize(
    ("time", "verdict"),
    [("1559", "out_of_period"), ("1600", "ok"), ("1959", "ok"), ("2000", "out_of_period")],
)
def test_the_period_includes_its_last_minute(time, verdict):
    air = contest()
    air.work(A, B, time)
    assert air.verdicts(A) == verdict


@pytest.mark.parametrize(("other_time", "verdict"), [("1607", "ok"), ("1608", "time_mismatch")])
def test_times_may_differ_by_two_minutes(other_time, verdict):
    air = contest()
    air.work(A, B, "1605", other_time=other_time)
    assert air.verdicts(A) == verdict


@pytest.mark.parametrize(
    ("khz", "verdict"),
    [(1800, "ok"), (2000, "ok"), (2001, "out_of_band"), (3750, "ok"), (7000, "ok"), (7040, "ok"),
     (7041, "out_of_band"), (7059, "out_of_band"), (7060, "ok"), (14150, "out_of_band")],
)  # fmt: skip
def test_bands_and_the_forbidden_segment(khz, verdict):
    air = contest()
    air.work(A, B, khz=khz)
    assert air.verdicts(A) == verdict


def test_only_cw_and_phone_count():
    air = contest()
    air.work(A, B, mode="RY")
    assert air.verdicts(A) == "wrong_mode"


@pytest.mark.parametrize(
    ("second", "verdict"),
    [({"time": "1759"}, "dupe"), ({"time": "1800"}, "ok"), ({"khz": 7080}, "ok"), ({"mode": "CW"}, "ok")],
)
def test_a_repeat_needs_another_tour_band_or_mode(second, verdict):
    air = contest()
    air.work(A, B)
    air.work(A, B, **{"time": "1630", **second})
    assert air.verdicts(A) == f"ok {verdict}"


def test_the_first_confirmed_contact_scores():
    air = contest()
    air.work(A, B, one_sided=True)
    air.work(A, B, "1630")
    assert air.verdicts(A) == "not_in_log ok"


def test_a_tour_follows_each_logs_own_time():
    air = contest()
    air.work(A, B)
    air.work(A, B, "1759", other_time="1800")
    assert (air.verdicts(A), air.verdicts(B)) == ("ok dupe", "ok ok")


@pytest.mark.parametrize(
    ("square", "mode", "rounding", "points"),
    [
        ("KO59", "PH", "up", 4),
        ("KO59", "CW", "up", 2),
        ("KO51", "PH", "up", 4 + 1),  # 8 degrees: 889.6 km
        ("KO50", "PH", "up", 4 + 2),  # 9 degrees: 1000.8 km
        ("KO50", "CW", "up", 2 + 2),
        ("KO51", "PH", "down", 4),
        ("KO50", "PH", "down", 4 + 1),
        ("KO55", "PH", "nearest", 4),  # 444.8 km
        ("KO54", "PH", "nearest", 4 + 1),  # 556 km
    ],
)
def test_points_for_mode_and_distance(square, mode, rounding, points):
    air = contest(square, distance_rounding=rounding)
    air.work(A, B, mode=mode)
    assert air.entry(A).lines[0].points == points


def test_a_square_adds_two_once_on_each_band():
    air = contest()
    air.work(A, B)
    air.work(A, B, "1830")
    air.work(A, B, "1840", khz=7080)
    assert air.entry(A).score == 3 * 5 + 2 * 2


def test_ones_own_square_adds_nothing():
    air = contest("KO59")
    air.work(A, B)
    assert air.entry(A).score == 4


@pytest.mark.parametrize(
    ("tags", "category"),
    [
        ({"CATEGORY_MODE": "SSB"}, "SO-SSB"),
        ({"CATEGORY_MODE": "CW"}, "SO-CW"),
        ({}, "SO-MIX"),
        ({"CATEGORY_OVERLAY": "YL"}, "SO-MIX-YL"),
        ({"CATEGORY_OVERLAY": "YL", "CATEGORY_MODE": "SSB"}, "SO-SSB"),
        ({"CATEGORY_OPERATOR": "MULTI-OP", "OPERATORS": [born(y) for y in (1970, 1971, 1972)]}, "MO-MIX"),
        ({"CATEGORY_OPERATOR": "MULTI-OP", "OPERATORS": [born(y) for y in (1970, 1971, 1972, 1973)]}, None),
        ({"CATEGORY_MODE": None}, None),
        ({"CATEGORY_TRANSMITTER": "SWL"}, None),
    ],
)
def test_categories(tags, category):
    air = contest(a_tags=tags)
    air.work(A, B)
    entry = air.entry(A)
    assert (entry.category, entry.status) == (category, "scored" if category else "checklog")


def test_a_mode_outside_the_category_costs_only_that_log():
    air = contest(a_tags={"CATEGORY_MODE": "SSB"})
    air.work(A, B, mode="CW")
    assert (air.verdicts(A), air.verdicts(B)) == ("outside_category", "ok")


@pytest.mark.parametrize(
    ("call", "location", "district", "standing"),
    [
        ("RA1AAB", None, "NW", "main"),
        ("RA3AAB", None, "NW", "guests"),
        ("RA3AAB", None, "C", "main"),
        ("RA3AAB/1", "VO-01", "NW", "main"),
        ("RA1AAB/3", None, "NW", "guests"),
        ("RA1AAB", "MA", "NW", "guests"),
        ("EW1AAB", "VO", "NW", "guests"),
    ],
)
def test_the_main_table_is_the_districts(call, location, district, standing):
    air = contest(district=district)
    air.work(air.station(call, "KO85", LOCATION=location), A)
    assert air.entry(call).standing == standing


def test_equal_scores_go_by_the_share_of_confirmed_contacts_and_then_share_a_place():
    air = contest()
    rivals = [air.station(call, "KO59") for call in ("RA1ABA", "RA1ACB", "RA1ADC")]
    for call in rivals:
        air.work(call, A)
    air.work(rivals[0], "UA9XYZ", "1700")
    assert [air.entry(call).place for call in rivals] == [4, 2, 2]


def field_of(size):
    """Stations in one square, the nth with n contacts."""
    air = Air("fo-champ", "{serial:03} {sends}", "1605")
    guest = air.station("RA3AAA", "KO59")
    calls = [air.station(f"RA1A{letter * 2}", "KO59") for letter in "BCDE"[:size]]
    for count, call in enumerate(calls, 1):
        for khz, mode in [(3620, "PH"), (7080, "PH"), (1850, "PH"), (3520, "CW")][:count]:
            air.work(call, guest, khz=khz, mode=mode)
    return air, calls[::-1]


def test_four_entrants_get_titles_medals_and_diplomas():
    air, calls = field_of(4)
    assert [prizes(air.entry(call)) for call in calls] == [
        ["title", "medal", "diploma"],
        ["medal", "diploma"],
        ["medal", "diploma"],
        ["certificate"],
    ]
    assert (air.entry("RA3AAA").place, prizes(air.entry("RA3AAA"))) == (1, [])


def test_three_entrants_keep_their_places_and_get_certificates_only():
    air, calls = field_of(3)
    assert [(air.entry(call).place, prizes(air.entry(call))) for call in calls] == [
        (place, ["certificate"]) for place in (1, 2, 3)
    ]


def test_a_team_is_the_three_best_singles_and_two_best_teams():
    air, _ = field_of(4)
    for letter, contacts in zip("XYZ", (1, 2, 3), strict=True):
        call = air.station(f"RK1A{letter * 2}", "KO59", CATEGORY_OPERATOR="MULTI-OP")
        for khz in (3620, 7080, 1850)[:contacts]:
            air.work(call, "RA3AAA", "1830", khz=khz)
    air.work(air.station("RA1QAA", "KO59"), "RA3AAA", "1900")
    teams = [(team.subject, team.score, team.place, team.award.prize) for team in air.judge().teams]
    assert teams == [("SP", (14 + 12 + 8) + (12 + 8), 1, "diploma"), ("VO", 4, 2, "diploma")]


@pytest.mark.parametrize(
    ("tags", "contact", "flags"),
    [
        ({"OPERATORS": born(1975, rank="3")}, {}, []),
        ({"OPERATORS": born(1975, rank="б/р")}, {}, ["rank_too_low"]),
        ({"LOCATION": "VO"}, {}, ["place_conflict"]),
        ({"LOCATION": "MA"}, {}, ["away_without_suffix", "place_conflict"]),
        ({}, {"khz": 3500}, ["inexact_frequencies"]),
        ({}, {"khz": 7062}, ["sideband_in_forbidden_segment"]),
        ({}, {"khz": 7063}, []),
        ({"CATEGORY_OPERATOR": "MULTI-OP"}, {}, ["team_of_one"]),
    ],
)
def test_flags_are_raised_and_change_nothing(tags, contact, flags):
    air = contest(a_tags=tags)
    air.work(A, B, **contact)
    assert (air.flags(A), air.entry(A).status, air.entry(A).score) == (flags, "scored", 7)
