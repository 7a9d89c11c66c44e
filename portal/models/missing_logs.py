"""The stations that sent no log: the judges' table, and the list that they publish from it."""

from django.db import models

from portal.models.contests import Contest


class MissingTable(models.Model):
    """As last worked out. It can always be made anew."""

    contest = models.OneToOneField(Contest, models.CASCADE, related_name="missing_table")
    # judging.findings.missing_logs.MissingLog, as lists.
    rows = models.JSONField(default=list)
    # When the logs were taken for it; None until there is a table.
    made_at = models.DateTimeField(null=True)
    # A digest of the logs, rulings, regulation and software that it was worked out from.
    basis = models.CharField(max_length=64, blank=True)
    # When a worker took up the next one.
    started_at = models.DateTimeField(null=True)
    has_failed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.contest_id)


class MissingList(models.Model):
    contest = models.OneToOneField(Contest, models.CASCADE, related_name="missing_list")
    # Each a call, and the number of logs that it stood in.
    rows = models.JSONField()
    published_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.contest_id)
