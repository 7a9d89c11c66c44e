from itertools import product

import pytest

from judging.core.on_air import serial_faults
from judging.engine.rulings import Kind, Ruling
from tests.builders import qso
from tests.contests.air import Air, born, prizes

A, B, LISTENER = "RA1AAA", "RA3ABB", "R3D-101"
OTHERS = [f"UA3D{one}{two}" for one, two in product("ACEGIKMOQS", repeat=2)]


class Youth(Air):
    def __init__(self, a_tags=None, **settings):
        super().__init__("youth-zonal", "{sends}{serial:03}", "1305", **settings)
        self.young(A, **(a_tags or {}))
        self.young(B)

    def young(self, call, **tags):
        return self.station(call, 15, **{"OPERATORS": born(2000), "CATEGORY_MODE": "SSB", **tags})

    def hear(self, one, other, time="1305", *, copied=(True, True), khz=3620):
        """A contact, and the listener's line of it. A copy is right, wrong (False) or missing (None)."""
        self.young(LISTENER, CATEGORY_TRANSMITTER="SWL", LOCATION="MO")
        sent = self.work(one, other, time, khz=khz)
        heard = [
            {True: text, False: "15999", None: ""}[copy] for text, copy in zip(sent, copied, strict=True)
        ]
        self.lines[LISTENER].append(qso(one, other, time, *heard, khz=khz, day="2015-02-21"))

    def heard(self):
        return [f"{line.verdict} {line.points}" for line in self.entry(LISTENER).lines]


@pytest.mark.parametrize(
    ("first", "second", "khz", "verdict"),
    [
        ("1305", "1329", 3620, "dupe"),
        ("1305", "1330", 3620, "ok"),
        ("1328", "1330", 3620, "too_soon"),
        ("1327", "1330", 3620, "ok"),
        ("1329", "1330", 7080, "ok"),
        ("1305", "1459", 3620, "ok"),
        ("1305", "1500", 3620, "out_of_period"),
        ("1305", "1310", 7050, "out_of_band"),
        ("1305", "1310", 1850, "out_of_band"),
    ],
)
def test_repeats_need_another_tour_or_band_and_three_minutes(first, second, khz, verdict):
    air = Youth()
    air.work(A, B, first)
    air.work(A, B, second, khz=khz)
    assert air.verdicts(A) == f"ok {verdict}"


@pytest.mark.parametrize(("pause_after", "last"), [("any", "too_soon"), ("confirmed", "ok")])
def test_the_three_minutes_hold_after_a_repeat_too(pause_after, last):
    air = Youth(pause_after=pause_after)
    for time in ("1305", "1329", "1330"):
        air.work(A, B, time)
    assert air.verdicts(A) == f"ok dupe {last}"


def test_the_three_minutes_hold_after_an_unconfirmed_line_but_not_one_before_the_start():
    air = Youth()
    air.work(A, B, "1259")
    air.work(A, B, "1300")
    air.work(A, B, "1335", one_sided=True)
    air.work(A, B, "1337")
    assert air.verdicts(A) == "out_of_period ok not_in_log too_soon"


@pytest.mark.parametrize(
    ("category", "tail"),
    [("MULTI-OP", ["ok", "band_change_limit", "band_change_limit"]), ("SINGLE-OP", ["ok"] * 3)],
)
def test_a_team_scores_nothing_from_its_21st_band_change(category, tail):
    air = Youth({"CATEGORY_OPERATOR": category})
    air.work(A, B, "1255", khz=7080)
    for n, khz in enumerate([3620, 7080] * 11 + [7080]):
        air.work(A, air.young(OTHERS[n]), f"13{n:02}", khz=khz)
    assert air.verdicts(A).split() == ["out_of_period"] + ["ok"] * 20 + tail
    assert air.verdicts(OTHERS[22]) == "ok"


@pytest.mark.parametrize(("russia_is_country", "multiplier"), [("yes", 3 + 4), ("no", 3 + 1)])
def test_each_subject_and_country_counts_once(russia_is_country, multiplier):
    air = Youth(russia_is_country=russia_is_country)
    for call in (B, "RA3ACC", "RA9CDD", "RA2FEE", "EW1FFF"):
        air.work(A, air.young(call))
    air.work(A, B, "1310", khz=7080)
    assert air.entry(A).score == 6 * multiplier


