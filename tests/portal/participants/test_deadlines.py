"""In time, late or refused: by each regulation, to the minute."""

import pytest

from judging.writers.sample import sample_log
from portal.workflow import NotAllowed
from portal.workflow.contests import change_settings
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.versions import received_logs
from portal.workflow.rulings import make_ruling
from tests.fixtures.senders import codes, log_of, send, sent

IN_TIME, LATE, CLOSED = "2026-04-30T23:59:59", "2026-05-01T00:00:00", "2026-05-06T00:00:00"


@pytest.fixture
def contest(make_contest, set_clock):
    set_clock(IN_TIME)
    return make_contest(slug="open")


@pytest.mark.parametrize(
    ("rules", "moment", "outcome"),
    [
        ("fo-champ", IN_TIME, "accepted"),
        ("fo-champ", LATE, "checklog"),
        ("fo-champ", "2026-05-05T23:59:59", "checklog"),
        ("fo-champ", CLOSED, 403),
        ("samara", "2025-05-01T23:59:59", "accepted"),
        ("samara", "2025-05-02T00:00:00", "checklog"),
        ("samara", "2025-05-11T23:59:59", "checklog"),
        ("samara", "2025-05-12T00:00:00", 403),
        ("st-petersburg", "2023-04-28T18:00:59", "accepted"),
        ("st-petersburg", "2023-04-28T18:01:00", "held"),
        ("ural-time", "2026-01-14T23:59:59", "accepted"),
        ("ural-time", "2026-01-15T00:00:00", "held"),
        ("youth-zonal", "2015-03-03T20:59:59", "accepted"),
        ("youth-zonal", "2015-03-03T21:00:00", "held"),
    ],
)
def test_the_server_s_clock_decides(make_contest, set_clock, rules, moment, outcome):
    name, data = sample_log(make_contest(rules).rules)
    set_clock(moment)
    response = send(data, name, rules)
    assert response.json().get("status", response.status_code) == outcome


def test_a_refusal_says_when_intake_ended(contest, set_clock):
    set_clock(CLOSED)
    assert "5 May 2026, 23:59 UTC" in send(log_of()).json()["problems"][0]["message"]


def test_a_late_file_does_not_turn_a_log_that_was_in_time_into_a_check_log(contest, set_clock):
    token = sent(log_of())["token"]
    set_clock(LATE)

    response = send(log_of(contacts=2), token=token)

    assert (response.status_code, codes(response.json())) == (409, ["too_late_to_replace"])
    assert [(log.status, log.version.qsos) for log in received_logs(contest)] == [("accepted", 1)]


def test_details_given_after_the_deadline_keep_the_time_of_the_first_post(contest, set_clock, visitor):
    token = sent(log_of(LOCATION=None))["token"]
    set_clock(LATE)

    visitor.post(f"/my/{token}/details/", {"location": "LO"})

    [log] = received_logs(contest)
    assert (log.status, log.version.subject, log.version.received_at.day) == ("accepted", "LO", 30)


def test_after_the_deadline_what_was_given_cannot_be_changed(contest, set_clock, visitor):
    token = sent(log_of())["token"]
    set_clock(LATE)

    visitor.post(f"/my/{token}/details/", {"category": "SO-SSB", "location": "LO"})
    visitor.post(f"/my/{token}/edit/", {"text": log_of(contacts=2).decode()})
    visitor.post(f"/my/{token}/withdraw/")

    [log] = received_logs(contest)
    assert (log.version.category, log.version.subject, log.version.qsos) == ("SO-MIX", "SP", 1)


def test_a_log_that_waits_for_the_judges_takes_part_once_admitted(
    make_contest, set_clock, appoint, chief, judge_now
):
    contest = make_contest(slug="open", logs=[log_of("RA1BBB")], late_logs="judges")
    set_clock(LATE)
    sent(log_of())
    assert [entry["call"] for entry in judge_now(contest).summary["entries"]] == ["RA1BBB"]

    make_ruling(appoint(contest), chief, "admit", "RA1AAA", reason="The line was down.")

    assert [entry["status"] for entry in judge_now(contest).summary["entries"]] == ["scored", "scored"]
    assert received_logs(contest)[0].status == "accepted"


def test_extending_the_deadline_admits_a_log_that_had_missed_it(contest, set_clock, chief):
    set_clock(LATE)
    sent(log_of())
    contest = change_settings(contest, {"deadline": "2026-05-02T00:00"}, chief)
    assert received_logs(contest)[0].status == "accepted"


@pytest.mark.parametrize(
    ("rules", "final", "code"),
    [("st-petersburg", False, "closed_by_preliminary"), ("ural-time", True, "closed_by_final")],
)
def test_a_release_ends_intake_where_the_regulation_says_so(make_contest, publish, rules, final, code):
    name, data = sample_log(make_contest(rules, "sample").rules)
    publish(make_contest(rules, logs=[data]), final=final)
    assert codes(send(data + b"\n", name, rules).json()) == [code]


@pytest.mark.parametrize(
    "answers", [{"location": "CB"}, {"operator2-surname": "Старшов", "operator2-birth": "1960"}], ids=str
)
def test_after_the_deadline_a_blank_that_nobody_asked_about_stays_blank(
    make_contest, set_clock, visitor, answers
):
    contest = make_contest("ural-time")
    name, data = sample_log(contest.rules)
    set_clock("2026-01-14T12:00")
    token = sent(data, name, "ural-time")["token"]
    set_clock("2026-01-15T12:00")

    visitor.post(f"/my/{token}/details/", answers)

    assert contest.submissions.get().versions.count() == 1
    with pytest.raises(NotAllowed):
        complete_details(contest.submissions.get(), {"location": "CB"})


def test_after_final_results_a_late_log_is_no_longer_told_to_wait(make_contest, publish, visitor):
    contest = make_contest(slug="open", logs=[log_of("RA1BBB")], late_logs="judges", closes="2099-01-01")
    token = sent(log_of())["token"]
    publish(contest, final=True)
    assert "came late and was not admitted" in visitor.get(f"/my/{token}/").text
