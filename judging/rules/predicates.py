"""A condition, compiled into a function of its facts' values."""

import re
from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import Any, NamedTuple

from judging.readers.text import fold
from judging.reference.calls import home_call
from judging.reference.countries import Countries, country_name_ru
from judging.rules.conditions import NONE, SAME, Condition, Test, Value
from judging.rules.facts import Fact, facts_for, opposite, split
from judging.rules.model import Regulation
from judging.rules.vocabulary import LISTS_OF_COUNTRIES, MODE_NAMES, MODES, SYNONYMS, USUAL_NAMES, choices

# By fact; None where it is unknown.
Values = Mapping[str, Any]

# The facts whose value is several words, any of which may fit.
SEVERAL_WORDS = ("suffix", "overlay")
# A whole value of each form of text, or its beginning and a star.
FORMS = {
    "word": r".*",
    # RAEM has no digit.
    "call": r"[A-Z0-9/]+|[A-Z0-9/]*\*",
    "field": r"[A-R]{2}|[A-R]{0,2}\*",
    "square": r"[A-R]{2}[0-9]{2}|[A-R0-9]{0,4}\*",
    "locator": r"[A-R]{2}[0-9]{2}(?:[A-X]{2})?|[A-X0-9]{0,6}\*",
}


class Check(NamedTuple):
    """A test with its values in the form that the fact has."""

    fact: str
    # None stands for an unknown fact.
    values: frozenset[Value | float | None] = frozenset()
    beginnings: frozenset[str] = frozenset()
    range: tuple[float, float] | None = None
    relation: str = ""
    negated: bool = False

    @property
    def has_several_forms(self) -> bool:
        return split(self.fact)[1] in (*SEVERAL_WORDS, "call")

    def passes(self, known: Values) -> bool:
        value = known[self.fact]
        if self.relation:
            other = known[opposite(self.fact)]
            fits = value is not None and other is not None and (value == other) == (self.relation == SAME)
        elif self.range:
            fits = (
                value is not None and not isinstance(value, str) and self.range[0] <= value <= self.range[1]
            )
        elif isinstance(value, str):
            name = split(self.fact)[1]
            forms = (
                value.split()
                if name in SEVERAL_WORDS
                else [value, home_call(value)]
                if name == "call"
                else [value]
            )
            fits = any(form in self.values or self._begins(form) for form in forms)
        else:
            fits = value in self.values
        return fits != self.negated

    def _begins(self, text: str) -> bool:
        return bool(self.beginnings) and any(text[:n] in self.beginnings for n in range(len(text) + 1))


class Predicate(NamedTuple):
    any_of: tuple[tuple[Check, ...], ...]

    @property
    def facts(self) -> list[str]:
        checks = [check for checks in self.any_of for check in checks]
        return [check.fact for check in checks] + [opposite(check.fact) for check in checks if check.relation]

    def holds(self, known: Values) -> bool:
        return not self.any_of or any(all(check.passes(known) for check in checks) for checks in self.any_of)


def bare(fact: str, about: str) -> str:
    """A condition on one station may say `power` or `my_power`."""
    return fact if about == "contact" else fact.removeprefix("my_")


class Compiler:
    def __init__(self, regulation: Regulation, countries: Countries) -> None:
        self.regulation, self.countries = regulation, countries
        self.lists = {each.name: each.values for each in regulation.lists}
        self._spellings: dict[str, dict[str, str]] = {}
        self._lists: dict[tuple[str, Fact], Check] = {}

    def predicate(self, condition: Condition, about: str) -> Predicate:
        facts = facts_for(about, self.regulation) if condition.any_of else {}
        return Predicate(
            tuple(
                tuple(self.check(test._replace(fact=bare(test.fact, about)), facts) for test in tests)
                for tests in condition.any_of
            )
        )

    def check(self, test: Test, facts: Mapping[str, Fact]) -> Check:
        fact = facts[test.fact]
        if test.listed:
            if (test.listed, fact) not in self._lists:
                self._lists[test.listed, fact] = self._among(self.lists[test.listed], fact)
            check = self._lists[test.listed, fact]
        elif test.values or test.relation:
            check = self._among(test.values, fact)
        else:
            low, high = (-inf if test.low is None else test.low, inf if test.high is None else test.high)
            check = Check("", range=(float(low), float(high)))
        return check._replace(fact=test.fact, relation=test.relation, negated=test.negated)

    def _among(self, given: tuple[Value, ...], fact: Fact) -> Check:
        meant = [None if value == NONE else self.meaning(value, fact) for value in given]
        beginnings = frozenset(each[:-1] for each in meant if isinstance(each, str) and each.endswith("*"))
        # Distances and positions are floats.
        values = {float(each) if isinstance(each, Fraction) else each for each in meant}
        if fact.vocabulary == "contest_mode":
            values = {MODE_NAMES[emission] for mode in meant if mode for emission in MODES[str(mode)]}
        elif fact.kind == "text":
            # A field of "this or that" may hold a number.
            values |= {int(each) for each in meant if isinstance(each, str) and _is_whole(each)}
        return Check("", frozenset(values), beginnings)

    def values_named(self, word: str, fact: Fact) -> frozenset[Value | float | None]:
        """Several for PHONE."""
        return self._among((word,), fact).values

    def meaning(self, value: Value, fact: Fact) -> Value | None:
        """The value as the fact has it, None where the fact cannot have it."""
        if isinstance(value, bool) or fact.kind == "flag":
            return value if isinstance(value, bool) and fact.kind == "flag" else None
        if fact.kind in ("number", "range"):
            return (int(value) if _is_whole(value) else None) if isinstance(value, str) else value
        text = " ".join(str(value).split())
        if fact.form:
            text = fold(text).removeprefix("/")
            return text if re.fullmatch(FORMS[fact.form], text) else None
        if fact.kind == "text":
            return text.upper().removeprefix("/")
        spellings = self._spelled(fact.vocabulary)
        found = spellings.get(text.lower()) or spellings.get(fold(text).lower())
        return found or self._by_prefix(fold(text), fact.vocabulary)

    def _spelled(self, vocabulary: str) -> dict[str, str]:
        if vocabulary not in self._spellings:
            options = choices(vocabulary, self.regulation)
            synonyms = SYNONYMS.get(vocabulary.removeprefix("contest_"), {})
            if vocabulary in LISTS_OF_COUNTRIES:
                synonyms = {country_name_ru(name).lower(): name for name in options} | USUAL_NAMES
            known = {word: option for word, option in synonyms.items() if option in options}
            self._spellings[vocabulary] = known | {option.lower(): option for option in options}
        return self._spellings[vocabulary]

    def _by_prefix(self, text: str, vocabulary: str) -> str | None:
        if vocabulary not in LISTS_OF_COUNTRIES or not self.countries.is_prefix(text):
            return None
        if vocabulary == "wae":
            return place.wae if (place := self.countries.place(text)) else None
        return self.countries.dxcc(text) if vocabulary == "country" else self.countries.r150(text, None)


def _is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10
