"""What the holder of a private link can do."""

import pytest

from judging.writers.sample import sample_log
from portal.models import Upload
from portal.workflow.intake.versions import received_logs
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import in_days
from tests.fixtures.senders import file_of, link_in, log_of, sent
from tests.pages import parse, rows, texts

pytestmark = pytest.mark.usefixtures("open_contest")
YEAR_ONLY = "Выдумкин, Иван, Петрович, 1975, КМС"


def link_of(data, *arguments):
    return f"/my/{sent(data, *arguments)['token']}/"


def asked(page):
    """The fields of the short form, with what they are prefilled with."""
    return dict(page.xpath("//*[@id='details']//form")[0].fields)


def test_the_short_form_asks_only_for_what_is_missing_and_is_prefilled(visitor):
    page = parse(visitor.get(link_of(log_of(OPERATORS=YEAR_ONLY, LOCATION=None))))
    assert asked(page) == {
        "location": "SP",
        "operator1-surname": "Выдумкин",
        "operator1-name": "Иван",
        "operator1-patronymic": "Петрович",
        "operator1-birth": "1975",
    }


def test_the_answers_make_the_log_count_with_no_new_file(open_contest, visitor, judge_now, letters):
    data = log_of(OPERATORS=YEAR_ONLY, LOCATION=None, CATEGORY_OPERATOR=None, CATEGORY_MODE=None, EMAIL=None)
    link = link_of(data)
    answers = {
        "category": "SO-SSB",
        "location": "LO",
        "operator1-birth": "17.03.1975",
        "email": "me@example.org",
    }

    page = parse(visitor.post(f"{link}details/", answers, follow=True))

    assert texts(page, "//h1") == ["The log of RA1AAA is accepted"]
    [entry] = judge_now(open_contest).summary["entries"]
    assert (entry["status"], entry["category"], entry["subject"]) == ("scored", "SO-SSB", "LO")
    assert [bytes(upload.data) for upload in Upload.objects.all()] == [data]
    assert [(letter.to, link_in(letter)) for letter in letters()] == [(["me@example.org"], link)]


@pytest.mark.parametrize("typed", ["20 июля 1953", "20 июля 1953 г.", "20 July 1953", "1953-07-20"])
def test_a_birth_date_may_be_written_in_words(open_contest, visitor, typed):
    visitor.post(f"{link_of(log_of(OPERATORS=YEAR_ONLY))}details/", {"operator1-birth": typed})
    assert open_contest.submissions.get().current.details["operators"][0]["birth_date"] == "1953-07-20"


def test_a_rank_is_asked_for_where_the_regulation_demands_it(make_contest, visitor):
    contest = make_contest("ural-time", deadline=in_days(1))
    name, data = sample_log(contest.rules)
    link = link_of(
        b"\n".join(line for line in data.split(b"\n") if b"nalOpRazr" not in line), name, "ural-time"
    )
    assert "operator1-rank" in asked(parse(visitor.get(link)))

    visitor.post(f"{link}details/", {"operator1-rank": "КМС"})

    assert received_logs(contest)[0].status == "accepted"


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [
        ("operator1-birth", "31.02.1975", "no date of birth"),
        ("operator1-surname", "Иванов +7 900 000-00-00", "only letters"),
        ("locator", "KO5", "no locator"),
        ("operator1-call", "hello", "no callsign"),
        ("category", "SO-FT8", "valid choice"),
    ],
)
def test_a_wrong_answer_is_named_and_nothing_is_saved(open_contest, visitor, field, value, cause):
    response = visitor.post(f"{link_of(log_of())}details/", {field: value})
    assert (response.status_code, cause in response.text) == (400, True)
    assert open_contest.submissions.get().versions.count() == 1


def test_a_new_file_keeps_the_answers_unless_it_says_otherwise(open_contest, visitor):
    link = link_of(log_of(LOCATION=None))
    visitor.post(f"{link}details/", {"location": "LO"})

    subjects = []
    for location in (None, "VO"):
        visitor.post(f"{link}replace/", {"file": file_of(log_of(contacts=2, LOCATION=location))})
        subjects += [(log.status, log.version.subject) for log in received_logs(open_contest)]

    assert subjects == [("accepted", "LO"), ("accepted", "VO")]


def test_the_text_is_corrected_online_and_each_version_can_be_downloaded(visitor):
    original = log_of(contacts=2).decode().replace("1611", "16x1").encode("koi8-r")
    link = link_of(original)
    text = parse(visitor.get(f"{link}edit/")).xpath("//textarea")[0].value.lstrip("\n")

    page = parse(visitor.post(f"{link}edit/", {"text": text.replace("16x1", "1611")}, follow=True))

    assert [row[2] for row in rows(page.get_element_by_id("versions"))] == ["8", "4"]
    downloads = [visitor.get(url).getvalue() for url in page.xpath("//*[@id='versions']//a/@href")]
    assert downloads == [log_of(contacts=2), original]


def test_saving_the_text_unchanged_makes_no_version(open_contest, visitor):
    link = link_of(log_of())
    visitor.post(f"{link}edit/", {"text": log_of().decode().replace("\n", "\r\n")})
    assert open_contest.submissions.get().versions.count() == 1


def test_a_replacement_that_is_no_log_leaves_the_earlier_one(open_contest, visitor):
    response = visitor.post(f"{link_of(log_of())}replace/", {"text": "oops"})
    assert (response.status_code, "your earlier log stands" in response.text) == (400, True)
    assert received_logs(open_contest)[0].status == "accepted"


def test_a_withdrawn_log_frees_the_call_and_is_not_shown_to_its_next_sender(open_contest, visitor):
    link = link_of(log_of())
    old = open_contest.submissions.get().current

    visitor.post(f"{link}withdraw/")

    assert (received_logs(open_contest), visitor.get(link).status_code) == ([], 404)
    assert visitor.get(f"{link_of(log_of(contacts=2))}versions/{old.pk}/").status_code == 404
    assert Upload.objects.count() == 2


def test_a_link_opens_no_other_log(open_contest, visitor):
    link, _ = link_of(log_of()), link_of(log_of("RA1BBB"))
    theirs = open_contest.submissions.get(call="RA1BBB").current
    assert visitor.get(f"{link}versions/{theirs.pk}/").status_code == 404


@pytest.mark.parametrize("page", ["", "details/", "edit/", "replace/", "withdraw/", "confirm/"])
def test_a_wrong_link_opens_nothing(visitor, page):
    sent(log_of())
    assert [visitor.get(f"/my/{token}/{page}").status_code for token in ("0" * 32, "%00")] == [404, 404]


def test_once_results_are_out_the_page_gives_the_judges_verdict(
    open_contest, visitor, appoint, chief, publish
):
    links = [link_of(log_of(call)) for call in ("RA1AAA", "RA1BBB")]
    make_ruling(appoint(open_contest), chief, "disqualify", "RA1BBB", reason="Power.")
    publish(open_contest)
    assert [texts(parse(visitor.get(link)), "//h1/following-sibling::p")[0] for link in links] == [
        "SO-MIX · Score: 0",
        "The entry is disqualified, so its score does not count.",
    ]


def test_a_link_made_before_a_call_was_corrected_leads_to_the_entry(
    open_contest, visitor, appoint, chief, publish
):
    sent(log_of("RA1AAA/P"))
    make_ruling(appoint(open_contest), chief, "call", "RA1AAA/P", value="RA1AAA", reason="At home.")
    publish(open_contest)
    assert visitor.get("/contests/open/entries/RA1AAA_P/")["Location"] == "/contests/open/entries/RA1AAA/"
