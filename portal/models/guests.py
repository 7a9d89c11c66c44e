"""What a guest contest, one that takes its logs from another, keeps of each of them."""

from typing import TypeVar

from django.db import models

from portal.models.contests import Contest
from portal.models.logs import LogVersion

V = TypeVar("V", bound=LogVersion)


class GuestClaim(models.Model):
    """The figures of a host's log under the guest's regulation. They can always be worked out again."""

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="guest_claims")
    version = models.ForeignKey(LogVersion, models.CASCADE, related_name="guest_claims")
    # The LogVersion fields that lists show, as in `LogCheck.figures`.
    figures = models.JSONField()
    # The regulation that gave them: `log_files.rules_digest`.
    claimed_under = models.CharField(max_length=64)
    # The details that the guest's regulation demands and the log lacks.
    missing = models.JSONField(default=list)
    needs_details = models.BooleanField(default=False)
    # Fits none of the guest's own tables, so it only confirms others' contacts there.
    is_outsider = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "version"], name="one_claim_per_guest")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.version_id}"

    def shown_on(self, version: V) -> V:
        """The version with these figures in place of the host's. Never save it."""
        for name, value in self.figures.items():
            setattr(version, name, value)
        version.needs_details = self.needs_details
        return version
