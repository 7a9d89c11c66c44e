"""Parts of a page that are rendered once for each language."""

import re

from django.conf import settings
from django.template import Context, Template

from portal.common.document_word import NOUN
from portal.common.language import use_language


def constant_part(source):
    return Template(f"{{% load constant i18n results %}}{{% constant %}}{source}{{% endconstant %}}")


def test_each_language_has_its_own():
    template, shown = constant_part('{% translate "All contests" %}'), []
    for language in ("en", "ru", "en"):
        with use_language(language):
            shown.append(template.render(Context()))

    assert shown == ["All contests", "Все соревнования", "All contests"]


def test_nothing_of_the_first_visitor_s_page_gets_into_it():
    assert constant_part("[{{ token }}]").render(Context({"token": "secret"})) == "[]"


def test_no_page_has_a_variable_or_the_regulation_s_name_in_one():
    [folder] = settings.TEMPLATES[0]["DIRS"]
    sources = "".join(path.read_text("utf-8") for path in folder.rglob("*.html"))
    parts = re.findall(r"{% constant %}(.*?){% endconstant %}", sources, re.DOTALL)
    assert parts
    with use_language("ru"):
        for part in parts:
            assert not re.search("{{|{% (if|for) ", part)
            assert not NOUN.search(constant_part("{% load static %}" + part).render(Context()))