def twenty_contacts(*, unconfirmed=0, without_log=0, repeats=0, **settings):
    air = Youth(**settings)
    for n in range(20 - repeats):
        call = OTHERS[n] if n < without_log else air.young(OTHERS[n])
        air.work(A, call, f"13{n:02}", one_sided=n >= 20 - repeats - unconfirmed)
    for n in range(repeats):
        air.work(A, OTHERS[n], f"13{n + 20}")
    return air


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ({"unconfirmed": 6}, "scored"),
        ({"unconfirmed": 7}, "disqualified"),
        ({"unconfirmed": 6, "without_log": 5}, "scored"),
        ({"unconfirmed": 6, "repeats": 1}, "scored"),
        ({"unconfirmed": 6, "repeats": 1, "failures_counted": "all"}, "disqualified"),
    ],
)
def test_more_than_30_percent_removed_disqualifies(options, status):
    assert twenty_contacts(**options).entry(A).status == status


def test_a_disqualified_entry_keeps_its_figures_and_may_be_reinstated():
    air = twenty_contacts(unconfirmed=7)
    entry = air.entry(A)
    assert (entry.score, entry.standing, entry.place) == (13 * 2, None, None)
    assert entry.reasons == [("failures", {"count": 7, "total": 20, "limit": 30})]
    assert air.entry(A, [Ruling(1, Kind.REINSTATE, A)]).standing == "zone-1"


@pytest.mark.parametrize(
    ("last", "reasons"),
    [
        ("021", []),
        ("019", []),
        ("022", [("serials", {"skipped": 2, "repeated": 0, "total": 20, "limit": 5})]),
    ],
)
def test_more_than_5_percent_of_serials_skipped_or_repeated_disqualifies(last, reasons):
    air = twenty_contacts()
    air.lines[A][-1] = air.lines[A][-1].replace("15020", f"15{last}")
    assert air.entry(A).reasons == reasons


@pytest.mark.parametrize("damage", ["1 5010", "ZZ 15010", "15?10"])
def test_one_damaged_exchange_does_not_skip_thousands_of_serials(damage):
    air = twenty_contacts()
    air.lines[A][9] = air.lines[A][9].replace("15010", damage)
    assert air.entry(A).reasons == []


@pytest.mark.parametrize(("index", "typed"), [(0, 101), (5, 106), (5, 60), (14, 5), (19, 200), (19, 2)])
def test_one_serial_far_off_its_neighbours_is_one_fault(index, typed):
    air = twenty_contacts()
    air.lines[A][index] = air.lines[A][index].replace(f"{A} 15{index + 1:03}", f"{A} 15{typed:03}")
    assert air.entry(A).reasons == []
    air.lines[A][9] = air.lines[A][9].replace("15010", "15910")
    assert air.entry(A).reasons == [("serials", {"skipped": 2, "repeated": 0, "total": 20, "limit": 5})]


def test_a_line_out_of_order_is_no_fault_and_a_jump_in_the_series_is_a_gap():
    series = [[1, 2, 9, 3, 4, 5, 6, 7, 8], [1, 2, 3, 50, 51, 52]]
    assert [serial_faults([{"serial": n} for n in each]) for each in series] == [(0, 0), (46, 0)]


@pytest.mark.parametrize(
    ("operators", "age", "standing"),
    [("Выдумкин, Иван", 45, "guests"), ("Выдумкин, Иван", 19, "zone-1"), (None, 20, "guests"),
     ([born(2000), "Примеров, Пётр, Ильич"], 45, "guests"), (born(2000), 45, "zone-1")],
)  # fmt: skip
def test_without_a_birth_year_the_age_sent_holds(operators, age, standing):
    air = Youth()
    air.work(air.station("RA1QZZ", age, OPERATORS=operators), A)
    assert air.entry("RA1QZZ").standing == standing


@pytest.mark.parametrize(
    "number",
    ["UA9-154-1", "UA3-170-1234", "R3D-101", "R9C-1", "RS-123456", "BRS12345", "4X4-1401", "SP-0142-JG",
     "US-Q-2115", "OK1-12345", "NL-213", "YO2-1572/HD"],
)  # fmt: skip
def test_listeners_numbers_are_read_and_dx_makes_one_foreign(number):
    air = Youth()
    air.young(number, LOCATION="DX")
    air.lines[number].append(qso(A, B, "1305", *air.work(A, B), day="2015-02-21"))
    entry = air.entry(number)
    assert (entry.category, entry.standing, entry.entrant.subject, entry.points) == (
        "SWL",
        "foreign",
        None,
        3,
    )


def test_a_repeated_serial_in_mid_log_also_skips_one():
    air = twenty_contacts()
    air.lines[A][9] = air.lines[A][9].replace("15010", "15009")
    assert air.entry(A).reasons == [("serials", {"skipped": 1, "repeated": 1, "total": 20, "limit": 5})]


