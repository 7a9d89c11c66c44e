"""What goes into an upload besides its files (`Sender`), and what comes out (`Receipt`, `UploadRefused`)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from django.utils import timezone

from judging.core.problems import Problem, Rejected
from judging.engine.details import Details
from portal.common.language import current_language
from portal.models import LogStatus, LogVersion, Upload
from portal.models.log_files import LogCheck
from portal.words.intake import explain_intake
from portal.workflow import NotAllowed


@dataclass(frozen=True)
class Sender:
    """Who sent the files, when and how."""

    email: str = ""
    # The secret of a private link.
    token: str = ""
    received_at: datetime = field(default_factory=timezone.now)
    channel: str = Upload.Channel.WEB
    # The upload form's random number, which tells a double click from a second upload.
    ticket: str = ""
    language: str = field(default_factory=current_language)
    # The secrets of the private links that the browser remembers. Unlike `token`, they may be for other logs.
    remembered: Sequence[str] = ()
    # What was chosen on the upload form. It overrides the file.
    details: Details = field(default_factory=dict)
    # A value of Consent, and the number of the privacy notice that was shown.
    consent: str = ""
    notice: int | None = None
    # For the editor only: the digest of the file whose text was corrected.
    edited: str = ""
    # For mail only: the message's text, which may name the category, and the Message-ID to reply to.
    text: str = ""
    message_id: str = ""
    # Automatic mail, which is never answered.
    is_robot: bool = False


class Outcome(StrEnum):
    FIRST = "first"
    REPLACED = "replaced"
    # Files for further bands, which replaced nothing.
    ADDED = "added"
    # The same bytes as before.
    REPEATED = "repeated"
    HELD = "held"


@dataclass(frozen=True)
class Answer:
    """What became of one log of an upload.

    `token` is the secret of the log's private link. It is None if the call already had a log and the sender
    gave no link. That sender may be a stranger, so show them only what their own file says.
    """

    version: LogVersion
    checked: LogCheck
    status: LogStatus
    outcome: Outcome
    token: str | None

    @property
    def call(self) -> str:
        return self.checked.header.call


@dataclass(frozen=True)
class Receipt:
    # One for each log that was taken, sorted by call. Never empty.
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
