"""A chief judge sets up a contest through the forms alone: in Russian, without JavaScript, by the labels."""

import json
import re

import pytest
from django.contrib.auth.models import Permission
from playwright.sync_api import expect

from portal.models import Contest
from tests import round_robin
from tests.fixtures.browser import PHONE, serious_findings
from tests.fixtures.contests import in_days, make_contest
from tests.fixtures.judges import log_in
from tests.fixtures.review import address
from tests.judging.readers.samples import zipped
from tests.shared import SHARED, compare, needs_shared


class Judge:
    def __init__(self, page):
        self.page = page

    def press(self, name, within=None):
        # Without JavaScript, a click does not wait for the page that it asks for.
        with self.page.expect_response(
            lambda answer: answer.request.is_navigation_request() and answer.status == 200
        ):
            (within or self.page).get_by_role("button", name=name).first.click()
        self.page.wait_for_load_state()

    def follow(self, name):
        self.page.get_by_role("link", name=name, exact=True).first.click()

    def section(self, name):
        self.press(name, self.page.get_by_role("navigation", name="Разделы регламента"))
        expect(self.page.locator(".fields > h2")).to_have_text(name)

    def group(self, name, within=None):
        return (within or self.page.locator(".fields")).get_by_role("group", name=name, exact=True).first

    def row(self, name):
        return self.page.locator(".row").filter(has=self.page.get_by_text(name, exact=True)).first

    def fill(self, within, **values):
        for label, text in values.items():
            within.get_by_label(label.replace("_", " ")).first.fill(str(text))

    def tick(self, within, *names):
        for name in names:
            within.get_by_role("checkbox", name=name, exact=True).check()

    def add_condition(self, row, fact, *ticked):
        self.row(row).locator(".add-test select").first.select_option(label=fact)
        self.press("Добавить условие", self.row(row))
        self.tick(self.group(fact, self.row(row)), *ticked)

    def start(self, source, slug, host=""):
        self.page.goto("/admin/")
        self.follow("Новое соревнование")
        self.page.get_by_role("radio", name=source).first.check()
        self.page.get_by_label("Адрес страницы").fill(slug)
        self.page.get_by_label("Брать отчёты из").select_option(host)
        self.press("Создать соревнование")

    def name(self, group, text):
        self.fill(self.group(group), **{"По-русски": text, "По-английски": ""})

    def judge_and_publish(self, slug):
        self.press("Запустить проверку", self.page.locator(".next-step"))
        expect(self.page.locator(".notice.good")).to_be_visible(timeout=60_000)
        self.page.goto(f"/admin/contests/{Contest.objects.get(slug=slug).pk}/")
        self.follow("Опубликовать предварительные результаты")
        self.press("Опубликовать предварительные результаты")
        return self.page.request.get(f"/contests/{slug}/results.json")


@pytest.fixture
def judge_at_desk(new_page, chief, worker):
    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))
    page = new_page(java_script_enabled=False, viewport={"width": 1366, "height": 768})
    log_in(page, chief)
    return Judge(page)


def test_the_district_s_regulation_becomes_an_oblast_s(judge_at_desk, appoint):
    judge, page = judge_at_desk, judge_at_desk.page
    subjects = dict.fromkeys(round_robin.SQUARES, "SP") | {"RA1AA": "LO", "RA1BB": "LO"}
    logs = [
        round_robin.log_of(call, lines, LOCATION=subjects[call])
        for call, lines in round_robin.contacts().items()
    ]
    appoint(make_contest(slug="district", logs=logs))

    judge.start("Чемпионат Северо-Западного", "oblast", host="district")
    judge.name("Название соревнования", "Чемпионат Ленинградской области")
    judge.section("Очки")
    judge.fill(judge.row("Строка 2"), Очков=3)
    judge.press("Удалить", judge.group("Дополнительные очки за каждую связь"))
    judge.press("Удалить", judge.row("Бонус 1"))
    page.get_by_text("Проверить связь").click()
    page.locator("#trial").get_by_label("Вид работы").select_option(label="телефон (SSB)")
    judge.press("Посчитать")
    expect(page.locator("#answer tr").last).to_have_text(re.compile(r"Очки за связь\s*3"))
    judge.press("Сохранить как пример")
    judge.section("Зачёты и команды")
    judge.press("Убрать условие", judge.row("Зачёт 1"))
    judge.add_condition("Зачёт 1", "Субъект РФ", "Ленинградская область (LO)")
    judge.press("Убрать этот зачёт", judge.group("Командный зачёт субъектов РФ"))
    judge.press("Показать изменения")
    expect(page.locator("aside #results li", has_text="RA1CC")).to_contain_text("Вне зачёта")
    judge.press("Проверить и сохранить")

    expect(page.locator("#preview tr", has_text="RA1CC")).to_contain_text("Вне зачёта")
    expect(page.locator("#inherited")).to_contain_text("Чемпион СЗФО")
    page.locator("#inherited li", has_text="Чемпион СЗФО").get_by_role("link").click()
    judge.name("Звание победителя", "Чемпион Ленинградской области")
    judge.press("Проверить и сохранить")
    page.get_by_label("Нет, убрать их").check()
    judge.press("Сохранить регламент")
    results = judge.judge_and_publish("oblast").json()

    standings = {entry["call"]: (entry["standing"], entry["score"]) for entry in results["entries"]}
    assert standings == {
        call: ("main" if subject == "LO" else "guests", 15) for call, subject in subjects.items()
    }
    page.goto("/contests/oblast/")
    expect(page.locator("h1")).to_have_text("Чемпионат Ленинградской области")
    expect(page.locator("#rule-changes")).to_contain_text("После начала соревнования")


