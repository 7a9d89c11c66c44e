"""A judge's slips are understood or refused: none may cost points unnoticed."""

import pytest

from tests.judging.rules.defined import LOCATED, faults, regulation, rows, tried


@pytest.mark.parametrize(
    ("when", "call"),
    [
        ('their_call = { list = "members" }', "RA3BBB"),
        ('their_call = "RА3*"', "RA3BBB"),
        ('their_suffix = "/ММ"', "RA3BBB/MM"),
        ('received_square = "КО85"', "RA3BBB"),
        ('their_field = "КО"', "RA3BBB"),
        ('their_subject = "МА"', "RA3AAA"),
        ('their_country = "USA"', "K1AAA"),
        ('their_country = "Germany"', "DL1AAA"),
    ],
)
def test_cyrillic_look_alikes_and_usual_names_are_understood(when, call):
    text = f"""
    exchange = ["square"]
    lists = [{{ name = "members", values = "RА3ВВВ" }}]
    points = [{{ when = {{ {when} }}, points = 7 }}]
    """
    assert tried(text, their_call=call, sent="KO59", received="KO85").points == 7
    assert tried(text, their_call="RA9CCC", sent="KO59", received="MO06").points == 0


def table(facts, text):
    return f'points = [{{ table_by = {facts.split()}, table = "{text}" }}]'


def test_the_heads_of_a_table_are_written_as_in_conditions():
    text = table("their_country mode", r"CW PHONE\nUA 1 2\nUA9 3 4")
    assert tried(text, mode="CW").points == 1
    assert tried(text, their_call="RA9CCC", mode="SSB").points == 4


ZONES = 'exchange = [{ type = "zone", low = 1, high = 8 }]\n'
CW_ONLY = 'modes = ["CW"]\n'


def multipliers(*scopes):
    return "".join(f'[[multipliers]]\neach = "their_call"\nper = {per}\n' for per in scopes)


def factors(*subjects):
    return "".join(f"[[score.factors]]\ntimes = 2\nwhen = {{ subject = {each} }}\n" for each in subjects)


def distances(start):
    return f"""exchange = ["square"]
    points = [
        {{ when = {{ distance = {{ to = 1000 }} }}, points = 1 }},
        {{ when = {{ distance = {{ from = {start} }} }}, points = 2 }},
    ]"""


@pytest.mark.parametrize(
    ("text", "code", "place"),
    [
        (table("band mode", r"CW\n80 1"), "code_typo", "points[1].table"),
        (table("my_continent their_continent", r"AZ\nEU 1"), "code_unknown", "points[1].table"),
        (table("my_cq_zone their_cq_zone", r"1-5\n16 1"), "not_number", "points[1].table"),
        (distances(1001), "distance_gap", "points[2].when.distance"),
        ('points = [{ when = { their_country = "Россия" } }]', "russia", "points[1].when.their_country"),
        (
            'points = [{ when = { their_call = "club" } }]\nlists = [{ name = "club", values = "RAEM" }]',
            "code_typo",
            "points[1].when.their_call",
        ),
        ('points = [{ when = { their_call = "R1AA, R1BB" } }]', "not_call", "points[1].when.their_call"),
        ('points = [{ when = { their_call = "*/P" } }]', "not_call", "points[1].when.their_call"),
        ('points = [{ when = { their_square = "KO8" } }]', "not_locator", "points[1].when.their_square"),
        ('limits = [{ when = { operators = "multi" } }]', "key_needs", "limits[1]"),
        (
            "limits = [{ band_changes = 3, min_break_minutes = 30 }]",
            "key_needs",
            "limits[1].min_break_minutes",
        ),
        ('outcomes = [{ verdicts = "no_log", min_logs = 3 }]', "key_needs", "outcomes[1]"),
        (
            'tables = [{ code = "a", podium = ["medal", "diploma", "diploma"] }]',
            "prize_twice",
            "tables[1].podium",
        ),
        ("bonuses = [{ points = 5, first = 2 }]", "key_needs", "bonuses[1].first"),
        (rows("their_cq_zone = [40, 41]"), "out_of_range", "points[1].when.their_cq_zone"),
        (rows("my_itu_zone = { from = 91 }"), "out_of_range", "points[1].when.my_itu_zone"),
        (LOCATED + rows("their_latitude = { to = -91 }"), "out_of_range", "points[1].when.their_latitude"),
        (ZONES + rows("received_zone = 9"), "out_of_range", "points[1].when.received_zone"),
        ("points = [{ per_step = 1 }]", "no_positions", "points[1].per_step"),
        (rows("distance = { to = 100 }"), "no_positions", "points[1].when.distance"),
        (multipliers('["band", "mode"]', '["mode", "band"]\ntitle = "Again"'), "row_twice", "multipliers[2]"),
        (rows('their_cq_zone = "45"'), "out_of_range", "points[1].when.their_cq_zone"),
        (
            'exchange = ["zone"]\n' + rows("received_zone = 95"),
            "out_of_range",
            "points[1].when.received_zone",
        ),
        ('multipliers = [{ each = "their_square" }]', "no_positions", "multipliers[1].each"),
        (rows('their_subject = "SP", their_federal_district = "C"'), "contradiction", "points[1].when"),
        (rows('their_country = "DL", their_continent = "AS"'), "contradiction", "points[1].when"),
        (rows('my_subject = "SP", my_russian = false'), "contradiction", "points[1].when"),
        (factors('["SP", "LO"]', '["lo", "sp"]'), "row_twice", "score.factors[2]"),
        ("extra_points = [2, 3, 2]", "row_twice", "extra_points[3]"),
        (
            CW_ONLY + 'categories = [{ code = "A", when = { mode = "SSB" } }]',
            "no_such_mode",
            "categories[1].when",
        ),
        ('logs.deadline = "2026-04-25 19:58"', "deadline_before_end", "logs.deadline"),
    ],
)
def test_what_could_never_act_is_refused(text, code, place):
    assert faults(text) == [(code, place)]


