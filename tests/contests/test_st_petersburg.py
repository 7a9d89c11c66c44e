import pytest

from judging.engine.rulings import Kind, Ruling
from tests.contests.air import Air, prizes

CITY = "RA1AAA"


def contest(**settings):
    air = Air("st-petersburg", "59 {sends}", "1305", **settings)
    air.station(CITY, "SP20")
    return air


@pytest.mark.parametrize(
    ("call", "sends", "locator", "points"),
    [
        ("RA1WBB", "KO58", None, 20),  # 111.2 km: 20.46
        ("RA3ABB", "KO85", None, 28),
        ("RA1WBB", "KO57", None, 23),  # 222.4 km: 23.47
        ("RA1WBB", "KO54", None, 27),  # 556 km: 27.45
        ("RA1WBB", "KO51", None, 29),  # 889.6 km: 29.49
        ("RA1WBB", "KO53", None, 28),  # 667.2 km: 28.24
        ("RA1WBB", "KO52", None, 29),  # 778.4 km: 28.91
        ("OH2BBB", "KO59", None, 5),
        ("RA1ABB", "SP01", "KP50", 5),
        ("RA1CBB", "LO33", None, 5),
        ("RA1CBB", "LO33", "KO58AB", 20),
        ("RA4CBB", "LO33", None, 31),
    ],
)
def test_points_are_ten_logarithms_of_the_distance(call, sends, locator, points):
    air = contest()
    air.work(CITY, air.station(call, sends, GRID_LOCATOR=locator))
    assert [entry.lines[0].points for entry in air.judge().entries] == [points, points]


def test_the_oblast_may_be_placed_in_the_city():
    air = contest(neighbour_position="home")
    air.work(CITY, air.station("RA1CBB", "LO33", GRID_LOCATOR="KO58"))
    assert air.entry(CITY).points == 5


def test_a_member_whom_the_judges_admit_is_a_participant():
    air = contest()
    member = air.station("RA1CBB", "LO33", GRID_LOCATOR="KO58")
    air.work(CITY, member)
    entry = air.entry(member, [Ruling(1, Kind.STANDING, member, "main")])
    assert (entry.standing, entry.points, entry.multiplier) == ("main", 5, 2)


def multipliers(*contacts, **settings):
    air = contest(**settings)
    for call, khz in contacts:
        air.work(CITY, air.station(call, "KO85"), khz=khz)
    return air.entry(CITY).multiplier


def test_each_subject_and_country_counts_on_each_band():
    assert multipliers(("RA3AAA", 3620)) == 2
    assert multipliers(("RA3AAA", 3620), ("RA3ABB", 3620)) == 2
    assert multipliers(("RA3AAA", 3620), ("RA3DBB", 3620)) == 3
    assert multipliers(("RA3AAA", 3620), ("RA3ABB", 7080)) == 4
    assert multipliers(("RA3AAA", 3620), ("OH2BBB", 3620)) == 3


def test_a_republic_is_a_country_in_place_of_its_entity():
    assert multipliers(("RA4PAA", 3620)) == 2
    assert multipliers(("RA3AAA", 3620), ("RA4PBB", 3620)) == 4


def test_a_russian_station_may_give_its_subject_alone():
    assert multipliers(("RA3AAA", 3620), ("OH2BBB", 3620), russians_give_country="no") == 2


def test_guests_score_the_plain_sum_and_the_city_has_awards_without_a_minimum():
    air = contest()
    air.work(CITY, air.station("RA3ABB", "KO85"))
    assert [(e.standing, e.score, prizes(e)) for e in air.judge().entries] == [
        ("main", 28 * 2, ["diploma"]),
        ("guests", 28, []),
    ]


@pytest.mark.parametrize(
    ("second", "verdict"),
    [({}, "dupe"), ({"mode": "CW"}, "ok"), ({"khz": 28500}, "ok"), ({"khz": 1850}, "out_of_band"),
     ({"khz": 21200, "time": "1900"}, "out_of_period")],
)  # fmt: skip
def test_a_repeat_needs_another_band_or_mode(second, verdict):
    air = contest()
    air.work(CITY, air.station("RA3ABB", "KO85"))
    air.work(CITY, "RA3ABB", **{"time": "1859", **second})
    assert air.verdicts(CITY) == f"ok {verdict}"


@pytest.mark.parametrize(
    ("copied", "compare", "verdict"),
    [("57 KO85", "yes", "busted_exchange"), ("57 KO85", "no", "ok"), ("KO85", "yes", "ok")],
)
def test_reports_are_compared_where_both_lines_give_one(copied, compare, verdict):
    air = contest(compare_reports=compare)
    air.work(CITY, air.station("RA3ABB", "KO85"))
    air.lines[CITY][0] = air.lines[CITY][0].replace("59 KO85", copied)
    assert air.verdicts(CITY) == verdict
