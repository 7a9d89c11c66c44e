"""docs/definitions.*.md must be enough to write a definition from."""

import re
import tomllib
from pathlib import Path

import pytest

from judging.rules import definition, parsing, validation
from judging.rules.facts import OF_CONTACT, STAGES
from judging.rules.model import Regulation
from judging.rules.schema import keys_of
from judging.rules.vocabulary import FIXED

DOCS = Path(__file__).parents[3] / "docs"


@pytest.fixture(params=["en", "ru"])
def page(request):
    return (DOCS / f"definitions.{request.param}.md").read_text("utf-8")


def absent(words, text):
    return [word for word in words if f"`{word}`" not in text]


def all_keys(part):
    for key in keys_of(part):
        yield key.name
        yield from all_keys(key.part) if key.part else ()


def test_each_key_is_explained_under_its_part(page):
    assert absent([key.name for key in keys_of(Regulation)], page) == []
    sections = re.split(r"\n#+ ", page)
    for key in keys_of(Regulation):
        if key.part:
            named = re.compile(rf"`\[*{key.name}\]*`")
            own = [text for text in sections if named.search(text.partition("\n")[0])]
            text = "".join(own or [text for text in sections if f"`[[{key.name}]]`" in text])
            assert (key.name, absent(all_keys(key.part), text)) == (key.name, [])


def test_each_fact_and_code_is_named(page):
    codes = [code for name, codes in FIXED.items() if name != "subject" for code in codes]
    assert absent([*OF_CONTACT, *STAGES["entrant"], *codes], page) == []


def test_the_limits_are_the_programs(page):
    limits = [
        value
        for module in (definition, parsing, validation)
        for name, value in vars(module).items()
        if name.startswith("MAX_") and name != "MAX_MAGNITUDE"
    ]
    stated = " ".join(re.findall(r"(?m)^\| ([0-9 ,]+) \|", page)).replace(" 000", "000")
    assert set(limits) == set(map(int, re.findall("[0-9]+", stated)))


def test_the_examples_load(page):
    first, *changes = map(tomllib.loads, re.findall(r"```toml\n(.*?)```", page, re.DOTALL))
    assert len(changes) > 10
    for change in ({}, *changes):
        assert definition.from_data(first | change).name == "city-cup"
