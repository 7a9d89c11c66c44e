"""Points, multipliers, bonuses, the score, and what each verdict gives."""

from fractions import Fraction

import pytest

from judging.engine.rulings import Kind, Ruling
from judging.output.score_parts import score_parts
from tests.judging.rules.defined import FOURTH, LOCATED, THEM, THIRD, US, Contest, tried

SQUARES = 'exchange = ["square"]\n'


def test_the_first_row_that_fits_wins_and_none_gives_nothing():
    text = 'points = [{ when = { band = "80m", mode = "CW" }, points = 3 }, { when = { band = "80m" }, points = 2 }]'
    contacts = [{"band": "80m", "mode": "CW"}, {"band": "80m", "mode": "SSB"}, {"band": "40m"}]
    assert [tried(text, **contact).points for contact in contacts] == [3, 2, 0]


def test_every_extra_row_and_factor_that_fits_applies():
    text = """
    points = 2
    extra_points = [{ when = { mode = "CW" }, points = 1 }, { points = 4 }, { when = { tour = 2 }, points = 50 }]
    point_factors = [{ times = 2 }, { when = { band = "160m" }, times = 3 }, { when = { tour = 2 }, times = 5 }]
    """
    trial = tried(text, band="160m", mode="CW")
    assert (trial.points, trial.workings) == (42, "(2 + 1 + 4) × 2 × 3")
    assert [(term.extra, term.points) for term in trial.arithmetic.terms] == [(0, 2), (1, 1), (2, 4)]


@pytest.mark.parametrize(
    ("row", "square", "points"),
    [
        # KO59 to KO58 is 111.2 km exactly, to KO50 1000.8 km.
        ('per_step = 1, rounding = "down"', "KO58", 111),
        ("per_step = 1", "KO58", 112),
        ("per_step = 1", "KO59", 0),
        ("per_step = 3, step_km = 111.2", "KO58", 3),
        ("per_step = 3, step_km = 111.1", "KO58", 6),
        ("per_step = 1, step_km = 1000", "KO50", 2),
        ('per_step = 1, step_km = 222.4, rounding = "nearest"', "KO58", 1),
        ('per_step = 1, step_km = 222.5, rounding = "nearest"', "KO58", 0),
        ('log_km = 10, rounding = "nearest"', "KO58", 20),
        ("log_km = 10", "KO58", 21),
        ("log_km = 10, points = 1", "KO59", 1),
    ],
)
def test_points_by_distance(row, square, points):
    assert tried(f"{SQUARES}points = [{{ {row} }}]", sent="KO59", received=square).points == points


def test_distance_comes_from_the_headers_where_no_locator_is_sent():
    contest = Contest(LOCATED + "points = [{ per_step = 1, step_km = 100 }]").work().work(THIRD)
    contest.station(US, GRID_LOCATOR="KO59").station(THEM, GRID_LOCATOR="KO58")
    assert contest.points() == [2, 0]


def test_distance_comes_from_coordinates():
    text = 'exchange = ["coordinates"]\npoints = [{ per_step = 1 }]'
    assert tried(text, sent="60N30O", received="50N30O").points == 1112


def test_a_position_may_be_fixed():
    text = (
        SQUARES + 'points = [{ per_step = 1 }]\npositions = [{ when = { subject = "SP" }, locator = "KO57" }]'
    )
    assert [tried(text, call, sent="KO59", received="KO57").points for call in (US, "RA1QZZ")] == [0, 223]


@pytest.mark.parametrize(
    ("row", "points", "workings"),
    [
        ('value = "received_age"', 15, ""),
        ('value = "sent_age", times = 2', 80, "40 × 2"),
        ('difference = ["received_age", "sent_age"], points = 1', 26, "25 + 1"),
    ],
)
def test_points_from_the_exchange(row, points, workings):
    trial = tried(f'exchange = ["age"]\npoints = [{{ {row} }}]', sent="40", received="15")
    assert (trial.points, trial.workings) == (points, workings)


@pytest.mark.parametrize(
    ("table", "zones", "points"),
    [
        (table, zones, points)
        for table in (
            "1 2\\n1 11 12\\n2 21 22",
            "zone;01;02\\n01;11;12\\n\\n02;21;22",
            "\\t1\\t2\\n1\\t11\\t12\\n2\\t21\\t22",
        )
        for zones, points in (((1, 2), 12), ((2, 1), 21), ((2, 3), 0))
    ],
)
def test_a_two_way_table_is_read_as_pasted(table, zones, points):
    text = (
        f'exchange = ["zone"]\npoints = [{{ table_by = ["sent_zone", "received_zone"], table = "{table}" }}]'
    )
    assert tried(text, sent=f"0{zones[0]}", received=f"0{zones[1]}").points == points


