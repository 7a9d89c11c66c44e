from datetime import UTC, datetime

import pytest

from portal.documents.sheets import Sheet
from portal.documents.spreadsheets import as_csv, as_xlsx
from portal.models import Contest
from tests.fixtures.contests import publish
from tests.portal.documents.papers import HOSTILE, csv_rows, fetch, played, rename, sheet_rows, workbook

WINNER = {
    "Зачёт": "Основной зачёт",
    "Вид программы": "SO-MIX",
    "Место": 1,
    "Позывной": "RA1AAA",
    "Спортсмены": "Первов Иван Петрович",
    "Разряд, звание": "КМС",
    "Тренер": None,
    "Код субъекта": "SP",
    "Субъект РФ, страна": "Санкт-Петербург",
    "Заявлено связей": 6,
    "Подтверждено связей": 5,
    "Заявленный результат": 24,
    "За связи": 20,
    "За расстояние": 0,
    "За квадраты": 0,
    "Очки": 20,
    "Множитель": 1,
    "Штраф": 0,
    "Результат": 20,
    "Статус": "в зачёте",
    "Награждение": "Чемпион СЗФО, медаль, диплом",
    "Причина": None,
}


def in_csv(text):
    (row,) = csv_rows(as_csv(Sheet("", ["a", "b"], [[text, 1]])))
    return row["a"]


def test_the_csv_has_a_byte_order_mark_and_semicolons(client, final):
    data = fetch(client, "results.csv")
    assert data.startswith("\ufeffЗачёт;Вид программы;".encode())
    assert csv_rows(data)[0] == {name: "" if value is None else str(value) for name, value in WINNER.items()}
    # A regulation's own columns come after those that every contest has.
    assert list(csv_rows(data)[0])[18:] == ["Причина", "За связи", "За расстояние", "За квадраты"]


def test_entries_stand_in_the_order_of_the_protocol(client, final):
    calls = [row["Позывной"] for row in csv_rows(fetch(client, "results.csv"))]
    assert calls == ["RA1AAA", "RA1BBB", "RA1CCC", "RA1DDD/P", "RK1MMM", "RA3HUB", "RA1CHK", "RA1OUT"]


def test_a_disqualification_carries_the_judges_reason(client, final):
    assert csv_rows(fetch(client, "results.csv"))[-1]["Причина"].endswith("Два сигнала одновременно.")


def test_an_english_visitor_gets_english_columns(client, final):
    assert "Позывной" in csv_rows(fetch(client, "results.csv"))[0]
    assert csv_rows(fetch(client, "results.csv", headers={"Accept-Language": "en"}))[0]["Call"] == "RA1AAA"


@pytest.mark.parametrize(
    "text",
    [
        "=1+1",
        "@x",
        "-1",
        "+7",
        "＝1",
        '"=1',
        "1-2",
        "3/4",
        "1,2",
        "1E5",
        "10:30",
        "1 мая",
        "MAR1",
        "TRUE",
        "#N/A",
    ],
)
def test_csv_text_that_excel_would_convert_gets_an_apostrophe(text):
    assert in_csv(text) == f"'{text}"


@pytest.mark.parametrize(
    "text", ["#include <x>", "{{x}}", 'а;б"в', "RA1AAA", "I, II", "Марков", "80 м", "SO15"]
)
def test_other_csv_text_is_left_alone(text):
    assert in_csv(text) == text


def test_a_formula_cannot_hide_behind_a_control_character_or_a_comma():
    assert [in_csv(text) for text in ("\t=1", "\r\n=1", "a\n=1", "a,=1")] == ["'=1", "'=1", "a =1", "a,'=1"]


def test_the_workbook_has_numbers_as_numbers_and_a_frozen_header(client, final):
    book = workbook(fetch(client, "results.xlsx"))
    assert book.sheetnames == ["Участники", "Команды", "Публикация"]
    assert sheet_rows(book["Участники"])[0] == WINNER
    assert {sheet.freeze_panes for sheet in book} == {"A2"}
    # Two operators' names wrap, and their row is as high as that takes.
    assert book["Участники"].row_dimensions[6].height > book["Участники"].row_dimensions[3].height


def test_the_workbook_lists_each_teams_scores(client, final):
    first = list(workbook(fetch(client, "results.xlsx"))["Команды"].values)[1]
    assert first[:4] + first[5:] == (1, "SP", "Санкт-Петербург", 24, "RA1AAA", 20, "RK1MMM", 4)


def test_the_workbook_says_which_release_it_is(client, cup):
    publish(cup)
    about = dict(workbook(fetch(client, "results.xlsx"))["Публикация"].values)
    assert (about["Результаты"], about["Публикация"]) == ("предварительные", 1)


def test_a_regulation_with_band_tables_has_a_sheet_of_them(client, db):
    release = publish(played("samara"))
    rows = sheet_rows(workbook(fetch(client, "results.xlsx"))["Диапазоны"])
    assert sum(row["Результат"] for row in rows) == sum(
        entry["score"] for entry in release.run.summary["entries"] if entry["standing"] == "main"
    )


@pytest.mark.parametrize("name", ["fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal"])
def test_both_spreadsheets_hold_every_score(client, db, name):
    scores = {entry["call"]: entry["score"] for entry in publish(played(name)).run.summary["entries"]}
    for rows in (
        csv_rows(fetch(client, "results.csv")),
        sheet_rows(workbook(fetch(client, "results.xlsx")).active),
    ):
        assert {row["Позывной"]: int(row["Результат"]) for row in rows} == scores


def test_any_text_stays_text_in_a_workbook():
    texts = [*HOSTILE, "{=1}", "http://example.org", "007"]
    sheet = Sheet("a", ["text"], [[text] for text in [*texts, "a\x01b\ufffe"]])
    cells = workbook(as_xlsx([sheet], "A cup", datetime(2026, 1, 1, tzinfo=UTC))).active["A"][1:]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [
        (text, "s", None) for text in [*texts, "a b"]
    ]


def test_a_name_and_a_title_that_are_formulas_reach_the_files_as_text(client, final):
    rename(final, "RA1AAA", "=1+1")
    Contest.objects.update(title_ru="=2+2")
    book = workbook(fetch(client, "results.xlsx"))
    assert [(cell.value, cell.data_type) for cell in (book.active["E2"], book["Публикация"]["B1"])] == [
        ("=1+1", "s"),
        ("=2+2, 2026", "s"),
    ]
    assert csv_rows(fetch(client, "results.csv"))[0]["Спортсмены"] == "'=1+1"