@pytest.mark.parametrize(
    ("call", "year", "standing", "awarded"),
    [
        ("RA1QZZ", 1996, "zone-1", True),
        ("RA1QZZ", 1995, "guests", False),
        ("RA6AZZ", 2000, "zone-2", True),
        ("RA7KZZ", 2000, "zone-2", True),
        ("RA9CZZ", 2000, "zone-3", True),
        ("RA0LZZ", 2000, "zone-4", True),
        ("EW1ZZZ", 1996, "foreign", True),
        ("EW1ZZZ", 1995, "guests", True),
        ("RA1QZZ/3", 2000, "guests", False),
    ],
)
def test_tables_go_by_district_and_age(call, year, standing, awarded):
    air = Youth()
    air.work(air.young(call, OPERATORS=[born(year), born(1950, coach=True)]), A)
    entry = air.entry(call)
    assert (entry.standing, prizes(entry)) == (standing, ["diploma"] * awarded)


def test_a_foreign_check_log_gets_a_diploma():
    air = Youth()
    air.work(air.young("EW1ZZZ", CATEGORY_OPERATOR="CHECKLOG"), A)
    assert prizes(air.entry("EW1ZZZ")) == ["diploma"]


@pytest.mark.parametrize(
    ("others", "counted", "place"),
    [(["RA3DCC"], "zone", None), (["RA3DCC", "RA3DEE"], "zone", 1), (["RA3DCC", "RA9CEE"], "zone", None),
     (["RA3DCC", "RA9CEE"], "contest", 1)],
)  # fmt: skip
def test_places_need_four_entrants(others, counted, place):
    air = Youth(field_counted=counted)
    for call in (B, *others):
        air.work(A, air.young(call))
    assert air.entry(A).place == place


def test_the_three_best_with_licence_category_3_get_a_second_diploma():
    air = Youth()
    holders = [air.young(call, OPERATORS=born(2000, licence=3)) for call in OTHERS[:4]]
    for count, call in enumerate(holders, 1):
        for time in ("1305", "1335", "1405", "1435")[:count]:
            air.work(call, A, time)
    places = [[award.place for award in air.entry(call).awards if award.among] for call in [A, *holders]]
    assert places == [[], [], [3], [2], [1]]


@pytest.mark.parametrize(
    ("copied", "expected"),
    [((True, True), "ok 3"), ((True, None), "ok 1"), ((None, True), "ok 1"), ((False, True), "ok 1"),
     ((False, None), "swl_unconfirmed 0")],
)  # fmt: skip
def test_a_listener_scores_for_each_verified_side(copied, expected):
    air = Youth()
    air.hear(A, B, copied=copied)
    assert air.heard() == [expected]


@pytest.mark.parametrize(("time", "expected"), [("1307", "ok 3"), ("1308", "swl_unconfirmed 0")])
def test_a_listeners_time_has_the_same_tolerance(time, expected):
    air = Youth()
    air.hear(A, B)
    air.lines[LISTENER][0] = air.lines[LISTENER][0].replace("1305", time)
    assert air.heard() == [expected]


def test_a_heard_call_scores_once_in_a_tour_on_each_band():
    air = Youth()
    air.hear(A, B)
    air.hear(A, B, "1310")
    air.hear(A, air.young(OTHERS[0]), "1311")
    air.hear(A, B, "1312", khz=7080)
    air.hear(A, B, "1330")
    assert air.heard() == ["ok 3", "dupe 0", "ok 1", "ok 3", "ok 3"]


def test_a_call_that_does_not_score_may_stand_five_times_in_a_tour():
    air = Youth()
    for n, time in enumerate(["1301", "1302", "1303", "1304", "1305", "1306", "1330"]):
        air.hear(A, air.young(OTHERS[n]), time, copied=(None, True), khz=(3620, 7080)[n % 2])
    assert air.heard() == ["ok 1"] * 5 + ["swl_limit 0", "ok 1"]


def test_a_listeners_multiplier_comes_from_the_calls_that_scored_and_nothing_disqualifies():
    air = Youth()
    air.hear(A, air.young("EW1ZZZ"), copied=(True, False))
    air.hear(A, B, "1310", copied=(False, False))
    entry = air.entry(LISTENER)
    assert (entry.category, entry.status, entry.multiplier) == ("SWL", "scored", 2)


def test_a_listeners_log_confirms_nobody():
    air = Youth()
    air.hear(A, B)
    air.lines[B] = [qso(B, "UA9XYZ", "1400", "15001", "15001", day="2015-02-21")]
    assert (air.verdicts(A), air.heard()) == ("not_in_log", ["ok 1"])