def test_their_sound_neighbours_are_accepted():
    assert len(regulation(distances(1000)).points) == 2
    assert regulation("limits = [{ band_changes = 0 }]").limits[0].band_changes == 0
    spared = 'outcomes = [{ verdicts = "no_log", min_logs = 3 }, { verdicts = "no_log", penalty = 1 }]'
    assert len(regulation(spared).outcomes) == 2


@pytest.mark.parametrize(
    "text",
    [
        rows("their_cq_zone = [1, 40]", "my_itu_zone = { from = 90, to = 99 }"),
        ZONES + rows("received_zone = 8"),
        'logs.demands = ["locator"]\npoints = [{ per_step = 1 }]',
        'points = [{ when = { their_locator = "none" }, points = 10 }, { per_step = 1 }]',
        'logs.format = "edi"\npoints = [{ per_step = 1 }]',
        multipliers('["band"]', '["mode"]'),
        CW_ONLY + 'categories = [{ code = "A", when = { mode = ["CW", "SSB"] } }]',
        CW_ONLY + 'categories = [{ code = "A", when = { mode = "MIXED" } }]',
        'modes = ["FM"]\ncategories = [{ code = "A", when = { mode = "SSB" } }]',
        'logs.deadline = "2026-04-25 19:59"',
        # Istanbul to Ankara.
        rows('their_continent = "same"', 'their_country = "same", their_continent = "other"'),
        rows('their_continent = "same"', 'their_country = "same", my_country = "Turkey"'),
        rows('their_continent = "EU"', 'their_country = "Turkey"'),
        rows('their_subject = ["SP", "MA"], their_federal_district = "C"'),
        rows('their_subject = "SP", my_federal_district = "C"'),
        factors('"SP"', '"LO"'),
        'exchange = ["field"]\nmultipliers = [{ each = "their_field" }]',
        rows('their_federal_district = "NW"', 'their_subject = ["SP", "MA"]'),
        rows('their_federal_district = "NW"', 'my_subject = "SP"'),
    ],
)
def test_what_can_act_is_accepted(text):
    assert regulation(text).points


@pytest.mark.parametrize(
    ("general", "special"),
    [
        ('their_continent = "same"', 'their_country = "same"'),
        ('their_country = "other"', 'their_continent = "other"'),
        ('their_country = { not = "same" }', 'their_continent = { not = "same" }'),
        ('their_federal_district = "same"', 'their_subject = "same", band = "80m"'),
        ('their_square = "same"', 'their_locator = "same"'),
        ('their_federal_district = "NW"', 'their_subject = ["SP", "LO"]'),
        ("their_russian = true", 'their_subject = "same"'),
        ("their_russian = true", 'their_country = "Kaliningrad"'),
        ('their_field = "same"', 'their_square = "same"'),
        ('their_continent = "EU"', 'their_country = "Finland"'),
    ],
)
def test_a_smaller_area_must_stand_above_the_one_that_it_lies_in(general, special):
    assert faults(LOCATED + rows(general, special)) == [("unreachable", "points[2]")]
    assert len(regulation(LOCATED + rows(special, general)).points) == 2


def test_a_table_for_a_subject_must_stand_above_that_of_its_district():
    text = """tables = [
        { code = "district", when = { federal_district = "NW" } }, { code = "oblast", when = { subject = "VO" } }
    ]"""
    assert faults(text) == [("unreachable", "tables[2]")]
