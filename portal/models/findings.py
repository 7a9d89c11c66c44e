"""What the judges chose to leave as it is. Findings themselves belong to a run."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from portal.models.contests import Contest


class Dismissal(models.Model):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="dismissals")
    # judging.findings.Finding.key, which is the same in every run.
    key = models.TextField()
    # For the judges only.
    reason = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "key"], name="one_dismissal_per_finding")]

    def __str__(self) -> str:
        return self.key
