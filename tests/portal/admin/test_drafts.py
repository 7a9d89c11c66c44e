import pytest
from lxml import html

from portal.models import Contest, Release
from portal.workflow.rulings import make_ruling
from portal.workflow.runs import judge_run, latest_result, request_run
from tests import round_robin
from tests.fixtures.review import address, text_of
from tests.portal.documents.papers import docx_text, pdf_text, workbook


@pytest.fixture
def judged(judged_contest):
    return judged_contest(round_robin.miscopied())


def draft(contest, run=None):
    return f"/admin/contests/{contest.pk}/runs/{(run or latest_result(contest)).pk}/draft/"


def test_the_desk_and_the_publishing_page_lead_to_the_draft(judged, chief, client_of):
    for page in ("desk", "publish_preliminary", "publish_final", "documents"):
        assert f'"{draft(judged)}"' in client_of(chief).get(address(page, judged)).text


def test_every_link_of_a_draft_works_and_publishes_nothing(judged, judge, client_of, client):
    Contest.objects.update(reports_public=False)
    visitor, seen, waiting = client_of(judge), set(), [draft(judged)]
    while waiting:
        response = visitor.get(url := waiting.pop())
        assert (url, response.status_code, "no-store" in response["Cache-Control"]) == (url, 200, True)
        if response["Content-Type"].startswith("text/html"):
            assert "Draft: not published" in response.text
            links = set(html.fromstring(response.text).xpath("//main//a/@href | //main//img/@src"))
            assert [link for link in links if link.startswith("/contests/ours/")] == ["/contests/ours/"]
            waiting += (new := {link for link in links if "/draft/" in link and "RA1D" not in link} - seen)
            seen |= new

    assert f"{draft(judged)}entries/RA1AA/report.txt" in seen
    assert (Release.objects.count(), client.get("/contests/ours/results/").status_code) == (0, 404)


def test_each_file_says_that_it_is_a_draft(judged, judge, client_of):
    def file(name):
        return client_of(judge).get(draft(judged) + name)

    for text in (pdf_text(file("protocol.pdf").content), docx_text(file("protocol.docx").content)):
        assert ("ПРОЕКТ: результаты не опубликованы" in text, "убликация №" in text) == (True, False)
    assert all("Draft" in sheet.oddHeader.left.text for sheet in workbook(file("results.xlsx").content))
    assert "Draft" in file("entries/RA1AA/report.txt").text
    assert "Draft" in pdf_text(file("entries/RA1AA/diploma.pdf").content)
    assert "ours-results-draft.csv" in file("results.csv")["Content-Disposition"]


def test_a_draft_shows_its_own_run_and_never_reaches_the_public(judged, chief, client_of, client, publish):
    first = publish(judged).run
    make_ruling(judged, chief, "disqualify", "RA1BB", reason="Two signals at once.")
    judge_run(request_run(judged).pk)

    pages = [
        client_of(chief).get(draft(judged)),
        client_of(chief).get(draft(judged, first)),
        client.get("/contests/ours/results/"),
    ]
    assert ["Two signals at once." in page.text for page in pages] == [True, False, False]
    assert ["have changed since" in page.text for page in pages] == [False, True, False]


def test_a_run_that_is_not_done_has_no_draft(contest, chief, client_of):
    assert client_of(chief).get(draft(contest, request_run(contest))).status_code == 404


def test_publishing_warns_of_a_login_in_place_of_a_name_which_is_never_printed(judged, chief, client_of):
    judged.panel.filter(user=chief).update(name=chief.username)
    make_ruling(judged, chief, "disqualify", "RA1BB", reason="Two signals at once.")
    judge_run(request_run(judged).pk)

    page = text_of(client_of(chief).get(address("publish_preliminary", judged)))
    for lack in ("Chief judge: no full name", "Chief secretary: no full name", "organiser"):
        assert lack in page
    assert chief.username not in pdf_text(client_of(chief).get(f"{draft(judged)}protocol.pdf").content)
