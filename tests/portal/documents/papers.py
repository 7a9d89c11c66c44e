"""Invented contests with known results, and readers for the files made from them."""

import csv
import re
from io import BytesIO, StringIO
from random import Random

import docx
import openpyxl
from django.db.models import QuerySet
from pypdf import PdfReader

from contests.registry import by_name
from judging.core.log import Declared, Header, Person
from judging.writers.invented_logs import play
from judging.writers.logs import write_log
from portal.models import Entry
from tests.builders import cabrillo, qso
from tests.fixtures.contests import make_contest

HUB = "RA3HUB"
SLOTS = [(hour, khz) for hour in (16, 18) for khz in (1850, 3620, 7100)]
# Each works the hub so many times from the hub's own square, at 4 points a time.
FIELD = {
    "RA1AAA": (5, {"OPERATORS": "Первов, Иван, Петрович, 17.03.1975, КМС, RA1AAA, 1"}),
    "RA1BBB": (4, {"LOCATION": "VO", "OPERATORS": "Второв, Олег, Ильич, 02.04.1981, 1, RA1BBB, 1"}),
    "RA1CCC": (3, {"LOCATION": "LO", "OPERATORS": "Третьяков, Лев, Юрьевич, 09.05.1992, 2, RA1CCC, 2"}),
    "RA1DDD/P": (2, {"LOCATION": "MU", "OPERATORS": "Четвергов, Ян, Львович, 11.06.1968, 3, RA1DDD, 2"}),
    "RK1MMM": (
        1,
        {
            "CATEGORY_OPERATOR": "MULTI-OP",
            "OPERATORS": [
                "Юнова, Анна, Сергеевна, 21.07.2011, 1 юн., RA1YA, 3",
                "Малов, Пётр, Ильич, 23.08.2012, 3, RA1YB, 3",
                "Наставников, Семён, Фомич, 25.09.1950, МС, RA1TR, 1, тренер",
            ],
        },
    ),
    "RA1CHK": (1, {"CATEGORY_OPERATOR": "CHECKLOG"}),
    "RA1OUT": (1, {}),
}
PERSONAL = {"ADDRESS": "ул. Секретная, д. 7, тел. +7 900 555-01-23"}
HOSTILE = ["=1+1", "#include <x>", "@x", "-1", "{{x}}", "*a* _b_ $c$ `d` \\ // ]", "<r>&</r>", "_x0041_"]


def championship():
    """fo-champ at /contests/cup/. SO-MIX scores 20, 16, 12, 8 and 4, the only MO-MIX 4, the hub is a guest."""
    logs, heard = [], []
    for number, (call, (contacts, tags)) in enumerate(FIELD.items()):
        moments = [(f"{hour}{number * 5:02d}", khz) for hour, khz in SLOTS[:contacts]]
        lines = [qso(call, HUB, time, khz=khz) for time, khz in moments]
        heard += [qso(HUB, call, time, khz=khz) for time, khz in moments]
        if call == "RA1AAA":
            lines.append(qso(call, "RA9NIL", "1955"))
        logs.append(cabrillo(call, *lines, **tags, **PERSONAL))
    return make_contest("fo-champ", "cup", [*logs, cabrillo(HUB, *heard, LOCATION="MA")])


def played(name):
    """Any regulation: five entrants at home, one far away, and a foreigner."""
    rules = by_name(name)()
    area, subject, square = {
        "samara": ("RA4H", "SR", "LO53"),
        "ural-time": ("RA9C", "SV", "MO06"),
    }.get(name, ("RA1A", "SP", "KO59"))
    places = [(f"{area}{letter}", subject, f"{square}{letter}{letter}") for letter in "ABCDE"]
    stations = [
        Header(
            call,
            rules.contest_tags[0],
            Declared("single", "PH" if name in ("samara", "youth-zonal") else "MIXED"),
            location,
            locator,
            (Person("Выдумкин", "Иван", "Петрович", rules.start.year - 14, rank="2", call=call, licence=3),),
        )
        for call, location, locator in [*places, ("RA9AA", "CB", "MO05QD"), ("UN7AA", "", "MO13TE")]
    ]
    logs = play(rules, stations, 45, Random(1))
    return make_contest(name, "cup", [write_log(log, rules) for log in logs])


def rename(release, call, *names):
    """Names that no reader lets through today, put past the guard on finished runs."""
    people = [{"name": name, "rank": "", "call": ""} for name in names]
    QuerySet(Entry).filter(run=release.run, call=call).update(operators=people)


def fetch(client, path, **options):
    response = client.get(f"/contests/cup/{path}", **options)
    assert response.status_code == 200
    return response.content


def squeezed(text):
    """Without the spaces and breaks, which in a PDF depend on the layout."""
    return re.sub(r"[\s\u200b]", "", text)


def pdf_pages(data):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(data)).pages]


def pdf_text(data):
    return " ".join(pdf_pages(data))


def docx_text(data):
    document = docx.Document(BytesIO(data))
    parts = [document.element, document.sections[0].header._element, document.sections[0].footer._element]
    return " ".join(paragraph.text for part in parts for paragraph in part.xpath(".//w:p"))


def docx_sections(data):
    """Under each heading, named with the heading above it: its notes, and its table's rows by column."""
    sections, path = {(): []}, ()
    for part in docx.Document(BytesIO(data)).iter_inner_content():
        if isinstance(part, docx.table.Table):
            header, *rows = [[cell.text for cell in row.cells] for row in part.rows]
            sections[path] += (
                [dict(zip(header, row, strict=True)) for row in rows] if path else [header, *rows]
            )
        elif part.style.name.startswith("Heading"):
            path = (*path[: int(part.style.name[-1]) - 1], part.text)
            sections[path] = []
        elif part.style.name == "Note":
            sections[path].append(part.text)
    return sections


def csv_rows(data):
    return list(csv.DictReader(StringIO(data.decode("utf-8-sig"), newline=""), delimiter=";"))


def workbook(data):
    return openpyxl.load_workbook(BytesIO(data))


def sheet_rows(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]
