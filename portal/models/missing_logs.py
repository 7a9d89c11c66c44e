"""The published list of stations that sent no log."""

from django.db import models

from portal.models.contests import Contest


class MissingList(models.Model):
    contest = models.OneToOneField(Contest, models.CASCADE, related_name="missing_list")
    # Each a call, and the number of logs that it stood in.
    rows = models.JSONField()
    published_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.contest_id)
