"""The table of stations that sent no log."""

import pytest
from django.db import connection
from django.utils import timezone

from portal.models import LogVersion, MissingTable
from portal.workflow import missing_logs, previews, rulings, trials
from portal.workflow.rulings import make_ruling
from portal.workflow.runs import read_logs
from tests import round_robin
from tests.fixtures.contests import in_days, judge_now, make_contest, publish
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


@pytest.fixture
def is_large(monkeypatch):
    monkeypatch.setattr(trials, "MAX_CONTACTS_AT_ONCE", 10)


@pytest.fixture
def judgings(monkeypatch):
    """Grows by one whenever all logs are read for a table or a preview."""
    contests = []
    for module in (missing_logs, previews):
        monkeypatch.setattr(
            module, "read_logs", lambda contest: contests.append(contest) or read_logs(contest)
        )
    return contests


def without(*calls, **settings):
    logs = {call: log for call, log in contacts().items() if call not in calls}
    return make_contest(slug="ours", logs=round_robin.files(logs), **settings)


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


def test_the_table_is_worked_out_once_for_each_change(contest, client, chief, judgings):
    assert table(client, contest) == table(client, contest)
    assert len(judgings) == 1
    make_ruling(contest, chief, "disqualify", "RA1BB", reason="A test.")
    table(client, contest)
    assert len(judgings) == 2


def test_a_large_contest_s_table_is_made_by_a_worker(contest, client, is_large, judgings, run_jobs, visitor):
    page = client.get(address("missing", contest))
    assert "will show the table by itself" in text_of(page)
    assert ("No worker is running" in page.text, "No station is missing" in page.text) == (True, False)
    assert parse(page).xpath("//meta[@http-equiv='refresh']")
    assert client.get(address("missing_csv", contest)).url == address("missing", contest)
    assert "once the new table is ready" in text_of(client.post(address("missing", contest), {"min_logs": 1}))
    assert (judgings, visitor.get(PUBLIC).status_code) == ([], 404)

    run_jobs()
    assert (table(client, contest), len(judgings)) == ([["RA1FF", "5", "5"], ["UA3XYZ", "1", "1"]], 1)
    assert not parse(client.get(address("missing", contest))).xpath("//meta[@http-equiv='refresh']")


def test_the_last_table_stays_with_a_warning_while_logs_come(contest, client, is_large, run_jobs, visitor):
    table(client, contest)
    run_jobs()
    resubmit(contest, "RA1FF", contacts()["RA1FF"])

    page = client.get(address("missing", contest))
    assert ("have changed since" in text_of(page), table(client, contest)) == (True, [["UA3XYZ", "1", "1"]])
    assert "RA1FF" not in client.get(address("missing_csv", contest)).text
    # An open tab must not keep a worker judging for as long as logs come.
    assert not parse(page).xpath("//meta[@http-equiv='refresh']")
    client.post(address("missing", contest), {"min_logs": 1})
    # The public list says that it is of the logs received by now.
    assert (visitor.get(PUBLIC).status_code, parse(page).xpath("//*[@name='min_logs']")) == (404, [])

    run_jobs()
    page = client.get(address("missing", contest))
    assert ("have changed since" in text_of(page), len(rows(parse(page)))) == (False, 1)


def test_a_table_that_a_dead_worker_left_goes_to_another(contest, client, is_large, run_jobs):
    table(client, contest)
    MissingTable.objects.update(started_at=timezone.now())
    run_jobs()
    assert table(client, contest) == []

    MissingTable.objects.update(started_at=timezone.now() - trials.PATIENCE)
    run_jobs()
    assert len(table(client, contest)) == 2


