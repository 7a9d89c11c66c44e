"""Categories, tables, rankings, teams, clubs, ties and disqualification."""

import pytest

from judging.engine.details import with_details
from judging.engine.entrants import entrant_of
from judging.output.summary import summarise
from tests.builders import cabrillo, read
from tests.contests.air import born
from tests.judging.rules.defined import FOURTH, THEM, THIRD, US, Contest


@pytest.mark.parametrize(
    ("test", "tag", "fits", "does_not"),
    [
        ('operators = "multi"', "CATEGORY_OPERATOR", "MULTI-OP", "SINGLE-OP"),
        ('mode = "CW"', "CATEGORY_MODE", "CW", "MIXED"),
        ('power = ["LOW", "QRP"]', "CATEGORY_POWER", "QRP", "HIGH"),
        ('my_power = "none"', "CATEGORY_POWER", None, "HIGH"),
        ('band = "80m"', "CATEGORY_BAND", "80M", "ALL"),
        ('transmitters = "TWO"', "CATEGORY_TRANSMITTER", "TWO", "ONE"),
        ("assisted = true", "CATEGORY_ASSISTED", "ASSISTED", "NON-ASSISTED"),
        ('station = "portable"', "CATEGORY_STATION", "PORTABLE", "FIXED"),
        ('overlay = "ROOKIE"', "CATEGORY_OVERLAY", "ROOKIE", "CLASSIC"),
        ('time = "6-HOURS"', "CATEGORY_TIME", "6-HOURS", "12-HOURS"),
        ("age = { to = 19 }", "OPERATORS", born(2007), born(2006)),
        ("age = { from = 70 }", "OPERATORS", born(1956), born(1957)),
        ('sex = "female"', "OPERATORS", born(1990, patronymic="Петровна"), born(1990)),
        ("licence = 3", "OPERATORS", born(1990, licence=3), born(1990, licence=2)),
        ("operator_count = { from = 2 }", "OPERATORS", [born(1990), born(1991)], born(1990)),
        ('subject = "LO"', "LOCATION", "LO", "SP"),
        ('club = "эфир"', "CLUB", "Эфир", "Волна"),
        ('code = "V1"', "CATEGORY", "V1", "V2"),
    ],
)
def test_a_category_by_each_trait(test, tag, fits, does_not):
    contest = Contest(f'categories = [{{ code = "A", when = {{ {test} }} }}, {{ code = "B" }}]').work()
    contest.station(US, **{tag: fits}).station(THEM, **{tag: does_not})
    assert (contest.entry(US).category, contest.entry(THEM).category) == ("A", "B")


def test_a_category_by_what_the_station_sends():
    contest = Contest("""
    exchange = [{ either = [{ type = "code", values = ["M"] }, "serial"] }]
    categories = [{ code = "MEMBER", when = { sent_code = "M" } }, { code = "OTHER" }]
    """).work(sent="M")
    assert (contest.entry(US).category, contest.entry(THEM).category) == ("MEMBER", "OTHER")


CATEGORIES = """categories = [
    { code = "A1", when = { operators = "single", band = "80m" } },
    { code = "A2", when = { operators = "single", mode = "CW", power = ["LOW", "QRP"] } },
    { code = "A3", when = { operators = "single", overlay = "SPRINT" }, tours = [2], bands = ["80m", "20m"] },
    { code = "A4", when = { operators = "single", assisted = false, age = { from = 16, to = 19 } } },
    { code = "A5", when = { operators = "single" } },
]"""


@pytest.mark.parametrize(
    ("tags", "verdicts"),
    [
        ({"CATEGORY_BAND": "80M"}, "ok outside_category ok"),
        ({"CATEGORY_MODE": "CW", "CATEGORY_POWER": "LOW"}, "ok ok outside_category"),
        ({"CATEGORY_OVERLAY": "SPRINT"}, "outside_category outside_category ok"),
        ({"CATEGORY_MODE": "CW"}, "ok ok ok"),
    ],
)
def test_a_category_confines_bands_modes_and_tours_and_the_partner_loses_nothing(tags, verdicts):
    contest = Contest(CATEGORIES).station(US, **tags).work(time="1759").work(time="1800", band=40)
    contest.work(time="1810", mode="PH")
    assert (contest.verdicts(US), contest.verdicts(THEM)) == (verdicts, "ok ok ok")


