"""Each fact and each kind of test, on both sides."""

import pytest

from judging.reference.calls import wpx_prefix
from tests.judging.rules.defined import THEM, US, Contest, tried

REST = """
exchange = ["serial", "square"]
lists = [{ name = "members", values = "UA1ZZZ, ra3bbb; R9AA" }]
categories = [{ code = "SO", when = { operators = "single" } }, { code = "MO" }]
tables = [{ code = "main", when = { subject = "SP" } }]
"""


def holds(test, **contact):
    contact = {"sent": "005 KO59", "received": "010 KO85", **contact}
    return tried(f"extra_points = [{{ when = {test}, points = 1 }}]{REST}", **contact).points == 2


def they(call):
    return {"their_call": call}


@pytest.mark.parametrize(
    ("test", "fits", "does_not"),
    [
        ('band = ["80M", "40m"]', {"band": "40m"}, {"band": "20m"}),
        ('mode = "PHONE"', {"mode": "SSB"}, {"mode": "CW"}),
        ("tour = 2", {"tour": 2}, {"tour": 1}),
        ("distance = { to = 111.2 }", {"received": "1 KO58"}, {"received": "1 KO57"}),
        ("distance = { from = 111.2 }", {"received": "1 KO58"}, {"received": "1 KO59"}),
        ('their_country = "Italy"', they("IT9ZZZ"), they("IS0ZZZ")),
        ('their_country = "DL"', they("DK1ZZZ"), they("OH/DL1ZZZ")),
        ('their_country = "Финляндия"', they("OH2ZZZ"), they("OH0ZZZ")),
        ('their_wae = "Sicily"', they("IT9ZZZ"), they("I2ZZZ")),
        ('their_r150 = "Tatarstan"', they("RA4PZZ"), they("RA4HZZ")),
        ('their_continent = "AS"', they("TA2ZZZ"), they("TA1ZZZ")),
        ('their_continent = "same"', they("RA2FZZ"), they("RA9CZZ")),
        ('their_continent = "other"', they("RA9CZZ"), they("DL1ZZZ/MM")),
        ('their_country = { not = "same" }', they("DL1ZZZ/MM"), they(THEM)),
        ("their_cq_zone = 3", they("W6ZZZ"), they("W1ZZZ")),
        ('their_itu_zone = "same"', they("RA1CZZ"), they("DL1ZZZ")),
        ('their_subject = "MO"', {"their_subject": "MO"}, {}),
        ('their_subject = "none"', they("DL1ZZZ"), {}),
        ('my_subject = { not = ["SP", "LO"] }', {"my_subject": "VO"}, {"my_subject": "LO"}),
        ('their_federal_district = "same"', they("RA1QZZ"), {}),
        ("their_russian = true", they("RA2FZZ"), they("UN7/RA3BBB")),
        ('their_suffix = "/P"', they("RA3BBB/P/QRP"), they("RA3BBP")),
        ('their_suffix = "MM"', they("RA3BBB/MM"), they("MM/RA3BBB")),
        ('their_prefix = "RA3"', {}, they("RA3BBB/9")),
        ('their_call_area = "UA0"', they("RA0AZZ"), they("RA9CZZ")),
        ("their_call_digit = { from = 3, to = 4 }", they("RA4HZZ"), they("RA5AZZ")),
        ('their_call_letters = "B*"', they("RA3BBB/P"), they("RA3ABB")),
        ('their_call = "R3*"', they("R3ZZ"), {}),
        ('their_call = { list = "members" }', they("RA3BBB/P"), they("RA3BBC")),
        ('their_call = { not = { list = "members" } }', they("RA3BBC"), {}),
        ('their_category = "MO"', {"their_category": "MO"}, {"their_category": "SO"}),
        ('my_operators = "single"', {"my_category": "SO"}, {}),
        ('their_table = "same"', they("RA1AZZ"), {}),
        ("received_serial = { to = 10 }", {}, {"received": "011 KO85"}),
        ('received_square = "same"', {"received": "1 KO59"}, {}),
        ('sent_square = "KO5*"', {}, {"sent": "1 KO69"}),
        ('their_field = "other"', {"received": "1 LO85"}, {}),
        ("their_latitude = { from = 60 }", {"received": "1 KP50"}, {"received": "1 KO59"}),
        ('band = "80m", tour = 2', {"band": "80m", "tour": 2}, {"band": "80m"}),
    ],
)
def test_a_test_fits_one_contact_and_not_its_neighbour(test, fits, does_not):
    assert (holds(f"{{ {test} }}", **fits), holds(f"{{ {test} }}", **does_not)) == (True, False)


def test_any_one_alternative_will_do():
    either = '[{ band = "20m" }, { tour = 2 }]'
    assert [holds(either, **each) for each in ({"band": "20m"}, {"tour": 2}, {})] == [True, True, False]


def test_a_station_s_own_log_tells_its_category_and_power():
    contest = Contest('points = [{ when = { their_power = "QRP", their_has_log = true }, points = 3 }, 1]')
    contest.station(THEM, CATEGORY_POWER="QRP").station(US, CATEGORY_POWER="LOW").work()
    assert (contest.points(US), contest.points(THEM)) == ([3], [1])


@pytest.mark.parametrize(
    ("call", "prefix"),
    [
        ("N8BJQ", "N8"),
        ("HG19ABC", "HG19"),
        ("3DA0RU", "3DA0"),
        ("N8BJQ/KH9", "KH9"),
        ("KH6/N8BJQ/P", "KH6"),
        ("N8BJQ/4", "N4"),
        ("PA/N8BJQ", "PA0"),
        ("9A/N8BJQ", "9A0"),
        ("F/N8BJQ", "F0"),
        ("RAEM", "RA0"),
        ("N8BJQ/MM", "N8"),
    ],
)
def test_wpx_prefix(call, prefix):
    assert wpx_prefix(call) == prefix
