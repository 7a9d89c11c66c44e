"""The audit trail."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from portal.models.contests import Contest


class AuditEvent(models.Model):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="audit")
    at = models.DateTimeField(default=timezone.now)
    # None for a participant, a worker or the command line.
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    action = models.CharField(max_length=40)
    details = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.action
