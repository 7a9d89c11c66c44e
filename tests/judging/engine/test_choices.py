"""A category and traits chosen on a form."""

import pytest

from contests import registry
from judging.core.log import Declared, Header, Log
from judging.engine.choices import asked_traits
from judging.engine.details import carried_over, with_details, with_meaning
from judging.engine.entrants import entrant_of
from judging.rules.definition import rules_from

MINI_TEST = registry.template_text("mini-test")


def with_categories(*conditions):
    rows = "".join(
        f'[[categories]]\ncode = "{code}"\nwhen = {when}\n'
        for code, when in zip("ABC", conditions, strict=False)
    )
    return rules_from(MINI_TEST[: MINI_TEST.index("[[categories]]")] + rows)


def chosen(rules, details, **said):
    header = with_details(Log("", Header("RA1AAA", declared=Declared(**said)), []), details, rules).header
    category = entrant_of(header, rules).category
    return category and category.code, header.declared


@pytest.mark.parametrize(
    "name", [*registry.TEMPLATES, "fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal"]
)
@pytest.mark.parametrize(
    "said",
    [
        {},
        {
            "operators": "multi",
            "mode": "CW",
            "power": "QRP",
            "band": "40m",
            "transmitters": "TWO",
            "yl": True,
        },
    ],
)
def test_every_category_can_be_chosen_whatever_the_file_says(name, said):
    rules = registry.by_name(name)()
    codes = [category.code for category in rules.categories]
    assert [chosen(rules, with_meaning({"category": code}, rules), **said)[0] for code in codes] == codes


@pytest.mark.parametrize(
    "conditions",
    [
        ('{ power = ["LOW", "none"] }', '{ operators = "single" }'),
        ('{ power = { not = "HIGH" } }', '{ operators = "multi" }', '{ operators = "single" }'),
        ('{ mode = "CW" }', '[{ mode = "CW", power = "QRP" }, { station = "PORTABLE" }]'),
        ("{ assisted = false }", '{ operators = "single" }'),
        ('{ sex = "male" }', '{ operators = "single" }'),
    ],
)
def test_so_can_one_that_an_earlier_category_would_hide(conditions):
    rules = with_categories(*conditions)
    assert [chosen(rules, {"category": each.code})[0] for each in rules.categories] == list(
        "ABC"[: len(conditions)]
    )


def test_what_the_file_says_beyond_the_category_is_kept():
    rules = registry.by_name("russian-dx")()
    code, declared = chosen(rules, {"category": "SOAB-CW-LP"}, power="QRP", band="40m", overlay="ROOKIE")
    assert (code, declared.power, declared.overlay) == ("SOAB-CW-LP", "QRP", "ROOKIE")


def test_only_the_traits_that_matter_beyond_the_category_are_asked():
    assert asked_traits(registry.by_name("mini-test")()) == {}
    assert asked_traits(registry.by_name("old-new-year")()) == {"overlay": ["OVER-100", "JUNIOR"]}


@pytest.mark.parametrize("category", [{}, {"category": "SO"}])
@pytest.mark.parametrize(("answer", "overlay"), [("JUNIOR", "JUNIOR"), ("none", "")])
def test_a_chosen_trait_overrides_the_file_s(category, answer, overlay):
    rules = registry.by_name("old-new-year")()
    assert (
        chosen(rules, {**category, "overlay": answer}, operators="single", overlay="OVER-100")[1].overlay
        == overlay
    )


def test_under_rules_with_other_codes_the_choice_keeps_its_meaning():
    details = with_meaning(
        {"category": "B"}, with_categories('{ operators = "single" }', '{ operators = "multi" }')
    )
    others = [
        registry.by_name("fo-champ")(),
        with_categories('{ operators = "multi" }', '{ operators = "single" }'),
    ]
    assert [chosen(rules, details, operators="single")[0] for rules in others] == ["MO-MIX", "A"]


def test_a_new_file_that_names_another_category_ends_the_choice():
    rules = registry.by_name("mini-test")()
    old, new = (Header("RA1AAA", declared=Declared("single", power=power)) for power in ("HIGH", "QRP"))
    details = with_meaning({"category": "SO-LP"}, rules)
    assert [with_meaning(carried_over(details, old, each, rules), rules) for each in (old, new)] == [
        details,
        {},
    ]
