"""A regulation as a TOML document: the way in and the way out."""

import re
import tomllib
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from judging.core.problems import Problem, error
from judging.rules.base import Rules
from judging.rules.faults import BadDefinition, shown
from judging.rules.model import Regulation
from judging.rules.parsing import parse
from judging.rules.schedule import moved
from judging.rules.slips import refuse_slips
from judging.rules.trial import run_examples
from judging.rules.validation import validate
from judging.rules.writing import dump, to_data

__all__ = [
    "MAX_CHARS",
    "BadDefinition",
    "class_from",
    "definition_of",
    "dump",
    "from_data",
    "load",
    "moved",
    "refuse_new_faults",
    "rules_from",
    "rules_of",
    "stored_rules",
    "to_data",
    "valid_rules",
]

# Room for a country file.
MAX_CHARS = 1_000_000
# The reader's time grows with the square of a dotted key's length, and no key of ours has five parts.
LONG_DOTTED_KEY = r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){20}"""


def load(text: str) -> Regulation:
    """Checks everything and runs the worked examples. Raises BadDefinition."""
    return class_from(text).regulation


def from_data(data: Mapping[str, Any]) -> Regulation:
    """As `load`, from what `to_data` or a TOML reader gives."""
    return _checked(parse(data)).regulation


def rules_from(text: str, settings: Mapping[str, str] | None = None) -> Rules:
    """Raises BadDefinition, which is a BadSetting."""
    return class_from(text)(settings)


def rules_of(regulation: Regulation, settings: Mapping[str, str] | None = None) -> Rules:
    """Of a regulation that `load` or `from_data` has passed."""
    return _class_of(regulation)(settings)


def stored_rules(text: str, settings: Mapping[str, str] | None = None) -> Rules:
    """Of a definition that was checked when it was saved. A later version's stricter checks must not shut it out."""
    return _stored_class(text)(settings)


def valid_rules(text: str, settings: Mapping[str, str] | None = None) -> Rules:
    """Of a definition from anywhere that an earlier version may have passed: it may have slips.

    Raises BadDefinition.
    """
    validate(_stored_class(text).regulation)
    return stored_rules(text, settings)


def refuse_new_faults(text: str, earlier: str) -> None:
    """Raises BadDefinition, but not for what was wrong with the earlier text too."""
    found = _faults_of(text)
    known = _faults_of(earlier) if found else []
    if new := [problem for problem in found if problem not in known]:
        raise BadDefinition(new)


def _faults_of(text: str) -> list[Problem]:
    try:
        load(text)
    except BadDefinition as fault:
        return fault.problems
    return []


def definition_of(rules: Rules) -> str:
    """With the settings written in. Raises BadDefinition for a module that has code of its own."""
    if rules.python_parts:
        parts = ", ".join(sorted(rules.python_parts))
        raise BadDefinition([error("definition_has_code", place="", name=rules.name, parts=parts)])
    return dump(rules.regulation)


@lru_cache(maxsize=32)
def class_from(text: str) -> type[Rules]:
    return _checked(parse(_read_toml(text)))


@lru_cache(maxsize=128)
def _stored_class(text: str) -> type[Rules]:
    return _class_of(parse(_read_toml(text)))


def _checked(regulation: Regulation) -> type[Rules]:
    validate(regulation)
    refuse_slips(regulation)
    made = _class_of(regulation)
    if regulation.examples:
        run_examples(made())
    return made


def _class_of(regulation: Regulation) -> type[Rules]:
    return type("Definition", (Rules,), {"regulation": regulation})


def _read_toml(text: str) -> dict[str, Any]:
    if len(text) > MAX_CHARS:
        raise BadDefinition([error("definition_too_large", place="", limit=MAX_CHARS)])
    text = text.removeprefix("\ufeff")
    if found := re.search(LONG_DOTTED_KEY, text):
        raise _bad_syntax(text, text.count("\n", 0, found.start()) + 1, "the key has too many parts")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise _bad_syntax(text, 1, "brackets are nested too deeply") from None
    except ValueError as fault:
        cause, _, where = str(fault).partition(" (at ")
        line = re.match(r"line ([0-9]+)", where)
        raise _bad_syntax(text, int(line[1]) if line else text.rstrip().count("\n") + 1, cause) from None


def _bad_syntax(text: str, line: int, cause: str) -> BadDefinition:
    written = shown("".join(text.split("\n")[line - 1 : line]).strip())
    is_twice = "twice" in cause or "overwrite" in cause or "Duplicate" in cause
    code = "definition_given_twice" if is_twice else "definition_syntax"
    return BadDefinition([error(code, place="", row=line, text=written, cause=shown(cause))])
