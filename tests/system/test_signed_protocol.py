"""A chief judge, in a browser and in Russian, from an empty installation to a signed protocol."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from tests import round_robin
from tests.fixtures.browser import PATIENCE_MS
from tests.fixtures.pictures import logo, pictures_in, signature
from tests.round_robin import contacts

CHIEF = "Главнов Глеб Григорьевич"


def file_of(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


class Desk:
    def __init__(self, page):
        self.page = page

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()

    def open(self, name):
        """A page that the contest's own page links to."""
        self.page.goto(self.home)
        self.page.locator(".links").get_by_role("link", name=name, exact=True).click()

    def sees(self, text):
        expect(self.page.locator("body")).to_contain_text(text)

    def judge(self):
        self.open("Проверки")
        self.press("Запустить проверку")
        expect(self.page.locator(".notice.good")).to_contain_text("5 отчётов")

    def pdf(self, address_end):
        link = self.page.locator(f"a[href*='{address_end}']").first
        data = self.page.request.get(link.get_attribute("href")).body()
        text = " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(data)).pages).split())
        return text, pictures_in(data)


def set_up(desk, site):
    page = desk.page
    page.goto("/admin/")
    page.get_by_label("Логин").fill("judge")
    page.get_by_label("Пароль").fill((site.data / "first-password").read_text())
    desk.press("Войти")
    desk.follow("Новое соревнование")
    page.check("[name=rules_name][value=fo-champ]")
    desk.press("Создать соревнование")
    desk.home = page.url.partition("/contests/")[0] + "/contests/1/"

    desk.open("Судейская коллегия")
    page.locator("tbody").get_by_role("link", name="judge").click()
    page.fill("[name=name]", CHIEF)
    desk.press("Сохранить")
    desk.follow("Добавить судью")
    page.fill("[name=name]", "Счетова Софья Сергеевна")
    page.fill("[name=post]", "Старший судья-контролёр")
    desk.press("Сохранить")
    desk.open("Логотипы, подписи и печать")
    for kind, picture in (("logo", logo()), ("chief", signature())):
        page.check(f"[name=kind][value={kind}]")
        page.set_input_files("[name=picture]", file_of("picture.png", picture))
        desk.press("Добавить")


def test_from_an_empty_installation_to_a_signed_protocol(site, browser):
    # RA1FF sends no log. RA1AA never worked it, so it falls behind if the others' contacts with it are credited.
    logs = contacts()
    del logs["RA1FF"], logs["RA1AA"][-1]
    site.serve()
    with browser.new_context(base_url=site.url, locale="ru") as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        desk = Desk(page)
        set_up(desk, site)
        desk.open("Загрузить отчёты")
        page.set_input_files(
            "[name=files]", [file_of(f"{n}.LOG", log) for n, log in enumerate(round_robin.files(logs))]
        )
        desk.press("Загрузить отчёты")

        desk.open("Не прислали отчёт")
        desk.follow("Засчитать…")
        page.get_by_label("Основание").fill("Станцию слышали судьи.")
        desk.press("Что изменится")
        desk.sees("У кого изменятся награды")
        desk.sees("исключение из п. 13.10 регламента")
        desk.press("Сделать исключение")
        desk.sees("Решение № 1")
        desk.judge()

        desk.open("Проект результатов")
        desk.sees("RA1AA")
        stranger = site.request(page.url.removeprefix(site.url))
        assert ("RA1AA" in stranger.text, site.request("/contests/fo-champ-2026/results.json").status) == (
            False,
            404,
        )
        desk.open("Опубликовать предварительные результаты")
        draft, _pictures = desk.pdf("protocol.pdf")
        assert ("проект" in draft.lower(), draft.count("Засчитано: 4 связи в 4 отчётах")) == (True, 1)
        desk.press("Опубликовать предварительные результаты")

        desk.open("Решения")
        desk.follow("Засчитано: 4 связи")
        page.get_by_label("Причина отмены").fill("Регламент этого не допускает.")
        desk.press("Отменить решение…")
        desk.sees("У кого изменятся награды")
        desk.press("Отменить решение")
        desk.judge()
        desk.open("Опубликовать окончательные результаты")
        page.fill("[name=reason]", "Все участники согласны.")
        desk.press("Опубликовать окончательные результаты")

        desk.open("Протокол и дипломы")
        protocol, pictures = desk.pdf("protocol.pdf?release=2")
    assert ("проект" in protocol.lower(), protocol.count("Отменено решение: Засчитано: 4 связи")) == (
        False,
        1,
    )
    assert (protocol.count(CHIEF) >= 2, "Старший судья-контролёр" in protocol, len(pictures)) == (
        True,
        True,
        2,
    )
    assert "Traceback" not in site.output()
