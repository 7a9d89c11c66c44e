"""Plain data, as TOML gives it, into the model. Checks each key and type; `validation` checks the whole."""

import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from datetime import time as time_of_day
from fractions import Fraction
from math import isfinite
from typing import Any

from judging.core.numbers import Number, exact
from judging.core.text import Text
from judging.rules import model
from judging.rules.conditions import ALWAYS, OTHER, SAME, Condition, Test, Value
from judging.rules.faults import Faults, shown, within
from judging.rules.schema import Key, keys_of
from judging.rules.vocabulary import FIXED, spelled

MAX_ROWS = 200
MAX_VALUES = 20_000
MAX_ALTERNATIVES = 20
MAX_TEXT_CHARS = 2000
MAX_MAGNITUDE = 10**9
YEARS = range(1990, 2201)

SHAPES = {
    "slug": r"[a-z0-9][a-z0-9_-]{0,49}",
    "name": r"[a-z][a-z0-9_]{0,29}",
    "code": r"[^\W_](?:[\w.+ -]{0,28}[\w+])?",
    "call": r"[A-Z0-9][A-Z0-9/]{1,18}[A-Z0-9]",
    "locator": r"[A-R]{2}[0-9]{2}(?:[A-X]{2})?",
    "time": r"(?:[01][0-9]|2[0-3]):[0-5][0-9]",
}
UNPRINTABLE = r"[\x00-\x08\x0b\x0c\x0e-\x19\x1b-\x1f\x7f\ud800-\udfff]"
# The key that a bare value stands for, in place of a whole row.
SHORTHANDS: dict[Any, str] = {
    model.ExchangeField: "type",
    model.Alternative: "type",
    model.PointRow: "points",
}


def parse(data: Mapping[str, Any]) -> model.Regulation:
    """Raises BadDefinition."""
    parser = _Parser(data)
    regulation: model.Regulation = parser.part(model.Regulation, data, "")
    parser.faults.raise_any()
    return regulation


def when(*alternatives: Mapping[str, object], **tests: object) -> Condition:
    """A condition for a rule module, written as in TOML: when(band="80m", distance={"to": 2000})."""
    parser = _Parser()
    condition = parser.condition([*alternatives, tests] if tests else list(alternatives), "when")
    parser.faults.raise_any()
    return condition


