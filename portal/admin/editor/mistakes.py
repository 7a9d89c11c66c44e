"""Show a draft's mistakes at their inputs, in the forms' words rather than the file's."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from judging.core.problems import Problem
from portal.admin.editor.condition_nodes import TestNode
from portal.admin.editor.nodes import Node, caption
from portal.admin.editor.part_nodes import Part
from portal.admin.editor.sections import SECTION_OF, SECTIONS
from portal.words.problems import explain

# The parameters of a problem that name other keys.
KEYS = ("needed", "one", "other")


class Mistake(NamedTuple):
    section: str
    # The name of the nearest node.
    name: str
    text: str


def mark_mistakes(form: Part, problems: Iterable[Problem]) -> list[Mistake]:
    mistakes = []
    for problem in problems:
        place = str(problem.params.get("place", ""))
        path = form.path_to(place)
        text = _sentence(problem, path)
        path[-1].errors.append(text)
        mistakes.append(Mistake(section_of(place), path[-1].name, f"{caption(path) or place}: {text}"))
    return mistakes


def section_of(place: str) -> str:
    return SECTION_OF.get(re.split(r"[.\[]", place)[0], next(iter(SECTIONS)))


def _sentence(problem: Problem, path: list[Node]) -> str:
    match problem.code.removeprefix("definition_"):
        case "not_whole":
            return _("a whole number is needed, not “%(value)s”.") % problem.params
        case "not_number":
            return _("a number such as 2 or 1.5 is needed, not “%(value)s”.") % problem.params
        case "empty" if isinstance(path[-1], TestNode):
            return _("tick or type what the condition asks for, or remove it.")
        case "key_typo" | "key_unknown" if isinstance(path[-1], TestNode):
            return _("the exchange no longer has this part. Remove the condition.")
    labels = {child.slot: f"«{child.label.text}»" for node in path for child in node.children}
    params = {
        name: re.sub(r"[a-z_]+", lambda key: labels.get(key[0], key[0]), str(value))
        if name in KEYS
        else value
        for name, value in problem.params.items()
    }
    return explain(problem._replace(params=params | {"place": ""})).removeprefix(": ")