CW, SSB = "телеграф (CW)", "телефон (SSB)"


@needs_shared
def test_the_regional_cup_is_built_from_the_mini_test(judge_at_desk, new_page):
    judge, page = judge_at_desk, judge_at_desk.page
    judge.start("Минитест", "cup")
    judge.name("Название соревнования", "Кубок области")

    judge.press("Дальше: Даты и туры")
    judge.press("Добавить период")
    for number, (start, end, mode) in enumerate([("16:00", "16:59", SSB), ("17:30", "18:29", CW)], 1):
        row = judge.row(f"Период {number}")
        judge.fill(
            row,
            Первая_минута=f"2026-02-13T{start}",
            Последняя_минута=f"2026-02-13T{end}",
            Число_равных_туров=2,
        )
        judge.tick(row, mode)

    judge.press("Дальше: Диапазоны и виды работы")
    judge.tick(judge.group("Диапазоны"), "160 м")
    judge.tick(judge.group("Виды работы"), SSB)
    for number, (low, high, mode) in enumerate(
        [(1810, 1840, CW), (3510, 3560, CW), (1843, 2000, SSB), (3600, 3720, SSB)], 1
    ):
        judge.press("Добавить участок")
        judge.fill(judge.row(f"Участок {number}"), **{"От, кГц": low, "До, кГц": high})
        judge.tick(judge.row(f"Участок {number}"), mode)

    judge.section("Повторные связи")
    judge.tick(judge.group("Повтор разрешён, если отличается"), "диапазон")
    judge.fill(page, Пауза_между_связями=5, Пауза_не_нужна=1)

    judge.section("Очки")
    judge.press("Добавить строку очков", judge.group("Очки за связь"))
    judge.fill(judge.row("Строка 2"), Очков=2)
    judge.add_condition("Строка 2", "Диапазон", "160 м")
    judge.press("Выше", judge.row("Строка 2"))
    judge.press("Добавить бонус")
    judge.fill(judge.row("Бонус 1"), Очков=5)
    judge.row("Бонус 1").get_by_label("Что считается").select_option(label="Корреспондент: позывной")
    judge.tick(judge.row("Бонус 1"), "диапазон")

    judge.section("Множители")
    judge.press("Удалить", judge.row("Множитель 1"))
    judge.section("Судейство")
    judge.fill(page, Допустимое_расхождение=3)

    judge.section("Категории")
    for _row in range(3):
        judge.press("Удалить", judge.row("Категория 1"))
    categories = {
        "MO": None,
        "SO-160": ("Заявленный диапазон", "160 м"),
        "SO-80": ("Заявленный диапазон", "80 м"),
        "SO-CW": ("Заявленный вид работы", CW),
        "SO-SSB": ("Заявленный вид работы", SSB),
        "SO-MIX": ("Заявленный вид работы", "смесь"),
    }
    for number, (code, trait) in enumerate(categories.items(), 1):
        judge.press("Добавить категорию")
        row = f"Категория {number}"
        judge.fill(judge.row(row), Обозначение=code)
        judge.add_condition(row, "Операторы", "один оператор" if trait else "несколько операторов")
        if trait:
            judge.add_condition(row, *trait)

    judge.section("Зачёты и команды")
    judge.press("Добавить", judge.group("Клубный зачёт"))
    judge.fill(judge.group("Клубный зачёт"), Сколько_лучших=3)
    judge.section("Отчёты и сроки")
    judge.fill(page, Или_точный_срок=in_days(2))
    judge.press("Проверить и сохранить")
    judge.press("Сохранить регламент")

    case, entrant = SHARED / "templates/regional-cup", new_page()
    archive = zipped({path.name: path.read_bytes() for path in (case / "logs").iterdir()})
    entrant.goto("/contests/cup/")
    entrant.set_input_files(
        "[type=file]", {"name": "logs.zip", "mimeType": "application/zip", "buffer": archive}
    )
    entrant.get_by_role("button", name="Отправить отчёт").click()
    entrant.wait_for_url(lambda url: not url.endswith("/contests/cup/"))
    page.reload()
    results = judge.judge_and_publish("cup").json()

    run = Contest.objects.get(slug="cup").current_release().run
    lines = {
        each.call: [{"verdict": line.verdict, "points": line.points} for line in each.report.lines]
        for each in run.entries.all()
    }
    results["entries"] = [entry | {"qsos": lines[entry["call"]]} for entry in results["entries"]]
    comparison = compare(json.dumps(results), case / "expected.json")
    assert (comparison.returncode, comparison.stdout.strip()) == (0, "regional-cup: 0 differences")


def test_the_fullest_forms_fit_a_phone_and_are_accessible(new_page, appoint, chief):
    contest, page = appoint(make_contest("russian-dx")), new_page(viewport=PHONE)
    log_in(page, chief)
    for section, show in [("exchange", "exchange[2]"), ("points", "points[2]"), ("checking", "trial")]:
        page.goto(address("editor", contest, section=section, show=show))
        width = page.evaluate("document.documentElement.scrollWidth")
        assert (section, width, serious_findings(page, "#content")) == (section, PHONE["width"], [])
