"""The table of stations that sent no log."""

import pytest

from tests import round_robin
from tests.fixtures.contests import judge_now, make_contest, publish
from tests.fixtures.review import address, decide, text_of
from tests.pages import parse, rows
from tests.round_robin import contacts, resubmit, results

PUBLIC = "/contests/ours/missing/"


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


@pytest.fixture
def contest(appoint):
    """RA1FF sent no log, and RA1AA alone worked UA3XYZ. It has not been judged."""
    logs = contacts()
    del logs["RA1FF"]
    logs["RA1AA"].append(logs["RA1AA"][-1] | {"call": "UA3XYZ", "time": "1930"})
    return appoint(make_contest(slug="ours", logs=round_robin.files(logs)))


def table(client, contest):
    return [row[:3] for row in rows(parse(client.get(address("missing", contest))))]


def test_the_table_needs_no_run_follows_the_logs_and_can_be_exported(contest, client):
    assert (table(client, contest), contest.runs.count()) == ([["RA1FF", "5", "5"], ["UA3XYZ", "1", "1"]], 0)
    exported = client.get(address("missing_csv", contest)).content.decode("utf-8-sig")
    assert exported.splitlines()[1:] == ["RA1FF;5;5;", "UA3XYZ;1;1;"]
    resubmit(contest, "RA1FF", contacts()["RA1FF"])
    assert table(client, contest) == [["UA3XYZ", "1", "1"]]


def test_the_list_is_public_only_while_the_judges_publish_it(contest, client, visitor):
    def is_public():
        return visitor.get(PUBLIC).status_code == 200, PUBLIC in visitor.get("/contests/ours/").text

    assert is_public() == (False, False)
    client.post(address("missing", contest), {"min_logs": 2})
    assert (is_public(), rows(parse(visitor.get(PUBLIC)))) == ((True, True), [["RA1FF", "5"]])
    resubmit(contest, "RA1FF", contacts()["RA1FF"])
    assert "RA1FF" not in visitor.get(PUBLIC).text
    client.post(address("missing", contest), {"withdraw": ""})
    assert is_public() == (False, False)


def test_crediting_is_one_decision_that_is_published_as_an_exception(contest, client, visitor):
    url = address("credit_missing", contest, call="RA1FF")
    assert "an exception to clause 13.10" in text_of(client.get(url))
    assert "Decision 1" in text_of(decide(client, url, {"reason": "Heard on the air."}))
    assert "No contact with RA1FF is left" in text_of(decide(client, url, {"reason": "Again."}))

    assert {figures[1] for figures in results(judge_now(contest)).values()} == {5}
    publish(contest)
    told = "Credited: 5 contacts in 5 logs. The correspondent, RA1FF, sent no log. This is an exception to clause 13.10"
    assert text_of(visitor.get("/contests/ours/releases/")).count(told) == 1
