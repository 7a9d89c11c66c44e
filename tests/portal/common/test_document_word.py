import re

import polib
import pytest

from portal.admin.editor.sections import SECTIONS
from portal.common.catalogue import SOURCE
from portal.common.document_word import in_own_word, use_document
from portal.models import Contest
from tests.fixtures.everything import admin_pages
from tests.fixtures.review import address, text_of
from tests.pages import parse, texts


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (
            "polozhenie",
            "Положение: по положению, п. 5 положения, в положении, с положением, регламентные работы",
        ),
        (
            "reglament",
            "Регламент: по регламенту, п. 5 регламента, в регламенте, с регламентом, регламентные работы",
        ),
    ],
)
def test_the_noun_is_swapped_in_every_case(document, expected):
    with use_document(lambda: document):
        sentence = (
            "Регламент: по регламенту, п. 5 регламента, в регламенте, с регламентом, регламентные работы"
        )
        assert in_own_word(sentence) == expected


def test_a_contest_s_pages_use_its_document_s_own_word(contest, chief, client_of, monkeypatch):
    client, url = client_of(chief, "ru"), address("credit_missing", contest, call="RA1ZZ")
    assert "п. 13.10 регламента" in text_of(client.get(url))
    module = type(contest.rules)
    monkeypatch.setattr(module, "regulation", module.regulation._replace(document="polozhenie"))
    assert "п. 13.10 положения" in text_of(client.get(url))


def test_no_judges_page_of_a_polozhenie_says_the_other_word(busy_contest, chief, client_of, monkeypatch):
    client, module = client_of(chief, "ru"), type(Contest.objects.get(pk=busy_contest.pk).rules)
    monkeypatch.setattr(module, "regulation", module.regulation._replace(document="polozhenie"))
    pages = [
        *admin_pages(busy_contest).values(),
        *(address("editor", busy_contest, section=s) for s in SECTIONS),
    ]
    said, choices = set(), set()
    for url in pages:
        if (page := client.get(url)).status_code == 200 and "text/html" in page["Content-Type"]:
            said |= set(parse(page).xpath("//body//text()[not(parent::option or parent::textarea)]"))
            choices |= set(texts(parse(page), "//select[@name='document']/option"))
    assert "Версии положения" in map(str.strip, said)
    assert [text for text in said if re.search(r"\b[Рр]егламент(|а|у|ом|е)\b", text)] == []
    assert {"регламент", "положение"} <= choices


def test_no_word_of_the_catalogue_agrees_with_the_noun_s_gender():
    before, after = r"(\w+[ыио]й|этот|ваш|весь|сам|один) ", r",? (который|\w+[аяеи]л(ся)?|\w+[аяеё][нт])\b"
    agreeing = re.compile(rf"\b{before}регламент\b|\bрегламент{after}", re.IGNORECASE)
    assert all(map(agreeing.search, ("свой регламент", "Регламент остался", "регламент задан")))
    sentences = [
        s for entry in polib.pofile(str(SOURCE)) for s in (entry.msgstr, *entry.msgstr_plural.values())
    ]
    found = {match[0].lower() for sentence in sentences for match in agreeing.finditer(sentence)}
    # Verbs in the present tense have no gender, and in the last the noun is the object.
    assert found <= {"регламент требует", "регламент оставляет", "регламент изменил"}
