import re
from itertools import combinations, pairwise
from math import dist

import pytest

from contests.registry import by_name
from judging.core import geo
from judging.judge import judge
from judging.output.report import reports
from portal.public.pictures.contact_map import LETTER_WIDTH, LINE_HEIGHT, contact_map, places_of
from portal.public.pictures.grid import locator_grid
from portal.public.pictures.land import land_path
from portal.public.pictures.projection import Projection, in_frame
from portal.public.pictures.timeline import timeline
from tests.builders import cabrillo, qso, read

RULES = by_name("fo-champ")({})


def report_of(*contacts, home="KO59"):
    """Each contact is a square, whether its log confirms, and perhaps more of builders.qso's arguments."""
    own, logs = [], []
    for n, (square, confirms, *more) in enumerate(contacts):
        call, options = f"UA3A{chr(65 + n // 26)}{chr(65 + n % 26)}", more[0] if more else {}
        own.append(qso("RA1AA", call, sent=f"001 {home}", received=f"001 {square}", **options))
        if confirms:
            logs.append(
                cabrillo(call, qso(call, "RA1AA", sent=f"001 {square}", received=f"001 {home}", **options))
            )
    judgement = judge(RULES, read(RULES, cabrillo("RA1AA", *own), *logs), ())
    return next(report for entry, report in reports(judgement, RULES) if entry.call == "RA1AA")


def is_filled(path, x, y):
    """By the even-odd rule."""
    crossings = 0
    for outline in path.split("M")[1:]:
        numbers = [*map(int, re.findall(r"-?\d+", outline))]
        points = [*zip(numbers[::2], numbers[1::2], strict=True)]
        for (x1, y1), (x2, y2) in pairwise([*points, points[0]]):
            crossings += (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
    return crossings % 2 == 1


def test_the_timeline_counts_contacts_by_band_and_time():
    chart = timeline(
        report_of(
            ("KO85", True, {"time": "1600"}),
            ("KO85", False, {"time": "1609"}),
            ("KO85", True, {"time": "1610"}),
            ("KO85", True, {"time": "1959", "khz": 1850}),
            ("KO85", True, {"time": "2000"}),
        ),
        RULES,
    )

    bars = {
        (row.band, time): (bar.confirmed, bar.lost)
        for row in chart.rows
        for time, bar in zip(chart.times, row.bars, strict=True)
        if bar.confirmed or bar.lost
    }
    assert bars == {("160m", "19:50"): (1, 0), ("80m", "16:00"): (1, 1), ("80m", "16:10"): (1, 0)}
    assert (chart.minutes, chart.peak) == (10, 2)
    assert [time for time, _x in chart.ticks] == ["16:00", "17:00", "18:00", "19:00", "20:00"]


def test_a_log_with_nothing_to_draw_has_no_pictures():
    assert timeline(report_of(("KO85", True, {"time": "2100"})), RULES) is None
    assert places_of(report_of(("????", False))) is None


def test_the_map_is_true_in_distance_and_bearing():
    places = places_of(report_of(("KO50", True), ("KP59", True), ("MO06", False), ("NO15", True)))
    picture, spots = contact_map(places), {spot.locator: spot for spot in places.spots}
    (x, y), per_km = picture.home, picture.rings[0] / 1000

    assert (spots["KO50"].x, spots["KP59"].x) == (x, x)
    assert spots["KP59"].y < y < spots["KO50"].y
    assert spots["MO06"].x > x
    for locator, spot in spots.items():
        assert dist((x, y), (spot.x, spot.y)) == pytest.approx(
            geo.distance("KO59", locator) * per_km, rel=0.02
        )
    assert (places.farthest.locator, spots["MO06"].confirmed, spots["MO06"].lost) == ("NO15", 0, 1)


def test_a_wild_unconfirmed_locator_does_not_shrink_the_map():
    picture = places_of(report_of(("KO85", True), ("KD85", False)))

    assert ([s.locator for s in picture.shown], [s.locator for s in picture.spots]) == (
        ["KO85"],
        ["KD85", "KO85"],
    )


def test_no_label_covers_another():
    report = report_of(*((f"KO{n}", True) for n in range(30, 90)), ("NO15", True))
    labels = contact_map(places_of(report)).labels

    assert len(labels) > 15
    for one, other in combinations(labels, 2):
        room = (len(one.text) + len(other.text)) * LETTER_WIDTH / 2
        assert abs(one.x - other.x) >= room or abs(one.y - other.y) >= LINE_HEIGHT


@pytest.mark.parametrize(
    ("home", "other", "name", "middle"),
    [
        ("KO59", "KO47", "KO58", (58.5, 31)),
        ("KO59", "NO15", "LO", (55, 50)),
        ("RP84", "AP14", "AP04", (64.5, -179)),
    ],
)
def test_a_cell_of_the_grid_bears_its_name(home, other, name, middle):
    projection = Projection(geo.centre(home), [geo.centre(other)])

    assert dict(locator_grid(projection).names)[name] == projection.place(*middle)


LAND = {
    "Moscow": (55.7, 37.6),
    "Finland": (63, 26),
    "Mongolia": (46, 104),
    "Brazil": (-10, -55),
    "Perth": (-28, 122),
}
SEA = {
    "Baltic": (56.5, 19),
    "Caspian": (42, 50.5),
    "Okhotsk": (54, 149),
    "Atlantic": (30, -40),
    "Indian": (-20, 80),
}
SMALL = {"Baltic", "Caspian", "Finland"}


# The far end of the Earth lies in the ocean, in Argentina, on its coast, and in Eurasia.
@pytest.mark.parametrize("home", ["KO59", "OM65", "PN05", "OO22", "FF57", "AA00", "RR99"])
@pytest.mark.parametrize("shown", [["KO85", "JO96"], ["GH64", "QF56", "FN31", "KG44", "BL11", "JN18"]])
def test_land_is_land_and_sea_is_sea_wherever_the_station_is(home, shown):
    projection = Projection(geo.centre(home), [*map(geo.centre, shown)])
    path = land_path(projection)

    # On a map of the whole world the small seas are a few pixels wide.
    places = {
        name: place for name, place in (LAND | SEA).items() if projection.scale > 0.1 or name not in SMALL
    }
    pixels = {name: pixel for name, place in places.items() if in_frame(pixel := projection.place(*place))}
    assert len(pixels) >= 2
    assert {name: is_filled(path, *pixel) for name, pixel in pixels.items()} == {n: n in LAND for n in pixels}
