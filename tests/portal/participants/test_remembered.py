"""The browser that sent a log remembers its private link."""

import pytest

from portal.models import LogVersion
from tests.fixtures.senders import file_of, log_of, sent
from tests.pages import parse

pytestmark = pytest.mark.usefixtures("open_contest")


def upload(browser, contacts=1, call="RA1AAA", headers=None, **fields):
    form = {"file": file_of(log_of(call, contacts)), **fields}
    return browser.post("/contests/open/upload/", form, headers=headers, follow=True)


def states():
    return list(LogVersion.objects.order_by("pk").values_list("state", flat=True))


def test_a_corrected_file_from_the_contest_s_page_replaces_the_log(open_contest, visitor):
    upload(visitor)
    upload(visitor, call="RA1BBB")
    page = upload(visitor, 2, headers={"Origin": "http://testserver"})

    assert ("has replaced the earlier one" in page.text, states()) == (True, ["taken"] * 3)
    offered = parse(visitor.get("/contests/open/")).xpath("//*[@id='remembered']//a/@href")
    assert offered == [each.get_absolute_url() for each in open_contest.submissions.order_by("call")]


def test_scripts_and_other_sites_cannot_use_it(visitor):
    upload(visitor)
    assert (visitor.cookies["links"]["httponly"], visitor.cookies["links"]["samesite"]) == (True, "Lax")
    upload(visitor, 2, headers={"Origin": "https://elsewhere.example.org"})
    assert states() == ["taken", "held"]


@pytest.mark.parametrize("way", ["contest's page", "private page", "ticked box"])
def test_a_shared_computer_forgets_it(open_contest, visitor, way):
    page = parse(upload(visitor, **{"shared": "1"} if way == "ticked box" else {}))
    if way == "contest's page":
        page = parse(visitor.get("/contests/open/"))
    for action in page.xpath("//form/@action[contains(., 'forget')]"):
        visitor.post(action)

    assert (
        open_contest.submissions.get().token
        not in upload(visitor, 2).text + visitor.get("/contests/open/").text
    )
    assert states() == ["taken", "held"]


def test_it_is_no_key_to_another_s_log_and_dies_with_the_link(open_contest, visitor):
    sent(log_of("RA1BBB"))
    upload(visitor)
    upload(visitor, 2, "RA1BBB")
    open_contest.submissions.filter(call="RA1AAA").update(token="renewed")
    upload(visitor, 2)
    assert states() == ["taken", "taken", "held", "held"]


def test_a_damaged_cookie_costs_no_log(visitor):
    visitor.cookies["links"] = "..é.\0." + "x" * 3000
    assert "is accepted" in upload(visitor).text


def test_after_the_deadline_the_file_is_held_for_the_judges_as_without_the_link(
    visitor, set_clock, open_contest
):
    open_contest.settings = {}
    open_contest.save()
    set_clock("2026-04-30T23:00")
    upload(visitor)
    set_clock("2026-05-01T12:00")
    upload(visitor, 2)
    assert states() == ["taken", "held"]
