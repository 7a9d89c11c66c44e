from datetime import timedelta
from io import BytesIO

import docx
import pytest
from pypdf import PdfReader

from judging.readers import File
from portal.documents.outline import label, table, words
from portal.documents.pdf import typeset
from portal.documents.protocol import describe_protocol, protocol_file
from portal.models import Contest
from portal.queries.results import Results
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.uploads import Delivery
from portal.workflow.norms import set_norms
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.rulings import make_ruling
from tests.builders import cabrillo, qso
from tests.fixtures.contests import make_contest, publish
from tests.portal.documents.papers import (
    HOSTILE,
    docx_sections,
    docx_text,
    fetch,
    pdf_pages,
    pdf_text,
    played,
    rename,
    squeezed,
)

REGULATIONS = ["fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal"]
SO_MIX = ("Основной зачёт", "SO-MIX — Один оператор, смесь (основной зачёт)")
MO_MIX = ("Основной зачёт", "MO-MIX — Два или три оператора, смесь (основной зачёт)")
NAME = "Фамилия, имя, отчество"


def sections(client):
    return docx_sections(fetch(client, "protocol.docx"))


def both_texts(client, query=""):
    return pdf_text(fetch(client, f"protocol.pdf{query}")), docx_text(fetch(client, f"protocol.docx{query}"))


def missing(phrases, texts):
    return [phrase for text in texts for phrase in phrases if squeezed(phrase) not in squeezed(text)]


def strings_of(data):
    if isinstance(data, dict):
        yield from strings_of([value for key, value in data.items() if key not in ("kind", "align")])
    elif isinstance(data, list):
        for item in data:
            yield from strings_of(item)
    elif isinstance(data, str):
        yield data


def test_it_opens_with_the_approval_block_and_the_contest(client, final):
    opening = ["«УТВЕРЖДАЮ»", "Председатель клуба", "У. У. Утверждаев", "Чемпионат Северо-Западного"]
    assert missing(opening, both_texts(client)) == []
    facts = dict(sections(client)[()])
    del facts["Результаты опубликованы"]
    assert facts.pop("Выдуманный радиоклуб").startswith("«УТВЕРЖДАЮ»")
    assert facts == {
        "Дата проведения": "25 апреля 2026 г., с 16:00 по 19:59 UTC",
        "Место проведения": "Вологда",
        "Организатор": "Выдуманный радиоклуб",
        "Номер в календарном плане": "2145000",
        "Дисциплины и коды по ВРВС": "радиосвязь на КВ - телефон, 1450061811Я\n"
        "радиосвязь на КВ - телеграф, 1450071811Я\nрадиосвязь на КВ - смесь, 1450121811Я",
        "Получено отчётов": "8, из них: в зачёте — 5, вне зачёта — 1, для контроля — 1, снято с зачёта — 1",
        "Причина досрочного подведения итогов": "A test.",
    }


def test_the_panel_is_listed_by_seniority_and_its_two_heads_sign(client, final):
    assert [list(row.values()) for row in sections(client)["Главная судейская коллегия",]] == [
        ["1", "Главный судья", "Главнов Г. Г.", "", ""],
        ["2", "Главный секретарь", "Писарева П. П.", "СС1К", "Псковская область"],
        ["3", "Судья", "Судьин С. С.", "", ""],
    ]
    last = docx.Document(BytesIO(fetch(client, "protocol.docx"))).paragraphs[-2:]
    assert [line.text.split("\t")[::2] for line in last] == [
        ["Главный судья", "Главнов Г. Г."],
        ["Главный секретарь", "Писарева П. П."],
    ]


def test_a_row_shows_the_entrant_claimed_against_confirmed_and_the_title(client, final):
    assert sections(client)[SO_MIX][0] == {
        "Место": "1",
        "Позывной": "RA1AAA",
        NAME: "Первов Иван Петрович",
        "Разряд, звание": "КМС",
        "Субъект РФ, страна": "Санкт-Петербург",
        "Тренер": "",
        "Заявл. связей": "6",
        "Заявл. результат": "24",
        "Подтв. связей": "5",
        "За связи": "20",
        "За расстояние": "0",
        "За квадраты": "0",
        "Результат": "20",
        "Награждение": "Чемпион СЗФО, медаль, диплом",
    }


def test_a_team_station_has_a_line_for_each_operator_and_a_small_field_is_explained(client, final):
    why, *rows = sections(client)[MO_MIX]
    assert [(row["Позывной"], row[NAME], row["Разряд, звание"], row["Тренер"]) for row in rows] == [
        ("RK1MMM", "Юнова Анна Сергеевна", "I юн.", "Наставников Семён Фомич"),
        ("RK1MMM", "Малов Пётр Ильич", "III", "Наставников Семён Фомич"),
    ]
    assert [word for word in why.replace(",", " ").replace(".", " ").split() if word.isdigit()] == ["1", "4"]


