"""The privacy notice, and consent to it."""

import pytest
from django.contrib.auth.models import User

from portal.models import LogVersion, PrivacyNotice, Submission
from portal.workflow.intake.consent import save_notice
from portal.workflow.intake.held import hand_over
from tests.fixtures.review import address
from tests.fixtures.senders import codes, file_of, log_of, send, sent
from tests.pages import parse, rows, texts

CHILD = "Юнова, Анна, Сергеевна, 26.04.2008"
ADULT = "Юнова, Анна, Сергеевна, 25.04.2008"


@pytest.fixture
def notice(open_contest, chief):
    save_notice("Мы храним <b>отчёты</b>.", "We keep <b>logs</b>.", chief)


def recorded(call="RA1AAA"):
    return Submission.objects.values_list("consent", "consent_notice").get(call=call)


def test_without_a_notice_nothing_is_asked_or_recorded(open_contest, visitor):
    sent(log_of(), consent="self")
    assert ("consent" in visitor.get("/contests/open/").text, recorded()) == (False, ("", None))
    assert visitor.get("/privacy/").status_code == 404


def test_only_an_administrator_writes_it_and_each_change_is_a_version(db, chief, client_of, visitor):
    assert [
        method("/admin/privacy/").status_code for method in (client_of(chief).get, client_of(chief).post)
    ] == [403] * 2
    administrator = client_of(User.objects.create_superuser("root"))
    for text in ("<b>Первый</b>", "<b>Первый</b>", "Второй", ""):
        administrator.post("/admin/privacy/", {"text_ru": text})

    assert (PrivacyNotice.objects.count(), PrivacyNotice.in_force()) == (3, None)
    assert texts(parse(visitor.get("/privacy/1/")), "//div[@class='prose']") == ["<b>Первый</b>"]


def test_the_form_records_the_version_that_it_showed(notice, visitor, chief):
    [shown] = parse(visitor.get("/contests/open/")).xpath("//input[@name='notice']/@value")
    save_notice("Новый текст.", "", chief)
    visitor.post("/contests/open/upload/", {"file": file_of(log_of()), "consent": "self", "notice": shown})
    assert recorded() == ("self", 1)


@pytest.mark.parametrize(
    ("given", "stored"), [({}, None), ({"consent": "true"}, "self"), ({"consent": "parent"}, "parent")]
)
def test_the_api_takes_it_as_an_optional_field(notice, given, stored):
    answer = sent(log_of(), **given)
    assert (answer["status"], answer["consent"], recorded()) == (
        "accepted",
        stored,
        (stored or "", stored and 1),
    )


def test_a_value_that_means_nothing_is_named(notice):
    response = send(log_of(), consent="maybe")
    assert (response.status_code, codes(response.json())) == (400, ["bad_consent"])


@pytest.mark.parametrize(("operator", "asked"), [(CHILD, ["parent"]), (ADULT, [])])
def test_a_minor_s_own_consent_is_not_enough(notice, visitor, operator, asked):
    link = f"/my/{sent(log_of(OPERATORS=operator), consent='self')['token']}/"
    assert parse(visitor.get(link)).xpath("//input[@name='consent']/@value") == asked

    page = parse(visitor.post(f"{link}consent/", {"consent": "parent"}, follow=True))
    assert (recorded(), page.xpath("//input[@name='consent']")) == (("parent", 1), [])


def test_a_new_file_does_not_take_a_parent_s_consent_back(notice):
    token = sent(log_of(), consent="parent")["token"]
    for contacts, consent in ((2, ""), (3, "self")):
        sent(log_of(contacts=contacts), token=token, consent=consent)
    assert recorded() == ("parent", 1)


def test_a_stranger_consents_for_nobody_until_the_call_is_theirs(notice, chief):
    sent(log_of())
    sent(log_of(contacts=3), consent="parent")
    before = recorded()
    hand_over(LogVersion.objects.last(), chief, "The licence was shown.")
    assert (before, recorded()) == (("", None), ("parent", 1))


def test_judges_see_who_has_not_given_it_and_record_one_on_paper(
    notice, open_contest, appoint, chief, client_of
):
    sent(log_of(), consent="self")
    sent(log_of("RA1BBB"))
    sent(log_of("RA1CCC", OPERATORS=CHILD), consent="self")
    judge, url = client_of(chief, "en"), address("logs", appoint(open_contest)) + "?consent=lacking"

    assert [row[:2] for row in rows(parse(judge.get(url)))] == [
        ["RA1BBB", "accepted no consent"],
        ["RA1CCC", "accepted no parent's consent"],
    ]
    child = Submission.objects.get(call="RA1CCC")
    judge.post(address("log", open_contest, child.pk), {"action": "parent", "reason": "On paper."})
    assert [row[0] for row in rows(parse(judge.get(url)))] == ["RA1BBB"]
