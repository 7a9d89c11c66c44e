"""The editor's forms as a tree made from the schema.

Each node shows one value of a typed regulation, reads it back from a POST, and obeys its own buttons. Its
`name` is the value's place as the model's messages give it, such as points[2].when.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from django.http import QueryDict
from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.rules.faults import within
from judging.rules.model import Regulation
from judging.rules.schema import Key
from judging.rules.vocabulary import choices
from portal.admin.editor.choices import Option, code_name, options_of
from portal.admin.editor.labels import Label
from portal.admin.editor.typed import NO, YES

# Lists of codes whose order matters.
ORDERED = {"tie_break": 3, "difference": 2, "table_by": 2, "prefer": 2}
PARAGRAPHS = ("summary", "origin", "notes")
FILES = ("country_file", "r150_table")
MAX_OPTIONS_UNFOLDED = 12
MAX_SUMMARY_CHARS = 160


@dataclass(eq=False)
class Node:
    template: ClassVar[str]

    name: str
    label: Label
    key: Key
    # The value is holder[slot], so that a node can replace it.
    holder: Any
    slot: Any
    outline: Regulation
    errors: list[str] = field(default_factory=list)
    # It holds the place that the page was asked to show.
    is_unfolded: bool = False

    @property
    def value(self) -> Any:
        return self.holder[self.slot]

    @property
    def children(self) -> Sequence["Node"]:
        return ()

    @property
    def summary(self) -> str:
        """The value in a few words."""
        return Truncator(self.value).chars(MAX_SUMMARY_CHARS)

    @property
    def has_errors(self) -> bool:
        return any(node.errors for node in self.walk())

    def offered(self) -> list[Option]:
        """The options of a code. A row that narrows the contest's bands or modes is offered only those."""
        vocabulary, is_own = self.key.vocabulary, self.name in ("bands", "modes")
        options = options_of(vocabulary, self.outline)
        if is_own or vocabulary not in ("band", "mode"):
            return options
        usual = ("CW", "SSB") if self.name.startswith("periods") else ()
        codes = {*choices(f"contest_{vocabulary}", self.outline), *usual}
        return [option for option in options if option.code in codes]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def path_to(self, place: str) -> list["Node"]:
        """From this node down to the one nearest to the place."""
        for child in self.children:
            if place == child.name or place.startswith((f"{child.name}.", f"{child.name}[")):
                return [self, *child.path_to(place)]
        return [self]

    def read(self, post: QueryDict) -> None:
        """An input that the page did not have leaves its value alone."""

    def obey(self, verb: str) -> str:
        """Do what one of the node's buttons says. Returns the name of the node to show next."""
        return self.name


class Input(Node):
    template = "admin/editor/input.html"

    @property
    def widget(self) -> str:
        if self.key.name in FILES:
            return "file"
        if self.key.kind == "document" or self.key.pasted:
            return "area"
        return {"moment": "moment", "whole": "number", "number": "number"}.get(self.key.kind, "text")

    @property
    def summary(self) -> str:
        return str(self.value.replace("T", " ")) if self.key.kind == "moment" else super().summary

    def read(self, post: QueryDict) -> None:
        read_text(post, self.name, self.holder, self.slot)

    def obey(self, verb: str) -> str:
        if verb == "remove":
            self.holder[self.slot] = ""
        return self.name


class Words(Node):
    template = "admin/editor/words.html"

    @property
    def is_long(self) -> bool:
        return self.key.name in PARAGRAPHS or "\n" in "".join(self.value.values())

    @property
    def summary(self) -> str:
        return Truncator(self.value[pgettext("language code", "en")] or max(self.value.values())).chars(
            MAX_SUMMARY_CHARS
        )

    def read(self, post: QueryDict) -> None:
        for language in self.value:
            read_text(post, within(self.name, language), self.value, language)


class Select(Node):
    template = "admin/editor/select.html"

    @cached_property
    def options(self) -> list[Option]:
        if self.key.kind == "flag":
            return yes_or_no()
        options = with_chosen(self.offered(), [self.value], self)
        return options if self.key.default and self.value else [not_chosen(), *options]

    @property
    def summary(self) -> str:
        if self.key.kind == "flag":
            return {option.code: option.name for option in yes_or_no()}[self.value]
        return self.value and code_name(self.key.vocabulary, self.value, self.outline)

    def read(self, post: QueryDict) -> None:
        if self.name in post and post[self.name] in {option.code for option in self.options}:
            self.holder[self.slot] = post[self.name]


class Checklist(Node):
    template = "admin/editor/checklist.html"

    @cached_property
    def options(self) -> list[Option]:
        return with_chosen(self.offered(), self.value, self)

    @property
    def is_long(self) -> bool:
        return len(self.options) > MAX_OPTIONS_UNFOLDED

    @property
    def summary(self) -> str:
        names = (code_name(self.key.vocabulary, code, self.outline) for code in self.value)
        return Truncator(", ".join(names)).chars(MAX_SUMMARY_CHARS)

    def read(self, post: QueryDict) -> None:
        if self.name in post:
            ticked = [option.code for option in self.options if option.code in post.getlist(self.name)]
            if set(ticked) != set(self.value):
                self.holder[self.slot] = ticked


class OrderedChoices(Checklist):
    template = "admin/editor/ordered.html"

    @property
    def slots(self) -> list[str]:
        return [*self.value, *[""] * (ORDERED[self.key.name] - len(self.value))]

    def read(self, post: QueryDict) -> None:
        if self.name in post:
            offered = {option.code for option in self.options}
            self.holder[self.slot] = [code for code in post.getlist(self.name) if code in offered]


class Clauses(Node):
    template = "admin/editor/clauses.html"

    @cached_property
    def rows(self) -> list[tuple[str, Option, str]]:
        options = options_of(self.key.vocabulary, self.outline)
        return [(within(self.name, each.code), each, self.value.get(each.code, "")) for each in options]

    @property
    def summary(self) -> str:
        return "; ".join(dict.fromkeys(self.value.values()))

    def read(self, post: QueryDict) -> None:
        texts = {option.code: text for _name, option, text in self.rows}
        for name, option, _text in self.rows:
            read_text(post, name, texts, option.code)
        self.holder[self.slot] = {code: text for code, text in texts.items() if text}

    def obey(self, verb: str) -> str:
        if verb == "remove":
            self.value.clear()
        return self.name


def read_text(post: QueryDict, name: str, holder: Any, slot: Any) -> None:
    """A browser changes line breaks, so text that differs in nothing else stays as it was."""
    if name in post and (text := _tidy(str(post[name]))) != _tidy(holder[slot]):
        # A pasted table begins with an empty cell.
        holder[slot] = text if "\n" in text else text.strip()


def _tidy(text: str) -> str:
    return text.replace("\0", "").replace("\r\n", "\n").lstrip("\n").rstrip()


def with_chosen(options: list[Option], chosen: Sequence[str], node: Node) -> list[Option]:
    """A choice that is no longer on offer stays in sight, to be seen and mended."""
    known = {option.code for option in options}
    gone = [code for code in chosen if code and code not in known]
    return [*(Option(code, code_name(node.key.vocabulary, code, node.outline)) for code in gone), *options]


def yes_or_no() -> list[Option]:
    return [Option(YES, pgettext("setting", "yes")), Option(NO, pgettext("setting", "no"))]


def not_chosen() -> Option:
    return Option("", _("not chosen"))


def caption(nodes: Sequence[Node]) -> str:
    """A path in words: "Points for a contact › Row 2 › Points"."""
    return " › ".join(dict.fromkeys(str(capfirst(node.label.text)) for node in nodes if node.label.text))
