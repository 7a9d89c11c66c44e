"""A letter to the entrants."""

import pytest

from portal.models import Letter, LogVersion
from portal.workflow.circulars import groups_of
from tests.fixtures.contests import publish
from tests.fixtures.review import address, text_of
from tests.pages import parse

LETTER = {"group": "all", "subject": "Дата рождения", "text": "Пришлите <дату> & {{ site_url }}."}


@pytest.fixture
def contest(judged_contest, letters):
    contest = judged_contest()
    contest.submissions.filter(call="RA1FF").update(email="")
    letters()
    return contest


@pytest.fixture
def write(contest, client_of, judge):
    client = client_of(judge)
    return lambda **form: client.post(address("write", contest), LETTER | form, follow=True)


def button(page):
    return parse(page).xpath("//button[@name='send']/@value")[0]


def test_a_letter_is_shown_first_and_then_goes_once_to_each_with_their_own_link(contest, write, letters):
    page, tokens = write(), dict(contest.submissions.values_list("email", "token"))
    assert ("Without an e-mail address: RA1FF" in text_of(page), letters()) == (True, [])
    assert not any(token in page.text for token in tokens.values())

    assert "5 letters are in the outbox." in text_of(write(send=button(page)))
    assert "is not sent again" in text_of(write(send=button(page)))

    sent = letters()
    assert [letter.subject for letter in sent] == [f"RA1{x}{x}: Дата рождения" for x in "ABCDE"]
    for letter in sent:
        [to] = letter.to
        assert letter.body.startswith(LETTER["text"])
        assert [email for email, token in tokens.items() if token in letter.body] == [to]


def test_a_letter_edited_after_its_preview_is_shown_again(write, letters):
    assert "not sent yet" in text_of(write(send=button(write()), text="Другой текст."))
    assert letters() == []


@pytest.mark.parametrize("form", [{"group": "incomplete"}, {"group": "chosen", "calls": "ra1вв, RA1CC"}])
def test_a_letter_goes_to_its_group_alone(write, letters, form):
    LogVersion.objects.filter(submission__call__in=["RA1BB", "RA1CC"]).update(needs_details=True)
    write(**form, send=button(write(**form)))
    assert [letter.to for letter in letters()] == [["ra1bb@example.org"], ["ra1cc@example.org"]]


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"group": "chosen"}, "Type at least one callsign"),
        ({"group": "chosen", "calls": "RA1AA RA1ZZ"}, "has no log of RA1ZZ"),
        ({"calls": "RA1AA"}, "typed callsigns but chose a group"),
        ({"group": "chosen", "calls": "RA1FF"}, "Nobody in this group has given"),
    ],
)
def test_a_doubtful_choice_of_recipients_offers_no_sending(write, form, message):
    page = write(**form)
    assert (message in text_of(page), 'name="send"' in page.text) == (True, False)


def test_prize_winners_are_those_of_the_published_results(contest):
    assert groups_of(contest)["prize_winners"] == []
    podium = [e["call"] for e in publish(contest).run.summary["entries"] if e["place"] <= 3]
    assert groups_of(contest)["prize_winners"] == podium


def test_without_a_mail_server_the_judge_gets_addresses_and_no_promise(write, settings):
    digest, stored = button(write()), Letter.objects.count()
    settings.EMAIL_BACKEND = "portal.mail.backend.FileBackend"
    page = write(send=digest)
    assert parse(page).xpath("//textarea[@id='addresses']")[0].text.startswith("ra1aa@example.org, ra1bb@")
    assert ('name="send"' in page.text, Letter.objects.count()) == (False, stored)
