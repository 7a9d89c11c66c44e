"""The contest's page, the upload form, and the list of logs received."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.models import LogVersion
from portal.workflow.rulings import make_ruling
from tests.builders import cabrillo, qso
from tests.fixtures.contests import in_days
from tests.fixtures.senders import file_of, link_in, log_of, sent
from tests.pages import parse, rows, texts, words

UPLOAD = "/contests/open/upload/"


def facts(page):
    return dict(
        zip(texts(page, "//dl[@class='facts']/dt"), texts(page, "//dl[@class='facts']/dd"), strict=True)
    )


def test_the_contest_s_page_gives_each_date_in_utc_and_moscow_time(make_contest, visitor):
    make_contest()
    page = parse(visitor.get("/contests/fo-champ/"))
    assert texts(page, "//dl[@class='dates']/dd")[2:] == [
        "30 April 2026, 23:59 UTC 1 May 2026, 02:59 Moscow time",
        "5 May 2026, 23:59 UTC 6 May 2026, 02:59 Moscow time",
    ]


def test_its_rules_follow_the_contest_s_settings(make_contest, visitor):
    make_contest(district="U")
    assert "Ural Federal District" in texts(parse(visitor.get("/contests/fo-champ/")), "//*[@id='rules']")[0]


def test_a_closed_contest_says_so_and_offers_no_form(make_contest, visitor):
    make_contest()
    [section] = parse(visitor.get("/contests/fo-champ/")).xpath("//*[@id='send']")
    assert ("no longer taken" in words(section), section.xpath(".//form")) == (True, [])


def test_its_sample_is_accepted_as_it_is(open_contest, visitor):
    sample = visitor.get("/contests/open/sample/")
    answer = sent(sample.getvalue(), sample.filename)
    assert (answer["status"], answer["problems"]) == ("accepted", [])


@pytest.mark.parametrize("field", ["file", "text"])
def test_the_answer_comes_at_once_with_what_was_understood(open_contest, visitor, field):
    data = log_of(contacts=2)
    form = {"file": file_of(data)} if field == "file" else {"text": data.decode()}

    page = parse(visitor.post(UPLOAD, form, follow=True))

    assert texts(page, "//h1") == ["The log of RA1AAA is accepted"]
    understood = facts(page)
    del understood["Received"]
    assert understood == {
        "Call": "RA1AAA",
        "Category": "SO-MIX — One operator, mixed",
        "Region": "St Petersburg (SP)",
        "Operators": "Выдумкин Иван Петрович, КМС, RA1AAA",
        "Contacts": "2 ( 80 m: 2 )",
        "Claimed score": "8 (if every contact is confirmed)",
    }


def test_a_problem_is_shown_with_its_line(open_contest, visitor):
    data = log_of(contacts=2).replace(b"1611", b"16:7x")
    [remark] = texts(
        parse(visitor.post(UPLOAD, {"file": file_of(data)}, follow=True)), "//ul[@class='remarks']/li"
    )
    assert remark.startswith("Line 11 ")
    assert "QSO: 3620 PH 2026-04-25 16:7x" in remark


def test_a_refusal_is_unmistakable_and_keeps_what_was_typed(open_contest, visitor):
    response = visitor.post(UPLOAD, {"text": "Dear judges", "email": "me@example.org"})
    assert response.status_code == 400
    assert [text in response.text for text in ("was NOT taken", "Dear judges", "me@example.org")] == [
        True
    ] * 3


def test_pressing_the_button_twice_leads_to_the_same_private_page(open_contest, visitor):
    [ticket] = parse(visitor.get("/contests/open/")).xpath("//input[@name='ticket']/@value")
    first, second = (visitor.post(UPLOAD, {"file": file_of(log_of()), "ticket": ticket}) for _ in range(2))
    assert (first.url, LogVersion.objects.count()) == (second.url, 1)


@pytest.mark.parametrize(
    ("is_public", "ending"), [(True, "and your contacts."), (False, "contacts with you.")]
)
def test_the_form_says_what_will_be_published(open_contest, visitor, is_public, ending):
    open_contest.reports_public = is_public
    open_contest.save()
    form = texts(parse(visitor.get("/contests/open/")), "//*[@id='send']")[0]
    assert (ending in form, "Never published: birth dates" in form) == (True, True)


def test_the_list_gives_claimed_scores_and_no_contact(open_contest, visitor):
    sent(log_of("RA1BBB", LOCATION=None))
    sent(log_of(contacts=2))
    sent(log_of(contacts=3))

    response = visitor.get("/contests/open/logs/")

    assert [(row[0], row[4], row[5]) for row in rows(parse(response))] == [
        ("RA1AAA", "8", "accepted"),
        ("RA1BBB", "4", "details are missing"),
    ]
    assert "RA1ZZA" not in response.text
    assert visitor.get("/contests/open/entries/RA1AAA/").status_code == 404


def test_the_list_shows_each_change_at_once(open_contest, visitor):
    def listed():
        return [(row[0], row[5]) for row in rows(parse(visitor.get("/contests/open/logs/")))]

    seen = [listed()]
    token = sent(log_of(LOCATION=None))["token"]
    seen.append(listed())
    for page in ("details", "withdraw"):
        visitor.post(f"/my/{token}/{page}/", {"location": "SP"})
        seen.append(listed())

    assert seen == [[], [("RA1AAA", "details are missing")], [("RA1AAA", "accepted")], []]


def test_claimed_scores_follow_a_change_of_settings(make_contest, visitor, run_jobs):
    contest = make_contest(slug="open", logs=[log_of()])
    contest.settings = {"start": "2026-05-02T16:00", "deadline": in_days(1)}
    contest.save()
    run_jobs(periodic=True)
    assert rows(parse(visitor.get("/contests/open/logs/")))[0][4] == "0"


def test_the_page_makes_the_same_queries_for_any_number_of_logs(make_contest, visitor):
    counts = []
    for slug, logs in (("first", 1), ("small", 1), ("large", 15)):
        make_contest(slug=slug, logs=[log_of(f"RA1AA{chr(65 + n)}") for n in range(logs)])
        with CaptureQueriesContext(connection) as queries:
            visitor.get(f"/contests/{slug}/")
        counts.append(len(queries))
    assert counts[1] == counts[2] < 20


def test_a_lost_link_is_mailed_again_to_the_log_s_address_alone(open_contest, visitor, letters):
    token = sent(log_of())["token"]
    letters()

    page = visitor.post("/contests/open/link/", {"call": " ra1ааа ", "email": "thief@example.org"})

    [letter] = letters()
    assert (letter.to, link_in(letter)) == (["ra1aaa@example.org"], f"/my/{token}/")
    assert (token in page.text, "example.org" in page.text) == (False, False)


@pytest.mark.parametrize("typed", ["РВ1АЩЦ", "рв1ащц", "RW1AQЦ", "кц1фйс", "RW1АQС"])
def test_the_call_may_be_typed_in_cyrillic_by_sound_by_look_or_by_key(open_contest, visitor, letters, typed):
    token = sent(log_of("RW1AQC"))["token"]
    letters()
    visitor.post("/contests/open/link/", {"call": typed})
    assert [link_in(letter) for letter in letters()] == [f"/my/{token}/"]


def test_the_list_never_calls_a_disqualified_log_accepted(open_contest, visitor, appoint, chief, publish):
    def statuses():
        return [row[5] for row in rows(parse(visitor.get("/contests/open/logs/")))]

    for call in ("RA1AAA", "RA1BBB"):
        sent(log_of(call))
    make_ruling(appoint(open_contest), chief, "disqualify", "RA1BBB", reason="Power.")
    unpublished = statuses()
    publish(open_contest)
    assert (unpublished, statuses()) == (["accepted", "received"], ["accepted", "disqualified"])


def test_nor_one_that_the_regulation_itself_disqualifies(make_contest, visitor, publish):
    lines = [
        qso("RA1AAA", "RA1BBB", f"13{n}0", f"15{n * 7:03}", "15001", day="2015-02-21") for n in range(1, 6)
    ]
    publish(
        make_contest("youth-zonal", logs=[cabrillo("RA1AAA", *lines, OPERATORS="Юнов, Иван, Ильич, 2000")])
    )
    assert rows(parse(visitor.get("/contests/youth-zonal/logs/")))[0][5] == "disqualified"


def test_asking_for_the_link_of_a_call_without_a_log_says_so(open_contest, visitor):
    response = visitor.post("/contests/open/link/", {"call": "RA1\0ZZZ"})
    assert (response.status_code, "No log has been received" in response.text) == (400, True)


def test_whatever_a_log_holds_stays_text(open_contest, visitor, letters):
    markup = "<img src=x onerror=alert(1)>"
    data = log_of(contacts=2, CLUB=markup, CONTEST=markup, LOCATION=markup).replace(b"1611", markup.encode())

    page = parse(visitor.post(UPLOAD, {"file": file_of(data, "<b>\r\nBcc: x@example.org.log")}, follow=True))
    editor = parse(visitor.get(page.xpath("//a[contains(@href, '/edit/')]/@href")[0]))

    assert (markup in words(page), page.xpath("//*[@onerror]"), editor.xpath("//*[@onerror]")) == (
        True,
        [],
        [],
    )
    [letter] = letters()
    assert (letter.recipients(), "Bcc" in letter.message()) == (["ra1aaa@example.org"], False)