def several(text):
    contest = Contest('repeats.per = ["tour", "band", "mode"]\n' + text)
    return contest.work().work(time="1610", band=40).work(time="1620", mode="PH").work(time="1800")


@pytest.mark.parametrize(
    ("per", "count"),
    [
        ([], 1),
        (["band"], 2),
        (["mode"], 2),
        (["tour"], 2),
        (["band", "mode"], 3),
        (["tour", "band", "mode"], 4),
    ],
)
def test_a_multiplier_and_a_bonus_count_once_in_their_scope(per, count):
    entry = several(f"""
    multipliers = [{{ each = "their_call", per = {per} }}]
    bonuses = [{{ each = "their_subject", per = {per}, points = 10 }}]
    """).entry()
    assert (entry.multiplier, entry.points, entry.score) == (count, 4 + 10 * count, (4 + 10 * count) * count)


@pytest.mark.parametrize(
    ("row", "values"),
    [
        ('each = "their_country"', ["European Russia"]),
        ('each = "their_country", own = false', []),
        ('each = "their_subject", own = false', ["MA"]),
        ('each = "received_square", first = 2', ["KO"]),
        ('each = "received_square", first = 2, own = false', []),
        ('each = "received_square", last = 2', ["85"]),
        ('each = "their_call_letters", last = 1', ["B"]),
        ('each = "their_call_area"', ["UA3"]),
        ('each = "their_prefix"', ["RA3"]),
        ('each = "their_prefix", when = { band = "20m" }', []),
    ],
)
def test_a_multiplier_s_value(row, values):
    trial = tried(f"{SQUARES}multipliers = [{{ {row} }}]", sent="KO59", received="KO85")
    assert [value for _, value, _ in trial.multipliers] == values


@pytest.mark.parametrize(("needs_points", "multiplier"), [("false", 2), ("true", 1)])
def test_a_contact_of_no_points_brings_its_multiplier_unless_told_otherwise(needs_points, multiplier):
    contest = Contest(f"""
    points = [{{ when = {{ their_country = "same" }}, points = 0 }}, 3]
    multipliers = [{{ each = "their_country", needs_points = {needs_points} }}]
    """)
    assert contest.work(THEM).work(THIRD).entry().score == 3 * multiplier


def test_rows_of_one_fact_count_apart_each_with_its_weight():
    text = 'multipliers = [{ each = "their_call" }, { each = "their_call", weight = 3 }]'
    assert several(text).entry().multiplier == 4


def test_a_bonus_without_a_value_comes_once_and_a_late_one_is_not_multiplied():
    entry = several("""
    multipliers = [{ each = "band" }]
    bonuses = [{ points = 100, when = { band = "80m" } }, { points = 7, per = ["tour"], after_multiplying = true }]
    """).entry()
    assert (entry.points, entry.late_bonus, entry.score) == (104, 14, 104 * 2 + 14)


@pytest.mark.parametrize(
    ("points", "rounding", "score"),
    [
        (5, "nearest", 6),
        (15, "nearest", 17),
        (4, "nearest", 4),
        (9, "down", 9),
        (10, "up", 11),
        (11, "up", 13),
    ],
)
def test_the_score_is_exact_until_it_is_rounded(points, rounding, score):
    contest = Contest(f"""
    points = {points}
    score = {{ rounding = "{rounding}", factors = [{{ when = {{ power = "QRP" }}, times = 1.1 }}] }}
    """)
    contest.station(US, CATEGORY_POWER="QRP").work()
    assert (contest.entry(US).score, contest.entry(THEM).score) == (score, points)


@pytest.mark.parametrize(
    ("rounding", "each", "score"), [("exact", 1.5, 3), ("down", 1, 2), ("nearest", 2, 4)]
)
def test_a_contact_s_points_are_rounded_only_if_the_regulation_says_so(rounding, each, score):
    contest = Contest(f'points = 1.5\nscore.contact_rounding = "{rounding}"').work(THEM).work(THIRD)
    assert (contest.points(), contest.entry().score) == ([each, each], score)


def test_thirds_add_up_to_a_whole():
    contest = Contest('points = "1/3"\nscore.rounding = "down"').work(THEM).work(THIRD).work(FOURTH)
    assert contest.entry().score == 1