def test_a_team_shows_the_scores_that_count(client, final):
    columns = ("Место", "Субъект РФ", "Позывной", "Результат в зачёт", "Результат команды")
    assert [[row[name] for name in columns] for row in sections(client)["Командный зачёт",][:3]] == [
        ["1", "Санкт-Петербург", "RA1AAA", "20", "24"],
        ["1", "Санкт-Петербург", "RK1MMM", "4", "24"],
        ["2", "Вологодская область", "RA1BBB", "16", "16"],
    ]


def test_check_logs_and_disqualifications_have_their_reasons(client, final):
    found = sections(client)
    (checklog,), (removed,) = found["Отчёты для контроля",], found["Сняты с зачёта",]
    assert (checklog["Позывной"], "для контроля" in checklog["Причина"]) == ("RA1CHK", True)
    assert (removed["Позывной"], removed["Причина"].endswith("Два сигнала одновременно.")) == ("RA1OUT", True)


def test_a_penalty_brings_the_columns_that_explain_the_score(client, cup, chief):
    make_ruling(cup, chief, "penalty", "RA1AAA", value="3", reason="Неточные частоты.")
    publish(cup)
    row = sections(client)[SO_MIX][0]
    assert (row["За связи"], row["Штраф"], row["Результат"]) == ("20", "3", "17")


def test_rulings_and_answers_to_protests_are_printed_but_not_the_protest_itself(client, cup, chief):
    publish(cup)
    dismiss_protest(file_protest(cup, "RA1BBB", "Мой телефон 555-77-88"), chief, answer="Связи нет в отчёте.")
    publish(cup, final=True)
    found = sections(client)
    assert [
        (row["Позывной"], row["Основание"], row["Судья"])
        for row in found["Решения ГСК",] + found["Протесты",]
    ] == [
        ("RA1OUT", "Два сигнала одновременно.", "Главнов Г. Г."),
        ("RA1BBB", "Связи нет в отчёте.", "Главнов Г. Г."),
    ]
    assert ["555-77-88" in text for text in both_texts(client)] == [False, False]


def test_every_page_says_which_release_it_is_and_whether_it_was_replaced(client, cup):
    publish(cup)
    publish(cup, final=True)
    first, second = (pdf_pages(fetch(client, f"protocol.pdf?release={number}")) for number in (1, 2))
    assert missing(["Предварительные результаты, публикация № 1", "Заменён публикацией № 2"], first) == []
    assert missing(["Окончательные результаты, публикация № 2", f"из {len(second)}"], second) == []
    assert "Заменён" not in " ".join(second)


def test_it_is_russian_for_an_english_visitor(client, final):
    english = docx_sections(fetch(client, "protocol.docx", headers={"Accept-Language": "en"}))
    assert english[SO_MIX][0]["Субъект РФ, страна"] == "Санкт-Петербург"


def test_a_demo_is_marked_as_invented(client, final):
    assert len(missing(["вымышлены"], both_texts(client))) == 2
    Contest.objects.update(is_demo=True)
    assert missing(["вымышлены"], both_texts(client)) == []


def test_it_keeps_the_date_that_was_judged_when_the_contest_is_moved(client, final):
    Contest.objects.update(settings={"start": "2027-04-24T16:00"})
    assert dict(sections(client)[()])["Дата проведения"].startswith("25 апреля 2026")


def test_the_judges_copy_has_birth_dates_and_says_so_on_every_page(final):
    rows = docx_sections(protocol_file(Results(final), "docx", for_judges=True))[MO_MIX][1:]
    assert [(row[NAME], row["Дата рождения"]) for row in rows] == [
        ("Юнова Анна Сергеевна", "21.07.2011"),
        ("Малов Пётр Ильич", "23.08.2012"),
    ]
    pages = pdf_pages(protocol_file(Results(final), "pdf", for_judges=True))
    assert missing(["не для публикации"], pages) == missing(["21.07.2011"], [" ".join(pages)]) == []


@pytest.mark.parametrize("name", REGULATIONS)
def test_both_files_hold_every_word_of_the_description_and_every_entry(client, db, name):
    release = publish(played(name), final=True)
    assert missing([*strings_of(describe_protocol(Results(release)))], both_texts(client)) == []
    rows = [
        row
        for path, rows in sections(client).items()
        if path
        for row in rows
        if "Заявл. связей" in row and isinstance(row, dict)
    ]
    assert sorted((row["Позывной"], row["Результат"]) for row in rows) == [
        (entry["call"], str(entry["score"])) for entry in release.run.summary["entries"]
    ]


