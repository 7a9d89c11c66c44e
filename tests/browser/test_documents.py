from zipfile import ZipFile

from playwright.sync_api import expect

from tests.fixtures.contests import publish
from tests.fixtures.judges import log_in
from tests.portal.documents.papers import championship, docx_text


def download(page, link):
    with page.expect_download() as started:
        link.click()
    return started.value.path()


def test_a_judge_enters_a_norm_and_takes_the_papers(page, appoint, judge, run_jobs):
    contest = appoint(championship())
    publish(contest, final=True)
    log_in(page, judge)
    page.goto(f"/admin/contests/{contest.pk}/documents/")
    expect(page.get_by_role("status")).to_contain_text("Архив ожидает своей очереди.")

    page.get_by_role("link", name="Разрядные нормы").click()
    page.get_by_label("SO-MIX, КМС").fill("20")
    page.get_by_role("button", name="Сохранить нормы").click()
    expect(page.get_by_text("Внесена 1 норма.")).to_be_visible()
    copy = docx_text(download(page, page.get_by_role("link", name="DOCX").last).read_bytes())
    assert ("Разрядные нормы" in copy, "17.03.1975" in copy) == (True, True)

    run_jobs(periodic=True)
    page.get_by_role("link", name="Обновить страницу").click()
    archive = ZipFile(download(page, page.get_by_role("link", name="Скачать архив")))
    assert archive.namelist()[0] == "diplomas/RA1AAA.pdf"
