"""Typing a log, as an entrant with a paper log and a phone does it."""

from playwright.sync_api import expect

from portal.models import LogVersion
from tests.fixtures.browser import PHONE, serious_findings


def type_cells(page, *cells):
    for cell in cells:
        page.keyboard.type(cell)
        page.keyboard.press("Enter")


def stored(contest):
    qsos = contest.submissions.get().current.read(contest.rules).qsos
    return [(q.band, q.mode, *q.sent.values(), q.call, *q.received.values()) for q in qsos]


def test_a_log_is_typed_lost_found_sent_and_corrected_on_a_phone(new_page, open_contest):
    page = new_page(viewport=PHONE, is_mobile=True)
    page.goto("/contests/open/")
    page.get_by_role("link", name="Наберите связи здесь").click()
    page.get_by_label("Позывной", exact=True).fill("ra1aaa")
    page.locator("[name=category]").select_option("SO-MIX")
    page.locator("[name=location]").select_option("SP")
    page.get_by_label("Локатор").fill("KO59")
    page.get_by_label("Операторы и тренер").fill("Выдумкин Иван Петрович, 17.03.1975, КМС")
    rows = page.locator(".row")
    rows.first.get_by_label("Диапазон").select_option("3500")
    rows.first.get_by_label("Вид").select_option("SSB")
    rows.first.get_by_label("UTC").focus()
    type_cells(page, "1605", "ra1bbb", "1", "ko49", "2315", "ra1ccc", "7", "ko58")
    expect(rows.nth(1)).to_contain_text("23:15")
    expect(page.locator("#status")).to_contain_text("Ещё не отправлен")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    page.context.set_offline(True)
    type_cells(page, "1625", "ra1ddd", "12")
    page.keyboard.type("ko6")
    page.get_by_role("button", name="Отправить отчёт").click()
    expect(page.locator("#cannot-send")).to_be_visible()
    context = page.context
    page.close()
    context.set_offline(False)
    assert LogVersion.objects.count() == 0

    page = context.new_page()
    page.goto("/contests/open/")
    page.get_by_role("link", name="Продолжить набор").click()
    rows = page.locator(".row")
    square = rows.nth(2).locator(".received").get_by_label("Квадрат")
    expect(square).to_have_value("ko6")
    square.fill("ko69")
    page.get_by_role("button", name="Отправить отчёт").click()
    expect(page.locator("#has-remarks")).to_be_visible()
    page.get_by_role("button", name="Отправить отчёт").click()
    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят")
    assert page.evaluate("localStorage.length") == 0

    page.get_by_role("link", name="Исправить связи").click()
    rows.nth(1).get_by_label("UTC").fill("1615")
    rows.nth(3).get_by_label("Диапазон").select_option("7000")
    rows.nth(3).get_by_label("UTC").focus()
    type_cells(page, "1700", "ra1bbb", "20", "ko49")
    page.get_by_role("button", name="Отправить исправленный отчёт").click()
    expect(page.locator("h1")).to_have_text("Отчёт RA1AAA принят")
    assert stored(open_contest) == [
        ("80m", "PH", 1, "KO59", "RA1BBB", 1, "KO49"),
        ("80m", "PH", 2, "KO59", "RA1CCC", 7, "KO58"),
        ("80m", "PH", 3, "KO59", "RA1DDD", 12, "KO69"),
        ("40m", "PH", 4, "KO59", "RA1BBB", 20, "KO49"),
    ]


def test_serials_are_counted_by_band_and_reports_follow_the_mode(page, make_contest):
    make_contest("vhf-field-day", slug="vhf", deadline="2099-01-01T00:00")
    page.goto("/contests/vhf/type/")
    page.get_by_label("Локатор").first.fill("KO59DW")
    rows = page.locator(".row")
    for index, (band, mode) in enumerate(
        [("144000", "SSB"), ("144000", "CW"), ("430000", "FM"), ("144000", "FM")]
    ):
        rows.nth(index).get_by_label("UTC").fill(f"150{index}")
        rows.nth(index).get_by_label("Диапазон").select_option(band)
        rows.nth(index).get_by_label("Вид").select_option(mode)
    sent = [line.split("|")[5] for line in page.locator("[name=lines]").input_value().splitlines()]
    assert sent == ["59 001 KO59DW", "599 002 KO59DW", "59 001 KO59DW", "59 003 KO59DW"]