def test_a_late_log_that_was_not_admitted_counts_as_received(client, db):
    contest = make_contest(slug="cup", logs=[cabrillo("RA1AAA", qso("RA1AAA", "RA1ZZZ"))], late_logs="judges")
    late = File("RA1ZZZ.LOG", cabrillo("RA1ZZZ", qso("RA1ZZZ", "RA1AAA")))
    Delivery(contest, [late], Sender(received_at=contest.rules.deadline + timedelta(minutes=1))).store()
    publish(contest)
    assert dict(sections(client)[()])["Получено отчётов"] == (
        "2, из них: в зачёте — 1, поступило после срока и не принято к судейству — 1 (RA1ZZZ)"
    )


def test_a_place_among_others_is_noted_under_the_table(client, db):
    first = publish(played("youth-zonal")).run.summary["groups"][0]["calls"][0]
    rows = sections(client)["Зона 1", "SINGLE-OP — Один участник (зона 1)"]
    assert rows[0]["Награждение"] == "Диплом"
    assert rows[5] == f"{first}: диплом за 1-е место среди участников, имеющих третью категорию."


def test_samara_has_a_table_for_each_band(client, db):
    publish(played("samara"))
    bands = [path[1] for path in sections(client) if len(path) == 2 and "диапазонам" in path[0]]
    assert [title.partition(":")[0] for title in bands] == ["160 м", "80 м", "40 м"]


def test_a_table_that_is_not_split_by_category_names_each_entrys(client, db):
    publish(played("ural-time"))
    assert [(row["Позывной"], row["Вид программы"]) for row in sections(client)["Дополнительный зачёт",]] == [
        ("RA9AA", "SO15")
    ]


def test_a_foreigner_is_shown_with_the_country(client, db):
    publish(played("youth-zonal"))
    (row,) = sections(client)["Иностранные участники", "SINGLE-OP — Один участник (иностранные участники)"]
    assert row["Субъект РФ, страна"] == "Казахстан"


@pytest.mark.parametrize(("score", "rank"), [(16, "I"), (17, "II")])
def test_it_shows_the_highest_norm_met(client, cup, final, chief, score, rank):
    set_norms(cup, chief, {"SO-MIX": {"КМС": 20, "1": score, "2": 12}})
    found = sections(client)
    assert [row["Вып. норма"] for row in found[SO_MIX]] == ["КМС", rank, "II", ""]
    assert list(found["Разрядные нормы",][1].values())[1:] == ["20", str(score), "12"]


def test_whatever_people_wrote_stays_text(client, cup, chief):
    phrases = {place: [f"{place}{text}" for text in HOSTILE] for place in ("title", "panel", "reason")}
    Contest.objects.update(title_ru=" ".join(phrases["title"]))
    cup.panel.create(name=" ".join(phrases["panel"]))
    make_ruling(cup, chief, "penalty", "RA1AAA", value="1", reason="\n".join(phrases["reason"]))
    rename(publish(cup), "RA1AAA", *HOSTILE, "Ив\x01ан\x0b\u202eов\uffff")
    wanted = [*HOSTILE, *(phrase for group in phrases.values() for phrase in group), "Иванов"]
    assert missing(wanted, both_texts(client)) == []


def test_a_reason_longer_than_a_page_is_printed_whole(client, final):
    outline = describe_protocol(Results(final))
    numbers = [f"n{number}n" for number in range(500)]
    outline["blocks"] = [table([label("№", 200), words("Основание", 1)], [["1", " ".join(numbers)]])]
    pages = pdf_pages(typeset("protocol.typ", outline, final.published_at))
    assert missing(numbers, [" ".join(pages)]) == []
    assert sum("n1n" in page or "n499n" in page for page in pages) == 2


def test_a_large_table_repeats_its_header_on_every_page(final):
    outline = describe_protocol(Results(final))
    rows = [[str(number), "Выдумкин " * 12] for number in range(600)]
    outline["blocks"] = [table([label("Место", 11), words("Имя участника", 1)], rows)]
    pages = pdf_pages(typeset("protocol.typ", outline, final.published_at))
    assert missing(["Место Имя участника"], pages) == missing(["599 Выдумкин"], pages[-1:]) == []


def test_the_docx_repeats_header_rows_and_numbers_its_pages(client, final):
    document = docx.Document(BytesIO(fetch(client, "protocol.docx")))
    assert {len(one._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")) for one in document.tables[2:]} == {1}
    assert document.sections[0].footer._element.xpath(".//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]


def test_the_pdf_uses_only_the_fonts_that_typst_brings(client, final):
    pages = PdfReader(BytesIO(fetch(client, "protocol.pdf"))).pages
    fonts = {
        font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()
    }
    assert {name.partition("+")[2].partition("-")[0] for name in fonts} == {"LibertinusSerif"}


def test_a_contest_without_logs_or_panel_still_has_a_protocol(client, db):
    publish(make_contest(slug="cup"))
    assert missing(["Получено отчётов 0", "Главный секретарь"], both_texts(client)) == []
