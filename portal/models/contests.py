"""A contest and its panel of judges."""

from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.conf import settings as django_settings
from django.db import models
from django.utils import timezone

from contests import registry
from judging.clock import MINUTE
from judging.log import Intake
from judging.rules import Rules
from portal.words.language import current_language

if TYPE_CHECKING:
    from portal.models.releases import Release


class Stage(StrEnum):
    UPCOMING = "upcoming"
    ON_AIR = "on_air"
    RECEIVING = "receiving"
    JUDGING = "judging"
    PRELIMINARY = "preliminary"
    FINAL = "final"


class Contest(models.Model):
    slug = models.SlugField(unique=True)
    rules_name = models.CharField(max_length=100)
    # Setting name to text, dates included; what is absent follows the rule module.
    settings = models.JSONField(default=dict, blank=True)
    # A copy of the setting, to sort by.
    start = models.DateTimeField(editable=False)
    # Blank for the rule module's own.
    title_ru = models.CharField(max_length=200, blank=True)
    title_en = models.CharField(max_length=200, blank=True)
    reports_public = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False, editable=False)

    class Meta:
        ordering = ["-start", "slug"]

    def __str__(self) -> str:
        return f"{self.title}, {self.start.year}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.__dict__.pop("rules", None)
        self.start = self.rules.begins
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return f"/contests/{self.slug}/"

    @cached_property
    def rules(self) -> Rules:
        return registry.by_name(self.rules_name)(self.settings)

    @property
    def title(self) -> str:
        language = current_language()
        return (self.title_ru if language == "ru" else self.title_en) or self.rules.title.in_language(
            language
        )

    def current_release(self) -> "Release | None":
        return self.releases.order_by("number").last()

    def stage(self, release: "Release | None") -> Stage:
        """Takes the current release, so that a list of contests needs no query for each."""
        if release:
            return Stage.FINAL if release.is_final else Stage.PRELIMINARY
        now = timezone.now()
        if now < self.rules.ends + MINUTE:
            return Stage.UPCOMING if now < self.rules.begins else Stage.ON_AIR
        return Stage.RECEIVING if self.rules.intake_at(now) is Intake.IN_TIME else Stage.JUDGING

    def lock(self) -> "Contest":
        """The contest as it is now, held until the transaction ends.

        Whatever changes a contest's logs, rulings, settings or releases takes this first. SQLite
        has no row locks, but there every transaction holds the whole database.
        """
        return Contest.objects.select_for_update(no_key=True).get(pk=self.pk)


class PanelMember(models.Model):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="panel")
    # None for a member who is named in the protocol but does not log in.
    user = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)
    name = models.CharField(max_length=200)
    role = models.CharField(
        max_length=20,
        choices=[(role, role) for role in ("chief", "secretary", "deputy", "judge")],
        default="judge",
    )
    category = models.CharField(max_length=20, blank=True)
    region = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
