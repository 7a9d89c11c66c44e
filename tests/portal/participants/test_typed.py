"""A log typed on the contest's page, without a script."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from contests.registry import BUILT_IN, TEMPLATES
from judging.engine.entrants import entrant_of
from judging.writers.logs import person_text
from judging.writers.paper import rows_of
from judging.writers.sample import sample_log
from portal.models import LogVersion, PrivacyNotice
from tests.builders import read
from tests.fixtures.contests import in_days, make_contest
from tests.pages import parse

PAGE = "/contests/open/type/"
HEADER = {"call": "ra1aaa", "category": "SO-MIX", "location": "SP", "locator": "KO59"}
HEADER |= {"people": "Выдумкин Иван Петрович, 17.03.1975, КМС\nПримеров Пётр Ильич, тренер"}
LINES = "1605 3,5 SSB RA1BBB 001 001 KO49\n2315 1,8 RA1CCC 002 007 KO58\n"


def send(visitor, page=PAGE, **form):
    return visitor.post(page, HEADER | {"lines": LINES, "action": "send"} | form)


def test_checking_names_the_typed_line_and_stores_nothing(visitor, open_contest):
    page = parse(visitor.post(PAGE, HEADER | {"lines": LINES}))
    assert page.xpath("//section[@id='as-read']//pre/text()") == ["2315 1,8 RA1CCC 002 007 KO58"]
    assert page.xpath("string(//textarea[@name='lines'])").strip() == LINES.strip()
    assert LogVersion.objects.count() == 0


def test_rows_are_checked_before_the_header_is_typed(visitor, open_contest):
    lines = "".join(f"2026-04-25|16{n}0|3500|CW||00{n} KO59|RA1BB{'ABCDEFG'[n]}|001 KO4\n" for n in range(6))
    answer = visitor.post(
        PAGE, {"lines": lines, "locator": "K"}, headers={"Accept": "application/json"}
    ).json()
    assert ("KO4" in answer["rows"]["1"][0], answer["rows"]["6"]) == (True, ["As in line 1."])
    assert answer["remarks"][0] == "Locator: A locator looks like KO59 or KO59DW."


def test_the_result_is_an_ordinary_log(visitor, open_contest):
    private = send(visitor).url
    version = open_contest.submissions.get().current
    text = b"".join(visitor.get(f"{private}versions/{version.pk}/")).decode()
    assert "QSO: 1800 PH 2026-04-25 2315 RA1AAA 002 KO59 RA1CCC 007 KO58\r\n" in text
    assert (version.category, version.qsos, version.needs_details) == ("SO-MIX", 2, False)


def test_a_correction_replaces_the_log_even_on_another_band(visitor, open_contest):
    private = send(visitor).url
    form = parse(visitor.get(f"{private}type/")).forms[-1]
    values = dict(form.form_values()) | {"action": "send"}
    values["lines"] = values["lines"].replace("3500", "7000").replace("1800", "7000")
    assert visitor.post(f"{private}type/", values).url == private
    log = open_contest.submissions.get().current.read(open_contest.rules)
    assert [qso.band for qso in log.qsos] == ["40m", "40m"]
    assert [person.surname for person in log.header.operators + log.header.coaches] == [
        "Выдумкин",
        "Примеров",
    ]


def test_the_traits_that_a_ranking_goes_by_are_asked_and_written_into_the_file(visitor, db):
    contest = make_contest("cup-of-russia", slug="open", deadline=in_days(4000))
    send(visitor, category="SO", power="QRP")
    assert b"CATEGORY-POWER: QRP" in bytes(contest.submissions.get().current.data)


def test_a_sent_file_is_not_rewritten_by_the_form(visitor, open_contest):
    private = visitor.post(
        "/contests/open/upload/", {"text": sample_log(open_contest.rules).data.decode()}
    ).url
    assert visitor.get(f"{private}type/").url == private


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"call": "?"}, "This is not a callsign."),
        ({"email": "nobody"}, "valid email"),
        ({"lines": LINES * 800}, "The form takes 1500 lines"),
    ],
)
def test_a_faulty_form_comes_back_whole(visitor, open_contest, form, message):
    response = send(visitor, **form)
    assert (response.status_code, LogVersion.objects.count(), "draft_sent" in response.cookies) == (
        400,
        0,
        False,
    )
    assert message in response.text
    assert "RA1CCC 002 007" in response.text


def test_a_closed_contest_refuses_it_and_gives_the_text_back(visitor, db):
    make_contest(slug="open")
    response = send(visitor)
    assert (response.status_code, "RA1CCC 002 007" in response.text) == (403, True)


def test_consent_is_asked_for_and_recorded(visitor, open_contest):
    notice = PrivacyNotice.objects.create(number=1, text_en="Invented.")
    assert parse(visitor.get(PAGE)).xpath("//input[@name='consent']")
    send(visitor, consent="parent", notice=notice.number)
    assert open_contest.submissions.get().consent == "parent"


@pytest.mark.parametrize("data", [b"%PDF-1.7\n\x00\x01", b"\xff\xd8\xff\xe0\x00\x10JFIF\x00"])
def test_a_refused_photo_or_pdf_points_to_the_form(visitor, open_contest, data):
    page = html.fromstring(
        visitor.post("/contests/open/upload/", {"file": SimpleUploadedFile("log", data)}).text
    )
    assert page.xpath("//div[@role='alert']//a/@href") == [PAGE]


@pytest.mark.parametrize("name", [*BUILT_IN, *TEMPLATES])
def test_any_regulations_contacts_can_be_typed_as_text_and_as_rows(visitor, db, name):
    contest = make_contest(name, slug="open", deadline=in_days(4000))
    rules = contest.rules
    [sample] = read(rules, sample_log(rules).data)
    example = parse(visitor.get(PAGE)).xpath("string(//div[@id='as-text']/pre)")
    station = {
        "call": sample.call,
        "locator": sample.header.locator,
        "people": person_text(sample.header.operators[0]),
    }
    station["category"] = entrant_of(sample.header, rules).category.code

    def contacts(log):
        return [(q.time % 1440, q.band, q.mode, q.sent, q.call, q.received) for q in log.qsos]

    private = send(visitor, lines=example, **station).url
    first = contest.submissions.get().current
    assert (contacts(first.read(rules)), first.category) == (contacts(sample)[:3], station["category"])

    rows = rows_of(first.read(rules), first.lines(rules), rules).splitlines()
    send(visitor, f"{private}type/", lines="\n".join(rows[:2]), **station)
    assert contacts(contest.submissions.get().current.read(rules)) == contacts(sample)[:2]
