"""An erasure is worked out first, reading files, and then written in one transaction."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Model

from judging.erasure.files import Headers
from judging.erasure.mentions import Mentions
from judging.erasure.people import Forgotten
from judging.rules import Rules
from portal.models import Contest
from portal.workflow.erasure.tables import unfrozen


@dataclass
class Plan:
    # The contest that stores the logs, then those that judge them too.
    contests: list[Contest]
    # None where the retention period is over: then it is everyone, and published names stay.
    forgotten: Forgotten | None
    headers: Headers
    mentions: Mentions
    # The calls, as filed and as judged, whose logs are erased.
    calls: set[str] = field(default_factory=set)
    # The calls of those who share a file or an operator with them, and the submissions of both.
    others: set[str] = field(default_factory=set)
    submission_ids: set[int] = field(default_factory=set)
    # Addresses that belong to other entrants, perhaps to the forgotten one as well.
    others_emails: set[str] = field(default_factory=set)
    # The secrets of their links, by which their letters are known.
    secrets: set[str] = field(default_factory=set)
    steps: list[Callable[[], object]] = field(default_factory=list)

    @property
    def source(self) -> Contest:
        return self.contests[0]

    @property
    def regulations(self) -> list[Rules]:
        return [contest.rules for contest in self.contests]

    def has_call(self, call: str) -> bool:
        return self.forgotten is None or self.forgotten.has_call(call)

    def change(self, row: Model, **values: Any) -> None:
        if changed := {name: value for name, value in values.items() if _stored(row, name) != value}:
            rows = unfrozen(type(row), pk=row.pk)
            self.steps.append(lambda: rows.update(**changed))


def _stored(row: Model, name: str) -> object:
    value = getattr(row, name)
    return bytes(value) if isinstance(value, memoryview) else value
