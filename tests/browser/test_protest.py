"""A protest's whole way, as the entrant and the judges click through it."""

from playwright.sync_api import expect

from portal.models import Letter
from tests.fixtures.contests import publish
from tests.fixtures.judges import log_in
from tests.fixtures.review import address
from tests.round_robin import FIRST, miscopied, results

ANSWER = "По аудиозаписи номер принят верно."


def test_a_protest_goes_from_the_check_report_to_the_final_release(
    new_page, worker, judged_contest, judge, chief
):
    contest = judged_contest(miscopied())
    assert results(publish(contest).run)["RA1AA"][1] == 4
    private = contest.submissions.get(call="RA1AA").get_absolute_url()

    entrant = new_page(viewport={"width": 375, "height": 700}, java_script_enabled=False)
    entrant.goto(f"{private}report/")
    entrant.get_by_role("link", name="Подать протест").click()
    entrant.get_by_label("RA1CC").check()
    entrant.get_by_label("С чем вы не согласны и почему").fill("Это опечатка, звоните 555-0100.")
    entrant.get_by_role("button", name="Отправить протест").click()
    expect(entrant.locator("#protests")).to_contain_text("ожидает рассмотрения")

    desk = new_page()
    log_in(desk, judge)
    desk.goto(address("desk", contest))
    desk.get_by_role("link", name="Протесты", exact=True).click()
    desk.get_by_role("link", name="от RA1AA").click()
    expect(desk.locator("mark")).to_have_text(["7", "1"])
    desk.get_by_label("участнику и его корреспондентам").check()
    desk.get_by_label("Ответ", exact=True).fill(ANSWER)
    desk.get_by_role("button", name="Отправить ответ").click()
    desk.get_by_role("button", name="Сделать исключение").click()
    desk.get_by_role("button", name="Повторить проверку").click()
    expect(desk.locator("#content table")).to_contain_text("RA1CC")

    entrant.reload()
    expect(entrant.locator("#protests")).to_contain_text(ANSWER)
    assert Letter.objects.filter(to="ra1aa@example.org", body__contains=ANSWER).count() == 1

    head = new_page()
    log_in(head, chief)
    head.goto(address("publish_final", contest))
    head.fill("[name=reason]", "Все участники согласны с результатами.")
    head.get_by_role("button", name="Опубликовать окончательные результаты").click()
    expect(head.locator(".messagelist .success")).to_be_visible()

    final = contest.current_release()
    assert (final.is_final, {figures[1] for figures in results(final.run).values()}) == (True, {5})
    reader = new_page()
    reader.goto("/contests/ours/entries/RA1AA/")
    expect(reader.locator("main")).to_contain_text("Протест по 1 связи удовлетворён")
    expect(reader.locator("main")).to_contain_text(ANSWER)
    assert "555-0100" not in reader.content()
    entrant.reload()
    expect(entrant.locator("#protests")).to_contain_text("протесты больше не принимаются")


def test_ticked_lines_are_voided_on_both_sides(page, judged_contest, judge):
    contest = judged_contest()
    log_in(page, judge)
    page.goto(address("entries", contest))
    page.get_by_role("link", name="RA1AA").click()
    for line in (FIRST, FIRST + 2):
        page.get_by_label(f"Строка {line}").check()
    page.get_by_role("button", name="Снять…").click()
    page.get_by_label("У участника и у его корреспондентов").check()
    page.get_by_label("Основание").fill("Связи через ретранслятор.")
    page.get_by_role("button", name="Что изменится").click()
    page.get_by_role("button", name="Записать решение").click()
    expect(page.locator(".messagelist")).to_have_text("Решение записано.")
    ruled = [(ruling.call, ruling.kind, len(ruling.lines)) for ruling in contest.rulings.all()]
    assert ruled == [("RA1AA", "void", 2), ("RA1BB", "void", 1), ("RA1DD", "void", 1)]
