"""An erasure of personal data: asked for, declined or done."""

from django.db import models

from portal.models.contests import Contest


class Erasure(models.Model):
    # The contest that stores the logs; None once it is deleted.
    contest = models.ForeignKey(Contest, models.SET_NULL, null=True, related_name="erasures")
    # Without a prefix or suffix. Blank where everyone's data was erased.
    call = models.CharField(max_length=20, blank=True)
    # Set on an entrant's request.
    requested_at = models.DateTimeField(null=True)
    # The judges' reason for declining it.
    refusal = models.TextField(blank=True)
    done_at = models.DateTimeField(null=True)
    # The database's file has been rewritten since, so that it holds no old copy either.
    is_compacted = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.call
