"""What the judges' pages offer: links that say where they lead, and nothing that the visitor's role forbids."""

import re
from urllib.parse import urlsplit

import pytest
from django.urls import resolve
from lxml.html import tostring

from tests.fixtures.everything import admin_pages
from tests.pages import parse, texts, words

# These say what is to be done or lead back, instead of naming a page.
IN_OTHER_WORDS = (
    "ancestor::*[contains(@class, 'attention') or contains(@class, 'next-step') or contains(@class, 'notice')"
    " or self::header]"
)
WAYS_BACK = {"Вернуться к соревнованию", "Оставить как есть"}


def pages_seen(client, contest):
    urls = [*admin_pages(contest).values(), "/admin/", "/admin/auth/user/", "/admin/portal/contest/"]
    # Drafts are the public pages, and files are no pages.
    answers = {url: client.get(url) for url in urls if "/draft" not in url and "." not in url}
    return {
        url: parse(answer)
        for url, answer in answers.items()
        if answer.status_code == 200 and "html" in answer["Content-Type"]
    }


def links(page, where="//a"):
    return [(link, link.get("href")) for link in page.xpath(f"{where}[starts-with(@href, '/admin/')]")]


def test_a_page_s_title_is_the_text_of_its_links(busy_contest, admin_user, client_of):
    client, named = client_of(admin_user, "ru"), set()
    for page in pages_seen(client, busy_contest).values():
        for link, url in links(page, f"//a[not({IN_OTHER_WORDS})]"):
            # A link to one row, such as a log or a run, is named after that row.
            if "?" not in url and "#" not in url and set(resolve(url).kwargs) <= {"pk"} and "." not in url:
                named.add((words(link).rstrip("…"), url))
    titles = {
        url: texts(parse(client.get(url, follow=True)), "//h1") for url in {url for _text, url in named}
    }
    assert len(titles) > 20
    assert {
        (text, *titles[url]) for text, url in named if [text] != titles[url] and text not in WAYS_BACK
    } == set()


@pytest.mark.parametrize("role", ["secretary", "judge", "observer"])
def test_no_link_leads_a_member_to_a_refusal(busy_contest, judge, seat, client_of, role):
    client = client_of(judge if role == "judge" else seat(busy_contest, role))
    pages = pages_seen(client, busy_contest)
    offered = {urlsplit(url).path: at for at, page in pages.items() for _link, url in links(page)}
    # One of each kind.
    kinds = {re.sub(r"\d+", "", url): url for url in offered if url not in pages and "." not in url}
    assert {url: offered[url] for url in kinds.values() if client.get(url).status_code == 403} == {}

    if role == "observer":
        forms = "//*[@id='content']//form[@method='post'][.//button]"
        assert [url for url, page in pages.items() if page.xpath(forms)] == []
        tokens = busy_contest.submissions.values_list("token", flat=True)
        assert [
            url
            for url, page in pages.items()
            if any(token in tostring(page, encoding=str) for token in tokens)
        ] == []


def test_the_lists_of_the_stock_admin_are_in_good_russian(contest, admin_user, client_of):
    client = client_of(admin_user, "ru")
    urls = [
        "auth/user/",
        "auth/user/add/",
        f"auth/user/{admin_user.pk}/change/",
        "portal/contest/",
        "portal/auditevent/",
    ]
    shown = " ".join(words(parse(client.get(f"/admin/{url}"))) for url in urls)
    assert (
        re.findall(
            r"Выберите \w+ для|(?:Добавить|Изменить) пользователь|\d (?:пользователи|соревнования)|сырые",
            shown,
        )
        == []
    )
    assert "Всего: 3" in shown
