"""The forms of parts and of their rows, and the node that each kind of key gets."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any

from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import pgettext_lazy

from judging.rules.faults import within
from judging.rules.model import NamedList, Ranking, Regulation, Table
from judging.rules.parsing import MAX_ROWS
from judging.rules.schema import Key, keys_of
from portal.admin.editor.condition_nodes import ConditionNode
from portal.admin.editor.labels import LABELS, Label, PartLabels
from portal.admin.editor.nodes import (
    MAX_SUMMARY_CHARS,
    ORDERED,
    Checklist,
    Clauses,
    Input,
    Node,
    OrderedChoices,
    Select,
    Words,
)
from portal.admin.editor.typed import Typed, blank_row, has_rows, is_default

PARAGRAPH = PartLabels(
    {}, row=pgettext_lazy("editor", "Paragraph"), add=pgettext_lazy("editor", "Add a paragraph")
)
# Names that only programs and conditions use, so that a judge need not think of one.
INVENTED_NAMES = {Table: ("code", "table-"), Ranking: ("code", "ranking-"), NamedList: ("name", "list")}
# Nearly every regulation has them, and few judges need to see them.
ALWAYS_SET = ("name", "summary", "origin", "disciplines")
# In a longer list a row is one line of text until the judge opens it.
MAX_ROWS_UNFOLDED = 2


@dataclass(eq=False)
class Part(Node):
    template = "admin/editor/part.html"

    # Only these keys, where given.
    shown: Sequence[str] = ()

    @cached_property
    def children(self) -> list[Node]:
        if self.value is None:
            return []
        keys, labels = {key.name: key for key in keys_of(self.key.part)}, LABELS[self.key.part]
        return [
            _node_for(keys[name])(
                within(self.name, name), labels.of(name), keys[name], self.value, name, self.outline
            )
            for name in self.shown or (*labels.common, *labels.rare)
        ]

    @property
    def common(self) -> list[Node]:
        return [child for child in self.children if child.slot in LABELS[self.key.part].common]

    @property
    def rare(self) -> list[Node]:
        return [child for child in self.children if child.slot in LABELS[self.key.part].rare]

    @property
    def rare_names(self) -> str:
        names = "; ".join(str(child.label.text) for child in self.rare)
        return Truncator(names).chars(MAX_SUMMARY_CHARS)

    @property
    def uses_rare(self) -> bool:
        return any(
            child.has_errors
            or child.is_unfolded
            or not (child.name in ALWAYS_SET or is_default(child.key, child.value))
            for child in self.rare
        )

    @property
    def is_optional(self) -> bool:
        return self.key.default is None and not self.key.required and not self.key.many

    @property
    def used(self) -> list[Node]:
        """What a folded row shows."""
        return [
            child
            for child in self.children
            if (child.slot == "points" or not is_default(child.key, child.value)) and child.summary
        ]

    @property
    def summary(self) -> str:
        return ", ".join(child.summary for child in self.used)

    def obey(self, verb: str) -> str:
        if self.is_optional and verb in ("add", "remove"):
            self.holder[self.slot] = blank_row(self.key) if verb == "add" else None
        return self.name


class Rows(Node):
    template = "admin/editor/rows.html"

    @property
    def labels(self) -> PartLabels:
        return LABELS.get(self.key.part, PARAGRAPH)

    @cached_property
    def children(self) -> list[Node]:
        kind = Words if self.key.kind == "words" else Part
        return [
            kind(
                within(self.name, index + 1),
                Label(f"{self.labels.row} {index + 1}"),
                self.key,
                self.value,
                index,
                self.outline,
            )
            for index in range(len(self.value))
        ]

    @cached_property
    def first_wrong(self) -> str:
        return next((child.name for child in self.children if child.has_errors), "")

    @property
    def is_short(self) -> bool:
        return len(self.value) <= MAX_ROWS_UNFOLDED

    @property
    def summary(self) -> str:
        return "; ".join(child.summary for child in self.children)

    def obey(self, verb: str) -> str:
        """The verb is "add", or one of "remove", "copy", "up" and "down" with a row's number."""
        rows, (verb, _space, number) = self.value, verb.partition(" ")
        index = next((index for index in range(len(rows)) if str(index + 1) == number), None)
        if verb == "add" and len(rows) < MAX_ROWS:
            rows.append(blank_row(self.key))
            if self.key.part in INVENTED_NAMES:
                key, stem = INVENTED_NAMES[self.key.part]
                names = (f"{stem}{number}" for number in count(len(rows)))
                rows[-1][key] = next(name for name in names if all(row[key] != name for row in rows))
            return within(self.name, len(rows))
        if index is None:
            return self.name
        if verb == "copy" and len(rows) < MAX_ROWS:
            rows.insert(index + 1, deepcopy(rows[index]))
            return within(self.name, index + 2)
        if verb == "remove":
            del rows[index]
        elif verb in ("up", "down"):
            rows.insert(max(index - 1, 0) if verb == "up" else index + 1, rows.pop(index))
        return self.name


def form_of(part: Any, typed: Typed, outline: Regulation, shown: Sequence[str] = (), name: str = "") -> Part:
    """Its nodes change `typed` in place."""
    return Part(
        name, Label(""), Key(name, "part", False, True, None, part=part), [typed], 0, outline, shown=shown
    )


def submit(form: Part, post: QueryDict) -> str:
    """Take in a POST: its inputs, then the button "NAME VERB" in `do`. Returns the name of the node to show."""
    nodes = list(form.walk())
    for node in nodes:
        node.read(post)
    name, _space, verb = str(post.get("do", "")).partition(" ")
    focus = next((node.obey(verb) for node in nodes if name and node.name == name), "")
    for node in nodes:
        if (
            isinstance(node, ConditionNode)
            and node.add_tests(post)
            and (not focus or focus.startswith(node.name))
        ):
            focus = node.name
    return focus


def _node_for(key: Key) -> type[Node]:
    if has_rows(key):
        return Rows
    if key.kind == "code" and key.many:
        return OrderedChoices if key.name in ORDERED else Checklist
    nodes = {
        "part": Part,
        "words": Words,
        "condition": ConditionNode,
        "map": Clauses,
        "code": Select,
        "flag": Select,
    }
    return nodes.get(key.kind, Input)
