"""Every kind of public page, as the demo has it."""

import re
from itertools import product

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from portal.models import Contest
from tests import round_robin
from tests.fixtures.browser import DESKTOP, PHONE, serious_findings

RUSSIAN = re.compile("[а-яё]", re.IGNORECASE)


def unluckiest(contest, **summary):
    """The entry that lost the most contacts, so that its report has the most to show."""
    entries = contest.current_release().run.entries.all()
    chosen = [entry for entry in entries if summary.items() <= entry.summary.items()]
    return max(chosen, key=lambda entry: entry.summary["claimed_qsos"] - entry.summary["confirmed_qsos"])


@pytest.fixture
def paths(transactional_db, admin_user, publish):
    call_command("demo", verbosity=0)
    demo = {contest.slug.removeprefix("demo-"): contest for contest in Contest.objects.all()}
    publish(demo["st-petersburg"])
    Contest.objects.filter(slug="demo-st-petersburg").update(reports_public=False)
    champion, vhf, city = (unluckiest(demo[name]) for name in ("fo-champ", "ural-time", "st-petersburg"))
    listener = unluckiest(demo["youth-zonal"], category="SWL")
    return [
        "/",
        "/nowhere/",
        f"/calls/{champion.call}/",
        "/calls/?q=RA0ZZZ",
        *(f"/contests/demo-{name}/" for name in ("open", "samara", "fo-champ")),
        "/contests/demo-open/logs/",
        *(f"/contests/demo-{name}/results/" for name in ("fo-champ", "youth-zonal")),
        "/contests/demo-fo-champ/results/?release=1&region=SP",
        "/contests/demo-fo-champ/releases/",
        f"/contests/demo-fo-champ/entries/{champion.call}/",
        f"/contests/demo-ural-time/entries/{vhf.call}/",
        f"/contests/demo-youth-zonal/entries/{listener.call}/",
        f"/contests/demo-st-petersburg/entries/{city.call}/",
        f"/my/{city.version.submission.token}/report/",
        f"/my/{demo['open'].submissions.first().token}/report/",
    ]


@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_page_fits_the_screen_and_is_accessible(new_page, paths, language):
    page, faults = new_page(locale=language), []
    for path in paths:
        status = page.goto(path).status
        assert (path, status) == (path, 404 if path == "/nowhere/" else 200)
        assert page.get_attribute("html", "lang") == language
        headings = " ".join(page.locator("h2, thead, .button, button, summary").all_inner_texts())
        assert (path, bool(RUSSIAN.search(headings))) == (path, language == "ru")
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        for scheme, screen in product(("light", "dark"), (DESKTOP, PHONE)):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size(screen)
            found = ["too wide"] * (page.evaluate("document.documentElement.scrollWidth") > screen["width"])
            # axe is slow, so each language takes the two looks that the other leaves.
            if ((scheme == "dark") == (screen is PHONE)) == (language == "ru"):
                found += serious_findings(page)
            faults += [f"{path}, {scheme}, {screen['width']}: {fault}" for fault in found]

    assert faults == []


def test_without_javascript_or_a_mouse_one_gets_from_the_home_page_to_a_lost_contact(
    new_page, make_contest, publish
):
    publish(make_contest(slug="cup", logs=round_robin.files(round_robin.miscopied())))
    page = new_page(java_script_enabled=False, viewport=PHONE)

    def press(name):
        """Tab to the control, and press it."""
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.locator(":focus").count() and page.locator(":focus").inner_text().startswith(name):
                with page.expect_navigation():
                    return page.keyboard.press("Enter")
        pytest.fail(f"The keyboard does not reach {name}")

    page.goto("/")
    press("Результаты")
    page.get_by_label("Позывной").fill("ра1аа")
    press("Найти")
    expect(page.get_by_role("status")).to_contain_text("Найден 1 участник.")
    press("RA1AA")
    press("English")

    expect(page.get_by_role("heading", name="My errors")).to_be_visible()
    assert page.locator("mark").all_inner_texts() == ["7", "1"]


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_a_row_of_results_names_the_region_once(new_page, make_contest, publish, screen):
    publish(make_contest(slug="cup", logs=round_robin.files()))
    page = new_page(viewport=screen)
    page.goto("/contests/cup/results/")
    assert page.locator("tbody tr").first.inner_text().count("Санкт-Петербург") == 1


def test_a_printed_page_is_black_on_white_with_the_tables_and_no_controls(new_page, make_contest, publish):
    publish(make_contest(slug="cup", logs=round_robin.files()))
    page = new_page(color_scheme="dark")
    page.goto("/contests/cup/results/")
    page.emulate_media(media="print")

    expect(page.locator("body")).to_have_css("color", "rgb(0, 0, 0)")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    assert [page.locator(f"{part}:visible").count() for part in ("table", "form", "nav", ".button")] == [
        2,
        0,
        0,
        0,
    ]
