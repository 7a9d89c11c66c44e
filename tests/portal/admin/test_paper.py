"""A paper log, typed in by a judge."""

import pytest

from contests.registry import BUILT_IN
from judging.writers.sample import sample_log
from tests import round_robin
from tests.builders import read
from tests.fixtures.contests import judge_now, make_contest
from tests.fixtures.review import address, text_of
from tests.pages import parse, texts

HEADER = {"call": "ra1aa", "category": "SO-MIX", "location": "SP", "locator": "KO59"}
HEADER |= {"people": "Выдумкин Иван Петрович, 17.03.1975, КМС"}
LINES = """\
16.05 80 SSB RA1BB 001 001 KO49
1615 RA1CC 002 001 KO58
16:25 RA1DD 3 1 KO69
1635 RA1EE 004 001 KP50
1645 RA1FF 005 001 KO48
"""


@pytest.fixture
def desk(client_of, judge):
    return client_of(judge)


def check(desk, contest, **form):
    return parse(desk.post(address("paper_log", contest), HEADER | form))


def test_it_is_stored_after_it_was_shown_and_is_judged_like_a_sent_log(judged_contest, appoint, desk):
    clean = round_robin.results(judged_contest(slug="clean").runs.get())
    contest = appoint(make_contest(logs=round_robin.files()[1:]))

    [shown] = check(desk, contest, lines=LINES).xpath("//button[@name='store']/@value")
    assert contest.submissions.count() == 5
    desk.post(address("paper_log", contest), HEADER | {"lines": LINES, "store": shown})

    assert round_robin.results(judge_now(contest)) == clean


def test_an_edit_after_the_check_is_shown_before_it_is_stored(contest, desk):
    [shown] = check(desk, contest, lines=LINES).xpath("//button[@name='store']/@value")
    page = desk.post(address("paper_log", contest), HEADER | {"lines": LINES + "1650", "store": shown})
    assert ("not stored yet" in text_of(page), contest.submissions.count()) == (True, 0)


def test_a_problem_names_the_line_as_typed(contest, desk):
    page = check(desk, contest, lines=LINES.replace("1615", "2315"))
    [problem] = texts(page, "//ul[@class='attention']/li[code]")
    assert problem.startswith("Line 2 2315 RA1CC 002 001 KO58 ")


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_page_s_own_example_reads_without_a_lost_line(appoint, desk, name):
    contest = appoint(make_contest(name))
    [log] = read(contest.rules, sample_log(contest.rules).data)
    example = parse(desk.get(address("paper_log", contest))).xpath("string(//pre)")
    station = {"call": log.call, "locator": log.header.locator, "category": "CHECKLOG", "location": ""}

    page = check(desk, contest, lines=example, **station)

    assert len(page.xpath("//details//tr")) == len(example.splitlines()) > 0
    assert page.xpath("//ul[@class='attention']//code") == []
