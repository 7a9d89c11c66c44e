"""What the papers need beyond a release: norms for sport ranks, the diplomas as one file, old letterheads."""

from django.db import models
from django.utils import timezone

from portal.models.contests import Contest
from portal.models.releases import Release


class RankNorm(models.Model):
    """The least score that meets a rank's norm in one category, as the judges entered it."""

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="rank_norms")
    category = models.CharField(max_length=50)
    # One of judging.core.log.RANKS.
    rank = models.CharField(max_length=10)
    score = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["category", "score"]
        constraints = [
            models.UniqueConstraint(fields=["contest", "category", "rank"], name="one_norm_per_rank")
        ]

    def __str__(self) -> str:
        return f"{self.category} {self.rank}: {self.score}"


class DiplomaPack(models.Model):
    """Every diploma of a final release in one archive. It can always be made again."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    release = models.OneToOneField(Release, models.CASCADE, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    requested_at = models.DateTimeField(default=timezone.now)
    percent = models.PositiveSmallIntegerField(default=0)
    # The worker's last sign of life.
    heartbeat = models.DateTimeField(null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    # The exception, or "" where the workers kept dying.
    failure = models.CharField(max_length=500, blank=True)
    # A digest of what the diplomas show that judges can still change, such as who signs.
    fingerprint = models.CharField(max_length=64, blank=True)
    files = models.PositiveIntegerField(default=0)
    # Large: defer it.
    data = models.BinaryField(default=bytes)

    def __str__(self) -> str:
        return f"{self.release_id}: {self.state}"


class KeptLetterhead(models.Model):
    """What stood around a release's results when a later release replaced it. Its papers keep that."""

    release = models.OneToOneField(Release, models.CASCADE, related_name="+")
    # portal.queries.letterhead.Letterhead, as a dict.
    data = models.JSONField()

    def __str__(self) -> str:
        return str(self.release_id)