class _Parser:
    """Each method notes what is wrong and returns a stand-in, so that one reading finds every fault."""

    def __init__(self, top_keys: Iterable[str] = ()) -> None:
        self.faults = Faults()
        # TOML puts a key that is written below a section into that section.
        self.absent_at_top = set(model.Regulation._fields) - set(top_keys)

    def wrong(self, kind: str, given: object, place: str) -> Any:
        self.faults.add(f"not_{kind}", place, value=shown(given))

    def part(self, part: Any, given: object, place: str) -> Any:
        if part in SHORTHANDS and not isinstance(given, Mapping | list):
            given = {SHORTHANDS[part]: given}
        if not isinstance(given, Mapping):
            return self.wrong("part", given, place)
        keys, values = {key.name: key for key in keys_of(part)}, {}
        for name, value in given.items():
            if name in keys:
                values[name] = self.values(keys[name], value, within(place, name))
            elif part is model.Multiplier and name == "points":
                self.faults.add("multiplier_points", within(place, name))
            elif place and name in self.absent_at_top:
                self.faults.add("key_misplaced", within(place, name), value=name)
            else:
                self.faults.unknown("key", within(place, name), name, keys)
        meant = {problem.params.get("likely") for problem in self.faults.problems}
        for key in keys.values():
            if (
                key.required
                and values.setdefault(key.name, None) is None
                and key.name not in {*given, *meant}
            ):
                self.faults.add("key_missing", within(place, key.name))
        return part(**values)

    def values(self, key: Key, given: object, place: str) -> object:
        if not key.many:
            return self.value(key, given, place)
        if key.pasted and isinstance(given, str):
            given = given.replace(",", " ").replace(";", " ").split()
        items = given if isinstance(given, list | tuple) else [given]
        if len(items) > (limit := MAX_VALUES if key.pasted else MAX_ROWS):
            self.faults.add("too_many", place, limit=limit)
            return ()
        if not items and (key.required or (key.kind == "part" and key.default)):
            self.faults.add("empty", place)
        if key.pasted:
            items = [shown(item) if type(item) is int else item for item in items]
        values = [self.value(key, item, within(place, number)) for number, item in enumerate(items, 1)]
        return tuple(values)

    def value(self, key: Key, given: object, place: str) -> object:
        match key.kind:
            case "part":
                return self.part(key.part, given, place)
            case "condition":
                return self.condition(given, place)
            case "words":
                return self.words(given, place)
            case "flag":
                return given if isinstance(given, bool) else self.wrong("flag", given, place)
            case "moment":
                return self.moment(given, place)
            case "whole" | "number":
                return self.number_for(key, given, place)
            case "map":
                return self.map(key, given, place)
            case "document":
                return self.text(given, place, limit=None)
        if given == "" and key.default == "":
            return ""
        return (
            self.code(key.vocabulary, given, place) if key.kind == "code" else self.shaped(key, given, place)
        )

    def text(self, given: object, place: str, limit: int | None = MAX_TEXT_CHARS) -> str | None:
        if not isinstance(given, str) or re.search(UNPRINTABLE, given):
            self.wrong("text", given, place)
        elif limit and len(given) > limit:
            self.faults.add("too_long", place, limit=limit)
        elif limit and not given.strip():
            self.faults.add("empty", place)
        else:
            return given
        return None

    def shaped(self, key: Key, given: object, place: str) -> str | None:
        if key.shape == "time" and isinstance(given, time_of_day):
            return f"{given:%H:%M}"
        text = self.text(given, place)
        if text and key.shape in ("call", "locator"):
            text = text.strip().upper()
        if text and key.shape and not re.fullmatch(SHAPES[key.shape], text):
            self.wrong(key.shape, given, place)
        return text

    def code(self, vocabulary: str, given: object, place: str) -> str | None:
        if vocabulary == "multipliers_count" and isinstance(given, bool):
            return "yes" if given else "no"
        if vocabulary not in FIXED:
            return self.text(given, place)
        code = spelled(given if isinstance(given, str) else shown(given), vocabulary, FIXED[vocabulary])
        if code is None:
            self.faults.unknown("code", place, given, FIXED[vocabulary])
        return code

    def words(self, given: object, place: str) -> Text | None:
        if not isinstance(given, Mapping):
            given = {"en": self.text(given, place) or "?"}
        for name in given:
            if name not in Text._fields:
                self.faults.unknown("key", within(place, name), name, Text._fields)
        en, ru = (
            given.get(name, "") != "" and self.text(given[name], within(place, name)) for name in Text._fields
        )
        if not (en or ru):
            self.faults.add("empty", place)
        return Text(en or ru or "", ru or en or "")

    def map(self, key: Key, given: object, place: str) -> object:
        if not isinstance(given, Mapping):
            return self.wrong("part", given, place)
        for name in given:
            if name not in FIXED[key.vocabulary]:
                self.faults.unknown("key", within(place, name), name, FIXED[key.vocabulary])
        return {name: self.text(value, within(place, name), limit=50) for name, value in given.items()}

    def moment(self, given: object, place: str) -> datetime | None:
        """UTC, unless it carries an offset."""
        moment = given
        if isinstance(given, str) and len(given.strip()) > len("2026-04-25"):
            try:
                moment = datetime.fromisoformat(given.strip())
            except ValueError:
                moment = None
        if not isinstance(moment, datetime) or moment.year not in YEARS:
            self.wrong("moment", given, place)
            return None
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
        return moment.replace(second=0, microsecond=0)

    def number(self, given: object, place: str) -> Number | None:
        if isinstance(given, str) and re.fullmatch(r"-?[0-9]{1,9}/[1-9][0-9]{0,8}", given):
            return exact(Fraction(given))
        if type(given) in (int, Fraction) or (isinstance(given, float) and isfinite(given)):
            assert isinstance(given, int | float | Fraction)
            if -MAX_MAGNITUDE <= given <= MAX_MAGNITUDE:
                return exact(round(given, 6) if isinstance(given, float) else given)
        self.wrong("number", given, place)
        return None

    def number_for(self, key: Key, given: object, place: str) -> Number | None:
        if key.kind == "whole" and type(given) is not int:
            self.wrong("whole", given, place)
            return None
        number = self.number(given, place)
        if number is not None and key.low is not None and key.high and not key.low <= number <= key.high:
            self.faults.add("out_of_range", place, value=shown(given), low=key.low, high=key.high)
        return number

    def condition(self, given: object, place: str) -> Condition:
        alternatives = list(given) if isinstance(given, list | tuple) else [given]
        if len(alternatives) > MAX_ALTERNATIVES:
            self.faults.add("too_many", place, limit=MAX_ALTERNATIVES)
            return ALWAYS
        any_of = []
        for number, tests in enumerate(alternatives, 1):
            here = within(place, number) if len(alternatives) > 1 else place
            if isinstance(tests, Mapping):
                any_of.append(
                    tuple(self.test(fact, each, within(here, fact)) for fact, each in tests.items())
                )
            else:
                self.wrong("condition", tests, here)
        return Condition(tuple(any_of)) if all(any_of) else ALWAYS

    def test(self, fact: str, given: object, place: str) -> Test:
        negated = isinstance(given, Mapping) and list(given) == ["not"]
        if negated and isinstance(given, Mapping):
            given = given["not"]
        test = Test(fact, negated=negated)
        if given in (SAME, OTHER):
            return test._replace(relation=str(given))
        if not isinstance(given, Mapping):
            items = list(given) if isinstance(given, list | tuple) else [given]
            if not items:
                self.faults.add("empty", place)
            if len(items) > MAX_VALUES:
                self.faults.add("too_many", place, limit=MAX_VALUES)
            return test._replace(values=tuple(self.tested_value(item, place) for item in items[:MAX_VALUES]))
        if list(given) == ["list"]:
            return test._replace(listed=self.text(given["list"], within(place, "list")) or "")
        if given and given.keys() <= {"from", "to"}:
            low, high = (
                self.number(given[end], within(place, end)) if end in given else None
                for end in ("from", "to")
            )
            return test._replace(low=low, high=high)
        if fact in ("my", "their", "sent", "received") and given:
            self.faults.add("key_typo", place, value=fact, likely=shown(f"{fact}_{next(iter(given))}"))
        else:
            self.wrong("test", ", ".join(map(str, given)), place)
        return test

    def tested_value(self, given: object, place: str) -> Value:
        if isinstance(given, bool):
            return given
        if isinstance(given, int | float | Fraction):
            return self.number(given, place) or 0
        return self.text(given, place, limit=100) or ""
