"""The category and traits that a sender chooses on a form, as the declaration that judging reads."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice, product
from typing import Any

from judging.core.log import TRAITS, Declared, Log
from judging.engine.entrants import SAMPLED_LINES, entrant_of
from judging.rules import Rules
from judging.rules.categories import declared_by
from judging.rules.conditions import NONE, Condition, Test
from judging.rules.facts import split
from judging.rules.vocabulary import FIXED

# Asked beside the category. Operators, mode and band always come with it.
ASKED = ("power", "transmitters", "assisted", "station", "overlay", "time", "sex")
# What a search for a fitting declaration may fill in, beside the words that a regulation names.
FILLERS: dict[str, tuple[Any, ...]] = {
    "operators": ("single", "multi"),
    "mode": ("MIXED", "CW", "PH"),
    "band": ("ALL",),
    "yl": (False, True),
    "power": FIXED["power"],
    "transmitters": FIXED["transmitters"],
    "assisted": ("NON-ASSISTED", "ASSISTED"),
}
MAX_TRIES = 300


def asked_traits(rules: Rules) -> dict[str, list[str]]:
    """The traits that matter beyond the category, for a ranking or for points, say; each with its answers."""
    asked: dict[str, list[str]] = {}
    for test in _tests(rules.regulation._replace(categories=(), examples=())):
        side, name = split(test.fact)
        if side in ("", "my", "their") and name in ASKED:
            asked[name] = list(dict.fromkeys([*asked.get(name, ()), *_answers(name, test)]))
    return {name: asked[name] for name in ASKED if asked.get(name)}


def traits_of(declared: Declared) -> dict[str, str]:
    """As answers; "" where nothing was said."""
    traits = {name: getattr(declared, name) for name in ASKED if name != "sex"}
    traits["overlay"] = traits["overlay"] or ("YL" if declared.yl else "")
    return traits | {"sex": "" if declared.yl is None else "female" if declared.yl else "male"}


def with_traits(declared: Declared, answers: Mapping[str, Any]) -> Declared:
    """NONE clears a trait. Keys that are no traits are ignored."""
    for name in ASKED:
        if name in answers:
            declared = _with_trait(declared, name, answers[name])
    return declared


def declare(code: str, meaning: Declared, log: Log, answers: Mapping[str, Any], rules: Rules) -> Declared:
    """The declaration of a sender who chose a category, which stands for `meaning`.

    It puts the log in that category if any can: a birth year or a country may rule it out. What the file or
    the answers say beyond it is kept, such as QRP within a low-power category, or an overlay for a ranking.
    """
    sample = log.qsos[:: len(log.qsos) // SAMPLED_LINES + 1]

    def category(declared: Declared) -> str | None:
        found = entrant_of(replace(log.header, declared=declared), rules, sample).category
        return found.code if found else None

    candidates = islice(_declarations(code, meaning, rules), MAX_TRIES) if code else ()
    declared = next((each for each in candidates if category(each) == code), meaning)
    reached, said = category(declared), log.header.declared
    extras = {name: getattr(said, name) for name in TRAITS if getattr(said, name)}
    if said.yl is not None and declared.yl is None:
        extras["sex"] = traits_of(said)["sex"]
    # Under rules that lack the category, as in a contest that takes another's logs, its meaning is binding.
    fixed = () if code else [name for name in TRAITS if getattr(meaning, name)]
    for name, value in [*extras.items(), *((name, answers[name]) for name in ASKED if name in answers)]:
        if name not in fixed and category(kept := _with_trait(declared, name, value)) in (
            reached,
            reached or code,
        ):
            declared = kept
    return declared


def _with_trait(declared: Declared, name: str, answer: str) -> Declared:
    if name == "sex":
        return replace(declared, yl=None if answer == NONE else answer == "female")
    changes: dict[str, Any] = {name: "" if answer == NONE else answer}
    if name == "overlay" and (answer == "YL" or declared.overlay == "YL"):
        changes["yl"] = True if answer == "YL" else None
    return replace(declared, **changes)


def _declarations(code: str, meaning: Declared, rules: Rules) -> Iterator[Declared]:
    """Likeliest first. The plain meaning may not do, where an earlier category takes the logs that say no more."""
    rows = rules.regulation.categories
    alternatives = [
        declared_by(row._replace(when=Condition((tests,))))
        for row in rows
        if row.code == code
        for tests in row.when.any_of[1:]
    ]
    yield from (meaning, *alternatives)
    tested = {split(test.fact)[1] for row in rows for test in row.when.tests()}
    tested |= {"yl"} if tested & {"sex", "overlay"} else set()
    blanks = [name for name in FILLERS if name in tested and getattr(meaning, name) in ("", None)]
    fillings = product(*((getattr(meaning, name), *FILLERS[name]) for name in blanks))
    # The fewer blanks are filled, the less is put into the sender's mouth.
    for values in sorted(fillings, key=lambda values: sum(value not in ("", None) for value in values)):
        yield replace(meaning, **dict(zip(blanks, values, strict=True)))


def _answers(name: str, test: Test) -> list[str]:
    if name == "sex":
        return ["male", "female"]
    if name in FILLERS:
        return list(FILLERS[name])
    words = (str(value).upper() for value in test.values if value != NONE)
    return [word for word in words if not word.endswith("*")]


def _tests(part: object) -> Iterator[Test]:
    """Of every condition in a part of a regulation."""
    if isinstance(part, Condition):
        yield from part.tests()
    elif isinstance(part, tuple):
        yield from chain.from_iterable(map(_tests, part))
