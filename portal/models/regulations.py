"""The history of a contest's regulation, and changes that a judge has not saved yet."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from portal.common.language import current_language
from portal.models.contests import Contest
from portal.models.frozen import FrozenModel, FrozenQuerySet


class RegulationChange(FrozenModel):
    """Made version `number` of the regulation. Version 1 is the one that the contest was created with."""

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="regulation_changes")
    number = models.PositiveIntegerField()
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    # TOML; blank where only a Python module can say it.
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    # By language, the paragraphs of the rules that were "removed" and "added", as worded then.
    wording = models.JSONField(default=dict)
    note = models.TextField(blank=True)
    # Made after the start, so entrants are shown it.
    is_public = models.BooleanField(default=False)

    objects = FrozenQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="one_change_per_number")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.number}"

    @property
    def paragraphs(self) -> dict[str, list[str]]:
        return dict(self.wording.get(current_language(), {}))


class RegulationDraft(models.Model):
    """One judge's work in the editor. It may have mistakes, and nothing but the editor reads it."""

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="regulation_drafts")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    # The contest's definition when the draft was last brought level with it.
    base = models.TextField()
    # What the forms hold: portal.admin.editor.typed.Typed.
    typed = models.JSONField()
    # The definition that the forms last gave without a mistake.
    text = models.TextField()
    # The keys that somebody else has changed too since the draft was begun.
    conflicts = models.JSONField(default=list)
    # portal.workflow.draft_results.Preview.
    preview = models.JSONField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "user"], name="one_draft_per_judge")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.user_id}"
