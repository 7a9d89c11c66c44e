"""A regulation as the forms hold it, mistakes included, and back into a definition's data.

A part is a dict with every key, and rows are a list. Ticked codes are a list of strings, and a condition is a
list of alternatives, each a list of tests. Anything else is the text of its input.
"""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from judging.core.numbers import number_text
from judging.core.text import Text
from judging.rules import model
from judging.rules.conditions import OTHER, SAME, Test, Value
from judging.rules.facts import Fact, facts_for
from judging.rules.parsing import SHAPES
from judging.rules.schema import Key, keys_of

Typed = dict[str, Any]

YES, NO = "yes", "no"
# How a test compares: one of these, SAME, OTHER, or LISTED and a list's name. NOT goes before any of them.
ONE_OF, RANGE, LISTED, NOT = "is", "range", "list:", "not-"
ITEM = re.compile(r'"((?:[^"]|"")*)"|([^\s,;"]+)')
NUMBER = re.compile(r"[-+]?[0-9]{1,15}(\.[0-9]{1,15})?")


def typed_of(part: Any) -> Typed:
    """Of a regulation or any part of one."""
    return {key.name: _typed_key(key, value) for key, value in zip(keys_of(type(part)), part, strict=True)}


def blank_row(key: Key) -> Any:
    if key.kind == "words":
        return _typed_value(key, None)
    return {each.name: _typed_key(each, each.default) for each in keys_of(key.part)}


def blank_test(name: str, fact: Fact) -> Typed:
    how, values = (RANGE if fact.kind == "range" else ONE_OF), [YES] * (fact.kind == "flag")
    return {"fact": name, "how": how, "values": values, "low": "", "high": ""}


def has_rows(key: Key) -> bool:
    return key.many and key.kind in ("part", "words")


def is_default(key: Key, typed: Any) -> bool:
    return not key.required and typed == _typed_key(key, key.default)


def items_of(text: str) -> list[str]:
    """A pasted list. Spaces, commas and semicolons divide it, except within quotes."""
    return [quoted.replace('""', '"') or bare for quoted, bare in ITEM.findall(text) if quoted or bare]


def text_of(items: Iterable[str]) -> str:
    return ", ".join(
        '"{}"'.format(item.replace('"', '""')) if re.search(r'[\s,;"]', item) else item for item in items
    )


def _typed_key(key: Key, value: Any) -> Any:
    if not key.many:
        return _typed_value(key, value)
    items = [_typed_value(key, each) for each in value or ()]
    return items if has_rows(key) or key.kind == "code" else text_of(items)


def _typed_value(key: Key, value: Any) -> Any:
    match key.kind:
        case "part":
            return None if value is None else typed_of(value)
        case "words":
            return _typed_words(value or Text("", ""))
        case "condition":
            return [[_typed_test(test) for test in tests] for tests in value.any_of]
        case "map":
            return {str(name): text for name, text in value.items()}
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%dT%H:%M}"
    # A zero that is also the default means "none", and reads better as a blank.
    is_unused = key.kind in ("whole", "number") and value == key.default == 0 and key.name != "points"
    return "" if value is None or is_unused else _spelled(value)


def _typed_words(words: Text) -> Typed:
    if words.en != words.ru:
        return words._asdict()
    return {"en": "", "ru": words.ru} if re.search("[а-яА-Я]", words.ru) else {"en": words.en, "ru": ""}


def _typed_test(test: Test) -> Typed:
    how = ONE_OF if test.values else LISTED + test.listed if test.listed else test.relation or RANGE
    low, high = ("" if end is None else _spelled(end) for end in (test.low, test.high))
    values = [_spelled(value) for value in test.values]
    return {"fact": test.fact, "how": NOT * test.negated + how, "values": values, "low": low, "high": high}


def _spelled(value: Value) -> str:
    if isinstance(value, bool):
        return YES if value else NO
    return str(value) if isinstance(value, str) else number_text(value)


def outline_of(typed: Typed) -> model.Regulation:
    """Only what the forms' options depend on. It needs no valid draft, so a new category can be chosen at once."""

    def field(row: Typed) -> model.ExchangeField:
        either = tuple(model.Alternative(each["type"], name(each)) for each in row["either"] if each["type"])
        return model.ExchangeField(row["type"], name(row), words(row["title"]), either=either)

    def name(row: Typed) -> str:
        return row["name"] if re.fullmatch(SHAPES["name"], row["name"]) else ""

    def words(texts: Typed) -> Text | None:
        en, ru = texts["en"], texts["ru"]
        return Text(en or ru, ru or en) if en or ru else None

    return model.Regulation(
        name="",
        title=Text("", ""),
        periods=(),
        bands=tuple(typed["bands"]),
        modes=tuple(typed["modes"]),
        exchange=tuple(row for row in map(field, typed["exchange"]) if row.type or row.either),
        points=(),
        categories=tuple(model.Category(row["code"]) for row in typed["categories"] if row["code"]),
        tables=tuple(model.Table(row["code"], words(row["title"])) for row in typed["tables"] if row["code"]),
        lists=tuple(model.NamedList(row["name"], ()) for row in typed["lists"] if row["name"]),
    )


def data_of(typed: Typed, part: Any, outline: model.Regulation) -> dict[str, Any]:
    """For `from_data`, which names each mistake: what is no number, for one, stays text."""
    data = {}
    for key in keys_of(part):
        given = typed[key.name]
        if key.many:
            items = given if isinstance(given, list) else items_of(given)
            if items or key.default or key.required:
                data[key.name] = [_data(key, item, outline) for item in items]
        elif given and not (key.kind == "words" and not any(given.values())):
            data[key.name] = _data(key, given, outline)
    return data


def _data(key: Key, given: Any, outline: model.Regulation) -> Any:
    match key.kind:
        case "part":
            return data_of(given, key.part, outline)
        case "condition":
            facts = facts_for(key.about, outline)
            return [
                {test["fact"]: _test_data(test, facts.get(test["fact"])) for test in tests} for tests in given
            ]
        case "map":
            return {name: text for name, text in given.items() if text}
        case "flag":
            return given == YES
        case "whole" | "number":
            return _number(given)
    return given


def _test_data(test: Typed, fact: Fact | None) -> Any:
    how, kind = test["how"].removeprefix(NOT), fact.kind if fact else "text"
    ends = {name: _number(test[end]) for name, end in (("from", "low"), ("to", "high")) if test[end]}
    data: Any
    if how in (SAME, OTHER):
        data = how
    elif how.startswith(LISTED):
        data = {"list": how.removeprefix(LISTED)}
    elif how == RANGE:
        data = ends or []
    elif kind == "flag":
        data = [{YES: True, NO: False}.get(value, value) for value in test["values"]]
    else:
        data = [_number(value) if kind in ("number", "range") else value for value in test["values"]]
    return {"not": data} if test["how"].startswith(NOT) else data


def _number(text: str) -> object:
    """With a decimal comma too, and with spaces between the thousands."""
    tidy = re.sub(r"(?<=[0-9])\s(?=[0-9]{3}\b)", "", text).replace(",", ".").replace("−", "-")
    if found := NUMBER.fullmatch(tidy):
        return float(tidy) if found[1] else int(tidy)
    return text
