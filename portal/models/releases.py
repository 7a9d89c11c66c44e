"""Published results: a numbered, frozen pointer to one run."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.utils import timezone

from judging.core.clock import to_minute
from portal.models.contests import Contest
from portal.models.frozen import FrozenModel, FrozenQuerySet
from portal.models.protests import Protest
from portal.models.rulings import Ruling
from portal.models.runs import Run


class Release(FrozenModel):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="releases")
    number = models.PositiveIntegerField()
    run = models.ForeignKey(Run, models.PROTECT, related_name="releases")
    is_final = models.BooleanField()
    published_at = models.DateTimeField(default=timezone.now)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # Set on a preliminary release: the last minute for protests.
    protests_until = models.DateTimeField(null=True, blank=True)
    # Public, both: the judges' word on what changed, and why a final release did not wait for protests.
    note = models.TextField(blank=True)
    early_reason = models.TextField(blank=True)
    # judging.output.changes.Change against the release before, as dicts.
    changes = models.JSONField(default=list)

    # Published by 1.0.0, whose protocol numbered its rows instead of giving each decision's own number.
    numbers_rows = models.BooleanField(default=False)

    objects = FrozenQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="releases_are_numbered")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.number}"

    def takes_protests_at(self, moment: datetime) -> bool:
        """Each preliminary release opens a new window for protests; a final one has none."""
        if self.protests_until is None or self.protests_until <= self.published_at:
            return False
        return to_minute(moment) <= to_minute(self.protests_until)

    def rulings(self) -> QuerySet[Ruling]:
        """Those that its run applied, even if revoked since."""
        return Ruling.objects.filter(pk__in=self.run.ruling_ids)

    def decided_protests(self) -> QuerySet[Protest]:
        return Protest.objects.filter(contest=self.contest_id, answered_at__lte=self.published_at)
