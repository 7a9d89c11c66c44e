"""An entrant's protest and the judges' answer."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from portal.models.contests import Contest
from portal.models.logs import LogVersion
from portal.models.rulings import Ruling


class Protest(models.Model):
    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("protest", "awaits an answer")
        UPHELD = "upheld", pgettext_lazy("protest", "upheld")
        DISMISSED = "dismissed", pgettext_lazy("protest", "dismissed")

    contest = models.ForeignKey(Contest, models.PROTECT, related_name="protests")
    # The call in the log's own header.
    call = models.CharField(max_length=20)
    # The log as it stood then. If the call passes to someone else, its protests do not.
    version = models.ForeignKey(LogVersion, models.PROTECT, null=True, blank=True, related_name="+")
    # From judging.engine.rulings.line_keys; none for a protest on the entry as a whole.
    lines = models.JSONField(default=list, blank=True)
    # The entrant's own words may hold personal data, so only the answer is published.
    text = models.TextField()
    filed_at = models.DateTimeField(default=timezone.now)
    # Set on one that came by mail. Only such a protest can be late.
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    is_late = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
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
