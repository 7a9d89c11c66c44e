import pytest

from judging.engine.rulings import Kind, Ruling
from judging.output.summary import summarise
from tests.judging.rules.defined import THEM, US, Contest


def guest(contest, call=US, rulings=()):
    entries = summarise(contest.judged(rulings), contest.rules)["entries"]
    return next(entry["guest"] for entry in entries if entry["call"] == call)


@pytest.mark.parametrize(
    ("tables", "code"),
    [
        ('{ code = "main", when = { subject = "SP" } }', None),
        ('{ code = "main", when = { subject = "MA" } }', "guest_by_subject"),
        ('{ code = "main", when = { age = { to = 19 } } }', "guest_by_age"),
        ('{ code = "main", when = { power = "QRP" } }', "guest_by_conditions"),
        ('{ code = "main", min_worked = 2 }', "guest_by_contacts"),
        # The table that it comes nearest to decides.
        (
            '{ code = "a", when = { subject = "MA" } }, { code = "b", when = { subject = "SP", age = { to = 19 } } }',
            "guest_by_age",
        ),
        ('{ code = "a", when = { subject = "MA" } }, { code = "b", min_worked = 2 }', "guest_by_contacts"),
    ],
)
def test_a_guest_s_reason_is_the_condition_that_it_missed(tables, code):
    reason = guest(Contest(f"tables = [{tables}]").work())
    assert (reason and reason["code"]) == code


def test_a_station_outside_the_region_is_told_apart_by_where_it_is():
    contest = Contest('tables = [{ code = "main", when = { subject = "SP" } }]\nclauses.eligibility = "4.1"')
    contest.work(THEM).work("DL1AAA").work("RA3CCC/9").station(THEM, LOCATION="MA")

    assert guest(contest, THEM) == {"code": "guest_by_subject", "params": {"subject": "MA"}, "clause": "4.1"}
    assert [guest(contest, call)["code"] for call in ("DL1AAA", "RA3CCC/9")] == [
        "guest_from_abroad",
        "guest_without_subject",
    ]


def test_a_guest_that_the_judges_made_is_one_by_their_ruling():
    contest = Contest('tables = [{ code = "main", when = { subject = "SP" } }]').work()
    assert guest(contest, rulings=[Ruling(1, Kind.STANDING, US, "guests")])["code"] == "guest_by_ruling"
