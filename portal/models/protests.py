"""An entrant's protest and the judges' answer."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from portal.models.contests import Contest
from portal.models.rulings import Ruling


class Protest(models.Model):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="protests")
    # The call in the log's own header.
    call = models.CharField(max_length=20)
    # From judging.rulings.line_keys; none for a protest on the entry as a whole.
    lines = models.JSONField(default=list, blank=True)
    # The entrant's own words may hold personal data, so only the answer is published.
    text = models.TextField()
    filed_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(
        max_length=10, choices=[(state, state) for state in ("open", "upheld", "dismissed")], default="open"
    )
    answer = models.TextField(blank=True)
    answered_at = models.DateTimeField(null=True, blank=True)
    answered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    rulings = models.ManyToManyField(Ruling, blank=True, related_name="protests")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.call
