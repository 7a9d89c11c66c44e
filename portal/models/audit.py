"""The audit trail."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from portal.models.contests import Contest
from portal.models.frozen import FrozenModel, FrozenQuerySet
from portal.words.dates import time_text


class AuditEvent(FrozenModel):
    # None once a contest without logs has been deleted: its trail outlives it.
    contest = models.ForeignKey(
        Contest, models.SET_NULL, null=True, related_name="audit", verbose_name=_("contest")
    )
    at = models.DateTimeField(pgettext_lazy("audit", "time, UTC"), default=timezone.now)
    # None for a participant, a worker or the command line.
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    action = models.CharField(max_length=40)
    details = models.JSONField(default=dict)

    objects = FrozenQuerySet.as_manager()

    class Meta:
        verbose_name = _("audit record")
        verbose_name_plural = _("audit trail")

    def __str__(self) -> str:
        return time_text(self.at)
