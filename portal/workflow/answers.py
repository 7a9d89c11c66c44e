"""Who sent an upload, and what they are told."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from django.utils import timezone

from judging.check import Checked
from judging.problems import Problem, Rejected
from portal.models import LogStatus, LogVersion, Upload
from portal.words.intake import explain_intake
from portal.words.language import current_language
from portal.workflow import NotAllowed


@dataclass(frozen=True)
class Sender:
    email: str = ""
    # The secret of a private link.
    token: str = ""
    received_at: datetime = field(default_factory=timezone.now)
    channel: str = Upload.Channel.WEB
    ticket: str = ""
    language: str = field(default_factory=current_language)
    # Of mail: the text that may name the group, and the Message-ID to answer.
    text: str = ""
    message_id: str = ""
    # Automatic mail, which is never answered.
    is_robot: bool = False


class Outcome(StrEnum):
    FIRST = "first"
    REPLACED = "replaced"
    # The same bytes as before.
    REPEATED = "repeated"
    HELD = "held"


@dataclass(frozen=True)
class Answer:
    """On one log. Without `token` it rests on nothing but what this sender has just sent."""

    version: LogVersion
    checked: Checked
    status: LogStatus
    outcome: Outcome
    token: str | None

    @property
    def call(self) -> str:
        return self.checked.claimed.call


@dataclass(frozen=True)
class Receipt:
    # By call; never empty.
    answers: list[Answer]
    # The files and logs of the upload that were not taken.
    rejected: list[Rejected]


class UploadRefused(NotAllowed):
    """Nothing of the upload was stored."""

    def __init__(self, rejected: Sequence[Rejected]) -> None:
        super().__init__(" ".join(explain_intake(problem) for _, problem in rejected))
        self.rejected = list(rejected)

    @classmethod
    def because(cls, problem: Problem) -> "UploadRefused":
        return cls([Rejected("", problem)])

    @property
    def code(self) -> str:
        return self.rejected[0].problem.code
