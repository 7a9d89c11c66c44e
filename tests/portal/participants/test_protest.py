from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from portal.models import Letter, LogVersion
from portal.workflow.protests import MAX_PROTESTS
from portal.workflow.rulings import current_log, make_ruling
from tests.fixtures.contests import publish
from tests.fixtures.review import text_of
from tests.round_robin import FIRST, contacts, keys_of, miscopied, portable, resubmit


@pytest.fixture
def client():
    return Client(headers={"Accept-Language": "en"})


@pytest.fixture
def contest(judged_contest):
    contest = judged_contest(miscopied())
    publish(contest)
    return contest


def url_of(contest, name="private_protest"):
    return reverse(name, args=[contest.submissions.get(call="RA1AA").token])


def send(client, contest, **changes):
    data = {"text": "I copied 001.", "version": current_log(contest, "RA1AA").pk}
    return text_of(client.post(url_of(contest), data | changes, follow=True))


def travel(monkeypatch, moment):
    monkeypatch.setattr(timezone, "now", lambda: moment)


def test_the_form_offers_the_lost_contacts_first_and_ticks_the_one_asked_for(contest, client):
    page = client.get(url_of(contest), {"line": FIRST + 1}).context
    assert [(choice.line.contact.call, choice.is_ticked) for choice in page["lost"]] == [("RA1CC", True)]
    assert len(page["confirmed"]) == 4


@pytest.mark.parametrize("lines", [[FIRST + 1], []])
def test_a_protest_is_on_chosen_contacts_or_on_the_entry(contest, client, lines):
    assert "awaits an answer" in send(client, contest, line=lines)
    filed = contest.protests.get()
    assert (filed.call, filed.text, filed.lines) == (
        "RA1AA",
        "I copied 001.",
        keys_of(contest, "RA1AA", *lines),
    )
    assert Letter.objects.latest("pk").subject.startswith("RA1AA: ваш протест получен")


def test_a_form_sent_twice_files_one_protest(contest, client):
    for _ in range(2):
        send(client, contest, line=FIRST)
    assert contest.protests.count() == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"text": " "}, "Say what you disagree with"),
        ({"text": "я" * 4001}, "at most 4000 characters"),
        ({"text": "a\0b"}, "Null characters"),
        ({"line": 2}, "does not have some of these contacts"),
        ({"line": "x"}, "does not have some of these contacts"),
        ({"line": FIRST, "version": 0}, "Choose the contacts again"),
    ],
)
def test_a_bad_protest_is_refused_with_its_cause(contest, client, changes, message):
    assert message in send(client, contest, **changes)
    assert contest.protests.count() == 0


def test_the_number_of_protests_against_one_release_is_bounded(contest, client):
    for number in range(MAX_PROTESTS + 1):
        page = send(client, contest, text=f"Point {number}.")
    assert (contest.protests.count(), "reached the limit of 10" in page) == (MAX_PROTESTS, True)


def test_the_number_of_contacts_in_a_protest_is_bounded(judged_contest, client):
    logs = contacts()
    logs["RA1AA"] *= 41
    contest = judged_contest(logs)
    publish(contest)
    assert "at most 200 contacts" in send(client, contest, line=list(range(FIRST, FIRST + 201)))


@pytest.mark.parametrize(("seconds", "filed"), [(59, 1), (60, 0)])
def test_the_window_includes_its_last_minute(contest, client, monkeypatch, seconds, filed):
    last_minute = contest.current_release().protests_until.replace(second=0, microsecond=0)
    travel(monkeypatch, last_minute + timedelta(seconds=seconds))
    page = send(client, contest)
    assert (contest.protests.count(), "I copied 001." in page) == (filed, True)


def test_a_second_preliminary_release_opens_a_new_window(contest, client, monkeypatch):
    travel(monkeypatch, timezone.now() + timedelta(days=11))
    assert "The time for protests is over" in send(client, contest)
    publish(contest)
    send(client, contest)
    assert contest.protests.count() == 1


def test_a_final_release_closes_the_window_early(contest, client):
    publish(contest, final=True)
    assert "The results are final" in send(client, contest)
    assert contest.protests.count() == 0


def test_no_protest_is_taken_before_results(judged_contest, client):
    contest = judged_contest()
    assert "once preliminary results are published" in send(client, contest)
    assert (contest.protests.count(), "RA1BB" in client.get(url_of(contest)).text) == (0, False)


def test_a_contest_with_no_days_for_protests_takes_none(judged_contest, client):
    contest = judged_contest(protest_days=0)
    publish(contest)
    send(client, contest)
    assert contest.protests.count() == 0


def test_a_protest_names_the_published_lines_even_if_the_log_was_replaced(contest, client):
    published, expected = current_log(contest, "RA1AA").pk, keys_of(contest, "RA1AA", FIRST + 1)
    resubmit(contest, "RA1AA", contacts()["RA1AA"][2:])
    send(client, contest, line=FIRST + 1, version=published)
    assert contest.protests.get().lines == expected


def test_an_entrant_whose_call_was_corrected_can_protest(judged_contest, client, judge):
    contest = judged_contest(portable(filed_as="RA1AA"))
    make_ruling(contest, judge, "call", "RA1AA", value="RA1AA/3", reason="As on the air.")
    publish(contest)
    send(client, contest, line=FIRST)
    assert contest.protests.get().lines == keys_of(contest, "RA1AA", FIRST)


def test_the_next_holder_of_a_call_does_not_see_the_former_ones_protest(contest, client):
    send(client, contest)
    former = current_log(contest, "RA1AA").pk
    resubmit(contest, "RA1AA", contacts()["RA1AA"])
    LogVersion.objects.filter(pk=former).update(state=LogVersion.State.FORMER)
    assert "I copied 001." not in text_of(client.get(url_of(contest, "private")))


def test_a_wrong_link_is_not_found(contest, client):
    assert client.post(reverse("private_protest", args=["wrong"]), {"text": "Hello."}).status_code == 404
