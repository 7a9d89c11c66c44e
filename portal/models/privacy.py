"""The operator's privacy notice, to which entrants consent."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from portal.common.language import current_language


class Consent(models.TextChoices):
    """Who gave it. The values are the API's."""

    SELF = "self", _("given by the entrant")
    PARENT = "parent", _("given by a parent or guardian")


class PrivacyNotice(models.Model):
    """One version. A change makes a new one, so that a consent always names the text that was shown."""

    number = models.PositiveIntegerField(unique=True)
    # With both blank, the portal has no notice from this version on.
    text_ru = models.TextField(_("Text in Russian"), blank=True)
    text_en = models.TextField(_("Text in English"), blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return str(self.number)

    @classmethod
    def in_force(cls) -> "PrivacyNotice | None":
        latest = cls.objects.last()
        return latest if latest and latest.text else None

    @property
    def text(self) -> str:
        return (self.text_ru if current_language() == "ru" else self.text_en) or self.text_ru or self.text_en


class WithConsent(models.Model):
    consent = models.CharField(max_length=10, choices=Consent, blank=True)
    # The number of the PrivacyNotice.
    consent_notice = models.PositiveIntegerField(null=True, blank=True)
    consent_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    def take_consent(self, other: "WithConsent | None") -> None:
        """Copy the other's consent, or with None forget this one."""
        self.consent = other.consent if other else ""
        self.consent_notice = other.consent_notice if other else None
        self.consent_at = other.consent_at if other else None
