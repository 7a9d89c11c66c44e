"""What participants sent. Nothing here is ever deleted, and no file is ever changed."""

import secrets
from collections.abc import Sequence
from dataclasses import replace

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from judging.core.log import Intake, Log
from judging.core.results import Status
from judging.engine.details import with_details
from judging.engine.rulings import Kind
from judging.engine.status import came_as_checklog, ruled_status, takes_part
from judging.readers import Reader
from judging.rules import Rules
from portal.models.contests import Contest


def new_token() -> str:
    # Letters and digits alone: mail programs drop a link's trailing hyphen.
    return secrets.token_hex(16)


class LogStatus(models.TextChoices):
    """What a sender is told. The values are the API's."""

    ACCEPTED = "accepted", pgettext_lazy("log", "accepted")
    CHECKLOG = "checklog", pgettext_lazy("log", "check log only")
    NEEDS_DETAILS = "needs_details", pgettext_lazy("log", "details are missing")
    HELD = "held", pgettext_lazy("log", "waits for the judges")
    DISQUALIFIED = "disqualified", pgettext_lazy("log", "disqualified")


class Upload(models.Model):
    """A file or archive, byte for byte as it came."""

    class Channel(models.TextChoices):
        WEB = "web", pgettext_lazy("channel", "site")
        EDITOR = "editor", pgettext_lazy("channel", "edited on the site")
        API = "api", "API"
        MAIL = "mail", pgettext_lazy("channel", "e-mail")
        JUDGE = "judge", pgettext_lazy("channel", "entered by a judge")

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="uploads")
    # Empty for pasted text.
    name = models.CharField(max_length=255, blank=True)
    data = models.BinaryField()
    received_at = models.DateTimeField(default=timezone.now)
    channel = models.CharField(max_length=10, choices=Channel, default=Channel.WEB)
    # The upload form's random number, by which a sender who pressed the button twice is known again.
    ticket = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.name


class Submission(models.Model):
    """A call's log in a contest, through all its versions, and the private link to it."""

    contest = models.ForeignKey(
        Contest, models.PROTECT, related_name="submissions", verbose_name=_("contest")
    )
    call = models.CharField(_("call"), max_length=20)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    email = models.EmailField(_("e-mail"), blank=True)
    language = models.CharField(max_length=2, default="ru")
    # The version that is judged; None once the log is withdrawn.
    current = models.OneToOneField("LogVersion", models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "call"], name="one_submission_per_call")]

    def __str__(self) -> str:
        return self.call

    def get_absolute_url(self) -> str:
        return reverse("private", args=[self.token])

    @property
    def private_url(self) -> str:
        return settings.SITE_URL + self.get_absolute_url()


class LogVersion(models.Model):
    """One log out of an upload. Whatever changes what is judged makes a new version."""

    class State(models.TextChoices):
        # It is or was the one that is judged.
        TAKEN = "taken"
        # Sent without the private link. DISOWNED: and the link's holder says that it is not theirs.
        HELD = "held"
        DISOWNED = "disowned"
        # Was held, and lives on as a later version.
        CONFIRMED = "confirmed"
        REJECTED = "rejected"
        # Withdrawn, or sent by someone from whom the call was taken. The private link does not show it.
        FORMER = "former"

    PENDING = (State.HELD, State.DISOWNED)

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="versions")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="versions")
    file_name = models.CharField(max_length=255, blank=True)
    data = models.BinaryField()
    digest = models.CharField(max_length=64, blank=True)
    # judging.engine.details.Details.
    details = models.JSONField(default=dict, blank=True)
    # When the file came, which a later version with more details keeps.
    received_at = models.DateTimeField()
    created_at = models.DateTimeField(default=timezone.now)
    # Entered by a judge, so the deadline does not apply.
    by_judge = models.BooleanField(default=False)
    needs_details = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, default=State.TAKEN)
    # Came without the private link, whose holder may be a squatter: the link shows nothing personal of it.
    is_withheld = models.BooleanField(default=False)
    # Of a version that came without the link: its sender, and the secret of the link that confirms it.
    email = models.EmailField(blank=True)
    language = models.CharField(max_length=2, default="ru")
    secret = models.CharField(max_length=64, blank=True, db_index=True)

    # For lists, which read no files. Worked out again when the contest's settings change.
    category = models.CharField(max_length=50, blank=True)
    subject = models.CharField(max_length=2, blank=True)
    qsos = models.PositiveIntegerField(default=0)
    claimed_score = models.BigIntegerField(default=0)
    # Its sender asks for it to be a check log.
    check_only = models.BooleanField(default=False)
    # judging.output.fit.count_faults.
    faults = models.JSONField(default=dict, blank=True)
    claimed_under = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.file_name

    @property
    def confirm_url(self) -> str:
        """Where the holder of the private link says whether a held file is theirs."""
        return settings.SITE_URL + reverse("confirm", args=[self.secret])

    def intake(self, rules: Rules) -> Intake:
        """By the deadlines as they are now, so that extending one admits the logs that had missed it."""
        intake = Intake.IN_TIME if self.by_judge else rules.intake_at(self.received_at) or Intake.WAITING
        return Intake.NEEDS_DETAILS if self.needs_details and intake is Intake.IN_TIME else intake

    def is_late(self, rules: Rules) -> bool:
        return self.intake(rules) in (Intake.LATE, Intake.WAITING)

    def status(self, rules: Rules, rulings: Sequence[str] = ()) -> LogStatus:
        """Takes the kinds of the rulings in force on the call, oldest first."""
        intake = self.intake(rules)
        if self.state in self.PENDING or not takes_part(intake, rulings):
            return LogStatus.HELD
        has_category = bool(self.category) or Kind.CATEGORY in rulings
        competes = has_category and not self.check_only and not came_as_checklog(intake, rulings)
        by_the_rules = Status.SCORED if competes else Status.CHECKLOG
        status, deciding = ruled_status(by_the_rules, rulings, has_category=has_category)
        if status is Status.DISQUALIFIED:
            return LogStatus.DISQUALIFIED
        is_settled = deciding is not None or (Kind.ADMIT in rulings and has_category)
        if intake is Intake.NEEDS_DETAILS and not is_settled:
            return LogStatus.NEEDS_DETAILS
        return LogStatus.ACCEPTED if status is Status.SCORED else LogStatus.CHECKLOG

    def read_file(self, rules: Rules, reader: Reader | None = None) -> Log:
        """The log as the file alone has it."""
        logs = (reader or Reader(rules.layout)).read(self.file_name, bytes(self.data))
        return next(log for log in logs if log.call == self.submission.call)

    def read(self, rules: Rules, reader: Reader | None = None) -> Log:
        """The log as judging takes it. Share one reader over many logs: it remembers what it has seen."""
        log = with_details(self.read_file(rules, reader), self.details, rules)
        return replace(log, intake=self.intake(rules))


class Tally(models.Model):
    """How much of something one sender has used since a moment, for rate limits."""

    key = models.CharField(max_length=100, primary_key=True)
    used = models.BigIntegerField(default=0)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.key
