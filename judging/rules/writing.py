"""The model as plain data, and as TOML laid out for a judge to read. Defaults are left out."""

import json
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from fractions import Fraction
from typing import Any

from judging.core.numbers import Number, plain
from judging.core.text import Text
from judging.rules import model
from judging.rules.conditions import Condition, Test
from judging.rules.parsing import SHORTHANDS
from judging.rules.schema import Key, keys_of

WIDTH = 100


def to_data(part: Any) -> dict[str, Any]:
    """Of a regulation or any part of one: only dicts, lists, text, numbers and flags, as in TOML."""
    data = {}
    for key, value in zip(keys_of(type(part)), part, strict=True):
        if key.required or value != key.default:
            data[key.name] = [_data(each) for each in value] if key.many else _data(value)
    return data


def _data(value: Any) -> Any:
    if isinstance(value, Text):
        return value.en if value.en == value.ru else value._asdict()
    if isinstance(value, Condition):
        alternatives = [{test.fact: _test_data(test) for test in tests} for tests in value.any_of]
        return alternatives[0] if len(alternatives) == 1 else alternatives
    if isinstance(value, tuple):
        return to_data(value)
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, Mapping):
        return {str(name): text for name, text in value.items()}
    return _number(value) if isinstance(value, Fraction) else str(value) if isinstance(value, str) else value


def _number(value: Number) -> float | str:
    if 10_000 % value.denominator == 0:
        return plain(value)
    return float(value) if 10**6 % value.denominator == 0 else str(value)


def _test_data(test: Test) -> Any:
    data: Any
    if test.values:
        data = _data(test.values[0]) if len(test.values) == 1 else [_data(value) for value in test.values]
    elif test.listed:
        data = {"list": test.listed}
    else:
        ends = {"from": test.low, "to": test.high}
        data = test.relation or {name: _data(end) for name, end in ends.items() if end is not None}
    return {"not": data} if test.negated else data


def dump(regulation: model.Regulation) -> str:
    data = to_data(regulation)
    top: list[str] = []
    sections: list[str] = []
    for key in keys_of(model.Regulation):
        if key.name not in data:
            continue
        value = data[key.name]
        if key.kind not in ("part", "map"):
            top += _pair(key.name, value)
        elif (short := _shortened(key, value)) is not None:
            top += _pair(key.name, short)
        else:
            for row in value if key.many else [value]:
                sections += ["", f"[[{key.name}]]" if key.many else f"[{key.name}]"]
                sections += [line for name, each in row.items() for line in _pair(name, each)]
    return "\n".join([*top, *sections, ""])


def _shortened(key: Key, rows: Any) -> Any:
    """`points = 1` and `exchange = ["report", "serial"]`, where the rows say no more."""
    if key.part not in SHORTHANDS or any(list(row) != [SHORTHANDS[key.part]] for row in rows):
        return None
    values = [row[SHORTHANDS[key.part]] for row in rows]
    return values[0] if key.part is model.PointRow and len(values) == 1 else values


def _pair(name: str, value: Any) -> Iterator[str]:
    line = f"{_name(name)} = {_inline(value)}"
    if isinstance(value, str) and "\n" in value:
        yield f'{name} = """\n' + "\n".join(_quoted(part)[1:-1] for part in value.split("\n")) + '"""'
    elif len(line) <= WIDTH or not isinstance(value, list | dict):
        yield line
    elif isinstance(value, dict):
        yield from (f"{name}.{_name(key)} = {_inline(each)}" for key, each in value.items())
    else:
        yield f"{name} = ["
        row = "   "
        for item in map(_inline, value):
            if row.strip() and (len(row) + len(item) + 2 > WIDTH or item.startswith("{")):
                yield row
                row = "   "
            row += f" {item},"
        yield from (row, "]")


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_name(name)} = {_inline(each)}" for name, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return _quoted(value) if isinstance(value, str) else json.dumps(value)


def _name(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _quoted(name)


def _quoted(text: str) -> str:
    """JSON's strings are TOML's too."""
    return json.dumps(text, ensure_ascii=False)
