"""A judge's ruling: appended, at most revoked, never edited."""

from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.utils import timezone

from judging.engine import rulings
from portal.models.contests import Contest
from portal.models.frozen import Frozen, FrozenQuerySet
from portal.models.logs import LogVersion

REVOCATION = ("revoked_at", "revoked_by", "revoke_reason")
MAX_CLAUSE_CHARS = 100
# A ruling that credits contacts with a station that sent no log has this and its call as its `finding`.
MISSING_LOG = "missing_log:"


def absent_station(finding: str) -> str:
    return finding.removeprefix(MISSING_LOG) if finding.startswith(MISSING_LOG) else ""


class Ruling(models.Model):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="rulings")
    # Rulings made together share it: they are one decision, in the admin and in the protocol alike.
    number = models.PositiveIntegerField()
    # These five are those of judging.engine.rulings.Ruling.
    kind = models.CharField(max_length=20)
    call = models.CharField(max_length=20)
    value = models.CharField(max_length=50, blank=True)
    lines = models.JSONField(default=list, blank=True)
    partners_only = models.BooleanField(default=False)
    # The log as it stood then. The ruling applies to later versions too.
    version = models.ForeignKey(LogVersion, models.PROTECT, null=True, blank=True, related_name="+")
    # Published with the results.
    reason = models.TextField()
    # The key of the finding that it answers, if any.
    finding = models.TextField(blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Its author was the chief judge then, so only a chief judge may revoke it.
    by_chief = models.BooleanField(default=False)
    # It grants what the regulation does not; `clause` is the one that it overrides, where that is known.
    is_exception = models.BooleanField(default=False)
    clause = models.CharField(max_length=MAX_CLAUSE_CHARS, blank=True)
    made_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)
    revoked_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # Published if the ruling itself had been.
    revoke_reason = models.TextField(blank=True)

    objects = FrozenQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.call}: {self.kind}"

    def save(self, **options: Any) -> None:
        if not self._state.adding and options.get("update_fields") != REVOCATION:
            raise Frozen("Ruling")
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise Frozen("Ruling")

    def as_input(self) -> rulings.Ruling:
        kind = rulings.Kind(self.kind)
        return rulings.Ruling(self.pk, kind, self.call, self.value, tuple(self.lines), self.partners_only)
