import pytest

from tests.judging.rules.defined import FOURTH, THEM, THIRD, Contest, tried

CODE_OR_SERIAL = """
exchange = ["report", { either = [{ type = "subject", when = { russian = true } }, "serial"] }]
multipliers = [{ each = "received_subject" }]
"""


@pytest.mark.parametrize(
    ("logged", "sent", "verdict"),
    [
        ("599 VR", "599 VR", "ok"),
        ("599 VR", "599 VG", "busted_exchange"),
        ("599 001", "599 1", "ok"),
        ("599 001", "599 2", "busted_exchange"),
        ("599 599", "599 VR", "busted_exchange"),
    ],
)
def test_a_code_is_never_a_number_and_leading_zeros_do_not_matter(logged, sent, verdict):
    assert Contest(CODE_OR_SERIAL).work(sent="599 SP", received=logged, answer=sent).verdicts() == verdict


@pytest.mark.parametrize(("received", "values"), [("599 VR", ["VR"]), ("599 QQ", []), ("599 012", [])])
def test_an_alternative_has_a_value_only_where_it_was_sent(received, values):
    assert [value for _, value, _ in tried(CODE_OR_SERIAL, received=received).multipliers] == values


def test_alternatives_of_one_form_are_told_apart_by_their_sender():
    text = """
    exchange = [{ either = [{ type = "number", when = { country = "DL" } }, "serial"] }]
    points = [{ value = "received_number", points = 1 }]
    """
    assert [tried(text, their_call=call, received="25").points for call in ("DL1ZZZ", "OH2ZZZ")] == [26, 1]


def test_an_optional_field_does_not_eat_the_call():
    contest = Contest("""
    exchange = ["serial", { type = "word", name = "member", optional = true }]
    points = [{ when = { received_member = { not = "none" } }, points = 5 }, 1]
    """)
    contest.work(THEM, sent="001", received="007 RCWC").work(THIRD, sent="002", received="003")
    assert (contest.verdicts(), contest.points(), contest.points(THEM)) == ("ok ok", [5, 1], [1])


@pytest.mark.parametrize(
    ("field", "good", "other"),
    [
        ('"age"', "17", "18"),
        ('{ type = "number", low = 10, high = 999 }', "104", "140"),
        ('{ type = "code", values = "A1, B2" }', "A1", "B2"),
        ('"code"', "R1", "SRR"),
        ('"district"', "SP20", "SP21"),
        ('"zone"', "05", "15"),
        ('"field"', "KO", "KP"),
        ('"square"', "KO59", "KO58"),
        ('"locator"', "KO59DW", "KO59DV"),
        ('"coordinates"', "57N85O", "57S85O"),
        ('"call"', "UA1ZZZ", "UA1ZZY"),
        ('"word"', "IVAN", "IGOR"),
    ],
)
def test_each_type_of_field_is_read_and_compared(field, good, other):
    contest, good, other = Contest(f'exchange = ["serial", {field}]'), f"001 {good}", f"001 {other}"
    contest.work(THEM, sent=good, received=good).work(THIRD, "1610", sent=good, received=good, answer=other)
    assert contest.verdicts() == "ok busted_exchange"


@pytest.mark.parametrize(
    ("repeats", "verdicts"),
    [
        ("per = []", "ok dupe dupe dupe dupe"),
        ('per = ["band"]', "ok dupe ok dupe dupe"),
        ('per = ["mode"]', "ok dupe dupe ok dupe"),
        ('per = ["tour"]', "ok dupe dupe dupe ok"),
        ('per = ["tour", "band", "mode"]', "ok dupe ok ok ok"),
        ("unlimited = true", "ok ok ok ok ok"),
    ],
)
def test_repeats(repeats, verdicts):
    contest = Contest(f"repeats.{repeats}").work().work(time="1610").work(time="1620", band=40)
    assert contest.work(time="1759", mode="PH").work(time="1800").verdicts() == verdicts


def test_a_station_may_be_worked_again_with_another_exchange():
    contest = Contest('exchange = ["square"]\nrepeats.per = ["received_square"]')
    for time, square in (("1600", "KO85"), ("1610", "KO85"), ("1620", "KO86")):
        contest.work(time=time, sent="KO59", received=square)
    assert contest.verdicts() == "ok dupe ok"


def test_a_station_may_be_worked_again_so_long_after_the_last_contact_that_counted():
    contest = Contest("repeats.again_after_minutes = 30")
    for time in ("1600", "1629", "1630", "1659", "1700"):
        contest.work(time=time)
    assert contest.verdicts() == "ok dupe ok dupe ok"


@pytest.mark.parametrize(("time", "verdict"), [("1604", "too_soon"), ("1605", "ok")])
def test_a_pause_holds_across_bands(time, verdict):
    contest = Contest("repeats.pause_minutes = 5").work(time="1600").work(time=time, band=40)
    assert contest.verdicts() == f"ok {verdict}"


def test_a_pause_may_be_kept_on_each_band_apart():
    contest = Contest('repeats = { pause_minutes = 5, pause_per = ["band"] }').work(time="1600")
    assert contest.work(time="1601", band=40).work(time="1604", mode="PH").verdicts() == "ok ok too_soon"


@pytest.mark.parametrize(("between", "verdict"), [([THIRD], "too_soon"), ([THIRD, FOURTH], "ok")])
def test_other_stations_in_between_lift_the_pause(between, verdict):
    contest = Contest("repeats = { pause_minutes = 5, pause_unless_between = 2 }").work(time="1600")
    for call in between:
        contest.work(call, "1601", answer=False)
    assert contest.work(time="1602", band=40).verdicts().split()[-1] == verdict


@pytest.mark.parametrize(("after", "verdict"), [("any", "too_soon"), ("confirmed", "ok")])
def test_a_pause_follows_any_line_or_only_one_that_counts(after, verdict):
    contest = Contest(f'repeats = {{ pause_minutes = 5, pause_after = "{after}" }}')
    contest.work(time="1600", band=20, received="009", answer=False).work(time="1604")
    assert contest.verdicts() == f"not_in_log {verdict}"