def test_a_log_that_fits_no_category_is_a_check_log():
    entry = Contest(CATEGORIES).station(US, CATEGORY_OPERATOR="MULTI-OP").work().entry()
    assert (entry.status, entry.reasons[0].code) == ("checklog", "no_category")


@pytest.mark.parametrize("code", ["A1", "A2", "A3", "A4", "A5"])
def test_a_category_can_be_chosen_on_the_form_or_named_in_the_log(code):
    rules = Contest(CATEGORIES).rules
    silent = {"CATEGORY_OPERATOR": None, "CATEGORY_MODE": None, "OPERATORS": US}
    unsaid, named = read(
        rules, cabrillo(US, **silent), cabrillo(THEM, **silent, CATEGORY=code.replace("A", "А"))
    )
    chosen = with_details(unsaid, {"category": code}, rules)
    assert [entrant_of(log.header, rules).category.code for log in (chosen, named)] == [code, code]


def field(text, **stations):
    """Each station scores its number of contacts with a check log; a value is that number, or it and tags."""
    contest = Contest("repeats.unlimited = true\n" + text).station("UA0ZZZ", CATEGORY_OPERATOR="CHECKLOG")
    for call, value in stations.items():
        count, tags = value if isinstance(value, tuple) else (value, {})
        contest.station(call, **tags)
        for number in range(count):
            contest.work("UA0ZZZ", f"16{number:02}", by=call, sent=f"{number + 1:03}")
    return summarise(contest.judged(), contest.rules)


def by_call(summary, key):
    return {entry["call"]: entry[key] for entry in summary["entries"] if entry["status"] == "scored"}


def test_an_entry_stands_in_the_first_table_that_fits_or_among_the_guests():
    text = 'tables = [{ code = "city", when = { subject = "SP" } }, { code = "europe", when = { continent = "EU" } }]'
    assert by_call(field(text, RA1AAA=1, DL1ZZZ=1, RA9CCC=1), "standing") == {
        "RA1AAA": "city",
        "DL1ZZZ": "europe",
        "RA9CCC": "guests",
    }


def test_a_table_may_demand_contacts():
    text = 'tables = [{ code = "main", worked = { their_call = "UA0ZZZ" }, min_worked = 2 }]'
    assert by_call(field(text, RA1AAA=2, RA3BBB=1), "standing") == {US: "main", THEM: "guests"}


@pytest.mark.parametrize(
    ("least", "places", "prizes"), [((2, 2), [1, 2], 2), ((2, 3), [1, 2], 0), ((3, 0), [None] * 2, 0)]
)
def test_places_and_prizes_need_their_fields(least, places, prizes):
    table = f'code = "main", podium = ["medal"], min_for_places = {least[0]}, min_for_podium = {least[1]}'
    summary = field(f"tables = [{{ {table} }}]", RA1AAA=2, RA3BBB=1)
    assert list(by_call(summary, "place").values()) == places
    assert sum(map(len, by_call(summary, "awards").values())) == prizes


def test_one_log_stands_in_several_rankings_across_categories():
    low, multi = {"CATEGORY_POWER": "LOW"}, {"CATEGORY_POWER": "LOW", "CATEGORY_OPERATOR": "MULTI-OP"}
    text = """
    categories = [{ code = "MO", when = { operators = "multi" } }, { code = "SO" }]
    tables = [{ code = "main", when = { russian = true } }]
    rankings = [
        { code = "low", when = { power = "LOW" }, podium = ["diploma"] },
        { code = "asia", when = { continent = "AS" } },
        { code = "abroad", when = { table = "guests" } },
        { code = "nobody", when = { power = "QRP" } },
    ]
    """
    summary = field(text, RA1AAA=(1, low), RA3BBB=3, RA9CCC=(2, multi), DL1ZZZ=(5, low), RA4DDD=(0, low))
    assert {
        each["code"]: [tuple(row.values()) for row in each["entries"]] for each in summary["rankings"]
    } == {
        "low": [(THIRD, 1), (US, 2)],
        "asia": [(THIRD, 1)],
        "abroad": [("DL1ZZZ", 1)],
        "nobody": [],
    }
    assert by_call(summary, "awards")[US] == [
        {"prize": "diploma", "place": 2, "among": {"en": "low", "ru": "low"}}
    ]