@pytest.mark.parametrize(("multipliers", "values"), [("yes", ["KO85"]), ("no", []), ("if_copied", [])])
def test_a_miscopy_may_give_a_share_and_a_multiplier(multipliers, values):
    contest = Contest(f"""{SQUARES}points = 4
    multipliers = [{{ each = "received_square" }}]
    outcomes = [{{ verdicts = ["busted_exchange"], share = 0.25, multipliers = "{multipliers}" }}]
    """)
    entry = contest.work(sent="KO59", received="KO86", answer="KO85").entry()
    assert (contest.points(), contest.points(THEM)) == ([1], [0])
    assert [value for _, value, _ in entry.multipliers] == values
    assert contest.rules.workings(entry.lines[0]) == "4 × 0.25"


def test_a_penalty_is_a_multiple_of_the_contact_as_logged_and_is_taken_before_multiplying():
    contest = Contest("""
    exchange = ["age"]
    points = [{ value = "received_age" }]
    multipliers = [{ each = "their_call" }]
    outcomes = [{ verdicts = ["busted_exchange"], penalty = 2 }, { verdicts = ["dupe"], penalty_points = 5 }]
    """)
    for call in (THEM, THIRD, THIRD):
        contest.work(call, f"16{10 + 10 * len(contest.lines[US])}", sent="20", received="50")
    entry = contest.work(FOURTH, "1700", sent="20", received="11", answer="77").entry()
    assert [(line.points, line.penalty) for line in entry.lines] == [(50, 0), (50, 0), (0, 5), (0, 22)]
    assert (entry.points, entry.contact_penalty, entry.penalty, entry.score) == (100, 27, 54, 146)
    assert contest.entry(rulings=[Ruling(1, Kind.PENALTY, US, "50%")]).score == 73


def test_points_never_fall_below_nothing_and_late_bonuses_stay():
    contest = Contest("""
    bonuses = [{ points = 10, after_multiplying = true }]
    outcomes = [{ verdicts = ["not_in_log"], penalty = 3 }]
    """)
    entry = contest.work(THEM).station(THIRD).work(THIRD, answer=False).entry()
    assert (entry.contact_penalty, entry.score) == (3, 10)


ABSENT = "UA0ZZZ"


@pytest.mark.parametrize(("logs", "points"), [((US, US, US), 0), ((US, THEM, US), 0), ((US, THEM, THIRD), 1)])
def test_a_station_without_a_log_must_stand_in_enough_logs_not_lines(logs, points):
    contest = Contest('outcomes = [{ verdicts = ["no_log"], share = 1, min_logs = 3 }]')
    for call, band in zip(logs, (80, 40, 20), strict=True):
        contest.work(ABSENT, band=band, by=call, answer=False)
    line = contest.entry().lines[0]
    assert (line.verdict, line.points) == ("no_log", points)


@pytest.mark.parametrize(("min_lines", "verdicts", "score"), [(2, "no_log dupe", 1), (3, "no_log no_log", 0)])
def test_a_credited_contact_without_a_log_uses_up_its_repeat_slot(min_lines, verdicts, score):
    contest = Contest(f'outcomes = [{{ verdicts = ["no_log"], share = 1, min_lines = {min_lines} }}]')
    contest.work(ABSENT, answer=False).work(ABSENT, "1630", answer=False)
    assert (contest.verdicts(), contest.entry().score) == (verdicts, score)
    assert contest.entry().place == (1 if score else None)


def test_a_share_may_depend_on_how_many_logs_name_the_station():
    text = 'outcomes = [{ verdicts = ["no_log"], share = 1, min_logs = 2 }, { verdicts = ["no_log"], share = 0.5 }]'
    contest = Contest(text).work(ABSENT, answer=False)
    assert contest.points() == [0.5]
    assert contest.work(ABSENT, by=THEM, answer=False).points() == [1]
    assert tried(text, verdict="no_log").points == Fraction(1)


def test_the_parts_of_a_score_add_up_to_its_points():
    contest = several("""
    extra_points = [{ when = { band = "80m" }, points = 2, title = "Low band" }]
    point_factors = [{ when = { mode = "SSB" }, times = 2 }]
    bonuses = [{ points = 10 }, { points = 99, after_multiplying = true }]
    """)
    parts = score_parts(contest.entry(), contest.rules)
    assert {title.en: points for title, points in parts.items()} == {
        "Contacts": 5,
        "Low band": 8,
        "Bonuses": 10,
    }
