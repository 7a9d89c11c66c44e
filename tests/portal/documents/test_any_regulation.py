"""Pages and papers under a definition that has rankings, clubs, bands and parts of a point."""

import subprocess
from itertools import combinations

import pytest
from lxml import html

from judging.readers import File
from judging.rules.definition import dump
from portal.workflow.contests import create_contest
from portal.workflow.intake.imports import import_logs
from portal.workflow.rulings import make_ruling
from tests.builders import cabrillo
from tests.fixtures.contests import publish
from tests.judging.rules.defined import FOURTH, THEM, THIRD, US, Contest
from tests.pages import below, parse, rows, texts, words
from tests.portal.documents.papers import csv_rows, docx_sections, fetch, pdf_text, sheet_rows, workbook

DEFINITION = """
points = 1.5
band_tables = true
score.tie_break = ["confirmed_share"]
tables = [{ code = "main", title = "Главный", when = { russian = true } }]
rankings = [{ code = "low", title = "Малая мощность", when = { power = "LOW" }, podium = ["diploma"] }]
clubs = { prize = "diploma" }
outcomes = [{ verdicts = ["no_log"], share = 1, min_logs = 2 }, { verdicts = ["not_in_log"], penalty = 2 }]
"""
CLUB = "<b>=Эфир"


@pytest.fixture
def defined(db):
    """RA1AAA scores 6; RA3BBB and RA9CCC 3 each, the latter with a lost contact; DL1AAA is a guest."""
    air = Contest(DEFINITION)
    air.work(THEM).work(THIRD).work(FOURTH).work("DL1AAA").work(THIRD, band=40, by=THEM)
    air.work("RA0NIL", by=THIRD, answer=False)
    air.work("RA0TWO", by="RA6EEE", answer=False).work("RA0TWO", by="RA7FFF", answer=False)
    air.work("RA7FFF", "1700", by="RA6EEE", answer=False)
    for call in (THEM, THIRD):
        air.station(call, CLUB=CLUB, CATEGORY_POWER="LOW")
    contest = create_contest("invented", "cup", definition=dump(air.rules.regulation))
    logs = [cabrillo(call, *air.lines[call], LOCATION=None, **tags) for call, tags in air.tags.items()]
    import_logs(contest, [File("", data) for data in logs])
    return publish(contest, final=True)


def test_the_results_page_has_rankings_clubs_and_bands(client, defined):
    page = parse(client.get("/contests/cup/results/"))

    assert [(row[0], *row[1].split()[:2]) for row in rows(below(page, "ranking-low"))] == [
        ("1", THEM, "Диплом"),
        ("2", THIRD, "Диплом"),
    ]
    assert rows(below(page, "clubs")) == [["1", f"{CLUB} Диплом за 1-е место {THEM} 3 + {THIRD} 3", "6"]]
    assert [row[-1] for row in rows(page.xpath("//table")[-1])] == ["1,5", "1,5"]
    # Under the main table, and under the ranking.
    assert sum("2 из 3 (66,7 %)" in tie for tie in texts(page, "//p[contains(@class, 'tie')]")) == 2
    assert "Страна станции не входит в зачёт. Германия" in words(page)


def test_an_entry_s_page_names_its_tie_its_ranking_and_its_club(client, defined):
    text = words(parse(client.get(f"/contests/cup/entries/{THIRD}/")))
    for part in (
        "одинаковый результат: 3",
        "В зачёте «Малая мощность»: место 2 из 2",
        f"клуба: {CLUB}, место 1",
    ):
        assert part in text


def test_a_check_report_tells_a_credited_line_from_a_penalised_one(client, defined):
    page = parse(client.get("/contests/cup/entries/RA6EEE/"))
    credited, penalised = rows(below(page, "contacts"))

    assert (credited[-2], penalised[-2]) == ("1,5", "0")
    assert "штраф 1,5 × 2 = 3" in penalised[-1]
    assert [loss.endswith("−1,5 очка") for loss in texts(page, "//p[@class='loss-head']")] == [True]
    assert "Все заявленные связи засчитаны" in client.get("/contests/cup/entries/RA7FFF/").text


def test_the_protocol_has_them_too(client, defined):
    sections = docx_sections(fetch(client, "protocol.docx"))
    first, _second, tie = sections["Дополнительные зачёты", "Малая мощность"]

    assert (first["Позывной"], first["Награждение"], "2 из 3" in tie) == (THEM, "Диплом", True)
    assert [(row["Клуб"], row["Позывной"]) for row in sections["Клубный зачёт",]] == [
        (CLUB, THEM),
        (CLUB, THIRD),
    ]
    assert "Страна станции не входит в зачёт" in pdf_text(fetch(client, "protocol.pdf"))


def test_so_have_the_spreadsheets(client, defined):
    book = workbook(fetch(client, "results.xlsx"))

    assert [row["Позывной"] for row in sheet_rows(book["Дополнительные зачёты"])] == [THEM, THIRD]
    assert [(row["Клуб"], row["Результат"]) for row in sheet_rows(book["Клубы"])] == [(CLUB, 6)]
    assert {row["Позывной"]: row["Очки"] for row in sheet_rows(book["Участники"])}[FOURTH] == 1.5
    assert {row["Позывной"]: row["Очки"] for row in csv_rows(fetch(client, "results.csv"))}[FOURTH] == "1,5"


def test_a_ranking_and_a_club_have_their_diplomas(client, defined):
    assert "в зачёте «Малая мощность»" in pdf_text(fetch(client, f"entries/{THEM}/diploma.pdf"))
    assert f"награждается клуб {CLUB}" in pdf_text(fetch(client, "clubs/1/diploma.pdf"))
    assert client.get("/contests/cup/clubs/2/diploma.pdf").status_code == 404
    assert client.get(f"/contests/cup/entries/{US}/diploma.pdf").status_code == 404


def test_a_guest_by_a_ruling_is_given_the_judge_s_reason(client, cup, chief):
    make_ruling(cup, chief, "standing", "RA1BBB", value="guests", reason="Работал из другого округа.")
    publish(cup)
    reasons = {row["Позывной"]: row["Причина"] for row in csv_rows(fetch(client, "results.csv"))}

    assert reasons["RA1BBB"].endswith("Работал из другого округа.")
    assert reasons["RA3HUB"].startswith("Регион станции (Москва) не входит в зачёт (п. 4.1")


def test_the_workbook_prints_readably_with_no_word_over_another(client, final, require_program, tmp_path):
    (tmp_path / "results.xlsx").write_bytes(fetch(client, "results.xlsx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [require_program("soffice"), profile, "--headless", "--convert-to", "pdf", "results.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    subprocess.run(
        [require_program("pdftotext"), "-l", "1", "-bbox", "results.pdf"], cwd=tmp_path, check=True
    )
    found = html.fromstring((tmp_path / "results.html").read_bytes()).xpath("//word")
    boxes = [
        (word.text, *(float(word.get(edge)) for edge in ("xmin", "xmax", "ymin", "ymax"))) for word in found
    ]

    assert next(bottom - top for text, _, _, top, bottom in boxes if text == "RA1AAA") > 6
    assert [
        (a[0], b[0])
        for a, b in combinations(boxes, 2)
        if min(a[2], b[2]) - max(a[1], b[1]) > 2 and min(a[4], b[4]) - max(a[3], b[3]) > 2
    ] == []
