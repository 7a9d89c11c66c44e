"""A decision that a judge has drafted, and what it would change. It is kept for a day."""

from django.db import models
from django.utils import timezone

from portal.models.contests import Contest
from portal.models.rulings import MAX_CLAUSE_CHARS


class Preview(models.Model):
    class State(models.TextChoices):
        PENDING = "pending"
        READY = "ready"
        FAILED = "failed"
        CONFIRMED = "confirmed"

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="previews")
    # portal.workflow.plans.Plan.
    plan = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    # When a worker took it up.
    started_at = models.DateTimeField(null=True)
    # A digest of the logs, rulings and regulation that it was worked out from.
    basis = models.CharField(max_length=64, blank=True)
    # judging.output.changes.Change, with awards, as dicts.
    changes = models.JSONField(default=list)
    # The decision would grant what the regulation does not, overriding `clause` if that is known.
    is_exception = models.BooleanField(default=False)
    clause = models.CharField(max_length=MAX_CLAUSE_CHARS, blank=True)

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.pk}"
