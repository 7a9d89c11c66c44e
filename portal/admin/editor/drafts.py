"""A judge's draft of a regulation: kept between pages, checked, and brought level with others' changes."""

from copy import deepcopy
from functools import cached_property

from django.contrib.auth.models import User

from judging.core.problems import Problem
from judging.rules import Rules
from judging.rules.definition import BadDefinition, dump, from_data, load, rules_of, stored_rules
from judging.rules.model import Regulation
from portal.admin.editor.typed import Typed, data_of, outline_of, typed_of
from portal.common.toml_comments import with_comments_of
from portal.models import Contest, RegulationDraft
from portal.workflow.regulations import definition_in_force


class Draft:
    """Without a stored row it is the regulation in force. After a change, `store` it and open a new one."""

    def __init__(self, contest: Contest, user: User) -> None:
        self.contest, self.in_force = contest, definition_in_force(contest)
        self.saved = typed_of(_read(self.in_force))
        self.row = contest.regulation_drafts.filter(user=user).first() or RegulationDraft(
            contest=contest, user=user, base=self.in_force, text=self.in_force, typed=deepcopy(self.saved)
        )
        if self.row.pk and not _fits_schema(self.row.typed):
            self.row.typed = typed_of(_read(self.row.text))
        self.typed: Typed = self.row.typed
        if self.row.base != self.in_force:
            self._take_in_changes()

    @property
    def changed_keys(self) -> set[str]:
        return {key for key, value in self.saved.items() if self.typed[key] != value}

    @property
    def has_changes(self) -> bool:
        return bool(self.changed_keys) or self.text != self.in_force

    @property
    def problems(self) -> list[Problem]:
        return self._checked[1]

    @property
    def regulation(self) -> Regulation | None:
        """None while there are mistakes. Examples that no longer agree are only left out."""
        return self._checked[0]

    @cached_property
    def text(self) -> str:
        """The definition; while there are mistakes, the last one without any."""
        if self.problems or self.regulation is None or _read(self.row.text) == self.regulation:
            return self.row.text
        return with_comments_of(self.row.text, dump(self.regulation))

    @cached_property
    def rules(self) -> Rules:
        return rules_of(self.regulation or _read(self.text))

    def replace(self, text: str) -> None:
        """Raises BadDefinition."""
        self.typed = self.row.typed = typed_of(load(text))
        self.row.text = text

    def store(self) -> None:
        for name in ("_checked", "text", "rules"):
            self.__dict__.pop(name, None)
        is_as_saved = not self.problems and self.regulation == _read(self.in_force)
        if is_as_saved and dump(_read(self.row.text)) != dump(_read(self.in_force)):
            self.row.text = self.in_force
        if is_as_saved and self.row.text == self.in_force and not self.changed_keys:
            self.discard()
            return
        values = {
            "base": self.row.base,
            "typed": self.typed,
            "text": self.text,
            "conflicts": self.row.conflicts,
        }
        self.row = self.contest.regulation_drafts.update_or_create(user=self.row.user, defaults=values)[0]

    def discard(self) -> None:
        self.contest.regulation_drafts.filter(user=self.row.user).delete()

    @cached_property
    def _checked(self) -> tuple[Regulation | None, list[Problem]]:
        data = data_of(self.typed, Regulation, outline_of(self.typed))
        try:
            return from_data(data), []
        except BadDefinition as fault:
            problems = fault.problems
        try:
            return from_data(data | {"examples": []}), problems
        except BadDefinition as fault:
            return None, fault.problems

    def _take_in_changes(self) -> None:
        """Somebody has saved meanwhile. Their changes stay, except to keys that this judge has changed too."""
        base = typed_of(_read(self.row.base))
        for key, theirs in self.saved.items():
            if self.typed[key] == base[key]:
                self.typed[key] = deepcopy(theirs)
            elif theirs not in (base[key], self.typed[key]) and key not in self.row.conflicts:
                self.row.conflicts.append(key)
        self.row.base = self.in_force
        self.row.text = with_comments_of(self.row.text, self.in_force)


def _fits_schema(typed: Typed) -> bool:
    """A draft from before an upgrade may lack keys."""
    try:
        data_of(typed, Regulation, outline_of(typed))
    except KeyError:
        return False
    return True


def _read(text: str) -> Regulation:
    """Unchecked, so that the editor also opens a regulation that needs mending."""
    return type(stored_rules(text)).regulation