def test_a_club_counts_its_best_however_they_spell_it():
    names = {US: "Эфир", THEM: "«ЭФИР»", THIRD: "Эфир", FOURTH: "Волна", "RA6EEE": "нет", "RA0FFF": None}
    stations = {
        call: (count, {"CLUB": name})
        for count, (call, name) in zip((4, 1, 3, 9, 9, 9), names.items(), strict=True)
    }
    clubs = field("clubs.members = [{ best = 2 }]", **stations)["clubs"]
    assert [(club["club"], club["score"], club["place"]) for club in clubs] == [
        ("Волна", 9, 1),
        ("Эфир", 7, 2),
    ]
    clubs = field("clubs.min_members = 3", **stations)["clubs"]
    assert [(club["club"], club["score"]) for club in clubs] == [("Эфир", 8)]


def test_a_subject_s_team_fills_each_quota_and_counts_an_entry_once():
    text = """
    categories = [{ code = "MO", when = { operators = "multi" } }, { code = "SO" }]
    teams.members = [{ best = 1, categories = ["MO"] }, { best = 2 }]
    """
    multi = {"CATEGORY_OPERATOR": "MULTI-OP"}
    teams = field(text, RA1AAA=(8, multi), RA1AAB=4, RA1AAC=2, RA1AAD=1, RA3BBB=3, DL1ZZZ=9)["teams"]
    assert [(team["subject"], team["score"], team["place"]) for team in teams] == [
        ("SP", 14, 1),
        ("MA", 3, 2),
    ]


def test_there_are_no_clubs_or_rankings_unless_the_regulation_has_them():
    summary = field("", RA1AAA=(1, {"CLUB": "Эфир"}))
    assert (summary["clubs"], summary["rankings"], summary["teams"]) == ([], [], [])


@pytest.mark.parametrize(
    ("tie_break", "places"),
    [
        ([], [1, 1]),
        (["confirmed_share"], [2, 1]),
        (["more_contacts"], [2, 1]),
        (["fewer_contacts"], [1, 2]),
        (["more_multipliers", "earlier_finish"], [1, 2]),
    ],
)
def test_ties(tie_break, places):
    contest = Contest(
        f'points = [{{ when = {{ band = "20m" }}, points = 2 }}, 1]\nscore.tie_break = {tie_break}'
    )
    contest.station(THIRD, CATEGORY_OPERATOR="CHECKLOG").work(THIRD, "1600", 20).work(
        "UA0ZZZ", "1900", answer=False
    )
    contest.work(THIRD, "1610", by=THEM).work(THIRD, "1620", 40, by=THEM)
    assert [contest.entry(call).place for call in (US, THEM)] == places


@pytest.mark.parametrize(("percent", "status"), [(25, "scored"), (24.9, "disqualified")])
@pytest.mark.parametrize("key", ["lost_percent", "serial_faults_percent"])
def test_disqualification_needs_more_than_its_share(key, percent, status):
    contest = Contest(f"disqualification.{key} = {percent}")
    for serial, band in ((1, 160), (2, 80), (3, 40)):
        contest.work(time=f"16{serial}0", band=band, sent=f"00{serial}")
    assert contest.station(THIRD).work(THIRD, "1700", sent="003", answer=False).entry().status == status


def test_serials_counted_per_band_are_no_repeats():
    contest = Contest(
        'exchange = [{ type = "serial", per_band = true }]\ndisqualification.serial_faults_percent = 0'
    )
    assert contest.work().work(time="1620", band=40).entry().status == "scored"
