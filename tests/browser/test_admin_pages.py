"""Every page of a contest in the admin, and a run watched live."""

import pytest
from playwright.sync_api import expect

from tests import round_robin
from tests.fixtures.browser import DESKTOP, serious_findings
from tests.fixtures.contests import make_contest
from tests.fixtures.everything import admin_pages
from tests.fixtures.judges import log_in
from tests.fixtures.review import address

NOT_PAGES = {"judge", "run_progress", "pack_diplomas", "log_file", "upload"}


@pytest.mark.parametrize(
    ("language", "scheme", "screen"),
    [("ru", "light", {"width": 390, "height": 800}), ("en", "dark", DESKTOP)],
    ids=["ru", "en"],
)
def test_every_page_fits_the_screen_and_is_accessible(
    new_page, busy_contest, chief, language, scheme, screen
):
    page = new_page(locale=language, color_scheme=scheme, viewport=screen)
    log_in(page, chief)
    urls = [
        url for name, url in admin_pages(busy_contest).items() if name not in NOT_PAGES and "." not in url
    ]
    urls += [
        "/admin/",
        address("new_ruling", busy_contest, call="RA1AA", kind="time", line=round_robin.FIRST),
    ]
    faults = []
    for url in urls:
        assert (url, page.goto(url).status) == (url, 200)
        found = ["too wide"] * (page.evaluate("document.documentElement.scrollWidth") > screen["width"])
        faults += [f"{url}: {fault}" for fault in found + serious_findings(page, "#content")]
    assert faults == []


def test_a_run_s_page_follows_it_to_the_end_by_itself(page, request, appoint, chief):
    contest = appoint(make_contest(logs=round_robin.files()))
    log_in(page, chief)
    page.goto(address("desk", contest))
    page.locator(".next-step button").click()
    expect(page.locator("#run-unattended")).to_be_visible()

    request.getfixturevalue("worker")

    expect(page.locator(".notice.good")).to_contain_text("6 отчётов")