def test_a_failure_is_not_shown_as_an_empty_table_and_is_tried_again(contest, client, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(missing_logs, "read_logs", lambda contest: 1 / 0)
        said = text_of(client.get(address("missing", contest)))
    assert ("cross-check the logs failed" in said, "No station is missing" in said) == (True, False)
    assert len(table(client, contest)) == 2

    resubmit(contest, "RA1FF", contacts()["RA1FF"])
    monkeypatch.setattr(missing_logs, "read_logs", lambda contest: 1 / 0)
    assert "have changed since" in text_of(client.get(address("missing", contest)))
    assert table(client, contest) == [["UA3XYZ", "1", "1"]]


def test_in_a_large_contest_a_worker_finds_the_contacts_to_credit(
    contest, client, is_large, judgings, run_jobs
):
    url = draft_credit(client, contest)
    assert ("is being judged both ways" in text_of(client.get(url)), judgings) == (True, [])
    assert "Credit the contacts with RA1FF Grounds: Heard on the air." in text_of(client.get(url))
    run_jobs()
    assert "Credited: 5 contacts in 5 logs" in text_of(client.get(url))
    client.post(url, {"confirm": ""})
    assert [(ruling.number, ruling.is_exception) for ruling in contest.rulings.all()] == [(1, True)] * 5


def test_a_decision_s_logs_are_not_unpacked_while_it_holds_the_database(
    transactional_db, contest, client, monkeypatch
):
    url = draft_credit(client, contest)
    read, inside = LogVersion.read, []
    monkeypatch.setattr(
        LogVersion, "read", lambda *given: inside.append(connection.in_atomic_block) or read(*given)
    )
    rulings._has_lines.cache_clear()
    client.post(url, {"confirm": ""})
    assert (inside, contest.rulings.count()) == ([False] * 5, 5)


def test_a_credit_without_contacts_cannot_be_confirmed(contest, client):
    url = client.post(address("credit_missing", contest, call="RA1BB"), {"reason": "It has a log."}).url
    assert not parse(client.get(url)).xpath("//button[@name='confirm']")
    assert "nothing to record" in text_of(client.post(url, {"confirm": ""}, follow=True))
    assert contest.rulings.count() == 0


def draft_credit(client, contest):
    return client.post(address("credit_missing", contest, call="RA1FF"), {"reason": "Heard on the air."}).url


@pytest.mark.parametrize("days_to_deadline", [-1, 2])
def test_a_log_that_comes_before_the_credit_is_confirmed_leaves_nothing_to_credit(
    appoint, client, days_to_deadline
):
    contest = appoint(without("RA1FF", deadline=in_days(days_to_deadline)))
    url = draft_credit(client, contest)
    resubmit(contest, "RA1FF", contacts()["RA1FF"][:2])
    assert "No contact with RA1FF is left" in text_of(client.post(url, {"confirm": ""}, follow=True))
    assert contest.rulings.count() == 0


def test_before_the_deadline_a_credit_follows_only_the_logs_that_it_names(appoint, client):
    contest = appoint(without("RA1FF", "RA1EE", deadline=in_days(2)))
    url = draft_credit(client, contest)
    resubmit(contest, "RA1AA", [qso for qso in contacts()["RA1AA"] if qso["call"] != "RA1FF"])
    assert "Look it over once more" in text_of(client.post(url, {"confirm": ""}, follow=True))
    resubmit(contest, "RA1EE", contacts()["RA1EE"])
    client.post(url, {"confirm": ""})
    assert [ruling.call for ruling in contest.rulings.all()] == ["RA1BB", "RA1CC", "RA1DD"]


def test_contacts_in_a_log_that_came_after_a_credit_can_be_credited_too(appoint, client):
    contest = appoint(without("RA1FF", "RA1EE"))
    client.post(draft_credit(client, contest), {"confirm": ""})
    resubmit(contest, "RA1EE", contacts()["RA1EE"])

    [link] = parse(client.get(address("missing", contest))).xpath("//a[contains(@href, 'call=RA1FF')]/@href")
    decide(client, link, {"reason": "As the others."})
    assert [ruling.call for ruling in contest.rulings.filter(number=2)] == ["RA1EE"]


def test_pressing_confirm_twice_records_nothing_that_was_not_shown(appoint, client):
    contest = appoint(without("RA1FF", "RA1EE"))
    url = draft_credit(client, contest)
    [shown] = parse(client.get(url)).xpath("//button[@name='confirm']/@value")
    resubmit(contest, "RA1EE", contacts()["RA1EE"])
    for _ in range(2):
        page = client.post(url, {"confirm": shown}, follow=True)
        assert ("Look it over once more" in text_of(page), contest.rulings.count()) == (True, 0)

    client.post(url, {"confirm": parse(page).xpath("//button[@name='confirm']/@value")[0]})
    assert contest.rulings.count() == 5


def test_a_credit_that_could_not_be_worked_out_again_cannot_be_confirmed(contest, client, monkeypatch):
    url = draft_credit(client, contest)
    resubmit(contest, "RA1FF", contacts()["RA1FF"])
    monkeypatch.setattr(previews, "judge", lambda *inputs: 1 / 0)
    for _ in range(2):
        page = client.post(url, {"confirm": ""}, follow=True)
    assert ("could not be judged" in text_of(page), contest.rulings.count()) == (True, 0)
