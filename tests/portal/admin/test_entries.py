import pytest

from portal.workflow.rulings import make_ruling
from portal.workflow.runs import latest_result
from tests.builders import cabrillo
from tests.fixtures.contests import judge_now, make_contest
from tests.fixtures.review import address, text_of
from tests.round_robin import FIRST, contacts, miscopied, portable


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


def entry_of(contest, call="RA1AA"):
    return latest_result(contest).entries.get(call=call).pk


def contact(client, contest, line, call="RA1AA"):
    return client.get(address("contact", contest, entry_of(contest, call), line))


def numbers(side):
    return [row and row.number for row in side.rows]


def test_judges_see_the_entries_before_anything_is_published(judged_contest, client):
    rows = client.get(address("entries", judged_contest(miscopied()))).context["rows"]
    assert [row["entry"].summary["confirmed_qsos"] for row in rows] == [4, 5, 4, 5, 5, 5]


def test_the_search_takes_cyrillic_look_alikes(judged_contest, client):
    rows = client.get(address("entries", judged_contest(), q="1вв")).context["rows"]
    assert [row["entry"].call for row in rows] == ["RA1BB"]


def test_an_earlier_run_says_that_it_is_one(judged_contest, client):
    contest = judged_contest()
    first = latest_result(contest)
    judge_now(contest)
    assert "This is an earlier run" in text_of(client.get(address("entries", contest, run=first.pk)))


def test_the_call_as_filed_leads_to_the_corrected_entry(judged_contest, client, judge):
    contest = judged_contest(portable(filed_as="RA1AA"))
    make_ruling(contest, judge, "call", "RA1AA", value="RA1AA/3", reason="As on the air.")
    judge_now(contest)
    expected = address("entry", contest, entry_of(contest, "RA1AA/3"))
    assert client.get(address("entries", contest, call="RA1AA")).url == expected


def test_an_entry_can_show_its_lost_lines_alone(judged_contest, client):
    contest = judged_contest(miscopied())
    rows = client.get(address("entry", contest, entry_of(contest), show="lost")).context["rows"]
    assert [(row.number, row.verdict, row.cells[-1]) for row in rows] == [
        (FIRST + 1, "exchange miscopied", "00<mark>7</mark> KO58")
    ]


def test_a_contact_shows_its_neighbours_in_both_logs_and_both_raw_lines(judged_contest, client):
    mine, theirs = contact(client, judged_contest(miscopied()), FIRST + 1).context["sides"]
    assert (theirs.call, numbers(mine), numbers(theirs)) == ("RA1CC", [*range(10, 15)], [*range(10, 15)])
    assert (mine.chosen.cells[-1], theirs.chosen.cells[-2]) == (
        "00<mark>7</mark> KO58",
        "00<mark>1</mark> KO58",
    )
    assert (mine.chosen.raw, theirs.chosen.raw) == (
        "QSO: 3620 PH 2026-04-25 1615 RA1AA 002 KO59 RA1CC 007 KO58",
        "QSO: 3620 PH 2026-04-25 1615 RA1CC 001 KO58 RA1AA 002 KO59",
    )


def test_a_log_without_the_contact_shows_where_it_would_be(judged_contest, client):
    logs = contacts()
    del logs["RA1CC"][1]
    _, theirs = contact(client, judged_contest(logs), FIRST + 1, "RA1BB").context["sides"]
    assert (numbers(theirs), theirs.chosen) == ([10, None, 11, 12, 13], None)


def test_a_line_too_different_to_pair_is_offered_as_the_likeliest(judged_contest, client):
    logs = contacts()
    logs["RA1CC"][0].update(time="1645", khz=7100)
    _, theirs = contact(client, judged_contest(logs), FIRST + 1).context["sides"]
    assert (theirs.is_guess, theirs.chosen.cells[:2]) == (True, ["16:<mark>4</mark>5", "<mark>7100</mark>"])


def test_a_contact_with_a_station_without_a_log_says_so(judged_contest, client):
    logs = contacts()
    del logs["RA1BB"]
    assert "no log of this station" in text_of(contact(client, judged_contest(logs), FIRST))


def test_an_unreadable_line_is_shown_as_text(appoint, client):
    contest = appoint(make_contest(logs=[cabrillo("RA1AA", "QSO: <script>alert(1)</script>")]))
    judge_now(contest)
    for page in (client.get(address("entry", contest, entry_of(contest))), contact(client, contest, FIRST)):
        assert ("&lt;script&gt;alert" in page.text, 'name="line"' in page.text) == (True, False)


def test_a_line_that_is_no_contact_is_not_found(judged_contest, client):
    assert contact(client, judged_contest(), 2).status_code == 404
