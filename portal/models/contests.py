"""A contest and its panel of judges."""

from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.conf import settings as django_settings
from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests import registry
from judging.core.clock import MINUTE
from judging.core.log import Intake
from judging.rules import Rules
from judging.rules.definition import stored_rules
from portal.common.language import current_language

if TYPE_CHECKING:
    from portal.models.regulations import RegulationChange
    from portal.models.releases import Release


class Stage(StrEnum):
    UPCOMING = "upcoming"
    ON_AIR = "on_air"
    RECEIVING = "receiving"
    JUDGING = "judging"
    PRELIMINARY = "preliminary"
    FINAL = "final"


class Contest(models.Model):
    slug = models.SlugField(_("name in the address"), unique=True)
    rules_name = models.CharField(_("regulation"), max_length=100)
    # The contest's own regulation as TOML; `rules_name` then only says what it was started from.
    definition = models.TextField(blank=True, editable=False)
    # Setting name to text, dates included; what is absent follows the rule module.
    settings = models.JSONField(default=dict, blank=True)
    # A copy of the setting, to sort by.
    start = models.DateTimeField(_("start, UTC"), editable=False)
    # Blank for the rule module's own.
    title_ru = models.CharField(_("title in Russian"), max_length=200, blank=True)
    title_en = models.CharField(_("title in English"), max_length=200, blank=True)
    reports_public = models.BooleanField(_("check reports are public"), default=True)
    # Personal data is erased so many days after the final results; None to keep it.
    retention_days = models.PositiveIntegerField(
        _("retention period, days"), null=True, blank=True, editable=False
    )
    # Of the last erasure. Caches are keyed by this row, so setting it empties them in every process.
    erased_at = models.DateTimeField(null=True, blank=True, editable=False)
    is_demo = models.BooleanField(default=False, editable=False)
    # The host of a guest contest, which stores no logs of its own. Set once the host's chief judge consents.
    logs_from = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="guests")
    logs_asked_from = models.ForeignKey(
        "self", models.SET_NULL, null=True, editable=False, related_name="applicants"
    )

    # For the protocol and the diplomas, so in Russian.
    event_number = models.CharField(_("number in the calendar of events"), max_length=50, blank=True)
    organiser = models.CharField(_("organiser"), max_length=300, blank=True)
    place = models.CharField(_("venue"), max_length=200, blank=True)
    approver_post = models.CharField(_("post of who approves the protocol"), max_length=200, blank=True)
    approver_name = models.CharField(_("name of who approves the protocol"), max_length=200, blank=True)

    class Meta:
        ordering = ["-start", "slug"]
        verbose_name = _("contest")
        verbose_name_plural = _("contests")

    def __str__(self) -> str:
        return f"{self.title}, {self.start.year}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.forget_rules()
        self.start = self.rules.start
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return f"/contests/{self.slug}/"

    @cached_property
    def rules(self) -> Rules:
        if self.definition:
            return stored_rules(self.definition, self.settings)
        return registry.by_name(self.rules_name)(self.settings)

    def forget_rules(self) -> None:
        """After a change to the definition or the settings."""
        self.__dict__.pop("rules", None)

    @property
    def title(self) -> str:
        language = current_language()
        return (self.title_ru if language == "ru" else self.title_en) or self.rules.title.in_language(
            language
        )

    @property
    def log_source(self) -> "Contest":
        """The contest that receives and stores this one's logs."""
        return self.logs_from or self

    def current_release(self) -> "Release | None":
        return self.releases.order_by("number").last()

    def public_changes(self) -> "models.QuerySet[RegulationChange]":
        """Of the regulation, after the start."""
        return self.regulation_changes.filter(is_public=True).defer("before", "after").order_by("number")

    def stage(self, release: "Release | None") -> Stage:
        """Takes the current release, so that a list of contests needs no query for each."""
        if release:
            return Stage.FINAL if release.is_final else Stage.PRELIMINARY
        now = timezone.now()
        if now < self.rules.ends + MINUTE:
            return Stage.UPCOMING if now < self.rules.start else Stage.ON_AIR
        return Stage.RECEIVING if self.rules.intake_at(now) is Intake.IN_TIME else Stage.JUDGING

    def is_led_by(self, user: User) -> bool:
        """An administrator may do whatever a chief judge may."""
        return user.is_superuser or self.panel.filter(user=user, role=PanelMember.Role.CHIEF).exists()

    def lock(self) -> "Contest":
        """The contest as it is now, held until the transaction ends.

        Whatever changes a contest's logs, rulings, settings or releases takes this first. SQLite
        has no row locks, but there every transaction holds the whole database.
        """
        return Contest.objects.select_for_update(no_key=True).get(pk=self.pk)


class PanelMember(models.Model):
    class Role(models.TextChoices):
        CHIEF = "chief", pgettext_lazy("role", "Chief judge")
        SECRETARY = "secretary", pgettext_lazy("role", "Chief secretary")
        DEPUTY = "deputy", pgettext_lazy("role", "Deputy chief judge")
        JUDGE = "judge", pgettext_lazy("role", "Judge")
        OBSERVER = "observer", pgettext_lazy("role", "Observer")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="panel")
    # None for a member who is named in the protocol but does not log in.
    user = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)
    name = models.CharField(pgettext_lazy("panel", "full name"), max_length=200)
    # The role decides what the member may do; the post is only what the papers call them.
    role = models.CharField(pgettext_lazy("panel", "role"), max_length=20, choices=Role, default=Role.JUDGE)
    post = models.CharField(pgettext_lazy("panel", "post"), max_length=100, blank=True)
    category = models.CharField(_("judge's category"), max_length=20, blank=True)
    region = models.CharField(pgettext_lazy("panel", "region"), max_length=100, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["contest", "user"], name="one_seat_per_login")]

    def __str__(self) -> str:
        return self.name

    @property
    def title(self) -> str:
        return self.post or self.get_role_display()

    @property
    def public_name(self) -> str:
        """Blank while the seat still bears the login that it was made with."""
        return "" if self.user and self.name == self.user.username else self.name

    @property
    def is_in_protocol(self) -> bool:
        return self.role != self.Role.OBSERVER or bool(self.post)
