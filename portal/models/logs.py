"""What participants sent. Only an erasure of personal data deletes anything here, or changes a file."""

import secrets
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from judging.core.log import Header, Intake, Log
from judging.core.problems import Refused
from judging.core.results import Status
from judging.engine.details import with_details
from judging.engine.rulings import Kind
from judging.engine.status import came_as_checklog, ruled_status, takes_part
from judging.readers import File, Reader
from judging.rules import Rules
from portal.common.heavy_work import heavy_work, lines_in
from portal.models.contests import Contest
from portal.models.log_files import (
    Contents,
    LogCheck,
    LogFile,
    check,
    check_key,
    contents_key,
    join,
    lines_of,
    read_contents,
)
from portal.models.privacy import WithConsent
from portal.models.readings import stored_reading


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
        TYPED = "typed", pgettext_lazy("channel", "typed on the site")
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


class Submission(WithConsent):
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

    def private_path(self, page: str, contest: Contest) -> str:
        """Of a page behind the link that the host and each of its guests have, such as "private_report"."""
        return reverse(
            page, args=[self.token] if contest.pk == self.contest_id else [self.token, contest.slug]
        )

    @property
    def private_url(self) -> str:
        return settings.SITE_URL + self.get_absolute_url()


class LogVersion(WithConsent):
    """A station's log at one time. Whatever changes what is judged makes a new version."""

    class State(models.TextChoices):
        # It is, or once was, the version that is judged.
        TAKEN = "taken"
        # Sent without the private link, for a call that had a log.
        HELD = "held"
        # Held, and the link's holder says that it is not theirs.
        DISOWNED = "disowned"
        # Held, and claimed by the link's holder although it is unlike their log. See `ownership`.
        CONTESTED = "contested"
        # Was held, and has been copied into a TAKEN version.
        CONFIRMED = "confirmed"
        REJECTED = "rejected"
        # Withdrawn, or sent by someone from whom the call was taken. The private link does not show it.
        FORMER = "former"

    PENDING = (State.HELD, State.DISOWNED, State.CONTESTED)

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="versions")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="versions")
    # The newest file, which came in `upload`.
    file_name = models.CharField(max_length=255, blank=True)
    data = models.BinaryField()
    digest = models.CharField(max_length=64, blank=True)
    # Spares a query for each of the many logs that are one file.
    has_band_files = models.BooleanField(default=False)
    # Where a new file lost many contacts: how many, and the version that had them.
    lost_qsos = models.PositiveIntegerField(default=0)
    lost_from = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="+")
    # judging.engine.details.Details.
    details = models.JSONField(default=dict, blank=True)
    # When the file came, which a later version with more details keeps.
    received_at = models.DateTimeField()
    created_at = models.DateTimeField(default=timezone.now)
    # Entered by a judge, so the deadline does not apply.
    by_judge = models.BooleanField(default=False)
    needs_details = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, default=State.TAKEN)
    # Came without the private link, whose holder may be a squatter: the link shows nothing of it.
    is_withheld = models.BooleanField(default=False)
    # Of a version that came without the link: its sender, and the secret of the link that confirms it.
    # The fields of WithConsent are also for that sender; the consent that counts is the Submission's.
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
    has_minor = models.BooleanField(default=False)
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
        # A guest contest has demands of its own: see `workflow.runs.current_versions`.
        needs_details = getattr(self, "guest_needs_details", self.needs_details)
        return Intake.NEEDS_DETAILS if needs_details and intake is Intake.IN_TIME else intake

    def is_late(self, rules: Rules) -> bool:
        return self.intake(rules) in (Intake.LATE, Intake.WAITING)

    def status(self, rules: Rules, rulings: Sequence[str] = ()) -> LogStatus:
        """Takes the kinds of the rulings in force on the call, oldest first."""
        intake = self.intake(rules)
        if self.state in self.PENDING or not takes_part(intake, rulings):
            return LogStatus.HELD
        has_category = bool(self.category) or Kind.CATEGORY in rulings
        competes = has_category and not self.check_only and not came_as_checklog(intake, rulings, rules)
        by_the_rules = Status.SCORED if competes else Status.CHECKLOG
        status, deciding = ruled_status(by_the_rules, rulings, has_category=has_category)
        if status is Status.DISQUALIFIED:
            return LogStatus.DISQUALIFIED
        is_settled = deciding is not None or (Kind.ADMIT in rulings and has_category)
        if intake is Intake.NEEDS_DETAILS and not is_settled:
            return LogStatus.NEEDS_DETAILS
        return LogStatus.ACCEPTED if status is Status.SCORED else LogStatus.CHECKLOG

    def stored_files(self) -> list["BandFile | LogVersion"]:
        """The rows that hold the log's files, oldest first. The last is the version itself."""
        return [*self.band_files.all(), self] if self.has_band_files else [self]

    def files(self, rules: Rules, reader: Reader | None = None) -> list[LogFile]:
        """From the stored readings; a file that has none is read now, so call this before a transaction.

        A job that goes through a whole contest passes its one reader instead. Then every file is read anew,
        the logs share memory, and a file that can no longer be read raises Refused.
        """
        files = []
        for row in self.stored_files():
            file = File(row.file_name, bytes(row.data))
            if reader:
                contents = read_contents(file, self.submission.call, reader)
            else:
                key = contents_key(row.file_name, row.digest, rules)
                contents = stored_reading(self.submission_id, key, Contents, partial(self._read, file, rules))
            files.append(LogFile(*file, row.digest, contents, row.upload_id))
        return files

    def read(self, rules: Rules, reader: Reader | None = None) -> Log:
        """The log as judging takes it: its files joined, with the details given. See `files` for `reader`."""
        log = with_details(join(self.files(rules, reader), rules).log, self.details, rules)
        return replace(log, intake=self.intake(rules))

    def read_or_refuse(self, rules: Rules) -> Log:
        """From the stored readings, for a result. Raises Refused where a page would show an empty log."""
        log = self.read(rules)
        return log if log.qsos or not self.qsos else self.read(rules, Reader(rules.layout))

    def check_key(self, rules: Rules) -> str:
        return check_key([(row.file_name, row.digest) for row in self.stored_files()], self.details, rules)

    def checked(self, rules: Rules) -> LogCheck:
        """The stored check of the log under these rules. If there is none, it is made now."""

        def make() -> LogCheck:
            with heavy_work.turn(self.size):
                return check(join(self.files(rules), rules), self.details, rules)

        return stored_reading(self.submission_id, self.check_key(rules), LogCheck, make)

    def lines(self, rules: Rules) -> list[str]:
        """The text of the files, so that the log's line N is at index N - 1."""
        if not self.has_band_files:
            return lines_of(bytes(self.data))
        offsets = {facts.digest: facts.offset for facts in self.checked(rules).files}
        placed = [(at, row) for row in self.stored_files() if (at := offsets.get(row.digest)) is not None]
        lines: list[str] = []
        for offset, row in sorted(placed, key=lambda pair: pair[0]):
            lines = [*lines[:offset], *[""] * (offset - len(lines)), *lines_of(bytes(row.data))]
        return lines

    @property
    def size(self) -> int:
        """For `heavy_work`."""
        return lines_in(bytes(row.data) for row in self.stored_files())

    def _read(self, file: File, rules: Rules) -> Contents:
        call = self.submission.call
        try:
            with heavy_work.turn(lines_in([file.data])):
                return read_contents(file, call, Reader(rules.layout))
        except Refused as refusal:
            # It was taken under other rules or limits. Its page must still open, and say what is wrong.
            return Contents(Log(file.name, Header(call), [], (refusal.problem,)), is_alone=False)


class BandFile(models.Model):
    """A further file of a version, for other bands than those of its own file."""

    version = models.ForeignKey(LogVersion, models.CASCADE, related_name="band_files")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="band_files")
    file_name = models.CharField(max_length=255, blank=True)
    data = models.BinaryField()
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file_name


class Tally(models.Model):
    """How much of something one sender has used since a moment, for rate limits."""

    key = models.CharField(max_length=100, primary_key=True)
    used = models.BigIntegerField(default=0)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.key
