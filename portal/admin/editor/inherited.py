"""Words that an edited regulation still has from the one that it was started from."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from judging.rules.definition import load
from judging.rules.model import Regulation
from portal.admin.editor.drafts import Draft
from portal.admin.editor.mistakes import section_of
from portal.admin.editor.nodes import Node, Words, caption
from portal.admin.editor.pages import section_url
from portal.admin.editor.part_nodes import Part, form_of
from portal.admin.editor.sources import shipped_definition
from portal.admin.editor.typed import Typed, is_default, outline_of, typed_of

# They name a contest or cite its text, and nothing in the rules keeps them true.
CITING = ("title", "champion", "disciplines", "logs.contest_tags", "clauses", "notes", "origin")
# Dates and deadlines differ from year to year under one and the same regulation.
YEARLY = {"periods", "logs", "examples", "document", "country_file", "r150_table"}


class Leftover(NamedTuple):
    name: str
    label: str
    text: str
    url: str


def inherited(draft: Draft) -> list[Leftover]:
    """Empty while the rules themselves are as they were."""
    if draft.changed_keys <= YEARLY:
        return []
    source = shipped_definition(draft.contest.rules_name) if draft.contest.definition else ""
    old, new = _form(typed_of(load(source)) if source else draft.saved), _form(draft.typed)
    found = []
    for name in CITING:
        was, node = old.path_to(name)[-1], new.path_to(name)[-1]
        if node.value == was.value and not is_default(node.key, node.value):
            found.append(_leftover(draft, node, caption([node]), node.summary))
    return found


def half_translated(draft: Draft) -> list[Leftover]:
    """Texts that were changed in one language and left as they were in the other."""
    old, form = [node.value for node in _words(_form(draft.saved))], _form(draft.typed)
    found = []
    for node in _words(form):
        for language, name in (("en", _("In English")), ("ru", _("In Russian"))):
            text = node.value[language]
            if (
                text
                and node.value not in old
                and any(words[language] == text and all(words.values()) for words in old)
            ):
                found.append(
                    _leftover(draft, node, f"{caption(form.path_to(node.name))} ({name.lower()})", text)
                )
    return found


def _form(typed: Typed) -> Part:
    return form_of(Regulation, typed, outline_of(typed))


def _words(form: Part) -> Iterator[Node]:
    return (node for node in form.walk() if isinstance(node, Words))


def _leftover(draft: Draft, node: Node, label: str, text: str) -> Leftover:

    return Leftover(node.name, label, text, section_url(draft.contest, section_of(node.name), node.name))
