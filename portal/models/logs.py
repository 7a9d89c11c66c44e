"""What participants sent. Nothing here is ever deleted, and no file is ever changed."""

import secrets
from dataclasses import replace

from django.db import models
from django.utils import timezone

from judging.log import Intake, Log
from judging.readers import Reader
from judging.rules import Rules
from portal.models.contests import Contest


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Upload(models.Model):
    """A file or archive, byte for byte as it came."""

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="uploads")
    name = models.CharField(max_length=255)
    data = models.BinaryField()
    received_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Submission(models.Model):
    """One call's place in a contest, and the private link to it."""

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="submissions")
    call = models.CharField(max_length=20)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    email = models.EmailField(blank=True)
    language = models.CharField(max_length=2, default="ru")
    # The version that is judged.
    current = models.OneToOneField("LogVersion", models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "call"], name="one_submission_per_call")]

    def __str__(self) -> str:
        return self.call


class LogVersion(models.Model):
    """One log out of an upload. Whatever changes what is judged makes a new version."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="versions")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="versions")
    file_name = models.CharField(max_length=255)
    data = models.BinaryField()
    received_at = models.DateTimeField()
    # Entered by a judge, so the deadline does not apply.
    by_judge = models.BooleanField(default=False)
    needs_details = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.file_name

    def intake(self, rules: Rules) -> Intake:
        """By the deadlines as they are now, so that extending one admits the logs that had missed it."""
        intake = Intake.IN_TIME if self.by_judge else rules.intake_at(self.received_at) or Intake.WAITING
        return Intake.NEEDS_DETAILS if self.needs_details and intake is Intake.IN_TIME else intake

    def read(self, rules: Rules, reader: Reader | None = None) -> Log:
        """The log as judging takes it. Share one reader over many logs: it remembers what it has seen."""
        logs = (reader or Reader(rules.layout)).read(self.file_name, bytes(self.data))
        log = next(log for log in logs if log.call == self.submission.call)
        return replace(log, intake=self.intake(rules))
