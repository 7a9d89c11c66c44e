"""Crawl the site as a stranger, and look for personal data in every page and file."""

import re
from io import BytesIO
from urllib.parse import urldefrag, urljoin, urlsplit
from zipfile import ZipFile

import pytest
import typst
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve
from lxml import html

from judging.writers.sample import sample_log
from portal.workflow.branding import add_picture, change_info
from portal.workflow.intake.consent import save_notice
from portal.workflow.intake.details import complete_details
from portal.workflow.missing_logs import publish_missing
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.regulations import change_regulation, definition_in_force
from tests import round_robin
from tests.fixtures.contests import in_days, make_contest, publish
from tests.fixtures.pictures import logo
from tests.fixtures.review import address
from tests.fixtures.senders import sent
from tests.portal.documents.papers import docx_text, pdf_text

SECRETS = {
    "birth date": r"23\W?08\W?201[12]|201[12]\W?08\W?23|23\s*август|August\s*23|23\s*August",
    "birth year": r"(?<![\w.,-])2012(?![\w.,-])",
    "address": r"(?i)Тайная|TAYNAYA",
    "phone": r"555\W{0,2}01\W?23",
    "e-mail": r"(?i)secret\b|ra1\w\w@",
}
BIRTH, STREET, PHONE, EMAIL = "23.08.2012", "ул. Тайная, д. 7", "+7 (900) 555-01-23", "secret@example.org"
ALL = f"{STREET}, {PHONE}, {EMAIL}, {BIRTH}"
# Where real logs have them, meant or not.
HEADER = {
    "OPERATORS": [f"Юнова, Анна, Сергеевна, {BIRTH}, 1 юн., RA1YA, 3", f"Наставников Семён {PHONE}, тренер"],
    "NAME": f"Юнова Анна {BIRTH}",
    "CLUB": f"Радиоклуб, {ALL}",
    "ADDRESS": ALL,
    "EMAIL": EMAIL,
    "SOAPBOX": ALL,
    "CREATED_BY": EMAIL,
}
STRAY_LINES = f"QSO: {ALL}\nQSO: 3620 PH 2026-04-25 1955 RA1AA 009 KO59 RA1BB 009 KO49 {PHONE} {EMAIL}\n"
STRAY_LINES += "QSO: 3620 PH 2026-04-25 1955 RA1AA 009 KO59 UA9ZZZ 001 MO06\n"
# Another year, since one that stands for a serial number is read as one.
STRAY_LINES += "".join(
    f"QSO: 3620 PH 2026-04-25 1956 RA1AA 010 KO59 {start} {secret}\n"
    for start in ("", "RA1CC", "RA1CC 010")
    for secret in ("23.08.2011", STREET, PHONE, EMAIL)
)
CLUBS = '\n[clubs]\nmembers = [{ best = 3 }]\nprize = "diploma"\n'
NOT_PUBLIC = {"healthz", "set_language", "api_logs", "forget_links"}


@pytest.fixture
def contests(appoint, chief):
    save_notice("Текст политики.", "", chief)
    cup = appoint(make_contest(slug="cup", deadline=in_days(1)))
    cup = change_regulation(cup, definition_in_force(cup) + CLUBS)
    add_picture(cup, chief, "logo", logo())
    change_info(cup, chief, "", "", typst.compile(b"Rules"))
    for call, lines in round_robin.miscopied().items():
        data = round_robin.log_of(call, lines, **(HEADER if call < "RA1CC" else {}))
        data = data.replace(b"END-OF-LOG", STRAY_LINES.encode() * (call == "RA1AA") + b"END-OF-LOG")
        sent(data, f"{EMAIL} 555-01-23.log", "cup", email=EMAIL)
    person = {"surname": "Малов", "name": "Пётр", "birth_year": 2012, "birth_date": "2012-08-23"}
    complete_details(cup.submissions.get(call="RA1CC"), {"operators": [person], "address": STREET})
    publish_missing(cup, chief, min_logs=1)
    publish(cup)
    dismiss_protest(file_protest(cup, "RA1AA", f"Пишите: {ALL}"), chief, answer="Номер принят неверно.")
    publish(cup, final=True)

    vhf = appoint(make_contest("ural-time", "vhf", deadline=in_days(1)))
    name, data = sample_log(vhf.rules)
    text = re.sub(
        r"(?m)^(RAdr1|PAdr1|RPhon|RHBBS|SAnte)=.*",
        rf"\1={ALL}",
        data.decode(),
    )
    text = re.sub(r"(nalOpYear1=).*", rf"\g<1>{BIRTH}\n{ALL}", text)
    sent(text.encode(), name, "vhf", email=EMAIL)
    publish(vhf, final=True)
    return cup, vhf


def text_in(data):
    if data.startswith(b"%PDF"):
        return pdf_text(data)
    if not data.startswith(b"PK"):
        return data.decode(errors="replace")
    with ZipFile(BytesIO(data)) as archive:
        if "word/document.xml" in archive.namelist():
            return docx_text(data) + archive.read("docProps/core.xml").decode()
        # A spreadsheet's theme is full of numbers that are not ours.
        return " ".join(text_in(archive.read(name)) for name in archive.namelist() if "theme" not in name)


def secrets_in(response):
    text = text_in(response.getvalue())
    return {kind for kind, pattern in SECRETS.items() if re.search(pattern, text)}


def crawl(client, waiting):
    """Each address that the links lead to, with its answer."""
    answers = {}
    while waiting:
        url = urldefrag(waiting.pop()).url
        if url in answers or urlsplit(url).netloc or re.search("^/admin/|^/static/|lang=", url):
            continue
        response = answers[url] = client.get(url, follow=True)
        assert (url, response.status_code) == (url, 200)
        if response["Content-Type"].startswith("text/html"):
            links = html.fromstring(response.text).xpath("//a/@href | //form/@action | //img/@src")
            waiting += [urljoin(url, link) for link in links]
    return answers


def public_routes(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if not route.startswith(("admin/", "my/")):
            yield from (
                public_routes(pattern.url_patterns, route)
                if isinstance(pattern, URLResolver)
                else [pattern.name]
            )


@pytest.mark.parametrize("language", ["ru", "en"])
def test_no_public_page_or_file_holds_a_birth_date_address_phone_or_e_mail(contests, language):
    # Forms and lists that a small, closed contest does not link to.
    starts = ["/", "/contests/cup/upload/", "/contests/cup/logs/", "/privacy/"]
    starts += ["/contests/cup/type/", "/robots.txt"]
    answers = crawl(Client(headers={"Accept-Language": language}), starts)

    assert {url: found for url, response in answers.items() if (found := secrets_in(response))} == {}
    visited = {resolve(urlsplit(url).path).url_name for url in answers}
    assert set(public_routes(get_resolver().url_patterns)) - visited == NOT_PUBLIC


def test_the_same_search_finds_them_where_they_belong(contests, chief, client_of):
    desk = client_of(chief)
    for contest in contests:
        file = desk.get(address("log_file", contest, contest.submissions.first().current_id))
        assert secrets_in(file) >= SECRETS.keys() - {"birth year"}
        for kind in ("pdf", "docx"):
            copy = desk.get(address(f"protocol_{kind}", contest, contest.current_release().number))
            assert secrets_in(copy) == {"birth date"}
