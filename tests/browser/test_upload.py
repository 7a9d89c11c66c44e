"""Sending a log, as an entrant does it at a desk and on a phone."""

import pytest
from playwright.sync_api import expect

from portal.models import LogVersion
from portal.workflow.intake.consent import save_notice
from portal.workflow.protests import file_protest
from tests.fixtures.browser import DESKTOP, PHONE, serious_findings
from tests.fixtures.contests import publish
from tests.fixtures.senders import log_of, sent
from tests.judging.readers.samples import zipped

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.querySelector("h1").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


def choose(page, data, name="RA1AAA.LOG"):
    page.set_input_files("[type=file]", {"name": name, "mimeType": "text/plain", "buffer": data})


@pytest.mark.parametrize(
    "options",
    [{"viewport": DESKTOP}, {"viewport": PHONE, "is_mobile": True, "java_script_enabled": False}],
    ids=["desktop", "phone without JavaScript"],
)
def test_a_faulty_log_is_sent_completed_and_corrected(new_page, open_contest, options):
    faulty = log_of(contacts=2, LOCATION=None).decode().replace("1611", "16x1")
    page = new_page(**options)
    page.goto("/")
    page.get_by_role("link", name="Отправить отчёт").click()
    choose(page, faulty.encode("cp1251"))
    page.get_by_role("button", name="Отправить отчёт").click()

    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят, но в нём не хватает сведений")
    expect(page.locator("h1")).to_be_in_viewport()
    page.get_by_label("Субъект РФ").select_option("LO")
    page.get_by_role("button", name="Сохранить данные").click()
    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят")

    page.get_by_role("link", name="Перейти к строке").click()
    text = page.get_by_label("Текст отчёта")
    text.fill(text.input_value().replace("16x1", "1611"))
    page.get_by_role("button", name="Сохранить исправленный отчёт").click()
    expect(page.locator(".verdict")).to_contain_text("Больше ничего делать не нужно.")
    current = open_contest.submissions.get().current
    assert (current.subject, current.claimed_score, LogVersion.objects.count()) == ("LO", 8, 3)


def test_a_file_dropped_anywhere_on_the_page_is_sent(page, open_contest):
    page.goto("/contests/open/")
    page.evaluate(DROP, ["RA1AAA.LOG", log_of().decode()])
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят")


def test_pasted_text_is_sent(new_page, open_contest):
    page = new_page(viewport=PHONE)
    page.goto("/contests/open/")
    page.get_by_text("Или вставьте текст отчёта").click()
    page.get_by_label("Текст отчёта").fill(log_of().decode())
    page.get_by_role("button", name="Отправить отчёт").click()
    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят")


@pytest.mark.parametrize(
    ("language", "scheme", "screen"), [("ru", "light", PHONE), ("en", "dark", DESKTOP)], ids=["ru", "en"]
)
def test_every_page_of_a_sender_fits_the_screen_and_is_accessible(
    new_page, open_contest, language, scheme, screen
):
    page, faults = new_page(locale=language, color_scheme=scheme, viewport=screen), []

    def look():
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        found = ["too wide"] * (page.evaluate("document.documentElement.scrollWidth") > screen["width"])
        faults.extend(f"{page.title()}: {fault}" for fault in found + serious_findings(page))

    faulty = log_of(contacts=2, LOCATION=None, OPERATORS=None).replace(b"1611", b"16x1")
    private = f"/my/{sent(faulty)['token']}/"
    for data in (b"junk", zipped({"a.log": log_of(), "b.log": log_of("RA1BBB"), "c.txt": b"junk"})):
        page.goto("/contests/open/upload/")
        choose(page, data)
        with page.expect_navigation():
            page.click("main button")
        look()
    confirm = f"/my/{LogVersion.objects.get(state='held').secret}/confirm/"
    for path in (
        private,
        *(f"{private}{name}/" for name in ("details", "edit", "replace", "withdraw")),
        confirm,
    ):
        page.goto(path)
        look()
    publish(open_contest)
    file_protest(open_contest, "RA1AAA", "I disagree.")
    for path in ("/contests/open/link/", private, f"{private}protest/"):
        assert page.goto(path).status == 200
        look()

    assert faults == []


def test_a_phone_consents_sends_two_bands_undoes_a_loss_and_forgets_the_link(new_page, open_contest, chief):
    def send(data):
        page.goto("/contests/open/")
        choose(page, data)
        page.get_by_label("родитель или опекун").check()
        page.get_by_role("button", name="Отправить отчёт").click()

    save_notice("Вымышленная политика.", "", chief)
    page = new_page(viewport=PHONE)
    send(log_of(contacts=10))
    send(log_of(contacts=2).replace(b" 3620 ", b" 7080 ").replace(b" 161", b" 171"))
    expect(page.locator("#files li")).to_have_count(2)
    send(log_of(contacts=3))
    assert serious_findings(page) == []
    page.get_by_role("button", name="Вернуть прежнюю версию").click()
    page.get_by_role("button", name="Забыть ссылку").click()

    submission = open_contest.submissions.get()
    assert (submission.current.qsos, submission.consent) == (12, "parent")
    expect(page.locator("#remembered")).to_have_count(0)
