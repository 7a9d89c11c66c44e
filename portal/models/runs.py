"""One judging of a contest. Once done it never changes."""

from functools import cached_property
from typing import Any

from django.conf import settings as django_settings
from django.db import models
from django.utils import timezone

from contests import registry
from judging.output.report import Report, unpack
from judging.rules import Rules
from judging.rules.definition import stored_rules
from judging.rules.versions import as_judged
from portal.models.contests import Contest
from portal.models.frozen import FrozenModel, FrozenQuerySet
from portal.models.logs import LogVersion


class RunQuerySet(FrozenQuerySet["Run"]):
    def pending(self) -> "RunQuerySet":
        return self.filter(state__in=(Run.State.QUEUED, Run.State.RUNNING))

    def without_results(self) -> "RunQuerySet":
        """For lists: a run's results may take megabytes."""
        return self.defer("summary", "findings", "settings", "definition")

    def update(self, **values: Any) -> int:
        """Touches only runs that are still under way, however many workers race to finish one."""
        return models.QuerySet.update(self.pending(), **values)


class Run(FrozenModel):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="runs")
    requested_by = models.ForeignKey(
        django_settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    requested_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    # "reading", "checking" or "reporting", and how far the whole run has come.
    step = models.CharField(max_length=20, blank=True)
    percent = models.PositiveSmallIntegerField(default=0)
    # The worker's last sign of life.
    heartbeat = models.DateTimeField(null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    finished_at = models.DateTimeField(null=True, blank=True)
    # A Problem's code and parameters.
    failure = models.JSONField(null=True, blank=True)

    # What was judged: a digest of the logs, every setting, the rulings in force, the versions of software and data.
    fingerprint = models.CharField(max_length=64, blank=True)
    settings = models.JSONField(default=dict)
    # The regulation as TOML. Blank where only a Python module can say it, and in runs of wsem 1.0.
    definition = models.TextField(blank=True)
    ruling_ids = models.JSONField(default=list)
    versions = models.JSONField(default=dict)

    # judging.output.summary.Summary.
    summary = models.JSONField(default=dict)
    # judging.findings.Finding, as dicts, costliest first.
    findings = models.JSONField(default=list)
    # judging.output.fit.count_faults, over all logs.
    faults = models.JSONField(default=dict)
    # Ruling id to a Reason's code and parameters.
    idle_rulings = models.JSONField(default=dict)

    objects = RunQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.pk}"

    @cached_property
    def rules(self) -> Rules:
        """The regulation that judged this finished run, whatever the contest's is now."""
        if self.definition:
            return stored_rules(self.definition)
        return as_judged(registry.by_name(self.summary["rules"])(self.settings), self.versions)

    @property
    def is_pending(self) -> bool:
        return self.state in (self.State.QUEUED, self.State.RUNNING)


class Entry(FrozenModel):
    """One log's result in one run."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="entries")
    version = models.ForeignKey(LogVersion, models.PROTECT, related_name="entries")
    call = models.CharField(max_length=20, db_index=True)
    # The judging.core.log.Intake that the log was judged with.
    intake = models.CharField(max_length=20)
    # judging.output.summary.EntrySummary.
    summary = models.JSONField()
    claimed_score = models.BigIntegerField()
    # What may be published of each person: name, rank, call.
    operators = models.JSONField(default=list)
    coaches = models.JSONField(default=list)
    # In a guest contest, stands in none of its own tables: that panel sees nothing personal of it.
    is_outsider = models.BooleanField(default=False)
    # Large: defer it in lists.
    packed_report = models.BinaryField()

    objects = FrozenQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "call"], name="one_entry_per_call")]

    def __str__(self) -> str:
        return self.call

    @cached_property
    def report(self) -> Report:
        return unpack(self.packed_report)
