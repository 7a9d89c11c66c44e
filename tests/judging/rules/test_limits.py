import pytest

from tests.judging.rules.defined import US, Contest

CREDITED = 'outcomes = [{ verdicts = ["no_log"], share = 1 }]\nmultipliers = [{ each = "their_country", per = ["band"] }]\n'
MARKS = {"no_log": "+", "band_change_limit": "C", "band_time_limit": "T", "operating_time_limit": "O"}


def marks(limit, *lines, **tags):
    """A line is a time, a band, and maybe a country's prefix and a transmitter's number."""
    contest = Contest(f"{CREDITED}limits = [{{ {limit} }}]").station(US, **tags)
    for number, line in enumerate(lines):
        time, band, prefix, transmitter = [*line.split(), "", ""][:4]
        call = f"{prefix or 'DL'}1Z{chr(65 + number)}Z"
        contest.work(call, time, int(band), received=f"001 {transmitter}", answer=False)
    return "".join(MARKS.get(verdict, "-") for verdict in contest.verdicts().split())


def test_the_change_past_the_limit_and_all_after_it_are_lost():
    assert (
        marks("band_changes = 2", "1600 80", "1601 40", "1602 80", "1603 80", "1604 40", "1900 40")
        == "++++CC"
    )


def test_a_line_outside_the_period_makes_no_change():
    assert marks("band_changes = 0", "1559 40", "1600 80", "1601 80") == "-++"


def test_changes_are_counted_in_each_clock_hour_and_belong_to_the_line_that_makes_them():
    lines = ("1600 80", "1610 40", "1620 80", "1659 80", "1700 40", "1701 40", "1702 80", "1800 80")
    assert marks("band_changes_per_hour = 1", *lines) == "++CC++C+"


def test_each_transmitter_may_be_counted_apart():
    lines = ("1600 80 DL 0", "1601 40 DL 1", "1602 80 DL 0", "1603 20 DL 1")
    assert marks("band_changes = 0, per_transmitter = true", *lines) == "+++C"
    assert marks("band_changes = 0", *lines) == "+CCC"


def test_a_band_may_be_left_after_its_minutes_and_an_early_line_starts_no_stay():
    lines = ("1600 80", "1609 40", "1609 80", "1610 40", "1619 80", "1620 80")
    assert marks("minutes_on_band = 10", *lines) == "+T++T+"


@pytest.mark.parametrize(
    ("exception", "expected"), [("none", "+TTTT+"), ("any_band", "++T+++"), ("one_band", "++TT++")]
)
def test_a_new_multiplier_may_be_worked_on_another_band(exception, expected):
    lines = ("1600 80", "1601 40", "1602 40", "1603 20", "1604 40 OH", "1605 80")
    assert marks(f'minutes_on_band = 10, multiplier_exception = "{exception}"', *lines) == expected


def test_operating_time_ends_with_its_last_minute():
    assert marks("operating_minutes = 60", "1600 80", "1659 80", "1700 80", "1900 80") == "++OO"


@pytest.mark.parametrize(("time", "expected"), [("1629", "+OO"), ("1630", "+++")])
def test_only_a_long_enough_gap_is_a_break(time, expected):
    assert (
        marks("operating_minutes = 20, min_break_minutes = 30", "1600 80", f"{time} 80", "1649 80")
        == expected
    )


@pytest.mark.parametrize(("operators", "expected"), [("MULTI-OP", "+C"), ("SINGLE-OP", "++")])
def test_a_limit_binds_only_those_who_fit_it(operators, expected):
    limit = 'when = { operators = "multi" }, band_changes = 0'
    assert marks(limit, "1600 80", "1601 40", CATEGORY_OPERATOR=operators) == expected
